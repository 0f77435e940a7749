"""Report numbers, from the lab's pattern and counter."""

import re
from datetime import date

from evaluations.models import Lab
from evaluations.rules.problems import BadInput

# Not str.format, which would let a pattern reach attributes and ask for any width.
_FIELD = re.compile(r"\{(year|yy|month|day|number)\}|\{number:0([1-9])\}")
_HELP = "Use {number} or a padded {number:04}, and if you wish {year}, {yy}, {month} and {day}."


def validate_pattern(pattern: str) -> None:
    """Raises BadInput."""
    if not pattern.isprintable():
        raise BadInput("The pattern must be one line of printable characters.")
    if stray := re.search(r"\{[^{}]*\}?|\}", _FIELD.sub("", pattern)):
        raise BadInput(f"“{stray[0]}” is not understood. {_HELP}")
    if not any(field[0].startswith("{number") for field in _FIELD.finditer(pattern)):
        raise BadInput(f"The pattern has no running number. {_HELP}")


def format_number(pattern: str, number: int, on: date) -> str:
    validate_pattern(pattern)
    dated = {"year": f"{on:%Y}", "yy": f"{on:%y}", "month": f"{on:%m}", "day": f"{on:%d}"}
    return _FIELD.sub(
        lambda field: dated.get(field[1]) or str(number).zfill(int(field[2] or 0)), pattern
    ).strip()


def take_number(lab: Lab, on: date) -> str:
    """The next unused number. The caller holds the lab's row locked, and has just read it."""
    while True:
        number = format_number(lab.report_pattern, lab.next_report_number, on)
        lab.next_report_number += 1
        # An edited pattern or counter may lead back to numbers that are taken.
        if not lab.issues.filter(report_number__iexact=number).exists():
            lab.save(update_fields=["next_report_number"])
            return number
