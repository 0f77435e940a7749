"""Asking for an exhibit, making it, and handing it over."""

import hashlib
from typing import Any, cast

from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404

from evaluations.exhibits.document import ExportError
from evaluations.exhibits.export import Format, export
from evaluations.models import Evaluation, Event, Exhibit, Issue, IssuedFile, Role, User
from evaluations.rules.problems import BadInput
from evaluations.services import access, imprints, jobs


def request_exhibit(
    user: User, evaluation: Evaluation, rules: str, kind: str = "pdf", *, worst_only: bool = False
) -> Exhibit:
    """A draft under one rule set and the lab's present settings: queued if new or failed."""
    access.require_role(user, evaluation.device.lab, Role.VIEWER)
    if rules not in evaluation.input.rules:
        raise BadInput(f"This evaluation covers {', '.join(evaluation.input.rules)} only.")
    frozen = _draft_imprint(evaluation, worst_only)
    return _request(user, *_queue(user, evaluation, rules, kind, frozen, worst_only=worst_only))


def request_copy(user: User, issue: Issue, kind: str) -> Exhibit:
    """An issue in any format, from the imprint that was frozen at its approval."""
    access.require_role(user, issue.lab, Role.VIEWER)
    return _request(user, *_queue_of_issue(user, issue, kind))


def queue_issued_pdf(issue: Issue) -> Exhibit:
    return _queue_of_issue(issue.decision.reviewer, issue, Exhibit.Format.PDF)[0]


def drafts_of(evaluation: Evaluation) -> QuerySet[Exhibit]:
    """Those that the lab's present settings would give again."""
    if not evaluation.exhibits.exists():  # as after every save, and the imprints take many reads
        return evaluation.exhibits.none()
    hashes = [_sha256(_draft_imprint(evaluation, worst).encode()) for worst in (False, True)]
    return evaluation.exhibits.filter(imprint_sha256__in=hashes).order_by("pk")


@transaction.atomic
def retry_exhibit(user: User, exhibit: Exhibit) -> Exhibit:
    """Queue a failed exhibit again. Any other is left as it is."""
    access.require_role(user, exhibit.evaluation.device.lab, Role.VIEWER)
    if jobs.retry(exhibit):
        record(user, exhibit, Event.Kind.EXHIBIT_RETRIED)
    return exhibit


def download_exhibit(user: User, exhibit: Exhibit) -> bytes:
    access.require_role(user, exhibit.evaluation.device.lab, Role.VIEWER)
    stored: QuerySet[IssuedFile] | QuerySet[Exhibit]
    if exhibit.is_issued_pdf:
        stored = IssuedFile.objects.filter(issue=exhibit.issue_id)
    else:
        stored = Exhibit.objects.filter(pk=exhibit.pk, status=Exhibit.Status.DONE)
    content = stored.values_list("content", flat=True).first()
    if content is None:
        raise Http404("This exhibit is not ready.")
    record(user, exhibit, Event.Kind.EXHIBIT_DOWNLOADED)
    return bytes(content)


def render_exhibit(exhibit: Exhibit) -> jobs.Outcome:
    """The job itself. It prints the stored result and calculates nothing."""
    if not exhibit.is_issued_pdf:
        return _file(exhibit)
    # The first attempt to finish stores the file, and every later one finds it.
    file = IssuedFile.objects.filter(issue=exhibit.issue_id).defer("content").first()
    if file is None:
        file, _ = IssuedFile.objects.get_or_create(issue=exhibit.issue, defaults=_file(exhibit))
    return {"sha256": file.sha256}


def record(user: User, exhibit: Exhibit, kind: Event.Kind, **data: Any) -> None:
    evaluation = exhibit.evaluation
    data |= {
        "exhibit": exhibit.pk,
        "evaluation": evaluation.number,
        "rules": exhibit.rules,
        "format": exhibit.format,
    }
    if exhibit.issue:
        data |= {"report_number": exhibit.issue.report_number, "revision": exhibit.issue.revision}
    device = evaluation.device
    Event.objects.create(lab=device.lab, device=device, actor=user, kind=kind, data=data)


def _file(exhibit: Exhibit) -> dict[str, Any]:
    evaluation, kind = exhibit.evaluation, cast(Format, exhibit.format)
    imprint = imprints.thaw(exhibit.imprint_json)
    try:
        content = export(kind, evaluation.input, evaluation.result, exhibit.rules, imprint)
    except ExportError as error:
        raise jobs.JobFailed(str(error)) from error
    return {"content": content, "sha256": _sha256(content)}


def _request(user: User, exhibit: Exhibit, is_new: bool) -> Exhibit:
    if not is_new:
        return retry_exhibit(user, exhibit)
    record(user, exhibit, Event.Kind.EXHIBIT_REQUESTED)
    return exhibit


def _queue_of_issue(user: User, issue: Issue, kind: str) -> tuple[Exhibit, bool]:
    fields = {"issue": issue, "worst_only": issue.decision.submission.worst_only}
    return _queue(user, issue.evaluation, issue.rules, kind, issue.imprint_json, **fields)


def _queue(
    user: User, evaluation: Evaluation, rules: str, kind: str, frozen: str, **fields: Any
) -> tuple[Exhibit, bool]:
    if kind not in Exhibit.Format.values:
        raise BadInput(f"The formats are {', '.join(Exhibit.Format.values)}.")
    exhibit, is_new = Exhibit.objects.get_or_create(
        evaluation=evaluation,
        rules=rules,
        format=kind,
        imprint_sha256=_sha256(frozen.encode()),
        defaults={"requested_by": user, "imprint_json": frozen, **fields},
    )
    if is_new:
        jobs.enqueue(exhibit)
    return exhibit, is_new


def _draft_imprint(evaluation: Evaluation, worst_only: bool) -> str:
    lab = evaluation.device.lab
    return imprints.freeze(imprints.imprint_for(lab, evaluation, worst_only=worst_only))


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
