"""Gives the rows what the sentences around their table say."""

from dataclasses import replace
from itertools import groupby

from evaluations.importers.tables.reading import Reading
from evaluations.quantities.tune_up import parse_tune_up
from evaluations.reading.meaning import names
from evaluations.reading.meaning.prose import Fact
from evaluations.reading.meaning.tables.entry import Entry
from evaluations.reading.meaning.tables.radiated import highest_mw, levels_mw
from evaluations.reading.remarks import Remark
from evaluations.rules.display import plain

_ROUNDED = 1.012


def apply_facts(entries: list[Entry], facts: list[Fact], reading: Reading) -> None:
    for kind, name in (("gain", "gain_dbi"), ("distance", "distance_mm")):
        lacking = [entry for entry in entries if getattr(entry, name) is None]
        for radio, rows in groupby(lacking, lambda entry: entry.radio):
            found = _about(radio, [fact for fact in facts if fact.kind == kind], entries)
            values = sorted({fact.value for fact in found})
            if len(values) == 1:
                for entry in rows:
                    setattr(entry, name, values[0])
                unit = "dBi" if kind == "gain" else "mm"
                message = (
                    f"{radio}: the {kind} of {plain(values[0])} {unit} was taken from the text."
                )
            elif values:
                message = f"{radio}: the text gives more than one {kind}, so none was taken."
            else:
                continue
            reading.notes.append(Remark(message, found[0].source.place))
    _apply_tune_ups(entries, [f for f in facts if f.kind in ("tune-up", "tolerance")], reading)
    _apply_to_targets(entries, [f for f in facts if f.kind == "tolerance"], reading)
    _apply_maxima(entries, [f for f in facts if f.kind == "tune-up"], reading)
    # A description's "maximum" is often a peak, so it does not overrule a tune-up.
    undeclared = [entry for entry in entries if not _declares_maximum(entry)]
    _apply_maxima(entries, [f for f in facts if f.kind == "maximum"], reading, undeclared)


def _about(radio: str, facts: list[Fact], entries: list[Entry]) -> list[Fact]:
    """Those that name this radio or stand under its caption, or else those of no radio."""
    radios = {entry.radio for entry in entries}

    def owners(fact: Fact) -> set[str]:
        kind = names.family(fact.source.text)
        if fact.kind != "distance":
            kind = kind or names.family(fact.source.mode)
        return {each for each in radios if names.family(each) == kind} if kind else set()

    own = [fact for fact in facts if radio in owners(fact)]
    general = [fact for fact in facts if not owners(fact)]
    under = [fact for fact in general if fact.source.radio == radio]
    differ = len({fact.value for fact in general}) > 1
    return own or (under if differ and under else general)


def _of_mode(entry: Entry, facts: list[Fact]) -> list[Fact]:
    key = names.mode_key(entry.mode)
    return [fact for fact in facts if key and names.mode_key(fact.source.mode) == key] or facts


def _declare(entry: Entry, tune_up: str, fact: Fact, reading: Reading) -> None:
    entry.tune_up = tune_up
    message = f"{entry.radio}: the {fact.kind} of {fact.value} was taken from the text."
    if (note := Remark(message, fact.source.place)) not in reading.notes:
        reading.notes.append(note)


def _apply_tune_ups(entries: list[Entry], facts: list[Fact], reading: Reading) -> None:
    """A declaration in a sentence raises the power, so it is never passed over."""
    lacking = [entry for entry in entries if not entry.tune_up]
    for radio, run in groupby(lacking, lambda entry: entry.radio):
        about = _about(radio, facts, entries)
        for entry in run:
            for fact in sorted(_of_mode(entry, about), key=lambda f: _top_mw(entry, f))[-1:]:
                _declare(entry, fact.value, fact, reading)


def _top_mw(entry: Entry, fact: Fact) -> float:
    return levels_mw(replace(entry, tune_up=fact.value))[1] or 0


def _apply_to_targets(entries: list[Entry], tolerances: list[Fact], reading: Reading) -> None:
    for radio, run in groupby([e for e in entries if e.is_target], lambda entry: entry.radio):
        about = _about(radio, tolerances, entries)
        for entry in run:
            for fact in sorted(_of_mode(entry, about), key=_step_db)[-1:]:
                unit = " dB" if entry.tune_up.endswith("W") else ""
                _declare(entry, f"{entry.tune_up}{fact.value}{unit}", fact, reading)


def _step_db(fact: Fact) -> float:
    return parse_tune_up(fact.value).above_measured_db


def _declares_maximum(entry: Entry) -> bool:
    return bool(entry.tune_up and parse_tune_up(entry.tune_up).max_mw)


def _apply_maxima(
    entries: list[Entry], facts: list[Fact], reading: Reading, only: list[Entry] | None = None
) -> None:
    """A power above every row that it could speak of belongs to none, so it is given to each."""
    if not facts:
        return
    tops: dict[str, float] = {}
    for entry in entries:
        tops[entry.radio] = max(tops.get(entry.radio, 0), highest_mw(entry))
    about = {radio: set(_about(radio, facts, entries)) for radio in tops}
    for fact in sorted(dict.fromkeys(facts), key=_stated_mw, reverse=True):
        radios = {radio for radio, found in about.items() if fact in found}
        if _stated_mw(fact) > _ROUNDED * max((tops[radio] for radio in radios), default=0):
            for entry in entries if only is None else only:
                if entry.radio in radios and entry.quantity == "conducted" and entry.has_power:
                    _declare(entry, fact.value, fact, reading)
            tops |= dict.fromkeys(radios, _stated_mw(fact))


def _stated_mw(fact: Fact) -> float:
    return parse_tune_up(fact.value).max_mw or 0
