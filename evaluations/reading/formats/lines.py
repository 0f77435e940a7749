"""Paragraphs, tables and embedded files laid out as lines."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from evaluations.reading.document import Document, Line, Omission, Passage
from evaluations.reading.formats.blocks import Block, Cell, Kind, Paragraph, Row, Table, concealed
from evaluations.reading.formats.source import Source
from evaluations.reading.formats.spans import PICTURE, Text, joined
from evaluations.reading.formats.symbols import UNREADABLE
from evaluations.reading.layout.spaced import split_spaced

# A picture that touches a number may be its sign or its tolerance. Any other is passed over.
_PICTURES = re.compile(f"{PICTURE}(?: ?{PICTURE})*")
_IN_SENTENCE = re.compile(rf"(?<=\d){PICTURE}|(?<=\d[., ]){PICTURE}(?= ?\d)")
_IN_CELL = re.compile(
    rf"(?:(?<=[\d±])|(?<=[\d±][.,\s])){PICTURE}|{PICTURE}(?=[^\S\n]?[-−.,±]?\d)"
    r"|(?<=\d)[\ue000-\uf8ff](?=\d)"
)
_NUMBER_FIRST = re.compile(r"[-+−]?\d")
_UNNAMED_SHEET = re.compile(r"(?:sheet|tabelle|feuil|hoja|foglio|工作表) ?\d*", re.IGNORECASE)


def lay_out(blocks: list[Block], source: Source, sheet: str = "", after: int = 0) -> list[Line]:
    """`after` is the number of the line before them."""
    layout = _Layout(source, sheet, after)
    layout.add_blocks(blocks)
    return layout.lines


def _without_pictures(text: str, telling: re.Pattern[str] | None) -> str:
    if text.isascii():
        return text
    text = _PICTURES.sub(PICTURE, text)
    return (telling.sub(UNREADABLE, text) if telling else text).replace(PICTURE, "")


def _is_strip(table: Table) -> bool:
    return len(table.rows) == 1 or all(len(row.cells) < 2 for row in table.rows)


def _holds_table(cell: Cell) -> bool:
    """A table of one cell is only a frame around its text."""
    for block in cell.blocks:
        if isinstance(block, Document):
            return True
        if isinstance(block, Table):
            cells = [cell for row in block.rows for cell in row.cells]
            if len(cells) > 1 or any(map(_holds_table, cells)):
                return True
    return False


def _text(blocks: list[Block], following: list[Block]) -> Text:
    """A cell's, with a single row or column of cells in it. The rest is added to `following`."""
    texts = []
    for block in blocks:
        if isinstance(block, Paragraph):
            texts.append(block.text)
        elif isinstance(block, Table) and _is_strip(block):
            for row in block.rows:
                text = joined([_text(cell.blocks, following) for cell in row.cells], " ")
                texts.append(text.concealed() if row.hidden else text)
        else:
            following.append(block)
            # Its numbers may be the cell's value, so the cell must not pass for an empty one.
            texts.append(Text(PICTURE * any(re.search(r"\d", text) for text in _words([block]))))
    return joined(texts)


def _words(blocks: list[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block.text.shown.replace(PICTURE, "").strip()
        elif isinstance(block, Table):
            yield from _words([b for row in block.rows for cell in row.cells for b in cell.blocks])
        elif isinstance(block, Document):
            yield from (cell for s in block.sheets for line in s.lines for cell in line.cells)


def _plain_cells(row: Row) -> list[Cell]:
    return [c for c in row.cells if not _holds_table(c) and (c.continues or any(_words(c.blocks)))]


def _framing_rows(table: Table) -> set[int]:
    """Those that only frame other tables, with at most a label, and so unfold where they stand."""
    holding = [index for index, row in enumerate(table.rows) if any(map(_holds_table, row.cells))]
    if not holding:
        return set()
    plain = [len(_plain_cells(row)) for row in table.rows] + [0]
    is_frame = max(plain) < 2 and not any(
        len(row.cells) > 1 and _NUMBER_FIRST.match(text)
        for row in table.rows
        for cell in _plain_cells(row)
        for text in _words(cell.blocks)
    )
    return {index for index in holding if is_frame or (not plain[index] and plain[index + 1] < 2)}


@dataclass
class _Layout:
    source: Source
    sheet: str
    count: int
    lines: list[Line] = field(default_factory=list)

    def add_blocks(self, blocks: list[Block], kind: Kind = "text") -> None:
        for are_paragraphs, group in groupby(blocks, lambda block: isinstance(block, Paragraph)):
            stretch = list(group)
            if are_paragraphs:
                self._add_text([block for block in stretch if isinstance(block, Paragraph)], kind)
            for block in stretch:
                if isinstance(block, Table):
                    self._add_table(block, block.kind if kind == "text" else kind)
                elif isinstance(block, Document):
                    self._add_document(block, kind)
                elif isinstance(block, Omission):
                    place = self._place(0 if self.sheet else self.count or 1)
                    self.source.omissions.add(replace(block, place=place))

    def _place(self, number: int) -> str:
        return Passage("", line=number, sheet=self.sheet).place

    def _add_text(self, paragraphs: list[Paragraph], outer: Kind) -> None:
        """Paragraphs may hold a table too, typed with tabs or with spaces."""
        lines: list[tuple[str, int, Kind]] = []
        for text, kind in paragraphs:
            kind = kind if outer == "text" else outer
            self.source.extent.add(rows=text.shown.count("\n") + 1, characters=len(text.whole))
            self.source.omissions.add_text([text], self._place(self.count + 1))
            shown = _without_pictures(text.shown, None if kind == "running" else _IN_SENTENCE)
            for line in shown.split("\n"):
                self.count += 1
                # What is left out, or folded into another line, is no gap between two tables.
                if line.strip() or not (text.hidden or text.struck):
                    lines.append((line, self.count, kind))
        untabbed = ["" if "\t" in line else line for line, _, _ in lines]
        parted = split_spaced(untabbed, tables_only=True)
        for (line, number, kind), cells in zip(lines, parted, strict=True):
            if "\t" in line or not line.strip():
                cells = tuple(map(str.strip, line.split("\t")))
            if cells:
                self.lines.append(Line(cells, number, kind=kind if any(cells) else "text"))

    def _add_gap(self) -> None:
        """So that a table does not run on from the one before it."""
        if self.lines and self.lines[-1].table:
            self.count += 1
            self.lines.append(Line(("",), self.count))

    def _add_document(self, document: Document, kind: Kind) -> None:
        for omission in document.omissions:
            inside = f" (embedded: {omission.place})" if omission.place else ""
            self.source.omissions.add(replace(omission, place=self._place(self.count + 1) + inside))
        sheets = [sheet for sheet in document.sheets if sheet.lines]
        tables: dict[int, int] = defaultdict(self.source.table_numbers.__next__, {0: 0})
        for sheet in sheets:
            self._add_gap()
            if len(sheets) > 1 and sheet.name and not _UNNAMED_SHEET.fullmatch(sheet.name):
                self._add_text([Paragraph(Text(sheet.name))], kind)
            for line in sheet.lines:
                self.count += 1
                own = line.kind if kind == "text" else kind
                self.lines.append(
                    replace(line, number=self.count, kind=own, table=tables[line.table])
                )
        self._add_gap()

    def _add_table(self, table: Table, kind: Kind) -> None:
        framing, number = _framing_rows(table), 0
        above: list[tuple[Text, int]] = []
        following: list[Block] = []
        columns: dict[int, list[str]] = defaultdict(list)
        place = self._place(self.count + 1)
        for index, row in enumerate(table.rows):
            if index in framing:
                above = []
                for cell in row.cells:
                    self.add_blocks(concealed(cell.blocks) if row.hidden else cell.blocks, kind)
                continue
            nested: list[Block] = []
            above = self._spread(row, above, nested)
            cells = [text for text, _ in above]
            for column in table.hidden_columns.intersection(range(len(cells) * (not row.hidden))):
                columns[column].append(cells[column].whole.replace(PICTURE, ""))
                cells[column] = Text()
            number = number or next(self.source.table_numbers)
            self._add_row(cells, row.hidden, number, kind)
            nested = concealed(nested) if row.hidden else nested
            self.add_blocks([block for block in nested if isinstance(block, Omission)])
            if tables := [block for block in nested if not isinstance(block, Omission)]:
                # A row's only text is the label of the table beside it.
                labels = {text.shown.replace(PICTURE, "").strip() for text in cells} - {""}
                label = [Paragraph(Text(*labels))] if len(labels) == 1 and not row.hidden else []
                following += [Paragraph(), *label, *tables]
        for column, texts in sorted(columns.items()):
            self.source.omissions.add_hidden(f"Column {column + 1}", [*filter(None, texts)], place)
        self.add_blocks(following, kind)

    def _add_row(self, cells: list[Text], is_hidden: bool, table: int, kind: Kind) -> None:
        self.source.extent.add(rows=1, characters=sum(len(text) for c in cells for text in c))
        self.count += 1
        place = self._place(self.count)
        if is_hidden:
            texts = [cell.concealed().hidden for cell in cells]
            self.source.omissions.add_hidden(f"Row {self.count}", texts, place)
            return
        self.source.omissions.add_text(cells, place)
        telling = None if kind == "running" else _IN_CELL
        texts = [_without_pictures(cell.shown, telling).strip() for cell in cells]
        if telling and any(map(_NUMBER_FIRST.match, texts)):
            # Among numbers, a picture alone in its cell may be another.
            pairs = zip(texts, cells, strict=True)
            texts = [text or UNREADABLE * (PICTURE in cell.shown) for text, cell in pairs]
        if any(texts) or not any(cell.hidden or cell.struck for cell in cells):
            self.lines.append(Line(tuple(texts), self.count, kind=kind, table=table))

    def _spread(
        self, row: Row, above: list[tuple[Text, int]], nested: list[Block]
    ) -> list[tuple[Text, int]]:
        """Each column's text, and how many more rows it covers."""
        covered = sum(left > 0 for _, left in above)
        self.source.extent.add(cells=sum(cell.columns for cell in row.cells) + covered)
        spread: list[tuple[Text, int]] = []
        for cell in row.cells:
            while len(spread) < len(above) and above[len(spread)][1]:
                text, left = above[len(spread)]
                spread.append((Text(text.shown), left - 1))
            if cell.continues and len(spread) < len(above):
                shown = above[len(spread)][0].shown
                leftover = _text(concealed(cell.blocks), nested).hidden
                text = Text(shown, "" if leftover == shown else leftover)
            else:
                text = _text(cell.blocks, nested)
            spread.append((text, cell.rows - 1))
            rest_of_it = Text("" if cell.overflows else text.shown)
            spread += [(rest_of_it, cell.rows - 1)] * (cell.columns - 1)
        rest = above[len(spread) :]
        while rest and not rest[-1][1]:
            rest.pop()
        self.source.extent.add(cells=len(rest))
        return spread + [(Text(t.shown), left - 1) if left else (Text(), 0) for t, left in rest]
