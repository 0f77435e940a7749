"""What all spreadsheet formats share: scattered cells as lines, without the hidden ones."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from evaluations.reading.document import Line, Passage, Sheet
from evaluations.reading.formats.blocks import Block, Paragraph
from evaluations.reading.formats.lines import lay_out
from evaluations.reading.formats.number_formats import is_blanked, show_number
from evaluations.reading.formats.source import Source
from evaluations.reading.formats.spans import Look, Text

NOT_CALCULATED = "#NOT CALCULATED"
"""Stands for a formula that was saved without its result."""

_PADDED_COLUMNS = 100
_EMPTY = Text()
_MARGIN_CODE = re.compile(r'&(?:"[^"]*"|\d+|K[\dA-F+-]{6}|.)', re.DOTALL)


def plain_text(text: str, look: Look) -> Text:
    return Text(struck=text) if look.struck else Text(text)


@lru_cache(maxsize=4096)
def number_text(value: float, code: str, look: Look, from_1904: bool) -> Text:
    if is_blanked(value, code):
        return Text(hidden=show_number(value, ""))
    return plain_text(show_number(value, code, from_1904), look)


def margin_text(code: str) -> list[Block]:
    """A page's head or foot as Excel stores it, unless it only counts the pages.

    >>> [block.text.shown for block in margin_text('&L&"Arial"&10R&&D 7&RPage &P of &N')]
    ['R&D 7']
    """
    marks = {"&&": "&", "&L": "\n", "&C": "\n", "&R": "\n", "&P": "\0", "&N": "\0"}
    text = _MARGIN_CODE.sub(lambda match: marks.get(match[0], ""), code)
    parts = (part.strip() for part in text.split("\n") if "\0" not in part or len(part) > 20)
    return [Paragraph(Text(part.replace("\0", "")), "running") for part in parts if part]


class _Stretches:
    """Rows or columns, of which a file may hide a million at once."""

    def __init__(self, stretches: Iterable[range]) -> None:
        self._starts: list[int] = []
        self._stops: list[int] = []
        for stretch in sorted(stretches, key=lambda stretch: stretch.start):
            if self._stops and stretch.start <= self._stops[-1]:
                self._stops[-1] = max(self._stops[-1], stretch.stop)
            else:
                self._starts.append(stretch.start)
                self._stops.append(stretch.stop)

    def next_outside(self, index: int) -> int:
        at = bisect_right(self._starts, index)
        return max(index, self._stops[at - 1]) if at else index

    def __contains__(self, index: int) -> bool:
        return self.next_outside(index) != index


@dataclass
class Worksheet:
    """Rows and columns count from 0. Only cells with text take up room."""

    name: str
    source: Source
    is_hidden: bool = False
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merges: list[tuple[range, range]] = field(default_factory=list)
    beside: list[Block] = field(default_factory=list)
    """Text boxes, objects and notes, which follow the cells."""
    _rows: dict[int, dict[int, Text]] = field(default_factory=dict)

    def put(self, row: int, column: int, text: Text) -> None:
        if text.shown != text.shown.strip():
            text = text._replace(shown=text.shown.strip())
        if characters := len(text.shown) + len(text.hidden) + len(text.struck):
            self.source.extent.add(rows=row not in self._rows, characters=characters)
            self._rows.setdefault(row, {})[column] = text

    def to_sheets(self) -> list[Sheet]:
        """None if it is hidden."""
        height = max(self._rows, default=-1) + 1
        width = max(map(max, self._rows.values()), default=-1) + 1
        for rows, columns in self.merges:
            self._fill(
                rows[: max(height - rows.start, 0)], columns[: max(width - columns.start, 0)]
            )
        width = min(width, _PADDED_COLUMNS)
        if self.is_hidden:
            texts = ["\t".join(c.whole for c in self._cells(row, 0)) for row in sorted(self._rows)]
            beside = lay_out(self.beside, self.source.inner())
            texts += ["\t".join(line.cells) for line in beside if any(line.cells)]
            self.source.omissions.add_hidden(f"Sheet “{self.name}”", texts, self._place())
            return []
        lines = self._lines(width)
        if beside := lay_out(self.beside, self.source, self.name, height + bool(height)):
            lines += [Line(("",) * width, height + 1)] * bool(height) + beside
        return [Sheet(self.name, lines)]

    def _place(self, number: int = 0) -> str:
        return Passage("", line=number, sheet=self.name).place

    def _cells(self, row: int, width: int) -> list[Text]:
        cells = self._rows[row]
        self.source.extent.add(cells=(length := max(max(cells) + 1, width)))
        return [cells.get(column, _EMPTY) for column in range(length)]

    def _lines(self, width: int) -> list[Line]:
        hidden_rows, hidden_columns = _Stretches(self.hidden_rows), _Stretches(self.hidden_columns)
        omissions = self.source.omissions
        table = next(self.source.table_numbers) if self.source.depth and self._rows else 0
        columns: dict[int, list[str]] = defaultdict(list)
        lines: list[Line] = []
        following = 0
        for row in sorted(self._rows):
            cells = self._cells(row, width)
            if (blank := hidden_rows.next_outside(following)) < row:
                lines.append(Line(("",) * width, blank + 1, table=table))
            following = row + 1
            if row in hidden_rows:
                texts = [cell.whole for cell in cells]
                omissions.add_hidden(f"Row {row + 1}", texts, self._place(row + 1))
                continue
            if self.hidden_columns:
                self._blank_columns(cells, hidden_columns, columns)
            shown = tuple(cell.shown for cell in cells)
            if is_cut := any(cell.hidden or cell.struck for cell in cells):
                omissions.add_text(cells, self._place(row + 1))
            # A row that is struck out whole must not pass for a gap between two tables.
            if any(shown) or not is_cut:
                lines.append(Line(shown, row + 1, table=table))
        for column, texts in sorted(columns.items()):
            omissions.add_hidden(f"Column {_letters(column)}", texts, self._place())
        return lines

    @staticmethod
    def _blank_columns(cells: list[Text], hidden: _Stretches, texts: dict[int, list[str]]) -> None:
        unseen = {at: cell for at, cell in enumerate(cells) if any(cell) and at in hidden}
        for column in unseen:
            cells[column] = _EMPTY
        # A title that is merged across a hidden column is not that column's header.
        if set(unseen.values()) != set(filter(any, cells)) or len(set(unseen.values())) > 1:
            for column, cell in unseen.items():
                texts[column].append(cell.whole)

    def _fill(self, rows: range, columns: range) -> None:
        """A merged cell shows its first cell's text, whatever the others still hold."""
        shown = self._rows.get(rows.start, {}).get(columns.start, _EMPTY).shown
        self.source.extent.add(cells=len(rows) * len(columns))
        for row in rows if columns else ():
            for column in columns[row == rows.start :]:
                own = self._rows.get(row, {}).get(column, _EMPTY)
                leftover = _EMPTY if own.whole == shown else own.concealed()
                self.put(row, column, Text(shown, leftover.hidden))


def _letters(column: int) -> str:
    """
    >>> _letters(3), _letters(27)
    ('D', 'AB')
    """
    return (_letters(column // 26 - 1) if column > 25 else "") + chr(ord("A") + column % 26)
