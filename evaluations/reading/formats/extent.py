"""Keeps a small file from unfolding into more rows and cells than memory holds."""

from dataclasses import dataclass

from evaluations.rules import limits
from evaluations.rules.problems import BadInput


@dataclass
class Extent:
    """What one file has taken up so far. Count before building."""

    rows: int = 0
    cells: int = 0
    characters: int = 0

    def add(self, rows: int = 0, cells: int = 0, characters: int = 0) -> None:
        self.rows += rows
        self.cells += cells
        self.characters += characters
        for count, limit, things in (
            (self.rows, limits.FILE_ROWS, "rows"),
            (self.cells, limits.FILE_CELLS, "cells"),
            (self.characters, limits.FILE_BYTES, "characters"),
        ):
            if count > limit:
                raise BadInput(
                    f"The file holds more than the limit of {limit:,} {things}. "
                    "Copy the power table into a file of its own."
                )
