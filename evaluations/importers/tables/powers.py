"""A row's power, from however many columns state it. They must tell one story."""

import re
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from evaluations.importers import cells
from evaluations.importers.levels import Level, better, parse_level
from evaluations.importers.tables.columns import Column, with_role
from evaluations.importers.tables.cursor import Cursor
from evaluations.importers.tables.entry import Entry
from evaluations.importers.tables.roles import ROLES
from evaluations.rules.display import figure
from evaluations.rules.notation import NUMBER, normalise, parse_number, unbracket
from evaluations.rules.tune_up import parse_tune_up
from evaluations.rules.units import from_db, to_db

_WIDEST_TOLERANCE_DB = 4
_EXACT = 1e-3


class Stated(NamedTuple):
    column: Column
    level: Level
    text: str = ""
    """A declaration as it is to be stored, when it is more than a level."""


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
        declared = [each for each in kept if ROLES[each.column.role].declared]
        self.entry.measurements = self._measurements(measured)
        self.entry.tune_up = self._tune_up(declared, measured)

    def _stated(self, column: Column) -> Stated | None:
        if not column.is_power:
            return None
        return self.row.parse(column, partial(self._parse, column))

    def _parse(self, column: Column, text: str) -> Stated | None:
        plain = unbracket(normalise(text))
        is_declaration = re.search(r"[±~≤<]|\d ?(dbm|mw)? ?(to|-|\+) ?-?[\d.]", plain)
        if not (ROLES[column.role].declared and is_declaration):
            unit = "dBµV/m" if column.role == "field" else column.unit
            return Stated(column, parse_level(text, unit, self.field_distance_m))
        text = plain if plain != normalise(text) else text
        if column.unit in ("mW", "W") and not re.search("dbm|w", plain):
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
            kin = [each for each in in_db if _same_kind(each.column, linear.column)]
            twin = next((each for each in kin if linear.level.agrees(each.level)), None)
            if twin and not twin.text and twin.level.unit == "dBm" and twin in kept:
                kept[kept.index(twin)] = twin._replace(level=better(twin.level, linear.level))
            elif twin or self._is_derived(linear, in_db):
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
        tolerance = self._tolerance(in_db)
        above_db = (
            parse_tune_up(tolerance).above_measured_db if tolerance[:1] in "±+" and tolerance else 0
        )
        duty = (self.entry.duty_percent or 100) / 100
        tops = [e for e in in_db if ROLES[e.column.role].declared or above_db or duty < 1]
        factors = {from_db(above_db), from_db(above_db) * duty, duty, 1}
        return any(linear.level.agrees(top.level, factor) for top in tops for factor in factors)

    def _is_averaged(self, each: Stated, stated: list[Stated]) -> bool:
        """A column that already has the duty in it must not get it a second time."""
        duty = (self.entry.duty_percent or 100) / 100
        others = [other for other in stated if other is not each]
        if duty == 1 or each.column.is_chosen:
            return False
        if "averaged" in each.column.header.words and not others:
            self.row.note(each.column, "It is time-averaged already, so the duty is not applied.")
            self.entry.duty_percent, self.entry.duty_reason = None, ""
            return False
        follows = any(each.level.agrees(other.level, duty) for other in others)
        is_lower = all(each.level.power_mw < other.level.power_mw for other in others)
        is_said = "averaged" in each.column.header.words
        return is_lower and (is_said or (follows and not ROLES[each.column.role].declared))

    def _measurements(self, measured: list[Stated]) -> list[dict[str, object]]:
        adds_up = chains_add(self.columns, self.entry) and all(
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

    def _tolerance(self, bases: list[Stated]) -> str:
        """What the tolerance column says: `±1`, or a whole declaration."""
        for column in self.columns:
            text = normalise(self.row.text(column))
            if column.role == "tolerance" or (ROLES[column.role].declared and text[:1] == "±"):
                if found := self.row.parse(column, partial(self._as_tolerance, column, bases)):
                    return found
        return ""

    def _as_tolerance(self, column: Column, bases: list[Stated], text: str) -> str:
        plain = unbracket(normalise(text))
        bare = re.fullmatch(rf"({NUMBER}) ?(db)?", plain)
        if not bare:
            if plain.endswith("%") or not re.fullmatch(r"\+.*", plain):
                parse_tune_up(f"1 mW {text}" if plain.endswith("%") else text)
            return text
        value = parse_number(bare[1])
        if column.unit in ("mW", "W"):
            return f"{bare[1]} {column.unit}"
        levels = [to_db(each.level.power_mw) for each in bases if each.column.role != "maximum"]
        tops = [each.level for each in bases if each.column.role == "maximum"]
        could_be_step = 0 <= value <= _WIDEST_TOLERANCE_DB and bool(levels)
        could_be_top = not levels or 0 <= value - min(levels) <= _WIDEST_TOLERANCE_DB
        if could_be_step and could_be_top and tops:
            could_be_step = not tops[0].allows(from_db(value))
        elif could_be_step and could_be_top and not (column.unit == "dB" or bare[2]):
            if not (column.is_chosen or "±" in column.header.text or plain[0] == "+"):
                message = f"“{text}” could be a tolerance in dB or the maximum in dBm; say which"
                self.row.ask(column, message, "tolerance")
        is_step = could_be_step or (column.unit == "dB" and value >= 0 and not could_be_top)
        return f"±{bare[1].lstrip('+')}" if is_step else bare[1]

    def _tune_up(self, declared: list[Stated], measured: list[Stated]) -> str:
        tolerance = self._tolerance([*declared, *measured])
        is_step = bool(re.match(r"±|\+.*/", normalise(tolerance)))
        targets = [each for each in declared if each.column.role != "maximum" and not each.text]
        found = [(each.text or _as_text(each.level), each) for each in declared]
        if is_step and (targets or (declared and not measured and not declared[0].text)):
            base = (targets or declared)[0]
            found.insert(0, (_with_step(base.level, tolerance), base))
        elif tolerance and not is_step:
            found.insert(0, (tolerance, (declared or measured or [None])[0]))  # type: ignore[arg-type]
        elif is_step and not declared:
            return tolerance
        if not found:
            return ""
        return self._highest(found)

    def _highest(self, found: list[tuple[str, Stated]]) -> str:
        """The fullest declaration, unless a stated maximum is above it."""
        try:
            tops = [parse_tune_up(text).max_mw or 0 for text, _ in found]
        except ValueError as error:
            self.row.refuse(with_role(self.columns, "tolerance")[0], str(error))
            return ""
        fullest = next((i for i, (text, _) in enumerate(found) if re.search("[±~/]", text)), 0)
        for (text, stated), top_mw in zip(found, tops, strict=True):
            is_above = top_mw > tops[fullest] * (1 + _EXACT)
            if is_above and top_mw == max(tops):
                if re.search("[±~/]", found[fullest][0]):
                    self.row.note(stated.column, "Where it is above the tune-up's top, it is used.")
                return text
        return found[fullest][0]


def chains_add(columns: list[Column], entry: Entry) -> bool:
    powers = [column for column in columns if column.is_power and not ROLES[column.role].declared]
    is_siso = "siso" in normalise(" ".join([entry.mode, *(column.title for column in powers)]))
    return len({column.header.chain for column in powers} - {""}) > 1 and not is_siso


def _is_peak(column: Column) -> bool:
    if column.role in ("measured", "peak"):
        return column.role == "peak"
    return "peak" in column.header.words and "average" not in column.header.words


def _same_kind(one: Column, other: Column) -> bool:
    """Whether two columns claim to hold the same power."""
    declared = ROLES[one.role].declared, ROLES[other.role].declared
    if any(declared):
        return all(declared)
    chains = {one.header.chain, other.header.chain} - {""}
    is_named = other.header.words & {"peak", "average"}
    return len(chains) < 2 and (_is_peak(one) == _is_peak(other) or not is_named)


def _as_text(level: Level) -> str:
    number = cells.format_number(level.value)
    return number if level.unit == "dBm" else f"{number} {level.unit}"


def _with_step(target: Level, tolerance: str) -> str:
    step = normalise(tolerance).replace("± ", "±")
    if step.endswith("%"):
        return f"{target.power_mw:.10g} mW {step}"
    if target.unit == "dBm":
        return f"{_as_text(target)}{'' if step[0] == '±' else ' '}{step.removesuffix('db').strip()}"
    return f"{_as_text(target)} {step if step.endswith(('db', 'w')) else step + ' dB'}"
