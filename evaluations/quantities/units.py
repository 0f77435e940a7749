"""Every unit that is read, however it is spelt, with its size in the product's own."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from evaluations.quantities.conversions import DIPOLE_GAIN_DBI, from_db

Kind = Literal[
    "frequency", "power", "spectral", "gain", "decibels", "share", "length", "field",
    "density", "electric", "sar", "other", "setting",
]  # fmt: skip


class Unit(NamedTuple):
    name: str
    kind: Kind
    spelt: str
    """A pattern, in lower case."""
    size: float = 1
    """In MHz, mW, mm, mW/cm² or V/m. For a unit in decibels, what to add for dBm or dBi."""

    @property
    def is_decibels(self) -> bool:
        return self.name.startswith("dB")

    def convert(self, value: float) -> float:
        """To MHz, mW, dBi, mm and so on, so that 2.412 GHz is exactly 2412 MHz."""
        if self.is_decibels:
            level = round(value + self.size, 10)
            return from_db(level) if self.kind == "power" else level
        return value if self.size == 1 else float(f"{value * self.size:.14g}")


_MICRO = "[uµμ]"
_SQUARED = r"(?: ?\^? ?(?:\(2\)|[2²](?!\.?\d)))?"
_PER_BANDWIDTH = r" ?(?:/|per|in) ?\d{0,3} ?[kmg]?hz"

# A spelling comes before any that it begins with.
UNITS = {
    unit.name: unit
    for unit in (
        Unit("dBm/MHz", "spectral", rf"db[mw]{_PER_BANDWIDTH}", 0),
        Unit("mW/MHz", "spectral", rf"[mun]?w{_PER_BANDWIDTH}"),
        Unit("mW/cm²", "density", rf"mw ?/ ?\(?cm{_SQUARED}"),
        Unit("µW/cm²", "density", rf"{_MICRO}w ?/ ?\(?cm{_SQUARED}", 1e-3),
        Unit("mW/m²", "density", rf"mw ?/ ?m(?!m){_SQUARED}", 1e-4),
        Unit("W/m²", "density", rf"w ?/ ?m(?![mw]){_SQUARED}", 0.1),
        Unit("W/kg", "sar", r"w ?/ ?kg|mw ?/ ?g"),
        Unit("dBµV/m", "field", rf"db ?\(? ?{_MICRO} ?v(?: ?/ ?m)?", 0),
        Unit("mV/m", "electric", r"mv ?/ ?m", 1e-3),
        Unit("µV/m", "electric", rf"{_MICRO}v ?/ ?m", 1e-6),
        Unit("V/m", "electric", r"v ?/ ?m"),
        Unit("A/m", "other", rf"db{_MICRO}a(?: ?/ ?m)?|a ?/ ?m"),
        Unit("dB/m", "other", r"db ?/ ?m|dbc|ppm"),
        Unit("dBm", "power", r"d ?b ?m(?!w)|dbmw", 0),
        Unit("dBW", "power", "dbw", 30),
        Unit("dBi", "gain", r"db ?ic?|(?<=\d)bi", 0),
        Unit("dBd", "gain", "dbd", DIPOLE_GAIN_DBI),
        Unit("dB", "decibels", "db|㏈", 0),
        Unit("mW", "power", "mw(?:atts?)?|milli-?watts?|㎽"),
        Unit("µW", "power", f"{_MICRO}w|micro-?watts?", 1e-3),
        Unit("nW", "power", "nw", 1e-6),
        Unit("kW", "power", "kw|kilo-?watts?", 1e6),
        Unit("W", "power", r"watts?|w(?!\d|-\d|/(?!\d|-\d|m?w|dbm))", 1e3),
        Unit("GHz", "frequency", "ghz|㎓", 1e3),
        Unit("MHz", "frequency", "mhz|㎒"),
        Unit("kHz", "frequency", "khz", 1e-3),
        Unit("Hz", "frequency", "hz", 1e-6),
        Unit("bps", "setting", r"[kmg]?b(?:ps|it/s)"),
        Unit("V", "setting", r"v ?[ad]c|volts?|v"),
        Unit("°C", "setting", r"[°º˚] ?c|℃|deg(?:rees?)?(?: ?c)?"),
        Unit("s", "setting", rf"(?:m|{_MICRO})s(?:ec)?|sec(?:onds?)?|minutes?"),
        Unit("mm", "length", "mm|millimet(?:er|re)s?|㎜"),
        Unit("cm", "length", "cm|centimet(?:er|re)s?|㎝", 10),
        Unit("km", "length", "km", 1e6),
        Unit("m", "length", "met(?:er|re)s?|m", 1e3),
        Unit("ft", "length", r"ft|feet|foot", 304.8),
        Unit("in", "length", r"inch(?:es)?|in(?=\.?[)\]]|\.?$| from| away)", 25.4),
        Unit("%", "share", "%|percent|per cent"),
    )
}
_SPELLINGS = [(re.compile(unit.spelt), unit) for unit in UNITS.values()]


def spelt(*kinds: Kind) -> str:
    """A pattern for any unit of these kinds, or of all."""
    units = (unit for unit in UNITS.values() if not kinds or unit.kind in kinds)
    return f"(?:{'|'.join(unit.spelt for unit in units)})(?![a-zà-ž])"


@lru_cache(maxsize=1024)
def unit_named(text: str) -> Unit:
    """The unit that `spelt` matched.

    >>> unit_named("mw/mhz").kind, unit_named("feet").convert(30)
    ('spectral', 9144.0)
    """
    return next(unit for pattern, unit in _SPELLINGS if pattern.fullmatch(f"1{text}", 1))
