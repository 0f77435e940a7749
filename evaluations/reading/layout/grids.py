"""Tables whose cells are boxed in, as word processors draw them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from evaluations.reading.document import Box
from evaluations.reading.layout.lines import TextLine, Word, text_lines
from evaluations.reading.layout.placed import Cells
from evaluations.reading.layout.rules import meshes
from evaluations.reading.layout.wording import is_rest_of_number, is_value, unwrap

_CELL_MARGINS_PT = 12
_SLIVER_PT = 7
_TALLEST_NOTE_PT = 200


@dataclass(frozen=True, eq=False)
class Grid:
    box: Box
    edges: list[float]
    """Of its columns, from left to right."""


@dataclass(frozen=True)
class GridRow:
    cells: Cells
    box: Box
    grid: Grid
    spans: tuple[Box | None, ...]
    """The box of the cell, merged or not, that covers each column."""

    @property
    def text(self) -> str:
        return " ".join(dict.fromkeys(filter(None, self.cells)))


class _Cell(NamedTuple):
    box: Box
    words: list[Word]
    lines: list[TextLine]


_Band = list[_Cell]
"""The cells between two rules that run right across a table."""


def take_grids(
    level: list[Box], upright: list[Box], words: list[Word], sideways: list[tuple[str, Box]]
) -> tuple[list[GridRow], list[Word]]:
    """The rows of the page's boxed tables, and the words outside them."""
    tables: list[list[_Cell]] = []
    # A table takes its words before any frame around it does.
    found = meshes(level, upright, [word.centre for word in words]) if upright else ()
    for boxes in sorted(found, key=lambda boxes: _area(around(boxes))):
        cells, words = _filled(boxes, words)
        inner = [around(cell.box for cell in table) for table in tables]
        run: list[_Band] = []
        for band in [*_bands(cells), []]:
            if band and not _is_frame(band, inner):
                run.append(band)
                continue
            words += [word for cell in band for word in cell.words]
            tables += _parted(run)
            run = []
    rows: list[GridRow] = []
    outside = [word.centre[1] for word in words if word.text[0].isalnum()]
    for table in tables:
        own = list(_table_rows(table, sideways))
        if _holds_cells(table, own, outside):
            rows += [row for row in own if any(row.cells)]
        else:
            words += [word for cell in table for word in cell.words]
    return rows, words


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def is_inside(inner: Box, box: Box) -> bool:
    """By its middle."""
    x, y = (inner[0] + inner[2]) / 2, (inner[1] + inner[3]) / 2
    return box[0] <= x <= box[2] and box[1] <= y <= box[3]


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def _marks(boxes: list[Box], axis: int) -> list[float]:
    return sorted({box[side] for box in boxes for side in (axis, axis + 2)})


def _filled(boxes: list[Box], words: list[Word]) -> tuple[list[_Cell], list[Word]]:
    xs, ys = _marks(boxes, 0), _marks(boxes, 1)
    held: dict[Box, list[Word]] = {box: [] for box in boxes}
    held_at = {
        (row + 1, column + 1): held[box]
        for box in boxes
        for row in range(bisect_left(ys, box[1]), bisect_left(ys, box[3]))
        for column in range(bisect_left(xs, box[0]), bisect_left(xs, box[2]))
    }
    outside: list[Word] = []
    for word in words:
        x, y = (word.left + word.right) / 2, word.baseline - word.size * 0.3
        held_at.get((bisect_right(ys, y), bisect_right(xs, x)), outside).append(word)
    return [_Cell(box, its, text_lines(its) if its else []) for box, its in held.items()], outside


def _bands(cells: list[_Cell]) -> list[_Band]:
    bands: list[_Band] = []
    bottom = 0.0
    for cell in sorted(cells, key=lambda cell: cell.box[1]):
        if not bands or cell.box[1] >= bottom:
            bands.append([])
            bottom = cell.box[3]
        bands[-1].append(cell)
        bottom = max(bottom, cell.box[3])
    return bands


def _is_frame(band: _Band, tables: list[Box]) -> bool:
    """One box around a page's text or a whole table."""
    left, top, right, bottom = band[0].box
    return len(band) == 1 and (
        bottom - top > _TALLEST_NOTE_PT
        or any(map(_has_columns, band[0].lines))
        or any(left < box[2] and box[0] < right and top < box[1] < bottom for box in tables)
    )


def _has_columns(line: TextLine) -> bool:
    return len(line.pieces) > 1 and (
        sum(piece.text[-1].isdigit() and is_value(piece.text) for piece in line.pieces) > 1
    )


def _parted(bands: list[_Band]) -> list[list[_Cell]]:
    """Where tables touch, the second starts with words in columns that cut across the first's."""
    tables: list[list[_Band]] = [[]]
    known: set[float] = set()
    for band in bands:
        edges = set(_marks([cell.box for cell in band], 0))
        slack = min(_SLIVER_PT * 2, max(_SLIVER_PT, min(c.box[2] - c.box[0] for c in band) / 4))
        is_across = _has_others(edges, known, slack) and _has_others(known, edges, slack)
        if is_across and _starts_in_words(band):
            titles: list[_Band] = []
            while tables[-1] and len(tables[-1][-1]) == 1:
                titles.insert(0, tables[-1].pop())
            tables.append(titles)
            known = set()
        tables[-1].append(band)
        known |= edges if len(band) > 1 else set()
    return [[cell for band in table for cell in band] for table in tables if table]


def _has_others(edges: set[float], known: set[float], slack: float) -> bool:
    return any(all(abs(x - other) > slack for other in known) for x in edges - known)


def _starts_in_words(band: _Band) -> bool:
    texts = [cell.lines[0].text for cell in band if cell.box[1] == band[0].box[1] and cell.lines]
    return len(texts) > 1 and not any(map(is_value, texts))


def _holds_cells(table: list[_Cell], rows: list[GridRow], outside: list[float]) -> bool:
    """Boxes may instead hold groups of columns, or only some of a table's columns."""
    filled = [row for row in rows if any(row.cells)]
    if not filled or len(filled[0].cells) < 2:
        return False
    grouped = {line.baseline for cell in table for line in cell.lines if _has_columns(line)}
    beside = sum(any(row.box[1] < y < row.box[3] for y in outside) for row in filled)
    return len(grouped) * 3 < len(filled) and beside * 2 < len(filled)


def _column_edges(table: list[_Cell]) -> list[float]:
    """Rules a little out of line leave a sliver, in which no cell of its own has text."""
    xs = _marks([cell.box for cell in table], 0)
    spans = {(cell.box[0], cell.box[2]) for cell in table if cell.lines}
    edges = xs[:1]
    for left, right in pairwise(xs):
        widths = [end - start for start, end in spans if start <= left and right <= end]
        is_sliver = right - left < max(_SLIVER_PT, min(widths, default=0) / 4)
        if not is_sliver or any(edges[-1] <= start and end == right for start, end in spans):
            edges.append(right)
    return edges


def _table_rows(table: list[_Cell], sideways: list[tuple[str, Box]]) -> Iterator[GridRow]:
    boxes = [cell.box for cell in table]
    grid, ys = Grid(around(boxes), _column_edges(table)), _marks(boxes, 1)
    places: list[list[tuple[Box | None, list[TextLine], str]]]
    places = [[(None, [], "")] * (len(grid.edges) - 1) for _ in ys[1:]]
    for box, _, lines in table:
        first, last = (bisect_right(grid.edges, x) - 1 for x in (box[0], box[2]))
        text = _text(box, lines)
        if turned := [words for words, place in sideways if is_inside(place, box)]:
            text = unwrap([*turned, text])
        entry = (box, lines, text)
        for across in places[bisect_left(ys, box[1]) : bisect_left(ys, box[3])]:
            across[first:last] = [entry] * (last - first)
    for (top, bottom), across in zip(pairwise(ys), places, strict=True):
        spans = tuple(box for box, _, _ in across)
        own = {box: lines for box, lines, text in across if box and box[1] == top and text}
        if not own:
            continue  # It would only repeat the merged cells of the row above.
        box = (grid.box[0], top, grid.box[2], bottom)
        count = _stacked_rows(own) if sum(len(lines) > 1 for lines in own.values()) > 1 else 1
        for index in range(count):
            cells = (
                lines[index].text if len(lines) == count > 1 else text for _, lines, text in across
            )
            yield GridRow(tuple(cells), box, grid, spans)


def _stacked_rows(cells: dict[Box, list[TextLine]]) -> int:
    """How many rows share this one, with no rules between them."""
    heights = [
        len(lines)
        for box, lines in cells.items()
        if len(lines) > 1
        and all(line.text[-1].isalnum() and is_value(line.text) for line in lines)
        and not _is_broken_number(box, lines)
    ]
    return heights[0] if len(heights) > 1 and len(set(heights)) == 1 else 1


def _text(box: Box, lines: list[TextLine]) -> str:
    if len(lines) < 2:
        return lines[0].text if lines else ""
    texts = [line.text for line in lines]
    return "".join(texts) if _is_broken_number(box, lines) else unwrap(texts)


def _is_broken_number(box: Box, lines: list[TextLine]) -> bool:
    """The last digits went to another line because the first was full."""
    if not is_rest_of_number([line.text for line in lines]):
        return False
    first = lines[0]
    return is_full(box[2] - box[0] - (first.pieces[-1].right - first.pieces[0].left), first.size)


def is_full(spare: float, size: float) -> bool:
    """Whether a cell with this much of its width to spare has no room for one more digit."""
    return spare < _CELL_MARGINS_PT + size * 0.6
