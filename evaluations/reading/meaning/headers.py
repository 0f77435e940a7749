"""What a column's header says it holds."""

import re
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from evaluations.quantities.grammar import UNIT
from evaluations.quantities.notation import normalise
from evaluations.quantities.units import UNITS, spelt, unit_named
from evaluations.reading import vocabulary
from evaluations.reading.meaning.roles import ROLES, Meaning

LONGEST_HEADER = 300
EXPOSURE_KINDS = ("density", "electric", "sar", "other")

_ALONE = "(?<![a-zà-ž])(?:{})(?![a-zà-ž])"
_UNIT = re.compile(f"(?<![a-zà-ž])(?:{UNIT})")
# A stated value, as in "at 20 cm" or "2.4 GHz", is not the column's own unit.
_STATED = re.compile(rf"(?<![\w./])\d+(?:\.\d+)? ?{spelt('frequency', 'length', 'density')}")
_MARKUP = re.compile(r"</?su[bp]>|\\(?:text|mathrm)|[${}*]")
_WORDS = {name: re.compile(pattern) for name, pattern in vocabulary.HEADER_WORDS.items()}
_TOKENS = {name: re.compile(_ALONE.format(p)) for name, p in vocabulary.HEADER_TOKENS.items()}
_OF_POWER = {"power", "tune", "eirp", "erp"}


class Header(NamedTuple):
    text: str
    """Normalised. A lab's remembered corrections are keyed by it."""
    words: frozenset[str]
    """The keys of the vocabulary's lists that it matches."""
    unit: str
    meaning: Meaning | None
    chain: str

    @property
    def kind(self) -> str:
        return UNITS[self.unit].kind if self.unit in UNITS else ""

    @property
    def role(self) -> str:
        return self.meaning.role if self.meaning else ""

    @property
    def is_power(self) -> bool:
        return bool(self.role and ROLES[self.role].quantity)

    @property
    def is_vague(self) -> bool:
        """Little more than a unit, as under a wider header."""
        parts = {"peak", "average", "total", "maximum", "upper", "antenna", "level", "numeric"}
        return not self.words - parts


def is_unit(text: str) -> bool:
    plain = normalise(text).strip("([ )].") if len(text) < 20 else ""
    return plain in ("numeric", "linear") or bool(re.fullmatch(UNIT, plain))


@lru_cache(maxsize=8192)
def describe(header: str) -> Header:
    """The meaning is None when it is not recognised. Results and limits are, as "ignore".

    >>> describe("频率 Freq. (GHz)").meaning, describe("Max. turn-up power (mW)").meaning
    (Meaning(role='frequency', unit='GHz'), Meaning(role='maximum', unit='mW'))
    """
    text = _MARKUP.sub("", normalise(header[:LONGEST_HEADER])).replace("_", " ")
    bare, conditions = re.subn(vocabulary.CONDITION, " ", _STATED.sub(" ", text))
    units = [unit_named(found[0]) for found in _UNIT.finditer(bare)]
    named = re.sub("[a-z]{5,11}", lambda word: _respelt(word[0]), _UNIT.sub(" ", bare))
    squashed = re.sub(r"[\W\d]", "", named)
    words = {name for name, pattern in _WORDS.items() if pattern.search(squashed)}
    words |= {name for name, pattern in _TOKENS.items() if pattern.search(named)}
    if "±" in text:
        words.add("tolerance")
    measures = [unit for unit in units if unit.kind != "setting"]
    unit = measures[0].name if measures else "numeric" if "numeric" in words else ""
    chain = re.search(vocabulary.CHAIN, text) or re.search(vocabulary.NAMED_CHAIN, text)
    found = Header(text, frozenset(words), unit, None, chain[1].upper() if chain else "")
    role = "ignore" if _is_output(found, {each.name for each in units}) else _role(found, squashed)
    if role is None and (conditions or units[:1] != measures[:1]):
        role = "condition"
    if role is None or len(header) > LONGEST_HEADER:
        return found
    return found._replace(meaning=Meaning(role, unit if ROLES[role].takes(unit) else ""))


@lru_cache(maxsize=8192)
def _respelt(word: str) -> str:
    near = [each for each in vocabulary.MISSPELT if each[0] == word[0]]
    near = [each for each in near if abs(len(each) - len(word)) < 2]
    return next(iter(get_close_matches(word, near, 1, 0.8)), word)


def _is_output(header: Header, units: set[str]) -> bool:
    text, words = header.text, header.words
    is_formula = "√" in text or "sqrt" in text or {"mW", "mm"} <= units
    is_formula |= not units and bool(re.search(r"\w ≤ [a-z]", text))
    is_upper = text.startswith("upper limit") and units == {"dBm"}
    is_declared = "tune" in words or is_upper or {"power", "tolerance"} <= words
    is_other = re.search(vocabulary.OTHER_LEVEL, text) and header.kind in ("power", "")
    return (
        bool(is_other and (header.unit or "power" in words))
        or is_formula
        or "compared" in words
        or ("limit" in words and not is_declared)
        or any(UNITS[unit].kind in (*EXPOSURE_KINDS, "spectral") for unit in units)
        or ("s" in units and "duty" in words)  # a time on or off, which gave the duty
    )


def _role(header: Header, squashed: str) -> str | None:
    words, kind = header.words, header.kind
    says_power = bool(words & _OF_POWER)
    if "duty" in words and kind != "power":
        return "duty-reason" if re.search("reason|justif|basis", squashed) else "duty"
    if "loss" in words and kind != "power":
        return "loss"
    if kind == "gain" or ("gain" in words and "gain" in squashed and not says_power):
        return "gain"
    if kind == "field" or "field" in words:
        return "field"
    if kind == "length" or ("distance" in words and not (header.unit or says_power)):
        is_other = re.search(
            f"{vocabulary.NOT_TO_THE_BODY}|{vocabulary.WORKED_OUT_DISTANCE}", header.text
        )
        return "distance" if words & {"distance", "face"} and not is_other else "ignore"
    if kind == "frequency" or ("frequency" in words and kind != "power" and not says_power):
        return "ignore" if words & {"setting", "tolerance"} else "frequency"
    if kind == "power" or says_power or "tolerance" in words or squashed == "range":
        return _power_role(header, squashed)
    return "gain" if "gain" in words else _label_role(words, squashed)


def _power_role(header: Header, squashed: str) -> str:
    words, unit, has_unit = header.words, header.unit, header.kind == "power"
    radiated = "erp" if "erp" in words else "eirp" if "eirp" in words else ""
    if re.search("(plus|with|includ).*gain|powergain", squashed):
        radiated = radiated or "eirp"
    if "effective" in squashed and not re.search("isotrop|eirp", squashed):
        radiated = "erp"
    is_lower = "lower" in words and "maximum" not in words
    if is_lower or ("setting" in words and (not has_unit or "set" in squashed)):
        return "ignore"
    if "result" in words and not words & {*_OF_POWER, "peak", "average"}:
        return "ignore"
    if ("result" in words or re.search("factor(?!y)", squashed)) and not has_unit:
        return "ignore"
    with_power = bool(words & {"power", "eirp", "erp"}) and unit != "dB"
    is_top = "maximum" in words and unit != "dB" and ("tune" in words or has_unit)
    if "tolerance" in words and not with_power and not is_top:
        return "tolerance"
    if words & {"tune", "tolerance", "range", "limit"}:
        if radiated:
            return f"{radiated}-tune-up"
        return "maximum" if words & {"maximum", "limit"} else "tune-up"
    if unit == "dB" and not radiated and words & {"gain", "loss"}:
        return "ignore"
    return radiated or ("peak" if "peak" in words and "average" not in words else "measured")


def _label_role(words: frozenset[str], squashed: str) -> str | None:
    if squashed in ("quantity", "powertype"):
        return "quantity"
    if "detector" in words:
        return "detector"
    if "condition" in words and not words & {"channel", "mode", "result"}:
        return "condition"
    if (
        words & {"result", "setting"}
        or "factor" in squashed
        or squashed in ("s", "pd", "no", "item", "value", "method")
    ):
        return "ignore"
    if "antenna" in words:
        return "ignore" if "mode" in words else "chain"
    for role in ("channel", "mode", "radio"):
        if role in words:
            return role
    if "band" in words:
        return "radio"
    if (
        words & {"peak", "average"} or squashed.startswith("measured")
    ) and "factor" not in squashed:
        return "peak" if "peak" in words else "measured"
    return None
