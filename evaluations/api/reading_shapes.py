"""What the API says of how an import's files were understood."""

from typing_extensions import TypedDict

from evaluations.importers.tables.reading import ColumnReading, Reading, TableReading
from evaluations.reading.choices import Answer
from evaluations.reading.document import Passage
from evaluations.reading.remarks import Account, Remark, State


class SourcePassage(TypedDict):
    """`file` is empty unless there are several. `box` is left, top, right and bottom, in points."""

    quote: str
    file: str
    sheet: str
    page: int | None
    line: int
    box: list[float] | None


class ReaderRemark(TypedDict):
    """`asks` says what would settle it: a column’s key, `tables` or `decimal`.

    If it has `answers`, `asks` is the key for the `answer` parameter.
    """

    message: str
    place: str
    column: str
    value: str
    asks: str
    answers: list[Answer]
    passage: SourcePassage | None


class ReadColumn(TypedDict):
    key: str
    number: int
    header: str
    role: str
    unit: str
    samples: list[str]
    note: str


class ReadTable(TypedDict):
    """`is_likely` is false for one that is plainly not about output power."""

    number: int
    title: str
    place: str
    row_count: int
    used: bool
    is_likely: bool
    columns: list[ReadColumn]
    passage: SourcePassage | None


class LedgerLine(TypedDict):
    """What became of a figure, a column or a detail. `asks` stays once it is answered."""

    state: State
    what: str
    printed: str
    reason: str
    asks: str
    answers: list[Answer]
    passage: SourcePassage


class ReadMode(TypedDict):
    key: str
    radio: str
    mode: str
    channel_count: int


class ReadFile(TypedDict):
    """How the files were understood. `passages` has the row of each channel that was read."""

    tables: list[ReadTable]
    problems: list[ReaderRemark]
    notes: list[ReaderRemark]
    left_out: list[ReaderRemark]
    ledger: list[LedgerLine]
    modes: list[ReadMode]
    passages: list[SourcePassage]


def read_file(reading: Reading) -> ReadFile:
    return {
        "tables": list(map(_table, reading.tables)),
        "problems": list(map(_remark, reading.problems)),
        "notes": list(map(_remark, reading.notes)),
        "left_out": list(map(_remark, reading.left_out)),
        "ledger": list(map(_account, reading.ledger)),
        "modes": [
            {"key": m.key, "radio": m.radio, "mode": m.mode, "channel_count": m.channel_count}
            for m in reading.modes
        ],
        "passages": list(map(_passage, reading.passages)),
    }


def _passage(passage: Passage) -> SourcePassage:
    return {
        "quote": passage.quote,
        "file": passage.file,
        "sheet": passage.sheet,
        "page": passage.page,
        "line": passage.line,
        "box": list(passage.box) if passage.box else None,
    }


def _remark(remark: Remark) -> ReaderRemark:
    return {
        "message": remark.message,
        "place": remark.place,
        "column": remark.column,
        "value": remark.value,
        "asks": remark.asks,
        "answers": list(remark.answers),
        "passage": _passage(remark.passage) if remark.passage else None,
    }


def _column(column: ColumnReading) -> ReadColumn:
    return {
        "key": column.key,
        "number": column.number,
        "header": column.header,
        "role": column.meaning.role,
        "unit": column.meaning.unit,
        "samples": column.samples,
        "note": column.note,
    }


def _table(table: TableReading) -> ReadTable:
    return {
        "number": table.number,
        "title": table.title,
        "place": table.place,
        "row_count": table.row_count,
        "used": table.used,
        "is_likely": table.is_likely,
        "columns": list(map(_column, table.columns)),
        "passage": _passage(table.passage) if table.passage else None,
    }


def _account(account: Account) -> LedgerLine:
    return {
        "state": account.state,
        "what": account.what,
        "printed": account.printed,
        "reason": account.reason,
        "asks": account.asks,
        "answers": list(account.answers),
        "passage": _passage(account.passage),
    }
