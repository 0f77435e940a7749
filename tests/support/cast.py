"""The people in every test. conftest.py offers each as a fixture."""

from evaluations.models import Membership, User

PASSWORD = "a long test passphrase"


def make_member(name, lab, role, **fields):
    email = f"{name.lower().replace(' ', '-')}@example.com"
    user = User.objects.create_user(email, PASSWORD, name=name, **fields)
    Membership.objects.create(user=user, lab=lab, role=role)
    return user
