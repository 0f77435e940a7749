"""Whether a line that could pass for a note or a caption is one of its table's rows.

A row that is dropped can hide the highest power. One that is kept wrongly is only asked about.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from evaluations.quantities.grammar import is_value
from evaluations.reading.document import Line
from evaluations.reading.meaning.headers import describe
from evaluations.reading.meaning.roles import ROLES
from evaluations.reading.meaning.tables.found import Found

_FREQUENCY = re.compile(r"(?<![\d.,])(?:\d{3,5}(?:[.,]\d+)?|\d[.,]\d{3,}|\d\d[.,]\d\d)(?![\d.,])")
_PROSE = re.compile(r"(?i)=|^\W*(note|remark|comment)s? ?\d?[:.]")
_FREQUENCY_ROLES = ("frequency", "channel")
_NEARBY = 1.15
_LONGEST_LABEL_WORDS = 4


def _under(table: Found, cells: Sequence[str]) -> list[tuple[str, str]]:
    """The roles and texts of the cells whose headers are recognised."""
    pairs = zip(map(describe, table.headers), cells, strict=False)
    return [(header.role, cell) for header, cell in pairs if header.role]


def is_channel(table: Found, line: Line) -> bool:
    """A frequency and a power in their columns, whatever a label such as *11b looks like."""
    values = [(role, cell) for role, cell in _under(table, line.cells) if is_value(cell)]
    return any(ROLES[role].quantity for role, _ in values) and any(
        role == "frequency" and _FREQUENCY.search(cell) for role, cell in values
    )


def is_like_the_last(table: Found, line: Line) -> bool:
    """A frequency near the last row's, though its cells have shifted or were never parted."""
    cells = line.texts
    if not table.rows or _PROSE.search(cells[0]):
        return False
    before = [
        cell for role, cell in _under(table, table.rows[-1].cells) if role in _FREQUENCY_ROLES
    ]
    if len(cells) > 1:
        candidates = [cell for cell in cells[1:] if len(cell) < 25]
    else:
        words = cells[0].split()[: _LONGEST_LABEL_WORDS + 2]
        candidates = [a for a, b in pairwise(words) if is_value(a) and is_value(b)]
    return any(
        1 / _NEARBY < new / old < _NEARBY
        for old in _numbers(before)
        for new in _numbers(candidates)
    )


def _numbers(cells: list[str]) -> list[float]:
    found = (text for cell in cells for text in _FREQUENCY.findall(cell))
    return [number for text in found if (number := float(text.replace(",", ".")))]
