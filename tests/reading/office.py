"""Small Office files for the tests of sources.

`files/workbook.xls` and `.ods` are `workbook()` as LibreOffice saves it, and `files/locked.*` are
saved by it with a password.
"""

import zipfile
from datetime import date
from io import BytesIO
from pathlib import Path

import docx
import xlsxwriter
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from evaluations.reading.formats import read_document

FILES = Path(__file__).parent / "files"


def rows_of(content):
    content = content.encode() if isinstance(content, str) else content
    return [line.cells for line in read_document(content).sheets[0].lines if any(line.cells)]


def written(fill):
    file = BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        fill(book, book.add_worksheet("WLAN"))
    return file.getvalue()


def workbook():
    def fill(book, sheet):
        def shown(code):
            return book.add_format({"num_format": code})

        sheet.merge_range("A2:B2", "频率 Frequency")
        sheet.write("C2", "Duty")
        sheet.merge_range("A3:A4", "802.11b")
        sheet.write("B3", 2412)
        sheet.write("C3", 0.125, shown("0%"))
        sheet.write("B4", 0.1 + 0.2)
        sheet.write("C4", 0.25, shown("# ?/?"))
        sheet.set_row(3, options={"hidden": True})
        sheet.write_formula("A5", "=1/0", None, "#DIV/0!")
        sheet.write_datetime("B5", date(2026, 3, 4), shown("d-mmm"))
        sheet.write_rich_string("C5", "9.5", book.add_format({"font_script": 1}), "1")
        sheet.write("A6", 8.25, shown('0.0" mW"'))
        sheet.write("B6", 1, shown('"±"0.0'))
        sheet.write("C6", -1.256, shown("0.0;(0.0)"))
        hidden = book.add_worksheet("Old")
        hidden.write("A1", "kept")
        hidden.hide()

    return written(fill)


def word(body="", header=""):
    document = docx.Document()
    for element in list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{body}</w:body>")):
        document.element.body.sectPr.addprevious(element)
    if header:
        document.sections[0].header.paragraphs[0].text = header
        document.sections[0].footer.paragraphs[0].text = "Page"
    file = BytesIO()
    document.save(file)
    return file.getvalue()


def zipped(parts):
    file = BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def parts_of(content):
    with zipfile.ZipFile(BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def ods(rows):
    table = f'<table name="S">{rows}</table>'
    return zipped({"content.xml": f"<d><body><spreadsheet>{table}</spreadsheet></body></d>"})
