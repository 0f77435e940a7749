"""Settles what each column holds, from its header, its cells and the user's word."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass

from evaluations.quantities.cells import split_label
from evaluations.quantities.notation import normalise
from evaluations.reading.meaning import names
from evaluations.reading.meaning.headers import Header, describe
from evaluations.reading.meaning.roles import POWER_UNITS, ROLES, Meaning
from evaluations.reading.meaning.tables.found import Found, is_nothing

UNKNOWN = "Not recognised."
SECOND_FREQUENCY = "The frequency is taken from"
UNCORRECTED = "A meter's reading, to which its correction has not been added."
COUNTS_CHAINS = "A count of chains, which is never multiplied in."

_LOOKED_AT = 200
_BY_CONTENT = (
    ("field", r".*\d ?dbuv.*"),
    ("gain", r".*\d ?db[id]\)?"),
    ("tune-up", r"-?[\d.,]+ ?(dbm)? ?±.*"),
    ("tolerance", r"± ?[\d.,]+ ?(db)?"),
    ("frequency", r".*\d ?[kmg]hz\)?"),
    ("measured", r"[-+]?[\d.,]+ ?(dbm|mw).*"),
)
_NOT_THE_DEVICES = {
    "loss": r"path|space|return|body|wall|attenuator|offset|^(ext\w*\.? )?attenuation",
    "gain": r"amp|\bpa\b|booster|lna|receiv|\brx\b|horn|substitut|\bsub\b",
}
_SENDER = r"(?:(?:tx|rf|transmit\w*) )?(?:chain|antenna|ant|port|transmitter|stream|tx|element)"
_COUNT = re.compile(
    rf"(?:number|no\.?|#|qty\.?) (?:of )?{_SENDER}|{_SENDER}s? (?:count|quantity|qty)"
    rf"|^{_SENDER}s$|^n ?(?:tx|ant|ss)$|^mimo(?: config\w*)?$"
)
_CORRECTION = r"offset|factor|correction|attenuat"
_UNMISTAKABLE_MHZ = r"(24\d\d|5[1-9]\d\d|43[34]|90[2-9]|9[12]\d)([.,]\d+)?"


@dataclass
class Column:
    index: int
    title: str
    header: Header
    key: str
    cells: list[str]
    """Its first few that have a value."""
    role: str = "ignore"
    unit: str = ""
    note: str = ""
    is_chosen: bool = False
    """By the user, which nothing overrules."""

    @property
    def name(self) -> str:
        return self.title or str(self.index + 1)

    @property
    def is_power(self) -> bool:
        return ROLES[self.role].quantity is not None

    @property
    def holds_channels(self) -> bool:
        return self.all_match(_UNMISTAKABLE_MHZ)

    def leave_out(self, why: str) -> None:
        if not self.is_chosen:
            self.role, self.unit, self.note = "ignore", "", why

    def all_match(self, pattern: str) -> bool:
        return bool(self.cells) and all(re.fullmatch(pattern, normalise(c)) for c in self.cells)


def with_role(columns: list[Column], *roles: str) -> list[Column]:
    return [column for column in columns if column.role in roles]


def settle(table: Found, chosen: Mapping[str, Meaning]) -> list[Column]:
    columns = _columns(table)
    for column in columns:
        keys = (column.key, column.header.text, str(column.index + 1))
        if choice := next((chosen[key] for key in keys if key in chosen), None):
            column.role, column.is_chosen = choice.role, True
            units = ROLES[choice.role].units
            column.unit = next((u for u in (choice.unit, column.header.unit) if u in units), "")
        else:
            _from_header(column, table)
    _find_frequency(columns)
    _drop_raw_readings(columns)
    _drop_test_equipment(columns)
    _drop_vague_powers(columns)
    _sort_labels(columns)
    _sort_distances(columns)
    return columns


def _columns(table: Found) -> list[Column]:
    width = max(len(table.headers), *(len(row.cells) for row in table.rows[:_LOOKED_AT]))
    titles = table.headers + [""] * (width - len(table.headers))
    described = [describe(title) for title in titles]
    # With no headers there is nothing to know the table by, so its key is its content.
    known_by = [h.text for h in described] if any(titles) else table.rows[0].cells
    signature = hashlib.sha256("\t".join(known_by).encode(errors="replace")).hexdigest()[:16]
    columns = []
    for index, (title, header) in enumerate(zip(titles, described, strict=True)):
        filled = (cell for row in table.rows if not is_nothing(cell := row.cell(index)))
        cells = [cell[:200] for cell, _ in zip(filled, range(_LOOKED_AT), strict=False)]
        if title or cells:
            columns.append(Column(index, title[:200], header, f"{signature}-{index}", cells))
    return columns


def _from_header(column: Column, table: Found) -> None:
    meaning = column.header.meaning
    # Under "Transmitters" may stand their names instead.
    is_count = any(re.fullmatch(r"\d{1,3} ?([x×*t].{0,8})?", normalise(c)) for c in column.cells)
    if is_count and not column.header.unit and _COUNT.search(column.header.text):
        column.note = COUNTS_CHAINS
        return
    if meaning is None:
        column.role = next((role for role, p in _BY_CONTENT if column.all_match(p)), "ignore")
        if column.role == "ignore" and column.cells and all(map(names.names_mode, column.cells)):
            column.role = "mode"
        column.note = UNKNOWN if column.role == "ignore" else ""
        return
    column.role, column.unit = meaning
    if column.role == "ignore":
        column.note = "A result, a limit or a setting, which is never an input."
    elif column.role == "tolerance" and column.header.unit in POWER_UNITS:
        column.unit = column.header.unit
    elif column.role == "measured" and column.all_match(r".*\d.*[±~].*"):
        column.role = "tune-up"
    elif column.header.text == "range" and column.all_match(r"\d{3,}.*"):
        column.role = "frequency"
    if column.is_power and not column.header.unit:
        stated = re.search(r"(?:\(|unit ?: ?|in )(dbm|mw)\b", normalise(table.title))
        column.unit = describe(stated[1]).unit if stated else ""
    if ROLES[column.role].units and not column.cells:
        column.note = "It is empty."
    elif column.is_power and column.all_match(r"pass\w*|fail\w*|yes|no|compl\w+|ok"):
        column.leave_out("A verdict, which is never an input.")


def _find_frequency(columns: list[Column]) -> None:
    found = with_role(columns, "frequency")
    if not found:
        labels = [c for c in with_role(columns, "channel", "mode", "radio") if not c.is_chosen]
        for column in sorted(labels, key=lambda column: column.role != "channel"):
            has_unit = column.all_match(r".*\d ?[kmg]hz.*") and column.role == "channel"
            is_labelled = column.cells and all(split_label(cell)[0] for cell in column.cells)
            if has_unit or is_labelled or column.holds_channels:
                column.role = "frequency"
                return
    if len(found) < 2:
        return
    high = found[1]
    if "upper" in high.header.words and not high.is_chosen and not high.all_match(r".*[-~].*"):
        high.role = "frequency-high"
        return
    # A band's range beside each channel's own frequency, or the same frequency again in GHz.
    kept = min(
        found, key=lambda c: (not c.is_chosen, not c.cells, c.all_match(r".*\d.*[-~].*\d.*"))
    )
    for column in found:
        if column is not kept:
            column.leave_out(f"{SECOND_FREQUENCY} “{kept.name}”.")


def _drop_raw_readings(columns: list[Column]) -> None:
    """Beside a meter's reading, the loss is the test cable's and the "result" is the power."""
    raw = [column for column in columns if column.is_power and "reading" in column.header.text]
    if not raw:
        return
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
    for column in with_role(columns, *_NOT_THE_DEVICES):
        if re.search(_NOT_THE_DEVICES[column.role], column.header.text):
            column.leave_out("It may belong to the test set-up rather than the device.")


def _drop_vague_powers(columns: list[Column]) -> None:
    """A header that is only a unit is a power when nothing better is, or beside its twin."""
    powers = [column for column in columns if column.is_power]
    if all(column.header.is_vague for column in powers):
        return
    for column in powers:
        if column.header.words == {"maximum", "upper"} and not column.is_chosen:
            column.role = "maximum"
        named = column.header.chain or column.header.words or "measur" in column.header.text
        has_own_words = re.search(r"[a-z]{3}", re.sub("dbm|watt", "", column.header.text))
        if column.header.is_vague and not named and has_own_words:
            column.leave_out("Not recognised as the radio's power.")


def _sort_labels(columns: list[Column]) -> None:
    for column in with_role(columns, "chain"):
        if not column.all_match(r".{1,12}"):
            column.leave_out("A description of the antenna.")
    modes, radios = with_role(columns, "mode"), with_role(columns, "radio")
    for column in radios:
        if "band" not in column.header.words or column.is_chosen:
            continue
        # One radio's bands are its modes. "WLAN" and "BT" under "Band" are radios.
        kinds = {names.family(cell) for cell in column.cells}
        if len(radios) > 1 or not modes or not kinds - {"Cellular", ""}:
            column.role = "mode"


def _sort_distances(columns: list[Column]) -> None:
    """A test site's distance, taken as the body's, would pass almost anything."""
    has_field = with_role(columns, "field")
    for column in with_role(columns, "distance"):
        in_metres = column.unit == "m" or column.all_match(r"\d+ ?m")
        is_measuring = "measur" in column.header.text
        is_site = is_measuring or re.search("test|site", column.header.text)
        if has_field and not column.is_chosen and (in_metres or is_measuring):
            column.role = "field-distance"
        elif in_metres and is_site and not column.all_match(r"0[.,].*"):
            column.leave_out("The test site's distance, and not the distance to the body.")
