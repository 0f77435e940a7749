"""Tables found by where their words stand, on a page or in text lined up with spaces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from itertools import pairwise
from statistics import median

from evaluations.reading.layout.aligned_headers import column_headers
from evaluations.reading.layout.header_rows import header_rows, is_in_a_header, with_top_lines
from evaluations.reading.layout.placed import (
    MOST_COLUMNS,
    Cells,
    Piece,
    Row,
    Table,
    columns_under,
    merge_columns,
)
from evaluations.reading.layout.run_on_rows import ATOM, loose_cells
from evaluations.reading.layout.wording import (
    ends_a_label,
    header_kind,
    is_header_wording,
    is_value,
    names_a_quantity,
    unwrap,
)

_LONGEST_WRAP = 12


def aligned_tables(rows: Sequence[Row]) -> Iterator[Table]:
    start = floor = 0
    while start < len(rows):
        if not rows[start].is_data or len(rows[start].pieces) > MOST_COLUMNS:
            start += 1
            continue
        end, columns = _extent(rows, start)
        if end == start + 1 and is_in_a_header(rows, start):
            start += 1
            continue
        above = header_rows(rows, floor, start, columns)
        if is_list := _is_list(rows[start:end], rows[above[-1]] if above else None, columns):
            above = []
        first = above[-1] + 1 if above else start
        if above:
            columns = _label_column(rows, above, end, columns) + columns
            above = with_top_lines(rows, floor, above, columns)
        header = [rows[index] for index in above]
        headers = column_headers(header, columns) if header else ()
        window = list(rows[first : end + _LONGEST_WRAP])
        if header and (tight := _tight(header, window[: end - first], headers)):
            window[: end - first], columns, headers = tight
        cells = {first + i: row for i, row in _body(window, end - first, columns).items()}
        # Left in pieces, headers that match no columns would be read against the wrong ones.
        cells |= {index: () if headers else (rows[index].text,) for index in above}
        if headers:
            cells[above[0]] = headers
        yield Table(cells, is_sure=is_list or bool(headers))
        start = floor = max([end - 1, *cells]) + 1


def _is_list(body: Sequence[Row], header: Row | None, columns: list[Piece]) -> bool:
    """Each row starts with its own name. A table may end with such a row, under its headers."""
    labels = [row.pieces[0].text for row in body if row.is_data]
    if all(label.endswith((":", "：")) for label in labels):
        return True
    is_headed = header and len(header.pieces) > 1 and header.pieces[0].left >= columns[0].right
    named = sum(header_kind(label) in ("frequency", "power", "gain") for label in labels)
    return named * 3 > len(labels) if is_headed else named > 0


def _tight(
    header: list[Row], body: list[Row], headers: Cells
) -> tuple[list[Row], list[Piece], Cells] | None:
    """Rows cut where a value stands one space from a word, if that gives more columns a name."""
    cut = [
        replace(row, pieces=[p for piece in row.pieces for p in _parts(piece)])
        if row.is_data
        else row
        for row in body
    ]
    if all(len(new.pieces) == len(row.pieces) for new, row in zip(cut, body, strict=True)):
        return None
    columns: list[Piece] | None = []
    for row in cut:
        if row.is_data and columns is not None:
            columns = merge_columns(columns, row.pieces)
    if not columns or not (names := column_headers(header, columns)):
        return None
    gained = set(names) - set(headers)
    is_better = len(set(names)) == len(names) > len(headers) and (
        not headers or all(map(header_kind, gained))
    )
    return (cut, columns, names) if is_better else None


def _parts(piece: Piece) -> list[Piece]:
    if " " not in piece.text or is_value(piece.text):
        return [piece]
    words, parts = list(piece.words()), []
    for text in loose_cells(ATOM.findall(piece.text)):
        own, words = words[: text.count(" ") + 1], words[text.count(" ") + 1 :]
        parts.append(Piece(text, own[0].left, own[-1].right))
    return parts


def _extent(rows: Sequence[Row], start: int) -> tuple[int, list[Piece]]:
    """Where the rows that share columns end. Captions and wrapped labels may lie between."""
    columns, end = rows[start].pieces, start + 1
    for index in range(start + 1, len(rows)):
        row = rows[index]
        if len(row.pieces) > MOST_COLUMNS:
            break
        if row.is_data:
            merged = merge_columns(columns, [_nudged(p, row, columns) for p in row.pieces])
            usual = rows[index - 1].drop * 1.1 if index > start + 1 else 0
            is_apart = index > end or row.drop > max(usual, 1.3)
            if not merged or _is_another_table(row, merged, columns, is_apart):
                break
            columns, end = merged, index + 1
        elif index - end > 3 or _starts_a_table(row, columns):
            break
    return end, columns


def _is_another_table(row: Row, merged: list[Piece], columns: list[Piece], is_apart: bool) -> bool:
    """A row may add columns, as merged cells stand on one of their rows, but not many."""
    added = len(merged) - len(columns)
    if is_apart and added and len(row.pieces) == len(columns) > 3:
        return True  # The same columns, set differently on another page.
    fills_all = len(row.pieces) == len(merged) and not is_apart
    return added > len(row.pieces) / 2 and not fills_all


def _nudged(piece: Piece, row: Row, columns: list[Piece]) -> Piece:
    """In text made from a page, a cell may stand just beside its column."""
    if len(row.pieces) != len(columns):
        return piece
    column = columns[row.pieces.index(piece)]
    letter = (piece.right - piece.left) / len(piece.text)
    return piece.widened(column) if 0 <= piece.distance(column) < letter * 1.5 else piece


def _starts_a_table(row: Row, columns: list[Piece]) -> bool:
    texts = [piece.text for piece in row.pieces]
    is_across = any(len(columns_under(piece, columns)) > 1 for piece in row.pieces)
    return len(texts) > 1 and (
        any(map(is_header_wording, texts)) or (is_across and all(map(names_a_quantity, texts)))
    )


def _label_column(
    rows: Sequence[Row], above: list[int], end: int, columns: list[Piece]
) -> list[Piece]:
    """A first column of merged cells, none of which is level with a row."""
    outside = {
        i: rows[i].pieces[0]
        for i in range(above[0], end)
        if rows[i].pieces and rows[i].pieces[0].right <= columns[0].left
    }
    names = [
        p for i, p in outside.items() if i in above and header_kind(p.text) in ("label", "channel")
    ]
    labels = [piece for index, piece in outside.items() if index > above[-1]]
    return [reduce(Piece.widened, names + labels)] if names and labels else []


def _body(rows: Sequence[Row], end: int, columns: list[Piece]) -> dict[int, Cells]:
    """Each row's cells, with the lines of wrapped and merged cells folded in."""
    usual = median(row.values for row in rows[:end] if row.is_data)
    full = [i for i in range(end) if rows[i].is_data and rows[i].values * 2 > usual]
    is_full = set(full)
    between = [rows[a + 1 : b + 1] for a, b in pairwise(full)] or [rows[: full[0] + 1]]
    is_ruled = median(any(row.under_rule for row in group) for group in between) == 1
    row_drop = median(max(row.drop for row in group) for group in between)

    def is_linked(index: int) -> bool:
        row = rows[index]
        return not row.under_rule and row.drop < (1.3 if is_ruled else min(1.3, row_drop * 0.9))

    def placed(index: int) -> list[str] | None:
        cells = [""] * len(columns)
        for piece in rows[index].pieces:
            under = columns_under(piece, columns)
            if len(under) != 1:
                return None
            cells[under[0]] = f"{cells[under[0]]} {piece.text}".strip()
        return cells if any(cells) else None

    while end < len(rows) and is_linked(end) and not rows[end].is_data and placed(end):
        if len(rows[end].pieces) == len(columns) > 2 and header_kind(rows[end].pieces[0].text):
            break  # a row of its own, such as the verdicts under a row of frequencies
        end += 1
    lines = {index: texts for index in range(end) if (texts := placed(index))}

    def owner(index: int) -> int:
        if index in is_full:
            return index
        reached = []
        for step in (-1, 1):
            at, drop = index, 0.0
            while at + step in lines and at not in is_full and is_linked(max(at, at + step)):
                drop, at = drop + rows[max(at, at + step)].drop, at + step
            if at in is_full:
                reached.append((round(drop, 1), at))
        if reached:
            return min(reached)[1]
        # A merged cell of an even number of rows stands between the middle two.
        for at in (index - 1, index + 1):
            if at in is_full and not any(map(all, zip(lines[at], lines[index], strict=True))):
                return at
        return index

    groups: dict[int, list[list[str]]] = {}
    owners: dict[int, int] = {}
    for index, line in lines.items():
        owners[index] = owner(index)
        begun = next((i for i in (index - 1, index - 2) if i in lines and lines[i][0]), None)
        if begun is not None and line[0] == rows[index].text and ends_a_label(line[0]):
            # The name belongs to the row between its two lines, if there is one.
            owners[index] = owners.get(index - 1, owners[begun])
            if begun not in is_full:
                owners[begun] = owners[index]
    for index, line in lines.items():
        groups.setdefault(owners[index], []).append(line)
    cells: dict[int, Cells] = dict.fromkeys(lines, ())
    for index, group in groups.items():
        if len(rows[index].pieces) > 1 or rows[index].values:
            cells[index] = tuple(map(unwrap, zip(*group, strict=True)))
        else:
            del cells[index]
    return cells
