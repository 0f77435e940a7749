"""Parsing an upload in a process that ends, so that no file can stall or exhaust the server."""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import ParamSpec, TypeVar, cast

from evaluations.rules.problems import BadInput

SECONDS = 120
MEMORY_MB = 1536

_ADVICE = "Use a smaller one, with only what is needed in it."

P = ParamSpec("P")
T = TypeVar("T")


def run(parse: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
    """Call a module's function that needs no Django. Raises BadInput if it does, or at a limit."""
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-m", __name__, str(SECONDS), str(MEMORY_MB)],
            input=pickle.dumps((parse, args, kwargs)),
            stdout=subprocess.PIPE,
            timeout=SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise too_slow() from None
    if child.returncode:
        raise BadInput(f"The file stopped its reader: it is damaged or too large. {_ADVICE}")
    outcome = pickle.loads(child.stdout)
    if isinstance(outcome, MemoryError):
        raise too_large()
    if isinstance(outcome, BadInput):
        raise outcome
    return cast(T, outcome)


def too_slow() -> BadInput:
    return BadInput(f"The file takes more than {SECONDS} seconds to read. {_ADVICE}")


def too_large() -> BadInput:
    return BadInput(f"The file takes more than {MEMORY_MB:,} MB of memory to read. {_ADVICE}")


def _limit(seconds: int, memory_mb: int) -> None:
    if sys.platform != "win32":
        import resource

        for kind, most in (
            (resource.RLIMIT_AS, memory_mb * 2**20),
            (resource.RLIMIT_CPU, seconds + 5),  # ends a child whose parent was killed
            (resource.RLIMIT_CORE, 0),
        ):
            with suppress(ValueError, OSError):  # it is lower already, or the system has none
                resource.setrlimit(kind, (most, most))


def _answer() -> None:
    """Any other fault ends the process, with its traceback in the server's log."""
    with os.fdopen(os.dup(1), "wb") as answer:
        os.dup2(2, 1)  # what a library prints must not get into the answer
        parse, args, kwargs = pickle.load(sys.stdin.buffer)
        try:
            outcome = parse(*args, **kwargs)
        except (BadInput, MemoryError) as refusal:
            outcome = refusal.with_traceback(None)
        pickle.dump(outcome, answer)


if __name__ == "__main__":
    _limit(*map(int, sys.argv[1:]))
    _answer()
