"""What any source is first turned into: lines of text cells, in reading order."""

from dataclasses import dataclass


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


@dataclass(frozen=True)
class Sheet:
    """A worksheet, or the whole of any other document."""

    name: str
    """Empty unless it is a worksheet."""
    lines: list[Line]
