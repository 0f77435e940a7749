"""Checking existing exhibits in the background. Any member of a lab may ask."""

import json

from django.core.exceptions import PermissionDenied
from django.db import transaction

from evaluations.checker.check import check_exhibit
from evaluations.checker.presenting import printable
from evaluations.models import ExhibitCheck, Lab, Role, User
from evaluations.reading.formats.encoding import require_size
from evaluations.rules.problems import BadInput
from evaluations.services import access, confined, jobs
from evaluations.services.sources import Source


@transaction.atomic
def request_check(user: User, lab: Lab, source: Source) -> ExhibitCheck:
    """Store the exhibit and queue its check. Raises BadInput if it is too large to store."""
    access.require_role(user, lab, Role.VIEWER)
    require_size(source.content)
    check = ExhibitCheck.objects.create(
        lab=lab,
        uploaded_by=user,
        name=source.filename if source.name else "",
        content=source.content,
        sha256=source.sha256,
    )
    jobs.enqueue(check)
    return check


def run_check(check: ExhibitCheck) -> jobs.Outcome:
    try:
        report = confined.run(check_exhibit, bytes(check.content), str(check))
    except BadInput as refusal:
        raise jobs.JobFailed(str(refusal)) from refusal
    return {
        "outcome": report["outcome"],
        "summary": printable(report["summary"]),
        "report_json": json.dumps(report),
    }


@transaction.atomic
def retry_check(user: User, check: ExhibitCheck) -> None:
    """Queue a failed check again. Any other is left as it is."""
    access.require_role(user, check.lab, Role.VIEWER)
    jobs.retry(check)


def source_of(user: User, check: ExhibitCheck) -> Source:
    """The same bytes, to import."""
    access.require_role(user, check.lab, Role.ENGINEER)
    return Source(bytes(check.content), check.name)


def may_delete(user: User, check: ExhibitCheck) -> bool:
    role = Role.VIEWER if check.uploaded_by_id == user.pk else Role.ADMIN
    return access.has_role(user, check.lab, role)


@transaction.atomic
def delete_check(user: User, check: ExhibitCheck) -> None:
    access.require_role(user, check.lab, Role.VIEWER)
    if not may_delete(user, check):
        raise PermissionDenied("Only whoever uploaded an exhibit, or a lab admin, can delete it.")
    check.delete()
