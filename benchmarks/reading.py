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
        yield from _rows(Path(path).name, *_costs([Path(path).read_bytes()], repeats))
        return
    few, usual, many = (3, 6, 24) if quick else (30, 60, 240)
    [cost] = _costs([radio_report(usual)], repeats)
    short, long = _costs([radio_report(few), radio_report(many)], repeats)
    is_read = all(str(HIGHEST_DBM) in each.found for each in (cost, short, long))
    yield Row("Import a report: its output power", "read" if is_read else "not read", met=is_read)
    yield from _rows(f"a report of {usual} pages", cost)
    work, most = f"Import a report of {many} pages", many / few * _GROWTH_SLACK
    yield slower(work, long.ours, f"{few} pages", short.ours, at_most=most)
    yield _memory(work, long)


def _rows(name: str, cost: Cost) -> Iterator[Row]:
    work = f"Import {name}"
    yield slower(work, cost.ours, "`pdftotext -layout`", cost.theirs, at_most=_AT_MOST)
    yield _memory(work, cost)


def _memory(work: str, cost: Cost) -> Row:
    measured, target = f"{cost.peak_mb:.0f} MB", f"< {_MOST_MB} MB"
    return Row(f"{work}: peak memory", measured, target=target, met=cost.peak_mb < _MOST_MB)


def _costs(reports: list[bytes], repeats: int) -> list[Cost]:
    with fresh_process() as process:
        return process.submit(_measure, reports, repeats).result()


def _measure(reports: list[bytes], repeats: int) -> list[Cost]:
    """In turns, so that a change in the machine's speed meets them all. The first is a warm-up."""
    times: list[tuple[list[float], list[float]]] = [([], []) for _ in reports]
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "report.pdf")
        for _ in range(repeats + 1):
            for content, (ours, theirs) in zip(reports, times, strict=True):
                path.write_bytes(content)
                with timed(theirs):
                    subprocess.run(["pdftotext", "-q", "-layout", path], check=True)
                with timed(ours):
                    found[content] = read_input(content, path.name).data
    return [
        Cost(ours[1:], theirs[1:], peak_mb(os.getpid()), str(found[content]))
        for content, (ours, theirs) in zip(reports, times, strict=True)
    ]
