"""The reference cases: one channel each, with a figure that comes from outside the engine."""

import csv
from dataclasses import dataclass
from decimal import Decimal
from importlib.resources import files
from typing import Any

from evaluations.importers.cells import parse_frequency, parse_readings
from evaluations.rules.device import FORMAT, Device
from evaluations.rules.engine import evaluate
from evaluations.rules.validation import build_device

_RELATIVE_TOLERANCE = 0.005


@dataclass(frozen=True)
class Case:
    """A line of cases.csv."""

    basis: str
    source: str
    rules: str
    frequency: str
    quantity: str
    power: str
    gain_dbi: str
    cable_loss_db: str
    distance_mm: str
    body_part: str
    population: str
    method: str
    field: str
    expected: str
    note: str

    def device(self) -> Device:
        low_mhz, high_mhz = parse_frequency(self.frequency)
        channel = {
            "frequency_mhz": low_mhz,
            "frequency_high_mhz": high_mhz,
            "quantity": self.quantity,
            "measurements": parse_readings(self.power, "average"),
        }
        radio = {
            "name": "Radio",
            "gain_dbi": self.gain_dbi or None,
            "cable_loss_db": self.cable_loss_db or None,
            "modes": [{"name": "Mode", "channels": [channel]}],
        }
        condition = {
            "name": "Condition",
            "distance_mm": self.distance_mm,
            "body_part": self.body_part,
            "population": self.population,
        }
        device = {"format": FORMAT, "name": self.source, "rules": [self.rules]}
        return build_device(device | {"conditions": [condition], "radios": [radio]})

    def compute(self) -> float | None:
        """None when the engine does not give this figure at all."""
        row = evaluate(self.device())["assessments"][0]["rows"][0]
        figures: dict[str, Any] = {**row}
        if self.method:
            figures = next(({**c} for c in row["checks"] if c["method"] == self.method), {})
        return figures.get(self.field)

    def agrees(self, computed: float | None) -> bool:
        if computed is None:
            return False
        expected = float(self.expected)
        last_digit = 10.0 ** int(Decimal(self.expected).as_tuple().exponent)
        # Labs round along the way, so a filed figure gets more room than a table's own rounding.
        if self.basis == "filed":
            return abs(computed - expected) <= max(last_digit, _RELATIVE_TOLERANCE * abs(expected))
        return abs(computed - expected) <= last_digit / 2 * (1 + 1e-9)


def load_cases() -> list[Case]:
    text = files(__package__).joinpath("cases.csv").read_text(encoding="utf-8")
    return [Case(**line) for line in csv.DictReader(text.splitlines())]
