"""Cells out of text that has only spaces between them."""

import re
from collections.abc import Sequence

from evaluations.importers.sources.aligned import aligned_tables
from evaluations.importers.sources.placed import Cells, Piece, Row
from evaluations.importers.sources.run_on import run_on_tables
from evaluations.importers.sources.symbols import in_unicode
from evaluations.importers.sources.wording import is_value

_PIECE = re.compile(r"\S+(?:\s\S+)*")


def split_spaced(lines: list[str]) -> list[Cells]:
    """One tuple for each line, empty if the line is blank or was folded into another."""
    filled = [index for index, line in enumerate(lines) if line.strip()]
    rows = [
        Row(_pieces(lines[index]), drop=index - before)
        for before, index in zip([-1, *filled], filled, strict=False)
    ]
    cells = dict(zip(filled, split_rows(rows), strict=True))
    return [cells.get(index, ()) for index in range(len(lines))]


def _pieces(line: str) -> list[Piece]:
    pieces = [
        Piece(" ".join(match[0].split()), *match.span())
        for match in _PIECE.finditer(in_unicode(line, "").lstrip("\f").expandtabs())
    ]
    if len(pieces) == 1:
        return pieces
    # Where columns are tight, two numbers are left a single space apart.
    return [part for piece in pieces for part in _numbers(piece)]


def _numbers(piece: Piece) -> list[Piece]:
    words = list(piece.words())
    is_grouped = re.fullmatch(r"\d{1,2} \d{3}(?:[.,]\d+)?", piece.text)
    if is_grouped or is_value(piece.text) or not all(is_value(word.text) for word in words):
        return [piece]
    return words if all(word.text[-1].isdigit() for word in words) else [piece]


def split_rows(rows: Sequence[Row]) -> list[Cells]:
    """By position where that settles a table, and otherwise by wording."""
    sure: dict[int, Cells] = {}
    unsure: dict[int, Cells] = {}
    for table in aligned_tables(rows):
        (sure if table.is_sure else unsure).update(table.cells)
    for table in run_on_tables(["" if i in sure else row.text for i, row in enumerate(rows)]):
        placed = [unsure[index] for index in table.cells if index in unsure]
        # Position knows which cell of a row is the blank one; wording only infers it.
        has_gaps = any("" in cells[1:] for cells in table.cells.values()) and any(
            len(rows[index].pieces) > 2 for index in table.cells
        )
        if table.is_sure and not (placed and has_gaps):
            sure |= table.cells
        elif not placed:
            unsure |= table.cells
    cells = unsure | sure
    return [cells.get(i, tuple(piece.text for piece in row.pieces)) for i, row in enumerate(rows)]
