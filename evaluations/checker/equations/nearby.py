"""The inputs that the lines before a calculation give."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from evaluations.checker.context import frequency_of, power_of
from evaluations.checker.inputs import Context, Inputs, Power, Printed, Tally
from evaluations.checker.mistakes import leave_untraced
from evaluations.quantities.amount import Amount
from evaluations.quantities.units import UNITS, Kind
from evaluations.reading.meaning.equations.expression import Number
from evaluations.reading.meaning.facts import Fact
from evaluations.reading.meaning.statements import Statement

T = TypeVar("T")
COMPARED = re.compile(r"(?:for comparison|evaluated power) ?[=:] ?$")
_REACH = 12


def _sizes(kind: Kind) -> dict[str, float]:
    return {name: u.size for name, u in UNITS.items() if u.kind == kind and not u.is_decibels}


MW_IN, MM_IN, MHZ_IN = _sizes("power"), _sizes("length"), _sizes("frequency")


def as_printed(fact: Fact) -> Printed:
    number, unit = fact.quantity.number.lstrip("+"), fact.quantity.unit
    return Printed(number, unit.name if unit else "", fact.statement.passage)


def _are_one(powers: tuple[Power, ...]) -> bool:
    """Whether they are of one transmitter: the same in each quantity."""
    first = {power.quantity: power for power in reversed(powers)}
    return all(power.mw.overlaps(first[power.quantity].mw) for power in powers)


@dataclass
class Nearby:
    """Each input with the count of statements read when it was given, latest last."""

    has_tables: bool = False
    """If so, a result may be of a power that no sentence gives."""
    count: int = 0
    frequencies: list[tuple[int, Amount]] = field(default_factory=list)
    powers: list[tuple[int, Power]] = field(default_factory=list)
    gains: list[tuple[int, Amount]] = field(default_factory=list)
    distances: list[tuple[int, float]] = field(default_factory=list)
    duties: list[tuple[int, float]] = field(default_factory=list)
    fields: list[tuple[int, Amount]] = field(default_factory=list)
    sites: list[tuple[int, float]] = field(default_factory=list)
    """The distances of field strengths, in metres."""
    levels: list[tuple[int, Printed]] = field(default_factory=list)
    """Limits on power."""
    texts: list[str] = field(default_factory=list)

    def read(self, statement: Statement, facts: Sequence[Fact]) -> None:
        self.count += 1
        self.texts = [*self.texts[-3:], statement.text]
        for fact in () if statement.in_table else facts:
            if fact.reason or fact.is_term:
                continue
            if fact.role == "frequency":
                self.frequencies.append((self.count, frequency_of(fact)))
            elif fact.role == "power" and not COMPARED.search(fact.label):
                self.powers.append((self.count, power_of(fact)))
            elif fact.role == "gain":
                self.gains.append((self.count, fact.amount))
            elif fact.role == "distance":
                self.distances.append((self.count, fact.quantity.value))
            elif fact.role == "limit" and fact.quantity.kind == "power" and not fact.repeats:
                self.levels.append((self.count, as_printed(fact)))
            elif fact.role == "field":
                self.fields.append((self.count, fact.amount))
            elif fact.role == "site":
                self.sites.append((self.count, fact.quantity.value / 1000))
            elif fact.role == "duty" and 0 < fact.amount.value <= 1:
                self.duties.append((self.count, fact.amount.value))

    def recent(self, given: list[tuple[int, T]]) -> tuple[T, ...]:
        """Latest first."""
        near = (each for count, each in reversed(given[-8:]) if self.count - count <= _REACH)
        return tuple(dict.fromkeys(near))

    def describes_channel(self) -> bool:
        """Whether the last statement gave both a frequency and a power."""
        return all(
            given and given[-1][0] == self.count for given in (self.frequencies, self.powers)
        )

    def channel(self, context: Context) -> Inputs:
        """Only what was said last, as of one channel among several."""

        def last(given: list[tuple[int, T]]) -> tuple[T, ...]:
            return self.recent([each for each in given[-8:] if each[0] == given[-1][0]])[::-1]

        known = self.inputs(context)
        frequencies, powers = last(self.frequencies), last(self.powers)
        # A frequency from an earlier line than the power may be another channel's, or a band's.
        is_one = len(frequencies) == 1 and powers and self.frequencies[-1][0] == self.powers[-1][0]
        distances = last(self.distances) or known.distances_mm
        return replace(
            known,
            frequencies_mhz=frequencies or known.frequencies_mhz,
            powers=powers or known.powers,
            distances_mm=distances or (5.0,),
            is_certain=bool(is_one) and len(distances) == 1,
        )

    def inputs(self, context: Context) -> Inputs:
        known = context.inputs
        powers = self.recent(self.powers) or known.powers
        gains = self.recent(self.gains) or known.gains_dbi
        distances = self.recent(self.distances) or known.distances_mm
        frequencies = self.recent(self.frequencies) or known.frequencies_mhz
        is_certain = (
            _are_one(powers + known.powers)
            and all(gain.overlaps(gains[0]) for gain in gains)
            and len(distances) <= 1
            and bool(self.recent(self.powers) or (powers and not self.has_tables))
        )
        duties = tuple(dict.fromkeys(self.recent(self.duties) + known.duties))
        net = tuple(gain.less(loss_db) for loss_db in context.losses_db for gain in gains[:2])
        return Inputs(frequencies, powers, gains + net, distances, duties, is_certain)


@dataclass(frozen=True)
class Place:
    """A statement, with all that is known where it stands."""

    statement: Statement
    facts: Sequence[Fact]
    nearby: Nearby
    context: Context
    tally: Tally

    def printed(self, figure: Number, unit: str = "") -> Printed:
        return Printed(figure.text, figure.unit or unit, self.statement.passage)

    def untraced(self, figure: Number, reason: str, *, matters: bool = False) -> None:
        leave_untraced(self.printed(figure), reason, self.tally, matters=matters)
