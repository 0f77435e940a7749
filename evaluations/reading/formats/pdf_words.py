"""The words on a PDF's page. Only a glyph's box is asked for each glyph, as calls are slow."""

import ctypes
import math
import re
import unicodedata
from array import array
from collections import deque
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import compress, pairwise
from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw

from evaluations.reading.formats.pdf_file import View, address, direction, quick
from evaluations.reading.formats.symbols import in_unicode
from evaluations.reading.layout.lines import UNKNOWN, Word

_unicode = quick(raw.FPDFText_GetUnicode)
_is_unmapped = quick(raw.FPDFText_HasUnicodeMapError)
_is_hyphen = quick(raw.FPDFText_IsHyphen)
_loose_box = quick(raw.FPDFText_GetLooseCharBox)
_origin = quick(raw.FPDFText_GetCharOrigin)
_matrix = quick(raw.FPDFText_GetMatrix)
_font_size = quick(raw.FPDFText_GetFontSize)
_text_object = quick(raw.FPDFText_GetTextObject)
_font = quick(raw.FPDFTextObj_GetFont)
_font_name = quick(raw.FPDFFont_GetBaseFontName)
_render_mode = quick(raw.FPDFTextObj_GetTextRenderMode)

_WIDEST_KERN_PT = 0.8
_BOLD = re.compile(r"(?i)bold|black|heavy|demi|cmbx")


class _Style(NamedTuple):
    baseline: float
    size: float
    is_bold: bool
    is_pictorial: bool
    quarter_turns: int | None


class PageText:
    def __init__(self, text: pypdfium2.PdfTextPage) -> None:
        self._handle = address(text.raw)
        indexes = range(text.count_chars())
        codes = array("I", map(partial(_unicode, self._handle), indexes))
        for index in compress(indexes, map(partial(_is_unmapped, self._handle), indexes)):
            codes[index] = ord(UNKNOWN)
        self._text = "".join(map(_character, codes))
        for control in re.finditer("\x02", self._text):  # PDFium's hyphen at the end of a line
            if _is_hyphen(self._handle, at := control.start()):
                self._text = f"{self._text[:at]}-{self._text[at + 1 :]}"
        self._boxes = array("f", bytes(16 * len(indexes)))
        start = self._boxes.buffer_info()[0]
        places = range(start, start + 16 * len(indexes), 16)
        deque(map(partial(_loose_box, self._handle), indexes, places), maxlen=0)
        self._fonts: dict[int, tuple[bool, bool]] = {}
        self._floats, self._point = array("f", [0] * 6), array("d", [0] * 2)
        self.directions: set[int] = set()
        """Those in which `words` has met text. Text on a slant is a watermark, and has none."""

    def words(self, view: View) -> Iterator[Word]:
        """Those that are level in this view."""
        text = self._text
        lefts, rights, tops = self._edges(view)
        # PDFium adds spaces of its own, so a space says less than the gap does.
        cuts = [
            index
            for index, (left, before, end, top, level, letter, last) in enumerate(
                zip(lefts[1:], lefts, rights, tops[1:], tops, text[1:], text, strict=False), 1
            )
            if top != level
            or last == " "
            or letter == " "
            or not before <= left < end + _WIDEST_KERN_PT
        ]
        styles: dict[int, _Style] = {}
        for start, end in pairwise([0, *cuts, len(text)] if text else []):
            if text[start] == " " or not (source := _text_object(self._handle, start)):
                continue
            if not (style := styles.get(source)):
                style = styles[source] = self._style(source, start, view)
            baseline, size, is_bold, is_pictorial, turns = style
            if turns != view.quarter_turns:
                self.directions.update(() if turns is None else [turns])
                continue
            word, edges = text[start:end], [*lefts[start:end], rights[end - 1]]
            if text[end : end + 1] == " " and edges[-2] < lefts[end] < edges[-1]:
                edges[-1] = lefts[end]  # An italic letter leans over the space after it.
            if not (word.isascii() and word.isprintable()):
                word = _readable(word, is_pictorial)
            if math.isfinite(edges[0] + edges[-1] + baseline + size):
                yield Word(word, edges[0], edges[-1], baseline, size, is_bold, edges)

    def _edges(self, view: View) -> tuple[list[float], list[float], list[float]]:
        """Each glyph's left and right, and a top that changes with its font, size and level."""
        start, end, top = ((0, 2, 1), (3, 1, 0), (2, 0, 3), (1, 3, 2))[view.quarter_turns]
        sign, shift = view.matrix.a + view.matrix.c, view.matrix.e
        return (
            [sign * x + shift for x in self._boxes[start::4]],
            [sign * x + shift for x in self._boxes[end::4]],
            self._boxes[top::4].tolist(),
        )

    def _style(self, source: int, index: int, view: View) -> _Style:
        point = self._point.buffer_info()[0]
        _origin(self._handle, index, point, point + 8)
        _matrix(self._handle, index, self._floats.buffer_info()[0])
        a, b, c, d, _, _ = self._floats
        size, font = _font_size(self._handle, index), _font(source)
        if font not in self._fonts:
            buffer = ctypes.create_string_buffer(256)
            _font_name(font, buffer, len(buffer))
            name = buffer.value.decode("latin-1")
            self._fonts[font] = bool(_BOLD.search(name)), "dings" in name.casefold()
        is_bold, is_pictorial = self._fonts[font]
        turns = direction(a * size, b * size)
        return _Style(
            view.matrix.point(*self._point)[1],
            max(abs(size * (c if turns in (1, 3) else d)), 1),
            is_bold or _render_mode(source) == raw.FPDF_TEXTRENDERMODE_FILL_STROKE,
            is_pictorial,
            turns,
        )


@lru_cache(maxsize=4096)
def _character(code: int) -> str:
    character = chr(code) if code <= 0x10FFFF else UNKNOWN
    return " " if character.isspace() else character


def _readable(word: str, is_pictorial: bool) -> str:
    # PDFium gives a character beyond U+FFFF as two halves.
    word = word.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    # A soft hyphen that was drawn is a hyphen, and may be a minus.
    word = word.replace("\xad", "-")
    return "".join(
        UNKNOWN if unicodedata.category(letter) in ("Cc", "Co", "Cn") else letter
        for letter in (word if is_pictorial else in_unicode(word, ""))
    )
