"""Duty cycles that a standard fixes."""

from typing import NamedTuple

from evaluations.rules.unchecked import unchecked

_GSM_SLOTS = 8
_LTE_TDD_PERCENT = (63.33, 43.33, 23.33, 31.67, 21.67, 11.67, 53.33)


class DutyPreset(NamedTuple):
    name: str
    percent: float
    reason: str


GSM_PRESETS = tuple(
    DutyPreset(
        f"GSM {slots} slot{'s' * (slots > 1)}",
        100 * slots / _GSM_SLOTS,
        f"GSM transmits in {slots} of {_GSM_SLOTS} time slots",
    )
    for slots in range(1, 5)
)
LTE_TDD_PRESETS = tuple(
    DutyPreset(f"LTE TDD {number}", percent, f"LTE TDD uplink-downlink configuration {number}")
    for number, percent in enumerate(_LTE_TDD_PERCENT)
)
DUTY_PRESETS = GSM_PRESETS + LTE_TDD_PRESETS

LTE_TDD = unchecked(
    "lte-tdd-duty",
    "LTE TDD duty cycles",
    f"Configurations 0 to 6: {', '.join(map(str, _LTE_TDD_PERCENT))} %",
)
