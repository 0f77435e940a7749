"""A PDF opened with PDFium, and which way up each of its pages is read."""

import ctypes
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from itertools import repeat
from threading import Lock
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

from evaluations.reading.document import Box
from evaluations.rules.problems import BadInput

_ONE_AT_A_TIME = Lock()  # PDFium is not thread-safe, even for different files.
_SAMPLED_CHARACTERS = 40


@contextmanager
def opened(content: bytes) -> Iterator[pypdfium2.PdfDocument]:
    """Closing it closes its pages too, so nothing of PDFium's outlives the lock."""
    try:
        with _ONE_AT_A_TIME, closing(pypdfium2.PdfDocument(content)) as document:
            yield document
    except pypdfium2.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            message = "This PDF needs a password. Save a copy without one, and use that."
        else:
            message = "This PDF is damaged and cannot be read. Export or download it again."
        raise BadInput(message) from error


def quick(function: Any) -> Callable[..., Any]:
    """A PDFium function that takes and gives addresses as integers, at a third of the cost."""
    result, *arguments = (
        ctypes.c_void_p if hasattr(kind, "contents") else kind
        for kind in (function.restype, *function.argtypes)
    )
    return ctypes.PYFUNCTYPE(result, *arguments)(address(function))


def for_each(function: Any, handle: Any, count: int, *more: Iterable[Any]) -> Iterator[int]:
    """`function(handle, index, ...)` for each index. Unchecked arguments halve the cost again."""
    unchecked = ctypes.PYFUNCTYPE(ctypes.c_int)(address(function))
    return map(unchecked, repeat(ctypes.c_void_p.from_param(address(handle))), range(count), *more)


def address(pointer: Any) -> int:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0


class Matrix(NamedTuple):
    a: float
    b: float
    c: float
    d: float
    e: float
    f: float

    def point(self, x: float, y: float) -> tuple[float, float]:
        a, b, c, d, e, f = self
        return a * x + c * y + e, b * x + d * y + f

    def box(self, x0: float, y0: float, x1: float, y1: float) -> Box:
        a, b, c, d, e, f = self
        left, top = a * x0 + c * y0 + e, b * x0 + d * y0 + f
        right, bottom = a * x1 + c * y1 + e, b * x1 + d * y1 + f
        if right < left:
            left, right = right, left
        return (left, top, right, bottom) if top < bottom else (left, bottom, right, top)

    def after(self, first: "Matrix") -> "Matrix":
        turn = self._replace(e=0, f=0)
        return Matrix(*turn.point(*first[:2]), *turn.point(*first[2:4]), *self.point(*first[4:]))


class View(NamedTuple):
    """A page turned so that most of its text is level, and measured from its top left."""

    quarter_turns: int
    """Clockwise, from the page as it is stored."""
    matrix: Matrix
    width: float
    height: float

    def stored(self, box: Box) -> Box:
        """Each view is a mirror image of the stored page, so the same mirror leads back."""
        left, top, right, bottom = box
        x, y = self.matrix[4:]
        return self.matrix._replace(e=0, f=0).box(left - x, top - y, right - x, bottom - y)


def view(page: pypdfium2.PdfPage, quarter_turns: int) -> View:
    left, bottom, right, top = page.get_bbox()
    matrix = (
        Matrix(1, 0, 0, -1, -left, top),
        Matrix(0, 1, 1, 0, -bottom, -left),
        Matrix(-1, 0, 0, 1, right, -bottom),
        Matrix(0, -1, -1, 0, top, right),
    )[quarter_turns]
    return View(quarter_turns, matrix, *matrix.box(left, bottom, right, top)[2:])


def direction(along_x: float, along_y: float) -> int | None:
    """The quarter turns that make such a baseline level. None for one on a slant."""
    if abs(along_y) < abs(along_x) / 10:
        return 0 if along_x > 0 else 2
    if abs(along_x) < abs(along_y) / 10:
        return 1 if along_y > 0 else 3
    return None


def upright(page: pypdfium2.PdfPage, text: pypdfium2.PdfTextPage) -> View:
    count, matrix = text.count_chars(), raw.FS_MATRIX()
    votes: Counter[int] = Counter({page.get_rotation() // 90: 0})
    for index in range(0, count, count // _SAMPLED_CHARACTERS + 1):
        if not raw.FPDFText_IsGenerated(text, index):
            raw.FPDFText_GetMatrix(text, index, matrix)
            size = raw.FPDFText_GetFontSize(text, index)  # Negative where it undoes a flip.
            if (turns := direction(matrix.a * size, matrix.b * size)) is not None:
                votes[turns] += 1
    return view(page, votes.most_common(1)[0][0])
