import pytest
from allauth.account.models import EmailAddress
from django.test import Client

from evaluations.models import Event, Role, User
from evaluations.services import access
from tests.admin.forms import submit, url_of
from tests.support.cast import PASSWORD

ADD_USER = "/admin/evaluations/user/add/"


@pytest.fixture(autouse=True)
def logged_in(client, site_admin):
    client.force_login(site_admin)


def can_log_in(email):
    response = Client().post("/accounts/login/", {"login": email, "password": PASSWORD})
    return response.status_code == 302


def new_user(email):
    return {"email": email, "name": "New", "password1": PASSWORD, "password2": PASSWORD}


def test_a_new_user_gets_a_role_on_the_record_and_can_log_in(client, lab, site_admin):
    role = {"memberships-0-lab": lab.pk, "memberships-0-role": Role.REVIEWER}
    assert submit(client, ADD_USER, new_user("New@Example.com") | role).status_code == 302
    assert access.has_role(User.objects.get(email="new@example.com"), lab, Role.REVIEWER)
    assert can_log_in("NEW@example.com")
    event = Event.objects.get(kind=Event.Kind.MEMBERSHIP_CHANGED)
    assert (event.actor, event.data["role"]) == (site_admin, "Reviewer")


def test_an_address_in_other_capitals_is_the_same_address(client, engineer):
    response = submit(client, ADD_USER, new_user(engineer.email.upper()))
    assert "already exists" in response.text


def test_a_former_address_no_longer_logs_in(client, engineer):
    EmailAddress.objects.create(user=engineer, email=engineer.email, primary=True)
    submit(client, url_of(engineer), {"email": "moved@example.com"})
    assert can_log_in("moved@example.com")
    assert not can_log_in(engineer.email)


def test_the_site_admin_cannot_lock_themselves_out(client, site_admin):
    response = submit(client, url_of(site_admin), {"is_active": "", "is_superuser": ""})
    assert response.status_code == 302
    site_admin.refresh_from_db()
    assert (site_admin.is_active, site_admin.is_superuser) == (True, True)
