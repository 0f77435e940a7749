"""Text in one plain notation, whether it was typed, typeset in LaTeX or converted from a PDF."""

import re

from evaluations.quantities.notation import normalise
from evaluations.reading.meaning.names import LOOKALIKES

LONGEST = 3000
_DEEPEST = 8
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SIGNS = str.maketrans("[]{}×•·⋅∙∗✕÷≈≅≦⩽≧⩾", "()()*******/==≤≤≥≥")
_COMMANDS = (
    dict.fromkeys(("le", "leq", "leqslant"), "≤")
    | dict.fromkeys(("ge", "geq", "geqslant"), "≥")
    | dict.fromkeys(("times", "cdot", "ast", "bullet"), "*")
    | dict.fromkeys(("approx", "simeq", "cong"), "=")
    | {"pm": "±", "sqrt": "√", "sim": "~", "lt": "<", "gt": ">", "div": "/", "pi": "π", "mu": "u"}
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
_PLAIN_RULES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"<=|=<|&le;", "≤"),
        (r">=|&ge;", "≥"),
        (r"\bo(?= ?db[imd])", "0"),
        (r"plus(?: or |/| )minus ?", "±"),
        (r"\.{4,} ?:?", ":"),
        (r"\bsqrt|\bsqr\b", "√"),
        (r"(?<![a-z])pi\b", "π"),
        (r"\b(?:log ?_? ?10(?= ?\(| \d)|lg\b)|(?<=\d)log ?_?10(?= ?\(| \d)", "log"),
        (r"(?<=[\d)]) ?\*\* ?(?=[\d(-])", "^"),
        (r"\*\*", ""),
        # A raised exponent may have been flattened.
        (r"(?:\^ ?|(?<=\)))(?:1/2|0\.5)(?![\d.])|(?<=\)) 1/2(?= ?=)", "^0.5"),
        (r"(?<=\.\d)(\d* ?[x*] ?10)-(\d\d?)(?![\d.])", r"\1^-\2"),
        (r"w ?/ ?(c?m)(?: ?\^ ?(?:\( ?2 ?\)|2)| ?2(?!\.?\d))", r"w/\1²"),
        (
            r"(?<![a-z]\d)(?<![a-z]\d\d)(?:(?<=[\d)π% ])|(?<=\dmw)|(?<=\dmm))x(?= ?[\d(√π.]| log)",
            "*",
        ),
        (r"(?<![\d.])(\d+(?:\.\d+)?) ?\* ?10 ?\^ ?(?:\((-\d\d?)\)|(-\d\d?)(?![\d.]))", r"\1e\2\3"),
        # Whoever writes /4*π*R² means all of it to be below the line.
        (r"/ ?(4 ?\*? ?(?:π|3\.14\d*) ?\* ?[\d.]+)(?=\)\^0\.5)", r"/(\1)"),
        (r"/ ?(4 ?\*? ?(?:π|3\.14\d*) ?\* ?\(?[\d.]+ ?(?:c?m)?\)? ?\^ ?(?:2|\(2\)))", r"/(\1)"),
    )
]
_TAG = re.compile(r"</?(?:[biu]|em|strong|span|mark)(?: [^<>]{0,80})?>")
# After a number or a bracket, two stars raise to a power.
_BOLD = re.compile(r"(?<![\d)*])(?<![\d)] )\*\*(?=\S)([^*]{1,200})\*\*")


def without_emphasis(text: str) -> str:
    """
    >>> without_emphasis("**Gain:** <u>2</u> dBi, 10**2 + 3**2")
    'Gain: 2 dBi, 10**2 + 3**2'
    """
    return _BOLD.sub(r"\1", _TAG.sub("", text)) if "<" in text or "*" in text else text


def plain(text: str) -> str:
    r"""
    >>> plain(r"$\frac{8}{5} \times \sqrt{2.4} \le 3$")
    '((8)/(5)) * √(2.4) ≤ 3'
    """
    text = re.sub(r"<sup>([^<]*)</sup>", r"^(\1)", text).replace("{,}", ",")
    text = re.sub("[⁰¹²³⁴-⁹⁻⁺]+", lambda raised: f"^{raised[0].translate(_RAISED)}", text)
    text = re.sub(
        r"\\(?:begin|end)\{\w+\*?\}|\\[,;:! \\()\[\]]|[$&`]|</?sub>|<br ?/?>|^#+ ", " ", text
    )
    for _ in range(_DEEPEST if "{" in text else 0):
        for pattern, replacement in _BRACE_RULES:
            text = re.sub(pattern, replacement, text)
    text = re.sub(r"\\([A-Za-z]*)", lambda command: _COMMANDS.get(command[1], ""), text)
    text = normalise(text.translate(LOOKALIKES)).translate(_SIGNS)
    for rule, replacement in _PLAIN_RULES:
        text = rule.sub(replacement, text)
    return text
