"""Limit tables whose rows are frequency bands."""

from collections.abc import Callable
from typing import NamedTuple


class Band(NamedTuple):
    low_mhz: float
    high_mhz: float
    formula: str
    """As published, with f in MHz."""
    limit: Callable[[float], float]

    @property
    def span(self) -> str:
        return f"{self.low_mhz:,g}–{self.high_mhz:,g}"


def flat(low_mhz: float, high_mhz: float, limit: float) -> Band:
    return Band(low_mhz, high_mhz, f"{limit:g}", lambda _: limit)


class BandTable:
    def __init__(self, *bands: Band) -> None:
        self.bands = bands
        self.edges_mhz = (bands[0].low_mhz, *(band.high_mhz for band in bands))

    def covers(self, frequency_mhz: float) -> bool:
        return self.edges_mhz[0] <= frequency_mhz <= self.edges_mhz[-1]

    def band(self, frequency_mhz: float) -> Band:
        """Where two rows share an edge, the one with the lower limit."""
        found = [band for band in self.bands if band.low_mhz <= frequency_mhz <= band.high_mhz]
        return found[0] if len(found) == 1 else min(found, key=lambda b: b.limit(frequency_mhz))

    def limit(self, frequency_mhz: float) -> float:
        return float(self.band(frequency_mhz).limit(frequency_mhz))
