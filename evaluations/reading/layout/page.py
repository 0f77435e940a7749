"""One page's words and rules as lines of text and rows of boxed tables."""

from bisect import bisect_left
from dataclasses import dataclass

from evaluations.reading.document import Box
from evaluations.reading.layout.equations import with_equations_in_line
from evaluations.reading.layout.grids import GridRow, is_inside, take_grids
from evaluations.reading.layout.lines import MOST_WORDS_IN_LINE, TextLine, Word, text_lines
from evaluations.reading.layout.wraps import with_numbers_whole

Item = TextLine | GridRow

_STRIKE_EM = (0.15, 0.45)
"""How far above the baseline a line strikes text out."""


@dataclass(frozen=True)
class Page:
    number: int
    width: float
    height: float
    items: list[Item]
    """From top to bottom, with each table's rows together."""
    rules: list[Box]
    """The level ones."""
    aside: list[tuple[str, Box]]
    """Text that runs up or down the page, outside its tables."""
    struck: tuple[str, ...]


def lay_out(
    number: int,
    width: float,
    height: float,
    words: list[Word],
    rules: list[Box],
    sideways: list[tuple[str, Box]],
) -> Page:
    level = [box for box in rules if box[2] - box[0] > box[3] - box[1]]
    upright = [box for box in rules if box[2] - box[0] <= box[3] - box[1]]
    words, level = with_equations_in_line(words, level)
    words, level, struck = _without_struck(words, level)
    rows, loose = take_grids(level, upright, words, sideways)
    items: list[Item] = [*rows, *with_numbers_whole(text_lines(loose), level)]
    items.sort(key=_place)
    aside = [
        (text, box) for text, box in sideways if not any(is_inside(box, row.box) for row in rows)
    ]
    return Page(
        number, width, height, items, level, aside, tuple(x.text for x in text_lines(struck))
    )


def _place(item: Item) -> tuple[float, float]:
    if isinstance(item, GridRow):
        return item.grid.box[1], item.grid.box[0]
    return item.baseline, 0


def _without_struck(
    words: list[Word], rules: list[Box]
) -> tuple[list[Word], list[Box], list[Word]]:
    """The words that stand, the rules that strike none out, and what the others do strike out."""
    ordered = sorted(words, key=lambda word: word.baseline)
    baselines = [word.baseline for word in ordered]
    tallest = max((word.size for word in words), default=0)
    glyphs: dict[Word, list[Word]] = {}
    struck: set[Word] = set()
    kept = []
    for rule in rules:
        left, y, right = rule[0], (rule[1] + rule[3]) / 2, rule[2]
        below = bisect_left(baselines, y), bisect_left(baselines, y + tallest * _STRIKE_EM[1])
        if below[1] - below[0] > MOST_WORDS_IN_LINE:
            below = 0, 0
        crossed = [
            glyph
            for word in ordered[below[0] : below[1]]
            if word.left < right
            and left < word.right
            and _STRIKE_EM[0] < (word.baseline - y) / word.size < _STRIKE_EM[1]
            and rule[3] - rule[1] < word.size / 4
            for glyph in glyphs.get(word) or glyphs.setdefault(word, word.glyphs())
            if left < glyph.centre[0] < right
        ]
        # A table's or a drawing's line runs on past the text that it happens to cross.
        if crossed and (
            min(glyph.left for glyph in crossed) - left < crossed[0].size * 0.7
            and right - max(glyph.right for glyph in crossed) < crossed[0].size * 0.7
        ):
            struck.update(crossed)
        else:
            kept.append(rule)
    if not struck:
        return words, rules, []
    standing = [part for word in words for part in glyphs.get(word, [word]) if part not in struck]
    return standing, kept, list(struck)
