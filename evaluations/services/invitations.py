"""Joining a lab by a one-time link.

An address proves nothing: a lab admin can invite any address and make its account with the link.
So joining always takes that invitation's own link, which is never offered to an account. Nor does
a link ever open or change an account that exists: its owner has to be signed in as well.
"""

import hashlib
import secrets
from collections.abc import Callable
from datetime import timedelta

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.core.mail import send_mail
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.utils import timezone

from evaluations.models import Event, Invitation, Lab, Membership, Role, User
from evaluations.rules.problems import BadInput, Problem
from evaluations.services import access, labs, notices

VALID_DAYS = 7


def invitations_of(actor: User, lab: Lab) -> QuerySet[Invitation]:
    access.require_role(actor, lab, Role.ADMIN)
    return Invitation.objects.filter(lab=lab).select_related("invited_by")


def invite(
    actor: User, lab: Lab, email: str, role: Role, link_for: Callable[[str], str]
) -> str | None:
    """Mail the link or, on a site without mail, return it. It replaces any earlier one."""
    token = secrets.token_urlsafe(32)
    invitation = _create(actor, lab, User.objects.normalize_email(email), role, token)
    if not notices.has_mail():
        return link_for(token)
    subject = " ".join(f"{settings.ACCOUNT_EMAIL_SUBJECT_PREFIX}Join {lab}".split())
    context = {"invitation": invitation, "link": link_for(token)}
    try:
        send_mail(
            subject, render_to_string("lab/invitation.txt", context), None, [invitation.email]
        )
    except (OSError, ValueError) as error:
        # Showing the link now would hand it over for any address that bounces.
        revoke(actor, lab, invitation.pk)
        message = "The mail could not be sent. Check the address, or ask the site administrator."
        raise BadInput([Problem(message, path=("email",))]) from error
    return None


@transaction.atomic
def revoke(actor: User, lab: Lab, pk: int) -> None:
    invitation = get_object_or_404(invitations_of(actor, labs.lock_as_admin(actor, lab)), pk=pk)
    _record(actor, invitation, Event.Kind.INVITATION_REVOKED)
    invitation.delete()


def find(token: str) -> Invitation | None:
    """The invitation, while its link still works."""
    found = Invitation.objects.filter(token_sha256=_hash(token), expires_at__gt=timezone.now())
    invitation = found.select_related("lab", "invited_by").first()
    if invitation and access.has_role(invitation.invited_by, invitation.lab, Role.ADMIN):
        return invitation
    return None


@transaction.atomic
def accept(token: str, user: User) -> None:
    invitation = _lock(token)
    if user.email != invitation.email:
        raise PermissionDenied("This invitation is for another address.")
    _join(user, invitation)


@transaction.atomic
def accept_as_new(token: str, *, name: str, password: str) -> User:
    invitation = _lock(token)
    try:
        user = User.objects.create_user(invitation.email, password, name=name)
    except IntegrityError:
        raise BadInput(
            "An account cannot be made for this address. If you have one, sign in to accept."
        ) from None
    labs.validate(user)
    _join(user, invitation)
    return user


@transaction.atomic
def _create(actor: User, lab: Lab, email: str, role: Role, token: str) -> Invitation:
    lab = labs.lock_as_admin(actor, lab)
    if lab.memberships.filter(user__email=email).exists():
        message = "This person is already listed in this lab. Change or reactivate them there."
        raise BadInput([Problem(message, path=("email",))])
    invitation = Invitation(
        lab=lab,
        email=email,
        role=role,
        invited_by=actor,
        token_sha256=_hash(token),
        expires_at=timezone.now() + timedelta(days=VALID_DAYS),
    )
    labs.validate(invitation)
    Invitation.objects.filter(lab=lab, email=email).delete()
    invitation.save()
    _record(actor, invitation, Event.Kind.INVITATION_MADE)
    return invitation


def _lock(token: str) -> Invitation:
    if seen := find(token):
        labs.lock(seen.lab)
        # It may have been used or revoked during the wait.
        if invitation := find(token):
            return invitation
    raise Http404


def _join(user: User, invitation: Invitation) -> None:
    _, created = Membership.objects.get_or_create(
        user=user, lab=invitation.lab, defaults={"role": invitation.role}
    )
    if not created:
        raise BadInput("You are already listed in this lab. Its admin can change your role.")
    _record(user, invitation, Event.Kind.INVITATION_ACCEPTED)
    invitation.delete()


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def _record(actor: User, invitation: Invitation, kind: Event.Kind) -> None:
    data = {"user": invitation.email, "role": invitation.get_role_display()}
    Event.objects.create(lab=invitation.lab, actor=actor, kind=kind, data=data)
