"""Sheets as an XLSX file."""

import io
from datetime import datetime, time
from typing import Any

import xlsxwriter

from evaluations.exhibits.document import UNCONTROLLED, Document
from evaluations.exhibits.workbook.grid import HEADER_ROW, Cell, Sheet
from evaluations.exhibits.workbook.judging import AGAIN, FAIL, MISSING, OUT_OF_RANGE, OVER, REQUIRED

_ACCENT, _MUTED, _ALARM = "#14577a", "#56636c", "#ad2323"
_CELL = {"valign": "top", "bottom": 1, "bottom_color": "#c9d2d8", "text_wrap": True}
_FIGURE = _CELL | {"align": "center"}
_CALCULATED = _FIGURE | {"num_format": "0.0######"}
_STYLES: dict[str, dict[str, object]] = {
    "mark": {"bold": True, "font_color": _ALARM},
    "purpose": {"font_color": _MUTED},
    "title": _FIGURE | {"bold": True, "font_color": "white", "bg_color": _ACCENT},
    "fixed": _FIGURE,
    "prose": _CELL,
    "formula": _CALCULATED,
    "input": _FIGURE | {"bg_color": "#fff6d6", "font_color": "#0b3fb3"},
    "engine": _CALCULATED | {"bg_color": "#f2f6f8", "font_color": _MUTED},
}
_ALARMING = ("No", FAIL, REQUIRED, OVER, OUT_OF_RANGE, MISSING, AGAIN)
_LABEL_LENGTH = 32
_PAPERS = {"letter": 1, "a4": 9}


def render_xlsx(sheets: list[Sheet], document: Document) -> bytes:
    """Marked as the document is. The same sheets always give the same bytes."""
    content = io.BytesIO()
    book = xlsxwriter.Workbook(content, {"in_memory": True})
    created = datetime.combine(document.dated, time())
    book.set_properties({"title": document.title, "author": document.publisher, "created": created})
    styles = {name: book.add_format(style) for name, style in _STYLES.items()}
    marks = [UNCONTROLLED, *["DRAFT"] * document.draft, document.running_head]
    for sheet in sheets:
        page = book.add_worksheet(sheet.name)
        _text(page, 0, 0, " · ".join(marks), styles["mark"])
        _text(page, 1, 0, sheet.purpose, styles["purpose"])
        _fill(page, sheet, styles)
        page.set_paper(_PAPERS[document.paper])
        page.set_footer(f"&L&8{document.running_foot.replace('&', '&&')}&R&8&A · Page &P of &N")
    book.close()
    return content.getvalue()


def _fill(page: Any, sheet: Sheet, styles: dict[str, Any]) -> None:
    most = 110 if len(sheet.titles) < 3 else _LABEL_LENGTH
    for column, title in enumerate(sheet.titles):
        cells = [line.cells[column] for line in sheet.lines if column < len(line.cells)]
        page.set_column(column, column, _width(title, cells, most))
        page.write_string(HEADER_ROW, column, title, styles["title"])
        if title.endswith(("Agrees", "Verdict", "Outcome", "In range")):
            for word in _ALARMING:
                rule = {"type": "cell", "criteria": "==", "value": f'"{word}"'}
                last = HEADER_ROW + len(sheet.lines)
                page.conditional_format(
                    HEADER_ROW + 1, column, last, column, rule | {"format": styles["mark"]}
                )
    for line in sheet.lines:
        longest = max(len(cell.value) if isinstance(cell.value, str) else 0 for cell in line.cells)
        if longest > most:
            page.set_row(line.row, min(15 * (longest // (most - 6) + 2), 400))
        for column, cell in enumerate(line.cells):
            style = styles["prose" if len(str(cell.value)) > _LABEL_LENGTH else cell.role]
            if cell.formula:
                page.write_formula(line.row, column, cell.formula, style, cell.value)
            elif isinstance(cell.value, str):
                _text(page, line.row, column, cell.value, style)
            else:
                page.write_number(line.row, column, cell.value, style)
    page.set_row(HEADER_ROW, 48 if len(sheet.titles) > 6 else 32)
    page.freeze_panes(HEADER_ROW + 1, sheet.frozen_columns)
    page.hide_gridlines(2)
    page.set_landscape()
    page.fit_to_pages(1, 0)
    page.repeat_rows(0, HEADER_ROW)


def _width(title: str, cells: list[Cell], most: int) -> int:
    if title in ("Verdict", "Outcome"):
        return len(REQUIRED) + 2
    lengths = (len(cell.value) if isinstance(cell.value, str) else 9 for cell in cells)
    return min(max(8, *map(len, title.split()), *lengths) + 3, most)


def _text(page: Any, row: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own markup, and write it unescaped.
        page.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        page.write_string(row, column, text, style)
