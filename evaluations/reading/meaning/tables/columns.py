"""Settles what each column holds, from its header, its cells and the user's word."""

import hashlib
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from evaluations.quantities.cells import parse_frequency, split_label
from evaluations.quantities.grammar import is_value, scan
from evaluations.quantities.notation import normalise
from evaluations.reading import vocabulary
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
_BY_NAME: dict[str, Callable[[str], object]] = {
    "mode": names.names_mode,
    "condition": names.is_condition,
    "channel": lambda cell: names.channel_key(cell) and len(cell) > 2 and not is_value(cell),
}
_VAGUE = {"result", "level", "reading", "total", "antenna", "peak", "average", "maximum", "upper"}
_CORRECTION = r"offset|factor|correction|attenuat"
_UNMISTAKABLE_MHZ = r"(24\d\d|5[1-9]\d\d|43[34]|90[2-9]|9[12]\d)([.,]\d+)?|\d{3,4}\.\d+|6\d\d5"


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
    is_found: bool = False
    """Known for a power only by its table's caption or section."""
    is_either: bool = False
    """An ERP in some rows, and an EIRP in others."""

    @property
    def name(self) -> str:
        return self.title or str(self.index + 1)

    @property
    def is_power(self) -> bool:
        return ROLES[self.role].quantity is not None

    @cached_property
    def has_numbers(self) -> bool:
        return any(re.match(r"[-+−–±<>≤≥(= ]*\.?\d(?!02\.1)", c) or is_value(c) for c in self.cells)

    @cached_property
    def has_equations(self) -> bool:
        return any("=" in cell for cell in self.cells)

    @property
    def is_width(self) -> bool:
        """Of the channel, which in a report is part of the mode's name."""
        return bool(
            re.fullmatch(r"(?:ch\w*\.? )?(?:band ?width|bw)(?: ?[(\[]mhz[)\]])?", self.header.text)
        )

    def label(self, cell: str) -> str:
        return f"{cell} MHz" if self.is_width and cell[-1:].isdigit() else cell

    def span_mhz(self, cell: str) -> tuple[float, float] | None:
        try:
            low, high = parse_frequency(
                cell, self.header.unit if self.header.kind == "frequency" else "MHz"
            )
        except ValueError:
            return None
        return low, high or low

    @property
    def spans_mhz(self) -> list[tuple[float, float]]:
        return list(filter(None, map(self.span_mhz, self.cells)))

    @property
    def holds_channels(self) -> bool:
        return self.all_match(_UNMISTAKABLE_MHZ)

    def leave_out(self, why: str) -> None:
        if not self.is_chosen:
            self.role, self.unit, self.note = "ignore", "", why

    def all_match(self, pattern: str) -> bool:
        return bool(self.cells) and all(re.fullmatch(pattern, normalise(c)) for c in self.cells)


def with_role(columns: Sequence[Column], *roles: str) -> list[Column]:
    return [column for column in columns if column.role in roles]


def settle(table: Found, chosen: Mapping[str, Meaning]) -> list[Column]:
    columns = _columns(table)
    for column in columns:
        keys = (column.key, column.header.text, str(column.index + 1))
        if choice := next((chosen[key] for key in keys if key in chosen), None):
            column.role, column.is_chosen = choice.role, True
            units = filter(ROLES[choice.role].takes, (choice.unit, column.header.unit))
            column.unit = next(units, "")
        else:
            _from_header(column, table)
    _find_frequency(columns)
    _find_power(columns, table)
    _drop_raw_readings(columns, table)
    _drop_test_signal(columns, table)
    _drop_test_equipment(columns)
    _drop_vague_powers(columns)
    _sort_labels(columns, table)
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
    if (
        is_count
        and not column.header.unit
        and re.search(vocabulary.CHAIN_COUNT, column.header.text)
    ):
        column.note = COUNTS_CHAINS
        return
    if meaning is None:
        column.role = next((role for role, p in _BY_CONTENT if column.all_match(p)), "ignore")
        if column.role == "ignore" and column.cells:
            fitting = (role for role, fits in _BY_NAME.items() if all(map(fits, column.cells)))
            column.role = next(fitting, "ignore")
        column.note = UNKNOWN if column.role == "ignore" else ""
        return
    column.role, column.unit = meaning
    column.is_either = bool(
        re.search(r"erp ?(/|or|&) ?eirp|eirp ?(/|or|&) ?erp", column.header.text)
    )
    if column.role == "ignore":
        column.note = "A result, a limit or a setting, which is never an input."
    elif column.role == "tolerance" and column.header.unit in POWER_UNITS:
        column.unit = column.header.unit
    elif column.role == "measured" and column.all_match(r".*\d.*[±~].*"):
        column.role = "tune-up"
    elif column.role == "condition" and column.all_match(r"[\d.,]{3,} ?mhz"):
        column.role = "frequency"
    elif column.role == "condition" and column.all_match(r"(ch|channel) ?\d+"):
        column.role = "channel"
    elif column.header.text == "range" and column.all_match(r"\d{3,}.*"):
        column.role = "frequency"
    elif (
        column.role == "frequency" and column.cells and all(map(_BY_NAME["channel"], column.cells))
    ):
        column.role, column.unit = "channel", ""
    if column.is_power and not column.header.unit and not scan(normalise(table.title))[1:]:
        column.unit = describe(table.title).unit if describe(table.title).kind == "power" else ""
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
            column.role = "peak" if is_peak and not has_own or column.role == "peak" else "measured"
        elif not has_own or column.role == "ignore":
            column.role = "eirp" if named.role == "field" else named.role
        column.unit, column.note, column.is_found = unit, "", True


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
    for reading in raw if table.section.in_report else with_role(raw, "field"):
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


def _sort_labels(columns: list[Column], table: Found) -> None:
    for column in with_role(columns, "ignore") if table.section.in_report else ():
        if column.is_width and not column.is_chosen:
            column.role, column.note = "mode", ""
    for column in with_role(columns, "condition"):
        # Outside a report, a row for each data rate is the engineer's own choice.
        is_rate = re.search(
            r"\b(rate|mcs|r[bu])\b|bps",
            f"{column.header.text} {normalise(''.join(column.cells[:1]))}",
        )
        if is_rate and not (table.section.in_report or column.is_chosen):
            column.leave_out("A setting, which is never an input.")
            if all(map(names.names_mode, column.cells)) and column.cells:
                column.role, column.note = "mode", ""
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
