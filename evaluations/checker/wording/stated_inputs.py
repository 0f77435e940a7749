"""The frequencies, powers, gains and distances that a document's words give for the device."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import TypeVar

from evaluations.checker.inputs import Amount, Inputs, Power
from evaluations.checker.wording.statements import Statement, labelled
from evaluations.quantities.conversions import DIPOLE_GAIN_DBI
from evaluations.quantities.notation import parse_number
from evaluations.rules.device import Quantity

_UNSIGNED = r"\d{1,6}(?:[.,]\d{1,8})?"
_NUMBER = rf"(?<![\w.^])[-+]?{_UNSIGNED}"
_MHZ = {"khz": 0.001, "mhz": 1, "ghz": 1000}
_MM = {"mm": 1, "millimet": 1, "cm": 10, "centimet": 10, "m": 1000}
_MOST = 24
T = TypeVar("T")

_RULE_WORDING = re.compile(
    r"100 ?mhz ?(?:to|and|-|~|–) ?6 ?ghz|(?:0?\.3 ?ghz|300 ?mhz) ?(?:to|and|-|~) ?6 ?ghz"
    r"|\bis applied\b|\bis used\b.*\berp ?20|\bwhen the\b|\bif the\b|\bformula\b.*\bwhere"
    r"|0\.5 ?(?:cm|centimeters?)? (?:to|and) 40|(?:is|are) defined as|^range:|never less than"
    r"|erp ?_?20|\bp50\b|\bpth is\b|regardless of|\bcounts as\b"
    r"|equivalent to the formula|mw for 1-g sar and"
)
_BOUND = re.compile(r"(?:[≤<>≥]|than|below|above|beyond|up to|under|within|exceeds?|least) ?$")
_FREQUENCY = re.compile(
    rf"(?<![\d.])(?:(?P<low>{_UNSIGNED}) ?(?P<low_unit>[kmg]hz)? ?(?:-|~|to) ?)?"
    rf"(?P<high>{_UNSIGNED}) ?(?P<unit>[kmg]hz)"
)
_POWER = re.compile(
    rf"(?P<v>{_NUMBER}) ?(?:(?:dbm)? ?± ?(?P<tolerance>{_UNSIGNED}) ?\(?dbm?"
    r"|(?P<unit>dbm|mw|w)\b(?! ?/ ?(?:c?m ?\^?2|kg|mhz)))"
)
_GAIN = re.compile(rf"(?P<v>{_NUMBER}) ?\(?(?P<unit>d?bi|dbd)\b")
_NUMERIC_GAIN = re.compile(
    rf"(?:(?:numeric\w*|linear) (?:antenna )?gain|gain \(?(?:in )?(?:numeric|linear)\w*|numeric "
    rf"result)[^\d=]{{0,20}}?=? ?({_NUMBER})(?![\d.]| ?d?b)|({_NUMBER}) ?\(?(?:numeric|in linear)"
)
_DISTANCE = re.compile(
    rf"(?<![\d.])(?P<v>{_UNSIGNED}) ?(?P<unit>[cm]m(?![\w²^])|(?:milli|centi)met|m\b(?!/))"
)
_OF_DISTANCE = re.compile(
    r"distance|separat"
    r"|\b[rd] ?[=:]|\bat\b|@|body|worn|away|from|head|extremit|spacing|mw\)? ?/|距离"
)
_NOT_TO_PEOPLE = re.compile(
    r"between (?:the |two )*antennas|antenna spacing|\bapart\b"
    r"|dimension|\bsize|length|height|λ|\d ?[x×*] ?\d"
    r"|(?:safe|compliance|compliant|mpe) distance"
)
_UNIT_FIRST = re.compile(
    r"[(\[] ?(?:in )?([kmg]hz|db[mid]?|mw|w|[cm]?m) ?[)\]] ?[:=]? ?"
    rf"([-+]?{_UNSIGNED}(?: ?[-~±] ?{_UNSIGNED})?)(?![\d.]| ?[a-z]{{1,3}}\b)"
)


def stated_inputs(statements: Sequence[Statement]) -> Inputs:
    texts = [with_units_last(s.text) for s in statements if not is_rule_wording(s.text)]
    columns = [
        with_units_last(f"{header} {cell}")
        for header, cell in labelled(statements)
        if re.search(r"distance|separation|gain", header) and len(header) < 60
    ]
    in_db = _ranked(_gains, texts + columns)
    numeric = [g for g in _ranked(_numeric_gains, texts) if not _among(g, in_db)]
    return Inputs(
        frequencies_mhz=_ranked(frequencies_in, texts),
        powers=_ranked(powers_in, sorted(texts, key=lambda text: "tune" not in text)),
        gains_dbi=(*in_db, *numeric),
        distances_mm=_ranked(_distances, texts + columns),
        duties=(*(duty for duty in _ranked(_duties, texts) if duty < 1), 1.0, *_reflection(texts)),
    )


def stated_losses_db(statements: Sequence[Statement]) -> tuple[float, ...]:
    return _ranked(_losses_db, (with_units_last(s.text) for s in statements))[:2]


def is_rule_wording(text: str) -> bool:
    return bool(_RULE_WORDING.search(text))


def with_units_last(text: str) -> str:
    """A label's unit put after its value.

    >>> with_units_last("gain (dbi): 2.5")
    'gain 2.5 dbi'
    """
    return _UNIT_FIRST.sub(r"\2 \1", text)


def _ranked(read: Callable[[str], Iterable[T]], texts: Iterable[str]) -> tuple[T, ...]:
    """The most often stated first."""
    counts: Counter[T] = Counter()
    for text in texts:
        with suppress(ValueError):  # such as 2,412, which may be either of two numbers
            counts.update(read(text))
    return tuple(value for value, _ in counts.most_common(_MOST))


def _among(gain: Amount, gains: Iterable[Amount]) -> bool:
    return any(gain.low <= other.high and other.low <= gain.high for other in gains)


def _is_bound(found: re.Match[str]) -> bool:
    return bool(_BOUND.search(found.string[max(found.start() - 12, 0) : found.start()]))


def frequencies_in(text: str) -> Iterator[Amount]:
    for found in _FREQUENCY.finditer(text):
        before, after = text[: found.start()][-30:], text[found.end() :]
        if _is_bound(found) or re.search(r"(?:width|\bbw|spacing|separation)\W*$", before):
            continue
        if re.match(r"\W*(?:bandw|bw\b)", after):
            continue
        scale = _MHZ[found["unit"]]
        high = Amount.printed(found["high"], scale)
        low_mhz = parse_number(found["low"] or "0") * _MHZ[found["low_unit"] or found["unit"]]
        if high.value / 1.5 < low_mhz < high.value:
            yield Amount(high.value, low_mhz, high.value)
        elif re.fullmatch(r"(?:2\.4|5|6|5\.8) ?ghz|(?:5|10|20|40|80|160) ?mhz", found[0]):
            continue  # a band's name, or a channel's width
        elif high.value > 0 and not (found["low"] and high.value in (1500, 6000, 100_000)):
            yield high


def powers_in(text: str) -> Iterator[Power]:
    for found in _POWER.finditer(text):
        with suppress(ValueError):  # such as 1,000, which may be either of two numbers
            if power := _power(found):
                yield power


def _power(found: re.Match[str]) -> Power | None:
    before, after = found.string[: found.start()], found.string[found.end() :]
    if _is_bound(found) or re.search(r"(?:threshold|limit|pth|tolerance\W*±|±)[^,;\d]*$", before):
        return None
    if re.match(r" ?(?:test )?exempt", after):
        return None
    quantity = _quantity(before, after)
    if found["unit"] in ("mw", "w"):
        power_mw = Amount.printed(found["v"], 1000 if found["unit"] == "w" else 1)
        return Power(power_mw, quantity) if power_mw.value > 0 else None
    tolerance_db = parse_number(found["tolerance"] or "0")
    level = Amount(*(each + tolerance_db for each in Amount.printed(found["v"])))
    is_dbm = abs(level.value) < 100 and "dbm" in found[0] + before[-30:]
    return Power(level.from_db(), quantity, level.value) if is_dbm else None


def _quantity(before: str, after: str) -> Quantity:
    names = r"\b(e\.?i\.?r\.?p|e\.?r\.?p|conducted)\b"
    named = re.findall(rf"^ ?\(?{names}(?! ?[:=])", after) or re.findall(names, before)
    last = named[-1].replace(".", "") if named else ""
    return "eirp" if last == "eirp" else "erp" if last == "erp" else "conducted"


def _gains(text: str) -> Iterator[Amount]:
    found = [(match["v"], match["unit"]) for match in _GAIN.finditer(text) if not _is_bound(match)]
    found += re.findall(rf"gain(?: is| of|\W){{1,4}}?({_NUMBER}) ?(db)\b", text)
    for number, unit in found:
        offset_db = DIPOLE_GAIN_DBI if unit == "dbd" else 0
        gain = Amount(*(each + offset_db for each in Amount.printed(number)))
        if abs(gain.value) < 70 and not (number == "2.15" and re.search("dipole|erp", text)):
            yield gain


def _numeric_gains(text: str) -> Iterator[Amount]:
    for found in _NUMERIC_GAIN.finditer(text):
        gain = Amount.printed(found[1] or found[2])
        if gain.low > 0:
            yield Amount(*(10 * math.log10(each) for each in gain))


def _distances(text: str) -> Iterator[float]:
    if _NOT_TO_PEOPLE.search(text) or not (_OF_DISTANCE.search(text) or re.search(r", \d", text)):
        return
    for found in _DISTANCE.finditer(text):
        distance_mm = parse_number(found["v"]) * _MM[found["unit"]]
        if found["unit"] == "m" and re.search(r"measur|dbuv|v/m|field|\b(?:3|10) ?m\b", text):
            continue
        # "At least 20 cm" and "< 5 mm" are how labs state the device's own distance.
        if not (_is_bound(found) and distance_mm in (50, 400)) and not re.search(
            r"(?:[≤<]|under|within|less than) ?(?:20 ?c|200 ?m)$", text[: found.end() - 1]
        ):
            yield distance_mm


def _duties(text: str) -> Iterator[float]:
    for number in re.findall(rf"duty(?: cycle| factor)?\D{{0,15}}({_UNSIGNED}) ?%", text):
        if duty := parse_number(number) / 100:
            yield duty


def _reflection(texts: Iterable[str]) -> tuple[float, ...]:
    """OET Bulletin 65's factor for a field that the ground reflects."""
    return (
        (2.56,)
        if any(re.search(r"\b2\.56\b.*reflect|reflect.*\b2\.56\b", t) for t in texts)
        else ()
    )


def _losses_db(text: str) -> Iterator[float]:
    for numbers in re.findall(
        rf"loss\D{{0,15}}?({_UNSIGNED}) ?db\b|({_UNSIGNED}) ?db (?:\w+ ){{0,2}}loss", text
    ):
        if (loss_db := parse_number("".join(numbers))) < 70:
            yield loss_db
