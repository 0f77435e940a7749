"""Small Office files for the tests of sources.

`files/workbook.*` and `files/revised.*` are `workbook()` and `revised()` as LibreOffice saves them,
and `files/locked.*` are saved by it with a password. It also saved `files/embedding.*`, each with
a sheet inside.
"""

import zipfile
from datetime import date
from io import BytesIO
from pathlib import Path

import docx
import xlsxwriter
from docx.opc.packuri import PackURI
from docx.opc.part import Part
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


def revised():
    """A workbook with each way to hide, strike out or annotate."""

    def fill(book, sheet):
        struck = book.add_format({"font_strikeout": True})
        blanked = book.add_format({"num_format": ";;;"})
        sheet.merge_range("A1:D1", "Kestrel")
        sheet.write_row("A2", ["Mode", "MHz", "Duty (%)", "dBm"])
        sheet.write_row("A3", ["b", 2412, 25])
        sheet.write_rich_string("D3", struck, "7", "16")
        sheet.write_row("A4", ["g", 2437, None, 21], struck)
        sheet.write_row("A5", ["n", 2462, 30])
        sheet.write_rich_string("D5", "8", book.add_format({"underline": 1}), "+", "1")
        sheet.write("A7", "stale", blanked)
        sheet.write("B7", 5180)
        sheet.write("D7", 3, blanked)
        sheet.set_column("C:C", None, None, {"hidden": True})
        sheet.set_row(5, options={"hidden": True})
        sheet.insert_textbox("F2", "Tune-up: 17 dBm\nGain: 2 dBi")
        sheet.write_comment("D3", "Measured again")
        sheet.set_footer("&LReport 7&RPage &P")

    return written(fill)


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(content, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr>{content}</w:p>"


def cell(content, properties="", before=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{before}<w:p>{content}</w:p></w:tc>"


def cells(*texts):
    return "".join(cell(run(text)) for text in texts)


def table(*rows):
    return "<w:tbl>" + "".join(f"<w:tr>{row}</w:tr>" for row in rows) + "</w:tbl>"


def omissions_of(content):
    content = content.encode() if isinstance(content, str) else content
    return [(o.kind, o.place, o.texts) for o in read_document(content).omissions]


def word(body="", header="", styles="", parts=None):
    """Each of `parts` is referred to by its name."""
    document = docx.Document()
    names = f'{nsdecls("w", "m", "r", "a", "wp")} xmlns:o="o" xmlns:v="v" xmlns:mc="mc"'
    for element in list(parse_xml(f"<w:body {names}>{body}</w:body>")):
        document.element.body.sectPr.addprevious(element)
    document.styles.element.extend(parse_xml(f"<w:styles {names}>{styles}</w:styles>"))
    for name, content in (parts or {}).items():
        part = Part(PackURI(f"/word/{name}"), "application/octet-stream", content)
        document.part.rels.add_relationship("package", part, name)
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
