import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.http import Http404

from evaluations.models import Membership, Role, User
from evaluations.services import access, devices, exhibits
from evaluations.services.memberships import save_membership
from tests.support.stored import sized

READS = {
    "device": lambda user, d, x: access.get_device(user, d.pk),
    "evaluation": lambda user, d, x: access.get_evaluation(user, d.pk, 1),
    "exhibit": lambda user, d, x: access.get_exhibit(user, x.pk),
    "request": lambda user, d, x: exhibits.request_exhibit(user, d.latest, "fcc-d01"),
    "retry": lambda user, d, x: exhibits.retry_exhibit(user, x),
    "download": lambda user, d, x: exhibits.download_exhibit(user, x),
}
WRITES = {
    "open to edit": lambda user, d, x: access.get_device(user, d.pk, Role.ENGINEER),
    "create": lambda user, d, x: devices.create_device(user, d.lab, sized()),
    "save": lambda user, d, x: devices.save_device(user, d, sized(2), based_on=d.version),
    "archive": lambda user, d, x: devices.archive_device(user, d),
    "unarchive": lambda user, d, x: devices.unarchive_device(user, d),
}


@pytest.fixture
def exhibit(device, engineer):
    return device.latest.exhibits.create(
        rules="fcc-d01", requested_by=engineer, status="done", content=b"%PDF"
    )


@pytest.mark.parametrize("action", [*READS, *WRITES])
def test_nothing_exists_for_anyone_but_an_active_member(
    action, device, exhibit, outsider, site_admin, reviewer, lab_admin
):
    Membership.objects.filter(user=reviewer).update(is_active=False)
    User.objects.filter(pk=lab_admin.pk).update(is_active=False)
    for user in (outsider, site_admin, reviewer, lab_admin, AnonymousUser()):
        assert not access.devices_of(user).exists()
        with pytest.raises(Http404):
            (READS | WRITES)[action](user, device, exhibit)


def test_a_viewer_reads_everything_and_changes_nothing(device, exhibit, viewer):
    assert all(read(viewer, device, exhibit) for read in READS.values())
    for write in WRITES.values():
        with pytest.raises(PermissionDenied):
            write(viewer, device, exhibit)


def test_each_role_includes_the_ones_before(lab, viewer, engineer, reviewer, lab_admin):
    held = [
        [access.has_role(user, lab, role) for role in Role].count(True)
        for user in (viewer, engineer, reviewer, lab_admin)
    ]
    assert held == [1, 2, 3, 4]


def test_a_role_in_one_lab_gives_nothing_in_another(lab, other_lab, outsider, lab_admin):
    save_membership(lab_admin, Membership(user=outsider, lab=lab, role=Role.VIEWER))
    assert list(access.labs_of(outsider, Role.ENGINEER)) == [other_lab]
    with pytest.raises(Http404):
        save_membership(lab_admin, Membership(user=lab_admin, lab=other_lab))
    with pytest.raises(PermissionDenied):
        save_membership(outsider, Membership(user=outsider, lab=lab, role=Role.ADMIN))
