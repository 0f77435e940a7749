"""The words on a PDF's page. Only a glyph's box is asked for each glyph, as calls are slow."""

import ctypes
import re
import unicodedata
from array import array
from collections import deque
from collections.abc import Iterator
from itertools import compress, pairwise, repeat
from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw

from evaluations.reading.formats.pdf_file import View, address, direction, for_each, quick
from evaluations.reading.formats.symbols import in_unicode
from evaluations.reading.layout.lines import UNKNOWN, Word

_origin = quick(raw.FPDFText_GetCharOrigin)
_matrix = quick(raw.FPDFText_GetMatrix)
_font_size = quick(raw.FPDFText_GetFontSize)
_text_object = quick(raw.FPDFText_GetTextObject)
_font = quick(raw.FPDFTextObj_GetFont)
_font_name = quick(raw.FPDFFont_GetBaseFontName)
_render_mode = quick(raw.FPDFTextObj_GetTextRenderMode)

_WIDEST_KERN_PT = 0.8
_FARTHEST_PT = 100_000
"""Off any page, and too far for places to be told apart."""
# The words of a sentence stay together, as there are many and no cell ends between them.
_WORD = re.compile(r"\S+(?:(?<=[a-z,]) (?=[a-z])\S+)*")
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
        count = max(0, text.count_chars())
        self._text = _characters(text, count)
        self._boxes = array("f", bytes(16 * count))
        memory = (ctypes.c_float * len(self._boxes)).from_buffer(self._boxes)
        places = map(ctypes.byref, repeat(memory), range(0, 16 * count, 16))
        deque(for_each(raw.FPDFText_GetLooseCharBox, text.raw, count, places), maxlen=0)
        self.directions: set[int | None] = set()
        """The other ways in which `words` found text to run."""
        self._fonts: dict[int, tuple[bool, bool]] = {}
        self._floats, self._point = array("f", [0] * 6), array("d", [0] * 2)

    def words(self, view: View) -> Iterator[Word]:
        """Those that are level in this view. Text on a slant is a watermark, and level in none."""
        text = self._text
        lefts, rights = self._edges(view)
        styles: dict[int, _Style] = {}
        for start, end in self._spans(view, lefts, rights):
            if not (source := _text_object(self._handle, start)):
                continue
            if not (style := styles.get(source)):
                style = styles[source] = self._style(source, start, view)
            baseline, size, is_bold, is_pictorial, turns = style
            if turns != view.quarter_turns:
                self.directions.add(turns)
                continue
            word, edges = text[start:end], [*lefts[start:end], rights[end - 1]]
            if text[end : end + 1] == " " and edges[-2] < lefts[end] < edges[-1]:
                edges[-1] = lefts[end]  # An italic letter leans over the space after it.
            if not (word.isascii() and word.isprintable()):
                word = _readable(word, is_pictorial)
            if abs(edges[0]) + abs(edges[-1]) + abs(baseline) + size < _FARTHEST_PT:
                yield Word(word, edges[0], edges[-1], baseline, size, is_bold, edges)

    def _edges(self, view: View) -> tuple[list[float], list[float]]:
        start, end = ((0, 2), (3, 1), (2, 0), (1, 3))[view.quarter_turns]
        sign, shift = view.matrix.a + view.matrix.c, view.matrix.e
        lefts, rights = self._boxes[start::4].tolist(), self._boxes[end::4].tolist()
        if (sign, shift) == (1, 0):
            return lefts, rights
        return [sign * x + shift for x in lefts], [sign * x + shift for x in rights]

    def _spans(self, view: View, lefts: list[float], rights: list[float]) -> list[tuple[int, int]]:
        """A word ends at a space, at a gap, and where its glyphs change in size or level."""
        side = 1 - view.quarter_turns % 2
        tops, bottoms = self._boxes[side::4].tolist(), self._boxes[side + 2 :: 4].tolist()
        cuts = [
            index
            for index in range(1, len(lefts))
            if not lefts[index - 1] <= lefts[index] < rights[index - 1] + _WIDEST_KERN_PT
            or (tops[index] != tops[index - 1] and bottoms[index] != bottoms[index - 1])
        ]
        return [
            match.span()
            for start, end in pairwise([0, *cuts, len(lefts)])
            for match in _WORD.finditer(self._text, start, end)
        ]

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


def _characters(text: pypdfium2.PdfTextPage, count: int) -> str:
    """One for each glyph, which the page's text as a whole does not promise."""
    codes = array("i", for_each(raw.FPDFText_GetUnicode, text.raw, count))
    unmapped = for_each(raw.FPDFText_HasUnicodeMapError, text.raw, count)
    for index in compress(range(count), unmapped):
        codes[index] = ord(UNKNOWN)
    characters = "".join([chr(code) if 0 <= code <= 0x10FFFF else UNKNOWN for code in codes])
    # PDFium has a code of its own for a hyphen at the end of a line.
    return re.sub(
        "\x02", lambda at: "-" if raw.FPDFText_IsHyphen(text, at.start()) else UNKNOWN, characters
    )


def _readable(word: str, is_pictorial: bool) -> str:
    # PDFium gives a character beyond U+FFFF as two halves.
    word = word.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    # A soft hyphen that was drawn is a hyphen, and may be a minus.
    word = word.replace("\xad", "-")
    return "".join(
        UNKNOWN if unicodedata.category(letter) in ("Cc", "Co", "Cn") else letter
        for letter in (word if is_pictorial else in_unicode(word, ""))
    )
