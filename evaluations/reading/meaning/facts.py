"""A quantity in a sentence, with its role and the words around it."""

import re
from dataclasses import dataclass
from typing import Literal

from evaluations.quantities.amount import Amount
from evaluations.quantities.conversions import from_db
from evaluations.quantities.grammar import UNIT, Quantity, scan
from evaluations.quantities.units import UNITS, unit_named
from evaluations.reading import vocabulary as words
from evaluations.reading.meaning.statements import Statement
from evaluations.rules import device

Role = Literal[
    "frequency", "power", "field", "tolerance", "increase", "gain", "loss", "distance", "site",
    "duty", "result", "limit", "aside",
]  # fmt: skip

_SLACK = 0.005


@dataclass(frozen=True, eq=False)
class Fact:
    role: Role
    quantity: Quantity
    """Its span is in its statement's text."""
    statement: Statement
    label: str
    """The words between it and the last quantity that has a unit."""
    sentence: str
    at: int
    """Where it starts in its sentence."""
    after: str = ""
    """The words that follow it, up to the next quantity or clause."""
    reason: str = ""
    """Why it is set aside, or why it cannot be used."""
    power_kind: device.Quantity | None = None
    """Conducted or radiated, where the text says."""
    repeats: "Fact | None" = None
    """The same level just before it, in another unit."""
    is_guess: bool = False
    """No word near it says what it is, so its role is only the worst that it could be."""

    @property
    def printed(self) -> str:
        """With its units as they are written."""
        text = self.statement.text[self.quantity.start : self.quantity.end]
        return re.sub(rf"(?<![a-z]){UNIT}", lambda unit: unit_named(unit[0]).name, text)

    @property
    def is_term(self) -> bool:
        """Of an equation, which works with inputs that are given elsewhere."""
        text = self.statement.text
        before, after = text[: self.quantity.start], text[self.quantity.end :]
        is_joined = re.search(r"[\d)a-z] ?[*+] ?\(*$|[\d)] ?/ ?\(*$|\w - $|√\(*$", before[-12:])
        return "=" in text and bool(is_joined or re.match(r"\)* ?(?:[*+/^]|- )", after))

    @property
    def is_conditional(self) -> bool:
        return bool(
            re.search(r"\b(?:if|would|when|unless|option\w*|earlier|previous)\b", self.sentence)
        )

    @property
    def scopes(self) -> tuple[str, ...]:
        """The words that may say what it is about, the nearest first."""
        before, after = self.sentence[: self.at], self.statement.text[self.quantity.end :]
        trailing = re.match(r" ?(?:\([^()]*\)|(?:for|in|at|on|@)(?:(?! and |\. )[^,;:])*)", after)
        others = [q for q in scan(before) if q.kind not in ("", "frequency", "setting")]
        own = before[others[-1].end :] if others else before
        clause = re.split(r"[,;)] | and ", own)[-1] if others else own
        return trailing[0] if trailing else "", clause, *([] if others else [self.sentence])

    @property
    def amount(self) -> Amount:
        """In mW at the top of any tolerance, in dBi, in mm, or as a share of 1."""
        quantity, amount = self.quantity, self.quantity.amount
        if self.role == "gain" and not quantity.unit:
            return amount.to_db()
        if self.role == "duty":
            return amount.times(0.01 if quantity.unit else 1)
        if self.role != "power" or not quantity.step:
            return amount
        if quantity.step.kind == "power" and quantity.step.unit != UNITS["dBm"]:
            return amount.less(-quantity.step.value)
        return amount.times(from_db(step_db(quantity.step)))

    @property
    def is_echo(self) -> bool:
        """Whether it says no more than the one that it repeats."""
        first = self.repeats
        return bool(
            first and not first.reason and self.amount.overlaps(first.amount.widened(_SLACK))
        )

    @property
    def is_declared(self) -> bool:
        """As a tune-up, which holds for every unit made."""
        is_said = re.search(words.TUNE_UP, f"{self.label} {self.after}")
        is_of_one = self.repeats and self.repeats.is_declared
        return bool(self.quantity.step or self.quantity.first or is_said or is_of_one)


def step_db(step: Quantity) -> float:
    """A tolerance in dB. Labs write "±1 dBm" for it too."""
    number = Amount.printed(step.number).value
    return Amount.exactly(1 + number / 100).to_db().value if step.kind == "share" else number
