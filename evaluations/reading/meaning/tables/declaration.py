"""One tune-up declaration from a row's target, tolerance and maximum."""

import re
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from evaluations.quantities.cells import format_number
from evaluations.quantities.conversions import from_db, to_db
from evaluations.quantities.levels import Level
from evaluations.quantities.notation import NUMBER, normalise, parse_number, unbracket
from evaluations.quantities.tune_up import parse_tune_up
from evaluations.reading.meaning.roles import ROLES
from evaluations.reading.meaning.tables.columns import Column
from evaluations.reading.meaning.tables.cursor import Cursor

_WIDEST_TOLERANCE_DB = 4
_SAME = 1.001
_SAYS_TOP = {"maximum", "limit", "tolerance"}


class Stated(NamedTuple):
    column: Column
    level: Level
    text: str = ""
    """A declaration as it is to be stored, when it is more than a level."""


@dataclass
class Declaration:
    row: Cursor
    columns: list[Column]
    stated: list[Stated]

    def step_db(self) -> float:
        """How far a bare tolerance reaches above the power that it rides on."""
        for column in self._tolerance_columns():
            if _linear_unit(column):
                continue
            if found := re.fullmatch(r"(?:± ?|\+)?(\d(?:\.\d+)?)( ?db)?", self._plain(column)):
                return float(found[1])
        return 0

    def text(self) -> str:
        """The fullest declaration, unless a stated maximum is above it."""
        declared = [each for each in self.stated if ROLES[each.column.role].declared]
        options = [(each.text or _as_text(each.level), each.column) for each in declared]
        for column in self._tolerance_columns():
            if whole := self.row.parse(column, partial(self._with_tolerance, column, declared)):
                options.insert(0, (whole, column))
        if not options:
            return ""
        tops = [self._top_mw(text) for text, _ in options]
        fullest = next((i for i, (text, _) in enumerate(options) if _has_span(text)), 0)
        if max(tops) <= tops[fullest] * _SAME:
            return options[fullest][0]
        text, column = options[tops.index(max(tops))]
        if _has_span(options[fullest][0]):
            self.row.note(column, "Where it is above the top of the tune-up, it is used.")
        return text

    def is_target(self) -> bool:
        """Whether all that is declared is a level, which does not say that it is the top."""
        declared = [each for each in self.stated if ROLES[each.column.role].declared]
        if not declared or any(map(self._plain, self._tolerance_columns())):
            return False
        return not any(
            text or column.role == "maximum" or column.header.words & _SAYS_TOP
            for column, _, text in declared
        )

    def _plain(self, column: Column) -> str:
        return normalise(self.row.text(column))

    def _tolerance_columns(self) -> list[Column]:
        return [
            column
            for column in self.columns
            if column.role == "tolerance"
            or (ROLES[column.role].declared and self._plain(column).startswith("±"))
        ]

    def _top_mw(self, text: str) -> float:
        tune_up = parse_tune_up(text)
        measured = [each for each in self.stated if not ROLES[each.column.role].declared]
        counted = [each for each in measured if each.column.role != "peak"] or measured
        highest_mw = max((each.level.power_mw for each in counted), default=0)
        return tune_up.max_mw or highest_mw * from_db(tune_up.above_measured_db)

    def _with_tolerance(self, column: Column, declared: list[Stated], text: str) -> str:
        """A tolerance cell holds a step such as `±1`, a whole declaration, or the maximum."""
        plain = unbracket(normalise(text))
        unit = _linear_unit(column)
        if bare := re.fullmatch(rf"({NUMBER}) ?(db)?", plain):
            is_step = self._is_step(column, text, parse_number(bare[1]))
            text = plain = f"±{bare[1].lstrip('+ ')}" if is_step else f"{bare[1]} {unit}".strip()
            if not is_step and any(self._rules_out(each, text) for each in self.stated):
                raise ValueError(f"“{text}” is too low for a maximum; write a tolerance with ±")
            unit = "" if bare[2] else unit
        if unit and re.fullmatch(rf"(±|\+[\d. ]+/) ?{NUMBER}", plain):
            text = plain = f"{plain} {unit.lower()}"
        if re.match(r"±|\+[\d. ]+(db)? ?/", plain):
            levels = [each for each in declared if not each.text]
            targets = [each for each in levels if each.column.role != "maximum"]
            # With nothing else for the step to ride on, a "maximum" is the target.
            if bases := targets or (levels if len(levels) == len(self.stated) else []):
                text = _with_step(bases[0].level, plain)
        parse_tune_up(text)
        return text

    def _rules_out(self, stated: Stated, maximum: str) -> bool:
        """A target is never above the maximum, and an average reading never far above it."""
        if stated.text or stated.column.role in ("maximum", "peak"):
            return False
        slack_db = 0 if ROLES[stated.column.role].declared else _WIDEST_TOLERANCE_DB
        return stated.level.span_mw[0] > self._top_mw(maximum) * from_db(slack_db)

    def _is_step(self, column: Column, text: str, value: float) -> bool:
        if _linear_unit(column) == "%":
            return True
        if column.unit in ("mW", "W") or value < 0:
            return False
        said = column.unit == "dB" or "±" in column.header.text or normalise(text).endswith("db")
        bases = [each.level for each in self.stated if each.column.role != "maximum"]
        tops = [each.level for each in self.stated if each.column.role == "maximum"]
        above_db = [value - to_db(level.power_mw) for level in bases]
        could_be_top = not bases or any(0 <= db <= _WIDEST_TOLERANCE_DB for db in above_db)
        if value > _WIDEST_TOLERANCE_DB:
            return said and not could_be_top
        if said or not could_be_top:
            return True
        if tops:
            return not tops[0].allows(from_db(value))
        if bases and not column.is_chosen:
            message = f"“{text}” could be a tolerance in dB or the maximum in dBm; say which"
            self.row.ask(column, message, "tolerance")
        return bool(bases)


def _linear_unit(column: Column) -> str:
    """The unit of a tolerance that is not in decibels."""
    if column.unit in ("mW", "W"):
        return column.unit
    return "%" if column.header.unit == "%" and not column.unit else ""


def _has_span(text: str) -> bool:
    return bool(re.search("[±~/]", normalise(text)))


def _as_text(level: Level) -> str:
    number = format_number(level.value)
    return number if level.unit == "dBm" else f"{number} {level.unit}"


def _with_step(target: Level, step: str) -> str:
    if step.endswith(("%", "w")) and target.unit == "dBm":
        return f"{target.power_mw:.10g} mW {step}"
    if target.unit == "dBm":
        step = re.sub(r" |dbm?", "", step)
        return f"{_as_text(target)}{'' if step[0] == '±' else ' '}{step}"
    return f"{_as_text(target)} {step if step.endswith(('db', 'w', '%')) else f'{step} dB'}"
