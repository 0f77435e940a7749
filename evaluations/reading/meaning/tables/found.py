"""A table as it was found in a sheet, before its columns have meanings."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from evaluations.quantities.notation import normalise
from evaluations.reading.document import Line, Sheet

_VALUE = re.compile(
    r"[-+±<>≤≥(= ]*[.,]?\d(?:[-+±\d.,~/()=@%*:' ]|e(?=[-+\d])|to|at|db[mid]?|uv|[kmg]?hz|mw|w|c?m)*"
)
_NOTHING = frozenset(["", "n/a", "na", "n.a.", "none", "nil", "null", "/", "\\", "..."])


@dataclass
class Row:
    cells: list[str]
    place: str
    line: Line
    """Its own, or the first of a table that has its labels down the side."""
    radio: str = ""
    mode: str = ""
    """Both from the captions above it."""

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass
class Found:
    headers: list[str]
    sheet: str
    place: str
    position: int
    """Its first line, to put tables in reading order."""
    title: str = ""
    rows: list[Row] = field(default_factory=list)
    is_list: bool = False
    """Labels down the side, with one column of values."""


def place_of(sheet: Sheet, line: Line) -> str:
    where = f"sheet “{sheet.name}”, " if sheet.name else f"page {line.page}, " if line.page else ""
    return f"{where}row {line.number}"


def texts(line: Line) -> list[str]:
    """A line's cells that have text, with a merged cell's once."""
    return list(dict.fromkeys(filter(None, line.cells)))


@lru_cache(maxsize=4096)
def is_value(cell: str) -> bool:
    """Numbers with their signs and units, as against a label such as 802.11b."""
    return len(cell) < 80 and bool(_VALUE.fullmatch(normalise(cell)))


def is_nothing(cell: str) -> bool:
    """Blank, or a dash or the like that stands for no value."""
    return not cell or (not cell[-1].isdigit() and normalise(cell).strip("-") in _NOTHING)
