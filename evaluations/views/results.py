"""A device's verdict and its history, shown from what was stored and never recomputed."""

from dataclasses import dataclass

from django.contrib.auth.decorators import login_required
from django.core.paginator import Page, Paginator
from django.db.models import Prefetch
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from evaluations.models import Exhibit, Role
from evaluations.rules.result import Assessment, ChannelPower, Result, Row
from evaluations.services import access
from evaluations.views.common import SignedInRequest

ROWS_PER_PAGE = 100
EVALUATIONS_PER_PAGE = 50


@dataclass(frozen=True)
class AssessmentPage:
    """One page of an assessment's rows."""

    result: Result
    number: int
    assessment: Assessment
    page: "Page[int]"

    def rows(self) -> list[tuple[int, Row, ChannelPower]]:
        """The page's rows, led by the worst one when that is on another page."""
        indexes, worst = list(self.page), self.assessment["worst_row"]
        if worst is not None and worst not in indexes:
            indexes.insert(0, worst)
        return [(i, self.assessment["rows"][i], self.result["powers"][i]) for i in indexes]

    def has_rounding(self) -> bool:
        return any("unrounded" in check for _, row, _ in self.rows() for check in row["checks"])

    @property
    def anchor(self) -> str:
        return f"assessment-{self.number}"


@login_required
@require_safe
def evaluation(request: SignedInRequest, pk: int, number: int | None = None) -> HttpResponse:
    device = access.get_device(request.user, pk)
    shown = access.get_evaluation(request.user, pk, device.version if number is None else number)
    result = shown.result
    tables = []
    for position, assessment in enumerate(result["assessments"], 1):
        pages = Paginator(range(len(assessment["rows"])), ROWS_PER_PAGE)
        page = pages.get_page(request.GET.get(f"assessment-{position}"))
        tables.append(AssessmentPage(result, position, assessment, page))
    exhibits = {each.rules: each for each in shown.exhibits.defer("content").order_by("pk")}
    context = {
        "device": device,
        "evaluation": shown,
        "result": result,
        "tables": tables,
        "exports": [(key, rules, exhibits.get(key)) for key, rules in result["rule_sets"].items()],
        "is_past": shown.number != device.version,
        "can_edit": access.has_role(request.user, device.lab, Role.ENGINEER),
    }
    return render(request, "results/evaluation.html", context)


@login_required
@require_safe
def history(request: SignedInRequest, pk: int) -> HttpResponse:
    device = access.get_device(request.user, pk)
    evaluations = (
        device.evaluations.defer("device_json", "result_json")
        .select_related("author")
        .prefetch_related(Prefetch("exhibits", Exhibit.objects.defer("content").order_by("pk")))
        .order_by("-number")
    )
    context = {
        "device": device,
        "page": Paginator(evaluations, EVALUATIONS_PER_PAGE).get_page(request.GET.get("page")),
        "can_edit": access.has_role(request.user, device.lab, Role.ENGINEER),
    }
    return render(request, "results/history.html", context)
