"""A lab of invented devices, to look around in."""

import json
from importlib.resources import files

from django.db import transaction

from evaluations.models import Lab, Membership, Role, User
from evaluations.rules.device import Device
from evaluations.rules.validation import build_device
from evaluations.services import devices


def invented_devices() -> list[Device]:
    stored = json.loads((files(__package__) / "demo_devices.json").read_bytes())
    return [build_device(data) for data in stored]


@transaction.atomic
def load_demo() -> Lab:
    """Add the demo lab, unless it is there already."""
    lab, created = Lab.objects.get_or_create(
        is_demo=True, defaults={"name": "Demo lab", "address": "1 Example Road\nExample City"}
    )
    if created:
        author = User.objects.create_user("demo@example.invalid", name="Demo data")
        Membership.objects.create(user=author, lab=lab, role=Role.ENGINEER)
        for value in invented_devices():
            devices.create_device(author, lab, value, note="Invented figures")
        # The author exists only to sign these evaluations.
        author.is_active = False
        author.save()
    admit_first_administrator()
    return lab


def admit_first_administrator() -> None:
    """Whichever of the two came first, the administrator finds the demo lab's devices."""
    lab = Lab.objects.filter(is_demo=True).first()
    administrator = User.objects.filter(is_superuser=True).order_by("pk").first()
    if lab and administrator:
        Membership.objects.get_or_create(user=administrator, lab=lab, defaults={"role": Role.ADMIN})
