"""A result as CSV, at full precision: a line for each row, then for each group."""

from collections.abc import Iterator

from evaluations.importers.table_files import write_csv
from evaluations.rules.result import Group, Result, Row, deciding_check

_OF_ROW = ("radio", "mode", "channel", "frequency_mhz", "conducted_mw", "eirp_mw", "distance_mm")
_OF_CHECK = ("method", "value", "unrounded", "limit", "unit", "ratio")
_OF_HEADROOM = ("max_power_dbm", "min_distance_mm", "max_gain_dbi")
COLUMNS = ("rules", "condition", *_OF_ROW, "verdict", *_OF_CHECK, *_OF_HEADROOM, "note")


def render_csv(result: Result) -> str:
    lines = [
        ["" if (value := line.get(key)) is None else str(value) for key in COLUMNS]
        for line in _lines(result)
    ]
    return "\n".join(write_csv([COLUMNS, *lines]).decode("utf-8-sig").split("\r\n")).rstrip()


def _lines(result: Result) -> Iterator[dict[str, object]]:
    for assessment in result["assessments"]:
        where = {"rules": assessment["rules"], "condition": assessment["condition"]}
        for row in assessment["rows"]:
            yield {**where, **row, **row["headroom"], **_check(row)}
        for group in assessment["simultaneous"]:
            yield {**where, **group, "radio": " + ".join(group["radios"]), **_check(group)}


def _check(judged: Row | Group) -> dict[str, object]:
    return dict(deciding_check(judged) or {})
