"""Excel workbooks.

Read from their XML, since no library gives formats, merges, raised text and missing results
together without first building every cell that a sheet claims to have.
"""

import re
from functools import lru_cache

from evaluations.reading.document import Omission, Passage, Sheet
from evaluations.reading.formats.archive import (
    Archive,
    Element,
    attribute,
    is_on,
    tag,
    whole,
    within,
)
from evaluations.reading.formats.blocks import Block, Paragraph
from evaluations.reading.formats.drawings import read_drawing
from evaluations.reading.formats.embedded import read_part, unopened
from evaluations.reading.formats.number_formats import is_blanked
from evaluations.reading.formats.source import Source
from evaluations.reading.formats.spans import Look, Span, Text, seen
from evaluations.reading.formats.worksheet import (
    NOT_CALCULATED,
    Worksheet,
    margin_text,
    number_text,
    plain_text,
)

# The formats that a file names only by number, where they change what a number means.
_BUILT_IN = (
    dict.fromkeys([9, 10], "0%")
    | dict.fromkeys([12, 13], "?/?")
    | dict.fromkeys([*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)], "y")
)
_TRUE = ("1", "true")
_PLAIN = ("", Look())
_ZERO = re.compile(r"0+(?:\.0*)?")
_THREADED = re.compile(r"\A\[Threaded comment\].{0,500}?Comment:\s*", re.DOTALL)

_String = list[tuple[str, Look | None]]
"""Its runs, each with its own look unless it has its cell's."""


def read_xlsx(archive: Archive, part: str, source: Source) -> list[Sheet]:
    root = archive.xml(part)
    workbook, sheets = _Workbook(archive, part, root), []
    for entry in root.iterfind("{*}sheets/{*}sheet"):
        kind, name = archive.related(part).get(attribute(entry, "id"), ("worksheet", ""))
        is_hidden = entry.get("state") in ("hidden", "veryHidden")
        worksheet = Worksheet(entry.get("name", ""), source, is_hidden)
        if kind in ("chartsheet", "dialogsheet"):
            continue
        if name:
            sheet = archive.xml(name)
            workbook.fill(worksheet, sheet)
            worksheet.beside = _beside(archive, name, sheet, source)
            sheets += worksheet.to_sheets()
        elif not is_hidden:
            what = f"Sheet “{worksheet.name}” is missing from the file, and could not be opened."
            source.omissions.add(
                Omission("unopened", what, Passage("", sheet=worksheet.name).place)
            )
    return sheets


def _beside(archive: Archive, part: str, root: Element, source: Source) -> list[Block]:
    blocks: list[Block] = []
    for drawing in root.iterfind("{*}drawing"):
        if reference := attribute(drawing, "id"):
            blocks += read_drawing(archive, archive.target(part, reference))
    for group in root.iterchildren("{*}oleObjects", "{*}AlternateContent"):
        for entry in within(group, "oleObject"):
            name = archive.target(part, attribute(entry, "id"))
            blocks += read_part(source, entry.get("progId", ""), archive, name)
    for kind, name in archive.related(part).values():
        if kind == "comments" and not name:
            blocks.append(unopened("The sheet's notes"))
        elif kind == "comments":
            for note in archive.xml(name).iterfind("{*}commentList/{*}comment/{*}text"):
                text = _seen(_string(note), Look())
                blocks.append(Paragraph(text._replace(shown=_THREADED.sub("", text.shown))))
    codes = dict.fromkeys(margin.text or "" for margin in root.iterfind("{*}headerFooter/*"))
    return blocks + [block for code in codes for block in margin_text(code)]


def _is_hidden(line: Element, size: str) -> bool:
    return line.get("hidden") in _TRUE or bool(_ZERO.fullmatch(line.get(size, "")))


class _Workbook:
    def __init__(self, archive: Archive, part: str, root: Element) -> None:
        self.from_1904 = attribute(root.find("{*}workbookPr"), "date1904") in _TRUE
        # Programs that cannot calculate store 0 for each result, and ask Excel to redo them.
        self.uncalculated = attribute(root.find("{*}calcPr"), "fullCalcOnLoad") in _TRUE
        self.strings = [
            _string(item)
            for name in archive.parts(part, "sharedStrings")
            for item in archive.xml(name).iterfind("{*}si")
        ]
        self.texts: dict[tuple[int, Look], Text] = {}
        self.styles = {
            index: style
            for name in archive.parts(part, "styles")
            for index, style in enumerate(_styles(archive.xml(name)))
        }

    def fill(self, worksheet: Worksheet, root: Element) -> None:
        for element in root.iterfind("{*}cols/{*}col"):
            if _is_hidden(element, "width") and (first := whole(element.get("min"))):
                worksheet.hidden_columns.append(range(first - 1, whole(element.get("max"), first)))
        row = -1
        for element in root.iterfind("{*}sheetData/{*}row"):
            row, column = (whole(element.get("r")) or row + 2) - 1, -1
            for cell in element.iterfind("{*}c"):
                column = _position(reference)[1] if (reference := cell.get("r")) else column + 1
                if len(cell):
                    worksheet.put(row, column, self._text(cell))
            if _is_hidden(element, "ht"):
                worksheet.hidden_rows.append(range(row, row + 1))
        for merged in root.iterfind("{*}mergeCells/{*}mergeCell"):
            if len(corners := merged.get("ref", "").split(":")) > 1:
                (top, left), (bottom, right) = _position(corners[0]), _position(corners[-1])
                worksheet.merges.append((range(top, bottom + 1), range(left, right + 1)))

    def _text(self, cell: Element) -> Text:
        children = {tag(child): child for child in cell}
        kind, value = cell.get("t") or "n", (children["v"].text or "") if "v" in children else None
        code, look = self.styles.get(whole(cell.get("s")), _PLAIN)
        if "f" in children and "is" not in children:
            is_missing = value is None or (not value and kind != "str")
            if is_missing or (self.uncalculated and value == "0"):
                return plain_text(NOT_CALCULATED, look)
        if "is" in children:
            text = _seen(_string(children["is"]), look)
        elif not value or value.isspace():
            return Text()
        elif kind == "n":
            return number_text(float(value), code, look, self.from_1904)
        elif kind == "s":
            if (key := (int(value), look)) not in self.texts:
                self.texts[key] = _seen(self.strings[key[0]], look)
            text = self.texts[key]
        elif kind == "b":
            text = plain_text("TRUE" if value in _TRUE else "FALSE", look)
        else:
            text = _seen([(value, None)], look)
        return text.concealed() if is_blanked("", code) else text


def _styles(root: Element) -> list[tuple[str, Look]]:
    codes = _BUILT_IN | {
        whole(entry.get("numFmtId"), -1): entry.get("formatCode", "")
        for entry in root.iterfind("{*}numFmts/{*}numFmt")
    }
    looks = dict(enumerate(map(_look, root.iterfind("{*}fonts/{*}font"))))
    return [
        (codes.get(whole(xf.get("numFmtId")), ""), looks.get(whole(xf.get("fontId")), Look()))
        for xf in root.iterfind("{*}cellXfs/{*}xf")
    ]


def _look(font: Element) -> Look:
    settings = {tag(setting): setting for setting in font}
    return Look(
        font=attribute(settings.get("rFont", settings.get("name")), "val"),
        raised=attribute(settings.get("vertAlign"), "val") == "superscript",
        underlined=is_on(settings.get("u")),
        struck=is_on(settings.get("strike")),
    )


def _string(item: Element) -> _String:
    runs: _String = [(item.findtext("{*}t") or "", None)]
    for run in item.iterfind("{*}r"):
        font = run.find("{*}rPr")
        runs.append((run.findtext("{*}t") or "", None if font is None else _look(font)))
    return [run for run in runs if run[0]]


def _seen(string: _String, of_cell: Look) -> Text:
    return seen(Span(_unescaped(text), look or of_cell) for text, look in string)


def _unescaped(text: str) -> str:
    return re.sub("_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_", lambda m: chr(int(m[1], 16)), text)


def _position(reference: str) -> tuple[int, int]:
    """
    >>> _position("AB7")
    (6, 27)
    """
    match = re.fullmatch(r"\$?([A-Z]{1,3})\$?(\d{1,7})", reference.upper())
    if not match:
        raise ValueError("not a cell's reference")
    return int(match[2]) - 1, _column(match[1])


@lru_cache(maxsize=256)
def _column(letters: str) -> int:
    return sum((ord(c) - ord("A") + 1) * int(26**n) for n, c in enumerate(reversed(letters))) - 1
