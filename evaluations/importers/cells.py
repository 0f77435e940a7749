"""One parser for each kind of cell, shared by forms, tables and the command line.

Each raises ValueError with a message for the user, and refuses what it cannot be sure of.
"""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from evaluations.rules.device import Detector, Measurement
from evaluations.rules.duty import DUTY_PRESETS, DutyPreset
from evaluations.rules.notation import NUMBER, POWER_UNITS, UNSIGNED, normalise, parse_number
from evaluations.rules.units import DIPOLE_GAIN_DBI, power_to_mw

_MHZ_PER = {"hz": 1e-6, "khz": 1e-3, "mhz": 1.0, "ghz": 1e3}
_MM_PER = {"mm": 1.0, "cm": 10.0, "m": 1000.0}

_FREQUENCY = re.compile(
    rf"(?P<low>{UNSIGNED}) ?(?P<low_unit>[kmg]?hz)?"
    rf"(?: ?(?:-|~|to) ?(?P<high>{UNSIGNED}) ?(?P<unit>[kmg]?hz)?)?"
)
_READING = re.compile(
    rf"(?P<value>{NUMBER}) ?(?:(?P<unit>dbm|mw|w)|(?P<field>dbuv/m)"
    rf"(?: ?(?:@|at) ?(?P<distance>{UNSIGNED}) ?m)?)?"
)


def _scaled(number: str, factor: float) -> float:
    """Without the dust of binary multiplication, so that 2.412 GHz is exactly 2412 MHz."""
    value = parse_number(number)
    return value if factor == 1 else float(f"{value * factor:.14g}")


def parse_frequency(text: str) -> tuple[float, float | None]:
    """A frequency or a range, in MHz unless it says otherwise.

    >>> parse_frequency("2.412 GHz"), parse_frequency("2402-2480")
    ((2412.0, None), (2402.0, 2480.0))
    """
    plain = re.sub(r"(?<![\d.,])(\d{1,3}) (?=\d{3}(?!\d))", r"\1", normalise(text))
    match = _FREQUENCY.fullmatch(plain)
    if not match:
        raise ValueError(f"“{text}” is not a frequency; write it like 2412, 2.412 GHz or 2402-2480")
    low = _scaled(match["low"], _MHZ_PER[match["low_unit"] or match["unit"] or "mhz"])
    if match["high"] is None:
        return low, None
    return low, _scaled(match["high"], _MHZ_PER[match["unit"] or match["low_unit"] or "mhz"])


def parse_gain(text: str) -> float:
    """A gain in dBi, from dBi or dBd."""
    match = re.fullmatch(rf"({NUMBER}) ?(dbi|dbd|db)?", normalise(text))
    if not match:
        raise ValueError(f"“{text}” is not a gain; write it like 2, 2 dBi or 0 dBd")
    gain = parse_number(match[1])
    return round(gain + DIPOLE_GAIN_DBI, 10) if match[2] == "dbd" else gain


def parse_gains(text: str) -> float | list[float]:
    """One gain, or with semicolons a gain for each antenna.

    >>> parse_gains("2"), parse_gains("2 dBi; 0 dBd")
    (2.0, [2.0, 2.15])
    """
    parts = re.split("[;；]", text)
    gains = [parse_gain(part.strip()) for part in parts if part.strip()]
    if len(parts) == 1 or not gains:
        return parse_gain(text)
    if len(gains) > 1 and "dbd" in normalise(text) and not all(map(_names_unit, parts)):
        raise ValueError(f"“{text}” mixes dBd with bare numbers; give each gain its unit")
    return gains


def _names_unit(gain: str) -> bool:
    return not gain.strip() or normalise(gain).endswith(("dbi", "dbd"))


def parse_sar(text: str) -> float:
    """A SAR in W/kg, which is the same as mW/g."""
    match = re.fullmatch(rf"({NUMBER}) ?(w/kg|mw/g)?", normalise(text))
    if not match:
        raise ValueError(f"“{text}” is not a SAR; write it like 0.8 or 0.8 W/kg")
    return parse_number(match[1])


def parse_decibels(text: str) -> float:
    match = re.fullmatch(rf"({NUMBER}) ?(db)?", normalise(text))
    if not match:
        raise ValueError(f"“{text}” is not a number of dB")
    return parse_number(match[1])


def parse_distance(text: str) -> float:
    """A distance in mm, unless it says otherwise."""
    match = re.fullmatch(
        rf"(?P<below>≤|<=?)? ?(?P<n>{NUMBER}) ?(?P<unit>mm|cm|m)?", normalise(text)
    )
    if not match:
        raise ValueError(f"“{text}” is not a distance; write it like 5 mm or 20 cm")
    distance_mm = _scaled(match["n"], _MM_PER[match["unit"] or "mm"])
    if distance_mm < 0:
        raise ValueError(f"the distance “{text}” is negative")
    # Up to 5 mm every rule gives one answer. Beyond that, "less than" is not the worst case.
    if match["below"] and distance_mm > 5:
        raise ValueError(f"“{text}” is an upper bound; give the smallest distance")
    return distance_mm


def duty_preset(text: str) -> DutyPreset | None:
    """The preset of this name, whatever its case, spacing or plural."""

    def key(name: str) -> str:
        return re.sub(r"[ -]|s$", "", normalise(name))

    wanted = key(text)
    return next((preset for preset in DUTY_PRESETS if key(preset.name) == wanted), None)


def parse_duty(text: str) -> float:
    """A duty cycle in percent, from `25`, `25 %`, `1/4` or a preset's name."""
    plain = normalise(text)
    if plain[:1].isalpha() and (preset := duty_preset(text)):
        return preset.percent
    if match := re.fullmatch(rf"({UNSIGNED}) ?[/:] ?({UNSIGNED})", plain):
        whole = parse_number(match[2])
        percent = 100 * parse_number(match[1]) / whole if whole else 0
    elif match := re.fullmatch(rf"({NUMBER}) ?%?", plain):
        percent = parse_number(match[1])
    else:
        raise ValueError(
            f"“{text}” is not a duty cycle; write it like 25 %, 1/4, GSM 2 slots or LTE TDD 0"
        )
    if not 0 < percent <= 100:
        raise ValueError(f"the duty cycle “{text}” must be more than 0 and at most 100 %")
    return percent


def parse_readings(text: str, detector: Detector) -> list[dict[str, Any]]:
    """Measurements, in dBm unless they say otherwise. Chains are written `A: 9.5; B: 9.1`."""
    readings = []
    for part in filter(str.strip, re.split(r"(?<!\\)[;；]", text)):
        chain, _, level = part.replace("：", ":").rpartition(":")
        reading = _parse_reading(level.strip()) | {"detector": detector}
        chain = chain.strip().replace("\\;", ";")
        readings.append(reading | {"chain": chain} if chain else reading)
    return readings


def _parse_reading(text: str) -> dict[str, Any]:
    match = _READING.fullmatch(normalise(text))
    if not match:
        raise ValueError(f"“{text}” is not a power; write it like 9.5, 8 mW or 96.7 dBµV/m @ 3 m")
    reading: dict[str, Any] = {"value": parse_number(match["value"])}
    if not match["field"]:
        reading["unit"] = POWER_UNITS[match["unit"] or "dbm"]
    elif match["distance"]:
        reading |= {"unit": "dBuV/m", "distance_m": parse_number(match["distance"])}
    else:
        raise ValueError(f"“{text}” needs the distance it was measured at, such as “@ 3 m”")
    power_to_mw(**reading)
    return reading


def format_number(value: float) -> str:
    """The shortest text that reads back as exactly this number."""
    return repr(float(value)).removesuffix(".0")


def format_gains(gains: Sequence[float]) -> str:
    """The inverse of `parse_gains` for a list. A semicolon marks even a list of one."""
    return "; ".join(map(format_number, gains)) + ";" * (len(gains) == 1)


def format_readings(readings: Iterable[Measurement]) -> str:
    """The inverse of `parse_readings`."""
    return "; ".join(map(_format_reading, readings))


def _format_reading(reading: Measurement) -> str:
    text = format_number(reading.value)
    if reading.distance_m is not None:
        text += f" dBµV/m @ {format_number(reading.distance_m)} m"
    elif reading.unit != "dBm":
        text += f" {reading.unit}"
    chain = reading.chain.replace(";", "\\;")
    return f"{chain}: {text}" if chain else text
