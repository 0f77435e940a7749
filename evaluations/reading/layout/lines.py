"""A page's words as lines of text, with every sign that was drawn."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from evaluations.reading.document import Box
from evaluations.reading.formats.superscripts import Run, join_runs
from evaluations.reading.layout.placed import Cells, Piece

UNKNOWN = "\ufffd"
MOST_WORDS_IN_LINE = 400
"""More are not searched for exponents or strikes, as no page that is meant to be read has them."""
_WORD_GAP_EM, _CELL_GAP_EM = 0.15, 0.7
_ITEM_MARK = re.compile(r"[•·▪◦\ufffd]|\(?\w\)|\d{1,2}(\.\d{1,2})*\.?")
_LEFT, _BASELINE, _SIZE = attrgetter("left"), attrgetter("baseline"), attrgetter("size")


@dataclass(slots=True, eq=False)
class Word:
    """Glyphs of one size in a row. Never changed, though not frozen, as that is slow to make."""

    text: str
    left: float
    right: float
    baseline: float
    """Measured down from the top of the page."""
    size: float
    is_bold: bool = False
    edges: Sequence[float] = ()
    """Where each glyph starts, and the last one ends."""
    is_raised: bool = False

    @property
    def centre(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, self.baseline - self.size * 0.3

    def glyphs(self) -> list["Word"]:
        if len(self.edges) != len(self.text) + 1 or len(set(self.edges)) < len(self.edges):
            return [self]  # A ligature has one place for several letters.
        return [
            Word(letter, left, right, self.baseline, self.size, self.is_bold)
            for letter, (left, right) in zip(self.text, pairwise(self.edges), strict=True)
            if letter != " "
        ]


class TextLine(NamedTuple):
    pieces: list[Piece]
    baseline: float
    size: float
    is_bold: bool

    @property
    def cells(self) -> Cells:
        return tuple(piece.text for piece in self.pieces)

    @property
    def text(self) -> str:
        return " ".join([piece.text for piece in self.pieces])

    @property
    def box(self) -> Box:
        top, bottom = self.baseline - self.size * 0.9, self.baseline + self.size * 0.25
        return self.pieces[0].left, top, self.pieces[-1].right, bottom


def text_lines(words: Sequence[Word]) -> list[TextLine]:
    """From top to bottom."""
    if len(words) == 1:  # as in most cells
        word = words[0]
        piece = Piece(word.text, word.left, max(word.right, word.left + 0.1))
        return [TextLine([piece], word.baseline, word.size, word.is_bold)]
    levels: list[list[Word]] = []
    for word in sorted(words, key=_BASELINE):
        if levels and word.baseline - levels[-1][0].baseline < word.size * 0.2:
            levels[-1].append(word)
        else:
            levels.append([word])
    for index, level in enumerate(levels if len(levels) > 1 else ()):
        near = [
            other
            for other in levels[max(0, index - 2) : index] + levels[index + 1 : index + 3]
            if 0 < len(other) <= MOST_WORDS_IN_LINE
            and abs(level[0].baseline - other[0].baseline) <= other[0].size * 0.6
        ]
        for run in _runs(level) if near else ():
            if host := next((other for other in near if _hangs_on(run, other)), None):
                moved = set(run)
                level[:] = [word for word in level if word not in moved]
                host += _as_script(run, host[0])
    return [line for level in levels if level and (line := _line(level)).pieces]


def _runs(level: list[Word]) -> list[list[Word]]:
    runs: list[list[Word]] = []
    for word in sorted(level, key=_LEFT):
        if runs and word.left - runs[-1][-1].right < word.size * _CELL_GAP_EM:
            runs[-1].append(word)
        else:
            runs.append([word])
    return runs


def _hangs_on(run: list[Word], level: list[Word]) -> bool:
    """Whether it is a superscript, a subscript or a sign set a little off that level's line."""
    is_sign = len(run) == len(run[0].text) == 1 and not run[0].text.isalnum()
    return any(
        (is_sign or run[0].size < word.size * 0.9)
        and min(abs(run[0].left - word.right), abs(word.left - run[-1].right)) < word.size * 0.4
        for word in level
    )


def _as_script(run: list[Word], host: Word) -> list[Word]:
    is_raised = run[0].size < host.size * 0.9 and run[0].baseline < host.baseline
    is_sign = all(word.text in "-−–+±" for word in run)
    return [replace(word, is_raised=is_raised and not is_sign) for word in run]


def _line(level: list[Word]) -> TextLine:
    pieces = [piece for run in _runs(level) if (piece := _piece(run)).text]
    largest = max(level, key=_SIZE)
    if len(pieces) > 1 and _is_prose(pieces, largest.size):
        pieces = [Piece(" ".join(p.text for p in pieces), pieces[0].left, pieces[-1].right)]
    is_bold = all(word.is_bold or not word.text[0].isalpha() for word in level)
    return TextLine(pieces, largest.baseline, largest.size, is_bold and level[-1].is_bold)


def _piece(words: list[Word]) -> Piece:
    runs: list[Run] = [(words[0].text, False)]
    has_raised = False
    for last, word in pairwise(words):
        if last.text == word.text and word.left - last.left < word.size * 0.1:
            continue  # Drawn twice to look bold.
        if word.left - last.right > max(word.size, last.size) * _WORD_GAP_EM:
            runs.append((" ", last.is_raised and word.is_raised))
        runs.append((word.text, word.is_raised))
        has_raised |= word.is_raised
    text = join_runs(runs).strip() if has_raised else "".join([text for text, _ in runs])
    return Piece(text, words[0].left, max(words[-1].right, words[0].left + 0.1))


def _is_prose(pieces: list[Piece], size: float) -> bool:
    """An item behind its bullet or number, or words spread out to fill the line."""
    gaps = [after.left - before.right for before, after in pairwise(pieces)]
    if len(pieces) == 2 and _ITEM_MARK.fullmatch(pieces[0].text):
        return gaps[0] < size * 3 and bool(re.search(r"[^\W\d]{4}", pieces[1].text))
    words = [piece.text.split() for piece in pieces]
    is_sentence = sum(word.islower() for part in words for word in part) > max(
        5, sum(map(len, words)) / 2
    )
    if is_sentence and max(gaps) < size * 1.5 and all(p.text[0].islower() for p in pieces[1:]):
        return True
    is_even = len(gaps) > 3 and max(gaps) - min(gaps) < 0.5
    return is_even and sum(piece.text.islower() for piece in pieces) * 2 > len(pieces)
