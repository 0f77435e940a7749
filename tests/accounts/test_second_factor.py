import pytest
from django.core.management import call_command
from django.test import Client, TestCase

from evaluations.models import Lab, Role
from evaluations.rules.problems import BadInput
from evaluations.services import access, labs, tokens
from tests.accounts.steps import is_signed_in, logged, sign_in
from tests.support.cast import make_member
from tests.support.totp import code_now, give_totp

SET_UP, CODE = "/accounts/2fa/totp/activate/", "/accounts/2fa/authenticate/"


def set_up(client):
    key = client.get(SET_UP).context["form"].secret
    with TestCase.captureOnCommitCallbacks(execute=True):  # allauth signals on commit
        page = client.post(SET_UP, {"code": code_now(key)}, follow=True)
    return page.context["unused_codes"]


def test_a_lab_that_requires_it_is_closed_until_it_is_set_up(client, lab, device):
    member = make_member("Both", lab, Role.ADMIN, is_superuser=True)
    earlier = Client()
    sign_in(earlier, member)
    sign_in(client, member)
    Lab.objects.update(requires_totp=True)
    pages = ["/", f"/devices/{device.pk}/", "/admin/evaluations/device/"]
    assert {client.get(page).url for page in pages} == {SET_UP}
    assert not access.devices_of(member).exists()
    set_up(client)
    assert all(device.name in client.get(page).text for page in pages)
    assert earlier.get("/").url.startswith("/accounts/login/")


def test_it_can_be_turned_off_only_while_no_lab_requires_it(client, engineer):
    sign_in(client, engineer)
    set_up(client)
    for required in (True, False):
        Lab.objects.update(requires_totp=required)
        client.post("/accounts/2fa/totp/deactivate/")
        assert access.totp_of(engineer).exists() == required
    assert logged("second-factor-changed", "change") == ["turned on", "turned off"]


def test_a_token_rests_until_its_owner_has_the_required_factor(lab, engineer):
    secret = tokens.create_token(engineer, lab, "Bench")
    Lab.objects.update(requires_totp=True)
    assert tokens.authenticate(secret) is None
    give_totp(engineer)
    assert tokens.authenticate(secret)


def test_an_admin_needs_it_before_requiring_it(lab, lab_admin):
    with pytest.raises(BadInput, match="your own"):
        labs.change_settings(lab_admin, lab, {"requires_totp": True})
    give_totp(lab_admin)
    labs.change_settings(lab_admin, lab, {"requires_totp": True})
    assert logged("lab-changed", "requires_totp") == [{"from": False, "to": True}]


def test_a_recovery_code_works_once(client, engineer):
    sign_in(client, engineer)
    code = set_up(client)[0]
    for works in (True, False):
        client.logout()
        sign_in(client, engineer)
        client.post(CODE, {"code": code})
        assert is_signed_in(client) == works
    assert logged("sign-in-failed", "reason") == ["wrong code"]


def test_five_wrong_codes_lock_out_the_right_one(client, engineer):
    give_totp(engineer)
    sign_in(client, engineer)
    for _ in range(5):
        client.post(CODE, {"code": "wrong"})
    assert "Too many" in client.post(CODE, {"code": code_now()}).text


def test_the_command_line_resets_a_lost_device_and_ends_its_sessions(client, engineer):
    give_totp(engineer)
    client.force_login(engineer)
    call_command("reset_second_factor", engineer.email)
    assert not is_signed_in(client)
    sign_in(client, engineer)
    assert is_signed_in(client)


def test_the_site_admin_resets_a_lost_device_on_the_record(client, site_admin, engineer):
    give_totp(engineer)
    client.force_login(site_admin)
    typed = {"email": engineer.email, "name": engineer.name, "is_active": "on"}
    typed |= {"memberships-TOTAL_FORMS": 0, "memberships-INITIAL_FORMS": 0}
    typed |= {"reset_second_factor": "on", "is_superuser": "on"}
    client.post(f"/admin/evaluations/user/{engineer.pk}/change/", typed)
    assert not access.totp_of(engineer).exists()
    assert logged("second-factor-changed", "change") == ["reset from the site admin"]
    assert logged("account-changed", "is_superuser") == [{"from": False, "to": True}]
