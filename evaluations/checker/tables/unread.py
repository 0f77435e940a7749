"""Tables of results that no reader took up, so that they cannot pass unseen."""

import re
from collections.abc import Iterator
from itertools import groupby

from evaluations.checker.inputs import Printed, Tally
from evaluations.checker.mistakes import leave_untraced
from evaluations.quantities.grammar import is_value
from evaluations.quantities.notation import normalise
from evaluations.reading.document import Line, Passage, Sheet
from evaluations.reading.vocabulary import RULE_FORMULA

_RESULTS = re.compile(
    r"(?<!spectral )density|\bratio\b|w ?/ ?c?m|\bmpe (?:\(|limit|value|result)"
    r"|(?:exclusion|exemption|calculat\w+) (?:value|thresh|result)|(?:erp|\bp) ?(?:th\b|limit)"
)
_WORKED_OUT = re.compile(r"(?<![\w.,])\d{1,3}[.,]\d{2,}(?![\w.,])")
_SENTENCE = re.compile(r"[a-z)][.:]$|\b(?:is|are|was|shall)\b|\d ?= ?\d")
_UNCUT = (
    "A table of results could not be cut into columns, so nothing is known of its "
    "conclusion. Check the file that it was made from, or part the cells with tabs."
)
_HEADER_LINES = 3
_LONGEST_QUOTE = 400


def list_unread(sheets: list[Sheet], tally: Tally) -> None:
    """Call it last."""
    seen = [*tally.figures, *tally.untraced]
    places = {(each["page"], each["line"]) for each in seen}
    known = {each["printed"].replace(",", ".") for each in seen}
    for header, rows in (table for sheet in sheets for table in _tables(sheet)):
        if (
            any((row.page, row.number) in places for row in rows)
            or not _RESULTS.search(normalise(" ".join(map(_text, header))))
            or re.search(RULE_FORMULA, normalise(" ".join(map(_text, rows))))
            or any("averaging time" in _text(line).lower() for line in header)
        ):
            continue
        is_uncut = all(len(line.cells) == 1 for line in header)
        for row in rows:
            numbers = [
                n for n in _WORKED_OUT.findall(_text(row)) if n.replace(",", ".") not in known
            ]
            if numbers and (is_uncut or _has_result_column(header, row, numbers)):
                # A result is printed to more places than its inputs, and after them.
                finest = max(
                    reversed(numbers), key=lambda n: len(re.split("[.,]", n)[1].rstrip("0"))
                )
                quote = " | ".join(filter(None, row.cells))[:_LONGEST_QUOTE]
                printed = Printed(finest, "", Passage(quote, row.page, row.number))
                leave_untraced(
                    printed, "The columns of its table were not understood.", tally, matters=True
                )
                tally.gap = _UNCUT if is_uncut else tally.gap


def _has_result_column(header: list[Line], row: Line, numbers: list[str]) -> bool:
    return any(
        cell in numbers and _RESULTS.search(name := normalise(title)) and "limit" not in name[:12]
        for line in header
        for title, cell in zip(line.cells, row.cells, strict=False)
    )


def _tables(sheet: Sheet) -> Iterator[tuple[list[Line], list[Line]]]:
    """Each run of rows, with the lines over it that could be its header."""
    above: list[Line] = []
    for is_row, group in groupby((line for line in sheet.lines if any(line.cells)), _is_row):
        lines = list(group)
        if is_row:
            yield above, lines
        above = []
        for line in lines[-_HEADER_LINES:]:
            is_sentence = len(line.cells) == 1 and _SENTENCE.search(line.cells[0])
            above = [] if is_sentence else [*above, line]


def _is_row(line: Line) -> bool:
    words = _text(line).split()
    values = sum(is_value(word) for word in words if word[-1].isdigit())
    return values >= 3 and values * 3 >= len(words) and "=" not in _text(line)


def _text(line: Line) -> str:
    return " ".join(line.cells)
