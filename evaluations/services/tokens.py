"""API tokens: making and revoking them, and admitting a request that carries one."""

import hashlib
import math
import secrets
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from evaluations.models import ApiToken, Event, Lab, Role, User
from evaluations.services import access, labs

PREFIX = "rfx_"
"""So that a token that strays into a repository can be recognised."""

_MINUTE = timedelta(minutes=1)


@transaction.atomic
def create_token(user: User, lab: Lab, name: str) -> str:
    """Returns the secret, which is stored nowhere."""
    access.require_role(user, lab, Role.VIEWER)
    secret = PREFIX + secrets.token_urlsafe(32)
    token = ApiToken(
        membership=lab.memberships.get(user=user), name=name.strip(), token_sha256=_sha256(secret)
    )
    labs.validate(token)
    token.save()
    _record(user, token, Event.Kind.TOKEN_CREATED)
    return secret


def tokens_of(user: User) -> QuerySet[ApiToken]:
    """Those that the user may revoke: their own, and all of a lab that they administer."""
    own = Q(membership__user=user, membership__lab__in=access.labs_of(user))
    administered = Q(membership__lab__in=access.labs_of(user, Role.ADMIN))
    return _tokens().filter(own | administered)


@transaction.atomic
def revoke_token(user: User, pk: int) -> ApiToken:
    token = get_object_or_404(tokens_of(user).select_for_update(of=["self"]), pk=pk)
    _record(user, token, Event.Kind.TOKEN_REVOKED)
    token.delete()
    return token


def authenticate(secret: str) -> ApiToken | None:
    """The token, if it works. Its `membership.user` belongs to the token's lab and no other."""
    token = _tokens().filter(token_sha256=_sha256(secret)).first()
    if token is None:
        return None
    user, lab = token.membership.user, token.membership.lab
    user.confined_to_lab = lab.pk
    return token if access.has_role(user, lab, Role.VIEWER) else None


def count_request(token: ApiToken) -> int:
    """Returns 0 if it is within the rate limit, or else the seconds to wait.

    Each update tests and counts in one statement, so the limit is exact across processes.
    """
    now, row = timezone.now(), ApiToken.objects.filter(pk=token.pk)
    lapsed = row.filter(Q(minute_began_at=None) | Q(minute_began_at__lte=now - _MINUTE))
    if lapsed.update(minute_began_at=now, requests_in_minute=1):
        return 0
    with_room = row.filter(requests_in_minute__lt=settings.API_REQUESTS_PER_MINUTE)
    if with_room.update(requests_in_minute=F("requests_in_minute") + 1):
        return 0
    began_at = row.values_list("minute_began_at", flat=True).first() or now
    return max(1, math.ceil((min(began_at, now) + _MINUTE - now).total_seconds()))


def _tokens() -> QuerySet[ApiToken]:
    return ApiToken.objects.select_related("membership__user", "membership__lab")


def _record(actor: User, token: ApiToken, kind: Event.Kind) -> None:
    data = {"token": token.pk, "name": token.name, "user": token.membership.user.email}
    Event.objects.create(lab=token.membership.lab, actor=actor, kind=kind, data=data)


def _sha256(secret: str) -> str:
    """A secret of 256 random bits needs no slow hash."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
