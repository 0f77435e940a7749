"""The rows of the printed table."""

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

HEADER = "| Work | Measured | Against | Ratio | Target | Met |\n|---|---|---|---|---|---|"

Times = Sequence[float]
"""In seconds."""


class Row(NamedTuple):
    work: str
    measured: str
    against: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None

    def line(self, *, judged: bool = True) -> str:
        met = {True: "yes", False: "**no**", None: ""}[self.met] if judged else "quick run"
        return f"| {' | '.join([*self[:-1], met])} |"


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.1f} ms"


def faster(work: str, ours: Times, other: str, theirs: Times, *, at_least: float) -> Row:
    ratio = median(theirs) / median(ours)
    cells = _medians(ours, other, theirs)
    return Row(work, *cells, f"{ratio:.2f}× faster", f"≥ {at_least:g}×", ratio >= at_least)


def slower(work: str, ours: Times, other: str, theirs: Times, *, at_most: float) -> Row:
    ratio = median(ours) / median(theirs)
    cells = _medians(ours, other, theirs)
    return Row(work, *cells, f"{ratio:.2f}× the time", f"≤ {at_most:g}×", ratio <= at_most)


def _medians(ours: Times, other: str, theirs: Times) -> tuple[str, str]:
    return duration(median(ours)), f"{duration(median(theirs))}, {other}"
