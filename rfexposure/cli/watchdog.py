"""Ends the command with a refusal when a file takes more time or memory than an upload may."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from evaluations.checker.presenting import printable
from evaluations.services import confined

_EVERY_SECONDS = 0.05


@contextmanager
def watching(name: str) -> Iterator[None]:
    """A thread, as a PDF that draws itself never returns from the library that opens it."""
    done, start, start_mb = threading.Event(), time.monotonic(), _peak_mb()

    def watch() -> None:
        while not done.wait(_EVERY_SECONDS):
            is_slow = time.monotonic() - start > confined.SECONDS
            if is_slow or _peak_mb() - start_mb > confined.MEMORY_MB:
                refusal = confined.too_slow() if is_slow else confined.too_large()
                print(printable(f"rfexposure: {name}: {refusal}"), file=sys.stderr, flush=True)
                os._exit(2)

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        done.set()


def _peak_mb() -> float:
    if sys.platform == "win32":
        return 0
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)
