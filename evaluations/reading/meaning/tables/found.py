"""A table as it was found in a sheet, before its columns have meanings."""

import re
from dataclasses import dataclass, field

from evaluations.quantities.notation import normalise
from evaluations.reading.document import Passage
from evaluations.reading.meaning.sections import Section

_NOTHING = re.compile(r"|n/?a|n\.a\.|none|nil|null|[/\\]|\.{3}|not (?:given|stated)|by channel\b.*")


@dataclass
class Row:
    cells: list[str]
    passage: Passage
    """Its line, or the first of a table that has its labels down the side."""
    where: str = ""
    """Its place in that line, if several rows share it."""
    radio: str = ""
    mode: str = ""
    caption: str = ""
    """The captions above it, from which those two come."""

    @property
    def place(self) -> str:
        return self.passage.place + self.where

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass
class Found:
    headers: list[str]
    lines: list[int]
    """The positions in its sheet of the lines that it takes."""
    rows: list[Row] = field(default_factory=list)
    title: str = ""
    section: Section = field(default_factory=Section)
    is_list: bool = False
    """Labels down the side, with one column of values."""


def is_nothing(cell: str) -> bool:
    """Blank, or a dash or the like that stands for no value."""
    return not cell or (
        not cell[-1].isdigit() and bool(_NOTHING.fullmatch(normalise(cell).strip("-")))
    )
