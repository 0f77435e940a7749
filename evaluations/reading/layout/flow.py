"""Pages as one run of headings, paragraphs and table rows."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from evaluations.reading.document import Line
from evaluations.reading.layout.grids import Grid, GridRow, around
from evaluations.reading.layout.lines import TextLine
from evaluations.reading.layout.page import Item, Page
from evaluations.reading.layout.placed import Row
from evaluations.reading.layout.running import without_running
from evaluations.reading.layout.spaced import split_rows
from evaluations.reading.layout.wording import is_value

_LINE_EM = 1.2
_UNEVEN_MARGINS_PT = 50
_SAME_EDGE_PT = 4
_LONGEST_HEADING = 120
_ENTRY = re.compile(r"[A-Z][^:=.,]{0,90}[:=]|[\d.]+ ?\(?W/m\S+$")
_CLOSED = re.compile(r"(?i)\d ?\(?(?:dB\w?|m?W|[MG]Hz|[cm]m|mW/cm\S+)?\)?$")
_SECTION = re.compile(r"(?:[A-Z]\.|\d{1,2}\.?)(?:\d{1,2}\.?)* ?[^\W\d]")


def flowing_lines(pages: list[Page]) -> list[Line]:
    """Numbered within their page. Sideways text, heads and feet appear once, at the end."""
    pages, running = without_running(pages)
    lines = _body(pages)
    aside = {text: (page.number, box) for page in pages[::-1] for text, box in page.aside}
    lines += [Line((text,), 0, page, box) for text, (page, box) in aside.items()]
    for page, item in running:
        cells = item.cells if isinstance(item, GridRow) else (item.text,)
        lines.append(Line(cells, 0, page, item.box, "running"))
    counts: Counter[int | None] = Counter()
    numbered = []
    for line in lines:
        counts[line.page] += 1
        numbered.append(
            Line(line.cells, counts[line.page], line.page, line.box, line.kind, line.table)
        )
    return numbered


def _body(pages: list[Page]) -> list[Line]:
    body = _body_style(pages)
    items = [(page, item) for page in pages for item in page.items]
    rows = [row for page in pages for row in _rows(page, body)]
    margins = {page.number: _right_margin(page) for page in pages}
    ruled = _ruled_lines(pages)
    found: list[Line] = []
    prose: TextLine | None = None
    for (page, item), row, cells in zip(items, rows, split_rows(rows), strict=True):
        if isinstance(item, GridRow):
            found.append(next(ruled))
        elif not row.pieces:
            cells = (item.text,)
            found.append(Line(cells, 0, page.number, item.box, "heading"))
        elif prose and len(cells) == 1 and _continues(prose, item, row, margins[page.number]):
            found[-1] = _joined(found[-1], item, body)
        elif cells:
            is_heading = len(cells) == 1 and _is_heading(item, body)
            found.append(Line(cells, 0, page.number, item.box, "heading" if is_heading else "text"))
        elif found and found[-1].page == page.number and found[-1].box:
            found[-1] = replace(found[-1], box=around([found[-1].box, item.box]))
        prose = item if isinstance(item, TextLine) and len(cells) == 1 else None
    return found


def _body_style(pages: list[Page]) -> tuple[float, bool]:
    """The size of most of the text outside tables, and whether nearly all of it is bold."""
    lines = [item for page in pages for item in page.items if isinstance(item, TextLine)]
    sizes: Counter[float] = Counter({0: 0})
    for line in lines:
        sizes[round(line.size, 1)] += len(line.text) * (1 if line.is_bold else 10)
    return sizes.most_common(1)[0][0], len(lines) > 10 and all(line.is_bold for line in lines)


def _is_heading(line: TextLine, body: tuple[float, bool]) -> bool:
    size, is_bold = body
    stands_out = line.size > size * 1.15 or (line.is_bold and not is_bold)
    return (
        stands_out
        and len(line.text) <= _LONGEST_HEADING
        and bool(re.search(r"[^\W\d]{2}", line.text))
        and not is_value(line.text)
    )


def _is_numbered_heading(line: TextLine, body: tuple[float, bool]) -> bool:
    first, *rest = line.cells
    is_one = not rest or (len(rest) == 1 and not re.search(r"[^\W\d]{2}", first))
    return is_one and _is_heading(line, body) and bool(_SECTION.match(line.text))


def _rows(page: Page, body: tuple[float, bool]) -> Iterator[Row]:
    """An empty row stands for what can be no part of a table without rules."""
    above = None
    for item in page.items:
        if isinstance(item, GridRow) or _is_numbered_heading(item, body):
            above = None
            yield Row([])
            continue
        if above is None:
            yield Row(item.pieces, drop=2)
        else:
            left, _, right, _ = item.box
            floor = item.baseline - item.size / 2
            is_ruled = any(
                above < y < floor and a < right and left < b for a, y, b, _ in page.rules
            )
            yield Row(item.pieces, (item.baseline - above) / (item.size * _LINE_EM), is_ruled)
        above = item.baseline


def _ruled_lines(pages: list[Page]) -> Iterator[Line]:
    """A table keeps its number over a page break if its columns stay the same."""
    number = 0
    last: Item | None = None
    for page in pages:
        carried: dict[object, str] = {}
        for index, row in enumerate(page.items):
            if isinstance(row, GridRow):
                if isinstance(last, GridRow) and not index and _same_columns(last.grid, row.grid):
                    carried = _cut_cells(last, page.items)
                elif not isinstance(last, GridRow) or last.grid is not row.grid:
                    number += 1
                if carried:
                    cells = zip(row.cells, row.spans, strict=True)
                    row = replace(row, cells=tuple(x or carried.get(box, "") for x, box in cells))
                yield Line(row.cells, 0, page.number, row.box, table=number)
            last = row


def _same_columns(first: Grid, second: Grid) -> bool:
    shift = second.edges[0] - first.edges[0]  # Facing pages have different margins.
    return len(first.edges) == len(second.edges) and all(
        abs(b - a - shift) < _SAME_EDGE_PT for a, b in zip(first.edges, second.edges, strict=True)
    )


def _cut_cells(last: GridRow, items: list[Item]) -> dict[object, str]:
    """The text of each merged cell that the break cut, by its blank box on the new page."""
    for row in items:
        if isinstance(row, GridRow) and any(map(is_value, row.cells)):
            break
    else:
        return {}
    if len(row.cells) != len(last.cells):
        return {}
    return {
        below: text
        for text, above, cell, below in zip(
            last.cells, last.spans, row.cells, row.spans, strict=True
        )
        if above and below and not cell and (above[1] < last.box[1] or below[3] > row.box[3])
    }


def _right_margin(page: Page) -> float:
    """On a page of short lines, the longest is not full either."""
    lines = [item for item in page.items if isinstance(item, TextLine)]
    left = min((line.pieces[0].left for line in lines), default=0)
    mirrored = page.width - left
    ends = sorted([0, mirrored - _UNEVEN_MARGINS_PT, *(line.pieces[-1].right for line in lines)])
    # One line, such as a long equation, may run into the margin.
    return max(ends[-2], min(ends[-1], mirrored))


def _continues(before: TextLine, line: TextLine, row: Row, margin: float) -> bool:
    """A paragraph goes on if the line's first word would not have fitted on the one before."""
    word = next(line.pieces[0].words())
    return (
        row.drop < 1.6
        and not row.under_rule
        and abs(before.size - line.size) < 0.5
        and len(before.text) > 40
        and "...." not in before.text
        and before.pieces[-1].right + (word.right - word.left) + line.size * 2 > margin
        and not re.match(r"[•▪◦] |\(?\w\) ", line.text)
        and not (_CLOSED.search(before.text) and _ENTRY.match(line.text))
    )


def _joined(paragraph: Line, line: TextLine, body: tuple[float, bool]) -> Line:
    before = paragraph.cells[0]
    is_cut = re.search(r"[^\W\d]-$|[(\[ ][-−]$", before[-2:]) and " - " not in before[-3:]
    text = before + ("" if is_cut else " ") + line.text
    is_heading = paragraph.kind == "heading" and _is_heading(line, body)
    box = around([paragraph.box or line.box, line.box])
    kind = paragraph.kind if is_heading and len(text) <= _LONGEST_HEADING * 1.5 else "text"
    return Line((text,), 0, paragraph.page, box, kind)
