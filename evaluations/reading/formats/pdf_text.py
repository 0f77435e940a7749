"""A page's glyphs as lines of text, with every sign that was drawn."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from evaluations.reading.formats.superscripts import Run, join_runs
from evaluations.reading.formats.symbols import in_unicode
from evaluations.reading.layout.placed import Piece

UNKNOWN = "\ufffd"
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_WORD_GAP_EM, _CELL_GAP_EM = 0.15, 0.7
_ITEM_MARK = re.compile(r"[•·▪◦\ufffd]|\(?\w\)|\d{1,2}(\.\d{1,2})*\.?")


@dataclass(frozen=True)
class Glyph:
    text: str
    left: float
    right: float
    baseline: float
    """Measured down from the top of the page."""
    size: float
    is_raised: bool = False

    @property
    def centre(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, self.baseline - self.size * 0.3


@dataclass(frozen=True)
class TextLine:
    pieces: list[Piece]
    baseline: float
    size: float

    @property
    def text(self) -> str:
        return " ".join(piece.text for piece in self.pieces)


def to_glyph(char: Mapping[str, Any]) -> Glyph:
    # Boxes depend on each font's descent, so the baseline comes from the text matrix.
    baseline = char["bottom"] - (char["matrix"][5] - char["y0"])
    text = _readable(char["text"], str(char["fontname"]))
    return Glyph(text, char["x0"], char["x1"], baseline, max(char["size"], 1))


def _readable(text: str, font: str) -> str:
    if not text or text.startswith("(cid:"):
        return UNKNOWN
    # A soft hyphen that was drawn is a hyphen, and may be a minus.
    text = text.replace("\xad", "-").translate(_LIGATURES)
    if "dings" not in font.casefold():
        text = in_unicode(text, "")
    is_unmapped = unicodedata.category(text[0]) in ("Cc", "Co", "Cs") and not text.isspace()
    return UNKNOWN if is_unmapped else text


def text_lines(glyphs: Iterable[Glyph]) -> list[TextLine]:
    """From top to bottom."""
    levels: list[list[Glyph]] = []
    for glyph in sorted(glyphs, key=lambda glyph: glyph.baseline):
        if levels and glyph.baseline - levels[-1][0].baseline < glyph.size * 0.2:
            levels[-1].append(glyph)
        else:
            levels.append([glyph])
    for index, level in enumerate(levels):
        neighbours = levels[max(0, index - 2) : index] + levels[index + 1 : index + 3]
        for run in _runs(level):
            if host := next((other for other in neighbours if _hangs_on(run, other)), None):
                moved = set(run)
                level[:] = [glyph for glyph in level if glyph not in moved]
                host += _as_script(run, host[0])
    return [line for level in levels if level and (line := _line(level)).pieces]


def _runs(level: list[Glyph]) -> list[list[Glyph]]:
    runs: list[list[Glyph]] = []
    for glyph in sorted(level, key=lambda glyph: glyph.left):
        if runs and glyph.left - runs[-1][-1].right < glyph.size * _CELL_GAP_EM:
            runs[-1].append(glyph)
        else:
            runs.append([glyph])
    return runs


def _hangs_on(run: list[Glyph], level: list[Glyph]) -> bool:
    """Whether it is a superscript, a subscript or a sign set a little off that level's line."""
    if not level or abs(run[0].baseline - level[0].baseline) > level[0].size * 0.6:
        return False
    is_sign = len(run) == 1 and not run[0].text.isalnum()
    return any(
        (is_sign or run[0].size < glyph.size * 0.9)
        and min(abs(run[0].left - glyph.right), abs(glyph.left - run[-1].right)) < glyph.size * 0.4
        for glyph in level
    )


def _as_script(run: list[Glyph], host: Glyph) -> list[Glyph]:
    is_raised = run[0].size < host.size * 0.9 and run[0].baseline < host.baseline
    is_sign = all(glyph.text in "-−–+±" for glyph in run)
    return [replace(glyph, is_raised=is_raised and not is_sign) for glyph in run]


def _line(level: list[Glyph]) -> TextLine:
    drawn = [glyph for glyph in level if not glyph.text.isspace()]
    pieces = [_piece(run) for run in _runs(drawn)]
    largest = max(level, key=lambda glyph: glyph.size)
    if _is_prose(pieces, largest.size):
        pieces = [Piece(" ".join(p.text for p in pieces), pieces[0].left, pieces[-1].right)]
    return TextLine([piece for piece in pieces if piece.text], largest.baseline, largest.size)


def _piece(glyphs: list[Glyph]) -> Piece:
    runs: list[Run] = [(glyphs[0].text, False)]
    for last, glyph in pairwise(glyphs):
        if last.text == glyph.text and glyph.left - last.left < glyph.size * 0.1:
            continue  # Drawn twice to look bold.
        if glyph.left - last.right > max(glyph.size, last.size) * _WORD_GAP_EM:
            runs.append((" ", last.is_raised and glyph.is_raised))
        runs.append((glyph.text, glyph.is_raised))
    left = glyphs[0].left
    return Piece(join_runs(runs).strip(), left, max(glyphs[-1].right, left + 0.1))


def _is_prose(pieces: list[Piece], size: float) -> bool:
    """An item behind its bullet or number, or words spread evenly to fill the line."""
    gaps = [after.left - before.right for before, after in pairwise(pieces)]
    if len(pieces) == 2 and _ITEM_MARK.fullmatch(pieces[0].text):
        return gaps[0] < size * 3 and bool(re.search(r"[^\W\d]{4}", pieces[1].text))
    is_even = len(gaps) > 3 and max(gaps) - min(gaps) < 0.5
    return is_even and sum(piece.text.islower() for piece in pieces) * 2 > len(pieces)
