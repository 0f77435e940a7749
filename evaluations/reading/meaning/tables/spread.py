"""Fills the blanks that merged cells leave behind, and no others."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import groupby, pairwise


def fill_labels(labels: list[str], restarts: Sequence[int]) -> list[str]:
    """Gives each row its group's label. `restarts` are the rows where the frequency falls back.

    A spreadsheet leaves a merged label on its group's first row, and a PDF on the middle one.

    >>> fill_labels(["b", "", "g", ""], [2]), fill_labels(["", "b", "", "", "g", ""], [3])
    (['b', 'b', 'g', 'g'], ['b', 'b', 'b', 'g', 'g', 'g'])
    """
    filled = [index for index, label in enumerate(labels) if label]
    if not filled:
        return labels
    starts = _centred_starts(filled, restarts) if filled[0] else filled
    spans = pairwise([*starts, len(labels)])
    return [labels[index] for index, span in zip(filled, spans, strict=True) for _ in range(*span)]


def _centred_starts(filled: list[int], restarts: Sequence[int]) -> list[int]:
    starts, known = [0], set(restarts)
    for here, after in pairwise(filled):
        mirrored = min(2 * here - starts[-1] + 1, after)
        between = [row for row in range(here + 1, after + 1) if row in known]
        starts.append(min(between, key=lambda row: abs(row - mirrored), default=mirrored))
    return starts


def runs(count: int, key: Callable[[int], Hashable]) -> Iterator[list[int]]:
    return (list(run) for _, run in groupby(range(count), key))


def fill_from_one(cells: list[str], groups: Iterator[list[int]]) -> None:
    """Where one cell of a group has a value, it stands for the group."""
    for group in groups:
        values = [cells[index] for index in group if cells[index]]
        if len(values) == 1:
            for index in group:
                cells[index] = values[0]
