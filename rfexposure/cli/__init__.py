"""The `rfexposure` command. Exit 0 is a pass, 1 any other verdict, and 2 bad input."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from evaluations.rules.problems import BadInput
from evaluations.rules.version import VERSION
from rfexposure.cli import check, evaluate, site, validate

_MOST_PROBLEMS = 50


def main(argv: Sequence[str] | None = None) -> int:
    # A Windows pipe defaults to a code page that has no √ and no Chinese.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")

    parser = argparse.ArgumentParser(prog="rfexposure", description=__doc__)
    parser.add_argument("--version", action="version", version=f"rfexposure {VERSION}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (site, evaluate, check, validate):
        module.register(commands)
    args = parser.parse_args(_with_negative_gain(sys.argv[1:] if argv is None else argv))
    try:
        return int(args.run(args))
    except BadInput as error:
        for problem in error.problems[:_MOST_PROBLEMS]:
            print(f"rfexposure: {problem}", file=sys.stderr)
        if (more := len(error.problems) - _MOST_PROBLEMS) > 0:
            print(f"rfexposure: and {more:,} more problems", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader left, as `head` does. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130


def _with_negative_gain(argv: Sequence[str]) -> list[str]:
    """argparse would take the value in `--gain -2dBi` for an option."""
    joined: list[str] = []
    for word in argv:
        if joined[-1:] in (["--gain"], ["--distance"]) and not word.startswith("--"):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined
