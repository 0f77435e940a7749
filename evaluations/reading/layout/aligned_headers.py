"""Gives each column the words that stand over it."""

import re
from bisect import bisect_right
from itertools import pairwise

from evaluations.reading.layout.placed import Cells, Piece, Row, columns_under, merge_columns
from evaluations.reading.layout.run_on_rows import CHANNEL
from evaluations.reading.layout.wording import (
    header_cuts,
    header_kind,
    is_header_wording,
    is_unit,
    names_a_quantity,
    unwrap,
)

_WIDEST_REACH = 4
"""How many columns to each side a shared name may also stand for."""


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
        taken = {index for piece in row.pieces for index in columns_under(piece, reach)}
        for piece in row.pieces:
            shares = _shares(piece, taken, reach, parts)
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
    piece: Piece, taken: set[int], columns: list[Piece], below: list[list[str]]
) -> list[tuple[int, Piece]] | None:
    """The columns that a piece of the header belongs to, with the words that each gets."""
    under = columns_under(piece, columns)
    if span := _spanned(piece, taken, columns, below):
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
        return [] if piece.text.isalpha() and not is_header_wording(piece.text) else None
    words = list(piece.words())
    shares = [(min(under, key=lambda index: word.distance(columns[index])), word) for word in words]
    starts = [at for at, word in enumerate(words) for i in under if _are_in_line(word, columns[i])]
    if len(starts) == len(under) and not starts[0]:
        # Each header starts where its column does, and may be wider than its cells.
        shares = [(under[bisect_right(starts, at) - 1], word) for at, word in enumerate(words)]
    if _is_cut_well(piece, shares, columns, below):
        return shares
    is_group = len(words) < 4 and piece.text.replace(" ", "").isalpha()
    if (
        is_group
        and not names_a_quantity(piece.text)
        and (under[0] == 0 or all(below[i] for i in under))
    ):
        return [(index, piece) for index in under]  # such as "Test conditions"
    return _cut(piece, under)


def _are_in_line(word: Piece, column: Piece) -> bool:
    return abs(word.left - column.left) < 0.5


def _is_cut_well(
    piece: Piece, shares: list[tuple[int, Piece]], columns: list[Piece], below: list[list[str]]
) -> bool:
    """Whether its words are several headers a single space apart, each over its own column."""
    under = columns_under(piece, columns)
    wholes = {at: " ".join(word.text for to, word in shares if to == at) for at in under}
    if not all(wholes.values()) or any(len(columns_under(w, columns)) > 1 for _, w in shares):
        return False
    named = [
        header_kind(unwrap([text, *below[at]])) or is_unit(text) for at, text in wholes.items()
    ]
    is_plain = not header_kind(piece.text) and all(len(below[at]) < 2 for at in under)
    return all(named) or (is_plain and any(named) and not _cut(piece, under))


def _spanned(
    piece: Piece, taken: set[int], columns: list[Piece], below: list[list[str]]
) -> range | None:
    """The columns that share a name, and differ in a unit, a detector, a chain or a channel."""
    if not names_a_quantity(piece.text) or not any(below):
        return None
    under = columns_under(piece, columns)
    nearest = min(range(len(columns)), key=lambda index: piece.distance(columns[index]))
    first, last = (under[0], under[-1]) if under else (nearest, nearest)
    middle, found = (piece.left + piece.right) / 2, None
    spans = (
        range(start, end + 1)
        for start in range(max(0, first - _WIDEST_REACH), first + 1)
        for end in range(max(last, start + 1), min(len(columns), last + _WIDEST_REACH + 1))
    )
    for span in sorted(spans, key=len):
        if any(index in taken and index not in under for index in span):
            continue
        tails = [tuple(below[index]) for index in span]
        if not all(tails) or len(set(tails)) < len(span):
            continue
        left, right = columns[span[0]].left, columns[span[-1]].right
        is_centred = abs((left + right) / 2 - middle) < (right - left) / len(span) / 3
        is_touching = list(span) == under or (
            len(span) == 2 and piece.left < (left + right) / 2 < piece.right
        )
        if _are_alike(tails):
            is_shared = is_centred or (is_touching and header_kind(piece.text))
        else:
            is_shared = is_touching and header_kind(piece.text) and not any(map(_is_named, tails))
        found = span if is_shared else found
    return found


def _are_alike(tails: list[Cells]) -> bool:
    """Such as "Chain 0" and "Chain 1", or "Low" and "High"."""
    shapes = {
        re.sub(
            r"\d+",
            "0",
            " ".join("0" if CHANNEL.fullmatch(word) else word for word in " ".join(tail).split()),
        )
        for tail in tails
    }
    return len(shapes) == 1 or len({tail[0] for tail in tails}) == 1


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
