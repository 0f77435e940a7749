"""The account of every figure, and the questions that the unexplained ones raise."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass

from evaluations.importers.tables.reading import Reading
from evaluations.reading.choices import Answer
from evaluations.reading.document import Passage
from evaluations.reading.meaning.facts import Fact
from evaluations.reading.remarks import Account, Remark, State

WHAT = {
    "power": "Power",
    "field": "Field strength",
    "tolerance": "Tolerance",
    "increase": "Increase of power",
    "gain": "Antenna gain",
    "loss": "Cable loss",
    "distance": "Distance",
    "site": "Measuring distance",
    "duty": "Duty cycle",
    "frequency": "Frequency",
    "result": "Result",
    "limit": "Limit",
    "aside": "Figure",
}
_EITHER: tuple[Answer, ...] = ("use", "leave")


@dataclass
class Ledger:
    reading: Reading
    answers: Mapping[str, Answer]

    def enter(self, state: State, fact: Fact, reason: str = "") -> None:
        account = Account(state, WHAT[fact.role], fact.printed, fact.statement.passage, reason)
        self.reading.ledger.append(account)

    def note(self, message: str, passage: Passage | None = None) -> None:
        if all(note.message != message for note in self.reading.notes[-50:]):
            self.reading.notes.append(
                Remark(message, passage.place if passage else "", passage=passage)
            )

    def ask(self, fact: Fact, doubt: str, *, can_use: bool = True) -> bool:
        """Whether the user has said to use it. Until they answer, nothing can be saved."""
        key = _key(fact.role, fact.statement.passage, fact.quantity.start)
        account = Account(
            "unexplained", WHAT[fact.role], fact.printed, fact.statement.passage, doubt
        )
        return self._settle(account, key, _EITHER[not can_use :])

    def ask_of(self, what: str, printed: str, doubt: str, passage: Passage) -> bool:
        """The same for a figure in a table."""
        account = Account("unexplained", what, printed, passage, doubt)
        return self._settle(account, _key("row", passage, doubt), _EITHER)

    def ask_about(self, what: str, doubt: str, passage: Passage) -> None:
        """A part of the file, which the user can only agree to go without."""
        key = _key("part", passage, doubt)
        self._settle(Account("unexplained", what, "", passage, doubt), key, ("leave",))

    def offer(self, fact: Fact, reason: str) -> bool:
        """One that would lower the power, and so is left out unless the user says otherwise."""
        key = _key(fact.role, fact.statement.passage, fact.quantity.start)
        is_used = self.answers.get(key) == "use"
        state: State = "used" if is_used else "set aside"
        what, passage = WHAT[fact.role], fact.statement.passage
        self.reading.ledger.append(
            Account(state, what, fact.printed, passage, reason, key, _EITHER)
        )
        if not is_used:
            self.note(f"The {what.lower()} of {fact.printed} was not applied. {reason}", passage)
        return is_used

    def _settle(self, account: Account, key: str, answers: tuple[Answer, ...]) -> bool:
        answer = self.answers.get(key) if self.answers.get(key) in answers else None
        state: State = "used" if answer == "use" else "set aside" if answer else "unexplained"
        passage, printed = account.passage, account.printed
        self.reading.ledger.append(
            Account(state, account.what, printed, passage, account.reason, key, answers)
        )
        if answer is None:
            question = Remark(account.reason, passage.place, "", printed, key, answers, passage)
            self.reading.problems.append(question)
        return answer == "use"


def _key(kind: str, passage: Passage, at: int | str) -> str:
    """The same whether its file is read alone or with others."""
    text = f"{passage._replace(file='').place}\n{passage.quote}\n{at}"
    return f"{kind}-{hashlib.sha256(text.encode(errors='replace')).hexdigest()[:6]}"
