"""Asking a signed-in person for their password again."""

from django.core.cache import cache
from django.db import transaction

from evaluations.models import User
from evaluations.rules.problems import BadInput, Problem

MAX_ATTEMPTS = 5
PAUSE_MINUTES = 5


def confirm(user: User, password: str) -> None:
    """Call it outside any transaction: a rollback would forget the wrong attempt."""
    if not user.has_usable_password():
        raise _refusal("You have no password yet. Set one under Account, then come back.")
    key = f"wrong-passwords:{user.pk}"
    with transaction.atomic():
        # Counted first and under a lock, so that attempts sent at once all count.
        current = User.objects.select_for_update(no_key=True).get(pk=user.pk)
        attempts = cache.get(key, 0)
        if attempts >= MAX_ATTEMPTS:
            raise _refusal(f"Too many wrong passwords. Try again in {PAUSE_MINUTES} minutes.")
        cache.set(key, attempts + 1, PAUSE_MINUTES * 60)
    if not current.check_password(password):
        raise _refusal("This is not your password.")
    cache.delete(key)


def _refusal(message: str) -> BadInput:
    return BadInput([Problem(message, path=("password",))])
