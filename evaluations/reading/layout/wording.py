"""What values and headers look like, which is all that tells cells apart when no lines do."""

import re
import unicodedata
from collections.abc import Iterable

from evaluations.quantities import grammar
from evaluations.quantities.units import spelt
from evaluations.reading import vocabulary

NOTHING = r"[-–—−/]+|N/?A|n/a"
_LONG_WORDS = re.compile(vocabulary.LONG_WORDS, re.IGNORECASE)
_UNITS = {
    "channel": "mhz",
    "frequency": spelt("frequency"),
    "power": spelt("power", "field", "decibels"),
    "gain": f"{spelt('gain', 'decibels')}|numeric|linear",
    "duty": spelt("share", "decibels"),
    "distance": spelt("length"),
    "outcome": spelt("density", "electric", "power", "decibels", "share"),
}
_UNIT_WORD = re.compile(rf"[(\[]?({'|'.join(_UNITS.values())})[)\]]?")
_HEADERS = {
    kind: re.compile(
        rf"(?:{name})(?: ?\((?:{vocabulary.LEVEL_WORD}|e?i?rp)\))?"
        rf"(?:(?: ?[(\[]| )(?:{_UNITS.get(kind, '(?!)')})[)\]]?)?"
    )
    for kind, name in vocabulary.WHOLE_HEADERS.items()
}
_CONTRADICTION = re.compile(r"(?=.*conducted).*\bei?rp|(?=.*\b(?:peak|pk) (?:average|avg?)\b)")
_HEADER_WORD = re.compile(
    rf"{vocabulary.LEVEL_WORD}|{'|'.join(vocabulary.WHOLE_HEADERS.values())}"
    r"|test|operating|min\.?|tune-?|up|cable|to|field|strength|cycle|density"
)
# An equation with no spaces is one long word, which a narrow cell cuts anywhere.
_CUT_EQUATION = re.compile(r"(?=\S*[*×√])\S*[*×/√=(][\d.]+\n[\d.]+(?:[=*×/)]|$)")
_HEADER_WORDS = 9
_MOST_CUTS = 200


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


def is_value(text: str) -> bool:
    """A number, a range, a tune-up or the dash that stands for none."""
    return len(text) < 60 and (grammar.is_value(text) or bool(re.fullmatch(NOTHING, text)))


def is_rest_of_number(lines: list[str]) -> bool:
    """Whether a cell's lines look like one number cut short, rather than one on each line.

    >>> [is_rest_of_number(lines.split()) for lines in ("0.03 97", "501. 187", "9.5 10", "24 37")]
    [True, True, False, False]
    """
    if len(lines) < 2 or not all(re.fullmatch(r"[\d.,]+", line) for line in lines[1:]):
        return False
    first, last = lines[0], lines[-1]
    if not re.fullmatch(r"[-−]?\d+(?:[.,]\d+)?(?:±[\d.]+)?", "".join(lines)):
        return False
    is_cut = not first[-1].isdigit() or re.match(r"[.,]|0\d", lines[1])
    is_fraction = re.match(r"0[.,]\d\d", first) and len(last) <= len(first)
    return bool(is_cut or is_fraction) or len(last) < min(3, len(first) - 1)


def ends_a_label(text: str) -> bool:
    """The second line of a mode's name, such as `HT20` under `802.11n`."""
    return bool(
        re.fullmatch(r"(?i)\(.*\)|m?h?z?\)|(?:v?ht|he|eht) ?\d+|[\d.]+ ?[km]bps|mode", text)
    )


def without_unit(header: str) -> str:
    name, _, unit = header.replace("(", " (").rpartition(" ")
    return " ".join(name.split()) if is_unit(unit) else header


def is_unit(text: str) -> bool:
    return bool(_UNIT_WORD.fullmatch(_plain(text)))


def header_kind(text: str) -> str | None:
    """Set only if the text is exactly one header, so it also shows where a header ends.

    >>> header_kind("Peak Output Power (dBm)"), header_kind("Mode Frequency (MHz)")
    ('power', None)
    """
    plain = _plain(text)
    if len(plain) > 100 or _CONTRADICTION.match(plain):
        return None
    return next((kind for kind, header in _HEADERS.items() if header.fullmatch(plain)), None)


def header_cuts(words: list[str]) -> list[tuple[str, ...]]:
    """Every way to part words into whole headers; none if there are too many to be sure.

    >>> header_cuts("Mode Power (dBm) (mW)".split())
    [('Mode', 'Power (dBm)', 'Power (mW)')]
    """
    ways: list[list[tuple[str, ...]]] = [[()]]
    for end in range(1, len(words) + 1):
        ways.append([])
        for start in range(max(0, end - _HEADER_WORDS), end):
            text = " ".join(words[start:end])
            if ways[start] and header_kind(text):
                ways[end] += [(*way, text) for way in ways[start]]
        if is_unit(words[end - 1]):
            for way in filter(None, ways[end - 1]):
                name = without_unit(way[-1])
                again = f"{name} {words[end - 1]}"
                if way[-1] not in (name, again) and header_kind(again):
                    ways[end].append((*way, again))
        if len(ways[end]) > _MOST_CUTS:
            return []
    return ways[-1]


def is_header_wording(text: str) -> bool:
    """Whether it could be a line of a wrapped header rather than a title."""
    words = re.findall(r"[^\s()\[\],]+", _plain(text).replace("cm 2", "cm2"))
    known = sum(bool(_HEADER_WORD.fullmatch(word)) or is_unit(word) for word in words)
    return known * 3 > len(words) * 2 and not text.endswith(":")


def _with_words_whole(lines: list[str]) -> list[str]:
    """Mends a word that was cut more than once, as no two of its parts make a word."""
    for start in range(len(lines) - 2):
        for end in range(min(start + 5, len(lines)), start + 2, -1):
            head, tail = (
                re.split(r"[ (\[]", lines[start])[-1],
                re.split(r"[ )\]]", lines[end - 1])[0],
            )
            if (
                head
                and tail
                and _LONG_WORDS.fullmatch("".join([head, *lines[start + 1 : end - 1], tail]))
            ):
                lines[start:end] = ["".join(lines[start:end])]
                break
    return lines


def names_a_quantity(text: str) -> bool:
    return any(_LONG_WORDS.fullmatch(word) for word in re.findall(r"\w+", text))


def unwrap(lines: Iterable[str]) -> str:
    """The lines of one cell as its text.

    >>> unwrap(["Frequenc", "y", "(MHz)"]), unwrap(["Tune-", "up"]), unwrap(["−", "3.5"])
    ('Frequency (MHz)', 'Tune-up', '−3.5')
    """
    text = ""
    for line in _with_words_whole([*filter(None, lines)]):
        before_space = text.rpartition(" ")[2]
        before = re.split(r"[ (\[]", text)[-1]
        after = re.split(r"[ ()\[\]]", line)[0]
        if before.endswith(("-", "\xad")) and _LONG_WORDS.fullmatch(before[:-1] + after):
            text = text[:-1] + line
        elif (
            not text
            or line.startswith((")", "]"))
            or re.fullmatch(r".*\([\d.]+[MG]Hz\)", before_space + line)
            or (text.endswith(tuple("-−–/([")) and not re.search(r"\d [-–]$", text))
            or (before and after and _LONG_WORDS.fullmatch(before + after))
            or _CUT_EQUATION.match(f"{before_space}\n{line}")
        ):
            text += line
        else:
            text += " " + line
    return text.replace("\xad", "-")
