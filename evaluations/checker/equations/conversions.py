"""One quantity given twice in a sentence, in decibels and not."""

import re
from contextlib import suppress
from itertools import pairwise

from evaluations.checker.equations.nearby import Place, as_printed
from evaluations.checker.mistakes import Suspect, conclude
from evaluations.checker.suspects import wrong_gains
from evaluations.quantities.amount import Amount
from evaluations.reading.meaning.facts import Fact

_TO_THE_TOP = re.compile(
    r" ?= ?|[ ,(]+(?:so |giving |i\.e\. )?(?:the |a )?(?:at most|up to|max\w*\.?)[a-z :=-]{0,25}"
)


def check_conversions(place: Place) -> None:
    for last, fact in pairwise(place.facts):
        with suppress(
            ValueError, ArithmeticError
        ):  # an ambiguous or absurd number converts nothing
            if fact.repeats and not fact.is_term:
                _check_repeat(fact.repeats, fact, place)
            elif _is_top_of(last, fact):
                top = in_unit_of(fact, Amount.exactly(last.amount.value))
                conclude(as_printed(fact), "Tune-up maximum", top, place.tally)


def _is_top_of(last: Fact, fact: Fact) -> bool:
    is_pair = last.role == fact.role == "power" and last.quantity.step and not fact.quantity.step
    return bool(is_pair and _TO_THE_TOP.fullmatch(fact.label) and not fact.is_term)


def in_unit_of(fact: Fact, amount: Amount) -> Amount:
    """From mW, dBi or mW/cm² to what the fact is printed in."""
    unit = fact.quantity.unit
    if unit is None:
        return amount.from_db()
    if not unit.is_decibels:
        return amount.times(1 / unit.size)
    return (amount.to_db() if unit.kind == "power" else amount).less(unit.size)


def _check_repeat(first: Fact, fact: Fact, place: Place) -> None:
    printed, right = as_printed(fact), in_unit_of(fact, first.amount)
    if fact.quantity.first or fact.quantity.step:
        return
    if re.search(r"/|\bor\b", fact.label) and not printed.follows(right.low, right.high):
        return  # A slash or an "or" may as well part two different powers.
    what, suspects = f"Density in {printed.unit}", []
    if fact.role == "gain":
        what, suspects = "Numeric gain", list(wrong_gains(first.amount.value))
    elif fact.quantity.kind == "power":
        what, number = "Power", Amount.printed(first.quantity.number).value
        slip = Suspect("dbm-as-mw", number, f"The number of dBm is used as {printed.unit}")
        suspects = [slip] if as_printed(first).unit == "dBm" else []
    conclude(printed, what, right, place.tally, suspects=suspects)
