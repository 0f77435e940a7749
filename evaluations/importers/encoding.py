"""Bytes to text, however the file was saved."""

import codecs
from itertools import pairwise

from charset_normalizer import from_bytes

from evaluations.rules import limits
from evaluations.rules.problems import BadInput

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ASIAN = ["gb18030", "cp932", "cp949"]


def require_size(content: bytes) -> None:
    if len(content) > limits.FILE_BYTES:
        raise BadInput(f"The file is larger than the limit of {limits.FILE_BYTES // 2**20} MB.")


def decode(content: bytes) -> str:
    declared = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    encoding = declared or _unmarked_utf16(content) or "utf-8"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise BadInput(f"The file is damaged at byte {error.start:,} ({encoding}).") from None
        text = _legacy(content)
    if "\x00" in text:
        raise BadInput("This is not a text file.")
    return text


def _unmarked_utf16(content: bytes) -> str | None:
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) * 4 <= len(content[:400]):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _legacy(content: bytes) -> str:
    # An Asian text has runs of high bytes; a Western one has a ± or an é here and there.
    if any(a > 0x7F and b > 0x7F for a, b in pairwise(content)):
        guess = from_bytes(content, cp_isolation=[*_ASIAN, "cp1252"]).best()
        if guess is not None:
            return str(guess)
    try:
        return content.decode("cp1252")
    except UnicodeDecodeError:
        raise BadInput("The file's encoding is not recognised. Save it as UTF-8.") from None
