"""A maker's tune-up declaration: the range of power that production units may have."""

import re
from dataclasses import dataclass
from functools import lru_cache

from evaluations.quantities.conversions import from_db, power_to_mw, to_db
from evaluations.quantities.notation import NUMBER, UNSIGNED, normalise, parse_number
from evaluations.quantities.units import unit_named

_UNIT = "dbm|mw|w"  # as a device file stores them
_LEVEL = re.compile(rf"(?:≤|<=?|max\.?:?)? ?(?P<level>{NUMBER}) ?(?P<unit>{_UNIT})?")
_RANGE = re.compile(
    rf"(?P<low>{NUMBER}) ?(?P<low_unit>{_UNIT})? ?(?P<sign>~|to|-) ?"
    rf"(?P<high>{NUMBER}) ?(?P<unit>{_UNIT})?"
)
_TOLERANCE = re.compile(
    rf"(?:(?P<target>{NUMBER}) ?(?P<unit>{_UNIT})?,? ?)?(?P<open>\()? ?(?:tolerance ?:? ?)?"
    rf"(?:± ?(?P<both>{UNSIGNED})|\+ ?(?P<up>{UNSIGNED}) ?(?:db)? ?/ ?- ?(?P<down>{UNSIGNED}))"
    rf" ?(?P<step_unit>db|{_UNIT}|%)? ?(?(open)\))"
    rf"(?: ?\( ?(?P<top>{NUMBER}) ?(?P<top_unit>{_UNIT})? ?\))?"
)
_TOP_AGREES_DB = 0.051
_WIDEST_TOLERANCE_DB = 100


@dataclass(frozen=True)
class TuneUp:
    max_mw: float | None
    """None for a bare tolerance, which rides on the measured power."""
    min_mw: float | None = None
    above_measured_db: float = 0


@lru_cache(maxsize=4096)
def parse_tune_up(text: str) -> TuneUp:
    """Read `15±1`, `7.6~9.6`, `10 +1/-2`, `40 mW` or `±3`. A bare number is dBm.

    >>> round(parse_tune_up("15±1").max_mw, 2)
    39.81
    """
    plain = normalise(text)
    if match := _LEVEL.fullmatch(plain):
        return TuneUp(_mw(parse_number(match["level"]), match["unit"]))
    if match := _TOLERANCE.fullmatch(plain):
        return _from_tolerance(text, match)
    if match := _RANGE.fullmatch(plain):
        return _from_range(text, match)
    raise ValueError(f"“{text}” is not a tune-up; write it like 15±1, 7.6~9.6, 16 dBm, 40 mW or ±3")


def _mw(value: float, unit: str | None) -> float:
    return power_to_mw(value, unit_named(unit or "dbm").name)


def _from_range(text: str, match: re.Match[str]) -> TuneUp:
    low_mw = _mw(parse_number(match["low"]), match["low_unit"] or match["unit"])
    high_mw = _mw(parse_number(match["high"]), match["unit"] or match["low_unit"])
    # "15-1" may be a mistyped 15±1, and "9.6~7.6" may have lost its minus signs.
    if low_mw > high_mw and not (match["sign"] != "-" and match["high"].startswith("-")):
        raise ValueError(f"the tune-up range “{text}” runs downward; put the lower end first")
    return TuneUp(max(low_mw, high_mw), min(low_mw, high_mw))


def _from_tolerance(text: str, match: re.Match[str]) -> TuneUp:
    up = parse_number(match["both"] or match["up"])
    down = parse_number(match["both"] or match["down"])
    step_unit = match["step_unit"]
    if match["target"] is None:
        if step_unit not in (None, "db", "dbm") or match["top"] or up > _WIDEST_TOLERANCE_DB:
            raise ValueError(f"the tolerance “{text}” needs a target, or a plausible size in dB")
        return TuneUp(None, above_measured_db=up)

    target = parse_number(match["target"])
    unit = match["unit"] or (step_unit if step_unit in _UNIT.split("|") else "dbm")
    target_mw = _mw(target, unit)
    if unit == "dbm" and step_unit in (None, "db", "dbm"):
        max_mw, min_mw = _mw(target + up, unit), from_db(target - down)
    elif unit != "dbm" and step_unit in ("db", "dbm"):
        max_mw, min_mw = _mw(to_db(target_mw) + up, "dbm"), target_mw * from_db(-down)
    elif unit != "dbm" and step_unit == "%":
        max_mw, min_mw = _mw(target_mw * (1 + up / 100), "mw"), target_mw * (1 - down / 100)
    elif unit != "dbm" and step_unit == unit:
        max_mw, min_mw = _mw(target + up, unit), target_mw * (1 - down / target)
    else:
        raise ValueError(f"the tolerance in “{text}” has no clear unit; give it in dB")

    if match["top"]:
        top_mw = _mw(parse_number(match["top"]), match["top_unit"] or unit)
        if abs(to_db(top_mw / max_mw)) > _TOP_AGREES_DB:
            raise ValueError(f"in “{text}”, the value in brackets is not target plus tolerance")
    return TuneUp(max_mw, min_mw if min_mw > 0 else None)
