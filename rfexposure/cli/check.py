"""`rfexposure check`: recompute existing exhibits, with no database."""

import argparse
import json
import sys

from evaluations.checker.check import check_exhibit
from evaluations.checker.presenting import printable, render_text
from evaluations.checker.report import Outcome, Report
from evaluations.rules.problems import BadInput
from rfexposure.cli import files
from rfexposure.cli.watchdog import watching

_EXIT_CODES: dict[Outcome, int] = {"agrees": 0, "disagrees": 1, "unreadable": 2}


def register(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "check",
        help="recompute the figures of existing exhibits",
        description="Exit 2 if any file is unreadable, else 1 if any disagrees, else 0.",
    )
    parser.set_defaults(run=run)
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="text PDF, DOCX, Markdown or plain text; - is standard input",
    )
    parser.add_argument("--format", choices=["text", "json"], default="text")


def run(args: argparse.Namespace) -> int:
    code = 0
    for index, name in enumerate(args.files):
        report = _report(name)
        if args.format == "json":
            # All in ASCII, so that a document's control characters are escaped too.
            print(json.dumps(report), flush=True)
        else:
            print(("\n" if index else "") + render_text(report), flush=True)
        if report["outcome"] == "unreadable":
            print(printable(f"rfexposure: {name}: {report['summary']}"), file=sys.stderr)
        code = max(code, _EXIT_CODES[report["outcome"]])
    return code


def _report(name: str) -> Report:
    try:
        content = files.read(name)
    except BadInput as error:
        return check_exhibit(b"", name) | {"summary": f"The file {error.problems[0].message}."}
    with watching(name):
        return check_exhibit(content, name)
