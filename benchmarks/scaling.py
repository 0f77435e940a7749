"""Whether ten times the channels cost about ten times as much."""

import os
from collections.abc import Callable, Iterator
from functools import partial
from statistics import median
from typing import NamedTuple

from benchmarks.gauges import fresh_process, peak_mb, resident_mb, timed
from benchmarks.lab import Engineer
from benchmarks.samples import wifi_device
from benchmarks.table import Row, slower
from evaluations.importers.own_table import export_device_file
from evaluations.importers.read import read_input
from evaluations.rules.device import Device
from evaluations.rules.engine import evaluate
from evaluations.rules.validation import build_device
from evaluations.services import devices

_AT_MOST = 12

Work = Callable[[], object]


class Cost(NamedTuple):
    seconds: float
    peak_mb: float
    added_mb: float


def _evaluating(content: bytes) -> Work:
    return partial(evaluate, Device.model_validate_json(content))


def _importing(content: bytes) -> Work:
    def work() -> Device:
        reading = read_input(content, "power.csv")
        if reading.problems:
            raise RuntimeError(f"The table was refused: {reading.problems[0]}")
        return build_device(reading.data)

    return work


def _saving(content: bytes) -> Work:
    engineer, value = Engineer(), Device.model_validate_json(content)
    return partial(devices.create_device, engineer.user, engineer.lab, value)


def _lab_table(device: Device) -> bytes:
    """As a lab writes one. The product's own export would skip the work of understanding it."""
    lines = ["Radio,Mode,Channel,Frequency (MHz),Average power (dBm),Tune-up (dBm),Gain (dBi)"]
    lines += [
        f'{radio.name},"{mode.name}",{channel.label},{channel.frequency_mhz:g},'
        f"{channel.measurements[0].value},{mode.tune_up},{radio.gain_dbi}"
        for radio, mode, channel in device.channels()
    ]
    return "\n".join(lines).encode()


_STEPS = {
    "Evaluate": (export_device_file, _evaluating),
    "Import": (_lab_table, _importing),
    "Save": (export_device_file, _saving),
}


def tenfold(quick: bool) -> Iterator[Row]:
    few, repeats = (50, 1) if quick else (2000, 3)
    pairs = [(wifi_device(few), wifi_device(10 * few)) for _ in range(repeats)]
    for step in _STEPS:
        small, large = zip(*([_cost(step, each) for each in pair] for pair in pairs), strict=True)
        work, other = f"{step} {10 * few:,} channels", f"{few:,} channels"
        low, high = (Cost(*map(median, zip(*costs, strict=True))) for costs in (small, large))
        yield slower(work, [high.seconds], other, [low.seconds], at_most=_AT_MOST)
        ratio = high.peak_mb / low.peak_mb
        yield Row(
            f"{work}: peak memory",
            f"{high.peak_mb:.0f} MB ({high.added_mb:.0f} above idle)",
            f"{low.peak_mb:.0f} MB ({low.added_mb:.0f} above idle), {other}",
            f"{ratio:.2f}× the memory",
            f"≤ {_AT_MOST}×",
            ratio <= _AT_MOST,
        )


def _cost(step: str, device: Device) -> Cost:
    write, prepare = _STEPS[step]
    with fresh_process() as process:
        return process.submit(_measure, prepare, write(wifi_device(12)), write(device)).result()


def _measure(prepare: Callable[[bytes], Work], warm_up: bytes, content: bytes) -> Cost:
    prepare(warm_up)()
    pid = os.getpid()
    idle_mb, work = resident_mb(pid), prepare(content)
    times: list[float] = []
    with timed(times):
        work()
    return Cost(times[0], peak_mb(pid), peak_mb(pid) - idle_mb)
