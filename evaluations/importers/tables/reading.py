"""A device as it was read from a document, with all that the reader has to say of it."""

from dataclasses import dataclass, field
from typing import Any

from evaluations.reading.choices import Choices
from evaluations.reading.document import Passage
from evaluations.reading.meaning.roles import Meaning
from evaluations.reading.remarks import TEXT, Account, Remark

__all__ = ["TEXT", "Choices", "ColumnReading", "ModeReading", "Reading", "Remark", "TableReading"]


@dataclass(frozen=True)
class ColumnReading:
    key: str
    """The same for the same column under the same headers, in any file."""
    number: int
    header: str
    meaning: Meaning
    samples: list[str]
    note: str = ""
    """Why it is left out."""


@dataclass(frozen=True)
class TableReading:
    number: int
    title: str
    place: str
    row_count: int
    used: bool
    columns: list[ColumnReading]
    passage: Passage | None = None
    """Its first page's worth, a row on each line, with " | " between the cells."""
    is_likely: bool = True
    """False for one that is plainly about something else, such as the test equipment."""


@dataclass(frozen=True)
class ModeReading:
    """A mode with the radio that it was given to."""

    key: str
    """The same whatever radio the user gives it to."""
    radio: str
    mode: str
    channel_count: int


@dataclass
class Reading:
    data: dict[str, Any] = field(default_factory=dict)
    """A device file's content, with no conditions if no distance is given. Not to be used
    while there are problems."""
    is_whole_device: bool = False
    """A device file or our own export, which has no columns to correct."""
    tables: list[TableReading] = field(default_factory=list)
    problems: list[Remark] = field(default_factory=list)
    notes: list[Remark] = field(default_factory=list)
    """What was inferred, or taken from outside the table."""
    left_out: list[Remark] = field(default_factory=list)
    """Rows, tables and sections. A column that is left out has the role "ignore"."""
    ledger: list[Account] = field(default_factory=list)
    modes: list[ModeReading] = field(default_factory=list)
    passages: list[Passage] = field(default_factory=list)
    """The row that each channel came from, in the device's order."""
