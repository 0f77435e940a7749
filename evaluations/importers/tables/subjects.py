"""The rows that a sentence's figure is about."""

import re
from collections.abc import Sequence

from evaluations.quantities.grammar import scan
from evaluations.quantities.notation import normalise
from evaluations.reading.meaning import names
from evaluations.reading.meaning.facts import Fact
from evaluations.reading.meaning.tables.entry import Entry

_NAMED_BANDS_MHZ = {2400.0: (2400, 2500), 5000.0: (4900, 5925), 6000.0: (5925, 7125)}
_BAND_NAME = re.compile(r"(?<![\d.])(2\.4|[56](?:\.\d)?) ?g(?:hz)?\b(?! ?nr)")
_NEARBY = 1.05


def about(fact: Fact, entries: Sequence[Entry], *, by_caption: bool) -> tuple[list[int], bool]:
    """Their indexes, and whether it singles them out. None if it names something else."""
    statement = fact.statement
    sheet = statement.passage.sheet
    pool = [i for i, entry in enumerate(entries) if entry.passage.sheet == sheet]
    pool = pool or list(range(len(entries)))
    captions = (statement.mode, statement.radio) if by_caption else ()
    for scope in (*fact.scopes, *map(normalise, captions)):
        found = named(scope, pool, entries)
        if found or (found is not None and scope in fact.scopes):
            return found, True
    return pool, False


def named(scope: str, pool: Sequence[int], entries: Sequence[Entry]) -> list[int] | None:
    """None if the words name no radio, mode or band at all."""
    radios = {entries[i].radio for i in pool}
    own = {name for name in radios if re.search(rf"\b{re.escape(normalise(name))}\b", scope)}
    own = {name for name in own if len(radios) > 1 and not names.family(name) and name != "Radio"}
    bands = bands_in(scope)
    if own:
        pool = [i for i in pool if entries[i].radio in own]
    elif names.traits(scope):
        fits = {i: names.fit(scope, f"{entries[i].radio} {entries[i].mode}") for i in pool}
        pool = [i for i in pool if fits[i] > 0] or [i for i in pool if fits[i] == 0]
    elif not bands:
        return None
    return [
        i for i in pool if not bands or any(a <= (entries[i].low_mhz or a) <= b for a, b in bands)
    ]


def band_around(mhz: float) -> tuple[float, float]:
    return _NAMED_BANDS_MHZ.get(mhz) or (mhz / _NEARBY, mhz * _NEARBY)


def bands_in(scope: str) -> list[tuple[float, float]]:
    found = [band_around(float(name) * 1000) for name in _BAND_NAME.findall(scope)]
    for each in scan(_BAND_NAME.sub("", scope)):
        try:
            if each.kind == "frequency" and (each.first or not names.traits(scope).get("width")):
                slack = 1.005 if each.first else _NEARBY
                found.append(((each.first or each).value / slack, each.value * slack))
        except ValueError:
            continue
    return found
