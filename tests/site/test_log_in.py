import pytest
from django.db import connection

from evaluations.models import User
from tests.support.cast import PASSWORD

pytestmark = pytest.mark.django_db


def log_in(client, user, password=PASSWORD, url="/accounts/login/"):
    client.post(url, {"login": user.email, "username": user.email, "password": password})
    return "_auth_user_id" in client.session


@pytest.mark.parametrize("url", ["/", "/admin/", "/admin/login/", "/admin/evaluations/user/"])
def test_a_visitor_is_sent_to_the_one_login_page(client, url):
    assert client.get(url, follow=True).request["PATH_INFO"] == "/accounts/login/"


def test_the_admins_own_login_form_takes_no_password(client, site_admin):
    assert not log_in(client, site_admin, url="/admin/login/")
    assert log_in(client, site_admin)


def test_nobody_can_sign_up(client):
    fields = {"email": "new@example.com", "password1": PASSWORD, "password2": PASSWORD}
    client.post("/accounts/signup/", fields)
    assert not User.objects.exists()


def test_wrong_passwords_are_counted_in_the_database_and_lock_the_login(client, engineer):
    for _ in range(5):
        assert not log_in(client, engineer, "wrong")
    assert not log_in(client, engineer)
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM rfexposure_cache")
    assert log_in(client, engineer)
