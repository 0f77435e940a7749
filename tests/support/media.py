"""Paragraphs and tables, written as text or as a Word file."""

from io import BytesIO

import docx
from docx.shared import Cm, Pt

from tests.support.random_tables import ABOVE, PAGE


def as_tabbed_text(blocks):
    return _as_text(blocks, lambda rows: ["\t".join(row) for row in rows])


def as_spaced_text(blocks):
    def lines(rows):
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return ["   ".join(map(str.ljust, row, widths)).rstrip() for row in rows]

    return _as_text(blocks, lines)


def _as_text(blocks, lines):
    def text(rows):
        return "\n".join(lines([["" if cell == ABOVE else cell for cell in row] for row in rows]))

    return "\n\n".join(each if isinstance(each, str) else text(each) for each in blocks).encode()


def as_docx(blocks):
    document = docx.Document()
    document.styles["Normal"].font.size = Pt(8)
    document.sections[0].page_width = Cm(36)
    for block in blocks:
        if block == PAGE:
            document.add_page_break()
        elif isinstance(block, str):
            document.add_paragraph(block)
        else:
            _add_table(document, block)
    file = BytesIO()
    document.save(file)
    return file.getvalue()


def _add_table(document, rows):
    table = document.add_table(len(rows), len(rows[0]), "Table Grid")
    for r, row in enumerate(rows):
        for c, (cell, text) in enumerate(zip(table.rows[r].cells, row, strict=True)):
            if text == ABOVE:
                table.cell(r - 1, c).merge(cell)
            else:
                cell.text = text
    document.add_paragraph()
