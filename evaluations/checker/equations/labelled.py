"""Limits and compared powers that a sentence gives for the channel it has just described."""

import re

from evaluations.checker.equations.nearby import Place
from evaluations.checker.inputs import Printed
from evaluations.checker.judge import find, judge

_COMPARED = re.compile(r"(?:for comparison|evaluated power) ?[=:] ?$")


def check_labelled(place: Place) -> None:
    inputs = place.nearby.channel(place.context)
    for index, fact in enumerate(place.facts):
        printed, roles = place.as_printed(fact), [each.role for each in place.facts[:index]]
        is_limit = fact.role == "limit" and not (fact.repeats or fact.is_term)
        if is_limit and printed.unit == "mW/cm²" and "result" in roles and "limit" in fact.label:
            field, method = "limit", "mpe"
        elif printed.unit == "mW" and _COMPARED.search(fact.label):
            field, method = "value", "exempt-sar"
        elif is_limit and printed.unit == "mW" and fact.quantity.value == 1:
            if "power" not in roles and not re.search(r"\bthis(?: \w+)? is", fact.label):
                continue
            field, method = "limit", "exempt-1mw"
        else:
            continue
        judge(printed, (field,), inputs, place.context, place.tally, methods=(method,))


def trace_threshold(printed: Printed, place: Place) -> bool:
    """Whether a worked threshold is the rule's for that channel, which then gets its verdict."""
    inputs = place.nearby.channel(place.context)
    if not (inputs.powers and find(printed, ("limit",), inputs, place.context)):
        return False
    judge(printed, ("limit",), inputs, place.context, place.tally)
    return True
