"""The text outside tables, as whole paragraphs, equations and labelled values."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from evaluations.quantities.grammar import is_value
from evaluations.reading.document import Passage
from evaluations.reading.meaning.headers import is_unit
from evaluations.reading.meaning.sections import Section
from evaluations.reading.meaning.typeset import LONGEST, plain

_SENTENCE_END = re.compile(
    r"(?<!max)(?<!min)(?<!\bno)(?<!\bant)(?<!incl)(?<!approx)(?<!freq)(?<!\b[a-z])\. |。"
)
_LEFT_OPEN = re.compile(
    r"(?:,|\b(?:the|of|is|are|not|no|for|to|and|or|at|with|be|when|if|than|that|in|by))$"
)
_UNFINISHED = re.compile(r"(?=.*\d ?[a-z]{0,3}[ )]*[*/])(?:[\d\W]|π|[cm]?[mw]\b|ghz)+")
_IN_W_M2 = re.compile(r"[\d.]+ ?\(?w/m²\)?")
_IN_MW_CM2 = re.compile(r"(?!.*limit).*\d ?\(?mw/cm²\)?")
_BREAKS_OFF = re.compile(r"[=+*/(√^-]$")
_CARRIES_ON = re.compile(r"[=+/)^≤<]|\* ?[√(]|√")
_FULL_LINE = 60


@dataclass(frozen=True)
class Statement:
    cells: tuple[str, ...]
    """As printed: a paragraph alone, or a label and what stands beside it."""
    passage: Passage
    section: Section
    radio: str = ""
    mode: str = ""
    """Both from the captions above it."""
    in_table: bool = False
    """It is a cell of a row that is read as a channel."""

    @cached_property
    def text(self) -> str:
        """In plain notation, with a label's cells as "label: value unit"."""
        whole = self.cells[0]
        for index, cell in enumerate(self.cells[1:]):
            is_close = is_unit(cell) or cell[0] in "=:：(" or whole[-1] in "=:：\\"
            is_labelled = not index or (is_value(cell) and not is_value(self.cells[index]))
            whole += (" " if is_close else ": " if is_labelled else "; ") + cell
        return plain(whole)

    @cached_property
    def sentences(self) -> list[tuple[int, str]]:
        """Each with where it starts."""
        starts = [0, *(end.end() for end in _SENTENCE_END.finditer(self.text))]
        ends = [*starts[1:], len(self.text)]
        return [(a, self.text[a:b].rstrip(" .")) for a, b in zip(starts, ends, strict=True)]


def whole(pieces: Iterable[Statement]) -> list[Statement]:
    """With each sentence or equation that was broken over lines in one piece."""
    found: list[Statement] = []
    for piece in (part for each in pieces for part in _parts(each)):
        if found and (rest := _rest(found[-1], piece)):
            start = found[-1]
            passage = start.passage.through(piece.passage, " ")
            cells = (*start.cells[:-1], f"{start.cells[-1]} {rest}")
            found[-1] = replace(start, cells=cells, passage=passage)
        else:
            found.append(piece)
    return found


def _parts(statement: Statement) -> Iterator[Statement]:
    cells = tuple(cell for cell, _ in groupby(filter(None, statement.cells)))
    text = " ".join(cells)
    if len(text) <= LONGEST:
        yield replace(statement, cells=cells)
        return
    for part in re.findall(
        rf"\S.{{0,{LONGEST // 2}}}(?:\.(?= )|$)|\S.{{0,{LONGEST // 2}}}\S*", text
    ):
        passage = statement.passage._replace(quote=part[:LONGEST])
        yield replace(statement, cells=(part[:LONGEST],), passage=passage)


def _rest(before: Statement, after: Statement) -> str:
    """What the later line adds to the earlier, if it goes on from it."""
    own = " ".join(after.cells)
    if len(before.passage.quote) + len(own) > LONGEST or before.section != after.section:
        return ""
    if before.in_table or after.in_table or before.section.is_another_test:
        return ""
    one, other = before.text, after.text
    if _IN_W_M2.fullmatch(other) and _IN_MW_CM2.fullmatch(one):
        return f"({own})"
    if "=" in one + other and _continues_equation(one, other):
        return own
    # The "= 0.04" of a line "S = 0.04" that follows "S = 200/(4π·20²)".
    symbol, equals, _ = other.partition("=")
    is_same = equals and 0 < len(symbol) < 20 and one.partition("=")[0].strip() == symbol.strip()
    if is_same and _UNFINISHED.fullmatch(one.rpartition("=")[2]):
        return "=" + own.partition("=")[2]
    is_prose = len(before.cells) == len(after.cells) == 1 and not one.endswith((".", "。"))
    return own if is_prose and _continues_sentence(one, own) else ""


def _continues_equation(one: str, other: str) -> bool:
    is_unit_left = re.match(r"m?w/(c?m²|kg)", other) and one[-1:].isdigit()
    is_factor = re.match(r"[*-] ?\d", other) and re.search(r"[*/+][^=]*[\d)]$", one)
    return bool(_CARRIES_ON.match(other) or _BREAKS_OFF.search(one) or is_unit_left or is_factor)


def _continues_sentence(one: str, printed: str) -> bool:
    if len(one) > _FULL_LINE and re.match(r"SAR\b|[≤<]", printed):
        return not re.search(r"[\d:]$", one)
    is_unit_left = one[-1:].isdigit() and is_unit(printed.split()[0].rstrip(".,"))
    is_lower = re.match(r"[a-z]{2,}\b(?![^.]{0,25}[:=])", printed) and "=" not in one
    return bool(_LEFT_OPEN.search(one[-10:]) or is_unit_left or is_lower)
