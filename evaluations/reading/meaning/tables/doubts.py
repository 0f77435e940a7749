"""Asks about what a table says that could mean more power than was read from it."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations

from evaluations.quantities.cells import parse_decibels, parse_distance
from evaluations.quantities.conversions import DIPOLE_GAIN_DBI, to_db
from evaluations.quantities.levels import parse_level
from evaluations.quantities.notation import normalise, parse_number
from evaluations.quantities.tune_up import parse_tune_up
from evaluations.reading import vocabulary
from evaluations.reading.meaning.tables.columns import COUNTS_CHAINS, UNKNOWN, Column, with_role
from evaluations.reading.meaning.tables.cursor import Cursor
from evaluations.reading.meaning.tables.entry import Entry
from evaluations.reading.meaning.tables.radiated import ROUNDING_DB, levels_mw
from evaluations.rules.display import decibels

# Of three figures, each printed to 0.1 dB.
_SAME_DB = 0.15
_SAME_SHARE = 0.006
_STEP = re.compile(r"(?:± ?|\+ ?)?(\d+(?:[.,]\d+)?) ?(?:db)?(?: ?/ ?- ?[\d.,]+ ?(?:db)?)?")
_SAYS_TOP = re.compile(r"(max(imum)?|worst.?case|final|spec(ification)?|upper)\.?")
_SAYS_FACTOR = re.compile(r"factor(?!y)|multipl|scal(e|ing)")
_WIDEST_UNNAMED_DB = 10


def ask_about_more_power(row: Cursor, columns: list[Column], entry: Entry) -> None:
    doubts = _Doubts(row, columns, entry)
    for column in with_role(columns, "ignore", "duty"):
        if column.is_chosen or not row.text(column) or not entry.has_power:
            continue
        with suppress(ValueError):  # a cell that is no number, here or among the powers
            if message := doubts.about(column):
                row.ask(column, message, "more")


@dataclass
class _Doubts:
    row: Cursor
    columns: list[Column]
    entry: Entry

    def about(self, column: Column) -> str:
        header = column.header
        if column.role == "duty":
            return self._about_duty(column)
        if column.note == COUNTS_CHAINS:
            return self._about_chains(column)
        has_own = "uncertain" in header.text or header.words & {"frequency", "distance", "gain"}
        if self.row.text(column).startswith("±") and not (has_own or self.row.in_report):
            return (
                "a tolerance stands under this header, so the row's cells may have shifted. "
                "Correct the table, or say what this column is"
            )
        if header.kind == "length":
            return self._about_length(column)
        if "limit" in header.words or re.search(vocabulary.OTHER_LEVEL, header.text):
            return ""
        if "substitution" in header.words or (self.row.in_report and "reading" in header.words):
            return ""
        if header.kind == "power" or _SAYS_TOP.fullmatch(header.text):
            return self._about_power(column)
        # A field strength and a meter's reading stand beside the corrections that made them.
        is_raw = any(c.role == "field" or "reading" in c.header.text for c in self.columns)
        return (
            ""
            if is_raw or re.search(vocabulary.NEVER_ADDED, header.text)
            else self._about_step(column) or self._about_unknown(column)
        )

    def _about_length(self, column: Column) -> str:
        others = f"{vocabulary.NOT_TO_THE_BODY}|{vocabulary.WORKED_OUT_DISTANCE}"
        length_mm = parse_distance(self.row.text(column), column.header.unit)
        if length_mm >= (self.entry.distance_mm or 0) or re.search(others, column.header.text):
            return ""
        return "this is shorter than the row's distance. Say whether it is to the body too"

    def _about_unknown(self, column: Column) -> str:
        """Bare figures a little above the power, under a header that means nothing to us."""
        if column.note != UNKNOWN or column.header.unit or self.row.in_report:
            return ""
        is_level = column.all_match(r"-?\d+[.,]\d+") or "level" in column.header.words
        above_db = parse_number(self.row.text(column)) - max(
            [self._span_dbm[1], *self._printed_dbm]
        )
        if not (is_level and _SAME_DB < above_db < _WIDEST_UNNAMED_DB) or any(
            "limit" in each.header.words for each in self.columns
        ):
            return ""
        return "this could be a higher power. Say what this column is, or leave it out"

    @cached_property
    def _printed(self) -> list[tuple[Column, float]]:
        """The row's powers in dBm, from left to right."""
        found = []
        for column in (each for each in self.columns if each.is_power):
            with suppress(ValueError):
                level = parse_level(self.row.text(column), column.unit)
                found.append((column, to_db(level.power_mw)))
        return found

    @property
    def _printed_dbm(self) -> list[float]:
        return [dbm for _, dbm in self._printed]

    @cached_property
    def _span_dbm(self) -> tuple[float, float]:
        """What a tolerance would ride on, and the maximum that was read."""
        measured_mw, top_mw = levels_mw(self.entry)
        if top_mw is None:
            raise ValueError("a tolerance alone is no power")
        if measured_mw is not None:
            return to_db(measured_mw), to_db(top_mw)
        lowest_mw = parse_tune_up(self.entry.tune_up).min_mw or top_mw
        return (to_db(lowest_mw) + to_db(top_mw)) / 2, to_db(top_mw)

    def _about_chains(self, column: Column) -> str:
        counts = re.findall(r"\d{1,3}", self.row.text(column))
        if max(map(int, counts), default=0) < 2 or counts_chains(self.columns):
            return ""
        return (
            "there are several chains and no total power. Add the total, or leave this column "
            "out if the power is all of it"
        )

    def _about_duty(self, column: Column) -> str:
        """A test report adds its "duty factor" in dB, and takes nothing off for the duty."""
        duty, text = (self.entry.duty_percent or 100) / 100, normalise(self.row.text(column))
        is_in_db = column.unit == "dB" or text.endswith("db")
        is_factor = is_in_db or (not column.unit and _SAYS_FACTOR.search(column.header.text))
        if duty == 1 or not is_factor or (value := parse_decibels(text)) <= 0:
            return ""
        for (_, whole_dbm), (later, dbm) in combinations(self._printed, 2):
            is_average = later.header.words & {"average", "averaged"}
            if is_average and dbm < whole_dbm and _differ_by([whole_dbm, dbm], -to_db(duty)):
                return ""
        if sum(bool(self.row.text(each)) for each in with_role(self.columns, "duty")) == 1:
            return f"“{text}” has no unit; say whether it is a fraction or dB" if value < 1 else ""
        if not is_in_db and min(abs(value - duty), abs(value / 100 - duty)) < _SAME_SHARE:
            return ""
        return (
            "a positive duty factor is added to the power, for a test signal's gaps. If it has "
            "been, leave out the duty cycle too; if the duty is the device's own, only this"
        )

    def _about_power(self, column: Column) -> str:
        header = column.header
        is_result = "result" in header.words
        # A result in mW is as often a threshold as a power.
        if header.words & {"setting", "lower"} or (is_result and header.unit != "dBm"):
            return ""
        unit = header.unit or next(each.unit for each in self.columns if each.is_power)
        its_dbm = to_db(parse_level(self.row.text(column), unit).span_mw[0])
        highest_dbm = max([self._span_dbm[1], *self._printed_dbm])
        if is_result:
            is_erp = self.entry.quantity == "erp"
            highest_dbm += DIPOLE_GAIN_DBI if is_erp else max(self.entry.gain_dbi or 0, 0)
        if its_dbm <= highest_dbm + (ROUNDING_DB if is_result else _SAME_DB):
            return ""
        return (
            f"this is above the {decibels(self._span_dbm[1])} dBm that was read as the row's "
            "power. Say what this column is, or leave it out"
        )

    def _about_step(self, column: Column) -> str:
        header, text = column.header, normalise(self.row.text(column))
        found = _STEP.fullmatch(text)
        if not found or not (step := parse_number(found[1])):
            return ""
        is_gain = "gain" in header.words
        if header.unit == "dB" or text.endswith("db") or (is_gain and not header.unit):
            step_db = step
        elif not header.unit and _SAYS_FACTOR.search(header.text) and step > 1:
            step_db = to_db(step)
        else:
            return ""
        base_dbm, top_dbm = self._span_dbm
        is_within = not is_gain and base_dbm + step_db <= top_dbm + _SAME_DB / 3
        if is_within or _differ_by([*self._printed_dbm, top_dbm], step_db):
            return ""
        return (
            "this could add to the power. Leave it out if the power includes it; if not, make it "
            "a tolerance in dB or correct the power"
        )


def _differ_by(levels_dbm: list[float], step_db: float) -> bool:
    slack_db = min(_SAME_DB, step_db / 2)
    return any(abs(high - low - step_db) <= slack_db for high, low in permutations(levels_dbm, 2))


def counts_chains(columns: list[Column]) -> bool:
    """Whether the table has a total, or each chain's power to add up."""
    powers = [column.header for column in columns if column.is_power]
    has_each = len({header.chain for header in powers} - {""}) > 1 or with_role(columns, "chain")
    return bool(has_each) or any("total" in header.words for header in powers)
