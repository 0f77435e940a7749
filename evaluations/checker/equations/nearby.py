"""The inputs that the lines before a calculation give."""

import re
from dataclasses import dataclass, field, replace
from typing import TypeVar

from evaluations.checker.equations.expression import Number
from evaluations.checker.equations.parser import DIGITS, UNIT, number
from evaluations.checker.equations.typeset import Statement
from evaluations.checker.inputs import Amount, Context, Inputs, Power, Printed, Tally
from evaluations.checker.mistakes import leave_untraced
from evaluations.quantities.conversions import DIPOLE_GAIN_DBI, to_db
from evaluations.rules.device import Quantity

MW_IN = {"mW": 1.0, "W": 1000.0, "µW": 0.001}
MM_IN = {"mm": 1.0, "cm": 10.0, "m": 1000.0}
MHZ_IN = {"MHz": 1.0, "GHz": 1000.0, "kHz": 0.001}
RULE_WORDS = re.compile(
    r"limit|threshold|pth|p50|erp20|allow|permi|[<>≤≥]|than|exceed|between"
    r"|compar|evaluated power|is (?:\w+ )?(?:below|under) (?:the )?$"
)
T = TypeVar("T")
_REACH = 12
_NUMERIC_GAIN = re.compile(r"(?:\bg|gain[^=:]{0,12}) ?(?:=|:|is) ?$")
_THRESHOLD = re.compile(r"[a-z -]{0,30}(threshold|p_?th\b)[a-z :]{0,12}(?:\(m?w\) ?)?=")
_NAMED_AFTER = re.compile(r"^ ?\(?e\.?(i?)\.?r\.?p\b(?! ?(?:[=:(\d-]|is\b|of\b))")
_QUANTITY = re.compile(
    rf"(?<![\w.^/*√])(?:(?P<start>{DIGITS}) ?(?:[mg]hz)? ?(?:-|~|to) ?(?=[\d.]+ ?[mg]hz))?"
    rf"(?P<digits>-?{DIGITS})(?: ?(?:dbm)? ?± ?(?P<tolerance>{DIGITS}))? ?(?P<unit>{UNIT})?"
)


def as_power(level: Number, quantity: Quantity = "conducted") -> Power:
    if level.unit == "dBm":
        return Power(level.amount.from_db(), quantity, level.amount.value)
    return Power(level.amount.times(MW_IN.get(level.unit, 1)), quantity)


def in_db(ratio: Amount) -> Amount:
    return Amount(*map(to_db, ratio))


def overlap(one: Amount, other: Amount) -> bool:
    return one.low <= other.high and other.low <= one.high


def _are_one(powers: tuple[Power, ...]) -> bool:
    """Whether they are of one transmitter: the same in each quantity."""
    first = {power.quantity: power for power in reversed(powers)}
    return all(overlap(power.mw, first[power.quantity].mw) for power in powers)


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
    texts: list[str] = field(default_factory=list)

    def read(self, statement: Statement) -> None:
        self.count += 1
        self.texts = [*self.texts[-3:], statement.text]
        end = 0
        is_threshold = _THRESHOLD.match(statement.text)
        for match in (
            () if statement.is_cell or is_threshold else _QUANTITY.finditer(statement.text)
        ):
            label, end = statement.text[end : match.start()][-60:], match.end()
            if not (match["unit"] or _NUMERIC_GAIN.search(label)):
                continue
            if not RULE_WORDS.search(label) and not re.match(r" ?[*/^]", statement.text[end:]):
                try:
                    self._note(match, label)
                except (ValueError, ArithmeticError):
                    continue

    def _note(self, match: re.Match[str], label: str) -> None:
        found = number(match["digits"], match["unit"])
        amount = found.amount
        if match["tolerance"]:
            top = amount.value + number(match["tolerance"]).amount.value
            found = Number(f"{top:.2f}", "dBm" if found.unit == "dB" else found.unit)
        if found.unit in MHZ_IN and amount.value > 0:
            if match["start"]:
                amount = amount._replace(low=min(amount.low, number(match["start"]).amount.value))
            self.frequencies.append((self.count, amount.times(MHZ_IN[found.unit])))
        elif found.unit == "dBm" or (found.unit in MW_IN and amount.value > 0):
            quantity: Quantity = "conducted"
            after = _NAMED_AFTER.findall(match.string[match.end() :][:20])
            if named := after or re.findall(r"\be\.?(i?)\.?r\.?p", label):
                quantity = "eirp" if named[-1] else "erp"
            elif self.powers and self.powers[-1][0] == self.count and len(label.strip()) < 3:
                quantity = self.powers[-1][1].quantity
            self.powers.append((self.count, as_power(found, quantity)))
        elif found.unit in ("dBi", "dBd") and amount.could_be_db:
            shift = DIPOLE_GAIN_DBI if found.unit == "dBd" else 0
            self.gains.append((self.count, Amount(*(each + shift for each in amount))))
        elif found.unit in MM_IN and amount.value >= 0 and not re.search("@|dbuv|λ", label):
            self.distances.append((self.count, amount.value * MM_IN[found.unit]))
        elif found.unit == "%" and "duty" in label and 0 < amount.value <= 100:
            self.duties.append((self.count, amount.value / 100))
        elif not found.unit and amount.value > 0 and "db" not in label:
            self.gains.append((self.count, in_db(amount)))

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
            and all(overlap(gain, gains[0]) for gain in gains)
            and len(distances) == 1
            and bool(self.recent(self.powers) or (powers and not self.has_tables))
        )
        duties = tuple(dict.fromkeys(self.recent(self.duties) + known.duties))
        net = tuple(gain.less(loss_db) for loss_db in context.losses_db for gain in gains[:2])
        return Inputs(frequencies, powers, gains + net, distances, duties, is_certain)


@dataclass(frozen=True)
class Place:
    """A statement, with all that is known where it stands."""

    statement: Statement
    nearby: Nearby
    context: Context
    tally: Tally

    def printed(self, figure: Number, unit: str = "") -> Printed:
        return Printed(figure.text, figure.unit or unit, self.statement.passage)

    def untraced(self, figure: Number, reason: str) -> None:
        leave_untraced(self.printed(figure), reason, self.tally)
