"""Numbers that a narrow column with no rules broke over lines, made whole again."""

import re

from evaluations.reading.document import Box
from evaluations.reading.layout.grids import is_full
from evaluations.reading.layout.lines import TextLine
from evaluations.reading.layout.placed import Piece
from evaluations.reading.layout.wording import is_rest_of_number, is_value, unwrap

_MOST_LEADING_EM = 1.4
_LEAST_PADDING_PT = 0.8
_WHOLE = re.compile(r"[-−<]?\d{1,5}(?:[.,]\d+)?(?:[-–±~]\d{1,5}(?:[.,]\d+)?)?")


def with_numbers_whole(lines: list[TextLine], rules: list[Box]) -> list[TextLine]:
    """A line is folded into the row above only if it lies closer to it than rows do."""
    found: list[TextLine] = []
    index = 0
    while index < len(lines):
        row, end = lines[index], index + 1
        if index and len(row.pieces) > 2 and any(is_value(piece.text) for piece in row.pieces):
            row_drop = row.baseline - lines[index - 1].baseline
            most = min(row_drop - _LEAST_PADDING_PT, row.size * _MOST_LEADING_EM)
            while end < len(lines) and _is_close(lines[end - 1], lines[end], most, rules):
                end += 1
        if end > index + 1 and (whole := _folded(row, lines[index + 1 : end])):
            found.append(whole)
            index = end
        else:
            found.append(row)
            index += 1
    return found


def _is_close(above: TextLine, line: TextLine, most: float, rules: list[Box]) -> bool:
    return line.size * 0.9 < line.baseline - above.baseline < most and not any(
        above.baseline < rule[1] < line.baseline for rule in rules
    )


def _folded(row: TextLine, rest: list[TextLine]) -> TextLine | None:
    """None unless some number was broken, and every number below is the end of one."""
    stacks = [[piece] for piece in row.pieces]
    for piece in (piece for line in rest for piece in line.pieces):
        over = [stack for stack in stacks if stack[0].overlaps(piece)]
        if len(over) != 1:
            return None
        over[0].append(piece)
    pieces, is_broken = [], False
    for index, stack in enumerate(stacks):
        texts = [piece.text for piece in stack]
        if len(stack) > 1 and re.match(r"[-−<]?[\d.,]+[-–±~]?$", texts[0]) and _has_digits(texts):
            room = _room(row.pieces, index, stack[1]) - (stack[0].right - stack[0].left)
            text = "".join(texts)
            if not (_WHOLE.fullmatch(text) and is_full(room, row.size)):
                return None
            is_broken = is_broken or is_rest_of_number(texts) or "-" in text[1:]
        else:
            text = unwrap(texts)
        pieces.append(Piece(text, min(p.left for p in stack), max(p.right for p in stack)))
    return row._replace(pieces=pieces) if is_broken else None


def _has_digits(texts: list[str]) -> bool:
    return any(re.fullmatch(r"[-−]?[\d.,]+", text) for text in texts[1:])


def _room(pieces: list[Piece], index: int, below: Piece) -> float:
    """A column's width, as the step to its neighbours."""
    piece = pieces[index]
    share = 0 if abs(piece.left - below.left) < 0.5 else 0.5
    places = [p.left + (p.right - p.left) * share for p in pieces]
    beside = (at for at in (index - 1, index + 1) if 0 <= at < len(pieces))
    return min(abs(places[at] - places[index]) for at in beside)
