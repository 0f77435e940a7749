"""What a user may tell the reader, and all that it has to say in return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from evaluations.importers.tables.roles import Meaning
from evaluations.rules.problems import Problem

TEXT = "Not in a table."
"""Why a line that is in no table is left out."""


@dataclass(frozen=True)
class Choices:
    """Every question that a reading raises is answered by one of these."""

    tables: frozenset[int] | None = None
    """The numbers of the tables to use. None takes all that hold a power."""
    columns: Mapping[str, Meaning] = field(default_factory=dict)
    """By `ColumnReading.key`, or by a column's header or number."""
    decimal: Literal["", "point", "comma"] = ""
    """The decimal mark, which settles `1,234`."""


@dataclass(frozen=True)
class Remark:
    message: str
    place: str = ""
    """Such as "sheet “BLE”, row 7"."""
    column: str = ""
    value: str = ""
    asks: str = ""
    """What would settle it: a column's key, "tables" or "decimal". Empty if only an edit would."""

    def to_problem(self) -> Problem:
        column = f"column “{self.column}”" if self.column else ""
        return Problem(self.message, ", ".join(filter(None, [self.place, column])))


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
    """Rows and tables. A column that is left out has the role "ignore"."""
