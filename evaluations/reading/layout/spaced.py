"""Cells out of text that has only spaces between them."""

import re
from collections.abc import Sequence
from itertools import groupby

from evaluations.reading.layout.aligned import aligned_tables
from evaluations.reading.layout.placed import Cells, Piece, Row
from evaluations.reading.layout.run_on import run_on_tables
from evaluations.reading.layout.wording import is_value

_PIECE = re.compile(r"\S+(?:\s\S+)*")


def split_spaced(lines: list[str], *, tables_only: bool = False) -> list[Cells]:
    """One tuple for each line, empty if the line is blank or was folded into another.

    With `tables_only`, wide gaps part lines only where several stand together and hold a value.
    """
    filled = [index for index, line in enumerate(lines) if line.strip()]
    rows = [
        Row(_pieces(lines[index]), drop=index - before)
        for before, index in zip([-1, *filled], filled, strict=False)
    ]
    cells = dict(zip(filled, split_rows(rows), strict=True))
    if tables_only:
        for _, group in groupby(filled, key=lambda index: len(cells[index]) == 1):
            run = list(group)
            if len(run) < 2 or not any(is_value(cell) for index in run for cell in cells[index]):
                cells |= {index: (lines[index].strip(),) for index in run}
    return [cells.get(index, ()) for index in range(len(lines))]


def _pieces(line: str) -> list[Piece]:
    pieces = [
        Piece(" ".join(match[0].split()), *match.span())
        for match in _PIECE.finditer(line.lstrip("\f").expandtabs())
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
    tables = list(aligned_tables(rows))
    sure = {i: row for table in tables if table.is_sure for i, row in table.cells.items()}
    unsure = {i: table for table in tables if not table.is_sure for i in table.cells}
    cells = {index: table.cells[index] for index, table in unsure.items()} | sure
    for table in run_on_tables(["" if i in sure else row.text for i, row in enumerate(rows)]):
        rivals = {id(unsure[i]): unsure[i] for i in table.cells if i in unsure}.values()
        # Position knows which cell of a row is the blank one; wording only infers it.
        has_gaps = any("" in row[1:] for row in table.cells.values()) and any(
            len(rows[index].pieces) > 2 for index in table.cells
        )
        if rivals and (has_gaps or not table.is_sure):
            continue
        # A rival goes whole, or a line that it had folded into another would be lost.
        for index in [index for rival in rivals for index in rival.cells]:
            del cells[index], unsure[index]
        cells |= table.cells
    return [cells.get(i, tuple(piece.text for piece in row.pieces)) for i, row in enumerate(rows)]
