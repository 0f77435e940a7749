"""Gives each column the words that stand over it."""

from itertools import pairwise

from evaluations.reading.layout.placed import Cells, Piece, Row, columns_under, merge_columns
from evaluations.reading.layout.wording import (
    header_cuts,
    header_kind,
    is_header_wording,
    is_unit,
    unwrap,
)


def column_headers(rows: list[Row], columns: list[Piece]) -> Cells:
    """A header for each column, or none at all."""
    stacks: list[Piece] | None = []
    for row in rows:
        stacks = None if stacks is None else merge_columns(stacks, row.pieces)
    # Headers set left over numbers set right need not touch them, but they keep their order.
    in_order = (
        stacks is not None
        and len(stacks) == len(columns)
        and all(
            columns_under(stack, columns) in ([], [index]) for index, stack in enumerate(stacks)
        )
        and all(a.left < b.left for a, b in zip(stacks, columns[1:], strict=False))
        and all(a.right < b.right for a, b in zip(columns, stacks[1:], strict=False))
    )
    reach = list(stacks if stacks and in_order else columns)
    parts: list[list[str]] = [[] for _ in columns]
    for row in reversed(rows):
        texts: list[list[str]] = [[] for _ in columns]
        for piece in row.pieces:
            shares = _shares(piece, reach, parts)
            if shares is None:
                return ()
            for index, share in shares:
                texts[index].append(share.text)
                if len(shares) == 1:
                    reach[index] = reach[index].widened(share)
        for part, text in zip(parts, texts, strict=True):
            part[:0] = [" ".join(text)] if text else []
    for before, part in pairwise(parts):
        # A shared name that is set left stands over the first of its columns only.
        if _is_unit_alone(part) and before[1:] and is_unit(before[-1]):
            name = unwrap([*before[:-1], *part])
            part[:0] = before[:-1] if header_kind(name) and before[-1] != part[0] else []
    is_whole = all(parts[1:]) and not all(map(_is_unit_alone, parts[1:]))
    return tuple(map(unwrap, parts)) if is_whole else ()


def _shares(
    piece: Piece, columns: list[Piece], below: list[list[str]]
) -> list[tuple[int, Piece]] | None:
    """The columns that a piece of the header belongs to, with the words that each gets."""
    under = columns_under(piece, columns)
    nearest = sorted(range(len(columns)), key=lambda index: piece.distance(columns[index]))
    if header_kind(piece.text):
        span = under if len(under) > 1 else nearest[:2]
        middle = (columns[min(span)].left + columns[max(span)].right) / 2
        is_over = len(under) > 1 or piece.left < middle < piece.right
        # A name is shared by columns that differ only in a unit, a detector or a chain.
        tails = [tuple(below[index]) for index in span]
        is_shared = all(tails) and (
            len({tail[0] for tail in tails}) == 1 or not any(map(_is_named, tails))
        )
        if is_over and is_shared and len(set(tails)) == len(span) > 1:
            return [(index, piece) for index in span]
    is_set_left = (
        header_kind(piece.text)
        and any(_is_unit_alone(below[i]) for i in under[1:])
        and len(below[under[0]]) > 1
    )
    if len(under) == 1 or is_set_left:
        return [
            (
                under[0],
                Piece(piece.text, piece.left, piece.right if len(under) == 1 else piece.left + 0.1),
            )
        ]
    if not under:
        # The name of an empty column, such as "Remark", can go; a power's or a number cannot.
        return None if is_header_wording(piece.text) or any(map(str.isdigit, piece.text)) else []
    shares = []
    for word in piece.words():
        if len(columns_under(word, columns)) > 1:
            return None
        shares.append((min(under, key=lambda index: word.distance(columns[index])), word))
    wholes = [" ".join(word.text for at, word in shares if at == index) for index in under]
    cut_well = all(
        header_kind(unwrap([whole, *below[index]])) or is_unit(whole)
        for index, whole in zip(under, wholes, strict=True)
    )
    if cut_well:
        return shares
    return _cut(piece, under)


def _cut(piece: Piece, under: list[int]) -> list[tuple[int, Piece]] | None:
    """Whole headers that stand a single space apart, if there is one way to part them."""
    ways = [way for way in header_cuts(piece.text.split()) if len(way) == len(under)]
    if len(ways) != 1:
        return None
    return [
        (i, Piece(text, piece.left, piece.right)) for i, text in zip(under, ways[0], strict=True)
    ]


def _is_unit_alone(parts: list[str]) -> bool:
    return len(parts) == 1 and is_unit(parts[0])


def _is_named(parts: Cells) -> bool:
    return header_kind(unwrap(parts)) not in (None, "chain") and not any(
        part.casefold().startswith(("peak", "av", "pk")) for part in parts
    )
