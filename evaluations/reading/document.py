"""A file as its author sees it: lines of text cells in reading order, each with its place."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

Box = tuple[float, float, float, float]
"""Left, top, right and bottom, in points from the top left of a page that stands upright."""


@dataclass(frozen=True)
class Line:
    """A table's row, or a paragraph as a single cell. A blank line has no text in any cell.

    A merged cell's text is repeated in each cell that it covers. A spreadsheet's numbers have a
    decimal point, and a cell formatted as a percentage reads like `25%`.
    """

    cells: tuple[str, ...]
    number: int
    """The row or line as the user would count it, from 1."""
    page: int | None = None
    box: Box | None = None
    kind: Literal["text", "heading", "running"] = "text"
    """A heading is one by its style. A running line is a page's head or foot."""
    table: int = 0
    """The same for the rows of one table that the file draws. 0 where it draws none."""

    @cached_property
    def texts(self) -> list[str]:
        """Its cells that have text, with a merged cell's once."""
        return list(dict.fromkeys(filter(None, self.cells)))


@dataclass(frozen=True)
class Sheet:
    """A worksheet, or the whole of any other document."""

    name: str
    """Empty unless it is a worksheet."""
    lines: list[Line]
    file: str = ""
    """Empty unless several files are read together."""

    def passage(self, line: Line) -> "Passage":
        quote = " | ".join(line.cells if len(line.texts) > 1 else line.texts).strip("| ")
        return Passage(quote, line.page, line.number, self.name, self.file, line.box)


@dataclass(frozen=True)
class Omission:
    """Something in the file that is not among its lines."""

    kind: Literal["hidden", "struck", "unopened"]
    what: str
    """A sentence, such as "Column D is hidden, and was left out."."""
    place: str = ""
    texts: tuple[str, ...] = ()
    """What it holds, a row's or a column's cells in order, where that is known."""


@dataclass(frozen=True)
class Document:
    sheets: list[Sheet]
    omissions: tuple[Omission, ...] = ()


class Passage(NamedTuple):
    """Where something stands, with the words that stand there."""

    quote: str
    page: int | None = None
    line: int = 0
    sheet: str = ""
    file: str = ""
    box: Box | None = None

    @property
    def place(self) -> str:
        """
        >>> Passage("", line=7, sheet="BLE").place
        'sheet “BLE”, row 7'
        """
        parts = (
            self.file,
            f"sheet “{self.sheet}”" if self.sheet else f"page {self.page}" if self.page else "",
            f"row {self.line}" if self.line else "",
        )
        return ", ".join(filter(None, parts))

    @property
    def position(self) -> tuple[int, int]:
        """What orders the passages of one sheet."""
        return self.page or 0, self.line

    def through(self, later: "Passage", joint: str = "\n") -> "Passage":
        """From this one's start to the other's end, whose box counts if it is on the same page."""
        box, other = self.box, later.box
        if box and other and later.page == self.page:
            left, top = map(min, box[:2], other[:2])
            right, bottom = map(max, box[2:], other[2:])
            box = left, top, right, bottom
        return self._replace(quote=f"{self.quote}{joint}{later.quote}", box=box)
