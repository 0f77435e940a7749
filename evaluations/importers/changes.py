"""A result's channels as rows, and how they differ from an earlier result's."""

from dataclasses import dataclass
from typing import Literal

from evaluations.rules.result import ChannelPower, Result, Verdict, worst


@dataclass(frozen=True)
class JudgedRow:
    power: ChannelPower
    verdict: Verdict
    """Its worst, over all conditions and rule sets."""


@dataclass(frozen=True)
class RowChange:
    kind: Literal["added", "removed", "changed", "unchanged"]
    row: JudgedRow
    was: JudgedRow | None = None


def judged_rows(result: Result) -> list[JudgedRow]:
    return [
        JudgedRow(power, worst(each["rows"][index]["verdict"] for each in result["assessments"]))
        for index, power in enumerate(result["powers"])
    ]


def compare(before: list[JudgedRow], after: list[JudgedRow]) -> list[RowChange]:
    """Rows are the same channel when radio, mode, frequency and label agree."""
    waiting: dict[object, list[JudgedRow]] = {}
    for row in reversed(before):
        waiting.setdefault(_identity(row), []).append(row)
    changes = []
    for row in after:
        if not (earlier := waiting.get(_identity(row))):
            changes.append(RowChange("added", row))
        elif (was := earlier.pop()) == row:
            changes.append(RowChange("unchanged", row))
        else:
            changes.append(RowChange("changed", row, was))
    left = {id(row) for rows in waiting.values() for row in rows}
    return [RowChange("removed", row) for row in before if id(row) in left] + changes


def _identity(row: JudgedRow) -> object:
    power = row.power
    return power["radio"], power["mode"], power["frequency_mhz"], power["channel"]
