"""Words that know where they stand, and the columns that they fall into."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from evaluations.reading.layout.wording import is_unit, is_value

Cells = tuple[str, ...]
HEADER_LINES = 16
MOST_COLUMNS = 60


class Piece(NamedTuple):
    """Words with no more than a space between them."""

    text: str
    left: float
    right: float

    def overlaps(self, other: "Piece") -> bool:
        return self.left < other.right and other.left < self.right

    def distance(self, other: "Piece") -> float:
        return max(self.left - other.right, other.left - self.right)

    def widened(self, other: "Piece") -> "Piece":
        return Piece(self.text, min(self.left, other.left), max(self.right, other.right))

    def words(self) -> Iterator["Piece"]:
        step, start = (self.right - self.left) / len(self.text), 0
        for word in self.text.split(" "):
            yield Piece(word, self.left + start * step, self.left + (start + len(word)) * step)
            start += len(word) + 1


@dataclass
class Row:
    pieces: list[Piece]
    drop: float = 1
    """How far it lies below the row before, in lines."""
    under_rule: bool = False
    values: int = field(init=False)

    def __post_init__(self) -> None:
        self.values = sum(is_value(piece.text) for piece in self.pieces)

    @property
    def text(self) -> str:
        return " ".join(piece.text for piece in self.pieces)

    @property
    def is_data(self) -> bool:
        units = sum(is_unit(piece.text) for piece in self.pieces)
        return len(self.pieces) > 1 and self.values >= max(1, units)


@dataclass
class Table:
    cells: dict[int, Cells]
    """By the index of the row; empty for one that was folded into another."""
    is_sure: bool
    """Every column was matched with a header."""


def columns_under(piece: Piece, columns: Sequence[Piece]) -> list[int]:
    return [index for index, column in enumerate(columns) if piece.overlaps(column)]


def merge_columns(columns: list[Piece], pieces: list[Piece]) -> list[Piece] | None:
    """The columns with another row's pieces, or None if the row cuts across them."""
    merged: list[Piece] = []
    for piece in sorted(columns + pieces, key=lambda piece: piece.left):
        if merged and merged[-1].overlaps(piece):
            merged[-1] = merged[-1].widened(piece)
        else:
            merged.append(piece)
    for group in (columns, pieces):
        if len({columns_under(piece, merged)[0] for piece in group}) < len(group):
            return None
    return merged if len(merged) <= MOST_COLUMNS else None
