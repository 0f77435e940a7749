"""A channel's measurements as the text of one cell, and back."""

import re
from collections.abc import Iterable
from typing import Any

from evaluations.quantities.cells import format_number
from evaluations.quantities.levels import parse_level
from evaluations.rules.device import Detector, Measurement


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
    return parse_level(text, "dBm").reading()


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
