"""The reference cases: a small device each, with a figure that comes from outside the engine.

In cases.csv, " + " parts the values of radios that transmit together, and " & " the gains of one
radio's antennas. A single value serves every radio.
"""

import csv
from dataclasses import dataclass
from decimal import Decimal
from importlib.resources import files
from typing import Any

from evaluations.importers.measurements import parse_readings
from evaluations.quantities.cells import parse_frequency
from evaluations.rules.device import FORMAT, Device
from evaluations.rules.engine import evaluate
from evaluations.rules.validation import build_device

BASES = {
    "filed": "Printed in a filed exhibit or a product's manual",
    "published": "A cell of a table that the FCC publishes, read from a reprint or quotation",
    "independent": "Given by an independent implementation",
    "corrected": "A filing's inputs with our own arithmetic, because the printed figure is wrong",
    "ours": "Only a worked example of ours: it checks the arithmetic, not our reading of the rule",
}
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
    reported_sar: str
    peak_spacing_mm: str
    method: str
    field: str
    expected: str
    note: str

    def device(self) -> Device:
        names = [f"Radio {number + 1}" for number in range(len(self.frequency.split(" + ")))]
        distances = {name: _part(self.distance_mm, index) for index, name in enumerate(names)}
        sars = {name: _part(self.reported_sar, index) for index, name in enumerate(names)}
        spacing = {"radios": names, "distance_mm": self.peak_spacing_mm}
        condition = {
            "name": "Condition",
            "distance_mm": distances[names[0]],
            "body_part": self.body_part,
            "population": self.population,
            "radio_distances_mm": distances,
            "reported_sar_w_kg": sars if self.reported_sar else {},
            "peak_spacings": [spacing] if self.peak_spacing_mm else [],
        }
        return build_device(
            {
                "format": FORMAT,
                "name": self.source,
                "rules": [self.rules],
                "conditions": [condition],
                "radios": [self._radio(name, index) for index, name in enumerate(names)],
                "simultaneous": [names] if len(names) > 1 else [],
            }
        )

    def _radio(self, name: str, index: int) -> dict[str, Any]:
        low_mhz, high_mhz = parse_frequency(_part(self.frequency, index))
        channel = {
            "frequency_mhz": low_mhz,
            "frequency_high_mhz": high_mhz,
            "quantity": self.quantity,
            "measurements": parse_readings(_part(self.power, index), "average"),
        }
        gains = _part(self.gain_dbi, index).split(" & ")
        return {
            "name": name,
            **({"antenna_gains_dbi": gains} if gains[1:] else {"gain_dbi": gains[0] or None}),
            "cable_loss_db": _part(self.cable_loss_db, index) or None,
            "modes": [{"name": "Mode", "channels": [channel]}],
        }

    def compute(self) -> float | None:
        """None when the engine does not give this figure at all."""
        result = evaluate(self.device())
        assessment = result["assessments"][0]
        row = assessment["rows"][0]
        figures: dict[str, Any] = {**result["powers"][0], **row}
        if self.method:
            groups = assessment["simultaneous"]
            checks = groups[0]["checks"] if groups else row["checks"]
            figures = next(({**c} for c in checks if c["method"] == self.method), {})
        return figures.get(self.field)

    @property
    def tolerance(self) -> float:
        last_digit = 10.0 ** int(Decimal(self.expected).as_tuple().exponent)
        # Labs round along the way, so a filed figure gets more room than a table's own rounding.
        if self.basis == "filed":
            return max(last_digit, _RELATIVE_TOLERANCE * abs(float(self.expected)))
        return last_digit / 2

    def agrees(self, computed: float | None) -> bool:
        if computed is None:
            return False
        return abs(computed - float(self.expected)) <= self.tolerance * (1 + 1e-9)


def _part(cell: str, index: int) -> str:
    parts = cell.split(" + ")
    return parts[index] if parts[1:] else cell


def load_cases() -> list[Case]:
    text = files(__package__).joinpath("cases.csv").read_text(encoding="utf-8")
    return [Case(**line) for line in csv.DictReader(text.splitlines())]
