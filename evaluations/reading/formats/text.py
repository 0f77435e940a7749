"""Plain text: finds what separates the cells, and leaves sentences whole."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from evaluations.reading.document import Line, Sheet
from evaluations.reading.formats.extent import Extent
from evaluations.reading.formats.symbols import in_unicode
from evaluations.reading.layout.spaced import split_spaced
from evaluations.reading.layout.wording import header_cuts, is_header_wording

_SEPARATORS = "\t|;,"
"""In order of preference, since the later ones also turn up inside cells."""
_SAMPLE_CHARACTERS = 200_000
_DECLARED = re.compile(r'"?sep=([^\w\n"])"?[,;\t ]*\n', re.IGNORECASE)
_QUOTED_HEADER = re.compile(r'"[^"\n]+"([,;\t])(?:"[^"\n]*"\1)+"[^"\n]*"\n')
_MARKDOWN_RULE = re.compile(r"(?=.*\|)(?=.*--)[ |:+=-]+")
_MARKDOWN_HEADING = re.compile(r"#{1,6} (.{1,200})")
_NUMBER = r"[-+−–±<≤]? ?\d+(?:[.,]\d+)? ?(?:[a-zµμ%/]{1,6})?"
_VALUE = re.compile(rf"{_NUMBER}(?: ?(?:[±~～–/-]|\+/-|to) ?{_NUMBER})?", re.IGNORECASE)
_NUMBERS_APART = re.compile(r"\d\s+[-+−]?\d+(?!\d* ?[MG]Hz)")
_SENTENCE = re.compile(r"^(?:note|remark)s?\b.{0,3}:|[a-z]{2}\.$", re.IGNORECASE)


@dataclass(frozen=True)
class _Record:
    number: int
    text: str
    cells: tuple[str, ...]

    @property
    def values(self) -> int:
        return sum(map(_is_value, self.cells))


def _is_value(text: str) -> bool:
    return len(text) < 40 and bool(_VALUE.fullmatch(text))


def read_text(text: str) -> Sheet:
    text = re.sub("\r{1,2}\n|\r", "\n", text)
    text = text.removesuffix("\x1a").removesuffix("\n")
    Extent().add(rows=text.count("\n"), cells=max(map(text.count, _SEPARATORS)))
    if declared := _DECLARED.match(text):
        records = list(_records(text, declared[1]))[1:]
        return Sheet("", [Line(record.cells, record.number) for record in records])
    separator = _find_separator(text[:_SAMPLE_CHARACTERS])
    if separator is not None:
        records = _with_prose_whole(list(_records(text, separator)), separator)
        return Sheet("", [_line(record) for record in records])
    lines = in_unicode(text, "").split("\n")
    rows = split_spaced(["" if _heading(line) else line for line in lines])
    return Sheet(
        "",
        [
            _line(_Record(number, line, row))
            for number, (line, row) in enumerate(zip(lines, rows, strict=True), 1)
            # A line that was folded into another must not pass for a gap between two tables.
            if row or not line.strip() or _heading(line)
        ],
    )


def _heading(line: str) -> str:
    """Markdown's. A table's header may start with "#" too, but more headers then follow."""
    found = _MARKDOWN_HEADING.fullmatch(line.rstrip())
    if not found or re.search(r"[\t|]|  |[,;](?! )", title := found[1].strip("*# ")):
        return ""
    words = re.sub("[,;]", "", title).split()
    if line.startswith("# ") and is_header_wording(title):
        cuts = header_cuts(words) if len(words) < 16 else [tuple(words)]
        return "" if cuts and min(map(len, cuts)) > 1 else title
    return title


def _line(record: _Record) -> Line:
    if title := _heading(record.text):
        return Line((title,), record.number, kind="heading")
    return Line(record.cells, record.number)


def _records(text: str, separator: str) -> Iterator[_Record]:
    """Unlike the csv module, takes a quote that is unclosed or a ditto mark as plain text."""
    if separator == "|":
        yield from _piped(text)
        return
    end = re.escape(separator) + r"\n"
    dittos = rf'"[{end}](?:[^"]*[{end}])?"(?!")'
    field = re.compile(rf' *+(?!{dittos})"((?:[^"]++|"")*+)" *+(?![^{end}])|([^{end}]*)')
    position, number = 0, 1
    while position <= len(text):
        start, cells = position, []
        while match := field.match(text, position):
            cells.append((match[2] if match[1] is None else match[1].replace('""', '"')).strip())
            position = match.end() + 1
            if text[match.end() : position] != separator:
                break
        record = _Record(number, text[start : position - 1], tuple(cells))
        number += record.text.count("\n") + 1 if separator == "\t" else 1
        yield record


def _piped(text: str) -> Iterator[_Record]:
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if _MARKDOWN_RULE.fullmatch(line) or re.fullmatch(r"\+[-=+]+", line):
            continue
        inner = line[1:].removesuffix("|") if line.startswith("|") else line
        yield _Record(number, line, tuple(map(_unmarked, re.split(r"(?<!\\)\|", inner))))


def _unmarked(cell: str) -> str:
    cell = re.sub(r"<br ?/?>", "\n", cell.strip().replace("\\|", "|"))
    cell = re.sub(r"</?(?:[biu]|em|strong)>", "", cell)
    marked = re.fullmatch(r'(\*\*|__|`|")(.*)\1', cell, re.DOTALL)
    return marked[2].strip() if marked else cell


def _find_separator(sample: str) -> str | None:
    """The one that sets the most numbers apart, if spaces do not do so better."""
    if quoted := _QUOTED_HEADER.match(sample):
        return quoted[1]
    scores = {s: score for s in _SEPARATORS if s in sample and (score := _score(sample, s))}
    return max(scores, key=scores.__getitem__, default=None)


def _score(sample: str, separator: str) -> int:
    records = _with_prose_whole(list(_records(sample, separator)), separator)
    rows = [record for record in records if len(record.cells) > 1]
    if not any(sum(map(bool, row.cells)) > 1 for row in rows):
        return 0
    parts_cells = (
        re.search(r"\D,|,\D" if row.values > 1 else r"\D,(?! |$)|,[^\d ]", row.text) for row in rows
    )
    if separator == "," and not any(parts_cells):
        return 0  # decimal commas, and sentences
    if separator == ";" and len(rows) * 10 < len(records) and len(rows) < 2:
        return 0  # one sentence's own
    values = sum(row.values for row in rows)
    if separator == "\t":
        return 1 + values
    uncut = sum(bool(_NUMBERS_APART.search(cell)) for row in rows for cell in row.cells)
    for record in records:
        words = record.text.split() if len(record.cells) == 1 else []
        numbers = sum(map(_is_value, words))
        uncut += numbers if numbers > 1 and numbers * 2 > len(words) else 0
    return 1 + values - uncut if values > uncut or not uncut else 0


def _with_prose_whole(records: list[_Record], separator: str) -> list[_Record]:
    if separator not in ",;":
        return records
    # In a sentence a space follows each comma, unless that is inside a number.
    tight = re.compile(rf'"|{separator}(?! )')
    doubtful = [
        len(r.cells) > 1 and not tight.search(r.text) and r.values * 2 < len(r.cells)
        for r in records
    ]
    widths = {
        len(record.cells)
        for record, doubt in zip(records, doubtful, strict=True)
        if not doubt or (record.values and not _SENTENCE.search(record.text))
    }
    return [
        _Record(record.number, record.text, (record.text.strip(),))
        if doubt and (len(record.cells) not in widths or _SENTENCE.search(record.text))
        else record
        for record, doubt in zip(records, doubtful, strict=True)
    ]
