"""OpenDocument spreadsheets, as LibreOffice saves them."""

import re
from collections.abc import Iterator

from evaluations.reading.document import Sheet
from evaluations.reading.formats.archive import Archive, Element, attribute, tag
from evaluations.reading.formats.extent import Extent
from evaluations.reading.formats.superscripts import Run, join_runs
from evaluations.reading.formats.worksheet import NOT_CALCULATED, Worksheet, fraction, plain_number

_SHOWN_NUMBER = re.compile(r"([^\d]*?)[-−]?[\d.,]*\d(?:E[+-]?\d+)?([^\d]*)")


def read_ods(archive: Archive) -> list[Sheet]:
    root, extent, sheets = archive.xml("content.xml"), Extent(), []
    raised = {
        attribute(style, "name")
        for style in root.iterfind("{*}automatic-styles/{*}style")
        if re.match("super|[1-9]", attribute(style.find("{*}text-properties"), "text-position"))
    }
    for table in root.iterfind("{*}body/{*}spreadsheet/{*}table"):
        worksheet, row = Worksheet(attribute(table, "name"), extent), 0
        for element in table.iter("{*}table-row"):
            rows = range(row, row + _count(element, "number-rows-repeated"))
            _read_row(worksheet, element, rows, raised)
            row = rows.stop
        sheets.append(worksheet.to_sheet())
    return sheets


def _count(element: Element, name: str) -> int:
    return min(max(int(attribute(element, name, "1")), 1), 10**9)


def _read_row(worksheet: Worksheet, element: Element, rows: range, raised: set[str]) -> None:
    left = 0
    for cell in element.iterchildren("{*}table-cell", "{*}covered-table-cell"):
        columns = range(left, left + _count(cell, "number-columns-repeated"))
        left = columns.stop
        if not (text := _text(cell, raised).strip()):
            continue
        worksheet.extent.add(cells=len(rows) * len(columns) - 1)
        height, width = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
        for row in rows:
            for column in columns:
                worksheet.put(row, column, text)
                if height * width > 1:
                    worksheet.merge(range(row, row + height), range(column, column + width))


def _text(cell: Element, raised: set[str]) -> str:
    paragraphs = cell.findall("{*}p")
    shown = "\n".join(join_runs(_runs(paragraph, raised, False)) for paragraph in paragraphs)
    kind, value = attribute(cell, "value-type"), attribute(cell, "value")
    if shown.startswith(("#", "Err:")) and shown.strip("#"):
        return shown
    if kind == "date":
        return attribute(cell, "date-value").replace("T", " ").removesuffix(" 00:00:00")
    if kind == "time":
        return ":".join(re.findall(r"[\d.]+", attribute(cell, "time-value")))
    if kind == "percentage" and value:
        return plain_number(float(value) * 100) + "%"
    if kind in ("float", "currency") and value:
        return _number(float(value), shown)
    if attribute(cell, "formula") and not paragraphs and kind != "string":
        return NOT_CALCULATED
    return shown or attribute(cell, "string-value") or attribute(cell, "boolean-value").upper()


def _number(value: float, shown: str) -> str:
    """In full, between whatever words its format shows around it."""
    if re.search(r"\d/\d", shown):
        return fraction(value)
    match = _SHOWN_NUMBER.fullmatch(shown[:100])
    if not match or match[1].strip() in ("(", "-", "−"):
        return plain_number(value)
    return match[1] + plain_number(value * 100 if "%" in shown else value) + match[2]


def _runs(element: Element, raised: set[str], is_raised: bool) -> Iterator[Run]:
    is_raised = is_raised or attribute(element, "style-name") in raised
    yield element.text or "", is_raised
    for child in element:
        if tag(child) == "s":
            yield " " * min(_count(child, "c"), 200), False
        elif tag(child) in ("tab", "line-break"):
            yield "\t" if tag(child) == "tab" else "\n", False
        elif tag(child) != "annotation":
            yield from _runs(child, raised, is_raised)
        yield child.tail or "", is_raised
