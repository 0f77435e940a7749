"""Calculations written out in text."""

from evaluations.checker.inputs import Context, Tally
from evaluations.importers.sheets import Sheet


def check_prose(sheets: list[Sheet], context: Context, tally: Tally) -> None:
    """Recompute every equation, conversion and stated result."""
