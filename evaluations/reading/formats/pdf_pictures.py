"""Pictures of pieces of a PDF's pages, to show beside what was read from them."""

from collections.abc import Sequence
from contextlib import closing
from io import BytesIO

import pypdfium2

from evaluations.reading.document import Box
from evaluations.reading.formats.pdf_file import opened, upright
from evaluations.rules.problems import BadInput

_PIXELS_PER_PT = 110 / 72
_MARGIN_PT = 10
_LONGEST_SIDE_PX = 1400
_COLOURS = 64


def page_pieces(content: bytes, pieces: Sequence[tuple[int, Box]]) -> list[bytes]:
    """A PNG for each page number and box, as a `Line` gives them."""
    with opened(content) as document:
        pictures = []
        for number, box in pieces:
            if not 1 <= number <= len(document):
                raise BadInput(f"This PDF has no page {number}.")
            with closing(document[number - 1]) as page:
                pictures.append(_picture(page, box))
        return pictures


def _picture(page: pypdfium2.PdfPage, box: Box) -> bytes:
    view = upright(page, page.get_textpage())
    left, right = _with_margin(box[0], box[2], view.width)
    top, bottom = _with_margin(box[1], box[3], view.height)
    scale = min(_PIXELS_PER_PT, _LONGEST_SIDE_PX / max(right - left, bottom - top))
    width, height = (max(1, round(side * scale)) for side in (right - left, bottom - top))
    with closing(pypdfium2.PdfBitmap.new_native(width, height, pypdfium2.raw.FPDFBitmap_BGR)) as to:
        to.fill_rect((255, 255, 255, 255), 0, 0, width, height)
        place = (round(length * scale) for length in (-left, -top, view.width, view.height))
        turns = (view.quarter_turns - page.get_rotation() // 90) % 4
        pypdfium2.raw.FPDF_RenderPageBitmap(to, page, *place, turns, pypdfium2.raw.FPDF_ANNOT)
        png = BytesIO()
        to.to_pil().quantize(_COLOURS).save(png, "PNG")
    return png.getvalue()


def _with_margin(start: float, end: float, length: float) -> tuple[float, float]:
    """All of the page's length, if the piece lies off it."""
    start, end = max(0, start - _MARGIN_PT), min(length, end + _MARGIN_PT)
    return (start, end) if start < end else (0, max(length, 1))
