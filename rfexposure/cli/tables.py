"""Reading a table on the command line, where a doubt is a refusal that names its remedy."""

import argparse
import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePath
from textwrap import shorten

from evaluations.importers import choosing
from evaluations.importers.read import read_inputs
from evaluations.importers.tables.reading import Reading
from evaluations.quantities.notation import normalise
from evaluations.reading.choices import Choices
from evaluations.reading.document import Passage
from evaluations.reading.meaning.roles import ROLES, Meaning
from evaluations.reading.remarks import TEXT, Remark
from evaluations.rules.device import Device
from evaluations.rules.problems import BadInput, Problem
from evaluations.rules.validation import build_device
from rfexposure.cli.watchdog import watching

_REMEDIES = {"tables": "--table N", "decimal": "--decimal point or --decimal comma"}
_ANSWERS = {"use": "uses it", "leave": "leaves it out"}
_MOST_OFFERED = 8


def add_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("for a table or a report")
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
    group.add_argument(
        "--answer",
        action="append",
        metavar="KEY=use|leave",
        help="answer a question, by the key that it printed; repeatable",
    )
    group.add_argument(
        "--radio",
        action="append",
        metavar="NAME=RADIO",
        help="give a mode, or all of a radio's modes, to this radio; repeatable",
    )


def _column(text: str) -> tuple[str, Meaning]:
    header, _, meaning = text.rpartition("=")
    role, _, unit = meaning.strip().lower().partition(":")
    if not header or role not in ROLES:
        raise argparse.ArgumentTypeError(f"write HEADER=ROLE, with one of {', '.join(ROLES)}")
    units = {normalise(each): each for each in ROLES[role].units}
    if unit and normalise(unit) not in units:
        raise argparse.ArgumentTypeError(f"{role} takes {', '.join(units.values()) or 'no unit'}")
    return normalise(header).replace("_", " "), Meaning(role, units.get(normalise(unit), ""))


def read_device(contents: list[bytes], args: argparse.Namespace) -> Device:
    reading = _read(contents, args)
    if reading.problems:
        raise BadInput(_with_remedy(problem, reading) for problem in reading.problems)
    device = build_device(reading.data)
    if not (reading.is_whole_device or device.conditions or args.distance is not None):
        raise BadInput("No distance to the body is given for every row; add, say, --distance 5mm.")
    _tell(reading)
    return device


def _read(contents: list[bytes], args: argparse.Namespace) -> Reading:
    columns = dict(args.column or ())
    with _blaming("--answer"):
        answers = dict(map(choosing.parse_answer, args.answer or ()))
    with _blaming("--radio"):
        moves = list(map(choosing.parse_move, args.radio or ()))
    tables = frozenset(args.table) if args.table else None
    choices = Choices(tables, columns, args.decimal or "", answers)
    file_names = choosing.distinct(PurePath(name).name for name in args.files)
    files = list(zip(contents, file_names, strict=True))
    with watching(", ".join(args.files)):
        reading = read_inputs(files, choices)
    if moves and (reading.modes or not reading.problems):
        with _blaming("--radio"):
            radios = choosing.radios_by_key(moves, reading.modes)
        reading = read_inputs(files, replace(choices, radios=radios))
    names = {
        name
        for table in reading.tables
        for column in table.columns
        for name in (normalise(column.header).replace("_", " "), str(column.number))
    }
    if unknown := sorted(columns.keys() - names):
        raise BadInput(f"--column: there is no column “{unknown[0]}”")
    with _blaming("--answer"):
        choosing.require_asked(answers, reading)
    return reading


@contextmanager
def _blaming(option: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise BadInput(f"{option}: {error}") from None


def _with_remedy(remark: Remark, reading: Reading) -> Problem:
    problem = remark.to_problem()
    if not remark.asks:
        return problem
    if remark.answers:
        lines = [problem.message, *_quoted(remark.passage)]
        for answer in remark.answers:
            lines.append(f"--answer {shlex.quote(f'{remark.asks}={answer}')} {_ANSWERS[answer]}")
    else:
        remedy = _REMEDIES.get(remark.asks, f'--column "{remark.column or "HEADER"}=ROLE:UNIT"')
        lines = [f"{problem.message} ({remedy})"]
    if remark.asks == "tables":
        for table in [each for each in reading.tables if each.is_likely][:_MOST_OFFERED]:
            about = ": ".join(filter(None, [table.place, table.title]))
            lines += [f"--table {table.number} is {_printable(about)}", *_quoted(table.passage, 2)]
    return Problem("\n    ".join(lines), problem.place)


def _quoted(passage: Passage | None, most_lines: int = 4) -> list[str]:
    lines = passage.quote.splitlines()[:most_lines] if passage else []
    return [f"> {_printable(line)}" for line in lines]


def _printable(text: str) -> str:
    """A document's text must not steer the terminal."""
    return shorten("".join(each if each.isprintable() else " " for each in text), 300)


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
    # Tables that are alike have the same to say of their columns.
    for line in dict.fromkeys(str(each.to_problem()) for each in (*reading.notes, *unused, *rows)):
        print(f"rfexposure: note: {line}", file=sys.stderr)
