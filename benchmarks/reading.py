"""Importing a whole test report, against merely taking its text out."""

import os
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.gauges import fresh_process, peak_mb, timed
from benchmarks.report import HIGHEST_DBM, radio_report
from benchmarks.table import Row, slower
from evaluations.importers.read import read_input

_AT_MOST, _MOST_MB = 10, 300
_GROWTH_SLACK = 1.2


class Cost(NamedTuple):
    ours: list[float]
    theirs: list[float]
    peak_mb: float
    found: str


def whole_report(quick: bool) -> Iterator[Row]:
    repeats = 1 if quick else 5
    if path := os.environ.get("BENCHMARK_REPORT"):
        yield from _rows(Path(path).name, _cost(Path(path).read_bytes(), repeats))
        return
    few, usual, many = (3, 6, 24) if quick else (30, 60, 240)
    costs = {pages: _cost(radio_report(pages), repeats) for pages in (few, usual, many)}
    is_read = all(str(HIGHEST_DBM) in cost.found for cost in costs.values())
    yield Row("Import a report: its output power", "read" if is_read else "not read", met=is_read)
    yield from _rows(f"a report of {usual} pages", costs[usual])
    work, most = f"Import a report of {many} pages", many / few * _GROWTH_SLACK
    yield slower(work, costs[many].ours, f"{few} pages", costs[few].ours, at_most=most)
    yield _memory(work, costs[many])


def _rows(name: str, cost: Cost) -> Iterator[Row]:
    work = f"Import {name}"
    yield slower(work, cost.ours, "`pdftotext -layout`", cost.theirs, at_most=_AT_MOST)
    yield _memory(work, cost)


def _memory(work: str, cost: Cost) -> Row:
    measured, target = f"{cost.peak_mb:.0f} MB", f"< {_MOST_MB} MB"
    return Row(f"{work}: peak memory", measured, target=target, met=cost.peak_mb < _MOST_MB)


def _cost(content: bytes, repeats: int) -> Cost:
    with fresh_process() as process:
        return process.submit(_measure, content, repeats).result()


def _measure(content: bytes, repeats: int) -> Cost:
    """The first turn of each is a warm-up."""
    ours: list[float] = []
    theirs: list[float] = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "report.pdf")
        path.write_bytes(content)
        for _ in range(repeats + 1):
            with timed(theirs):
                subprocess.run(["pdftotext", "-q", "-layout", path], check=True)
            with timed(ours):
                reading = read_input(content, path.name)
    return Cost(ours[1:], theirs[1:], peak_mb(os.getpid()), str(reading.data))
