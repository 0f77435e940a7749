"""Seeded power tables in the shapes, spellings and encodings that labs use."""

import csv
import io
import random
from dataclasses import dataclass
from itertools import groupby

MODES = {
    "802.11b": (2412, 2437, 2462),
    "802.11n HT40": (2422, 2437, 2452),
    "802.11ac_VHT20": (5180, 5500, 5825),
}
BLUETOOTH_MODES = {"BLE 1M": (2402, 2440, 2480), "BT 8DPSK": (2402, 2441, 2480)}
PAGE, ABOVE = "\f", "^"
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "cp1252", "gbk", "shift_jis", "euc_kr")
SHAPES = ("flat", "merged", "centred", "captions", "repeated", "transposed", "two tables")


@dataclass
class Channel:
    mode: str
    number: int
    frequency_mhz: int
    measured_dbm: float
    target_dbm: float
    gain_dbi: float

    @property
    def max_mw(self):
        return 10 ** ((self.target_dbm + 1) / 10)


def random_table(seed):
    """The channels, and a file that holds them."""
    rng = random.Random(seed)
    channels = _radio(rng, MODES)
    shape = SHAPES[seed % len(SHAPES)]
    rows = _two_tables(rng, channels) if shape == "two tables" else _one(rng, channels, shape)
    if rng.random() < 0.4:
        rows = [["Output power of the sample"], [], *rows, [], ["Note: tested at 23 C, 3.7 V."]]
    return channels, _saved(rng, rows)


def random_document(seed):
    """The channels, their distance in mm, and the paragraphs and tables that state them."""
    rng = random.Random(seed)
    radios = {"Wi-Fi": _radio(rng, MODES)}
    if rng.random() < 0.5:
        radios["Bluetooth"] = _radio(rng, BLUETOOTH_MODES)
    channels = [channel for each in radios.values() for channel in each]
    distance_mm = rng.choice([5, 15, 200, 300])
    unit, length = rng.choice([("mm", distance_mm), ("cm", distance_mm / 10)])
    groups, around = [_frequency(rng), _measured(rng), _tune_up(rng), _outputs(rng)[:1]], []
    gains = [(name, each[0].gain_dbi) for name, each in radios.items()]
    match rng.choice(["column", "sentence", "table"]):
        case "column":
            groups.append(_gain(rng))
        case "sentence":
            around += [f"The {name} antenna has a gain of {dbi} dBi." for name, dbi in gains]
        case "table":
            around.append([["Radio", "Antenna gain (dBi)"], *([n, str(dbi)] for n, dbi in gains)])
    if rng.random() < 0.5:
        groups.append([("Distance", unit, lambda _: length)])
    else:
        around.append(f"The separation distance is {length} {unit}.")
    rng.shuffle(groups)
    blocks = _laid_out(rng, channels, [column for group in groups for column in group])
    return channels, distance_mm, rng.choice([around + blocks, blocks + around])


def _laid_out(rng, channels, columns):
    """`PAGE` breaks the page, and `ABOVE` is a cell that is merged with the one over it."""
    shape = rng.choice(["flat", "merged", "captions", "tables", "pages", "transposed"])
    modes = [list(run) for _, run in groupby(channels, lambda channel: channel.mode)]
    if shape != "captions":
        is_shown = lambda c: shape != "merged" or c.number == 1  # noqa: E731
        mode = ("Mode", "", lambda c: c.mode if is_shown(c) else ABOVE)
        columns.insert(rng.choice([0, 0, len(columns)]), mode)
    header = _headers(rng, columns, two_rows=shape != "transposed" and rng.random() < 0.3)

    def table(rows):
        return header + [_cells(columns, channel) for channel in rows]

    if shape == "captions":
        return [block for rows in modes for block in (f"{rows[0].mode} mode", table(rows))]
    if shape == "tables":
        return list(map(table, modes))
    if shape == "transposed":
        return [[list(each) for each in zip(*table(rows), strict=True)] for rows in modes]
    if shape == "pages":
        cut = rng.randrange(1, len(channels))
        rest = table(channels[cut:])[rng.choice([0, len(header)]) :]
        return [table(channels[:cut]), PAGE, rest]
    return [table(channels)]


def _radio(rng, modes):
    gain_dbi = round(rng.uniform(-3, 6), 1)
    channels = []
    for mode in rng.sample(list(modes), rng.randint(1, len(modes))):
        target = rng.choice([-7.5, -2, 0, 3, 8.5, 17])
        for number, mhz in enumerate(modes[mode], 1):
            measured = round(target + rng.uniform(-0.9, 0.9), 2)
            channels.append(Channel(mode, number, mhz, measured, target, gain_dbi))
    return channels


def _frequency(rng):
    return rng.choice(
        [
            [
                (
                    rng.choice(["Frequency", "Freq.", "Tx Frequency"]),
                    "MHz",
                    lambda c: c.frequency_mhz,
                )
            ],
            [("Channel Freq.", "GHz", lambda c: c.frequency_mhz / 1000)],
            [("Channel", "", lambda c: c.number), ("f", "MHz", lambda c: c.frequency_mhz)],
            [("CH/Frequency", "", lambda c: f"CH{c.number} ({c.frequency_mhz}MHz)")],
        ]
    )


def _measured(rng):
    name = rng.choice(["Conducted power", "Output Power to Antenna", "Max Output Power (AV)"])
    in_dbm = (name, "dBm", lambda c: c.measured_dbm)
    in_mw = (name, "mW", lambda c: f"{10 ** (c.measured_dbm / 10):.4f}")
    both = (name, "dBm/mW", lambda c: f"{c.measured_dbm}/{10 ** (c.measured_dbm / 10):.4f}")
    peak = ("Peak Output Power", "dBm", lambda c: round(c.measured_dbm + 3, 2))
    return rng.choice([[in_dbm], [in_mw], [in_dbm, in_mw], [both], [peak, in_dbm]])


def _tune_up(rng):
    name = rng.choice(["Tune-up Power", "Tune up tolerance", "Range"])
    sign = rng.choice(["±", " ± ", "+/-"])
    top = ("Max turn-up power", "dBm", lambda c: c.target_dbm + 1)
    top_mw = ("Max. tune-up tolerance", "mW", lambda c: f"{c.max_mw:.4f}")
    target = ("Target power", "dBm", lambda c: c.target_dbm)
    return rng.choice(
        [
            [(name, "dBm", lambda c: f"{c.target_dbm}{sign}1")],
            [(name, "dBm", lambda c: f"{c.target_dbm}{sign}1"), top, top_mw],
            [(name, "dBm", lambda c: f"{c.target_dbm - 1}~{c.target_dbm + 1}"), top_mw],
            [target, ("Tolerance", "dB", lambda _: "±1")],
            [target, ("Tolerance", "dB", lambda _: 1), top],
            [top],
            [top_mw],
        ]
    )


def _gain(rng):
    in_dbi = (rng.choice(["Antenna Gain", "ANT Gain"]), "dBi", lambda c: c.gain_dbi)
    numeric = ("Antenna Gain", "Numeric", lambda c: f"{10 ** (c.gain_dbi / 10):.4f}")
    in_dbd = ("Antenna Gain", "dBd", lambda c: round(c.gain_dbi - 2.15, 2))
    eirp = ("Max EIRP", "mW", lambda c: f"{c.max_mw * 10 ** (c.gain_dbi / 10):.4f}")
    return rng.choice([[in_dbi], [numeric], [in_dbd], [in_dbi, numeric], [in_dbi, eirp]])


def _outputs(rng):
    results = [("Result", "", lambda _: 0.42), ("Threshold", "mW", lambda _: 3060)]
    return rng.sample([*results, ("Verdict", "", lambda _: "PASS")], rng.randint(0, 3))


def _headers(rng, columns, *, two_rows):
    case = rng.choice([str, str, str.upper, str.lower])
    if two_rows:
        return [[case(c[0]) for c in columns], [c[1] and f"({c[1]})" for c in columns]]
    return [[case(f"{name} ({unit})" if unit else name) for name, unit, _ in columns]]


def _cells(columns, channel):
    return [str(cell(channel)) for _, _, cell in columns]


def _one(rng, channels, shape):
    columns = [*_frequency(rng), *_measured(rng), *_tune_up(rng), *_gain(rng), *_outputs(rng)]
    if shape in ("captions", "repeated"):
        header, rows = _headers(rng, columns, two_rows=rng.random() < 0.5), []
        for channel in channels:
            if channel.number == 1:
                rows += [[f"TX {channel.mode} Mode"], *(header * (not rows or shape == "repeated"))]
            rows.append(_cells(columns, channel))
        return rows
    shown = {"merged": [1], "centred": [2]}.get(shape, [1, 2, 3])
    mode = (rng.choice(["Mode", "Protocol"]), "", lambda c: c.mode if c.number in shown else "")
    columns.insert(rng.choice([0, len(columns)]), mode)
    rows = _headers(rng, columns, two_rows=shape != "transposed" and rng.random() < 0.4)
    rows += [_cells(columns, channel) for channel in channels]
    return [list(each) for each in zip(*rows, strict=True)] if shape == "transposed" else rows


def _two_tables(rng, channels):
    mode = ("Mode", "", lambda c: c.mode)
    first = [mode, *_frequency(rng), *_measured(rng)]
    by_mode = rng.random() < 0.5
    second = [mode, *([] if by_mode else _frequency(rng)), *_tune_up(rng)]
    return [
        *_headers(rng, first, two_rows=False),
        *(_cells(first, channel) for channel in channels),
        [],
        [f"The antenna gain is {channels[0].gain_dbi} dBi."],
        *_headers(rng, second, two_rows=False),
        *(_cells(second, channel) for channel in channels if channel.number == 1 or not by_mode),
    ]


def _saved(rng, rows):
    separator = rng.choice(",;\t")
    if separator != "," and rng.random() < 0.5:
        rows = [
            [c.replace(".", ",") if c[:1] in "-0123456789" and "802" not in c else c for c in r]
            for r in rows
        ]
    if rng.random() < 0.3:
        rows = [["", *row] for row in rows]
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=rng.choice(["\n", "\r\n"])).writerows(rows)
    return text.getvalue().encode(rng.choice(ENCODINGS))
