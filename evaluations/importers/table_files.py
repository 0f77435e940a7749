"""Rows of text as a CSV or XLSX file, in which no cell can become a formula."""

import csv
import re
from collections.abc import Collection, Sequence
from datetime import datetime
from io import BytesIO, StringIO

Rows = Sequence[Sequence[str]]

_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,6})(?:\.[0-9]{0,3}[1-9])?")
_NEGATIVE = re.compile(r"-[0-9]+(?:\.[0-9]+)?(?:e[+-][0-9]+)?")
# A leading comma would pass for the end of a ditto mark.
_GUARDED_IN_CSV = tuple("'=+-@\t\r＝＋－＠,")
# XlsxWriter takes a string that starts with <r> for its own markup.
_GUARDED_IN_XLSX = ("'", "<r>")


def unguarded(cell: str) -> str:
    """The text as it was before it was written."""
    return cell.removeprefix("'")


def write_csv(rows: Rows) -> bytes:
    """With the byte order mark that Excel needs to read UTF-8."""
    file = StringIO()
    csv.writer(file, quoting=csv.QUOTE_ALL).writerows(
        [c if _NEGATIVE.fullmatch(c) else _guarded(c, _GUARDED_IN_CSV) for c in row] for row in rows
    )
    return file.getvalue().encode("utf-8-sig")


def write_xlsx(rows: Rows, name: str, headings: Collection[int] = (0,)) -> bytes:
    import xlsxwriter  # slow to load, and the process that reads an upload never writes

    file = BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # the same bytes each time
        sheet = book.add_worksheet(name)
        # Formatted as text, a typed -3±1 or 1/4 stays as typed.
        plain = book.add_format({"num_format": "@", "align": "left"})
        heading = book.add_format({"bold": True, "bg_color": "#E9ECEF", "bottom": 1})
        for column in range(max(map(len, rows))):
            longest = max(len(row[column]) for row in rows if column < len(row))
            sheet.set_column(column, column, min(max(longest + 2, 12), 28), plain)
        sheet.freeze_panes(1, 0)
        for r, row in enumerate(rows):
            for c, text in enumerate(row):
                style = heading if r in headings else plain
                if _NUMBER.fullmatch(text) and text != "-0" and len(text) < 9:
                    sheet.write_number(r, c, float(text), style)
                elif text:
                    sheet.write_string(r, c, _guarded(text, _GUARDED_IN_XLSX), style)
    return file.getvalue()


def _guarded(text: str, starts: tuple[str, ...]) -> str:
    return f"'{text}" if text.startswith(starts) else text
