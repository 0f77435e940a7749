"""Tells the columns of the device's power from those of the test that measured it."""

import re
from contextlib import suppress
from itertools import combinations, product

from evaluations.quantities.notation import parse_number
from evaluations.reading import vocabulary
from evaluations.reading.meaning.headers import describe
from evaluations.reading.meaning.roles import ROLES
from evaluations.reading.meaning.tables.columns import UNCORRECTED, Column, with_role
from evaluations.reading.meaning.tables.found import Found

_VAGUE = {"result", "level", "reading", "total", "antenna", "peak", "average", "maximum", "upper"}
_ROUNDING_DB = 0.02
_CORRECTION = r"offset|factor|correction|attenuat"


def settle_powers(columns: list[Column], table: Found) -> None:
    _find_power(columns, table)
    _drop_raw_readings(columns, table)
    _drop_test_signal(columns, table)
    _drop_test_equipment(columns)
    _drop_vague_powers(columns)
    _find_radiated(columns)


def _find_power(columns: list[Column], table: Found) -> None:
    """A "Result" or a "Level" is the power that its table's caption or section names."""
    section = table.section
    is_of_power = section.subject == "power"
    titles = [describe(table.title), describe(section.title)][: 1 + is_of_power]
    named = next((each for each in titles if each.is_power and not each.is_vague), None)
    has_own = any(c.is_power and "reading" not in c.header.words for c in columns)
    if named is None or (has_own and not is_of_power):
        return
    limits = [
        c.header for c in columns if "limit" in c.header.words and "margin" not in c.header.text
    ]
    units = {each.unit for each in (named, *limits) if each.kind in ("power", "field")}
    for column in columns:
        header = column.header
        is_vague = header.words <= _VAGUE and header.kind in ("", "power", "field")
        is_named = (
            header.words & {"result", "level", "antenna"}
            or header.unit
            or header.role == "condition"
        )
        is_level = column.role in ("ignore", "measured", "peak", "chain", "condition")
        if column.is_chosen or not (is_vague and is_named and is_level and column.has_numbers):
            continue
        if not header.unit and (has_own or not column.all_match(r"[-+]?\d+[.,]\d+ ?(db\S*|m?w)?")):
            continue
        unit = header.unit or (
            named.unit if named.unit in units else min(units) if len(units) == 1 else ""
        )
        is_conducted = ROLES[named.role].quantity == "conducted" or "reading" in header.words
        if unit == "dBµV/m":
            column.role = "field"
        elif has_own and "result" in header.words and with_role(columns, "gain"):
            continue  # It may have the gain in it, and is held against the others.
        elif is_conducted:
            is_peak = "peak" in header.words | named.words and "average" not in header.words
            column.role = (
                "peak" if (is_peak and not has_own) or column.role == "peak" else "measured"
            )
        elif not has_own or column.role == "ignore":
            column.role = "eirp" if named.role == "field" else named.role
        column.unit, column.note, column.is_found = unit, "", True


def _find_radiated(columns: list[Column]) -> None:
    """A column that is an earlier power plus the gain in every row is the EIRP, by any name."""
    measured = [c for c in with_role(columns, "measured") if c.unit == "dBm" and c.cells]
    gains = [c for c in with_role(columns, "gain") if c.unit == "dBi"]
    for (fed, later), gain in product(combinations(measured, 2), gains):
        with suppress(ValueError):
            rows = zip(*(map(parse_number, c.cells) for c in (fed, gain, later)), strict=True)
            is_sum = all(g > 0 and abs(p + g - whole) < _ROUNDING_DB for p, g, whole in rows)
            is_named = later.header.words & {"total", "peak"} or "conducted" in later.header.text
            if is_sum and gain.index < later.index and not (later.is_chosen or is_named):
                later.role = "eirp"


def _drop_test_signal(columns: list[Column], table: Found) -> None:
    """What a report's measurement was corrected by must not be taken off the power again."""
    if any("substitution" in column.header.words for column in columns):
        radiated = with_role(columns, "eirp", "erp") or [c for c in columns if c.is_power][-1:]
        for column in (c for c in columns if c.is_power or c.role in ("gain", "loss")):
            if column not in radiated or "substitution" in column.header.words:
                column.leave_out("It belongs to the substitution that measured the power.")
            elif not column.is_chosen and column.role not in ("eirp", "erp"):
                column.role, column.is_found, column.is_either = "erp", True, True
    if table.section.subject not in ("exposure", "product") and table.section.in_report:
        for column in with_role(columns, "duty", "loss", "distance"):
            if column.role != "distance" or not with_role(columns, "field"):
                column.leave_out("It belongs to the test, and not to the device in use.")


def _drop_raw_readings(columns: list[Column], table: Found) -> None:
    """Beside a meter's reading, the loss is the test cable's and the "result" is the power."""
    raw = [column for column in columns if column.is_power and "reading" in column.header.words]
    if not raw:
        return
    has_loss = with_role(columns, "loss")
    for reading in raw if table.section.in_report or has_loss else with_role(raw, "field"):
        if any(column not in raw for column in columns if column.is_power):
            reading.leave_out("A meter's reading, before its corrections.")
    for column in with_role(columns, "ignore"):
        header = column.header
        if header.words == {"result"} and header.unit == "dBm" and not column.is_chosen:
            column.role, column.unit, column.note = "measured", "dBm", ""
            for reading in raw:
                reading.leave_out(f"The power is taken from “{column.name}”.")
    corrections = (c for c in columns if c.role == "loss" or re.search(_CORRECTION, c.header.text))
    if all(column in raw for column in columns if column.is_power) and any(corrections):
        for reading in raw:
            reading.leave_out(UNCORRECTED)
    for column in with_role(columns, "loss"):
        column.leave_out("The loss of the test's cable, which the device does not have.")


def _drop_test_equipment(columns: list[Column]) -> None:
    """Taken as the device's, such a loss or gain would lower the power that is judged."""
    for column in with_role(columns, *vocabulary.OF_THE_TEST_SET_UP):
        if re.search(vocabulary.OF_THE_TEST_SET_UP[column.role], column.header.text):
            column.leave_out("It may belong to the test set-up rather than the device.")


def _drop_vague_powers(columns: list[Column]) -> None:
    """A header that is only a unit is a power when nothing better is, or beside its twin."""
    powers = [column for column in columns if column.is_power]
    if all(column.header.is_vague or "reading" in column.header.words for column in powers):
        return
    for column in powers:
        if column.header.words == {"maximum", "upper"} and not column.is_chosen:
            column.role = "maximum"
        named = (
            column.header.chain or column.header.words - {"level"} or "measur" in column.header.text
        )
        has_own_words = re.search(r"[a-z]{3}", re.sub("dbm|watt", "", column.header.text))
        if (
            column.role != "field"
            and column.header.is_vague
            and not (named or column.is_found)
            and has_own_words
        ):
            column.leave_out("Not recognised as the radio's power.")
