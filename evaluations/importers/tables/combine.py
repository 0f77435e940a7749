"""Brings together what several tables say of the same channels."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import groupby

from evaluations.importers.tables.reading import Reading
from evaluations.quantities.notation import normalise
from evaluations.reading.meaning import names
from evaluations.reading.meaning.tables.entry import Entry
from evaluations.reading.meaning.tables.radiated import levels_mw
from evaluations.reading.remarks import Remark
from evaluations.rules.power import directional_gain_dbi

_SHARED = ("gain_dbi", "cable_loss_db", "distance_mm")
_CHAIN = re.compile(r"((ant(enna)?|chain|port|tx)\W*)?([0-9a-d]|main|aux)")
_SLACK = 1.01
_UNNAMED = "Radio"


def _same_radio(one: str, other: str) -> bool:
    if _UNNAMED in (one, other) or names.mode_key(one) == names.mode_key(other):
        return True
    return names.family(one) == names.family(other) != ""


def _speaks_of(addition: Entry, entry: Entry) -> bool:
    if addition.table == entry.table or not _same_radio(addition.radio, entry.radio):
        return False
    if addition.low_mhz is not None:
        return addition.covers(entry)
    labels = {names.mode_key(re.sub(r"(?<!\d)0+", "", e.label)) for e in (addition, entry)}
    return not addition.label or len(labels) == 1


def combine_tables(entries: list[Entry], reading: Reading) -> list[Entry]:
    """A row that only adds a tune-up, a gain or the like to other rows goes into them."""
    if len({entry.table for entry in entries}) < 2:
        return entries
    by_mode: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.measurements and entry.low_mhz is not None:
            by_mode[names.mode_key(entry.mode)].append(entry)
    with_power = {entry.table for entry in entries if entry.has_power}
    channels = [e for e in entries if e.low_mhz is not None and e.table in with_power]
    extras = [e for e in entries if e.low_mhz is None or e.table not in with_power]
    kept = [entry for entry in channels if not _absorb(entry, by_mode[names.mode_key(entry.mode)])]
    # The first value to reach a row stays, so of several antennas the highest gain goes first.
    for extra in sorted(extras, key=lambda entry: -(entry.gain_dbi or 0)):
        _supplement(extra, kept, reading)
    return kept


def _absorb(addition: Entry, candidates: list[Entry]) -> bool:
    """Whether all that a row says now stands in measured rows of the same mode and frequency."""
    if not addition.tune_up:
        return False
    targets = [
        entry
        for entry in candidates
        if not entry.tune_up and entry.quantity == addition.quantity and _speaks_of(addition, entry)
    ]
    for entry in targets:
        _fill(entry, addition)
    repeats = any(levels_mw(addition)[0] in (None, levels_mw(entry)[0]) for entry in targets)
    # A range's ends may lie beyond the channels that were measured.
    return repeats and addition.high_mhz is None


def _fill(entry: Entry, addition: Entry) -> None:
    if not entry.tune_up and entry.quantity == addition.quantity:
        entry.tune_up, entry.is_target = addition.tune_up, addition.is_target
    if entry.duty_percent is None and addition.mode:
        entry.duty_percent, entry.duty_reason = addition.duty_percent, addition.duty_reason
    for name in _SHARED:
        if getattr(entry, name) is None:
            setattr(entry, name, getattr(addition, name))


def _supplement(addition: Entry, pool: list[Entry], reading: Reading) -> None:
    """A row that is no channel by itself: a mode's tune-up, a band's gain, a worst case."""
    key = names.mode_key(addition.mode)
    targets = [entry for entry in pool if _speaks_of(addition, entry)]
    targets = [entry for entry in targets if entry.radio == addition.radio] or targets
    exact = [entry for entry in targets if names.mode_key(entry.mode) == key]
    if key and exact:
        targets = exact
    elif key and addition.low_mhz is None:
        kind = names.family(addition.mode) if not names.names_mode(addition.mode) else None
        targets = [e for e in targets if names.family(f"{e.radio} {e.mode}") == kind != ""]
    top_mw = levels_mw(addition)[1] or 0
    is_of_all = not key and not addition.label and addition.low_mhz is None
    for entry in targets:
        _fill(entry, replace(addition, tune_up="") if is_of_all and entry.tune_up else addition)
    if top_mw > _SLACK * max((levels_mw(entry)[1] or 0 for entry in targets), default=0):
        message = "this power has no frequency, and belongs to no row of the other tables"
        reading.problems.append(Remark(message, addition.place, asks="tables"))
    elif not targets:
        reading.left_out.append(Remark("It matches no row with a power.", addition.place))


def add_chains(entries: list[Entry], reading: Reading) -> list[Entry]:
    """Rows that are one channel's chains become that channel, unless their total is given."""
    kept: list[Entry] = []
    for _, run in groupby(entries, lambda e: (e.table, e.radio, e.mode, e.low_mhz, e.high_mhz)):
        rows = list(run)
        chains = {normalise(row.chain) for row in rows}
        are_chains = len(chains) == len(rows) > 1 and all(map(_CHAIN.fullmatch, chains))
        if (
            not are_chains
            or "siso" in rows[0].mode.lower()
            or not all(r.measurements for r in rows)
        ):
            kept += [replace(row, label=f"{row.label} {row.chain}".strip()) for row in rows]
            continue
        whole = replace(max(rows, key=lambda row: levels_mw(row)[1] or 0))
        whole.measurements = [m | {"chain": row.chain} for row in rows for m in row.measurements]
        gains = [row.gain_dbi for row in rows if row.gain_dbi is not None]
        if len(gains) == len(rows):
            whole.gain_dbi = round(directional_gain_dbi(gains, correlated=True), 4)
        kept.append(whole)
        note = Remark("Rows for one channel's antennas were added, as transmitting at once.")
        if note not in reading.notes:
            reading.notes.append(note)
    return kept


def name_radios(entries: list[Entry], reading: Reading) -> None:
    """Modes of different technologies are different radios, which might transmit together."""
    for (_, name), run in groupby(list(entries), lambda entry: (entry.table, entry.radio)):
        rows = list(run)
        kinds = [names.family(row.mode) for row in rows]
        named = list(dict.fromkeys(filter(None, kinds)))
        if len(named) > 1:
            reading.notes.append(Remark(f"The modes were sorted into radios: {', '.join(named)}."))
        kind = named[0] if named else ""
        for row, own in zip(rows, kinds, strict=True):
            kind = own or (
                "Bluetooth" if "Bluetooth" in named and "fsk" in row.mode.lower() else kind
            )
            row.radio = kind if len(named) > 1 else name or kind or _UNNAMED
