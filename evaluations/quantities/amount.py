"""A printed number, which stands for every number that would round to it."""

from typing import NamedTuple

from evaluations.quantities.conversions import from_db, to_db
from evaluations.quantities.notation import last_digit, parse_number

_MOST_DB = 200


class Amount(NamedTuple):
    value: float
    low: float
    high: float

    @classmethod
    def exactly(cls, value: float) -> "Amount":
        return cls(value, value, value)

    @classmethod
    def printed(cls, number: str, scale: float = 1) -> "Amount":
        value, half = parse_number(number), last_digit(number) / 2
        return cls(value * scale, (value - half) * scale, (value + half) * scale)

    def from_db(self) -> "Amount":
        return Amount(*map(from_db, self))

    def to_db(self) -> "Amount":
        return Amount(*map(to_db, self))

    @property
    def could_be_db(self) -> bool:
        """Past this it is a misreading, and would overflow as a ratio."""
        return max(map(abs, self)) < _MOST_DB

    def less(self, loss_db: float) -> "Amount":
        return Amount(*(each - loss_db for each in self))

    def times(self, factor: float) -> "Amount":
        return Amount(*(each * factor for each in self))

    def widened(self, share: float) -> "Amount":
        slack = abs(self.value) * share
        return Amount(self.value, self.low - slack, self.high + slack)

    def overlaps(self, other: "Amount") -> bool:
        return self.low <= other.high and other.low <= self.high
