"""From sheets to a reading: picks the tables, reads them, and accounts for everything else."""

import re
from dataclasses import dataclass

from evaluations.importers.tables import combine
from evaluations.importers.tables.assemble import assemble
from evaluations.importers.tables.facts import apply_facts
from evaluations.importers.tables.reading import ColumnReading, Reading, TableReading
from evaluations.reading.choices import Choices
from evaluations.reading.document import Sheet
from evaluations.reading.meaning.prose import Fact, facts_in
from evaluations.reading.meaning.roles import Meaning
from evaluations.reading.meaning.tables.columns import (
    UNCORRECTED,
    UNKNOWN,
    Column,
    settle,
    with_role,
)
from evaluations.reading.meaning.tables.cursor import Log
from evaluations.reading.meaning.tables.doubts import about_sentences
from evaluations.reading.meaning.tables.entry import Entry
from evaluations.reading.meaning.tables.found import Found, is_value
from evaluations.reading.meaning.tables.rows import TableReader
from evaluations.reading.meaning.tables.scanner import Prose, lay_out
from evaluations.reading.remarks import TEXT, Remark
from evaluations.rules import limits
from evaluations.rules.display import listed
from evaluations.rules.problems import BadInput

_MOST_TABLES = 2_000


@dataclass
class _Candidate:
    number: int
    found: Found
    columns: list[Column]
    used: bool = False

    @property
    def has_power(self) -> bool:
        return any(c.cells and (c.is_power or c.role == "tolerance") for c in self.columns)

    @property
    def has_frequency(self) -> bool:
        return bool(with_role(self.columns, "frequency"))

    @property
    def is_useful(self) -> bool:
        return self.has_power or any(c.cells for c in with_role(self.columns, "gain", "duty"))

    @property
    def may_hold_power(self) -> bool:
        """Whether it has channels, with numbers that were not understood."""
        if "limits for" in self.found.title.lower():
            return False  # The rule's own table, which exhibits quote.
        unknown = [c for c in self.columns if c.note in (UNKNOWN, UNCORRECTED) and c.cells]
        numbers = [column for column in unknown if is_value(column.cells[0])]
        is_unheaded = not any(self.found.headers) and any(c.holds_channels for c in numbers)
        return bool(numbers) and (self.has_frequency or is_unheaded)

    def to_reading(self) -> TableReading:
        found, columns = (
            self.found,
            [
                ColumnReading(
                    c.key,
                    c.index + 1,
                    c.title,
                    Meaning(c.role, c.unit),
                    [cell[:60] for cell in list(dict.fromkeys(c.cells))[:3]],
                    c.note,
                )
                for c in self.columns
            ],
        )
        title = found.title or found.sheet
        return TableReading(self.number, title, found.place, len(found.rows), self.used, columns)


def interpret(sheets: list[Sheet], name: str, choices: Choices) -> Reading:
    layouts = [lay_out(sheet) for sheet in sheets]
    found = [table for layout in layouts for table in layout.tables]
    _require_size(found)
    tables = [_Candidate(n, t, settle(t, choices.columns)) for n, t in enumerate(found, 1)]
    reading = Reading()
    _pick(tables, choices, reading)
    in_use = {table.found.sheet for table in tables if table.used}
    prose = [
        line
        for sheet, layout in zip(sheets, layouts, strict=True)
        if sheet.name in in_use or not layout.tables
        for line in layout.prose
    ]
    facts = list(facts_in([*prose, *_headers_as_prose(tables)]))
    log = Log()
    entries = _read(tables, choices, facts, log, reading)
    reading.tables = [table.to_reading() for table in tables]
    reading.problems += log.problems
    reading.problems += [p for t in tables if t.used for p in about_sentences(t.columns, facts)]
    reading.notes += [*log.notes.values(), *map(Remark, log.corrections.values())]
    reading.left_out += _unused(tables, prose, facts)
    reading.left_out.sort(key=_in_reading_order)
    if not reading.problems:
        combine.name_radios(entries, reading)
        entries = combine.combine_tables(combine.add_chains(entries, reading), reading)
        apply_facts(entries, facts, reading)
        details = {"name": name, "unit_corrections": list(log.corrections.values())[:200]}
        if len(identifiers := {fact.value for fact in facts if fact.kind == "fcc_id"}) == 1:
            details["fcc_id"] = identifiers.pop()
            reading.notes.append(Remark(f"The FCC ID {details['fcc_id']} was taken from the text."))
        assemble(entries, details, reading)
    return reading


def _require_size(tables: list[Found]) -> None:
    if sum(len(table.rows) for table in tables) > 2 * limits.CHANNELS or any(
        len(table.rows) > limits.CHANNELS for table in tables
    ):
        raise BadInput(f"The table has more rows than the limit of {limits.CHANNELS:,} channels.")
    if len(tables) > _MOST_TABLES:
        raise BadInput(f"The file has more tables than the limit of {_MOST_TABLES:,}.")


def _pick(tables: list[_Candidate], choices: Choices, reading: Reading) -> None:
    for table in tables:
        table.used = table.is_useful if choices.tables is None else table.number in choices.tables
    whole = [table for table in tables if table.used and table.has_power and table.has_frequency]
    sheets = list(dict.fromkeys(table.found.sheet for table in whole))
    if unknown := sorted((choices.tables or set()) - {table.number for table in tables}):
        reading.problems.append(Remark(f"there is no table {unknown[0]}", asks="tables"))
    elif choices.tables is None and len(sheets) > 1:
        options = [f"{table.number} on “{table.found.sheet}”" for table in whole[:20]]
        message = f"several sheets hold a power table; choose among tables {listed(options)}"
        reading.problems.append(Remark(message, asks="tables"))
    elif not whole:
        reading.problems.append(_no_table(tables, choices))
    elif choices.tables is None:
        for table in (each for each in tables if not each.used and each.may_hold_power):
            message = (
                f"table {table.number} has frequencies, but no column of it was recognised as a "
                "power; say which is, or choose the tables to use"
            )
            reading.problems.append(Remark(message, table.found.place, asks="tables"))


def _no_table(tables: list[_Candidate], choices: Choices) -> Remark:
    if not tables:
        return Remark("no table was found; it needs headers, a frequency and a power for each row")
    if choices.tables is not None and not choices.tables:
        return Remark("no table is chosen", asks="tables")
    considered = [table for table in tables if table.used] or tables
    best = max(considered, key=lambda t: (t.has_power, t.has_frequency, len(t.found.rows)))
    best.used = True
    missing = [
        name
        for name, has in (("a frequency", best.has_frequency), ("a power", best.has_power))
        if not has
    ]
    headers = ", ".join(f"“{column.title}”" for column in best.columns[:12] if column.title)
    among = f"among {headers}" if headers else "as the table has no headers"
    message = f"no column was recognised as {' or as '.join(missing)} {among}; say which it is"
    if any(column.note == UNCORRECTED for column in best.columns):
        message = "the power is only a meter's reading; add a column with its correction added"
    return Remark(message, best.found.place, asks=best.columns[0].key)


def _headers_as_prose(tables: list[_Candidate]) -> list[Prose]:
    """A result's header may be the only place that gives the distance: "S at R = 20 cm"."""
    return [
        Prose(
            column.title.replace(" at ", " at R = ").replace("R = R", "R"),
            table.found.place,
            "",
            "",
        )
        for table in tables
        if table.used
        for column in table.columns
        if column.header.unit == "exposure"
    ]


def _read(
    tables: list[_Candidate], choices: Choices, facts: list[Fact], log: Log, reading: Reading
) -> list[Entry]:
    sites_mm = {fact.value for fact in facts if fact.kind == "site"}
    site_m = sites_mm.pop() / 1000 if len(sites_mm) == 1 else None
    read = {
        table.number: TableReader(
            table.found, table.number, table.columns, log, reading.left_out
        ).read(choices.decimal, site_m)
        for table in tables
        if table.used
    }
    in_tables = [e for t in tables if t.used and not t.found.is_list for e in read[t.number]]
    for table in tables:
        # A product's description lists a band and its power, which its table then gives in full.
        entries = read.get(table.number, []) if table.found.is_list else []
        if choices.tables is None and any(e.covers(other) for e in entries for other in in_tables):
            entries[0].tune_up, entries[0].measurements = "", []
            message = "Its power is given channel by channel in another table."
            reading.left_out.append(Remark(message, table.found.place))
    return [entry for entries in read.values() for entry in entries]


def _in_reading_order(remark: Remark) -> tuple[str, list[int]]:
    sheet, _, place = remark.place.rpartition("”")
    return sheet, [int(number) for number in re.findall(r"\d{1,9}", place)]


def _unused(tables: list[_Candidate], prose: list[Prose], facts: list[Fact]) -> list[Remark]:
    sources = {fact.source for fact in facts}
    return [
        *(
            Remark(f"Table {t.number}, of {len(t.found.rows)} rows, is not used.", t.found.place)
            for t in tables
            if not t.used
        ),
        *(Remark(TEXT, p.place, value=p.text[:200]) for p in prose if p not in sources),
    ]
