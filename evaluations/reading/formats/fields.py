"""What Word draws for a field that stores no result."""

import re

from evaluations.reading.formats.equations import grouped
from evaluations.reading.formats.spans import PICTURE
from evaluations.reading.formats.symbols import in_unicode, symbol

_SYMBOL = re.compile(r"(?:0x([\da-f]{1,6})|(\d{1,7}))(?!\w)", re.IGNORECASE)
_FONT = re.compile(r'\\f\s*(?:["“]([^"”]*)|(\S+))', re.IGNORECASE)
_INNERMOST = re.compile(r"((?:\\[a-z]+ ?-?\d* ?)+)\(((?:[^()\\]|\([^()\\]*\))*)\)", re.IGNORECASE)
_OVERSTRUCK = {"+": "±", "<": "≤", ">": "≥"}


def drawn(name: str, arguments: str, font: str = "") -> str:
    r"""
    >>> drawn("SYMBOL", r'0xB1 \f "Symbol"'), drawn("EQ", r"\f(8+1,5)*\r(,2.48)")
    ('±', '(8+1)/5*√(2.48)')
    """
    if name == "SYMBOL":
        code, named = _SYMBOL.match(arguments), _FONT.search(arguments)
        if not code:
            return PICTURE
        font = "" if r"\u" in arguments else named[1] or named[2] or "" if named else font
        return symbol(int(code[1], 16) if code[1] else int(code[2]), font)
    if name == "EQ":
        return _equation(in_unicode(arguments, ""))
    if name in ("MACROBUTTON", "GOTOBUTTON"):
        return arguments.partition(" ")[2].strip()
    has_value = name in ("=", "REF", "IF", "QUOTE", "DOCPROPERTY", "DOCVARIABLE", "MERGEFIELD")
    return PICTURE * has_value


def _equation(code: str) -> str:
    code = re.sub(r"\\\* ?\w+", "", code).strip()
    separator = ";" if ";" in code else ","
    while match := _INNERMOST.search(code):
        before, after = code[: match.start()], code[match.end() :]
        switches = re.sub(r"[^a-z\\]", "", match[1].lower()).split("\\")[1:]
        text = _switched(switches, [part.strip() for part in match[2].split(separator)])
        if switches[0] == "f" and (before[-1:].isalnum() or re.match(r"[\w(\\]", after)):
            text = f"({text})"
        code = before + text + after
    return PICTURE if "\\" in code or PICTURE in code else code


def _switched(switches: list[str], parts: list[str]) -> str:
    match switches, parts:
        case ["f"], [top, bottom]:
            return f"{grouped(top)}/{grouped(bottom)}"
        case ["r"], [inside] | ["" | "2", inside]:
            return f"√({inside})"
        case ["s", "up"], [inside]:
            return f"^{grouped(inside)}"
        case ["s", "do"], [inside]:
            return f"_{grouped(inside)}"
        case ["b"], [inside]:
            return f"({inside})"
        case (["o", *_], [sign, "_" | "-"] | ["_" | "-", sign]) | (["x", "bo"], [sign]):
            return _OVERSTRUCK.get(sign, PICTURE)
    return PICTURE
