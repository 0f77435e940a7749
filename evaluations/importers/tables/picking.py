"""Which of a document's tables give the device, and what is said of the others."""

import re
from collections.abc import Iterator

from evaluations.importers.tables.ledger import Ledger
from evaluations.quantities.grammar import is_value
from evaluations.quantities.notation import normalise
from evaluations.reading import vocabulary
from evaluations.reading.meaning.contents import Contents
from evaluations.reading.meaning.tables.columns import UNCORRECTED, UNKNOWN, with_role
from evaluations.reading.meaning.tables.table import Table
from evaluations.reading.remarks import Remark
from evaluations.rules.display import listed

_MOST_OFFERED = 5


def pick(contents: Contents, chosen: frozenset[int] | None) -> list[Table]:
    if chosen is not None:
        return [table for table in contents.tables if table.number in chosen]
    open_ = [table for table in contents.tables if not table.aside]
    # A product's description lists a band and its power, which its tables then give in full.
    in_full = [table for table in open_ if table.has_power and not table.found.is_list]
    used = [
        table
        for table in open_
        if (table.has_power or (table.is_real and table.has_settings))
        and not (table.found.is_list and (contents.is_report or _is_repeated(table, in_full)))
        and (not contents.is_report or _is_of_report(table))
    ]
    if not any(table.has_power for table in used):
        used += [t for t in in_full if t.is_real and with_role(t.columns, "frequency")]
    if any(table.has_power for table in used):
        return used
    # A weak transmitter's power is measured only as the fundamental among its emissions.
    fields = [
        t for t in contents.tables if t.aside == "emissions" and with_role(t.columns, "field")
    ]
    return used + [t for t in fields if any(map(contents.is_fundamental(t), t.found.rows))]


def _is_of_report(table: Table) -> bool:
    """Outside its sections on power, a report's table must name the transmitter's power itself."""
    is_placed = table.found.section.subject in ("power", "exposure") or not table.has_power
    return table.is_real and (is_placed or (table.has_channels and table.names_output))


def _is_repeated(listing: Table, tables: list[Table]) -> bool:
    own = [span for column in with_role(listing.columns, "frequency") for span in column.spans_mhz]
    columns = [column for table in tables for column in with_role(table.columns, "frequency")]
    is_by_number = any(not with_role(table.columns, "frequency") for table in tables)
    spans = (span for column in columns for span in column.spans_mhz)
    return is_by_number or any(a <= low and high <= b for low, high in spans for a, b in own)


def is_likely(table: Table) -> bool:
    has_numbers = any(column.has_numbers for column in table.columns)
    return not table.aside and has_numbers and (table.is_real or not table.found.section.in_report)


def no_table(every: list[Contents], used: list[Table], chosen: frozenset[int] | None) -> Remark:
    """The one thing to say when nothing gave a channel with its power."""
    tables = [table for contents in every for table in contents.tables]
    if chosen is not None and not chosen:
        return Remark("no table is chosen", asks="tables")
    if any(contents.is_report for contents in every) and chosen is None:
        ranked = sorted(tables, key=lambda t: (t.found.section.subject != "power", not t.has_power))
        offered = [f"{t.number} ({t.passage.place})" for t in filter(is_likely, ranked)]
        likeliest = (
            f"; the likeliest are tables {listed(offered[:_MOST_OFFERED])}" if offered else ""
        )
        return Remark(
            f"no table of output power was found in this report{likeliest}", asks="tables"
        )
    if not tables:
        return Remark("no table was found; it needs headers, a frequency and a power for each row")
    best = max(used or tables, key=lambda t: (t.has_power, t.has_channels, len(t.found.rows)))
    needs = {"a frequency": not with_role(best.columns, "frequency"), "a power": not best.has_power}
    headers = ", ".join(f"“{column.title}”" for column in best.columns[:12] if column.title)
    among = f"among {headers}" if headers else "as the table has no headers"
    missing = " or as ".join(name for name, is_missing in needs.items() if is_missing)
    message = f"no column was recognised as {missing or 'a power'} {among}; say which it is"
    if any(column.note == UNCORRECTED for column in best.columns):
        message = "the power is only a meter's reading; add a column with its correction added"
    elif any(column.header.kind == "spectral" for column in best.columns):
        message += ", or add the total power: a spectral density is none"
    return Remark(message, best.passage.place, asks=best.columns[0].key, passage=best.passage)


def ask_about_unused(contents: Contents, used: list[Table], top_mw: float, ledger: Ledger) -> None:
    sheets = dict.fromkeys(t.passage.sheet for t in used if t.has_power and t.has_channels)
    if len(sheets) > 1 and any(re.search(vocabulary.OLD_VERSION, normalise(s)) for s in sheets):
        options = [f"{table.number} on “{table.passage.sheet}”" for table in used[:20]]
        message = f"several sheets hold a power table; choose among tables {listed(options)}"
        ledger.reading.problems.append(Remark(message, asks="tables"))
    numbers = {table.number for table in used}
    for table in (each for each in contents.tables if each.number not in numbers):
        for doubt in _doubts(table, contents, top_mw):
            message = f"table {table.number} {doubt}, or choose the tables to use"
            remark = Remark(message, table.passage.place, asks="tables", passage=table.passage)
            ledger.reading.problems.append(remark)


def _doubts(table: Table, contents: Contents, top_mw: float) -> Iterator[str]:
    is_passed_over = table.aside in vocabulary.OTHER_TESTS and not contents.is_report
    if (
        (is_passed_over or not table.aside)
        and table.has_channels
        and not table.found.is_list
        and table.highest_mw > top_mw * 2
    ):
        yield "does not seem to be about output power, but has more than the rows; correct it"
    if table.aside or (contents.is_report and table.found.section.subject != "power"):
        return
    unread = [c for c in table.columns if c.note in (UNKNOWN, UNCORRECTED) and c.cells]
    numbers = [column for column in unread if is_value(column.cells[0])]
    is_unheaded = not any(table.found.headers) and any(c.holds_channels for c in numbers)
    is_bare = (is_unheaded and len(table.found.rows) > 1) or not contents.has_results
    if numbers and (with_role(table.columns, "frequency") or is_unheaded) and is_bare:
        yield "has frequencies, but no column of it was recognised as a power; say which is"
