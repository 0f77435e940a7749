"""Which of the lines above a table without rules are its header."""

from collections.abc import Sequence
from itertools import takewhile

from evaluations.reading.layout.aligned_headers import column_headers
from evaluations.reading.layout.placed import (
    HEADER_LINES,
    MOST_COLUMNS,
    Piece,
    Row,
    columns_under,
)
from evaluations.reading.layout.wording import (
    header_kind,
    is_header_wording,
    is_unit,
    is_value,
    names_a_quantity,
)

_FAR_LINES = 2.6


def header_rows(rows: Sequence[Row], floor: int, start: int, columns: list[Piece]) -> list[int]:
    found: list[int] = []
    doubtful: list[int] = []  # in the header only if more of it lies above them
    for index in range(start - 1, max(floor, start - HEADER_LINES) - 1, -1):
        row, below = rows[index], rows[index + 1]
        if not 0 < len(row.pieces) <= MOST_COLUMNS or below.drop > _FAR_LINES + (not found):
            break
        hangs = floor and all(each.drop <= 1.3 for each in rows[floor : index + 1])
        if found and hangs and below.drop > 1.3 and len(row.pieces) > 1:
            break  # the last row of the table above, which has only words
        is_wording = any(is_header_wording(piece.text) for piece in row.pieces)
        is_close = not below.under_rule and below.drop < 0.9
        if len(row.pieces) > 1:
            belongs = is_wording or not found or (not below.under_rule and below.drop <= 1.3)
        elif found:
            belongs = is_close or (is_wording and not _is_title(row, below, columns))
            belongs = belongs or _tops_a_stack(row, below, rows[found[0]], columns)
        else:
            belongs = is_wording
        if belongs:
            found += [*doubtful, index]
            doubtful = []
        elif not found and start - index <= 3:
            continue  # a caption, or a merged mode
        elif found and not doubtful and not is_wording and _is_narrow(row, below, columns):
            doubtful = [index]
        else:
            break
    for at, index in enumerate(found):
        if at and rows[index + 1].drop > 1.3 and _is_a_setting(rows[index], columns):
            del found[at:]
    while found and _is_a_setting(rows[found[-1]], columns):
        found.pop()
    return found[::-1] if any(len(rows[index].pieces) > 1 for index in found) else []


def with_top_lines(
    rows: Sequence[Row], floor: int, above: list[int], columns: list[Piece]
) -> list[int]:
    """A line that might be a title is none if several columns share it, or one has only a unit."""
    for top in range(above[0] - 1, max(floor, above[0] - 2) - 1, -1):
        if len(rows[top].pieces) != 1 or rows[top + 1].drop > 1.3:
            break
        longer = [*range(top, above[0]), *above]
        before, after = (
            column_headers([rows[i] for i in each], columns) for each in (above, longer)
        )
        word = rows[top].text.split()[0]
        held = [index for index, text in enumerate(after) if text.startswith(word)]
        if held and held[0] and (len(held) > 1 or not before or is_unit(before[held[0]])):
            return longer
    return above


def is_in_a_header(rows: Sequence[Row], index: int) -> bool:
    """A header may hold a quantity, as in "at 20 cm". More of the header then follows closely."""
    if not all(
        piece.text[-1].isalpha() or not is_value(piece.text) for piece in rows[index].pieces
    ):
        return False
    close = list(takewhile(lambda row: row.pieces and row.drop <= 1.3, rows[index + 1 : index + 6]))
    return (
        len(close) > 1
        and len(close[0].pieces) > 1
        and not close[0].is_data
        and any(row.is_data for row in close)
    )


def _is_a_setting(row: Row, columns: list[Piece]) -> bool:
    """A name and its value above a table, such as the mode or the temperature."""
    if row.pieces[0].text.endswith((":", "：")) or ":" in row.text.split():
        return True
    if len(row.pieces) != 2 or len(columns) < 4 or names_a_quantity(row.pieces[1].text):
        return False
    return row.pieces[0].left < columns[0].right and any(map(str.isdigit, row.pieces[1].text))


def _is_narrow(row: Row, below: Row, columns: list[Piece]) -> bool:
    within = all(
        columns_under(piece, columns[1:]) and len(columns_under(piece, columns)) == 1
        for piece in row.pieces
    )
    return within and below.drop <= 1.3 and not below.under_rule


def _tops_a_stack(row: Row, below: Row, last: Row, columns: list[Piece]) -> bool:
    """Where headers are set at the foot of their cells, the tallest begins on a line of its own."""
    top = row.pieces[0]
    # A title may be centred over a middle column by chance, but over a whole line of headers.
    is_ragged = len(below.pieces) < len(last.pieces)
    is_in_line = any(
        abs(top.left - piece.left) < 0.5
        or (is_ragged and abs(top.left + top.right - piece.left - piece.right) < 0.5)
        for piece in below.pieces
    )
    return is_in_line and below.drop < 1.05 and _is_narrow(row, below, columns)


def _is_title(row: Row, below: Row, columns: list[Piece]) -> bool:
    if below.drop < 0.9:
        return False
    starts_the_line = row.pieces[0].left <= min(columns[0].right, below.pieces[0].right)
    if starts_the_line and header_kind(row.text) in ("power", "outcome"):
        return True
    return below.drop > 1.3 and (below.under_rule or len(below.pieces) >= len(columns))
