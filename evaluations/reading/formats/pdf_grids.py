"""Tables whose cells are boxed in, as word processors draw them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass

from pdfplumber.page import Page
from pdfplumber.table import (
    cells_to_tables,
    edges_to_intersections,
    intersections_to_cells,
    merge_edges,
)

from evaluations.reading.formats.pdf_text import Glyph, TextLine, text_lines
from evaluations.reading.layout.placed import Cells
from evaluations.reading.layout.wording import is_rest_of_number, is_value, unwrap

Box = tuple[float, float, float, float]
"""Left, top, right and bottom."""

_THICKEST_RULE_PT = 3
_MOST_RULES, _MOST_MERGED_RULES = 20_000, 300
_CELL_MARGINS_PT = 12


@dataclass(frozen=True)
class GridRow:
    cells: Cells
    baseline: float


def page_rules(page: Page) -> tuple[list[Box], list[Box]]:
    """The level and the upright lines. Shading is left out: Word shades each line of a cell."""
    boxes: list[Box] = []
    for shape in page.lines + page.rects + page.curves:
        left, top, right, bottom = shape["x0"], shape["top"], shape["x1"], shape["bottom"]
        if min(right - left, bottom - top) <= _THICKEST_RULE_PT:
            boxes.append((left, top, right, bottom))
        elif shape["stroke"] and shape["object_type"] == "rect":
            boxes += [(left, y, right, y) for y in (top, bottom)]
            boxes += [(x, top, x, bottom) for x in (left, right)]
    if len(boxes) > _MOST_RULES:  # a plot
        return [], []
    return (
        [box for box in boxes if box[2] - box[0] > _THICKEST_RULE_PT],
        [box for box in boxes if box[3] - box[1] > _THICKEST_RULE_PT],
    )


def take_grids(
    level: list[Box], upright: list[Box], glyphs: list[Glyph]
) -> tuple[list[GridRow], list[Glyph]]:
    """The rows of the page's boxed tables, and the glyphs outside them."""
    rows: list[GridRow] = []
    for boxes in _grids(level, upright):
        xs = sorted({x for box in boxes for x in (box[0], box[2])})
        ys = sorted({y for box in boxes for y in (box[1], box[3])})
        box_at = {
            (row, column): box
            for box in boxes
            for row in range(bisect_left(ys, box[1]), bisect_left(ys, box[3]))
            for column in range(bisect_left(xs, box[0]), bisect_left(xs, box[2]))
        }
        inside: dict[Box | None, list[Glyph]] = {}
        for glyph in glyphs:
            x, y = glyph.centre
            place = bisect_right(ys, y) - 1, bisect_right(xs, x) - 1
            inside.setdefault(box_at.get(place), []).append(glyph)
        lines = {box: text_lines(held) for box, held in inside.items() if box}
        # Text beside the boxes means that they hold only some of the table's columns.
        beside = (glyph for glyph in inside.get(None, []) if ys[0] < glyph.centre[1] < ys[-1])
        if len(xs) < 3 or _is_frame(lines) or any(glyph.text.isalnum() for glyph in beside):
            continue
        glyphs = inside.get(None, [])
        for row, top in enumerate(ys[:-1]):
            across = [box_at.get((row, column)) for column in range(len(xs) - 1)]
            rows += _rows([(box, lines.get(box, [])) if box else (None, []) for box in across], top)
    return rows, glyphs


def _grids(level: list[Box], upright: list[Box]) -> list[list[Box]]:
    edges = [_edge(box, "h") for box in level] + [_edge(box, "v") for box in upright]
    reach = _THICKEST_RULE_PT
    edges = merge_edges(edges, reach, reach, reach, reach) if level and upright else []
    if len(edges) > _MOST_MERGED_RULES:
        return []
    return cells_to_tables(intersections_to_cells(edges_to_intersections(edges, reach, reach)))


def _rows(across: list[tuple[Box | None, list[TextLine]]], top: float) -> Iterator[GridRow]:
    stacks = [
        {round(line.baseline) for line in lines}
        for box, lines in dict(across).items()
        if box
        and box[1] == top
        and len(lines) > 1
        and all(is_value(line.text) and line.text[-1].isalnum() for line in lines)
        and not _is_broken_number(box, lines)
    ]
    if len(stacks) < 2 or any(len(stack) != len(stacks[0]) for stack in stacks):
        yield GridRow(tuple(_text(box, lines) for box, lines in across), top)
        return
    # Several rows share this one, with no rules between them.
    for index, baseline in enumerate(sorted(stacks[0])):
        cells = (
            lines[index].text if len(lines) == len(stacks[0]) else _text(box, lines)
            for box, lines in across
        )
        yield GridRow(tuple(cells), baseline)


def _text(box: Box | None, lines: list[TextLine]) -> str:
    texts = [line.text for line in lines]
    return "".join(texts) if box and _is_broken_number(box, lines) else unwrap(texts)


def _is_broken_number(box: Box, lines: list[TextLine]) -> bool:
    """The last digits went to another line because the first was full."""
    if not is_rest_of_number([line.text for line in lines]):
        return False
    first = lines[0]
    return is_full(box[2] - box[0] - (first.pieces[-1].right - first.pieces[0].left), first.size)


def is_full(spare: float, size: float) -> bool:
    """Whether a cell with this much of its width to spare has no room for one more digit."""
    return spare < _CELL_MARGINS_PT + size * 0.6


def _is_frame(lines: dict[Box, list[TextLine]]) -> bool:
    """Boxes around whole tables, or groups of columns, rather than around cells."""
    return any(
        sum(is_value(piece.text) and piece.text[-1].isdigit() for piece in line.pieces) > 1
        for held in lines.values()
        for line in held
    )


def _edge(box: Box, orientation: str) -> dict[str, object]:
    left, top, right, bottom = box
    if orientation == "v":
        left = right = (left + right) / 2
    else:
        top = bottom = (top + bottom) / 2
    return {
        "object_type": "rect_edge",
        "orientation": orientation,
        "x0": left,
        "x1": right,
        "top": top,
        "bottom": bottom,
        "width": right - left,
        "height": bottom - top,
    }
