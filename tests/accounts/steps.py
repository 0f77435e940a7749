from evaluations.models import Event
from tests.support.cast import PASSWORD


def sign_in(client, user, password=PASSWORD, **extra):
    return client.post("/accounts/login/", {"login": user.email, "password": password}, **extra)


def is_signed_in(client):
    return "_auth_user_id" in client.session


def logged(kind, key):
    return [event.data[key] for event in Event.objects.filter(kind=kind).order_by("pk")]
