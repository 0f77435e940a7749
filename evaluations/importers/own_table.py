"""A device as a table that imports back unchanged."""

from evaluations.importers.sheets import Sheet
from evaluations.rules.device import Device


def read_own_table(sheets: list[Sheet]) -> Device | None:
    return None
