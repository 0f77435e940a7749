"""Paragraphs and tables, as a web page or a Word file has them, laid out as lines."""

from dataclasses import dataclass, field

from evaluations.reading.document import Line, Sheet
from evaluations.reading.formats.extent import Extent
from evaluations.reading.layout.spaced import split_spaced


@dataclass
class Cell:
    blocks: list["Block"] = field(default_factory=list)
    columns: int = 1
    rows: int = 1
    continues: bool = False
    """Merged with the cell above, which is how Word says it."""
    overflows: bool = False
    """The columns after its first are empty, not merged."""


Table = list[list[Cell]]
Block = str | Table


def lay_out(blocks: list[Block]) -> Sheet:
    layout = _Layout()
    layout.add_blocks(blocks)
    return Sheet("", layout.lines)


def _text(cell: Cell) -> str:
    """A table of one cell is only a frame around its text."""
    parts = (block if isinstance(block, str) else _text(block[0][0]) for block in cell.blocks)
    return "\n".join(filter(None, map(str.strip, parts)))


def _holds_table(cell: Cell) -> bool:
    return any(
        len(block) != 1 or len(block[0]) != 1 or _holds_table(block[0][0])
        for block in cell.blocks
        if not isinstance(block, str)
    )


@dataclass
class _Layout:
    lines: list[Line] = field(default_factory=list)
    extent: Extent = field(default_factory=Extent)
    count: int = 0

    def add_blocks(self, blocks: list[Block]) -> None:
        lines: list[str] = []
        for block in blocks:
            if isinstance(block, str):
                lines += block.split("\n")
            else:
                self._add_text(lines)
                self._add_table(block)
                lines = []
        self._add_text(lines)

    def _add_text(self, lines: list[str]) -> None:
        """Paragraphs may hold a table too, typed with tabs or with spaces."""
        self.extent.add(rows=len(lines), characters=sum(map(len, lines)))
        parted = split_spaced(["" if "\t" in line else line for line in lines], tables_only=True)
        for line, cells in zip(lines, parted, strict=True):
            self.count += 1
            if "\t" in line or not line.strip():
                cells = tuple(map(str.strip, line.split("\t")))
            # A line that was folded into another must not pass for a gap between two tables.
            if cells:
                self.lines.append(Line(cells, self.count))

    def _add(self, cells: tuple[str, ...]) -> None:
        self.extent.add(rows=1, characters=sum(map(len, cells)))
        self.count += 1
        self.lines.append(Line(cells, self.count))

    def _add_table(self, table: Table) -> None:
        above: list[tuple[str, int]] = []
        for row in table:
            if any(map(_holds_table, row)):
                above = []
                for cell in row:
                    self.add_blocks(cell.blocks)
            else:
                above = self._spread(row, above)
                self._add(tuple(text for text, _ in above))

    def _spread(self, row: list[Cell], above: list[tuple[str, int]]) -> list[tuple[str, int]]:
        """Each column's text, and how many more rows it covers."""
        self.extent.add(cells=sum(c.columns for c in row) + sum(left > 0 for _, left in above))
        spread: list[tuple[str, int]] = []
        for cell in row:
            while len(spread) < len(above) and above[len(spread)][1]:
                text, left = above[len(spread)]
                spread.append((text, left - 1))
            text = _text(cell)
            if cell.continues and not text and len(spread) < len(above):
                text = above[len(spread)][0]
            spread.append((text, cell.rows - 1))
            spread += [("" if cell.overflows else text, cell.rows - 1)] * (cell.columns - 1)
        rest = above[len(spread) :]
        while rest and not rest[-1][1]:
            rest.pop()
        self.extent.add(cells=len(rest))
        return spread + [(text, left - 1) if left else ("", 0) for text, left in rest]
