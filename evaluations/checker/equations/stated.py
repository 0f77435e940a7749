"""Results given without their numbers, recomputed from the inputs that stand nearest."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from evaluations.checker.equations.expression import Number
from evaluations.checker.equations.nearby import RULE_WORDS, Place
from evaluations.checker.equations.parser import DIGITS, UNIT, number
from evaluations.checker.inputs import Amount, Inputs
from evaluations.checker.judge import judge

_FIGURE = re.compile(
    rf"(?:=|:|\bis|\bof|\bbe|\bgives) ?(?:about |only |therefore |thus )?({DIGITS}) ?\(?({UNIT})?"
    r"(?![\w/*^+±-]|[.,]\d| ?[*/^+π√])"
)
_CLAUSE_END = re.compile(r"[.;] |, (?:and|which|where|so)\b")
AGAINST_EXCLUSION = re.compile(
    r"[ ,(]*(?:(?:which|this value|this) is |is )?"
    r"(?:[<≤>]|less than|below) ?(?:3|7\.5)(?:\.0+)?(?!\.?\d)"
)
_DENSITY = re.compile(r"density|\b(?:s|p_?d|mpe|result)\b")
_EXCLUSION = re.compile(r"√ ?\(* ?f|(?:exclusion|calculated) (?:value|result)")
_DISTANCE = re.compile(r"√.*π|(?:safe|mpe|compliance) distance")


class Stated(NamedTuple):
    figure: Number
    field: str
    method: str
    inputs: Inputs
    place: Place


def stated_results(place: Place, worked: set[str]) -> Iterator[Stated]:
    """`worked` holds the figures of this statement that came with their numbers."""
    text = place.statement.text
    for match in _FIGURE.finditer(text):
        figure = number(match[1], match[2])
        clause = _CLAUSE_END.split(text[: match.start()].replace("max. ", "").replace("min. ", ""))[
            -1
        ]
        if figure.text in worked or RULE_WORDS.search(clause[-70:]):
            continue
        if kind := _kind(figure, clause, text[match.end() :]):
            yield Stated(figure, *kind, place.nearby.inputs(place.context), place)


def _kind(figure: Number, clause: str, after: str) -> tuple[str, str] | None:
    try:
        value = figure.amount.value
    except ValueError:
        return None
    if figure.unit in ("mW/cm²", "W/m²") and _DENSITY.search(clause):
        is_limit = value in (0.2, 1, 5, 10, 50) or re.match(
            r"\)? ?\(?(?:is the )?limit\b(?! ?[:=\d])", after
        )
        return None if is_limit else ("value", "mpe")
    if figure.unit == "W/kg" and "estimated" in clause and value not in (0.4, 1, 1.6):
        return "estimated_sar", "d01-a"
    if figure.unit == "cm" and _DISTANCE.search(clause[-60:]) and value != 20:
        return "distance_at_limit_mm", "mpe"
    is_exclusion = AGAINST_EXCLUSION.match(after) or (
        _EXCLUSION.search(clause[-40:]) and "." in figure.text
    )
    if not figure.unit and is_exclusion and value not in (3, 7.5):
        return "value", "d01-a"
    return None


def check_stated(stated: Stated) -> None:
    figure, field, method, inputs, place = stated
    printed = place.printed(figure)
    for earlier in place.tally.figures:
        if earlier["is_result"] and earlier["unit"] == figure.unit:
            shown = Amount.printed(earlier["printed"]).value
            if printed.follows(shown) or (
                earlier["agrees"] and printed.follows(earlier["recomputed"])
            ):
                return  # it repeats a result that was checked where it was worked out
    if method == "d01-a" and len(inputs.frequencies_mhz) > 1:
        inputs = replace(inputs, is_certain=False)
    judge(printed, (field,), inputs, place.context, place.tally, methods=(method,))
