"""What a PDF's page draws: its level and upright lines, and text that leaves no mark."""

import math
from array import array
from collections.abc import Iterator
from functools import partial

import pypdfium2
from pypdfium2 import raw

from evaluations.reading.document import Box
from evaluations.reading.formats.pdf_file import Matrix, address, quick

_page_object = quick(raw.FPDFPage_GetObject)
_form_count = quick(raw.FPDFFormObj_CountObjects)
_form_object = quick(raw.FPDFFormObj_GetObject)
_kind = quick(raw.FPDFPageObj_GetType)
_bounds = quick(raw.FPDFPageObj_GetBounds)
_matrix = quick(raw.FPDFPageObj_GetMatrix)
_set_render_mode = quick(raw.FPDFTextObj_SetTextRenderMode)
_set_stroke_width = quick(raw.FPDFPageObj_SetStrokeWidth)
_transform = quick(raw.FPDFPageObj_Transform)
_draw_mode = quick(raw.FPDFPath_GetDrawMode)
_segment_count = quick(raw.FPDFPath_CountSegments)
_segment = quick(raw.FPDFPath_GetPathSegment)
_segment_kind = quick(raw.FPDFPathSegment_GetType)
_segment_point = quick(raw.FPDFPathSegment_GetPoint)

_UNMOVED = Matrix(1, 0, 0, 1, 0, 0)
_THICKEST_RULE_PT = 3
_RECTANGLE_SEGMENTS = 5
_MOST_SEGMENTS = 20_000
_MOST_SLANTS = 16
"""More than the round corners of a box have. The trace of a plot is given up after as many."""


class Drawing:
    def __init__(self, page: pypdfium2.PdfPage) -> None:
        self._floats, self._modes = array("f", [0] * 6), array("i", [0] * 2)
        self._at = self._floats.buffer_info()[0]
        self._segments_left = _MOST_SEGMENTS
        self._texts: list[int] = []
        self._shapes: list[tuple[list[int], Matrix]] = []
        """Those of the page itself, and of each form in it."""
        indexes = range(raw.FPDFPage_CountObjects(page))
        self._sort(list(map(partial(_page_object, address(page.raw)), indexes)), _UNMOVED)

    def _sort(self, objects: list[int], matrix: Matrix) -> None:
        shapes = []
        for item, kind in zip(objects, map(_kind, objects), strict=True):
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                self._texts.append(item)
            elif kind == raw.FPDF_PAGEOBJ_FORM:
                inner = list(map(partial(_form_object, item), range(_form_count(item))))
                self._sort(inner, self._placed(item, matrix))
            else:
                shapes.append(item)
        self._shapes.append((shapes, matrix))

    def outline_blank_text(self) -> None:
        """PDFium skips text of no width, such as a lone ± whose font is not on this machine."""
        floats, at = self._floats, self._at
        for item in self._texts:
            _bounds(item, at, at + 4, at + 8, at + 12)
            if floats[2] - floats[0] < 0.01:
                _set_render_mode(item, raw.FPDF_TEXTRENDERMODE_STROKE)
                _set_stroke_width(item, 0.1)
                _transform(item, *_UNMOVED)  # Has it measured again.

    def rules(self, view: Matrix) -> list[Box]:
        """Shading is left out: Word shades each line of a cell."""
        return [
            box
            for shapes, matrix in self._shapes
            for box in self._rules(shapes, view.after(matrix))
            if math.isfinite(sum(box))
        ]

    def _rules(self, shapes: list[int], matrix: Matrix) -> Iterator[Box]:
        floats, at, modes = self._floats, self._at, self._modes.buffer_info()[0]
        longest_dot = _THICKEST_RULE_PT / (sum(map(abs, matrix[:4])) / 2 or 1)
        for item in shapes:
            _bounds(item, at, at + 4, at + 8, at + 12)
            left, bottom, right, top, _, _ = floats
            if right - left <= longest_dot and top - bottom <= longest_dot:
                continue  # Word draws each corner of each cell.
            if _is_rule(box := matrix.box(left, bottom, right, top)):
                yield box
            elif _draw_mode(item, modes, modes + 4):
                is_stroked = bool(self._modes[1])
                if is_stroked or _segment_count(item) > _RECTANGLE_SEGMENTS:
                    yield from filter(_is_rule, self._parts(item, matrix, is_stroked))

    def _placed(self, item: int, outer: Matrix) -> Matrix:
        _matrix(item, self._at)
        return outer.after(Matrix(*self._floats))

    def _parts(self, path: int, outer: Matrix, is_stroked: bool) -> list[Box]:
        """The straight strokes of a path, or the box of each shape that it fills."""
        matrix, parts, slants = self._placed(path, outer), list[Box](), 0
        x = y = 0.0
        for index in range(min(_segment_count(path), self._segments_left)):
            self._segments_left -= 1
            segment, last_x, last_y = _segment(path, index), x, y
            _segment_point(segment, self._at, self._at + 4)
            x, y = matrix.point(self._floats[0], self._floats[1])
            kind = _segment_kind(segment)
            if kind == raw.FPDF_SEGMENT_MOVETO or not parts:
                parts.append((x, y, x, y))
                continue
            across, down = abs(x - last_x), abs(y - last_y)
            is_straight = across * 200 <= down or down * 200 <= across
            if kind != raw.FPDF_SEGMENT_LINETO or not is_straight:
                slants += 1
                if slants > _MOST_SLANTS:
                    return []
                if is_stroked:
                    continue
            left, top, right, bottom = (last_x, last_y) * 2 if is_stroked else parts.pop()
            parts.append((min(left, x), min(top, y), max(right, x), max(bottom, y)))
        return parts


def _is_rule(box: Box) -> bool:
    return (box[2] - box[0] > _THICKEST_RULE_PT) != (box[3] - box[1] > _THICKEST_RULE_PT)
