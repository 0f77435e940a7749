"""What a column's header says it holds."""

import re
from functools import lru_cache
from typing import NamedTuple

from evaluations.quantities.notation import normalise
from evaluations.reading.meaning.roles import (
    FREQUENCY_UNITS,
    LENGTH_UNITS,
    POWER_UNITS,
    ROLES,
    Meaning,
)

LONGEST_HEADER = 300

_UNITS = {
    "dBµV/m": r"db ?\(?uv(?: ?/ ?m)?",
    "exposure": r"[mu]?w ?/ ?(?:c?m|kg)|[va] ?/ ?m",
    "dBm": r"d ?b ?m",
    "dBi": r"dbi",
    "dBd": r"dbd",
    "other": r"dbw|[ukn]w|dbua|t?hz|[mu]s(?:ec)?|sec(?:onds?)?",
    "mW": r"mw|milliwatts?",
    "W": r"w(?!/)|watts?",
    "GHz": r"ghz",
    "MHz": r"mhz",
    "kHz": r"khz",
    "mm": r"mm",
    "cm": r"cm",
    "m": r"m|meters?|metres?",
    "numeric": r"numeric(?:al)?|linear|unitless|num|times",
    "dB": r"db",
    "%": r"%|percent",
}
_ALONE = "(?<![a-zà-ž])(?:{})(?![a-zà-ž])"
_UNIT = re.compile(_ALONE.format("|".join(f"({p})" for p in _UNITS.values())))
# A stated value, as in "at 20 cm" or "2.4 GHz", is not the column's own unit.
_STATED = re.compile(r"(?<![\w.])\d+(?:\.\d+)? ?(?:[kmg]hz|[cm]?m)(?![a-z])")
_MARKUP = re.compile(r"</?su[bp]>|\\(?:text|mathrm)|[${}*]")
# In dBm or mW like the transmitter's power, and usually far below it.
OTHER_LEVEL = re.compile(
    r"\bp?psd\b|spectral|dbm ?/ ?[\d.]* ?[km]?hz|spurious|harmonic|band.?edge|leakage|noise"
    r"|sensitivity|rssi|consum"
)
_OTHER_DISTANCE = re.compile(r"calculat|required|result|^mpe|betweenant|ant(enna)?toant")
_CHAIN = re.compile(r"(?<![a-z])(?:ant(?:enna)?|chain|port|core|天线|天線)[ .#_-]*(\d|[a-d])\b")

# Long words are looked for with the spaces taken out, since a PDF breaks headers inside words.
_WORDS = {
    "limit": "limit|threshold|allow|permi[st]|margin|density|safe|complian|限值|限制|기준",
    "result": "result|answer|verdict|conclusion|exclu|exempt|estimat|calculat|remark|comment"
    "|结果|判定",
    "power": "power|output|conducted|pout|pwr|功率|電力|出力|전력|출력|leistung|puissance",
    "tune": "tuneup|turnup|tuned|tuning|target|(?<![a-z]{3})rated|nominal|declared|目标|目標|标称",
    "tolerance": "toleran|容差|公差|误差|誤差|허용오차",
    "maximum": "max|upper|highest|includ|withtol|最大|최대",
    "peak": "peak|峰值|尖頭|첨두",
    "average": "average|mean(?!s)|平均|평균",
    "averaged": "timeaverag|frameaverag|sourcebased|timebased|withduty|dutycorrect",
    "total": "total|combined|summed|合计|总",
    "frequency": "freq|fréq|频率|頻率|周波数|주파수",
    "gain": "gain|增益|利得|이득|gewinn",
    "loss": "loss|attenuation|损耗|損耗|損失|손실",
    "duty": "duty|占空比|佔空比|デューティ|듀티",
    "distance": "distance|separation|距离|距離|거리|abstand",
    "field": "fieldstrength|场强|場強|電界強度|전계강도",
    "channel": "channel|信道|通道|频道|頻道|チャ[ネン]|채널|kanal",
    "mode": "mode(?!l)|modulation|protocol|模式|调制|調變|モード|変調|모드|modus",
    "radio": "radio(?!freq)|technology|transmitter|module|function|无线|無線",
}
# Short ones must stand alone.
_TOKENS = {
    "limit": "p ?th|erp ?th|ratio",
    "result": "pass|fail|sar|mpe|notes?|unrounded",
    "power": "p|pt|pmax|pavg|pwr",
    "tolerance": "tol",
    "peak": "pk",
    "average": "av|avg|ave|rms|gated",
    "total": "sum|mimo|\\d\\+\\d",
    "frequency": "f|fc",
    "gain": "g|gt",
    "distance": "r|d|dist",
    "channel": "ch|chan|u?e?arfcn",
    "mode": "type|standard|signal|config|configuration",
    "radio": "rat|system|interface|service",
    "band": "band",
    "eirp": r"e\.? ?i\.? ?r\.? ?p|radiated|等效全向",
    "erp": r"e\.?r\.?p",
    "range": "range",
    "setting": "setting|index|class|step|density|psd|bandwidth|bw|spacing|error"
    "|reduction|back.?off|mpr|drift",
    "lower": "min|minimum|lower",
    "upper": "high|highest|upper|stop|end|to|max|maximum",
    "antenna": "ant|antenna|chain|port",
}
_IN_SQUASHED = {name: re.compile(pattern) for name, pattern in _WORDS.items()}
_AS_TOKEN = {name: re.compile(_ALONE.format(p)) for name, p in _TOKENS.items()}


class Header(NamedTuple):
    text: str
    """Normalised."""
    words: frozenset[str]
    """The keys of the word lists that it matches."""
    unit: str
    meaning: Meaning | None
    chain: str

    @property
    def is_vague(self) -> bool:
        """Little more than a unit, as under a wider header."""
        return not self.words - {"peak", "average", "total", "maximum", "upper", "antenna"}


def classify(header: str) -> Meaning | None:
    """None when it is not recognised. Results and limits are recognised, as "ignore".

    >>> classify("频率 Freq. (GHz)"), classify("Max. turn-up power (mW)")
    (Meaning(role='frequency', unit='GHz'), Meaning(role='maximum', unit='mW'))
    """
    return describe(header).meaning


def is_unit(text: str) -> bool:
    return len(text) < 20 and bool(_UNIT.fullmatch(normalise(text).lstrip("([ ").rstrip(")] .^2")))


@lru_cache(maxsize=4096)
def describe(header: str) -> Header:
    text = _MARKUP.sub("", normalise(header[:LONGEST_HEADER])).replace("_", " ")
    bare = _STATED.sub(" ", text)
    units = [list(_UNITS)[(found.lastindex or 1) - 1] for found in _UNIT.finditer(bare)]
    named = _UNIT.sub(" ", bare)
    squashed = re.sub(r"[\W\d]", "", named)
    words = {name for name, pattern in _IN_SQUASHED.items() if pattern.search(squashed)}
    words |= {name for name, pattern in _AS_TOKEN.items() if pattern.search(named)}
    if "±" in text or "+/-" in text:
        words.add("tolerance")
    unit = units[0] if units else ""
    role = "ignore" if _is_output(text, words, units) else _role(squashed, words, unit)
    if len(header) > LONGEST_HEADER:
        role = None
    meaning = None if role is None else Meaning(role, unit if unit in ROLES[role].units else "")
    chain = _CHAIN.search(text)
    return Header(text, frozenset(words), unit, meaning, chain[1].upper() if chain else "")


def _is_output(text: str, words: set[str], units: list[str]) -> bool:
    is_formula = "√" in text or "sqrt" in text or {"mW", "mm"} <= set(units)
    is_upper = text.startswith("upper limit") and units == ["dBm"]
    is_declared = "tune" in words or is_upper or {"power", "tolerance"} <= words
    is_limit = "limit" in words and not is_declared
    is_compared = re.search(r"compar|evaluated power|greater of|higher of|max ?\( ?p", text)
    is_other = OTHER_LEVEL.search(text) and not set(units).isdisjoint(POWER_UNITS)
    return bool(is_compared or is_other) or is_formula or is_limit or "exposure" in units


def _role(squashed: str, words: set[str], unit: str) -> str | None:
    is_power = unit in POWER_UNITS
    if "duty" in words and unit == "other":
        return "ignore"  # a time on or off, from which the duty was worked out
    if "duty" in words and not is_power:
        return "duty-reason" if re.search("reason|justif|basis", squashed) else "duty"
    if "loss" in words and not is_power:
        return "loss"
    says_power = bool(words & {"power", "tune", "eirp", "erp"})
    if unit in ("dBi", "dBd") or ("gain" in words and "gain" in squashed and not says_power):
        return "gain"
    if unit == "dBµV/m" or "field" in words:
        return "field"
    if unit in LENGTH_UNITS or ("distance" in words and not (unit or says_power)):
        if "distance" not in words or _OTHER_DISTANCE.search(squashed):
            return "ignore"
        return "distance"
    if unit in FREQUENCY_UNITS or ("frequency" in words and not (is_power or says_power)):
        if words & {"setting", "tolerance"}:
            return "ignore"
        return "frequency"
    if is_power or says_power or "tolerance" in words or squashed == "range":
        return _power_role(squashed, words, unit)
    if "gain" in words:
        return "gain"
    return _label_role(squashed, words)


def _power_role(squashed: str, words: set[str], unit: str) -> str:
    radiated = "erp" if "erp" in words else "eirp" if words & {"eirp"} else ""
    if re.search("(plus|with|includ).*gain|powergain", squashed):
        radiated = radiated or "eirp"
    is_lower = "lower" in words and "maximum" not in words
    if is_lower or ("setting" in words and (unit not in POWER_UNITS or "set" in squashed)):
        return "ignore"
    if "result" in words and not words & {"power", "tune", "eirp", "erp", "peak", "average"}:
        return "ignore"
    if ("result" in words or re.search("factor(?!y)", squashed)) and unit not in POWER_UNITS:
        return "ignore"
    with_power = bool(words & {"power", "eirp", "erp"}) and unit != "dB"
    is_top = "maximum" in words and unit != "dB" and ("tune" in words or unit in POWER_UNITS)
    if "tolerance" in words and not with_power and not is_top:
        return "tolerance"
    if words & {"tune", "tolerance", "range", "limit"}:
        if radiated:
            return f"{radiated}-tune-up"
        return "maximum" if words & {"maximum", "limit"} else "tune-up"
    if unit == "dB" and not radiated and words & {"gain", "loss"}:
        return "ignore"
    return radiated or ("peak" if "peak" in words and "average" not in words else "measured")


def _label_role(squashed: str, words: set[str]) -> str | None:
    if squashed in ("quantity", "powertype"):
        return "quantity"
    if words & {"result", "setting"} or squashed in ("s", "pd", "no", "item", "value", "method"):
        return "ignore"
    if "antenna" in words:
        return "ignore" if "mode" in words else "chain"
    for role in ("channel", "mode", "radio"):
        if role in words:
            return role
    if "band" in words:
        return "radio"
    if words & {"peak", "average"} or squashed.startswith("measured"):
        return "peak" if "peak" in words else "measured"
    return None
