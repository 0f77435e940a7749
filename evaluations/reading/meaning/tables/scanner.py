"""Finds the tables in a sheet, among its titles, captions and notes."""

import re
import unicodedata
from dataclasses import dataclass, field, replace
from itertools import pairwise, zip_longest
from typing import NamedTuple

from evaluations.reading.document import Line, Sheet
from evaluations.reading.meaning import names
from evaluations.reading.meaning.headers import classify, describe, is_unit
from evaluations.reading.meaning.roles import ROLES
from evaluations.reading.meaning.tables.found import Found, Row, is_value, place_of, texts
from evaluations.reading.meaning.tables.likeness import is_channel, is_like_the_last
from evaluations.reading.meaning.tables.matrix import matrix_tables
from evaluations.reading.meaning.tables.transposed import transposed_tables

_MOST_HEADER_ROWS = 5
_MOST_CAPTIONS = 8
_LONGEST_BREAK = 3


class Prose(NamedTuple):
    """A line that is in no table."""

    text: str
    place: str
    radio: str
    """The caption that it stands under."""
    mode: str


@dataclass
class Layout:
    tables: list[Found] = field(default_factory=list)
    prose: list[Prose] = field(default_factory=list)


def lay_out(sheet: Sheet) -> Layout:
    lines = [replace(line, cells=tuple(map(_tidy, line.cells))) for line in sheet.lines]
    return _Scanner(Sheet(sheet.name, lines)).scan()


def _tidy(cell: str) -> str:
    return unicodedata.normalize("NFC", " ".join(cell.split()))


def _has_values(line: Line) -> bool:
    return any(map(is_value, line.cells))


def _is_header(line: Line) -> bool:
    cells = texts(line)
    if len(cells) < 2 or _has_values(line) or names.is_note(cells[0]) or cells[0].endswith(":"):
        return False
    return any(classify(cell) or is_unit(cell) for cell in cells)


def _is_uncut_header(text: str) -> bool:
    """Several headers in one cell, where the source could not tell their columns apart."""
    words = describe(text).words
    has_unit = re.search(r"(?i)\( ?([mg]hz|dbm|mw) ?\)", text)
    return bool(has_unit and words & {"frequency", "channel"}) and not names.is_note(text)


def _is_scale(cells: list[str]) -> bool:
    """The ticks of a plot's axis: round numbers, in equal steps or from a 1, 2, 5 series."""
    if len(cells) < 2 or not all(re.fullmatch(r"\d{1,6}(\.\d{1,3})?", cell) for cell in cells):
        return False
    steps = {round(float(b) - float(a), 6) for a, b in pairwise(cells)}
    is_series = all(re.fullmatch(r"[125]0+|0\.0*[125]|[125]", cell) for cell in cells)
    return min(steps) > 0 and (is_series or (len(steps) == 1 and len(cells) > 2))


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    """Two header rows as one. A blank beside a wide header belongs to it, if it needs to."""
    joined, wide = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        needs_more = below and (describe(below).is_vague or _is_level(below))
        is_exposure = describe(wide).unit == "exposure" and not describe(below).unit
        needs_more = needs_more or (is_exposure and "limit" in describe(below).words)
        wide = above or (wide if needs_more else "")
        joined.append(below if below.startswith(wide) else f"{wide} {below}".strip())
    return joined


def _is_level(header: str) -> bool:
    meaning = classify(header)
    return bool(meaning and (ROLES[meaning.role].quantity or meaning.role == "tolerance"))


def _completes(upper: list[str], lower: list[str]) -> bool:
    """Whether a row belongs to the header under it, and is not some fact about the product."""
    return any(
        above and (describe(below).is_vague or above == below or _qualifies(above, below))
        for above, below in zip_longest(upper, lower, fillvalue="")
    )


def _qualifies(above: str, below: str) -> bool:
    return _is_level(below) and bool(describe(above).words & {"eirp", "erp", "limit", "tune"})


class _Scanner:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.layout = Layout()
        self.table: Found | None = None
        self.radio = sheet.name if names.family(sheet.name) else ""
        self.mode = self.title = ""
        self.lines_since_row = 0
        self.captions: list[Line] = []
        """Those since the last row. They count only if a row follows."""

    def scan(self) -> Layout:
        others = [*transposed_tables(self.sheet)]
        spoken_for = {position for _, taken in others for position in taken}
        others += matrix_tables(self.sheet, spoken_for)
        turned = {min(taken): (found, taken) for found, taken in others}
        skipped = {position for _, taken in turned.values() for position in taken}
        lines = self.sheet.lines
        for position, line in enumerate(lines):
            if position in turned:
                self._add_turned(turned[position][0])
            if position in skipped or not any(line.cells):
                continue
            if header := self._header_at(position):
                skipped.update(range(position, position + header[1]))
                self._open(header[0], position)
            elif self._is_row(line):
                self._add_row(line, position)
            else:
                self._add_text(line)
        self._drop_captions()
        self.layout.tables = [table for table in self.layout.tables if table.rows]
        return self.layout

    def _header_at(self, position: int) -> tuple[list[str], int] | None:
        """The header that starts on this line, and how many lines it takes."""
        if _has_values(self.sheet.lines[position]):
            return None
        run: list[list[str]] = []
        for line in self.sheet.lines[position : position + _MOST_HEADER_ROWS]:
            is_indented = len(texts(line)) == 1 and not line.cells[0] and not _has_values(line)
            if not (_is_header(line) or (is_indented and classify(texts(line)[0]))):
                break
            run.append(list(line.cells))
        if not run:
            return None
        headers = run[-1]
        for upper in reversed(run[:-1]):
            if not _completes(upper, headers):
                return None
            headers = _joined(upper, headers)
        known = sum(bool(classify(header)) for header in headers)
        is_open = bool(self.table and self.table.rows)
        return (headers, len(run)) if known >= (2 if is_open else 1) else None

    def _open(self, headers: list[str], position: int) -> None:
        self.lines_since_row = 0
        while not headers[-1]:
            headers.pop()
        repeats = self.table is not None and self.table.headers == headers
        if not repeats:
            self.mode = self.title = ""
        radio = self.radio
        self._take_captions(in_table=False)
        if not repeats or radio != self.radio:
            self._start(headers, position)

    def _start(self, headers: list[str], position: int) -> None:
        place = place_of(self.sheet, self.sheet.lines[position])
        self.table = Found(headers, self.sheet.name, place, position, self.title)
        self.layout.tables.append(self.table)

    def _add_turned(self, found: Found) -> None:
        self.table, self.mode, self.title = None, "", ""
        self._take_captions(in_table=False)
        for row in found.rows:
            row.radio, row.mode = self.radio, row.mode or self.mode
        found.title = self.title
        self.layout.tables.append(found)

    def _is_row(self, line: Line) -> bool:
        cells = texts(line)
        first = cells[0]
        if self._is_surely_row(line):
            return True
        if not is_value(first) and (names.is_note(first) or first.endswith((":", "："))):
            return False
        if len(cells) == 1:
            follows = self.table is not None and self.lines_since_row < _LONGEST_BREAK
            return follows and is_value(first) and self._fits(line)
        if _is_scale(cells):
            return False
        meaning = None if is_value(first) or names.family(first) else classify(first)
        if meaning and meaning.role in ("gain", "distance", "loss", "duty") and len(cells) <= 3:
            return False
        if self.table is None:
            return sum(map(is_value, line.cells)) >= 2
        return self._fits(line) or (names.names_mode(first) and len(first) < 40)

    def _is_surely_row(self, line: Line) -> bool:
        if self.table is None:
            return False
        if self.lines_since_row:
            return is_channel(self.table, line) and not _is_scale(texts(line))
        return is_channel(self.table, line) or is_like_the_last(self.table, line)

    def _fits(self, line: Line) -> bool:
        """Whether it has a digit under a header that calls for a number."""
        assert self.table is not None
        if len(texts(line)) == 1 and len(self.table.headers) > 1:
            # By itself, only a frequency is a row; any other number is a page's or a section's.
            meanings = map(classify, self.table.headers)
            pairs = zip(meanings, line.cells, strict=False)
            return any(cell and m and m.role == "frequency" for m, cell in pairs) and (
                len(line.cells) > 1 or bool(re.fullmatch(r"\d{3,}[\d.,]*", line.cells[0]))
            )
        for header, cell in zip(self.table.headers, line.cells, strict=False):
            meaning = classify(header)
            if meaning and ROLES[meaning.role].units and re.search(r"\d", cell):
                return True
        return _has_values(line)

    def _add_row(self, line: Line, position: int) -> None:
        self.lines_since_row = 0
        self._take_captions(in_table=self.table is not None)
        if self.table is None:
            self._start([""] * len(line.cells), position)
        assert self.table is not None
        place = place_of(self.sheet, line)
        self.table.rows.append(Row(list(line.cells), place, line, self.radio, self.mode))

    def _add_text(self, line: Line) -> None:
        cells = texts(line)
        self.lines_since_row += 1
        if len(cells) == 1 and _is_uncut_header(cells[0]):
            self.table = None  # The rows under it are not the last table's.
        if len(cells) == 1 and names.is_caption(cells[0]):
            self.captions.append(line)
            return
        self._keep(line)
        # Past a sentence, only a known technology or mode can still be a table's caption.
        lines, self.captions = self.captions, []
        for caption in lines:
            if names.family(texts(caption)[0]) or names.names_mode(texts(caption)[0]):
                self.captions.append(caption)
            else:
                self._keep(caption)
        del self.captions[:-_MOST_CAPTIONS]

    def _keep(self, line: Line) -> None:
        radio, mode = self.radio, ""
        for caption in (texts(each)[0] for each in self.captions[-_MOST_CAPTIONS:]):
            if names.names_mode(caption):
                mode = names.tidy(caption)
            elif names.family(caption):
                radio, mode = names.tidy(caption), ""
        text = " ".join(texts(line))
        self.layout.prose.append(Prose(text, place_of(self.sheet, line), radio, mode))

    def _drop_captions(self) -> None:
        lines, self.captions = self.captions, []
        for line in lines:
            self._keep(line)

    def _take_captions(self, *, in_table: bool) -> None:
        lines, self.captions = self.captions, []
        for line in lines:
            text = texts(line)[0]
            is_last = line is lines[-1]
            if names.names_mode(text) or (in_table and is_last and not names.family(text)):
                self.mode = names.tidy(text)
            elif names.names_radio(text) and (names.family(text) or line in lines[-2:]):
                self.radio, self.mode = names.tidy(text), ""
            else:
                self._keep(line)
            self.title = self.title if in_table else text.strip("#*: ")
