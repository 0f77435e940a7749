"""Excel workbooks.

Read from their XML, since no library gives formats, merges, raised text and missing results
together without first building every cell that a sheet claims to have.
"""

import re
from functools import lru_cache

from evaluations.reading.document import Sheet
from evaluations.reading.formats.archive import Archive, Element, attribute, tag
from evaluations.reading.formats.extent import Extent
from evaluations.reading.formats.superscripts import join_runs
from evaluations.reading.formats.symbols import in_unicode
from evaluations.reading.formats.worksheet import NOT_CALCULATED, Worksheet, show_number

# The formats that a file names only by number, where they change what a number means.
_BUILT_IN = (
    dict.fromkeys([9, 10], "0%")
    | dict.fromkeys([12, 13], "?/?")
    | dict.fromkeys([*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)], "y")
)
_TRUE = ("1", "true")


def read_xlsx(archive: Archive, part: str) -> list[Sheet]:
    root = archive.xml(part)
    workbook, related, extent = _Workbook(archive, part, root), archive.related(part), Extent()
    sheets = []
    for entry in root.iterfind("{*}sheets/{*}sheet"):
        kind, name = related[attribute(entry, "id")]
        if kind == "worksheet":
            worksheet = Worksheet(entry.get("name", ""), extent)
            workbook.fill(worksheet, archive.xml(name))
            sheets.append(worksheet.to_sheet())
    return sheets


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
        self.formats = [
            code for name in archive.parts(part, "styles") for code in _formats(archive.xml(name))
        ]

    def fill(self, worksheet: Worksheet, root: Element) -> None:
        row = -1
        for element in root.iterfind("{*}sheetData/{*}row"):
            row, column = int(element.get("r", row + 2)) - 1, -1
            for cell in element.iterfind("{*}c"):
                column = _position(cell.get("r", ""))[1] if cell.get("r") else column + 1
                if len(cell):
                    worksheet.put(row, column, self._text(cell))
        for merged in root.iterfind("{*}mergeCells/{*}mergeCell"):
            corners = merged.get("ref", "").split(":")
            (top, left), (bottom, right) = _position(corners[0]), _position(corners[-1])
            worksheet.merge(range(top, bottom + 1), range(left, right + 1))

    def _text(self, cell: Element) -> str:
        children = {tag(child): child for child in cell}
        kind, value = cell.get("t", "n"), (children["v"].text or "") if "v" in children else None
        if "is" in children:
            return _string(children["is"])
        if "f" in children:
            is_missing = value is None or (not value and kind != "str")
            if is_missing or (self.uncalculated and value == "0"):
                return NOT_CALCULATED
        if not value:
            return ""
        if kind == "s":
            return self.strings[int(value)]
        if kind == "b":
            return "TRUE" if value in _TRUE else "FALSE"
        if kind != "n":
            return _unescaped(value)
        style = int(cell.get("s", 0))
        code = self.formats[style] if style < len(self.formats) else ""
        return show_number(float(value), code, self.from_1904)


def _formats(styles: Element) -> list[str]:
    codes = _BUILT_IN | {
        int(entry.get("numFmtId", "")): entry.get("formatCode", "")
        for entry in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    return [codes.get(int(xf.get("numFmtId", 0)), "") for xf in styles.iterfind("{*}cellXfs/{*}xf")]


def _string(item: Element) -> str:
    runs = [(item.findtext("{*}t") or "", False)]
    for run in item.iterfind("{*}r"):
        font = attribute(run.find("{*}rPr/{*}rFont"), "val")
        raised = attribute(run.find("{*}rPr/{*}vertAlign"), "val") == "superscript"
        runs.append((in_unicode(run.findtext("{*}t") or "", font), raised))
    return _unescaped(join_runs(runs))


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
