"""One row being read: hands out its cells, and records what is wrong with them."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

from evaluations.quantities.levels import NoUnit
from evaluations.reading.document import Passage
from evaluations.reading.meaning.tables.columns import Column
from evaluations.reading.meaning.tables.found import is_nothing
from evaluations.reading.remarks import Remark

T = TypeVar("T")

_FOOTNOTE = re.compile(r"(?i)\(note ?\d?\)$")
_BRACKETED_UNIT = re.compile(r"(?i)(?<=\d) ?\((db[mid]?|mw|[kmg]hz|[cm]m|%)\)$")


@dataclass
class Log:
    """What a table's reading has to say. A matter that concerns a column is said once."""

    problems: list[Remark] = field(default_factory=list)
    notes: dict[str, Remark] = field(default_factory=dict)
    corrections: dict[str, str] = field(default_factory=dict)
    asked: set[tuple[str, str]] = field(default_factory=set)


@dataclass
class Cursor:
    cells: dict[int, str]
    place: str
    log: Log
    decimal: str
    """"point" or "comma" when the user said so, "seen" when the table has decimal commas."""
    in_report: bool
    passage: Passage

    def text(self, column: Column) -> str:
        cell = self.cells.get(column.index, "")
        return "" if is_nothing(cell) else cell

    def parse(self, column: Column, parse: Callable[[str], T]) -> T | None:
        text = self.text(column)
        if not text:
            return None
        try:
            text = _BRACKETED_UNIT.sub(r" \1", _FOOTNOTE.sub("", text).rstrip("*†‡ "))
            return parse(self._with_points(text, column))
        except NoUnit as error:
            self.ask(column, str(error), "unit")
        except ValueError as error:
            self.refuse(column, str(error), "decimal" if "is ambiguous" in str(error) else "")
        return None

    def _with_points(self, text: str, column: Column) -> str:
        if self.decimal == "point":
            return re.sub(r"(?<=\d),(?=\d{3}(?!\d))", "", text)
        if self.decimal and column.unit in ("mW", "W", "kHz"):
            grouped = re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text)
            if grouped and self.decimal == "seen":
                raise ValueError(f"“{text}” is ambiguous among numbers with decimal commas")
            text = text.replace(".", "") if grouped else text
        if self.decimal and "." not in text:
            return re.sub(r"(?<=\d),(?=\d)", ".", text)
        return text

    def refuse(self, column: Column, message: str, asks: str = "") -> None:
        value = self.cells.get(column.index, "")[:80]
        self.log.problems.append(
            Remark(message[:400], self.place, column.name, value, asks, (), self.passage)
        )

    def ask(self, column: Column, message: str, about: str) -> None:
        """A doubt that a word on the column would settle, for this row and the rest."""
        if (column.key, about) not in self.log.asked:
            self.log.asked.add((column.key, about))
            self.refuse(column, message, column.key)

    def note(self, column: Column, message: str) -> None:
        self.log.notes.setdefault(f"{column.key}{message}", Remark(message, "", column.name))
