"""A text PDF as paragraphs and table rows, in reading order."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from io import BytesIO
from itertools import islice

import pdfplumber
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfplumber.page import Page

from evaluations.reading.document import Line, Sheet
from evaluations.reading.formats.pdf_equations import with_equations_in_line
from evaluations.reading.formats.pdf_grids import Box, GridRow, page_rules, take_grids
from evaluations.reading.formats.pdf_text import UNKNOWN, TextLine, text_lines, to_glyph
from evaluations.reading.formats.pdf_wraps import with_numbers_whole
from evaluations.reading.layout.placed import Cells, Row
from evaluations.reading.layout.spaced import split_rows
from evaluations.reading.layout.wording import is_header_wording, is_value
from evaluations.rules.limits import PDF_PAGES
from evaluations.rules.problems import BadInput

_LINE_EM = 1.2
_MARGIN_SHARE = 0.12
_UNEVEN_MARGINS_PT = 50
_ENTRY = re.compile(r"[A-Z][^:=.,]{0,90}[:=]|[\d.]+ ?\(?W/m\S+$")
_CLOSED = re.compile(r"(?i)\d ?\(?(?:dB\w?|m?W|[MG]Hz|[cm]m|mW/cm\S+)?\)?$")
_PAGE_NUMBER = re.compile(r"(?i)page:? ?\d+(?: ?(?:of|/) ?\d+)?|^[-– ]*\d+(?: of \d+)?[-– ]*$")


@dataclass(frozen=True)
class _Page:
    number: int
    width: float
    height: float
    items: list[TextLine | GridRow]
    """From top to bottom."""
    rules: list[Box]


def read_pdf(content: bytes) -> Sheet:
    """Lines are numbered within their page. Running heads and feet appear once, at the end."""
    pages = _read_pages(content)
    text = "".join(_text(item) for page in pages for item in page.items)
    if not text.strip():
        raise BadInput(
            "This PDF has no text; it looks like a scan. Use the Word or Excel file that it came "
            "from, or type the table in."
        )
    if text.count(UNKNOWN) * 2 > len(text):
        raise BadInput(
            "This PDF's fonts do not say which letters they draw, so its text cannot be read. "
            "Use the Word or Excel file that it came from."
        )
    running = _take_running_lines(pages)
    counts: Counter[int] = Counter()
    lines = []
    for page, cells in [*_body(pages), *running]:
        counts[page] += 1
        lines.append(Line(cells, counts[page], page))
    return Sheet("", lines)


def _read_pages(content: bytes) -> list[_Page]:
    try:
        with pdfplumber.open(BytesIO(content)) as pdf:
            count = sum(1 for _ in islice(PDFPage.create_pages(pdf.doc), PDF_PAGES + 1))
            if count > PDF_PAGES:
                raise BadInput(
                    f"This PDF has more than {PDF_PAGES} pages. Save the pages with the power "
                    "tables as a PDF of their own."
                )
            if not count:
                raise ValueError("no pages")
            return [_read_page(page) for page in pdf.pages]
    except (BadInput, MemoryError):
        raise
    except Exception as error:  # The parser meets damage with errors of any kind.
        if any(isinstance(cause, PDFEncryptionError) for cause in (error, *error.args)):
            message = "This PDF needs a password. Save a copy without one, and use that."
        else:
            message = "This PDF is damaged and cannot be read. Export or download it again."
        raise BadInput(message) from error


def _read_page(page: Page) -> _Page:
    with closing(page):
        # Text on a slant is a watermark, whose letters would land inside the cells.
        glyphs = [to_glyph(c) for c in page.chars if abs(c["matrix"][1]) < abs(c["matrix"][0]) / 10]
        turned = [to_glyph(c) for c in page.chars if abs(c["matrix"][0]) < abs(c["matrix"][1]) / 10]
        if len(turned) > len(glyphs) and not page.rotation:
            return _read_page(_turned(page))
        level, upright = page_rules(page)
        glyphs, level = with_equations_in_line(glyphs, level)
        rows, loose = take_grids(level, upright, glyphs)
        items: list[TextLine | GridRow] = [*rows, *with_numbers_whole(text_lines(loose), level)]
        items.sort(key=lambda item: item.baseline)
        return _Page(page.page_number, page.width, page.height, items, level)


def _turned(page: Page) -> Page:
    """A landscape table printed on its side, seen upright."""
    runs_up = sum(char["matrix"][1] for char in page.chars) > 0
    page.page_obj.rotate = page.page_obj.attrs["Rotate"] = 90 if runs_up else 270
    return Page(page.pdf, page.page_obj, page.page_number)


def _cells(item: TextLine | GridRow) -> Cells:
    return item.cells if isinstance(item, GridRow) else tuple(piece.text for piece in item.pieces)


def _text(item: TextLine | GridRow) -> str:
    return " ".join(dict.fromkeys(filter(None, _cells(item))))


def _take_running_lines(pages: list[_Page]) -> list[tuple[int, Cells]]:
    """Moves heads and feet out of the way of the tables that run over pages."""

    def key(item: TextLine | GridRow) -> tuple[str, int]:
        return _PAGE_NUMBER.sub("#", _text(item)), round(item.baseline / 4)

    seen = Counter(found for page in pages for found in set(map(key, page.items)))
    taken: dict[str, tuple[int, Cells]] = {}
    for page in pages:
        for edge in (0, -1):
            while page.items:
                item = page.items[edge]
                depth = page.height - item.baseline if edge else item.baseline
                is_running = seen[key(item)] > 1 or _PAGE_NUMBER.search(_text(item))
                if depth > page.height * _MARGIN_SHARE or not is_running or _is_tabular(item):
                    break
                taken.setdefault(key(item)[0], (page.number, (_text(item),)))
                del page.items[edge]
    return list(taken.values())


def _is_tabular(item: TextLine | GridRow) -> bool:
    """A repeated header, row or caption can stand at the same height on every page too."""
    if _PAGE_NUMBER.search(_text(item)):
        return False
    cells = _cells(item)
    return (
        isinstance(item, GridRow)
        or any(is_value(cell) or is_header_wording(cell) for cell in cells)
        or len(cells) > 3
    )


def _rows(page: _Page) -> Iterator[Row]:
    above = None
    for item in page.items:
        if isinstance(item, GridRow):
            above = None
            yield Row([])
            continue
        if above is None:
            yield Row(item.pieces, drop=2)
        else:
            left, right = item.pieces[0].left, item.pieces[-1].right
            is_ruled = any(
                above < rule[1] < item.baseline - item.size / 2
                and rule[0] < right
                and left < rule[2]
                for rule in page.rules
            )
            yield Row(item.pieces, (item.baseline - above) / (item.size * _LINE_EM), is_ruled)
        above = item.baseline


def _body(pages: list[_Page]) -> list[tuple[int, Cells]]:
    items = [(page, item) for page in pages for item in page.items]
    rows = [row for page in pages for row in _rows(page)]
    margins = {page.number: _right_margin(page) for page in pages}
    found: list[tuple[int, Cells]] = []
    prose: TextLine | None = None
    for (page, item), row, cells in zip(items, rows, split_rows(rows), strict=True):
        if isinstance(item, GridRow):
            found.append((page.number, item.cells))
        elif prose and len(cells) == 1 and _continues(prose, item, row, margins[page.number]):
            before = found[-1][1][0]
            joint = (
                ""
                if re.search(r"[^\W\d]-$|[(\[ ][-−]$", before) and " - " not in before[-3:]
                else " "
            )
            found[-1] = (found[-1][0], (before + joint + cells[0],))
        elif cells:
            found.append((page.number, cells))
        prose = item if isinstance(item, TextLine) and len(cells) == 1 else None
    return found


def _right_margin(page: _Page) -> float:
    """On a page of short lines, the longest is not full either."""
    lines = [item for item in page.items if isinstance(item, TextLine)]
    left = min((line.pieces[0].left for line in lines), default=0)
    mirrored = page.width - left
    ends = sorted([0, mirrored - _UNEVEN_MARGINS_PT, *(line.pieces[-1].right for line in lines)])
    # One line, such as a long equation, may run into the margin.
    return max(ends[-2], min(ends[-1], mirrored))


def _continues(before: TextLine, line: TextLine, row: Row, margin: float) -> bool:
    """A paragraph goes on if the line's first word would not have fitted on the one before."""
    word = next(line.pieces[0].words())
    return (
        row.drop < 1.6
        and not row.under_rule
        and abs(before.size - line.size) < 0.5
        and len(before.text) > 40
        and before.pieces[-1].right + (word.right - word.left) + line.size * 2 > margin
        and not re.match(r"[•▪◦] |\(?\w\) ", line.text)
        and not (_CLOSED.search(before.text) and _ENTRY.match(line.text))
    )
