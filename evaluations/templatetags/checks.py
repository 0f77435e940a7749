"""Filters for a check's report, worded as at the command line."""

from django import template

from evaluations.checker import presenting
from evaluations.checker.report import Outcome

register = template.Library()

register.filter(presenting.around_figure)
register.filter(presenting.place)
register.filter(presenting.recomputed)


@register.filter
def outcome_label(outcome: Outcome) -> str:
    return presenting.OUTCOME_LABELS[outcome]
