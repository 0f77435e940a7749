"""Time and memory. A megabyte is a million bytes."""

import re
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing import get_context
from pathlib import Path

import django


@contextmanager
def timed(times: list[float]) -> Iterator[None]:
    """Appends the block's seconds."""
    started = time.perf_counter()
    yield
    times.append(time.perf_counter() - started)


def fresh_process() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, get_context("spawn"), initializer=django.setup)


def resident_mb(pid: int) -> float:
    return _status_mb(pid, "VmRSS")


def peak_mb(pid: int) -> float:
    """Not from getrusage, whose peak a process inherits from its parent."""
    return _status_mb(pid, "VmHWM")


def family_peak_mb(pid: int, finished: Callable[[], bool]) -> float:
    """The highest sum of the peaks of a process and its living descendants."""
    highest = 0.0
    while not finished():
        with suppress(OSError):  # one ended while it was being read
            highest = max(highest, _family_mb(pid))
        time.sleep(0.01)
    return max(highest, peak_mb(pid))


def _family_mb(pid: int) -> float:
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    children = [int(child) for each in lists for child in each.read_text().split()]
    # Until it starts its own program, a child shows its parent's memory.
    started = (child for child in children if _command(child) != _command(pid))
    return peak_mb(pid) + sum(map(_family_mb, started))


def _command(pid: int) -> bytes:
    return Path(f"/proc/{pid}/cmdline").read_bytes()


def _status_mb(pid: int, field: str) -> float:
    found = re.search(rf"{field}:\s*(\d+) kB", Path(f"/proc/{pid}/status").read_text())
    if not found:
        raise ProcessLookupError(pid)
    return int(found[1]) * 1024 / 1e6
