"""`rfexposure validate`: the reference cases, run on this installation."""

import argparse
import platform
from datetime import date
from importlib.metadata import version
from pathlib import Path

import evaluations
from evaluations.exhibits.document import ExportError
from evaluations.exhibits.pdf import render_pdf
from evaluations.reference.cases import load_cases
from evaluations.reference.report import all_agree, report_document, report_text, run_cases
from evaluations.rules.problems import BadInput
from rfexposure.cli import files


def register(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "validate",
        help="check this installation against filed and published figures",
        description="Exit 0 when every reference case agrees, and 1 when any differs.",
    )
    parser.set_defaults(run=run)
    parser.add_argument("--pdf", metavar="OUT", help="also write a report to sign")


def run(args: argparse.Namespace) -> int:
    outcomes = run_cases(load_cases())
    if args.pdf:
        try:
            content = render_pdf(report_document(outcomes, _installation(), date.today()))
        except ExportError as error:
            raise BadInput(str(error)) from None
        files.write(args.pdf, content)
    print(report_text(outcomes), flush=True)
    return 0 if all_agree(outcomes) else 1


def _installation() -> list[tuple[str, str]]:
    return [
        ("Computer", f"{platform.node()} ({platform.platform()})"),
        ("Installed in", str(Path(evaluations.__file__).parent.parent)),
        ("Runs on", f"Python {platform.python_version()}, pydantic {version('pydantic')}"),
    ]
