"""A spreadsheet's number as text, by its cell's format."""

import re
from datetime import datetime, timedelta
from fractions import Fraction
from functools import lru_cache

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|e[+-]|.', re.IGNORECASE | re.DOTALL)
_DRAWS_NOTHING = re.compile(r'" *"|\[(?![hms]+\]).*\]|_.|[\\*]? ')


def plain_number(value: float) -> str:
    """To a spreadsheet's own 15 digits, and without what a subtraction leaves in the last two.

    >>> plain_number(0.1 + 0.2), plain_number(9.6 - 9.5), plain_number(2412.0)
    ('0.3', '0.1', '2412')
    """
    short = f"{value + 0.0:.13g}"
    return short if len(short.strip("-0.")) < 9 and abs(value) < 1e13 else f"{value:.15g}"


def fraction(value: float) -> str:
    """Shown as `1/4`, a duty cycle must not be read as 0.25 %."""
    ratio = Fraction(value).limit_denominator(10**6)
    return f"{ratio.numerator}/{ratio.denominator}"


def show_number(value: float, code: str, from_1904: bool = False) -> str:
    """In full, with whatever its format adds to its meaning: a unit, a ±, a percent sign.

    >>> show_number(0.125, "0%"), show_number(8.25, '0.0" mW"'), show_number(46024, "d-mmm")
    ('12.5%', '8.25 mW', '2026-01-02')
    """
    before, digits, after = _read_format(code, value < 0)
    if re.search("[ymdhs]", digits):
        return _date(value, from_1904)
    if re.search("[?#0]/", digits):
        return fraction(value)
    # Each comma after the digits shows the number a thousand times smaller.
    value /= 1000 ** (len(digits) - len(digits.rstrip(",")))
    if value > 0 or before.strip() not in ("-", "−", "+"):
        text = plain_number(value * 100) + "%" if "%" in digits else plain_number(value)
        return f"{before}{text}{after}".strip()
    return show_number(value, "%" * ("%" in digits)) + after.rstrip()


def is_blanked(value: float | str, code: str) -> bool:
    """A format has sections for positive, negative, zero and text. An empty one shows nothing.

    >>> is_blanked(8, ";;;"), is_blanked("8", ";;;"), is_blanked(8, "0;;"), is_blanked(0, "0;;")
    (True, True, False, True)
    """
    if ";" not in code or re.search(r"\[[<>=]", code):
        return False
    sections = _sections(code)
    if isinstance(value, str):
        chosen = sections[3:4]
    else:
        index = 0 if value > 0 else 1 if value < 0 else 2
        chosen = sections[index : index + 1] or sections[:1]
    return any(all(map(_DRAWS_NOTHING.fullmatch, section)) for section in chosen)


@lru_cache(maxsize=256)
def _sections(code: str) -> list[list[str]]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(re.sub(r"^G/\w+", "General", code[:255])):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


@lru_cache(maxsize=256)
def _read_format(code: str, negative: bool) -> tuple[str, str, str]:
    """The words before the number, the codes that draw it, and the words after."""
    sections = _sections(code)
    before = digits = after = ""
    for token in sections[0]:
        if re.fullmatch(r"general|e[+-]|[0#?.,%/@ymdhs]|\[[hms]+\]", token, re.IGNORECASE):
            digits += token.lower()
        elif token[0] not in "[_*":
            words = token.strip('"') if token[0] == '"' else token[-1]
            before, after = (before, after + words) if digits else (before + words, after)
    if not digits or (negative and sections[1:] and before.strip() == "+"):
        before = ""
    return before, digits, after


def _date(days: float, from_1904: bool) -> str:
    start = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
    try:
        moment = start + timedelta(seconds=round(days * 86_400))
    except (OverflowError, ValueError):
        return "#DATE!"
    return str(moment.time()) if 0 <= days < 1 else str(moment).removesuffix(" 00:00:00")
