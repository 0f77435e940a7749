"""The one-time link that creates the first administrator and lab."""

from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.crypto import constant_time_compare, salted_hmac

from evaluations.models import Event, Lab, Membership, Role, User
from evaluations.rules.problems import BadInput, Problem
from evaluations.services import demo


def setup_is_open() -> bool:
    return not User.objects.filter(is_superuser=True).exists()


def setup_token() -> str:
    """The same in every process until it is used, and never the same afterwards."""
    uses = Event.objects.filter(kind=Event.Kind.SITE_SET_UP).count()
    return salted_hmac("first administrator", str(uses), algorithm="sha256").hexdigest()[:32]


def token_is_valid(token: str) -> bool:
    return setup_is_open() and constant_time_compare(token, setup_token())


@transaction.atomic
def complete_setup(token: str, *, name: str, email: str, password: str, lab_name: str) -> User:
    # There is no user to lock yet, so two submissions queue on a row that always exists.
    ContentType.objects.select_for_update().get(app_label="evaluations", model="user")
    if not token_is_valid(token):
        raise PermissionDenied("This set-up link is wrong or has been used.")
    if User.objects.filter(email__iexact=email.strip()).exists():
        raise BadInput([Problem("This address already has an account.", path=("email",))])
    user = User.objects.create_superuser(email, password, name=name)
    lab = Lab.objects.create(name=lab_name)
    Membership.objects.create(user=user, lab=lab, role=Role.ADMIN)
    Event.objects.create(lab=lab, actor=user, kind=Event.Kind.SITE_SET_UP)
    demo.admit_first_administrator()
    return user
