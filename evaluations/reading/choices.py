"""What a user may tell the reader."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from evaluations.reading.meaning.roles import Meaning

Answer = Literal["use", "leave"]


@dataclass(frozen=True)
class Choices:
    """Every question that a reading raises is answered by one of these."""

    tables: frozenset[int] | None = None
    """The numbers of the tables to use. None takes all that hold a power."""
    columns: Mapping[str, Meaning] = field(default_factory=dict)
    """By `ColumnReading.key`, or by a column's header or number."""
    decimal: Literal["", "point", "comma"] = ""
    """The decimal mark, which settles `1,234`."""
    answers: Mapping[str, Answer] = field(default_factory=dict)
    """By `Remark.asks`, for a figure that was not explained or a part that was not opened."""
    radios: Mapping[str, str] = field(default_factory=dict)
    """The radio that a mode belongs to, by `ModeReading.key`. One name joins, and two split."""
