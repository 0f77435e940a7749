"""Finds the tables in a sheet, among its titles, captions and notes."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise, zip_longest
from typing import NamedTuple

from evaluations.quantities.grammar import is_value
from evaluations.quantities.notation import normalise
from evaluations.reading import vocabulary
from evaluations.reading.document import Line, Sheet
from evaluations.reading.meaning import names
from evaluations.reading.meaning.headers import describe, is_unit
from evaluations.reading.meaning.roles import ROLES
from evaluations.reading.meaning.sections import Section
from evaluations.reading.meaning.tables.captions import Captions, Subject
from evaluations.reading.meaning.tables.crossed import crossed_tables
from evaluations.reading.meaning.tables.found import Found, Row
from evaluations.reading.meaning.tables.likeness import is_channel, is_like_the_last
from evaluations.reading.meaning.tables.transposed import transposed_tables

_MOST_HEADER_ROWS = 5
_LONGEST_BREAK = 3
_TYPESET = re.compile("[\U0001d400-\U0001d7ff]")


class Layout(NamedTuple):
    tables: list[Found]
    subjects: list[Subject]
    """The radio and mode that each line stands under."""


def lay_out(sheet: Sheet, sections: Sequence[Section]) -> Layout:
    return _Scanner(sheet, sections).scan()


def _has_values(line: Line) -> bool:
    return any(map(is_value, line.cells))


def _is_known(cell: str) -> bool:
    is_name = names.traits(cell) and not describe(cell).unit
    return is_unit(cell) or (describe(cell).meaning is not None and not is_name)


def _is_header(line: Line) -> bool:
    cells = line.texts
    if len(cells) < 2 or _has_values(line) or names.is_note(cells[0]):
        return False
    # "Antenna type | Integral" is a label and its value, and so is a row with a colon in it.
    is_pair = len(cells) == 2 and not all(map(_is_known, cells))
    is_pair = is_pair and not any(describe(cell).unit for cell in cells)
    is_labelled = any(cell.endswith((":", "：")) for cell in cells[:2])
    return any(map(_is_known, cells)) and not is_labelled and not is_pair


def _heads_a_matrix(line: Line) -> bool:
    """As "Frequency (MHz) | 5 mm | 10 mm" does a rule's table, which is no row of the last one."""
    first, *rest = line.texts
    is_named = describe(first).role == "frequency" and not re.search(r"\d", first)
    return is_named and len(rest) > 2 and all(is_value(c) and c.endswith("m") for c in rest)


def _is_uncut_header(text: str) -> bool:
    """Several headers in one cell, where the source could not tell their columns apart."""
    has_unit = re.search(r"(?i)\( ?([mg]hz|dbm|mw) ?\)", text)
    is_named = has_unit and describe(text).words & {"frequency", "channel"}
    return bool(is_named) and not names.is_note(text)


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
        is_exposure = describe(wide).kind == "density" and not describe(below).unit
        needs_more = needs_more or (
            below and not lower[0] and upper[0] and not describe(below).unit
        )
        needs_more = needs_more or (is_exposure and "limit" in describe(below).words)
        wide = above or (wide if needs_more else "")
        joined.append(below if below.startswith(wide) else f"{wide} {below}".strip())
    return joined


def _is_spanned(upper: list[str], line: Line) -> bool:
    """Whether the line only parts a wide header into columns, as "Top", "Left" and "Rear" do."""
    filled = [index for index, cell in enumerate(line.cells) if cell]
    if len(filled) < 2 or not filled[0] or _has_values(line):
        return False
    wide, *rest = (upper[index] if index < len(upper) else "" for index in filled)
    return bool(describe(wide).unit) and any(upper[: filled[0]]) and not any(rest)


def _is_level(header: str) -> bool:
    return describe(header).is_power or describe(header).role == "tolerance"


def _completes(upper: list[str], lower: list[str]) -> bool:
    """Whether a row belongs to the header under it, and is not some fact about the product."""
    return _is_spanned(upper, Line(tuple(lower), 0)) or any(
        above and (describe(below).is_vague or above == below or _qualifies(above, below))
        for above, below in zip_longest(upper, lower, fillvalue="")
    )


def _qualifies(above: str, below: str) -> bool:
    is_of_level = _is_level(below) and describe(above).words & {"eirp", "erp", "limit", "tune"}
    return bool(is_of_level) or (_is_level(above) and names.is_condition(below))


class _Scanner:
    def __init__(self, sheet: Sheet, sections: Sequence[Section]) -> None:
        self.sheet, self.sections = sheet, sections
        self.tables: list[Found] = []
        self.table: Found | None = None
        self.captions = Captions(sheet.name)
        self.lines_since_row = 0

    def scan(self) -> Layout:
        # Another test's tables are only listed, so they are not worth turning round.
        own = [
            Line((), line.number) if section.is_another_test else line
            for line, section in zip(self.sheet.lines, self.sections, strict=True)
        ]
        sheet = Sheet(self.sheet.name, own, self.sheet.file)
        others = [*crossed_tables(sheet, self.sections)]
        skipped = {position for found in others for position in found.lines}
        others += transposed_tables(sheet, self.sections, skipped)
        turned = {min(found.lines): found for found in others}
        skipped = {position for found in others for position in found.lines}
        subjects = []
        for position, line in enumerate(self.sheet.lines):
            if self.captions.enter(self.sections[position], line):
                self.table = None
            if position in turned:
                self._add_turned(turned[position])
            if position in skipped or not any(line.cells) or line.kind == "running":
                pass
            elif header := self._header_at(position):
                skipped.update(lines := range(position, position + header[1]))
                self._open(header[0], lines)
            elif not line.table and _TYPESET.search(line.texts[0]) and self.lines_since_row:
                self.table = None  # An equation's parts line up like cells.
            elif _heads_a_matrix(line):
                self._start([])
                self._add_row(line, position)
            elif self._is_row(line):
                self._add_row(line, position)
            else:
                self._add_text(line)
            subjects.append(self.captions.pending())
        return Layout([table for table in self.tables if table.rows], subjects)

    def _header_at(self, position: int) -> tuple[list[str], int] | None:
        """The header that starts on this line, and how many lines it takes."""
        first = self.sheet.lines[position]
        run: list[list[str]] = []
        for line in (
            () if _has_values(first) else self.sheet.lines[position : position + _MOST_HEADER_ROWS]
        ):
            is_indented = len(line.texts) == 1 and not line.cells[0] and not _has_values(line)
            # A header that is merged downward shows the line to be more of the header.
            is_under = run and len(line.texts) > 1 and line.cells[0] == run[-1][0] != ""
            is_under = (
                is_under and _is_known(line.cells[0]) and not names.is_condition(line.cells[0])
            )
            is_under = is_under or (len(run) == 1 and _is_spanned(run[0], line))
            belongs = _is_header(line) or is_under or (is_indented and _is_known(line.texts[0]))
            if not belongs or line.table != first.table:
                break
            run.append(list(line.cells))
        if not run:
            return None
        headers = run[-1]
        for upper in reversed(run[:-1]):
            if not _completes(upper, headers):
                return None
            headers = _joined(upper, headers)
        known = sum(describe(header).meaning is not None for header, _ in groupby(headers))
        is_open = self.table and self.table.rows and not self._is_apart(first)
        before = self.sheet.lines[position - 1]
        is_unlike = self.table and 2 < len(first.texts) == len(headers) != len(self.table.headers)
        is_set_off = not any(before.cells) and (is_unlike or any(describe(h).unit for h in headers))
        is_open = is_open and not (is_set_off or before.kind == "heading")
        return (headers, len(run)) if known >= (2 if is_open else 1) else None

    def _open(self, headers: list[str], lines: range) -> None:
        self.lines_since_row = 0
        while not headers[-1]:
            headers.pop()
        repeats = self.table is not None and self.table.headers == headers
        radio = self.captions.subject.radio
        self.captions.take(starts_table=not repeats, in_table=False)
        if not repeats or radio != self.captions.subject.radio:
            self._start(headers)
        assert self.table is not None
        self.table.lines += lines

    def _start(self, headers: list[str]) -> None:
        self.table = Found(headers, [], [], self.captions.title, self.captions.section)
        self.tables.append(self.table)

    def _add_turned(self, found: Found) -> None:
        self.table = None
        self.captions.take(starts_table=True, in_table=False)
        radio, mode, caption = self.captions.subject
        for row in found.rows:
            is_own = row.caption or not mode or names.fit(mode, row.mode) != 0
            row.mode = row.mode or mode if is_own else f"{mode} {row.mode}".strip()
            row.radio, row.caption = radio, f"{caption} {row.caption}"
        found.title = self.captions.title
        self.tables.append(found)

    def _is_row(self, line: Line) -> bool:
        cells = line.texts
        first = cells[0]
        if self.table and self._is_apart(line):
            if len(cells) == 1:
                return False
            self.table = None
        if self._is_surely_row(line):
            return True
        if not is_value(first) and (names.is_note(first) or first.endswith((":", "："))):
            return False
        if len(cells) == 1:
            follows = self.table is not None and self.lines_since_row < _LONGEST_BREAK
            return follows and is_value(first) and self._fits(line)
        is_next = self.table and not self.lines_since_row and len(cells) == len(self.table.headers)
        if (_is_scale(cells) and not is_next) or (
            len(cells) < 4 and re.match(vocabulary.NO_ROW, normalise(first))
        ):
            return False
        role = "" if is_value(first) or names.family(first) else describe(first).role
        is_part = is_next and re.search(r"\d", first)  # such as the antenna "D-9"
        if role in ("gain", "distance", "loss", "duty") and len(cells) <= 3 and not is_part:
            return False
        if self.table is None:
            return sum(map(is_value, line.cells)) >= 2
        is_label = role == "mode" and len(cells) == 2 and not names.traits(first)
        return self._fits(line) or (names.names_mode(first) and len(first) < 40 and not is_label)

    def _is_apart(self, line: Line) -> bool:
        """Whether the file draws it outside the table, and not as the table's next part."""
        assert self.table is not None
        last = self.sheet.lines[self.table.lines[-1]]
        return bool(last.table) and line.table != last.table and len(line.cells) != len(last.cells)

    def _is_surely_row(self, line: Line) -> bool:
        if self.table is None:
            return False
        if self.lines_since_row:
            return is_channel(self.table, line) and not _is_scale(line.texts)
        return is_channel(self.table, line) or is_like_the_last(self.table, line)

    def _fits(self, line: Line) -> bool:
        """Whether it has a digit under a header that calls for a number."""
        assert self.table is not None
        roles = (describe(header).role for header in self.table.headers)
        pairs = [(role, cell) for role, cell in zip(roles, line.cells, strict=False) if role]
        if len(line.texts) == 1 and len(self.table.headers) > 1:
            # By itself, only a frequency is a row; any other number is a page's or a section's.
            return any(cell and role == "frequency" for role, cell in pairs) and (
                len(line.cells) > 1 or bool(re.fullmatch(r"\d{3,}[\d.,]*", line.cells[0]))
            )
        has_digit = any(ROLES[role].units and re.search(r"\d", cell) for role, cell in pairs)
        return has_digit or _has_values(line)

    def _add_row(self, line: Line, position: int) -> None:
        self.lines_since_row = 0
        self.captions.take(starts_table=self.table is None, in_table=self.table is not None)
        if self.table is None:
            self._start([""] * len(line.cells))
        assert self.table is not None
        self.table.lines.append(position)
        passage = self.sheet.passage(line)
        self.table.rows.append(Row(list(line.cells), passage, "", *self.captions.subject))

    def _add_text(self, line: Line) -> None:
        self.lines_since_row += 1
        if len(line.texts) == 1 and _is_uncut_header(line.texts[0]):
            self.table = None  # The rows under it are not the last table's.
        self.captions.add(line)
