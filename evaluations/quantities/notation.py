"""Numbers and units as engineers type them."""

import re
import unicodedata
from functools import lru_cache

UNSIGNED = r"(?:\d+(?:[.,]\d+)*\.?|[.,]\d+)(?:e[+-]?\d+)?"
NUMBER = rf"(?:[+-] ?)?{UNSIGNED}"

_LOOKALIKES = str.maketrans(
    dict.fromkeys("−‐‑‒–—―﹣", "-")
    | dict.fromkeys("〜∼˜", "~")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {"μ": "u", "µ": "u", "⁄": "/", "∕": "/", "士": "±"}
)
# NFKC would fold a footnote mark into the number before it, making 9¹ read as 91.
_RAISED_DIGIT = re.compile(r"(?<=\d)(?=[⁰¹²³⁴-⁹₀-₉①-⑳¼-¾])")


def normalise(text: str) -> str:
    """Lower case, with full-width signs, unit glyphs and dashes in their plain forms.

    >>> normalise("−５ +/- 1 ㏈m")
    '-5 ± 1 dbm'
    """
    return _remembered(text) if len(text) < _SHORT else _normalised(text)


def _normalised(text: str) -> str:
    if not text.isascii():
        text = _RAISED_DIGIT.sub("^", text).translate(_LOOKALIKES)
        text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    return re.sub(r"\+ ?/? ?-(?= ?[\d.])", "±", " ".join(text.lower().split()))


# A table's cells are looked at many times.
_SHORT, _remembered = 200, lru_cache(maxsize=8192)(_normalised)


def parse_number(text: str) -> float:
    """Read a number with a decimal point or comma, refusing one that could be either.

    >>> parse_number("-1,25"), parse_number("1,234.5")
    (-1.25, 1234.5)
    """
    plain = normalise(text)
    if not re.fullmatch(NUMBER, plain):
        raise ValueError(f"“{text}” is not a number")
    plain = plain.replace(" ", "")
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", plain):
        raise ValueError(
            f"“{text}” is ambiguous: write {plain.replace(',', '')} or {plain.replace(',', '.')}"
        )
    if re.fullmatch(r"[+-]?\d{1,3}((,\d{3})+\.\d+|(,\d{3}){2,})", plain):
        plain = plain.replace(",", "")
    elif re.fullmatch(r"[+-]?\d{1,3}(\.\d{3})+,\d+", plain):
        plain = plain.replace(".", "")
    try:
        number = float(plain.replace(",", "."))
    except ValueError:
        raise ValueError(f"“{text}” is not a number") from None
    if abs(number) == float("inf"):
        raise ValueError(f"“{text}” is too large")
    return number


def last_digit(number: str) -> float:
    """The size of a number's last printed digit.

    >>> last_digit("2.80"), last_digit("16"), last_digit("1.5e-3")
    (0.01, 1.0, 0.0001)
    """
    mantissa, _, exponent = normalise(number).partition("e")
    decimals = re.search(r"[.,](\d*)$", mantissa)
    return float(f"1e{int(exponent[:6] or 0) - len(decimals[1] if decimals else '')}")


def unbracket(plain: str) -> str:
    """Accountants, and so spreadsheets, write −3.5 as (3.5)."""
    return re.sub(rf"^\( ?({UNSIGNED}) ?\)(?= ?(±|db[mid]?$|$))", r"-\1", plain)
