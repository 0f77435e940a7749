"""Records a figure, and names the slip behind one that does not follow."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from evaluations.checker.inputs import Printed, Tally
from evaluations.checker.report import Cause
from evaluations.quantities.amount import Amount
from evaluations.quantities.notation import parse_number
from evaluations.rules.display import figure, with_unit


class Suspect(NamedTuple):
    cause: Cause
    value: float
    """What the mistake would give."""
    sentence: str


def record(
    printed: Printed,
    what: str,
    right: float,
    tally: Tally,
    *,
    is_result: bool,
    blamed: tuple[Cause, str] | None = None,
) -> None:
    passage = printed.passage
    tally.figures.append(
        {
            "what": what,
            "printed": printed.text,
            "recomputed": right,
            "unit": printed.unit,
            "agrees": blamed is None,
            "cause": blamed[0] if blamed else None,
            "explanation": blamed[1] if blamed else "",
            "is_result": is_result,
            "page": passage.page,
            "line": passage.line,
            "quote": passage.quote,
        }
    )


def leave_untraced(printed: Printed, reason: str, tally: Tally, *, matters: bool = False) -> None:
    """It matters if the conclusion may rest on it."""
    tally.unexplained += [printed] * matters
    passage = printed.passage
    tally.untraced.append(
        {
            "printed": printed.text,
            "reason": reason,
            "page": passage.page,
            "line": passage.line,
            "quote": passage.quote,
        }
    )


def conclude(
    printed: Printed,
    what: str,
    right: Amount,
    tally: Tally,
    *,
    suspects: Iterable[tuple[Cause, float, str]] = (),
    is_result: bool = False,
    is_certain: bool = True,
    otherwise: Cause = "unexplained",
) -> bool:
    """Whether the figure was traced, as agreeing or not."""
    if not printed.is_clear:
        leave_untraced(printed, "Its comma may mark decimals or thousands.", tally)
        return False
    if not all(map(math.isfinite, right)):
        leave_untraced(printed, "Its inputs give no number.", tally)
        return False
    blamed = None
    if not printed.follows(min(right), max(right)):
        blamed = blame(printed, right, suspects, otherwise if is_certain else None)
        if blamed is None:
            reason = (
                f"The likeliest inputs give {_shown(right.value, printed)}, but others may apply."
            )
            leave_untraced(printed, reason, tally, matters=True)
            return False
    record(printed, what, right.value, tally, is_result=is_result, blamed=blamed)
    return True


def blame(
    printed: Printed,
    right: Amount,
    suspects: Iterable[tuple[Cause, float, str]],
    otherwise: Cause | None,
) -> tuple[Cause, str] | None:
    """With no `otherwise`, only a mistake that reproduces the figure closely is blamed."""
    should_be = _shown(right.value, printed)
    # A figure of one digit is reproduced by too many mistakes to convict on.
    is_telling = otherwise is not None or len(_digits(printed.text).lstrip("0")) > 1
    for cause, value, sentence in (*suspects, *_slips(printed, right.value)):
        if is_telling and printed.follows(value):
            return cause, f"{sentence.rstrip('.')}; it should be {should_be}."
    if otherwise is None:
        return None
    return otherwise, f"{_OTHERWISE[otherwise]}; it should be {should_be}."


_OTHERWISE: dict[Cause, str] = {
    "unexplained": "It does not follow from its inputs, and may be left over from another device",
    "wrong-limit": "This is not the limit for this frequency and population",
    "field-strength": "The field strength is converted wrongly",
}


def _shown(value: float, printed: Printed) -> str:
    return with_unit(figure(value), printed.unit)


def _digits(text: str) -> str:
    return "".join(filter(str.isdigit, text.lower().partition("e")[0]))


def _slips(printed: Printed, right: float) -> Iterator[Suspect]:
    for places in (1, -1, 2, -2, 3, -3):
        # A small enough value would round to any figure's last digit.
        if 0 < abs(parse_number(printed.text)) < abs(right) * 10**places * 2:
            yield Suspect("decimal-slipped", right * 10**places, "The decimal point has slipped")
    mantissa, mark, exponent = printed.text.lower().partition("e")
    at = [index for index, letter in enumerate(mantissa) if letter.isdigit()]
    for one, other in pairwise(at):
        letters = list(mantissa)
        letters[one], letters[other] = letters[other], letters[one]
        swapped = printed._replace(text="".join(letters) + mark + exponent)
        if "," not in mantissa and swapped.follows(right):
            yield Suspect("digits-transposed", parse_number(printed.text), "Two digits are swapped")
