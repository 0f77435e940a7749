"""A document as plain lower-case sentences and table rows, whatever its marks and line breaks."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from evaluations.checker import latex
from evaluations.quantities.notation import normalise
from evaluations.reading.document import Sheet

_LONGEST = 1500
_LOOKALIKES = str.maketrans("АВЕКМНОРСТХаеорсхΑΒΕΚΜΝΟΡΤ≦⩽", "ABEKMHOPCTXaeopcxABEKMNOPT≤≤")
_COMMANDS = latex.SIGNS | {"sim": "~"}
_MARKS = [
    (re.compile(pattern), plain)
    for pattern, plain in [
        (r"<=|&le;", "≤"),
        (r">=|&ge;", "≥"),
        (r"<sup>", "^"),
        (r"</?(?:b|i|u|em|strong|su[bp])>|[${}]|\*\*|\\(?:text|math)[a-z]*|\\(?=[-_*])", ""),
        (r"\\[a-z]+|\\[,;: !]?|<br ?/?>|^#+ ", " "),
        (r"\bO(?= ?dB[imd])", "0"),
    ]
]
_LEFT_OPEN = re.compile(
    r"(?:,|\b(?:the|of|is|are|not|no|for|to|and|or|at|with|be|when|if|than|that|in|by))$"
)
_FULL_LINE = 60
_SENTENCE_END = re.compile(r"(?<!max)(?<!min)(?<!\bno)(?<!\b[a-z])\. |。")


class Statement(NamedTuple):
    """A table's row, or a sentence as a single cell."""

    cells: tuple[str, ...]

    @property
    def is_row(self) -> bool:
        return len(self.cells) > 1

    @property
    def text(self) -> str:
        """Merged cells are given once."""
        return " ".join(cell for cell, _ in groupby(self.cells) if cell)


def unmarked(text: str) -> str:
    """Without LaTeX, Markdown or look-alike letters, but in its own case."""
    text = text[:_LONGEST].translate(_LOOKALIKES)
    text = re.sub(r"\\([a-z]+)", lambda command: _COMMANDS.get(command[1], command[0]), text)
    for mark, plain in _MARKS:
        text = mark.sub(plain, text)
    return " ".join(text.split())


def statements_in(sheets: Sequence[Sheet]) -> list[Statement]:
    return [statement for sheet in sheets for statement in _statements(sheet)]


def _statements(sheet: Sheet) -> Iterator[Statement]:
    paragraph = ""
    for line in sheet.lines:
        cells = [unmarked(cell) for cell in line.cells]
        filled = {cell for cell in cells if cell}
        if len(filled) > 1:
            yield from _sentences(paragraph)
            paragraph = ""
            yield Statement(tuple(map(normalise, cells)))
        elif filled:
            text = filled.pop()
            if _runs_on(paragraph, text):
                paragraph += f" {text}"
            else:
                yield from _sentences(paragraph)
                paragraph = text
    yield from _sentences(paragraph)


def _runs_on(paragraph: str, text: str) -> bool:
    if not paragraph or len(paragraph) > _LONGEST or paragraph.endswith((".", "。")):
        return False
    if _LEFT_OPEN.search(paragraph[-10:]):
        return True
    if len(paragraph) > _FULL_LINE and re.match(r"SAR\b|[≤<]", text):
        return not re.search(r"[\d:]$", paragraph)
    return bool(re.match(r"[a-z]{2,}\b(?! ?[:=])", text))


def _sentences(paragraph: str) -> Iterator[Statement]:
    for sentence in _SENTENCE_END.split(normalise(paragraph)):
        if sentence := sentence.strip(" ."):
            yield Statement((sentence,))


def labelled(statements: Sequence[Statement]) -> Iterator[tuple[str, str]]:
    """Each cell with a digit, after its column's headers."""
    headers: list[str] = []
    in_header = False
    for statement in statements:
        cells = statement.cells
        if not statement.is_row:
            continue
        if not any(
            re.fullmatch(r"[-+±≤<]? ?\d[-+\d.,±~/ ]*(?:[cm]m|[mg]hz|db\w?|mw)?", c) for c in cells
        ):
            if in_header and len(cells) == len(headers):
                headers = [f"{a} {b}" if a != b else a for a, b in zip(headers, cells, strict=True)]
                headers = [header[-_LONGEST:] for header in headers]
            else:
                headers = list(cells)
            in_header = True
            continue
        in_header = False
        if len(cells) == len(headers):
            yield from ((h, c) for h, c in zip(headers, cells, strict=True) if re.search(r"\d", c))
