"""A row's power, from however many columns state it. They must tell one story."""

import re
from dataclasses import dataclass
from functools import partial

from evaluations.quantities.conversions import from_db, to_db
from evaluations.quantities.levels import Level, better, parse_level
from evaluations.quantities.notation import NUMBER, normalise, unbracket
from evaluations.quantities.tune_up import parse_tune_up
from evaluations.reading import vocabulary
from evaluations.reading.meaning.roles import ROLES
from evaluations.reading.meaning.tables.columns import Column
from evaluations.reading.meaning.tables.cursor import Cursor
from evaluations.reading.meaning.tables.declaration import Declaration, Stated
from evaluations.reading.meaning.tables.entry import Entry
from evaluations.rules.display import figure

_EXACT = 1e-3


@dataclass
class PowerReader:
    """Reads the columns of one quantity."""

    row: Cursor
    columns: list[Column]
    entry: Entry
    field_distance_m: float | None = None

    def read(self) -> None:
        stated = [each for column in self.columns if (each := self._stated(column))]
        kept = self._without_twins(stated)
        measured = [each for each in kept if not ROLES[each.column.role].declared]
        self._ask_about_one_chain(kept)
        self.entry.measurements = self._measurements(measured)
        kept = [each for each in kept if not _only_repeats(each, measured)]
        declaration = Declaration(self.row, self.columns, kept)
        self.entry.tune_up, self.entry.is_target = declaration.text(), declaration.is_target()

    def _ask_about_one_chain(self, stated: list[Stated]) -> None:
        columns = [each.column for each in stated]
        is_share = all(
            re.search(vocabulary.PER_CHAIN, c.header.text) and not c.is_chosen for c in columns
        )
        if columns and is_share and not any(c.role == "chain" for c in self.columns):
            message = "this is one chain's power; add the total, or say that this is all of it"
            self.row.ask(columns[0], message, "chains")

    def _stated(self, column: Column) -> Stated | None:
        if not column.is_power:
            return None
        return self.row.parse(column, partial(self._parse, column))

    def _parse(self, column: Column, text: str) -> Stated | None:
        if column.header.unit and not (column.unit or column.header.unit == "dB"):
            message = "its unit cannot be read; convert it to dBm, mW or W, or leave it out"
            self.row.ask(column, message, "unit")
            return None
        is_zero = column.unit in ("mW", "W") and not text.strip("0.,")
        if is_zero and any(each.unit == "dBm" and self.row.text(each) for each in self.columns):
            return None  # rounded away
        plain = unbracket(normalise(text))
        is_declaration = re.search(r"[±~≤<]|\d ?(dbm|mw)? ?(to|-|\+) ?-?[\d.]", plain)
        if not (ROLES[column.role].declared and is_declaration):
            unit = "dBµV/m" if column.role == "field" else column.unit
            return Stated(column, parse_level(text, unit, self.field_distance_m))
        text = plain if plain != normalise(text) else text
        if column.unit not in ("", "dBm") and not re.search("dbm|w", plain):
            if not (target := re.match(rf"{NUMBER}(?= ?±.*(db|%))", plain)):
                text = f"{text} {column.unit}"
            else:
                text = f"{target[0]} {column.unit}{plain[target.end() :]}"
        top_mw = parse_tune_up(text).max_mw
        if top_mw is None:
            return None  # A bare tolerance, which `_tolerance` picks up.
        return Stated(column, Level(to_db(top_mw), "dBm", _EXACT), text)

    def _without_twins(self, stated: list[Stated]) -> list[Stated]:
        """A power in mW must be one of those in dBm again, or the tune-up's top."""
        in_db = [each for each in stated if each.level.unit not in ("mW", "W")]
        kept = list(in_db)
        for linear in (each for each in stated if each not in in_db):
            kin = [each for each in in_db if same_kind(each.column, linear.column)]
            twin = next((each for each in kin if linear.level.agrees(each.level)), None)
            if twin and not twin.text and twin.level.unit == "dBm" and twin in kept:
                kept[kept.index(twin)] = twin._replace(level=better(twin.level, linear.level))
            elif twin or (kin and self._is_derived(linear, in_db)):
                continue
            elif not kin or linear.column.is_chosen:
                kept.append(linear)
            else:
                self.row.ask(
                    linear.column,
                    f"{self.row.text(linear.column)} {linear.level.unit} disagrees with "
                    f"{self.row.text(kin[0].column)} under “{kin[0].column.name}”, which is "
                    f"{figure(kin[0].level.power_mw)} mW. Correct the table, say what this column "
                    "is, or leave out the wrong one",
                    "twin",
                )
        return [each for each in kept if not self._is_averaged(each, kept)]

    def _is_derived(self, linear: Stated, in_db: list[Stated]) -> bool:
        above_db = Declaration(self.row, self.columns, in_db).step_db()
        duty = (self.entry.duty_percent or 100) / 100
        tops = [e for e in in_db if ROLES[e.column.role].declared or above_db or duty < 1]
        factors = {from_db(above_db), from_db(above_db) * duty, duty, 1}
        return any(linear.level.agrees(top.level, factor) for top in tops for factor in factors)

    def _is_averaged(self, each: Stated, stated: list[Stated]) -> bool:
        """A column that already has the duty in it must not get it a second time."""
        duty = (self.entry.duty_percent or 100) / 100
        others = [other for other in stated if other is not each]
        if duty == 1 or each.column.is_chosen:
            wholes = (o for o in others if "averaged" not in o.column.header.words)
            is_said = "averaged" in each.column.header.words and not each.column.is_chosen
            return is_said and any(each.level.agrees(whole.level) for whole in wholes)
        if "averaged" in each.column.header.words and not others:
            self.row.note(each.column, "It is time-averaged already, so the duty is not applied.")
            self.entry.duty_percent, self.entry.duty_reason = None, ""
            return False
        rivals = [o for o in others if not (ROLES[o.column.role].declared or _is_peak(o.column))]
        rivals = rivals or others
        is_highest = rivals and all(each.level.power_mw > o.level.power_mw for o in rivals)
        is_corrected = "correct" in each.column.header.text or any(
            _makes_up_for(each, other, duty) for other in rivals
        )
        if is_highest and is_corrected:
            self.row.note(
                each.column, "It makes up for the test signal's duty, which is not applied."
            )
            self.entry.duty_percent, self.entry.duty_reason = None, ""
            return False
        follows = any(each.level.agrees(other.level, duty) for other in others)
        is_lower = all(each.level.power_mw < other.level.power_mw for other in others)
        is_said = "averaged" in each.column.header.words
        return is_lower and (is_said or (follows and not ROLES[each.column.role].declared))

    def _measurements(self, measured: list[Stated]) -> list[dict[str, object]]:
        adds_up = chains_add(self.columns, self.entry, in_report=self.row.in_report) and all(
            each.column.header.chain for each in measured
        )
        if adds_up and measured:
            self.row.note(measured[0].column, "The chains were added, as transmitting at once.")
        return [
            each.level.reading()
            | {"detector": "peak" if _is_peak(each.column) else "average"}
            | ({"chain": each.column.header.chain} if adds_up else {})
            for each in measured
        ]


def chains_add(columns: list[Column], entry: Entry, *, in_report: bool) -> bool:
    powers = [column for column in columns if column.is_power and not ROLES[column.role].declared]
    is_siso = "siso" in normalise(" ".join([entry.mode, *(column.title for column in powers)]))
    # Where a table gives totals, a row that has none uses one antenna at a time.
    is_siso |= in_report and any("total" in c.header.words and c.cells for c in powers)
    return len({column.header.chain for column in powers} - {""}) > 1 and not is_siso


def _only_repeats(maximum: Stated, measured: list[Stated]) -> bool:
    """A bare "Maximum" that is the measured power again declares nothing."""
    is_bare = maximum.column.header.is_vague and not maximum.column.is_chosen
    return (
        is_bare
        and maximum.column.role == "maximum"
        and any(maximum.level.agrees(each.level) and not _is_peak(each.column) for each in measured)
    )


def _makes_up_for(later: Stated, first: Stated, duty: float) -> bool:
    """A test report divides its reading by the duty, and prints the result to the right."""
    one, other = later.column, first.column
    is_another = _is_peak(one) or ROLES[one.role].declared or "averaged" in other.header.words
    return one.index > other.index and not is_another and first.level.agrees(later.level, duty)


def _is_peak(column: Column) -> bool:
    if column.role in ("measured", "peak"):
        return column.role == "peak"
    return "peak" in column.header.words and "average" not in column.header.words


def same_kind(one: Column, other: Column) -> bool:
    """Whether two columns claim to hold the same power."""
    declared = ROLES[one.role].declared, ROLES[other.role].declared
    if any(declared):
        return all(declared)
    chains = {one.header.chain, other.header.chain} - {""}
    is_named = other.header.words & {"peak", "average"}
    return len(chains) < 2 and (_is_peak(one) == _is_peak(other) or not is_named)
