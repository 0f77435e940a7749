import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import call_command

from evaluations.models import Device, Role, User
from evaluations.services import access, setup
from tests.support.cast import PASSWORD

pytestmark = pytest.mark.django_db


def complete(token):
    return setup.complete_setup(
        token, name="First", email="First@Example.com", password=PASSWORD, lab_name="Our lab"
    )


def test_the_link_creates_an_administrator_with_a_lab():
    user = complete(setup.setup_token())
    assert (user.email, user.is_superuser) == ("first@example.com", True)
    assert user.check_password(PASSWORD)
    assert [lab.name for lab in access.labs_of(user, Role.ADMIN)] == ["Our lab"]


@pytest.mark.parametrize("token", ["", "0" * 32, "é"])
def test_a_wrong_link_creates_nothing(token):
    with pytest.raises(PermissionDenied):
        complete(token)
    assert not User.objects.exists()


def test_a_used_link_stays_dead_even_if_no_administrator_is_left():
    token = setup.setup_token()
    complete(token)
    assert not setup.token_is_valid(token)
    assert not setup.token_is_valid(setup.setup_token())
    User.objects.update(is_superuser=False)
    assert not setup.token_is_valid(token)


def test_the_demo_shows_each_verdict_and_loads_once():
    call_command("load_demo")
    call_command("load_demo")
    assert sorted(Device.objects.values_list("name", "verdict")) == [
        ("Cellular module", "pass"),
        ("Clip-on camera", "evaluation-required"),
        ("Heart-rate strap", "pass"),
        ("Rooftop link", "fail"),
        ("Room thermostat", "pass"),
        ("Soil moisture probe", "incomplete"),
        ("Sports watch", "pass"),
    ]


def test_the_demo_lets_nobody_in_until_the_first_administrator_comes():
    call_command("load_demo")
    assert not any(user.is_active or user.has_usable_password() for user in User.objects.all())
    assert access.devices_of(complete(setup.setup_token())).count() == 7


def test_an_existing_administrator_joins_the_demo_lab(site_admin, engineer):
    call_command("load_demo")
    assert access.devices_of(site_admin).count() == 7
    assert access.devices_of(engineer).count() == 0
