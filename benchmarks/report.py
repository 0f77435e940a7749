"""A made-up radio test report, as dense as a lab's, with one table of output power in it."""

import random
from collections.abc import Sequence
from itertools import cycle, islice

import typst

HIGHEST_DBM = 17.84

_SETUP = """
#set page(
  header: context [Report No.: EX-01 #h(1fr) Page #counter(page).display("1 of 1", both: true)],
  footer: [Example Test Laboratory Ltd],
)
#set text(10pt)
#set par(justify: true)
#set heading(numbering: "1.1")
#set table(align: center + horizon, stroke: 0.5pt)
"""
_PRODUCT = """
= General information
#table(columns: (1fr, 2fr), [Product name], [Garden sensor], [Model], [GS-100],
  [FCC ID], [2AXXX-GS100], [Operating frequency], [2412-2462 MHz], [Antenna gain], [2.5 dBi])
"""
_PROCEDURE = (
    "The equipment was placed on a turntable 0.8 m above the ground plane, and set to transmit "
    "continuously on the lowest, middle and highest channel. The analyser had a resolution "
    "bandwidth of 100 kHz and a video bandwidth of 300 kHz, with a peak detector. The trace was "
    "allowed to settle, and the marker was then moved to the highest level within the span. "
)
_CHANNELS = [
    (mode, channel, 2407 + 5 * channel)
    for mode in ("802.11b", "802.11g", "802.11n HT20")
    for channel in (1, 6, 11)
]
_TESTS = (
    ("6 dB bandwidth", "6 dB bandwidth (MHz)", "Limit (MHz)", 16.0, "0.5"),
    ("Power spectral density", "Density (dBm/3kHz)", "Limit (dBm/3kHz)", -12.0, "8"),
    ("Conducted spurious emissions", "Emission level (dBc)", "Limit (dBc)", -45.0, "-20"),
)


def radio_report(pages: int) -> bytes:
    chance = random.Random(pages)
    results = (
        _emissions(chance) if page % 2 else _results(chance, *test)
        for page, test in enumerate(islice(cycle(_TESTS), pages - 2))
    )
    rows = [(*row, f"{HIGHEST_DBM - at * 0.31:.2f}", "30") for at, row in enumerate(_CHANNELS)]
    power = _section("Maximum conducted output power", "Output power (dBm)", "Limit (dBm)", rows)
    source = _SETUP + "\n#pagebreak()\n".join([_PRODUCT, power, *results])
    return typst.compile(source.encode(), ignore_system_fonts=True)


def _results(
    chance: random.Random, title: str, result: str, limit: str, level: float, bound: str
) -> str:
    rows = [(*row, f"{level + chance.random():.2f}", bound) for row in _CHANNELS]
    trace = ",".join(
        f"curve.line(({x * 0.4:.1f}pt, {chance.uniform(40, 150):.1f}pt))" for x in range(1000)
    )
    mesh = "grid(columns: (40pt,) * 10, rows: (16pt,) * 10, stroke: 0.2pt, ..([],) * 100)"
    plot = f"#block({{place(curve(stroke: 0.3pt, {trace})); {mesh}}})"
    return _section(title, result, limit, rows) + plot


def _emissions(chance: random.Random) -> str:
    header = ("Frequency (MHz)", "Reading (dBµV)", "Factor (dB/m)", "Level (dBµV/m)")
    rows = []
    for _ in range(20):
        reading, factor = chance.uniform(20, 40), chance.uniform(-8, 8)
        figures = (chance.uniform(30, 9000), reading, factor, reading + factor, 54)
        rows.append((*(f"{figure:.2f}" for figure in figures), chance.choice("HV")))
    table = _table((*header, "Limit (dBµV/m)", "Polarity"), rows)
    return f"= Radiated spurious emissions\n{_PROCEDURE}\n{table}"


def _section(
    title: str, result: str, limit: str, rows: list[tuple[str, int, int, str, str]]
) -> str:
    table = _table(("Mode", "Channel", "Frequency (MHz)", result, limit), rows)
    return f"= {title}\n== Procedure\n{_PROCEDURE * 2}\n== Results\n{table}\n"


def _table(header: tuple[str, ...], rows: Sequence[tuple[object, ...]]) -> str:
    cells = ",".join(f'"{cell}"' for row in (header, *rows) for cell in row)
    return f"#table(columns: (1fr,) * {len(header)}, {cells})"
