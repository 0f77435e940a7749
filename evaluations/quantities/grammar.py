"""Finds the quantities in a text: a number, a range or a target with its tolerance."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from evaluations.quantities.amount import Amount
from evaluations.quantities.notation import UNSIGNED, normalise, parse_number
from evaluations.quantities.units import Unit, spelt, unit_named

UNIT = spelt()

# These two also fit text as it was typed, which a table without rules is cut up by.
_MEASURE = spelt(
    *("frequency", "power", "spectral", "gain", "decibels", "share", "length", "field"),
    *("density", "electric", "sar"),
)
_AMOUNT = rf"(?i:[-+−–‐‑－]?{UNSIGNED}(?: ?{_MEASURE})?)"
TOLERANCE = rf"(?:±|\+/[-−]) ?{_AMOUNT}|\+[\d.]+ ?/ ?[-−][\d.]+(?i: ?db)?"
QUANTITY = (
    rf"(?!802\.1)(?:[<>≤≥] ?)?{_AMOUNT}"
    rf"(?:(?:[-–−/=]| ?[~～] ?| to |(?:±|\+/[-−]) ?){_AMOUNT})?"
    rf"(?: ?\( ?{_AMOUNT} ?\))?(?: ?@ ?\d+ ?m)?[*†¹²³]*"
)

_VALUE = re.compile(
    rf"(?!802\.1)[-+±<>≤≥(= ]*+(?:\d\d?[ '](?=\d{{3}}(?!\d)))?{UNSIGNED}(?: ?\(?{_MEASURE})?"
    rf"(?:(?: ?(?:[-+±~/()=@:]|to|at)){{1,3}} ?{UNSIGNED}(?: ?{_MEASURE})?){{0,4}}(?:[ )*†]|\^\d)*"
)
_ATOM = re.compile(
    r"(?:(?P<bound>[<>≤≥]=?) ?)?"
    r"(?:(?P<step>±|\+(?=[\d.]+ ?(?:db)? ?/ ?-)) ?|(?<![a-z\d._^])(?<!\d,)(?!802\.1\d))"
    rf"(?P<number>(?:(?<![a-z\d)])[-+])?(?>{UNSIGNED}(?<!\.)))"
    rf"(?: ?(?P<unit>{UNIT})| ?\( ?(?P<bracketed>{UNIT}) ?\)|, ?(?P<listed>{UNIT})(?=\))|(?![a-z]))"
    rf"(?(step)(?: ?/ ?- ?{UNSIGNED}(?: ?(?P<shared>{UNIT}))?)?)"
)
_TO = re.compile(r" ?(?:~|-|to|\.{2,3}) ?")
_BEFORE_STEP = re.compile(r" ?[,(]? ?(?:with (?:a )?)?(?:tolerance(?: of)? ?:? ?)?")


@dataclass(frozen=True)
class Quantity:
    number: str
    """As printed: the value, a range's first end, or a target. Empty for a tolerance alone."""
    unit: Unit | None
    start: int
    end: int
    bound: str = ""
    """A sign such as ≤ that stands before it."""
    first: "Quantity | None" = None
    """Where a range starts. This is then its other end."""
    step: "Quantity | None" = None
    """The tolerance above it."""

    @property
    def kind(self) -> str:
        return self.unit.kind if self.unit else ""

    @property
    def value(self) -> float:
        """In MHz, mW, dBi, mm and so on, without any tolerance. Raises ValueError."""
        return self._converted(parse_number(self.number))

    @property
    def amount(self) -> Amount:
        """The same, with all that rounds to it."""
        return Amount(*map(self._converted, Amount.printed(self.number)))

    def _converted(self, number: float) -> float:
        try:
            return self.unit.convert(number) if self.unit else number
        except OverflowError:
            raise ValueError(f"“{self.number}” is too large") from None

    def with_unit(self, unit: Unit | None) -> "Quantity":
        """Unless it has one of its own."""
        first = self.first and self.first.with_unit(self.unit or unit)
        return replace(self, unit=self.unit or unit, first=first)


@lru_cache(maxsize=4096)
def is_value(cell: str) -> bool:
    """Numbers with their signs and units, as against a label such as 802.11b or 25 °C.

    >>> [is_value(cell) for cell in ("9 ± 1", "96.7 dBµV/m @ 3 m", "802.11b", "8.25 9")]
    [True, True, False, False]
    """
    return len(cell) < 80 and bool(_VALUE.fullmatch(normalise(cell)))


def scan(plain: str) -> list[Quantity]:
    """Those of a normalised text. A minus counts only where it touches its number.

    >>> [(q.number, q.kind) for q in scan("802.11b, 2402-2480 mhz: -3.5 ± 1 dbm, 3 mw/mhz")]
    [('2480', 'frequency'), ('-3.5', 'power'), ('3', 'spectral')]
    """
    found: list[Quantity] = []
    for atom in _atoms(plain):
        whole = _joined(found[-1], atom, plain[found[-1].end : atom.start]) if found else None
        found[len(found) - bool(whole) :] = [whole or atom]
    return found


def _atoms(plain: str) -> Iterator[Quantity]:
    for match in _ATOM.finditer(plain):
        name = match["unit"] or match["bracketed"] or match["listed"] or match["shared"]
        atom = Quantity(match["number"], unit_named(name) if name else None, *match.span())
        if match["step"]:
            atom = Quantity("", None, *match.span(), step=atom)
        yield replace(atom, bound=match["bound"][0]) if match["bound"] else atom


def _joined(one: Quantity, other: Quantity, between: str) -> Quantity | None:
    if one.step or one.first or other.bound:
        return None
    if other.step and _BEFORE_STEP.fullmatch(between):
        unit = one.unit or (other.step.unit if other.step.kind != "decibels" else None)
        return replace(one, unit=unit, step=other.step, end=other.end)
    is_dash = other.number.startswith("-") and between == " "
    if other.number and (is_dash or _TO.fullmatch(between)) and one.kind in ("", other.kind):
        end = replace(other, number=other.number[is_dash:], start=one.start, bound=one.bound)
        with suppress(ValueError):
            if (first := one.with_unit(other.unit)).value < end.value:
                return replace(end, first=first)
    return None
