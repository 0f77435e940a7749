"""From measurements and a tune-up declaration to the power that the rules judge."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from evaluations.quantities.conversions import DIPOLE_GAIN_DBI, from_db, to_db
from evaluations.quantities.tune_up import TuneUp, parse_tune_up
from evaluations.rules.device import Channel, Measurement, Mode, Quantity, Radio
from evaluations.rules.display import decibels, figure, listed, plain
from evaluations.rules.result import ChannelPower
from evaluations.rules.unchecked import unchecked
from evaluations.rules.units import within

QUANTITY_LABELS: dict[Quantity, str] = {"conducted": "Conducted", "eirp": "EIRP", "erp": "ERP"}
UNCORRELATED_GAIN = unchecked(
    "uncorrelated-gain",
    "Directional gain of uncorrelated antennas (KDB 662911)",
    "10·log[Σ 10^(G/10) / N]",
)


class Emission(NamedTuple):
    """All that the rules need to know of a channel."""

    low_mhz: float
    high_mhz: float
    quantity: Quantity
    max_mw: float | None
    duty: float
    gain_dbi: float | None
    cable_loss_db: float

    def conducted_and_eirp_mw(self) -> tuple[float | None, float | None]:
        """Both time-averaged. A gain is never assumed, so without one only one is known."""
        if self.max_mw is None:
            return None, None
        averaged_mw = self.max_mw * self.duty
        net_gain = None if self.gain_dbi is None else from_db(self.gain_dbi - self.cable_loss_db)
        if self.quantity == "conducted":
            return averaged_mw, None if net_gain is None else averaged_mw * net_gain
        eirp_mw = averaged_mw * from_db(DIPOLE_GAIN_DBI) if self.quantity == "erp" else averaged_mw
        return None if net_gain is None else eirp_mw / net_gain, eirp_mw


class Transmitter(NamedTuple):
    """A channel in its place in the device, with its power worked out."""

    radio: Radio
    mode: Mode
    channel: Channel
    measured_mw: float | None
    tune_up: TuneUp | None
    emission: Emission

    @property
    def tune_up_text(self) -> str:
        return self.channel.tune_up or self.mode.tune_up

    @property
    def uses_directional_gain(self) -> bool:
        has_own = self.mode.gain_dbi is not None or self.channel.gain_dbi is not None
        return bool(self.radio.antenna_gains_dbi) and not has_own

    @property
    def above_tune_up(self) -> bool:
        declared_mw = self.tune_up.max_mw if self.tune_up else None
        if self.measured_mw is None or declared_mw is None:
            return False
        return not within(self.measured_mw, declared_mw)

    @property
    def below_tune_up(self) -> bool:
        declared_mw = self.tune_up.min_mw if self.tune_up else None
        if self.measured_mw is None or declared_mw is None:
            return False
        return not within(declared_mw, self.measured_mw)


def directional_gain_dbi(gains_dbi: Sequence[float], *, correlated: bool) -> float:
    """The gain to use with the total power of several antennas (KDB 662911).

    Correlated: 10·log[(Σ 10^(G/20))² / N]. Uncorrelated: 10·log[Σ 10^(G/10) / N].

    >>> round(directional_gain_dbi([1.41, 1.41, 1.41, 0.86], correlated=True), 2)
    7.3
    """
    if correlated:
        return to_db(sum(math.sqrt(from_db(gain)) for gain in gains_dbi) ** 2 / len(gains_dbi))
    return to_db(sum(map(from_db, gains_dbi)) / len(gains_dbi))


def radio_gain_dbi(radio: Radio) -> float | None:
    if radio.antenna_gains_dbi:
        return directional_gain_dbi(radio.antenna_gains_dbi, correlated=radio.correlated)
    return radio.gain_dbi


def governing_readings(readings: Iterable[Measurement]) -> list[Measurement]:
    """For each chain the highest average reading, or the highest peak where it has no average."""
    chains: dict[str, Measurement] = {}
    for reading in readings:
        best = chains.setdefault(reading.chain, reading)
        if best is not reading and _rank(reading) > _rank(best):
            chains[reading.chain] = reading
    return list(chains.values())


def _rank(reading: Measurement) -> tuple[bool, float]:
    return reading.detector == "average", reading.power_mw


def measured_mw(readings: Iterable[Measurement]) -> float | None:
    governing = governing_readings(readings)
    if len(governing) == 1:
        return governing[0].power_mw
    return math.fsum(reading.power_mw for reading in governing) if governing else None


def _maximum_mw(measured: float | None, tune_up: TuneUp | None) -> float | None:
    if tune_up is None:
        return measured
    if measured is None:
        return tune_up.max_mw
    return max(measured * from_db(tune_up.above_measured_db), tune_up.max_mw or 0)


def transmitters_of(radio: Radio) -> list[Transmitter]:
    radio_gain = radio_gain_dbi(radio)
    found = []
    for mode in radio.modes:
        mode_gain = radio_gain if mode.gain_dbi is None else mode.gain_dbi
        for channel in mode.channels:
            declared = channel.tune_up or mode.tune_up
            tune_up = parse_tune_up(declared) if declared else None
            measured = measured_mw(channel.measurements)
            emission = Emission(
                low_mhz=channel.frequency_mhz,
                high_mhz=channel.frequency_high_mhz or channel.frequency_mhz,
                quantity=channel.power_quantity,
                max_mw=_maximum_mw(measured, tune_up),
                duty=mode.duty_percent / 100,
                gain_dbi=mode_gain if channel.gain_dbi is None else channel.gain_dbi,
                cable_loss_db=radio.cable_loss_db,
            )
            found.append(Transmitter(radio, mode, channel, measured, tune_up, emission))
    return found


def describe_power(transmitter: Transmitter) -> ChannelPower:
    channel, emission = transmitter.channel, transmitter.emission
    detected_dbm = _by_detector(transmitter)
    return {
        "radio": transmitter.radio.name,
        "mode": transmitter.mode.name,
        "channel": channel.label,
        "frequency_mhz": channel.frequency_mhz,
        "frequency_high_mhz": channel.frequency_high_mhz,
        "quantity": emission.quantity,
        "average_dbm": detected_dbm.get("average"),
        "peak_dbm": detected_dbm.get("peak"),
        "tune_up": transmitter.tune_up_text,
        "max_dbm": None if emission.max_mw is None else to_db(emission.max_mw),
        "duty_percent": transmitter.mode.duty_percent,
        "averaged_mw": None if emission.max_mw is None else emission.max_mw * emission.duty,
        "gain_dbi": emission.gain_dbi,
        "working": list(_working(transmitter)),
    }


def _by_detector(transmitter: Transmitter) -> dict[str, float]:
    """The measured power in dBm, for each detector that was used."""
    readings: dict[str, list[Measurement]] = {}
    for reading in transmitter.channel.measurements:
        readings.setdefault(reading.detector, []).append(reading)
    if len(readings) == 1:
        return dict.fromkeys(readings, to_db(transmitter.measured_mw or 0))
    return {detector: to_db(measured_mw(its) or 0) for detector, its in readings.items()}


@lru_cache(maxsize=4096)
def _level(power_mw: float) -> str:
    return f"{decibels(to_db(power_mw))} dBm = {figure(power_mw)} mW"


def _working(transmitter: Transmitter) -> Iterable[str]:
    emission = transmitter.emission
    if emission.max_mw is None:
        return
    readings = governing_readings(transmitter.channel.measurements)
    for reading in readings:
        if reading.distance_m is not None:
            field_v_m = math.sqrt(from_db(reading.value - 120))
            yield (
                f"{plain(reading.value)} dBµV/m at {plain(reading.distance_m)} m: EIRP = "
                f"({figure(field_v_m)} V/m × {plain(reading.distance_m)} m)² / 30 "
                f"= {figure(reading.power_mw)} mW"
            )
    if len(readings) > 1:
        parts = " + ".join(figure(reading.power_mw) for reading in readings)
        yield f"Chains together: {parts} = {figure(transmitter.measured_mw)} mW"

    name = "power" if emission.quantity == "conducted" else QUANTITY_LABELS[emission.quantity]
    yield f"Maximum {name}, {_origin(transmitter)}: {_level(emission.max_mw)}"
    averaged_mw = emission.max_mw * emission.duty
    if emission.duty < 1:
        yield (
            f"Time-averaged: {figure(emission.max_mw)} mW × "
            f"{transmitter.mode.duty_percent:.6g} % = {figure(averaged_mw)} mW"
        )
    if transmitter.uses_directional_gain:
        radio = transmitter.radio
        yield (
            f"Directional gain of {listed(list(map(plain, radio.antenna_gains_dbi)))} dBi, "
            f"{'correlated' if radio.correlated else 'uncorrelated'} (KDB 662911): "
            f"{decibels(emission.gain_dbi)} dBi"
        )
    yield from _conversion_lines(emission)


def _origin(transmitter: Transmitter) -> str:
    if transmitter.tune_up is None:
        return "as measured"
    if transmitter.above_tune_up:
        return f"as measured, above the tune-up of {transmitter.tune_up_text}"
    if transmitter.tune_up.max_mw is None:
        return f"as measured plus {plain(transmitter.tune_up.above_measured_db)} dB of tolerance"
    return f"from the tune-up of {transmitter.tune_up_text}"


@lru_cache(maxsize=4096)
def _conversion_lines(emission: Emission) -> tuple[str, ...]:
    return tuple(_conversion(emission))


def _conversion(emission: Emission) -> Iterable[str]:
    conducted_mw, eirp_mw = emission.conducted_and_eirp_mw()
    if eirp_mw is None or emission.max_mw is None:
        return
    if emission.quantity == "erp":
        erp_dbm = decibels(to_db(emission.max_mw * emission.duty))
        yield f"EIRP = {erp_dbm} dBm + {DIPOLE_GAIN_DBI} dB = {_level(eirp_mw)}"
    if conducted_mw is None or emission.gain_dbi is None:
        return
    gain, loss = emission.gain_dbi + 0.0, emission.cable_loss_db  # never −0.0
    if emission.quantity == "conducted":
        steps = _step(gain, "dBi") + (_step(-loss, "dB of cable") if loss else "")
        yield f"EIRP = {decibels(to_db(conducted_mw))} dBm{steps} = {_level(eirp_mw)}"
    else:
        steps = _step(-gain, "dBi") + (_step(loss, "dB of cable") if loss else "")
        yield f"Conducted power = {decibels(to_db(eirp_mw))} dBm{steps} = {_level(conducted_mw)}"


def _step(db: float, unit: str) -> str:
    return f" {'−' if math.copysign(1, db) < 0 else '+'} {decibels(abs(db))} {unit}"
