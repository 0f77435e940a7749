"""The Symbol font, which draws ± or µ where other fonts have a letter."""

from contextlib import suppress

UNREADABLE = "\ufffd"
"""Stands where something is drawn that cannot be read, so that the cell is refused."""
FINAL = "unicode"
"""In place of a font, for text that is Unicode already."""

_PICTORIAL = ("wingdings", "webdings", "mt extra")
_SIGNS = dict(zip("-mpWDlq£³´¸»Ö×¥·®@", "−µπΩΔλθ≤≥×÷≈√·∞•→≅", strict=True))
_FROM_SYMBOL = str.maketrans(_SIGNS)
# Word files the font's characters in a private area, at U+F000 above their codes.
_FROM_PRIVATE = {0xF000 + code: _SIGNS.get(chr(code), chr(code)) for code in range(0x20, 0x100)}


def in_unicode(text: str, font: str) -> str:
    """
    >>> in_unicode("8\uf0b11", ""), in_unicode("m", "Symbol")
    ('8±1', 'µ')
    """
    font = font.strip("'\" ").lower()
    if font == FINAL or font.startswith(_PICTORIAL):
        return text
    return (text.translate(_FROM_SYMBOL) if font == "symbol" else text).translate(_FROM_PRIVATE)


def symbol(code: int, font: str) -> str:
    """The character that a font draws for a code.

    >>> symbol(0xA3, "Symbol"), symbol(150, "Arial"), symbol(0x31, "Wingdings")
    ('≤', '–', '\\uf031')
    """
    if not 0x20 <= code < 0x110000 or 0xD800 <= code < 0xE000:
        return UNREADABLE
    if code < 0x100 and font.lower().startswith(("symbol", *_PICTORIAL)):
        code += 0xF000
    with suppress(ValueError):
        return bytes([code]).decode("cp1252")
    return in_unicode(chr(code), font)
