"""What happens to an account: its record in the event log, and its second factor."""

from typing import Any

from allauth.account import signals as account_signals
from allauth.mfa import signals as mfa_signals
from allauth.mfa.models import Authenticator
from allauth.socialaccount import signals as social_signals
from django.contrib.auth.signals import user_login_failed
from django.contrib.sessions.models import Session
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.dispatch import receiver
from django.http import HttpRequest
from django.utils import timezone

from evaluations.models import Event, Lab, User

Kind = Event.Kind


def record(user: User, kind: Event.Kind, *, actor: User | None = None, **data: Any) -> None:
    """In the log of each lab that the person works in; in the site's own if there is none."""
    labs = Lab.objects.filter(memberships__user=user, memberships__is_active=True)
    logs: list[Lab | None] = [*labs]
    data = {"user": user.email, **data}
    Event.objects.bulk_create(
        Event(lab=lab, actor=actor or user, kind=kind, data=data) for lab in logs or [None]
    )


@transaction.atomic
def reset_second_factor(user: User, *, actor: User | None) -> bool:
    """For a lost device; no actor means the server's command line. False if there was none."""
    if actor and not actor.is_superuser:
        raise PermissionDenied("Only a site administrator can reset a second factor.")
    removed, _ = Authenticator.objects.filter(user=user).delete()
    if removed:
        _end_sessions(user)
        place = "the site admin" if actor else "the command line"
        record(user, Kind.SECOND_FACTOR_CHANGED, actor=actor, change=f"reset from {place}")
    return bool(removed)


def _end_sessions(user: User, keep: str | None = None) -> None:
    for session in Session.objects.filter(expire_date__gt=timezone.now()).exclude(pk=keep):
        if session.get_decoded().get("_auth_user_id") == str(user.pk):
            session.delete()


def _address(request: HttpRequest | None) -> str:
    return str(request.META.get("REMOTE_ADDR", "")) if request else ""


@receiver(account_signals.user_logged_in)
def _signed_in(request: HttpRequest, user: User, **details: Any) -> None:
    method = "single sign-on" if "sociallogin" in details else "password"
    record(user, Kind.SIGNED_IN, method=method, address=_address(request))


@receiver(user_login_failed)
def _wrong_password(credentials: dict[str, Any], request: HttpRequest | None, **_: Any) -> None:
    # An unknown address is not kept: it is often a password, typed in the wrong box.
    email = User.objects.normalize_email(credentials.get("email"))
    if user := User.objects.filter(email=email).first():
        reason = "wrong password" if user.is_active else "account closed"
        record(user, Kind.SIGN_IN_FAILED, reason=reason, address=_address(request))


@receiver(mfa_signals.authentication_failed)
def _wrong_code(request: HttpRequest, user: User, **_: Any) -> None:
    record(user, Kind.SIGN_IN_FAILED, reason="wrong code", address=_address(request))


@receiver(account_signals.password_set)
@receiver(account_signals.password_changed)
@receiver(account_signals.password_reset)
def _new_password(request: HttpRequest, user: User, **_: Any) -> None:
    record(user, Kind.PASSWORD_CHANGED, address=_address(request))


@receiver(social_signals.social_account_added)
def _linked(sociallogin: Any, **_: Any) -> None:
    record(sociallogin.user, Kind.ACCOUNT_CHANGED, linked_to=sociallogin.account.provider)


@receiver(mfa_signals.authenticator_added)
def _factor_added(request: HttpRequest, user: User, authenticator: Any, **_: Any) -> None:
    if authenticator.type == Authenticator.Type.TOTP:
        # They were opened without a code, and would now pass for sessions that gave one.
        _end_sessions(user, keep=request.session.session_key)
        record(user, Kind.SECOND_FACTOR_CHANGED, change="turned on")


@receiver(mfa_signals.authenticator_removed)
def _factor_removed(user: User, authenticator: Any, **_: Any) -> None:
    if authenticator.type == Authenticator.Type.TOTP:
        record(user, Kind.SECOND_FACTOR_CHANGED, change="turned off")


@receiver(mfa_signals.authenticator_reset)
def _codes_replaced(user: User, **_: Any) -> None:
    record(user, Kind.SECOND_FACTOR_CHANGED, change="new recovery codes")


@receiver(mfa_signals.authenticator_used)
def _factor_used(user: User, authenticator: Any, **_: Any) -> None:
    if authenticator.type == Authenticator.Type.RECOVERY_CODES:
        record(user, Kind.SECOND_FACTOR_CHANGED, change="recovery code used")
