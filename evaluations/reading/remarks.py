"""What the reader has to say: its questions and notes, and its account of each figure."""

from dataclasses import dataclass
from typing import Literal

from evaluations.reading.choices import Answer
from evaluations.reading.document import Passage
from evaluations.rules.problems import Problem

TEXT = "Not in a table."
"""Why a line that is in no table is left out."""

State = Literal["used", "derived", "set aside", "unexplained"]


@dataclass(frozen=True)
class Remark:
    message: str
    place: str = ""
    """Such as "sheet “BLE”, row 7"."""
    column: str = ""
    value: str = ""
    asks: str = ""
    """What would settle it: a column's key, "tables", "decimal", or a key for one of `answers`.
    Empty if only an edit would."""
    answers: tuple[Answer, ...] = ()
    passage: Passage | None = None

    def to_problem(self) -> Problem:
        column = f"column “{self.column}”" if self.column else ""
        return Problem(self.message, ", ".join(filter(None, [self.place, column])))


@dataclass(frozen=True)
class Account:
    """A line of the ledger: what became of a figure, a table's column or a product's detail."""

    state: State
    what: str
    """Such as "Antenna gain" or "Model"."""
    printed: str
    passage: Passage
    reason: str = ""
    asks: str = ""
    """The key of the question that it raised, which stays when that is answered."""
    answers: tuple[Answer, ...] = ()
