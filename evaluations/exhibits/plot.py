"""The channels against their limit curve, as one SVG for the page and the exhibit alike."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from evaluations.exhibits.document import Figure
from evaluations.rules.display import distance
from evaluations.rules.result import Assessment, Curve, Plot, Result, deciding_check

WIDTH, HEIGHT = 500, 150
_LEFT, _RIGHT, _TOP, _BOTTOM = 44, 494, 18, 122
_INK, _MUTED, _GRID, _ACCENT, _MISS = "#18242c", "#56636c", "#dde3e8", "#14577a", "#ad2323"
_DASHES = ("none", "5 2.5", "1.5 2", "7 2 1.5 2")
_WIDEST_LINEAR = 30
_MOST_TICKS = 8


@dataclass(frozen=True)
class _Axis:
    low: float
    high: float
    start: float
    end: float
    is_log: bool

    def place(self, value: float) -> float:
        value = min(max(value, self.low), self.high)
        if self.is_log:
            share = math.log(value / self.low) / math.log(self.high / self.low)
        else:
            share = (value - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 1)

    def ticks(self) -> list[float]:
        if self.is_log:
            decades = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
            options = ([n * 10.0**d for d in decades for n in each] for each in ((1, 2, 5), (1,)))
            for option in options:
                ticks = [tick for tick in option if self.low <= tick <= self.high]
                if len(ticks) <= _MOST_TICKS:
                    break
            return ticks[:: math.ceil(len(ticks) / _MOST_TICKS) or 1]
        least = (self.high - self.low) / (_MOST_TICKS - 2)
        decade = 10.0 ** math.floor(math.log10(least))
        step = next(n * decade for n in (1, 2, 5, 10) if n * decade >= least)
        return [n * step for n in range(math.ceil(self.low / step), int(self.high / step) + 1)]


def figures(result: Result, assessment: Assessment) -> Iterator[Figure]:
    for plot in assessment["plots"]:
        channels = list(_channels(assessment, plot))
        caption = f"{plot['axis']} against the limit. A channel under its line passes."
        if not all(passed for _, _, passed, _ in channels):
            caption += " A triangle is one that does not."
        if len(channels) < len(assessment["rows"]):
            caption += f" It shows {len(channels)} of {len(assessment['rows'])} channels."
        yield Figure(_svg(result, plot, channels, caption), caption)


_Channel = tuple[float, float, bool, bool]
"""Frequency, value, whether it passes, and whether it is the worst case."""


def _channels(assessment: Assessment, plot: Plot) -> Iterator[_Channel]:
    curves = {(curve["method"], curve["distance_mm"]): curve for curve in plot["curves"]}
    for index, row in enumerate(assessment["rows"]):
        check = deciding_check(row)
        if check and (curve := curves.get((check["method"], row["distance_mm"]))):
            value = check["value"] if curve["of"] == "value" else row["conducted_mw"] or 0
            yield row["frequency_mhz"], value, check["passed"], index == assessment["worst_row"]


def _value_axis(plot: Plot, channels: list[_Channel]) -> _Axis:
    limits = [limit for curve in plot["curves"] for _, limit in curve["line"]]
    values = [*limits, *(channel[1] for channel in channels)]
    low, high = max(min(values), 1e-30), max(values)
    if high / low > _WIDEST_LINEAR:
        return _Axis(low / 2.5, high * 2, _BOTTOM, _TOP, is_log=True)
    return _Axis(0, high * 1.12, _BOTTOM, _TOP, is_log=False)


def _text(x: float, y: float, text: str, anchor: str = "middle", more: str = "") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}"{more}>{escape(text)}</text>'


def _svg(result: Result, plot: Plot, channels: list[_Channel], caption: str) -> str:
    low, high = plot["low_mhz"], plot["high_mhz"]
    across = _Axis(low, high, _LEFT, _RIGHT, is_log=high / low > 3)
    up = _value_axis(plot, channels)
    middle = (_TOP + _BOTTOM) / 2
    parts = [
        *_grid(across, up),
        _text((_LEFT + _RIGHT) / 2, HEIGHT - 4, "Frequency (MHz)"),
        _text(8, middle, plot["axis"], more=f' transform="rotate(-90 8 {middle})"'),
        *_limits(result, plot["curves"], across, up),
        # Thousands of channels share a few hundred places.
        *dict.fromkeys(_mark(across, up, each) for each in sorted(channels, key=lambda c: c[3])),
    ]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}pt" height="{HEIGHT}pt" '
        f'viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="{escape(caption)}" '
        f'font-family="\'Source Sans 3\'" font-size="8" fill="{_MUTED}">{"".join(parts)}</svg>'
    )


def _grid(across: _Axis, up: _Axis) -> Iterator[str]:
    for tick in up.ticks():
        y = up.place(tick)
        yield f'<path d="M{_LEFT} {y}H{_RIGHT}" stroke="{_GRID}" stroke-width="0.5"/>'
        yield _text(_LEFT - 4, round(y + 2.7, 1), f"{tick:g}", "end")
    for tick in across.ticks():
        x = across.place(tick)
        yield f'<path d="M{x} {_BOTTOM}v3" stroke="{_MUTED}" stroke-width="0.5"/>'
        yield _text(x, _BOTTOM + 11.5, f"{tick:g}", "end" if x > _RIGHT - 6 else "middle")
    yield f'<path d="M{_LEFT} {_BOTTOM}H{_RIGHT}" stroke="{_MUTED}" stroke-width="0.6"/>'


def _limits(result: Result, curves: list[Curve], across: _Axis, up: _Axis) -> Iterator[str]:
    x = _LEFT
    for curve, dashes in zip(curves, _DASHES, strict=False):
        pen = f'fill="none" stroke="{_INK}" stroke-width="1.1" stroke-dasharray="{dashes}"'
        line = " ".join(f"{across.place(f)},{up.place(limit)}" for f, limit in curve["line"])
        label = f"{result['methods'][curve['method']]['label']}, {distance(curve['distance_mm'])}"
        label = f"Limit: {label}" if x == _LEFT else label
        yield f'<polyline points="{line}" {pen}/><path d="M{x} 6h14" {pen}/>'
        yield _text(x + 17, 8.7, label, "start")
        x += 26 + round(3.7 * len(label))
    if len(curves) < len(_DASHES):
        yield _dot(x + 3, 6, passed=True) + _text(x + 9, 8.7, "Channel", "start")
        yield _ring(x + 50, 6) + _text(x + 58, 8.7, "Worst case", "start")


def _mark(across: _Axis, up: _Axis, channel: _Channel) -> str:
    frequency_mhz, value, passed, is_worst = channel
    x, y = round(across.place(frequency_mhz)), up.place(value)
    return _dot(x, y, passed=passed) + (_ring(x, y) if is_worst else "")


def _dot(x: float, y: float, *, passed: bool) -> str:
    """A miss differs in shape as well as colour, for print."""
    if passed:
        return f'<circle cx="{x}" cy="{y}" r="2" fill="{_ACCENT}"/>'
    return f'<path d="M{x} {y}m0 -2.8l2.6 4.6h-5.2z" fill="{_MISS}"/>'


def _ring(x: float, y: float) -> str:
    return f'<circle cx="{x}" cy="{y}" r="4.6" fill="none" stroke="{_ACCENT}" stroke-width="0.8"/>'
