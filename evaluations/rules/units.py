"""Unit conversions, and the rounding and comparison that every rule shares."""

import math

from evaluations.rules import limits

DIPOLE_GAIN_DBI = 2.15
MOBILE_FROM_MM = 200
# SAR is the measure of exposure only between these frequencies.
SAR_RANGE_MHZ = (0.1, 6000)
LIGHT_MM_MHZ = 299_792.458

# Far above the error of a few floating-point operations, far below any figure a lab can type.
_FLOAT_SLACK = 1 + 1e-12


def from_db(db: float) -> float:
    """A ratio from dB, or mW from dBm."""
    return math.pow(10, db / 10)


def to_db(ratio: float) -> float:
    """dB from a ratio, or dBm from mW. An underflow to zero reads as very small."""
    return 10 * math.log10(max(ratio, 1e-300))


def eirp_to_erp(eirp_mw: float) -> float:
    return eirp_mw / from_db(DIPOLE_GAIN_DBI)


def power_to_mw(value: float, unit: str, distance_m: float | None = None) -> float:
    """Convert dBm, mW, W or dBuV/m to mW, refusing what no transmitter produces.

    A field strength E (V/m) at r (m) gives EIRP = (E·r)² / 30 W.

    >>> round(power_to_mw(96.72, "dBuV/m", 3), 2)
    1.41
    """
    if unit in ("mW", "W"):
        power_mw = value * 1000 if unit == "W" else value
        _require_plausible(to_db(power_mw), value, unit)
        return power_mw
    dbm = value
    if unit == "dBuV/m":
        if distance_m is None:
            raise ValueError("a field strength needs the distance it was measured at")
        dbm = value - 120 + 2 * to_db(distance_m) + to_db(1000 / 30)
    _require_plausible(dbm, value, unit)
    return from_db(dbm)


def _require_plausible(dbm: float, value: float, unit: str) -> None:
    if not limits.MIN_DBM <= dbm <= limits.MAX_DBM:
        raise ValueError(
            f"a power of {value:g} {unit} is outside {limits.MIN_DBM} to +{limits.MAX_DBM} dBm"
        )


def round_half_up(value: float, decimals: int = 0) -> float:
    """Round a non-negative value as the rules do, whatever its binary form.

    >>> round_half_up(8.5), round_half_up(61 / 20, 1)
    (9.0, 3.1)
    """
    scale: int = 10**decimals
    return math.floor(value * scale * _FLOAT_SLACK + 0.5) / scale


def within(value: float, limit: float) -> bool:
    """Equal to a limit passes, even when floating point lands a hair above it."""
    return value <= limit * _FLOAT_SLACK


def near_field_mm(frequency_mhz: float) -> float:
    """λ/2π, inside which a far-field formula can understate the field."""
    return LIGHT_MM_MHZ / frequency_mhz / math.tau
