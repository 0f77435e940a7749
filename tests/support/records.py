"""A lab with a row in each of its tables."""

import hashlib
from datetime import date
from io import BytesIO

from django.utils import timezone
from PIL import Image

from evaluations import models, tasks
from evaluations.models import Role
from evaluations.services import confirmations, devices
from tests.support import reviewing
from tests.support.cast import make_member
from tests.support.stored import sized

EVERY_BYTE = bytes(range(256))


def fill_lab(name):
    """Returns its admin. Whatever text a row holds has the lab's name in it."""
    lab = models.Lab.objects.create(name=f"{name} Lab", address="深圳\nLine 2")
    admin = make_member(f"{name} Admin", lab, Role.ADMIN)
    engineer = make_member(f"{name} Engineer", lab, Role.ENGINEER)
    device = devices.create_device(engineer, lab, sized(name=f"{name} Tag"))
    reviewing.approve(admin, reviewing.submit(engineer, device))
    tasks.run_job(models.Exhibit._meta.label, models.Exhibit.objects.get(issue__lab=lab).pk)

    content = name.encode() + EVERY_BYTE
    file = {"content": content, "sha256": hashlib.sha256(content).hexdigest()}
    models.SourceFile.objects.create(evaluation=device.latest, name=f"../{name}.csv", **file)
    models.ExhibitCheck.objects.create(lab=lab, uploaded_by=admin, status="failed", **file)
    models.ColumnCorrection.objects.create(lab=lab, key=name, role="power")
    Image.new("RGB", (4, 4)).save(png := BytesIO(), "PNG")
    models.Logo.objects.create(lab=lab, png=png.getvalue())
    secret = {"token_sha256": hashlib.sha256(name.encode()).hexdigest()}
    models.ApiToken.objects.create(membership=admin.memberships.get(), name=name, **secret)
    models.Invitation.objects.create(
        lab=lab,
        email=f"{name.lower()}-guest@example.com",
        role=Role.VIEWER,
        invited_by=admin,
        expires_at=timezone.now(),
        **secret,
    )
    digest = min(confirmations.values_in_use())
    compared = {"name": name, "compared_on": date(2024, 2, 29), "edition": name}
    confirmations.withdraw(admin, confirmations.confirm(admin, lab, digest, **compared))
    return admin
