import random
import threading
from contextlib import suppress
from io import BytesIO

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection, transaction
from django.http import Http404
from PIL import Image

from evaluations.models import Event, Membership, Role
from evaluations.rules.problems import BadInput
from evaluations.services import access, labs, memberships
from evaluations.services.logos import logo_png
from tests.support.cast import make_member


def encoded(picture, kind="PNG", **options):
    file = BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def change(actor, lab, user, role=Role.ADMIN, is_active=True):
    pk = Membership.objects.get(lab=lab, user=user).pk
    memberships.change_member(actor, lab, pk, role=role, title="", is_active=is_active)


def test_a_noisy_logo_is_brought_within_the_limits():
    noise = Image.frombytes("RGBA", (600, 240), random.Random(1).randbytes(600 * 240 * 4))
    png = logo_png(encoded(noise))
    assert len(png) <= 150_000
    assert Image.open(BytesIO(png)).size == (600, 240)


def test_a_photograph_is_turned_upright_and_loses_its_metadata():
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x013B: "The photographer"})  # a quarter turn; the artist
    png = logo_png(encoded(Image.new("CMYK", (480, 1200)), "JPEG", exif=exif))
    stored = Image.open(BytesIO(png))
    assert (stored.format, stored.size, stored.info) == ("PNG", (600, 240), {})


def test_sixteen_bit_grey_keeps_its_shade():
    png = logo_png(encoded(Image.new("I;16", (4, 4), 100 * 257)))
    assert Image.open(BytesIO(png)).getpixel((0, 0)) == (100, 100, 100, 255)


@pytest.mark.parametrize(
    ("upload", "reason"),
    [
        (lambda: b"<svg/>", "not a PNG or JPEG"),
        (lambda: encoded(Image.new("P", (9, 9)), "GIF"), "not a PNG or JPEG"),
        (lambda: encoded(Image.radial_gradient("L"))[:200], "damaged"),
        (lambda: encoded(Image.new("1", (4001, 4000))), "16 megapixels"),
        (lambda: bytes(5 * 2**20 + 1), "larger than 5 MB"),
    ],
)
def test_a_bad_logo_is_refused_with_its_reason(upload, reason):
    with pytest.raises(BadInput, match=reason):
        logo_png(upload())


def test_only_real_changes_are_logged(lab, lab_admin):
    for _ in range(2):
        labs.change_settings(lab_admin, lab, {"name": "North Lab", "paper": "a4"}, logo=b"")
    assert Event.objects.get().data == {"paper": {"from": "letter", "to": "a4"}}


@pytest.mark.parametrize(
    "bad", [{"name": ""}, {"paper": "a0"}, {"report_pattern": "{year}"}, {"is_demo": True}]
)
def test_a_bad_setting_changes_nothing(lab, lab_admin, bad):
    with pytest.raises(BadInput):
        labs.change_settings(lab_admin, lab, {"accreditation": "New"} | bad)
    lab.refresh_from_db()
    assert lab.accreditation == ""


def test_only_the_labs_own_admin_changes_it(lab, reviewer, outsider, site_admin):
    for user, refusal in (reviewer, PermissionDenied), (outsider, Http404), (site_admin, Http404):
        with pytest.raises(refusal):
            labs.change_settings(user, lab, {"allows_self_approval": True})
        with pytest.raises(refusal):
            change(user, lab, reviewer)


def test_deactivating_leaves_other_labs_alone_and_can_be_undone(
    lab, other_lab, lab_admin, outsider
):
    Membership.objects.create(user=outsider, lab=lab)
    change(lab_admin, lab, outsider, is_active=False)
    assert list(access.labs_of(outsider)) == [other_lab]
    change(lab_admin, lab, outsider)
    assert list(access.labs_of(outsider)) == [lab, other_lab]


@pytest.mark.parametrize("leaving", [{"role": Role.REVIEWER}, {"is_active": False}])
def test_the_last_admin_who_can_sign_in_stays(lab, lab_admin, leaving):
    make_member("Closed", lab, Role.ADMIN, is_active=False)
    with pytest.raises(BadInput, match="last admin"):
        change(lab_admin, lab, lab_admin, **leaving)
    assert access.has_role(lab_admin, lab, Role.ADMIN)


@pytest.mark.django_db(transaction=True)
def test_of_two_admins_stepping_down_at_once_one_stays(lab, lab_admin):
    admins, together, refused = (
        [lab_admin, make_member("Two", lab, Role.ADMIN)],
        threading.Barrier(2),
        [],
    )

    def step_down(user):
        try:
            with transaction.atomic():
                change(user, lab, user, Role.VIEWER)
                # Uncommitted, so that the other sees two admins unless it has to queue.
                with suppress(threading.BrokenBarrierError):
                    together.wait(timeout=0.5)
        except BadInput:
            refused.append(user)
        finally:
            connection.close()

    threads = [threading.Thread(target=step_down, args=[user]) for user in admins]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(refused) == 1
    assert lab.memberships.get(role=Role.ADMIN).user == refused[0]
