"""Workbooks in the format of Excel 97 to 2003."""

from io import StringIO
from itertools import pairwise

import xlrd
from xlrd.biffh import XLRDError
from xlrd.sheet import Sheet as XlsSheet

from evaluations.reading.document import Sheet
from evaluations.reading.formats.archive import ENCRYPTED
from evaluations.reading.formats.extent import Extent
from evaluations.reading.formats.superscripts import join_runs
from evaluations.reading.formats.symbols import in_unicode
from evaluations.reading.formats.worksheet import Worksheet, show_number
from evaluations.rules.problems import BadInput

_SUPERSCRIPT = 1


def read_xls(content: bytes) -> list[Sheet]:
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=StringIO(),  # or its warnings go to standard output
        )
    except XLRDError as error:
        if "encrypted" in str(error):
            raise BadInput(ENCRYPTED) from None
        raise
    extent, loaded, sheets = Extent(), Extent(), []
    with book:
        for index in range(book.nsheets):
            source = book.sheet_by_index(index)
            loaded.add(cells=source.nrows + sum(map(source.row_len, range(source.nrows))))
            worksheet = Worksheet(source.name, extent)
            for row in range(source.nrows):
                for column in range(source.row_len(row)):
                    worksheet.put(row, column, _text(book, source, row, column))
            for top, bottom, left, right in source.merged_cells:
                worksheet.merge(range(top, bottom), range(left, right))
            sheets.append(worksheet.to_sheet())
            book.unload_sheet(index)
    return sheets


def _text(book: xlrd.Book, sheet: XlsSheet, row: int, column: int) -> str:
    kind, value = sheet.cell_type(row, column), sheet.cell_value(row, column)
    if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
        return ""
    if kind == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(int(value), "#ERROR!")
    if kind == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if value else "FALSE"
    style = book.xf_list[sheet.cell_xf_index(row, column)]
    if not isinstance(value, str):
        code = "y" if kind == xlrd.XL_CELL_DATE else book.format_map[style.format_key].format_str
        return show_number(value, code or "", bool(book.datemode))
    changes = sheet.rich_text_runlist_map.get((row, column), [])
    runs = []
    for (start, index), (end, _) in pairwise([(0, style.font_index), *changes, (len(value), 0)]):
        font = book.font_list[index]
        runs.append((in_unicode(value[start:end], font.name), font.escapement == _SUPERSCRIPT))
    return join_runs(runs)
