"""The power table in a page: what was typed in it, and what is wrong with that."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from django.core.exceptions import BadRequest
from django.http import QueryDict

from evaluations.forms.fields import sentence
from evaluations.importers.grid import COLUMNS, KEYS, QUANTITIES, CellProblem, Column, Row
from evaluations.rules.duty import DUTY_PRESETS

_LEAST_ROWS = 4


class Cell(NamedTuple):
    column: Column
    text: str = ""
    error: str = ""


@dataclass
class PowerTable:
    rows: list[Row] = field(default_factory=list)
    problems: list[CellProblem] = field(default_factory=list)

    columns = COLUMNS
    quantities = tuple(QUANTITIES.values())
    duty_presets = DUTY_PRESETS
    blank_row = tuple(Cell(column) for column in COLUMNS)

    @classmethod
    def from_post(cls, data: QueryDict) -> Self:
        """Read the cells, row by row.

        The page's script packs them into one JSON list, since a large table would pass any
        sensible limit on the number of fields. Without the script they come one by one.
        """
        try:
            texts = json.loads(str(data["cells"])) if "cells" in data else data.getlist("cell")
            if not isinstance(texts, list) or len(texts) % len(KEYS):
                raise ValueError("not whole rows")
            "".join(texts).encode()
        except (ValueError, TypeError, RecursionError) as error:
            raise BadRequest("The power table is malformed.") from error
        starts = range(0, len(texts), len(KEYS))
        return cls([dict(zip(KEYS, texts[at : at + len(KEYS)], strict=True)) for at in starts])

    def shown_rows(self) -> Iterator[list[Cell]]:
        errors: dict[tuple[int, str], list[str]] = {}
        for problem in self.problems:
            errors.setdefault((problem.row, problem.column), []).append(sentence(problem.message))
        spare: list[Row] = [{}] * (_LEAST_ROWS - len(self.rows))
        for index, row in enumerate(self.rows + spare):
            yield [
                Cell(column, row.get(column.key, ""), " ".join(errors.get((index, column.key), [])))
                for column in COLUMNS
            ]

    def errors(self) -> Iterator[tuple[str, str]]:
        """Each problem in words, with the id of its cell."""
        for problem in self.problems:
            number, label = problem.row + 1, COLUMNS[KEYS.index(problem.column)].label
            words = f"Row {number}, {label}: {sentence(problem.message)}"
            yield f"cell-{number}-{problem.column}", words
