"""Asking for an exhibit, watching its progress and downloading it."""

from io import BytesIO

from django.contrib.auth.decorators import login_required
from django.http import FileResponse, Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from evaluations.models import Evaluation, Exhibit
from evaluations.services import access, exhibits
from evaluations.views.common import SignedInRequest


@login_required
@require_POST
def export(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    """Export under the rule set that is named, or else under each that was assessed."""
    evaluation = access.get_evaluation(request.user, pk, number)
    assessed = list(evaluation.result["rule_sets"])
    wanted = request.POST.getlist("rules") or assessed
    if not set(wanted) <= set(assessed):
        raise Http404
    jobs = [exhibits.request_exhibit(request.user, evaluation, rules) for rules in wanted]
    return _progress(request, evaluation, jobs)


@login_required
@require_safe
def status(request: SignedInRequest, pk: int) -> HttpResponse:
    exhibit = access.get_exhibit(request.user, pk)
    if request.htmx and request.GET.get("shown") == exhibit.status:
        return HttpResponse(status=204)  # so that a screen reader hears each state once
    return _progress(request, exhibit.evaluation, [exhibit])


@login_required
@require_POST
def retry(request: SignedInRequest, pk: int) -> HttpResponse:
    exhibits.retry_exhibit(request.user, access.get_exhibit(request.user, pk))
    exhibit = access.get_exhibit(request.user, pk)
    return _progress(request, exhibit.evaluation, [exhibit])


@login_required
@require_safe
def download(request: SignedInRequest, pk: int) -> HttpResponseBase:
    exhibit = access.get_exhibit(request.user, pk)
    if exhibit.status != Exhibit.Status.DONE:
        return _to_page(exhibit.evaluation)
    content = BytesIO(exhibits.download_exhibit(request.user, exhibit))
    return FileResponse(
        content, as_attachment=True, filename=exhibit.filename, content_type="application/pdf"
    )


def _progress(
    request: SignedInRequest, evaluation: Evaluation, jobs: list[Exhibit]
) -> HttpResponse:
    if not request.htmx:
        return _to_page(evaluation)
    return render(request, "exhibits/_progress.html", {"exhibits": jobs})


def _to_page(evaluation: Evaluation) -> HttpResponse:
    return redirect("evaluation", evaluation.device_id, evaluation.number)
