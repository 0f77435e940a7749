"""The Rules page and the Calculator. Both show the engine as it is today, and store nothing."""

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import conditional_page, require_safe

from evaluations.exhibits.formula import formula_svg
from evaluations.forms.calculator import CalculatorForm
from evaluations.rules import registry, scope
from evaluations.rules.engine import evaluate
from evaluations.rules.version import VERSION


@login_required
@require_safe
def rules(request: HttpRequest) -> HttpResponse:
    context = {
        "rule_sets": registry.RULE_SETS.values(),
        "shared_unchecked": registry.SHARED_UNCHECKED,
        "evidence_meanings": scope.EVIDENCE_MEANINGS,
        "not_calculated": scope.NOT_CALCULATED,
        "engine": VERSION,
    }
    return render(request, "rules/rules.html", context)


@login_required
@require_safe
@conditional_page
def formula(request: HttpRequest, method: str) -> HttpResponse:
    for rule_set in registry.RULE_SETS.values():
        for test in (*rule_set.methods, *rule_set.sums):
            if test.id == method:
                picture = formula_svg(test.description["formula_typst"])
                return HttpResponse(picture, content_type="image/svg+xml")
    raise Http404


@login_required
@require_safe
def calculator(request: HttpRequest) -> HttpResponse:
    form = CalculatorForm.from_query(request.GET)
    result = evaluate(form.device) if form.is_valid() else None
    return render(request, "rules/calculator.html", {"form": form, "result": result})
