"""Reading a table on the command line, where a doubt is a refusal that names its remedy."""

import argparse
import sys

from evaluations.importers.read import read_input
from evaluations.importers.tables.reading import Reading
from evaluations.quantities.notation import normalise
from evaluations.reading.choices import Choices
from evaluations.reading.meaning.roles import ROLES, Meaning
from evaluations.reading.remarks import TEXT, Remark
from evaluations.rules.device import Device
from evaluations.rules.problems import BadInput, Problem
from evaluations.rules.validation import build_device

_REMEDIES = {"tables": "--table N", "decimal": "--decimal point or --decimal comma"}


def add_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("for a table")
    group.add_argument(
        "--table", action="append", type=int, metavar="N", help="use only this table; repeatable"
    )
    group.add_argument(
        "--column",
        action="append",
        type=_column,
        metavar="HEADER=ROLE[:UNIT]",
        help=f"say what a column holds, by its header or number; repeatable. {', '.join(ROLES)}",
    )
    group.add_argument("--decimal", choices=["point", "comma"], help="the decimal mark")


def _column(text: str) -> tuple[str, Meaning]:
    header, _, meaning = text.rpartition("=")
    role, _, unit = meaning.strip().lower().partition(":")
    if not header or role not in ROLES:
        raise argparse.ArgumentTypeError(f"write HEADER=ROLE, with one of {', '.join(ROLES)}")
    units = {normalise(each): each for each in ROLES[role].units}
    if unit and normalise(unit) not in units:
        raise argparse.ArgumentTypeError(f"{role} takes {', '.join(units.values()) or 'no unit'}")
    return normalise(header).replace("_", " "), Meaning(role, units.get(normalise(unit), ""))


def read_device(content: bytes, args: argparse.Namespace) -> Device:
    columns = dict(args.column or ())
    choices = Choices(frozenset(args.table) if args.table else None, columns, args.decimal or "")
    reading = read_input(content, args.file, choices)
    names = {
        name
        for table in reading.tables
        for column in table.columns
        for name in (normalise(column.header).replace("_", " "), str(column.number))
    }
    if unknown := sorted(columns.keys() - names):
        raise BadInput(f"--column: there is no column “{unknown[0]}”")
    if reading.problems:
        raise BadInput(map(_with_remedy, reading.problems))
    device = build_device(reading.data)
    if not (reading.is_whole_device or device.conditions or args.distance is not None):
        raise BadInput("No distance to the body is given for every row; add, say, --distance 5mm.")
    _tell(reading)
    return device


def _with_remedy(remark: Remark) -> Problem:
    problem = remark.to_problem()
    if not remark.asks:
        return problem
    remedy = _REMEDIES.get(remark.asks, f'--column "{remark.column or "HEADER"}=ROLE:UNIT"')
    return Problem(f"{problem.message} ({remedy})", problem.place)


def _tell(reading: Reading) -> None:
    """What was inferred or left out. Sentences are only counted, as a report has hundreds."""
    unused = [
        Remark(f"Left out. {column.note}", column=column.header or str(column.number))
        for table in reading.tables
        for column in table.columns
        if table.used and column.meaning.role == "ignore"
    ]
    rows = [remark for remark in reading.left_out if remark.message != TEXT]
    if sentences := len(reading.left_out) - len(rows):
        rows.append(Remark(f"Lines of text outside any table were left out: {sentences}."))
    for remark in (*reading.notes, *unused, *rows):
        print(f"rfexposure: note: {remark.to_problem()}", file=sys.stderr)
