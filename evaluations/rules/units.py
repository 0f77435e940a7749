"""The constants, rounding and comparison that every rule shares."""

import math

MOBILE_FROM_MM = 200
# SAR is the measure of exposure only between these frequencies.
SAR_RANGE_MHZ = (0.1, 6000)
LIGHT_MM_MHZ = 299_792.458

# Far above the error of a few floating-point operations, far below any figure a lab can type.
_FLOAT_SLACK = 1 + 1e-12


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
