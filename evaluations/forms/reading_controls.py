"""The controls by which a preview tells the reader how to read its source."""

import hashlib
from collections.abc import Iterator
from itertools import chain, count
from typing import NamedTuple

from django.http import QueryDict

from evaluations.forms.fields import sentence
from evaluations.importers.excerpts import offered_tables
from evaluations.importers.tables.reading import ColumnReading, ModeReading, Reading, TableReading
from evaluations.reading.choices import Answer, Choices
from evaluations.reading.document import Passage
from evaluations.reading.meaning.roles import ROLES, Meaning
from evaluations.reading.remarks import Remark
from evaluations.services.imports import SourceReading

_COLUMN, ANSWER, MODE = "column-", "answer-", "mode-"
_ANSWERS: dict[str, Answer] = {"use": "use", "leave": "leave"}


def short_id(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def _posted(data: QueryDict, prefix: str) -> dict[str, str]:
    return {key.removeprefix(prefix): str(data[key]) for key in data if key.startswith(prefix)}


def _value(meaning: Meaning) -> str:
    return f"{meaning.role} {meaning.unit}".strip()


def _label(meaning: Meaning) -> str:
    return ROLES[meaning.role].label + (f" ({meaning.unit})" if meaning.unit else "")


_MEANINGS = {
    _value(meaning): meaning
    for key, role in ROLES.items()
    for meaning in (Meaning(key, unit) for unit in role.units or ("",))
}
MEANING_CHOICES = [(value, _label(meaning)) for value, meaning in _MEANINGS.items()]


def picked_tables(data: QueryDict) -> frozenset[int] | None:
    """None while the ticks are as the reader set them, since that is no answer to its questions."""
    ticked = [text for text in data.getlist("tables") if text.isdecimal() and len(text) < 9]
    offered = data.get("tables_offered")
    is_as_offered = offered is None or set(offered.split()) == set(ticked)
    return None if is_as_offered else frozenset(map(int, ticked))


def choices_in(data: QueryDict) -> tuple[Choices, frozenset[str]]:
    """What the user chose, and the keys of the columns that are left to the reader."""
    picked = _posted(data, _COLUMN)
    decimal = data.get("decimal")
    choices = Choices(
        tables=picked_tables(data),
        columns={key: _MEANINGS[value] for key, value in picked.items() if value in _MEANINGS},
        decimal="point" if decimal == "point" else "comma" if decimal == "comma" else "",
        answers={key: _ANSWERS[a] for key, a in _posted(data, ANSWER).items() if a in _ANSWERS},
        radios={key: name.strip() for key, name in _posted(data, MODE).items() if name.strip()},
    )
    return choices, frozenset(key for key, value in picked.items() if not value)


class ColumnControl(NamedTuple):
    column: ColumnReading
    name: str
    value: str
    """Empty unless the column is corrected."""
    understood: str
    remembered: bool
    asked: bool


def column_controls(read: SourceReading) -> Iterator[tuple[TableReading, list[ColumnControl]]]:
    """For each table in use. A column that an earlier table shares has only that one's control."""
    tables, seen = read.reading.tables, set()
    asked = {problem.asks for problem in read.reading.problems}
    relevant = [t for t in tables if t.used or any(column.key in asked for column in t.columns)]
    for table in relevant or offered_tables(read.reading):
        controls = []
        for column in table.columns:
            if column.key in seen:
                continue
            seen.add(column.key)
            chosen = read.corrections.get(column.key)
            controls.append(
                ColumnControl(
                    column,
                    name=_COLUMN + column.key,
                    value=_value(chosen) if chosen else "",
                    understood=_label(column.meaning),
                    remembered=chosen is not None and chosen == read.remembered.get(column.key),
                    asked=column.key in asked,
                )
            )
        yield table, controls


class Question(NamedTuple):
    name: str
    id: str
    subject: str
    words: str
    printed: str
    place: str
    passage: Passage | None
    answers: tuple[Answer, ...]
    answer: str
    """Empty until it is answered."""
    is_open: bool
    """Whether saving waits for it. A figure that could only lower the power needs no answer."""


def questions(reading: Reading, data: QueryDict) -> list[Question]:
    """In the ledger's order, so that one stays in its place when it is answered."""
    settled = {
        each.asks: Remark(
            each.reason, value=each.printed, answers=each.answers, passage=each.passage
        )
        for each in reading.ledger
        if each.answers
    }
    kinds = {each.asks: each.what for each in reading.ledger}
    problems = {each.asks: each for each in reading.problems if each.answers}
    return [
        Question(
            name=ANSWER + key,
            id=short_id(key),
            subject=": ".join(filter(None, [kinds.get(key), remark.value])).rstrip("."),
            words=remark.message and sentence(remark.message),
            printed=remark.value,
            place=remark.place,
            passage=remark.passage,
            answers=remark.answers,
            answer="" if key in problems else data.get(ANSWER + key, ""),
            is_open=key in problems,
        )
        for key, remark in (settled | problems).items()
    ]


class ModeControl(NamedTuple):
    mode: ModeReading
    name: str
    id: str
    value: str
    """Empty unless the user has moved it."""
    own_radio: str
    """A name that no radio has yet."""


def mode_controls(reading: Reading, data: QueryDict) -> dict[str, list[ModeControl]]:
    """By radio."""
    radios: dict[str, list[ModeControl]] = {each.radio: [] for each in reading.modes}
    for mode in reading.modes:
        name, own = MODE + mode.key, mode.mode
        numbered = (f"{own} {number}" for number in count(2))
        own = next(each for each in chain([own], numbered) if each not in radios)
        control = ModeControl(mode, name, MODE + short_id(mode.key), data.get(name, ""), own)
        radios[mode.radio].append(control)
    return radios


def held_over(reading: Reading, data: QueryDict) -> list[tuple[str, str]]:
    """Choices whose controls are gone for now, because a problem stopped the reader early."""
    if not reading.problems:
        return []
    shown = {question.name for question in questions(reading, data)}
    shown |= {MODE + mode.key for mode in reading.modes}
    names = (name for name in data if name.startswith((ANSWER, MODE)) and name not in shown)
    return [(name, data.get(name, "")) for name in names]
