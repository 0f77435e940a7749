import pytest
from django.test import Client

from evaluations.models import User
from evaluations.services.setup import setup_token
from tests.pages.reading import Form, text_of
from tests.support.cast import PASSWORD

TYPED = {
    "lab_name": "East Lab",
    "name": "First Admin",
    "email": "first@example.com",
    "password": PASSWORD,
    "password_again": PASSWORD,
}


@pytest.fixture
def link(db):
    return f"/setup/{setup_token()}/"


def test_the_link_signs_the_first_administrator_in_and_works_once(link):
    assert "East Lab" in text_of(Client().post(link, TYPED, follow=True))
    again = Client().post(link, TYPED | {"email": "second@example.com"})
    assert again.status_code == 404
    assert "set up already" in text_of(again)
    assert User.objects.count() == 1


def test_a_wrong_link_makes_nobody(db):
    assert Client().post("/setup/wrong/", TYPED).status_code == 404
    assert not User.objects.exists()


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"password": "password", "password_again": "password"}, "id_password"),
        ({"password_again": "something else"}, "id_password_again"),
        ({"email": "engineer@example.com"}, "id_email"),
    ],
)
def test_a_mistake_shows_at_its_field(link, engineer, typed, field):
    form = Form(Client().post(link, TYPED | typed))
    assert (form.invalid, form.fields["lab_name"]) == ([field], "East Lab")
