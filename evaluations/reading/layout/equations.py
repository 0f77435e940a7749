"""Fractions and roots that a page draws with a bar, put on one line: `(10/5)×√(2.4)`."""

import re
from dataclasses import dataclass
from itertools import groupby, pairwise

from evaluations.reading.document import Box
from evaluations.reading.formats.equations import grouped
from evaluations.reading.layout.lines import Word

_RELATIONS = frozenset("=≈≤≥<>")
_SIGN = re.compile("[=≈≤≥<>√]")
_AXIS_EM = 0.3
"""How far above the baseline a fraction's bar lies."""
_REACH_PT, _TALLEST_ROOT_PT = 60, 45
_MOST_BARS, _MOST_PAIRS = 400, 1_000_000


@dataclass(frozen=True, eq=False)
class _Term:
    """A glyph, or a whole fraction or root that now counts as one."""

    glyph: Word
    top: float
    bottom: float


def with_equations_in_line(words: list[Word], rules: list[Box]) -> tuple[list[Word], list[Box]]:
    """The page's words, and those of its level rules that are no part of an equation."""
    signs = [word for word in words if _SIGN.search(word.text)]
    bars = [rule for rule in rules if any(_may_be_bar(rule, sign) for sign in signs[:_MOST_BARS])]
    if not bars or len(bars) > _MOST_BARS:
        return words, rules
    heights = {bar[1] for bar in bars}
    terms = [
        _Term(glyph, glyph.baseline - glyph.size * 0.75, glyph.baseline + glyph.size * 0.2)
        for word in words
        for glyph in (
            word.glyphs() if any(abs(word.baseline - y) < _REACH_PT for y in heights) else [word]
        )
    ]
    if len(bars) * len(terms) > _MOST_PAIRS:
        return words, rules
    roots = _root_signs(bars, terms)
    used = set()
    # Inner bars are shorter, but a root's may be no longer than that of the fraction under it.
    for bar in sorted(bars, key=lambda bar: bar[2] - bar[0] + 3 * (bar in roots)):
        near = [term for term in terms if abs(term.glyph.baseline - bar[1]) < _REACH_PT]
        sign = roots.get(bar)
        if found := _root(bar, sign, near) if sign else _fraction(bar, near):
            glyph, parts = found
            whole = _Term(glyph, min(bar[1], *(p.top for p in parts)), max(p.bottom for p in parts))
            terms = [term for term in terms if term not in parts] + [whole]
            used.add(bar)
    if not used:
        return words, rules
    return [term.glyph for term in terms], [rule for rule in rules if rule not in used]


def _may_be_bar(rule: Box, sign: Word) -> bool:
    """A fraction's bar is level with a relation, unless it is in a root."""
    if "√" in sign.text:
        return abs(sign.baseline - rule[1]) < sign.size * 3
    is_beside = sign.left < rule[0] or rule[2] < sign.right
    return is_beside and abs(sign.centre[1] - rule[1]) < sign.size * 0.25


def _root_signs(bars: list[Box], terms: list[_Term]) -> dict[Box, _Term]:
    """A sign takes the top one of the bars that start at it; one lower down is a fraction's."""
    signs = [term for term in terms if term.glyph.text == "√"]
    tops: dict[_Term, Box] = {}
    for bar in sorted(bars, key=lambda bar: bar[1]):
        reaching = [
            (abs(sign.glyph.baseline - bar[1]), index)
            for index, sign in enumerate(signs)
            if abs(sign.glyph.right - bar[0]) < 3
            and -0.3 < (sign.glyph.baseline - bar[1]) / sign.glyph.size < 3
            and sign.glyph.baseline - bar[1] < _TALLEST_ROOT_PT
        ]
        if reaching:
            tops.setdefault(signs[min(reaching)[1]], bar)
    return {bar: sign for sign, bar in tops.items()}


def _root(bar: Box, sign: _Term, near: list[_Term]) -> tuple[Word, set[_Term]] | None:
    under = _against(bar, [term for term in near if term is not sign], below=True)
    if not _fills(bar, under):
        return None
    main = _main(under)
    glyph = Word(f"√({_text(under)})", sign.glyph.left, bar[2], main.baseline, main.size)
    return glyph, {*under, sign}


def _fraction(bar: Box, near: list[_Term]) -> tuple[Word, set[_Term]] | None:
    """Unlike an underline or a table's rule, its bar is level with an equation's signs."""
    level = [t.glyph for t in near if abs(t.glyph.centre[1] - bar[1]) < t.glyph.size * 0.25]
    relation = next((glyph for glyph in level if glyph.text in _RELATIONS), None)
    beside = [g for g in level if max(bar[0] - g.right, g.left - bar[2]) < g.size]
    if not beside or any(bar[0] < glyph.centre[0] < bar[2] for glyph in beside):
        return None
    over, under = _against(bar, near, below=False), _against(bar, near, below=True)
    is_in_root = any(term.glyph.text == "√" and 0 < bar[0] - term.glyph.left < 30 for term in near)
    if not (over and under and _fills(bar, over + under) and (relation or is_in_root)):
        return None
    size = (relation or _main(over)).size
    baseline = relation.baseline if relation else bar[1] + size * _AXIS_EM
    text = f"({grouped(_text(over))}/{grouped(_text(under))})"
    return Word(text, bar[0], bar[2], baseline, size), {*over, *under}


def _against(bar: Box, near: list[_Term], *, below: bool) -> list[_Term]:
    """The line that touches one side of the bar, with its exponents and indices."""
    side = [
        term
        for term in near
        if bar[0] < term.glyph.centre[0] < bar[2] and (term.glyph.centre[1] > bar[1]) == below
    ]
    touching = [
        term
        for term in side
        if (term.top - bar[1] if below else bar[1] - term.bottom) < term.glyph.size * 0.7
    ]
    if not touching:
        return []
    top, bottom = min(term.top for term in touching), max(term.bottom for term in touching)
    return [term for term in side if top - 1 < term.glyph.centre[1] < bottom + 1]


def _fills(bar: Box, terms: list[_Term]) -> bool:
    if not terms:
        return False
    left, right = min(t.glyph.left for t in terms), max(t.glyph.right for t in terms)
    return max(abs(left - bar[0]), abs(right - bar[2])) < _main(terms).size * 0.4


def _main(terms: list[_Term]) -> Word:
    """One that stands on the line itself. Brackets may be stretched."""
    glyphs = [term.glyph for term in terms]
    return max(glyphs, key=lambda glyph: (bool(re.search(r"\w", glyph.text)), glyph.size))


def _text(terms: list[_Term]) -> str:
    """Whatever is raised here is an exponent, and never a footnote's mark."""
    main = _main(terms)

    def is_raised(glyph: Word) -> bool:
        return glyph.size < main.size * 0.9 and glyph.baseline < main.baseline - main.size * 0.15

    text = ""
    for raised, group in groupby(sorted((t.glyph for t in terms), key=lambda g: g.left), is_raised):
        run = list(group)
        part = run[0].text + "".join(
            " " * (after.left - before.right > after.size * 0.2) + after.text
            for before, after in pairwise(run)
        )
        text += f"^{grouped(part)} " if raised else part
    return " ".join(text.split())
