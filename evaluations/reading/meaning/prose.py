"""Values that stand in the sentences around a table, such as the antenna gain."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from evaluations.quantities import cells
from evaluations.quantities.notation import normalise
from evaluations.quantities.tune_up import parse_tune_up
from evaluations.reading.meaning.tables.scanner import Prose

_NUMBER = r"[-+]?\d+(?:[.,]\d+)?"
_IS = r"\W{0,4}(?:is|was|of|at|=|:)?\W{0,3}?"
# Words between a label and its value, among which a band may be named.
_GAP = r"(?:(?<![\d.])\d[\d.~ -]{0,16}[gm]hz|\D){0,50}?"
_STEP = r"\d(?:\.\d+)?"
_BUT_NOT_INCLUDED = r"(?:(?!includ|uncertain)[^\d±+]){0,25}"
_PER_CHAIN = re.compile(
    r"(?:power|value|level|figure|reading|result)s?\b(?:(?!gain)[^.]){0,40}?"
    r"\b(?:per|for (?:each|one|a single)) (?:tx |rf |transmit )?(?:chain|antenna|port)"
)
_LONGEST = 1000


class Fact(NamedTuple):
    kind: str
    value: Any
    source: Prose


def _tune_up(text: str) -> str:
    parse_tune_up(text)
    return text.replace("dbm", "").strip()


def _tolerance(step: str) -> str:
    return _tune_up(f"±{step}")


# A rule's own wording ("distances ≤ 50 mm", "a distance of 5 mm is applied") must not match.
_PATTERNS: list[tuple[str, str, Callable[[str], Any]]] = [
    ("gain", rf"(?:gain|增益){_GAP}(?P<v>{_NUMBER}) ?(?P<u>d?bi|dbd)\b", cells.parse_gain),
    ("gain", rf"(?:gain|增益) ?\((?P<u>dbi|dbd)\){_IS}(?P<v>{_NUMBER})$", cells.parse_gain),
    (
        "gain",
        rf"(?<![\w.])(?P<v>{_NUMBER}) ?(?P<u>dbi|dbd) (?:\w+ ){{0,2}}antenna",
        cells.parse_gain,
    ),
    (
        "distance",
        r"(?<!when the minimum test separation )(?<!safe )(?<!safety )(?<!calculated )"
        rf"(?:distance|separation|\br) ?(?:is|was|=|:)? "
        rf"?(?P<v>{_NUMBER}) ?(?P<u>[cm]m)\b(?! (?:is|are|according))",
        cells.parse_distance,
    ),
    (
        "distance",
        rf"(?:distance|separation) ?\((?P<u>[cm]m)\){_IS}(?P<v>{_NUMBER})$",
        cells.parse_distance,
    ),
    (
        "site",
        r"(?:@|\bat|measurement distance\D{0,25}) ?(?P<v>\d+) ?(?P<u>m)\b",
        cells.parse_distance,
    ),
    (
        "tune-up",
        rf"(?:power|tune|turn|target)[^\d]{{0,50}}?(?P<v>{_NUMBER} ?(?:dbm)? ?± ?[\d.]+)(?P<u>)",
        _tune_up,
    ),
    (
        "tune-up",
        r"(?:tune|turn).?up(?: (?:output )?(?:power|limit|max)[^\d±]{0,40}?| ?(?:is|:|=) ?)"
        rf"(?P<v>(?:{_NUMBER} ?(?:dbm)? ?(?:~|to) ?)?{_NUMBER}) ?(?P<u>dbm)",
        _tune_up,
    ),
    ("tolerance", r"(?:tolerance|tune.?up)[^\d±]{0,25}(?P<v>± ?[\d.]+) ?db(?P<u>)", _tune_up),
    (
        "tolerance",
        r"tolerance ?(?:is|of|=|:)? ?\+? ?(?P<v>\d(?:\.\d+)?) ?db\b(?P<u>)",
        _tolerance,
    ),
    (
        "tolerance",
        rf"(?:power|output)[^.]{{0,40}}?(?:accura|varia|var[yi]|deviat){_BUT_NOT_INCLUDED}"
        rf"(?:±|\+) ?(?P<v>{_STEP}) ?db\b(?P<u>)",
        _tolerance,
    ),
    (
        "tolerance",
        rf"(?:\badd |\+ ?)(?P<v>{_STEP}) ?db\b(?P<u>) (?:\w+ ){{0,3}}(?:tune|tolerance)",
        _tolerance,
    ),
    (
        "maximum",
        r"\bmax(?:imum|\.)? (?:(?:rated|rf|conducted|average|output|transmit|tx) ){0,4}power"
        rf"{_IS}(?P<v>{_NUMBER}) ?(?P<u>dbm|mw)\b(?!/|.{{0,12}}(?:e\.?i?\.?r\.?p|peak|pk))",
        _tune_up,
    ),
]
# A second gain or distance has no word of its own to be found by.
_OTHERS_IN_THE_SENTENCE: list[tuple[str, str, Callable[[str], Any]]] = [
    ("gain", r"db[id]\b", cells.parse_gain),
    ("distance", r"[cm]m\b(?= ?\(| for\b)", cells.parse_distance),
]


def facts_in(lines: list[Prose]) -> Iterator[Fact]:
    for line in lines:
        text = normalise(line.text[:_LONGEST])
        seen = set()
        for kind, pattern, parse in _PATTERNS:
            for found in re.finditer(pattern, text):
                unit = "dbi" if found["u"] == "bi" else found["u"]
                with suppress(ValueError):
                    fact = Fact(kind, parse(f"{found['v']} {unit}".strip()), line)
                    if fact not in seen:
                        seen.add(fact)
                        yield fact
        for kind, unit, parse in _OTHERS_IN_THE_SENTENCE:
            if any(fact.kind == kind for fact in seen):
                for number in re.findall(rf"(?<![\w.]){_NUMBER} ?{unit}", text):
                    with suppress(ValueError):
                        yield Fact(kind, parse(number), line)
        if _PER_CHAIN.search(text) and not re.search("total|sum|combined", text):
            yield Fact("per-chain", True, line)
        if named := re.search(
            r"(?i)fcc ?id\W{1,6}([A-Z0-9][A-Z0-9-]{3,18})\b", line.text[:_LONGEST]
        ):
            yield Fact("fcc_id", named[1], line)
