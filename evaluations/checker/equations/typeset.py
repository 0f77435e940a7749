"""A document's text as statements in one plain notation, whatever it was typeset in."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from evaluations.checker import latex
from evaluations.checker.report import Passage
from evaluations.quantities.notation import normalise
from evaluations.reading.document import Sheet

_LONGEST = 3000
_DEEPEST = 8
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SIGNS = str.maketrans("[]{}×•·⋅∙∗✕÷≈≅≦⩽≧⩾", "()()*******/==≤≤≥≥")
_COMMANDS = (
    latex.SIGNS
    | dict.fromkeys(("ast", "bullet"), "*")
    | dict.fromkeys(("approx", "simeq", "cong"), "=")
    | {"lt": "<", "gt": ">", "div": "/", "pi": "π", "mu": "u"}
    | {"log": " log", "lg": " log", "sum": "sum ", "Sigma": "sum ", "lambda": "λ"}
)
_BRACED = r"\s*\{([^{}]*)\}"
_BRACE_RULES = (
    (rf"\\(?:text\w*|math\w+|operatorname|mbox|boxed){_BRACED}", r" \1"),
    (rf"\\[dt]?frac{_BRACED}{_BRACED}", r"((\1)/(\2))"),
    (rf"\\sqrt{_BRACED}", r"√(\1)"),
    (rf"\^{_BRACED}", r"^(\1)"),
    (rf"_{_BRACED}", r"_\1"),
)
_PLAIN_RULES = (
    (r"<=|=<", "≤"),
    (r">=", "≥"),
    (r"(?<=:) ?>? ?(-?[\d.]+) ?\((db[mid]|m?w|[cm]m|[mg]hz)\)", r" \1 \2"),
    (r"\bsqrt|\bsqr\b", "√"),
    (r"(?<![a-z])pi\b", "π"),
    (r"\b(?:log ?_? ?10(?= ?\(| \d)|lg\b)|(?<=\d)log ?_?10(?= ?\(| \d)", "log"),
    (r"(?<=[\d)]) ?\*\* ?(?=[\d(-])", "^"),
    (r"\*\*", ""),
    (r"\^ ?1/2(?![\d.])", "^0.5"),
    (r"w ?/ ?(c?m)(?: ?\^ ?(?:\( ?2 ?\)|2)| ?2(?!\.?\d))", r"w/\1²"),
    (r"db ?\(? ?u ?v ?/ ?m\b", "dbuv/m"),
    (r"(?:(?<=[\d)π% ])|(?<=\dmw)|(?<=\dmm))x(?= ?[\d(√π.]| log)", "*"),
    (r"(?<![\d.])(\d+(?:\.\d+)?) ?\* ?10 ?\^ ?(?:\((-\d\d?)\)|(-\d\d?)(?![\d.]))", r"\1e\2\3"),
    # Whoever writes /4*π*R² means all of it to be below the line.
    (r"/ ?(4 ?\*? ?(?:π|3\.14\d*) ?\* ?\(?[\d.]+ ?(?:c?m)?\)? ?\^ ?(?:2|\(2\)))", r"/(\1)"),
)
_BRACKETED_POWER = re.compile(r"\([\d.]+ ?m?W\)")
_UNFINISHED = re.compile(r"(?=.*\d ?[a-z]{0,3}[ )]*[*/])(?:[\d\W]|π|[cm]?[mw]\b|ghz)+")
_IN_W_M2 = re.compile(r"[\d.]+ ?\(?w/m²\)?")
_IN_MW_CM2 = re.compile(r"(?!.*limit).*\d ?\(?mw/cm²\)?")
_ENTRY = re.compile(
    r"[^\W\d][^\t\n]{2,90}(?::\t[<>]?|\t(?=[^\t]*(?:dB[mid]|W|Hz|[cm]m)))"
    r"[-−]?[\d.]+[ \t]?[^\t\n]{0,12}"
)
_BREAKS_OFF = re.compile(r"[=+*/(√^-]$")
_CARRIES_ON = re.compile(r"[=+/)^≤<]|\* ?[√(]|√")


class Statement(NamedTuple):
    text: str
    passage: Passage
    is_cell: bool


def plain(text: str) -> str:
    r"""
    >>> plain(r"$\frac{8}{5} \times \sqrt{2.4} \le 3$")
    '((8)/(5)) * √(2.4) ≤ 3'
    """
    text = re.sub(r"<sup>([^<]*)</sup>", r"^(\1)", text[:_LONGEST]).replace("{,}", ",")
    text = re.sub("[⁰¹²³⁴-⁹⁻⁺]+", lambda raised: f"^{raised[0].translate(_RAISED)}", text)
    text = re.sub(r"\\(?:begin|end)\{\w+\*?\}|\\[,;:! \\()\[\]]|[$&`]|</?sub>", " ", text)
    for _ in range(_DEEPEST if "{" in text else 0):
        for pattern, replacement in _BRACE_RULES:
            text = re.sub(pattern, replacement, text)
    text = re.sub(r"\\([A-Za-z]*)", lambda command: _COMMANDS.get(command[1], ""), text)
    text = normalise(text).translate(_SIGNS)
    for pattern, replacement in _PLAIN_RULES:
        text = re.sub(pattern, replacement, text)
    return text


def statements(sheet: Sheet) -> list[Statement]:
    """Each paragraph or cell, with an equation that was broken over lines made whole."""
    found: list[Statement] = []
    for piece in _pieces(sheet):
        if found and (rest := _next_step(found[-1], piece)):
            start = found[-1]
            quote = f"{start.passage.quote} {piece.passage.quote}"
            found[-1] = Statement(
                f"{start.text} {rest}", start.passage._replace(quote=quote), False
            )
        elif found and _continues(found[-1], piece):
            start = found[-1]
            quote = f"{start.passage.quote} {piece.passage.quote}"
            found[-1] = Statement(plain(quote), start.passage._replace(quote=quote), start.is_cell)
        else:
            found.append(piece)
    return found


def _pieces(sheet: Sheet) -> Iterator[Statement]:
    for line in sheet.lines:
        cells = _rejoined(line.cells)
        # Wide gaps around an equals sign are read as columns.
        if any(cell.strip().startswith("=") or cell.strip().endswith("=") for cell in cells):
            cells = [" ".join(cells)]
        # A label and its value say the same, whether a tab or a space parts them.
        elif _ENTRY.fullmatch("\t".join(cells)):
            cells = [f"{cells[0].rstrip(': ')}: {' '.join(cells[1:])}"]
        for cell in cells:
            for part in filter(str.strip, cell.splitlines()):
                passage = Passage(part.strip(), line.page, line.number)
                yield Statement(plain(part), passage, len(cells) > 1)


def _rejoined(cells: tuple[str, ...]) -> list[str]:
    """Merged cells once, and a sentence that was taken for a row in one piece where it shows."""
    whole: list[str] = []
    for cell, _ in groupby(filter(str.strip, cells)):
        if whole and whole[-1].endswith("\\"):
            whole[-1] += f",{cell}"
        elif whole and whole[-1].lower().endswith("dbm") and _BRACKETED_POWER.match(cell):
            whole[-1] += f" {cell}"
        else:
            whole.append(cell)
    return whole


def _next_step(before: Statement, after: Statement) -> str:
    """The "= 0.04" of a line "S = 0.04" that follows "S = 200/(4π·20²)", or a line that
    only gives the density above it in W/m²."""
    if _IN_W_M2.fullmatch(after.text) and _IN_MW_CM2.fullmatch(before.text):
        return f"({after.text})"
    symbol, equals, rest = after.text.partition("=")
    if not equals or before.is_cell or after.is_cell or len(before.passage.quote) > _LONGEST:
        return ""
    is_open = _UNFINISHED.fullmatch(before.text.rpartition("=")[2])
    is_same = 0 < len(symbol) < 20 and before.text.partition("=")[0].strip() == symbol.strip()
    return f"={rest}" if is_same and is_open else ""


def _continues(before: Statement, after: Statement) -> bool:
    if len(before.passage.quote) + len(after.passage.quote) > _LONGEST:
        return False
    if (before.is_cell or after.is_cell) and before.passage.line != after.passage.line:
        return False
    if _CARRIES_ON.match(after.text) and "=" in before.text + after.text:
        return not (before.is_cell and after.text[0] in "≤<+")
    if "=" not in before.text + after.text:
        return False
    is_unit = re.match(r"m?w/(c?m²|kg)", after.text) and before.text[-1:].isdigit()
    is_factor = re.match(r"[*-] ?\d", after.text) and re.search(r"[*/+][^=]*[\d)]$", before.text)
    return bool(_BREAKS_OFF.search(before.text) or is_unit or is_factor)
