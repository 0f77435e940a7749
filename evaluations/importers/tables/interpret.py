"""From documents to a reading: picks the tables, reads them, and accounts for everything else."""

import re
from collections.abc import Sequence
from typing import Any

from evaluations.importers.tables import combine, picking, radios, stated, uses
from evaluations.importers.tables.accounts import account_for, table_reading
from evaluations.importers.tables.assemble import assemble
from evaluations.importers.tables.ledger import Ledger
from evaluations.importers.tables.reading import Reading
from evaluations.importers.tables.stated_powers import from_sentences, with_powers
from evaluations.reading import vocabulary
from evaluations.reading.choices import Choices
from evaluations.reading.meaning.contents import Contents
from evaluations.reading.meaning.details import Detail, details
from evaluations.reading.meaning.tables.columns import with_role
from evaluations.reading.meaning.tables.cursor import Log
from evaluations.reading.meaning.tables.doubts import ask_about_more_power, counts_chains
from evaluations.reading.meaning.tables.entry import Entry
from evaluations.reading.meaning.tables.radiated import highest_mw
from evaluations.reading.meaning.tables.rows import read_rows
from evaluations.reading.meaning.tables.table import Table
from evaluations.reading.remarks import Account, Remark

_KEYS = {
    "Name": "name",
    "Model": "model",
    "FCC ID": "fcc_id",
    "Applicant": "applicant",
    "Address": "applicant_address",
}


def interpret(documents: Sequence[Contents], name: str, choices: Choices) -> Reading:
    """One device from them all."""
    reading, log = Reading(), Log()
    ledger = Ledger(reading, choices.answers)
    entries: list[Entry] = []
    data: dict[str, Any] = {}
    for contents in documents:
        used = picking.pick(contents, choices.tables)
        found = details(contents.statements)
        data = _with_details(data, found, ledger)
        own = _entries(contents, used, choices, log, ledger)
        for entry in own if "Antenna" in found else ():
            entry.antenna = found["Antenna"].text
        if not (own or reading.problems or log.problems or (choices.tables and len(documents) > 1)):
            reading.problems.append(picking.no_table([contents], used, choices.tables))
        asked = {problem.asks for problem in reading.problems}
        used += [t for t in contents.tables if not own and any(c.key in asked for c in t.columns)][
            :1
        ]
        numbers = {table.number for table in used}
        reading.tables += [table_reading(t, t.number in numbers) for t in contents.tables]
        account_for(contents, used, ledger)
        entries += own
    if unknown := sorted((choices.tables or set()) - {table.number for table in reading.tables}):
        reading.problems[:] = [Remark(f"there is no table {unknown[0]}", asks="tables")]
    reading.problems += log.problems
    reading.notes += [*log.notes.values(), *map(Remark, log.corrections.values())]
    if not (entries or reading.problems):
        reading.problems.append(picking.no_table(list(documents), [], choices.tables))
    if entries:
        entries, reading.modes = radios.as_chosen(
            radios.kept_apart(entries, ledger), choices.radios
        )
        data = {"name": name} | data | {"unit_corrections": list(log.corrections.values())[:200]}
        assemble(entries, data, documents, ledger)
    return reading


def _with_details(data: dict[str, Any], found: dict[str, Detail], ledger: Ledger) -> dict[str, Any]:
    for what, text, passage in found.values():
        known = data.get(_KEYS.get(what, ""))
        if known is None:
            ledger.reading.ledger.append(Account("used", what, text, passage))
        elif known != text and what in ("Model", "FCC ID"):
            ledger.note(f"Its {what} is {text}, not {known}. Check that it is one device.", passage)
        if what == "FCC ID" and known is None:
            ledger.note(f"The FCC ID {text} was taken from the text.")
    return {_KEYS[what]: each.text for what, each in found.items() if what in _KEYS} | data


def _entries(
    contents: Contents, used: list[Table], choices: Choices, log: Log, ledger: Ledger
) -> list[Entry]:
    """One document's channels. None if a row has a fault, or no row has a frequency."""
    entries, faults = [], len(log.problems)
    for table in used:
        for cursor, entry in read_rows(
            table, contents, choices.decimal, log, ledger.reading.left_out
        ):
            ask_about_more_power(cursor, table.columns, entry)
            entries.append(entry)
        _ask_about_one_chain(table, contents, log)
    if not any(table.has_power for table in used) and choices.tables is None:
        may_be_misread = contents.is_report or any(
            t.is_real and t.has_channels and not t.has_results
            for t in contents.tables
            if not t.aside
        )
        entries += [] if may_be_misread else from_sentences(contents)
    if not any(entry.has_power and entry.low_mhz for entry in entries):
        return []
    if choices.tables is None:
        picking.ask_about_unused(contents, used, max(map(highest_mw, entries)), ledger)
    if len(log.problems) > faults:
        return []
    if contents.has_results and not contents.is_report:
        entries = radios.of_the_one_radio(entries)
    return _combined(radios.with_radios(entries, contents.kind, ledger), contents, used, ledger)


def _combined(
    entries: list[Entry], contents: Contents, used: list[Table], ledger: Ledger
) -> list[Entry]:
    is_report = contents.is_report
    repeated = {
        t.number for t in used if is_report or with_role(t.columns, "condition", "detector")
    }
    of_results = {table.number for table in used if table.has_results and not is_report}
    # A report must give the total of antennas that transmit at once, so with none they take turns.
    has_totals = any(re.search("total|sum|mimo|\\+", entry.chain.lower()) for entry in entries)
    adds = not is_report or (not has_totals and any("mimo" in e.mode.lower() for e in entries))
    entries = combine.add_chains(combine.folded(entries, repeated, ledger), ledger, add=adds)
    entries = combine.combine_tables(entries, of_results, ledger)
    entries = stated.with_gains(entries, contents, ledger)
    entries = combine.without_repeats(entries, of_results, ledger)
    entries = with_powers(entries, contents, ledger)
    stated.ask_about_bands(entries, contents, ledger)
    if (listed_mm := uses.shortest_listed_mm(contents)) is not None:
        entries = stated.no_closer_than(listed_mm, entries, contents, ledger)
    else:
        entries = stated.with_distances(entries, contents, ledger)
    return stated.with_duties_and_losses(entries, contents, ledger)


def _ask_about_one_chain(table: Table, contents: Contents, log: Log) -> None:
    """A note that the powers are one chain's is the same doubt as a header that says so."""
    powers = with_role(table.columns, "measured", "peak", "tune-up", "maximum")
    if not powers or counts_chains(table.columns) or any(column.is_chosen for column in powers):
        return
    said = r"(?:power|value|level|figure|reading|result)s?\b(?:(?!gain)[^.]){0,40}?"
    said += vocabulary.PER_CHAIN
    for statement in (each for each in contents.statements if not each.section.aside):
        text = statement.text
        if re.search(said, text) and not re.search("total|sum|combined", text):
            message = (
                "the text says that this is one chain's power; add the total, or say that it is all"
            )
            passage, column = statement.passage, powers[0]
            log.problems.append(
                Remark(message, passage.place, column.name, "", column.key, (), passage)
            )
            return
