"""A lab's settings, which its admins change."""

import hashlib
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Model
from django.shortcuts import get_object_or_404

from evaluations.models import Event, Lab, Logo, Role, User
from evaluations.rules.problems import BadInput, Problem
from evaluations.services import access, confined, logos, numbering

SETTINGS = (
    "name",
    "address",
    "accreditation",
    "signatories",
    "standing_text",
    "paper",
    "report_pattern",
    "next_report_number",
    "allows_self_approval",
    "requires_totp",
)


def get_administered(user: User, pk: int) -> Lab:
    lab = get_object_or_404(access.labs_of(user), pk=pk)
    access.require_role(user, lab, Role.ADMIN)
    return lab


def lock(lab: Lab) -> Lab:
    """The lab as it is now. Changes to its settings and people queue here."""
    return Lab.objects.select_for_update(no_key=True).get(pk=lab.pk)


def lock_as_admin(actor: User, lab: Lab) -> Lab:
    # The role is read after the wait, because the change ahead may have taken it away.
    lab = lock(lab)
    access.require_role(actor, lab, Role.ADMIN)
    return lab


def logo_of(user: User, lab: Lab) -> bytes:
    """Empty when there is none."""
    access.require_role(user, lab, Role.VIEWER)
    return bytes(Logo.objects.filter(lab=lab).values_list("png", flat=True).first() or b"")


def change_settings(
    actor: User, lab: Lab, settings: Mapping[str, Any], *, logo: bytes | None = None
) -> None:
    """Settings that are left out stay as they are. An empty logo removes it; None keeps it."""
    access.require_role(actor, lab, Role.ADMIN)
    png = confined.run(logos.logo_png, logo) if logo else logo
    with transaction.atomic():
        lab = lock_as_admin(actor, lab)
        if settings.get("requires_totp") and not access.totp_of(actor).exists():
            message = "Set up your own two-factor sign-in first, under Account."
            raise BadInput([Problem(message, path=("requires_totp",))])
        changes = _set_fields(lab, settings)
        if png is not None:
            changes |= _set_logo(lab, logo_of(actor, lab), png)
        if changes:
            Event.objects.create(lab=lab, actor=actor, kind=Event.Kind.LAB_CHANGED, data=changes)


def validate(record: Model) -> None:
    try:
        record.clean_fields()
    except ValidationError as error:
        found = error.message_dict.items()
        raise BadInput(Problem(" ".join(texts), path=(name,)) for name, texts in found) from error


def _set_fields(lab: Lab, settings: Mapping[str, Any]) -> dict[str, Any]:
    if unknown := settings.keys() - SETTINGS:
        raise BadInput(f"A lab has no setting called {min(unknown)}.")
    changes = {
        name: {"from": getattr(lab, name), "to": value}
        for name, value in settings.items()
        if value != getattr(lab, name)
    }
    for name in changes:
        setattr(lab, name, settings[name])
    validate(lab)
    try:
        numbering.validate_pattern(lab.report_pattern)
    except BadInput as error:
        raise BadInput([Problem(str(error), path=("report_pattern",))]) from error
    lab.save(update_fields=list(changes))
    return changes


def _set_logo(lab: Lab, old: bytes, new: bytes) -> dict[str, Any]:
    if new == old:
        return {}
    if new:
        Logo.objects.update_or_create(lab=lab, defaults={"png": new})
    else:
        Logo.objects.filter(lab=lab).delete()
    before, after = (hashlib.sha256(png).hexdigest() if png else None for png in (old, new))
    return {"logo": {"from": before, "to": after}}
