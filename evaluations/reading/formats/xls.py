"""Workbooks in the format of Excel 97 to 2003."""

import re
import struct
from collections.abc import Iterator, Sequence
from functools import partial
from io import StringIO
from itertools import pairwise

import xlrd
from xlrd.biffh import XLRDError
from xlrd.formatting import Font
from xlrd.sheet import Sheet as XlsSheet

from evaluations.reading.document import Sheet
from evaluations.reading.formats.archive import ENCRYPTED
from evaluations.reading.formats.blocks import Block, Paragraph
from evaluations.reading.formats.compound import Compound
from evaluations.reading.formats.embedded import read_object
from evaluations.reading.formats.number_formats import is_blanked
from evaluations.reading.formats.source import Source
from evaluations.reading.formats.spans import Look, Span, Text, seen
from evaluations.reading.formats.worksheet import Worksheet, margin_text, number_text, plain_text
from evaluations.rules.problems import BadInput

_SUPERSCRIPT = 1
_START, _END, _SHEET, _CONTINUE = 0x809, 0x0A, 0x85, 0x3C
_OBJECT, _SHAPE_TEXT, _HEADER, _FOOTER = 0x5D, 0x1B6, 0x14, 0x15
_PICTURE, _PICTURE_FORMULA = 8, 9


def read_xls(records: bytes, source: Source, file: Compound | None = None) -> list[Sheet]:
    """`records` is the workbook's stream, and `file` holds the objects embedded in it."""
    try:
        book = xlrd.open_workbook(
            file_contents=records,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=StringIO(),  # or its warnings go to standard output
        )
    except XLRDError as error:
        if "encrypted" in str(error):
            raise BadInput(ENCRYPTED) from None
        raise
    starts = [
        int.from_bytes(data[:4], "little")
        for kind, data, _ in _records(records, 0)
        if kind == _SHEET and not data[5]  # a worksheet, not a chart
    ]
    sheets = []
    with book:
        for index in range(book.nsheets):
            sheet = book.sheet_by_index(index)
            source.extent.add(nodes=sheet.nrows + sum(map(sheet.row_len, range(sheet.nrows))))
            worksheet = _worksheet(book, sheet, source)
            if book.biff_version >= 80:
                source.extent.add(nodes=sum(1 for _ in _records(records, starts[index])))
                worksheet.beside = _beside(book, _records(records, starts[index]), source, file)
            else:
                worksheet.beside = [Paragraph(Text(n.text)) for n in sheet.cell_note_map.values()]
            sheets += worksheet.to_sheets()
            book.unload_sheet(index)
    return sheets


def _worksheet(book: xlrd.Book, sheet: XlsSheet, source: Source) -> Worksheet:
    worksheet = Worksheet(sheet.name, source, bool(sheet.visibility))
    for row in range(sheet.nrows):
        for column in range(sheet.row_len(row)):
            if sheet.cell_type(row, column) not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                worksheet.put(row, column, _text(book, sheet, row, column))
    for top, bottom, left, right in sheet.merged_cells:
        worksheet.merges.append((range(top, bottom), range(left, right)))
    for row, height in sheet.rowinfo_map.items():
        if height.hidden or (height.height_mismatch and not height.height):
            worksheet.hidden_rows.append(range(row, row + 1))
    for column, width in sheet.colinfo_map.items():
        if width.hidden or not width.width:
            worksheet.hidden_columns.append(range(column, column + 1))
    return worksheet


def _text(book: xlrd.Book, sheet: XlsSheet, row: int, column: int) -> Text:
    kind, value = sheet.cell_type(row, column), sheet.cell_value(row, column)
    style = book.xf_list[sheet.cell_xf_index(row, column)]
    look = _look(book.font_list[style.font_index])
    code = book.format_map[style.format_key].format_str or ""
    if kind == xlrd.XL_CELL_ERROR:
        return plain_text(xlrd.error_text_from_code.get(int(value), "#ERROR!"), look)
    if kind == xlrd.XL_CELL_BOOLEAN:
        return plain_text("TRUE" if value else "FALSE", look)
    if not isinstance(value, str):
        code = "y" if kind == xlrd.XL_CELL_DATE else code
        return number_text(value, code, look, bool(book.datemode))
    changes = sheet.rich_text_runlist_map.get((row, column), [])
    text = _rich(book, value, [(0, style.font_index), *changes])
    return text.concealed() if is_blanked(value, code) else text


def _look(font: Font) -> Look:
    raised = font.escapement == _SUPERSCRIPT
    return Look(font.name, raised, bool(font.underline_type), bool(font.struck_out))


def _rich(book: xlrd.Book, text: str, changes: Sequence[tuple[int, int]]) -> Text:
    """Each change is a position and the font from there on."""
    return seen(
        Span(text[start:end], _look(book.font_list[font]))
        for (start, font), (end, _) in pairwise([*sorted(changes, key=_first), (len(text), 0)])
    )


def _first(change: tuple[int, int]) -> int:
    return change[0]


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes, list[bytes]]]:
    """Those of one sheet but not of its charts, each with the records that continue it."""
    depth = 0
    while position + 4 <= len(stream):
        kind = int.from_bytes(stream[position : position + 2], "little")
        pieces: list[bytes] = []
        while not pieces or stream[position : position + 2] == _CONTINUE.to_bytes(2, "little"):
            length = int.from_bytes(stream[position + 2 : position + 4], "little")
            pieces.append(stream[position + 4 : (position := position + 4 + length)])
        depth += (kind == _START) - (kind == _END)
        if depth < 1:
            return
        if depth == 1:
            yield kind, pieces[0], pieces[1:]


def _beside(
    book: xlrd.Book,
    records: Iterator[tuple[int, bytes, list[bytes]]],
    source: Source,
    file: Compound | None,
) -> list[Block]:
    """xlrd passes over text boxes, objects, and the page's head and foot."""
    blocks: list[Block] = []
    margins: list[Block] = []
    for kind, data, more in records:
        if kind == _SHAPE_TEXT:
            length, run_bytes = struct.unpack_from("<HH", data, 10)
            text, pieces = "", iter(more)
            while len(text.encode("utf-16-le")) < 2 * length:
                text += _characters(next(pieces))
            runs = struct.iter_unpack("<HH4x", b"".join(pieces)[: max(run_bytes - 8, 0)])
            blocks += [Paragraph(_rich(book, text, [(0, 0), *runs]))] * bool(text)
        elif kind in (_HEADER, _FOOTER) and data:
            margins += margin_text(_characters(data[2:]))
        elif kind == _OBJECT and data[4] == _PICTURE:
            blocks += _object(data, source, file)
    return blocks + margins


def _characters(data: bytes) -> str:
    return data[1:].decode("utf-16-le" if data[0] & 1 else "latin-1", "replace")


def _object(data: bytes, source: Source, file: Compound | None) -> list[Block]:
    """A picture with a formula shows an object. It names the program, and then the folder."""
    while len(data) >= 4:
        kind, length = struct.unpack_from("<HH", data)
        part, data = data[4 : 4 + length], data[4 + length :]
        if kind == _PICTURE_FORMULA:
            end = 2 + int.from_bytes(part[:2], "little")
            named = re.search(rb"[A-Za-z][\w.]{4,}", part[13:end])
            folder = f"MBD{int.from_bytes(part[end : end + 4], 'little'):08X}/"
            load = partial(file.held, folder) if file and part[end:] else None
            return read_object(source, named[0].decode() if named else "", load)
    return []
