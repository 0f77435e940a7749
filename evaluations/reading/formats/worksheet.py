"""What all spreadsheet formats share: a number as text, and scattered cells as lines."""

import re
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from fractions import Fraction
from functools import lru_cache

from evaluations.reading.document import Line, Sheet
from evaluations.reading.formats.extent import Extent

NOT_CALCULATED = "#NOT CALCULATED"
"""Stands for a formula that was saved without its result."""

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|e[+-]|.', re.IGNORECASE | re.DOTALL)
_PADDED_COLUMNS = 100


def plain_number(value: float) -> str:
    """To a spreadsheet's own 15 digits, and without what a subtraction leaves in the last two.

    >>> plain_number(0.1 + 0.2), plain_number(9.6 - 9.5), plain_number(2412.0)
    ('0.3', '0.1', '2412')
    """
    short = f"{value + 0.0:.13g}"
    return short if len(short.strip("-0.")) < 9 and abs(value) < 1e13 else f"{value:.15g}"


def fraction(value: float) -> str:
    """Shown as `1/4`, a duty cycle must not be read as 0.25 %."""
    ratio = Fraction(value).limit_denominator(10**6)
    return f"{ratio.numerator}/{ratio.denominator}"


def show_number(value: float, code: str, from_1904: bool = False) -> str:
    """In full, with whatever its format adds to its meaning: a unit, a ±, a percent sign.

    >>> show_number(0.125, "0%"), show_number(8.25, '0.0" mW"'), show_number(46024, "d-mmm")
    ('12.5%', '8.25 mW', '2026-01-02')
    """
    before, digits, after = _read_format(code, value < 0)
    if re.search("[ymdhs]", digits):
        return _date(value, from_1904)
    if re.search("[?#0]/", digits):
        return fraction(value)
    # Each comma after the digits shows the number a thousand times smaller.
    value /= 1000 ** (len(digits) - len(digits.rstrip(",")))
    if value > 0 or before.strip() not in ("-", "−", "+"):
        text = plain_number(value * 100) + "%" if "%" in digits else plain_number(value)
        return f"{before}{text}{after}".strip()
    return show_number(value, "%" * ("%" in digits)) + after.rstrip()


@lru_cache(maxsize=256)
def _read_format(code: str, negative: bool) -> tuple[str, str, str]:
    """The words before the number, the codes that draw it, and the words after."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(re.sub(r"^G/\w+", "General", code[:255])):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    before = digits = after = ""
    for token in sections[0]:
        if re.fullmatch(r"general|e[+-]|[0#?.,%/@ymdhs]|\[[hms]+\]", token, re.IGNORECASE):
            digits += token.lower()
        elif token[0] not in "[_*":
            words = token.strip('"') if token[0] == '"' else token[-1]
            before, after = (before, after + words) if digits else (before + words, after)
    if not digits or (negative and sections[1:] and before.strip() == "+"):
        before = ""
    return before, digits, after


def _date(days: float, from_1904: bool) -> str:
    start = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
    try:
        moment = start + timedelta(seconds=round(days * 86_400))
    except (OverflowError, ValueError):
        return "#DATE!"
    return str(moment.time()) if 0 <= days < 1 else str(moment).removesuffix(" 00:00:00")


@dataclass
class Worksheet:
    """Rows and columns count from 0. Only cells with text take up room."""

    name: str
    extent: Extent
    _rows: dict[int, dict[int, str]] = field(default_factory=dict)
    _merges: list[tuple[range, range]] = field(default_factory=list)

    def put(self, row: int, column: int, text: str) -> None:
        if text := text.strip():
            self.extent.add(rows=row not in self._rows, characters=len(text))
            self._rows.setdefault(row, {})[column] = text

    def merge(self, rows: range, columns: range) -> None:
        self._merges.append((rows, columns))

    def to_sheet(self) -> Sheet:
        height = max(self._rows, default=-1) + 1
        width = max(map(max, self._rows.values()), default=-1) + 1
        for rows, columns in self._merges:
            self._fill(
                rows[: max(height - rows.start, 0)], columns[: max(width - columns.start, 0)]
            )
        lines: list[Line] = []
        for row, cells in sorted(self._rows.items()):
            if row > (last := lines[-1].number if lines else 0):
                lines.append(Line(("",) * min(width, _PADDED_COLUMNS), last + 1))
            length = max(max(cells) + 1, min(width, _PADDED_COLUMNS))
            self.extent.add(cells=length)
            lines.append(Line(tuple(cells.get(c, "") for c in range(length)), row + 1))
        return Sheet(self.name, lines)

    def _fill(self, rows: range, columns: range) -> None:
        if text := self._rows.get(rows.start, {}).get(columns.start):
            self.extent.add(cells=len(rows) * len(columns))
            for row in rows:
                for column in columns:
                    self.put(row, column, text)
