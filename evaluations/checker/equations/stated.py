"""Results given without their numbers, recomputed from the inputs that stand nearest."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from evaluations.checker.equations.nearby import Place
from evaluations.checker.inputs import Inputs, Printed
from evaluations.checker.judge import find, judge
from evaluations.checker.mistakes import conclude
from evaluations.checker.sums import SUM
from evaluations.quantities.amount import Amount
from evaluations.quantities.grammar import scan
from evaluations.reading.meaning.equations.expression import Number
from evaluations.reading.vocabulary import RULE_WORDING

_STATES = re.compile(
    r"(?:=|:|\bis|\bof|\bbe|\bgives|(?<=reached )at) ?(?:about |approximately |only "
    r"|therefore |thus )?$"
)
_GOES_ON = re.compile(r"[-+±]| ?[*/^+π√]")
_RULE_WORDS = re.compile(
    r"limit|threshold|pth|p50|erp20|allow|permi|[<>≤≥]|than|exceed|between"
    r"|compar|evaluated power|is (?:\w+ )?(?:below|under) (?:the )?$"
)
_CLAUSE_END = re.compile(r"[.;] |, (?:and|which|where|so)\b")
AGAINST_EXCLUSION = re.compile(
    r"[ ,(]*(?:(?:which|this value|this) is |is )?"
    r"(?:[<≤>]|(?:less|lower|smaller) than|below|under) ?(?:3|7\.5)(?:\.0+)?(?!\.?\d)"
)
_OF_ANOTHER = re.compile(r"\b(?:earlier|previous|original|another|certified)")
_DENSITY = re.compile(r"density|\b(?:s|p_?d|mpe|result)\b")
_EXCLUSION = re.compile(r"√ ?\(* ?f|(?:exclusion|calculated) (?:value|result)")
_DISTANCE = re.compile(r"√.*π|solv.*\b[rd] ?$|(?:safe|mpe|compliance) distance")
_AT_LIMIT = re.compile(r"limit is reached(?: at a distance)? ?$")
_THRESHOLD = re.compile(r"(?:\bp_? ?th|(?:exemption|exclusion) threshold)(?: \(mw\))? ?$")
# Of the whole device: one that goes on to name a radio or a band need not be the tables' highest.
_HIGHEST = re.compile(
    r"^(?:\w+: )?(?:(?:so|therefore|thus|for|the),? )*(?:max\w*|worst[- ]case|highest)"
    r" (?:calculated )?(?:power density|mpe|result|value)(?: at [^=]{0,12}cm\)?)? ?$"
)


class Stated(NamedTuple):
    figure: Number
    field: str
    method: str
    inputs: Inputs
    place: Place
    is_highest: bool = False
    """It is called the highest of the results."""


def stated_results(place: Place, worked: set[str]) -> Iterator[Stated]:
    """`worked` holds the figures of this statement that came with their numbers."""
    text = place.statement.text
    for found in scan(text):
        before, after = text[: found.start], text[found.end :]
        # A list may have nothing but a space between its label and a power density.
        is_listed = found.kind == "density" and re.search(r"[a-z)] $", before)
        if found.step or found.first or found.bound or _GOES_ON.match(after):
            continue
        if not (_STATES.search(before[-30:]) or is_listed) or found.number.startswith("-"):
            continue
        figure = Number(found.number, found.unit.name if found.unit else "")
        clause = _CLAUSE_END.split(re.sub(r"m(?:ax|in)\. ", "", _STATES.sub("", before)))[-1]
        if figure.text in worked:
            continue
        nearby, context = place.nearby, place.context
        if (
            figure.unit == "mW"
            and _THRESHOLD.search(clause)
            and not re.search(RULE_WORDING, clause)
        ):
            if "." in figure.text and not place.statement.in_table:
                yield Stated(figure, "limit", "", _for_threshold(place), place)
        elif figure.unit == "cm" and (_AT_LIMIT.search(clause)):
            yield Stated(figure, "distance_at_limit_mm", "mpe", nearby.inputs(context), place)
        elif not _RULE_WORDS.search(clause[-70:]) and (kind := _kind(figure, clause, after)):
            is_own = kind[1] == "d01-a" and nearby.describes_channel()
            inputs = nearby.channel(context) if is_own else nearby.inputs(context)
            is_highest = bool(_HIGHEST.search(clause)) and not SUM.search(text)
            yield Stated(figure, *kind, inputs, place, is_highest)


def _for_threshold(place: Place) -> Inputs:
    """A threshold takes no power, so only its frequency and distance need be certain."""
    inputs = place.nearby.inputs(place.context)
    is_certain = len(inputs.frequencies_mhz) == 1 and len(inputs.distances_mm) == 1
    powers = place.nearby.channel(place.context).powers if is_certain else ()
    return replace(inputs, powers=powers, is_certain=is_certain)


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


def check_stated(stated: Stated, *, stands_once: bool) -> None:
    """A figure that stands twice in the document may repeat one that was not read."""
    figure, field, method, inputs, place, is_highest = stated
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
    if not inputs.distances_mm:
        inputs = replace(inputs, distances_mm=(200 if method == "mpe" else 5,))
        inputs = replace(inputs, is_certain=inputs.is_certain and figure.unit == "cm")
    methods = (method,) if method else ()
    is_mean = inputs.duties == (1.0,) and re.search("averaged|duty", place.statement.text)
    if is_mean and not find(printed, (field,), inputs, place.context, methods):
        place.untraced(figure, "It may be averaged over a duty cycle that was not found.")
        return
    is_summary = is_highest and stands_once and field == "value" and not inputs.powers
    if not (is_summary and _check_highest(printed, place)):
        judge(printed, (field,), inputs, place.context, place.tally, methods=methods)
    if printed in place.tally.unexplained[-1:] and _OF_ANOTHER.search(place.statement.text):
        place.tally.unexplained.pop()


def _check_highest(printed: Printed, place: Place) -> bool:
    """A summary's highest result that is below the tables' own, and none of them."""
    results = [
        figure
        for figure in place.tally.figures
        if figure["what"] in ("Power density", "Exclusion value") and figure["unit"] == printed.unit
    ]
    highest = max((figure["recomputed"] for figure in results), default=0)
    if place.tally.untraced or Amount.printed(printed.text).value >= highest:
        return False  # A higher one may be a sum.
    return conclude(printed, "Highest result", Amount.exactly(highest), place.tally)
