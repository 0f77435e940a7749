"""Asking for an exhibit, making it, and handing it over."""

import hashlib

from django.db import transaction
from django.http import Http404
from django.utils import timezone

from evaluations.exhibits.compose import compose
from evaluations.exhibits.document import ExportError
from evaluations.exhibits.imprint import Imprint
from evaluations.exhibits.pdf import render_pdf
from evaluations.models import Evaluation, Event, Exhibit, Role, User
from evaluations.rules.problems import BadInput
from evaluations.services import access, jobs


def request_exhibit(user: User, evaluation: Evaluation, rules: str) -> Exhibit:
    """The evaluation's exhibit under one rule set: queued if it is new or had failed."""
    access.require_role(user, evaluation.device.lab, Role.VIEWER)
    if rules not in evaluation.input.rules:
        raise BadInput(f"This evaluation covers {', '.join(evaluation.input.rules)} only.")
    with transaction.atomic():
        exhibit, created = Exhibit.objects.get_or_create(
            evaluation=evaluation, rules=rules, defaults={"requested_by": user}
        )
        if not created:
            return retry_exhibit(user, exhibit)
        jobs.enqueue(exhibit)
        _record(user, exhibit, Event.Kind.EXHIBIT_REQUESTED)
    return exhibit


@transaction.atomic
def retry_exhibit(user: User, exhibit: Exhibit) -> Exhibit:
    """Queue a failed exhibit again. Any other is left as it is."""
    access.require_role(user, exhibit.evaluation.device.lab, Role.VIEWER)
    if jobs.retry(exhibit):
        _record(user, exhibit, Event.Kind.EXHIBIT_RETRIED)
    return exhibit


def download_exhibit(user: User, exhibit: Exhibit) -> bytes:
    access.require_role(user, exhibit.evaluation.device.lab, Role.VIEWER)
    done = Exhibit.objects.filter(pk=exhibit.pk, status=Exhibit.Status.DONE)
    content = done.values_list("content", flat=True).first()
    if content is None:
        raise Http404("This exhibit is not ready.")
    _record(user, exhibit, Event.Kind.EXHIBIT_DOWNLOADED)
    return bytes(content)


def render_exhibit(exhibit: Exhibit) -> jobs.Outcome:
    """The job itself. It prints the stored result and calculates nothing."""
    evaluation = exhibit.evaluation
    imprint = Imprint(
        lab_name=evaluation.device.lab.name,
        lab_address=evaluation.device.lab.address,
        prepared_by=str(evaluation.author),
        evaluated_on=timezone.localdate(evaluation.created_at),
        fingerprint=evaluation.fingerprint,
    )
    try:
        content = render_pdf(compose(evaluation.input, evaluation.result, exhibit.rules, imprint))
    except ExportError as error:
        raise jobs.JobFailed(str(error)) from error
    return {"content": content, "sha256": hashlib.sha256(content).hexdigest()}


def _record(user: User, exhibit: Exhibit, kind: Event.Kind) -> None:
    evaluation = exhibit.evaluation
    Event.objects.create(
        lab=evaluation.device.lab,
        device=evaluation.device,
        actor=user,
        kind=kind,
        data={"exhibit": exhibit.pk, "evaluation": evaluation.number, "rules": exhibit.rules},
    )
