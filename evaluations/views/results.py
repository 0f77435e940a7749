"""A device's verdict and its history, shown from what was stored and never recomputed."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.contrib.auth.decorators import login_required
from django.core.paginator import Page, Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from evaluations.forms.calculator import calculator_query
from evaluations.models import Role, SourceFile
from evaluations.rules.markets import tightest_power_limits
from evaluations.rules.result import (
    Assessment,
    ChannelPower,
    Result,
    Row,
    RuleSetDescription,
    worst_assessment,
)
from evaluations.services import access, confirmations
from evaluations.views.common import SignedInRequest
from evaluations.views.standing import standing

ROWS_PER_PAGE = 100


@dataclass(frozen=True)
class AssessmentPage:
    """One page of an assessment's rows."""

    result: Result
    number: int
    assessment: Assessment
    page: "Page[int]"
    cable_losses_db: dict[str, float]

    def rows(self) -> Iterator[tuple[int, Row, ChannelPower, str]]:
        """The page's rows, led by the worst one when that is on another page."""
        indexes, worst = list(self.page), self.assessment["worst_row"]
        if worst is not None and worst not in indexes:
            indexes.insert(0, worst)
        for index in indexes:
            row, power = self.assessment["rows"][index], self.result["powers"][index]
            loss_db = self.cable_losses_db[row["radio"]]
            yield index, row, power, calculator_query(self.assessment, row, power, loss_db)

    def has_rounding(self) -> bool:
        return any("unrounded" in check for _, row, *_ in self.rows() for check in row["checks"])

    @property
    def anchor(self) -> str:
        return f"assessment-{self.number}"

    @property
    def rule_set(self) -> RuleSetDescription:
        return self.result["rule_sets"][self.assessment["rules"]]

    @property
    def rules_title(self) -> str:
        return self.rule_set["title"]


def _by_rule_set(tables: list[AssessmentPage]) -> list[list[AssessmentPage]]:
    rows: dict[str, list[AssessmentPage]] = {}
    for table in tables:
        rows.setdefault(table.assessment["rules"], []).append(table)
    return list(rows.values())


def _advised(result: Result, tables: list[AssessmentPage]) -> list[AssessmentPage]:
    """Those whose advice leads the page: all that miss, or else the one with the least room."""
    closest = worst_assessment(result["assessments"])
    return [
        table
        for table in tables
        if table.assessment.get("advice")
        and (table.assessment["verdict"] != "pass" or table.assessment is closest)
    ]


@login_required
@require_safe
def evaluation(request: SignedInRequest, pk: int, number: int | None = None) -> HttpResponse:
    device = access.get_device(request.user, pk)
    shown = access.evaluation_of(device, device.version if number is None else number)
    result = shown.result
    losses_db = {radio.name: radio.cable_loss_db for radio in shown.input.radios}
    tables = []
    for position, assessment in enumerate(result["assessments"], 1):
        pages = Paginator(range(len(assessment["rows"])), ROWS_PER_PAGE)
        page = pages.get_page(request.GET.get(f"assessment-{position}"))
        tables.append(AssessmentPage(result, position, assessment, page, losses_db))
    context = {
        "device": device,
        "evaluation": shown,
        "result": result,
        "confirmed": confirmations.digests(device.lab),
        "tables": tables,
        "markets": _by_rule_set(tables),
        "power_limits": tightest_power_limits(result),
        "advised": _advised(result, tables),
        **standing(request.user, device, shown),
        "source": SourceFile.objects.defer("content").filter(evaluation=shown).first(),
        "is_past": shown.number != device.version,
        "can_edit": access.has_role(request.user, device.lab, Role.ENGINEER),
    }
    return render(request, "results/evaluation.html", context)
