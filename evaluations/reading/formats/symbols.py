"""The Symbol font, which draws ± or µ where other fonts have a letter."""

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
    if font.startswith(("wingdings", "webdings")):
        return text
    return (text.translate(_FROM_SYMBOL) if font == "symbol" else text).translate(_FROM_PRIVATE)
