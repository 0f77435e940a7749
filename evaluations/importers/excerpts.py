"""The parts of the source that are shown beside what was read, and their pictures."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from evaluations.importers.read import read_inputs
from evaluations.importers.tables.reading import Reading, TableReading
from evaluations.reading.choices import Choices
from evaluations.reading.document import Box, Passage
from evaluations.rules.problems import BadInput

MOST_PICTURES = 40
MOST_OFFERED = 8
_ABOVE_PT = 16  # a table's caption, or a row's header
_MARGIN_PT = 10  # what `page_pieces` draws around a box


class Piece(NamedTuple):
    """A part of a PDF's page."""

    file: str
    page: int
    box: Box

    @property
    def drawn_box(self) -> Box:
        left, top, right, bottom = self.box
        margin = _MARGIN_PT
        return max(left - margin, 0), max(top - margin, 0), right + margin, bottom + margin


Pictures = Mapping[Piece, bytes]


@dataclass(frozen=True)
class Excerpt:
    """What one page or sheet holds of a table that is used."""

    passage: Passage
    rows: Mapping[int, Passage]
    """By the channel's index in the reading."""


def piece_of(passage: Passage | None) -> Piece | None:
    if not (passage and passage.page and passage.box):
        return None
    left, top, right, bottom = passage.box
    return Piece(passage.file, passage.page, (left, max(top - _ABOVE_PT, 0), right, bottom))


def power_excerpts(reading: Reading) -> list[Excerpt]:
    """A table's own passage ends with its first page, so its later rows make further excerpts."""
    starts = [table.passage for table in reading.tables if table.used and table.passage]
    groups: dict[tuple[Passage | None, str, str, int | None], dict[int, Passage]] = {
        (start, start.file, start.sheet, start.page): {} for start in starts
    }
    for index, row in enumerate(reading.passages):
        above = [
            start
            for start in starts
            if (start.file, start.sheet) == (row.file, row.sheet) and _order(start) <= _order(row)
        ]
        owner = max(above, key=_order, default=None)
        groups.setdefault((owner, row.file, row.sheet, row.page), {})[index] = row
    excerpts = [
        Excerpt(_joined([start] * (start.page == page) if start else [], rows.values()), rows)
        for (start, _, _, page), rows in groups.items()
    ]
    # A table that gives no row, such as a list of channels, comes last.
    return sorted(excerpts, key=lambda each: min(each.rows, default=len(reading.passages)))


def _order(passage: Passage) -> tuple[int, float]:
    return passage.page or 0, passage.box[1] if passage.box else passage.line


def _joined(table: list[Passage], rows: Iterable[Passage]) -> Passage:
    parts = [*table, *sorted(rows, key=_order)]
    lines = dict.fromkeys(line for part in parts for line in part.quote.splitlines())
    box = None
    if boxes := [part.box for part in parts if part.box]:
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        box = min(lefts), min(tops), max(rights), max(bottoms)
    return parts[0]._replace(quote="\n".join(lines), box=box)


def offered_tables(reading: Reading) -> list[TableReading]:
    """Those that someone who must choose a table is shown first."""
    likely = [table for table in reading.tables if table.is_likely and not table.used]
    chosen = {table.number for table in likely[:MOST_OFFERED]}
    return [table for table in reading.tables if table.used or table.number in chosen]


def read_with_pictures(
    files: Sequence[tuple[bytes, str]], choices: Choices
) -> tuple[Reading, Pictures]:
    """In one call, so that one confined process does both."""
    reading = read_inputs(files, choices)
    passages = [problem.passage for problem in reading.problems if problem.answers]
    passages += [account.passage for account in reading.ledger if account.answers]
    passages += [excerpt.passage for excerpt in power_excerpts(reading)]
    if choices.tables is not None or any(each.asks == "tables" for each in reading.problems):
        passages += [table.passage for table in offered_tables(reading)]
    pieces = list(dict.fromkeys(filter(None, map(piece_of, passages))))[:MOST_PICTURES]
    pictures: dict[Piece, bytes] = {}
    for content, name in files:
        if wanted := [piece for piece in pieces if len(files) == 1 or piece.file == name]:
            pictures |= _drawn(content, wanted)
    return reading, pictures


def _drawn(content: bytes, pieces: list[Piece]) -> Pictures:
    from evaluations.reading.formats.pdf_pictures import page_pieces  # slow to load

    with suppress(BadInput):  # a passage that cannot be drawn is quoted instead
        drawn = page_pieces(content, [(piece.page, piece.box) for piece in pieces])
        return dict(zip(pieces, drawn, strict=True))
    return {}
