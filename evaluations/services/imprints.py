"""What a lab's exhibits say of it and its people, and that frozen as text."""

import base64
import json
from dataclasses import asdict
from datetime import date
from typing import cast

from django.utils import timezone
from pydantic import TypeAdapter

from evaluations.exhibits.imprint import Approval, Imprint, Paper
from evaluations.models import Evaluation, Lab, Logo, User
from evaluations.services import confirmations

_IMPRINT = TypeAdapter(Imprint)


def imprint_for(
    lab: Lab,
    evaluation: Evaluation | None = None,
    *,
    worst_only: bool = False,
    approval: Approval | None = None,
) -> Imprint:
    """From the lab's settings as they are now. With no evaluation, for a preview."""
    logo = Logo.objects.filter(lab=lab).first()
    return Imprint(
        evaluated_on=timezone.localdate(evaluation.created_at if evaluation else None),
        fingerprint=evaluation.fingerprint if evaluation else "",
        lab_name=lab.name,
        lab_address=lab.address,
        accreditation=lab.accreditation,
        logo_png=bytes(logo.png) if logo else b"",
        signatories=lab.signatories,
        standing_text=lab.standing_text,
        paper=cast(Paper, lab.paper),
        prepared_by=str(evaluation.author) if evaluation else "",
        preparer_title=title_of(evaluation.author, lab) if evaluation else "",
        worst_only=worst_only,
        approval=approval,
        confirmed=tuple(sorted(confirmations.digests(lab))),
    )


def title_of(user: User, lab: Lab) -> str:
    return lab.memberships.filter(user=user).values_list("title", flat=True).first() or ""


def freeze(imprint: Imprint) -> str:
    logo = base64.b64encode(imprint.logo_png).decode()
    return json.dumps(asdict(imprint) | {"logo_png": logo}, default=date.isoformat)


def thaw(frozen: str) -> Imprint:
    data = json.loads(frozen)
    return _IMPRINT.validate_python(data | {"logo_png": base64.b64decode(data["logo_png"])})
