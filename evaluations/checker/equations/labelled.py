"""Limits and compared powers that a sentence gives for the channel it has just described."""

import re

from evaluations.checker.equations.nearby import Place
from evaluations.checker.equations.parser import DIGITS, number
from evaluations.checker.inputs import Printed
from evaluations.checker.judge import find, judge

_DENSITY_LIMIT = re.compile(rf"\d ?mw/cm.{{1,25}}?limit(?: of| is|:| =)? ?({DIGITS}) ?mw/cm")
_COMPARED = re.compile(rf"(?:for comparison|evaluated power) ?[=:] ?({DIGITS}) ?mw\b")
_ONE_MILLIWATT = re.compile(
    r"(?:\d ?mw ?[<≤]|(?:\d ?mw\)?,?(?: which)?|\bthis(?: \w+)?) is (?:\w+ )?"
    r"(?:less than|lower than|below|under)(?: the)?) ?(1(?:\.0+)?) ?mw\b(?! ?/)"
)


def check_labelled(place: Place) -> None:
    text, inputs = place.statement.text, place.nearby.channel(place.context)
    for pattern, unit, field, method in (
        (_DENSITY_LIMIT, "mW/cm²", "limit", "mpe"),
        (_COMPARED, "mW", "value", "exempt-sar"),
        (_ONE_MILLIWATT, "mW", "limit", "exempt-1mw"),
    ):
        for match in pattern.finditer(text):
            printed = Printed(number(match[1]).text, unit, place.statement.passage)
            judge(printed, (field,), inputs, place.context, place.tally, methods=(method,))


def trace_threshold(printed: Printed, place: Place) -> bool:
    """Whether a worked threshold is the rule's for that channel, which then gets its verdict."""
    inputs = place.nearby.channel(place.context)
    if not (inputs.powers and find(printed, ("limit",), inputs, place.context)):
        return False
    judge(printed, ("limit",), inputs, place.context, place.tally)
    return True
