"""A power as it was printed, which stands for every power that rounds to it."""

import re
from typing import Any, NamedTuple

from evaluations.quantities.conversions import from_db, power_to_mw
from evaluations.quantities.notation import (
    NUMBER,
    UNSIGNED,
    last_digit,
    normalise,
    parse_number,
    unbracket,
)
from evaluations.quantities.units import UNITS, spelt, unit_named

# Labs round along the way, so two printings of one power may differ by this share too.
_SLACK = 1.005
_FIELD = re.compile(
    rf"(?P<value>{NUMBER}) ?(?P<unit>{spelt('field')})?"
    rf"(?: ?\(? ?(?:@|at) ?(?P<distance>{UNSIGNED}) ?m ?\)?)?"
)
_POWER = re.compile(
    rf"(?P<value>{NUMBER}) ?(?P<unit>{spelt('power')})?"
    rf"(?: ?[(/=] ?(?P<again>{NUMBER}) ?(?P<again_unit>{spelt('power')})? ?\)?)?"
)
# A device holds a power in dBm, mW or W.
_KEPT_IN = {"dBW": "dBm", "kW": "W", "µW": "mW", "nW": "mW"}


class NoUnit(ValueError):
    pass


class Level(NamedTuple):
    value: float
    unit: str
    digit: float
    """The size of its last printed digit."""
    distance_m: float | None = None

    @property
    def power_mw(self) -> float:
        return power_to_mw(self.value, self.unit, self.distance_m)

    @property
    def span_mw(self) -> tuple[float, float]:
        """Allows a whole last digit in mW, which labs cut off as often as they round."""
        power_mw = self.power_mw
        if self.unit in ("mW", "W"):
            return power_mw * (1 - self.digit / self.value), power_mw * (
                1 + self.digit / self.value
            )
        half = from_db(min(self.digit, 1) / 2)
        return power_mw / half, power_mw * half

    def allows(self, power_mw: float) -> bool:
        low, high = self.span_mw
        return low / _SLACK <= power_mw <= high * _SLACK

    def agrees(self, other: "Level", factor: float = 1) -> bool:
        """Whether this could be the other times a factor."""
        (low, high), (other_low, other_high) = self.span_mw, other.span_mw
        return low / _SLACK <= other_high * factor and other_low * factor <= high * _SLACK

    def reading(self) -> dict[str, Any]:
        """As a device file's measurement."""
        at = {} if self.distance_m is None else {"distance_m": self.distance_m}
        return {"value": self.value, "unit": self.unit, **at}


def better(one: Level, other: Level) -> Level:
    """Of one power in two units: the dBm, unless the other shows that it was rounded down."""
    in_db, linear = (one, other) if one.unit == "dBm" else (other, one)
    return linear if in_db.power_mw * _SLACK < linear.span_mw[0] else in_db


def parse_level(text: str, unit: str = "", distance_m: float | None = None) -> Level:
    """A power or a field strength, in `unit` unless the text names its own.

    >>> parse_level("406.4( 26.09dBm)").value, parse_level("12.12/16.29", "dBm").value
    (26.09, 12.12)
    """
    plain = unbracket(normalise(text))
    field = _FIELD.fullmatch(plain)
    if field and (field["unit"] or unit == "dBµV/m"):
        distance_m = parse_number(field["distance"]) if field["distance"] else distance_m
        if not distance_m:
            raise ValueError(f"“{text}” needs the distance it was measured at, such as “@ 3 m”")
        return _level(field["value"], "dBuV/m", distance_m)
    match = _POWER.fullmatch(plain)
    if not match:
        raise ValueError(f"“{text}” is not a power; write it like 9.5, 8 mW or 96.7 dBµV/m @ 3 m")
    own, again = (name and unit_named(name).name for name in match.group("unit", "again_unit"))
    first_unit = own or (again and _other_unit(again)) or unit
    if first_unit not in UNITS or UNITS[first_unit].kind != "power":
        raise NoUnit(f"“{text}” has no unit; say whether it is dBm or mW")
    first = _level(match["value"], first_unit)
    if match["again"] is None:
        return first
    second = _level(match["again"], again or _other_unit(first_unit))
    if not first.agrees(second):
        raise ValueError(f"in “{text}”, the {first.unit} and the {second.unit} disagree")
    return better(first, second)


def _other_unit(unit: str) -> str:
    return "mW" if unit == "dBm" else "dBm"


def _level(number: str, unit: str, distance_m: float | None = None) -> Level:
    value, digit = parse_number(number), last_digit(number)
    if kept := _KEPT_IN.get(unit):
        size, unit = UNITS[unit].size / (UNITS[kept].size or 1), kept
        value, digit = (value + size, digit) if kept == "dBm" else (value * size, digit * size)
        value = float(f"{value:.14g}")
    power_to_mw(value, unit, distance_m)
    return Level(value, unit, digit, distance_m)
