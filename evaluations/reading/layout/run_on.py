"""Tables whose layout is lost: cells a single space apart, or one on each line.

Only the wording can part these, so a table gets its headers only if exactly one reading fits.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, islice, pairwise

from evaluations.reading.layout.placed import HEADER_LINES, Cells, Table
from evaluations.reading.layout.run_on_rows import (
    ATOM,
    CHANNEL,
    IN_A_LABEL,
    fits,
    loose_cells,
    rows_under,
)
from evaluations.reading.layout.wording import (
    ends_a_label,
    header_cuts,
    header_kind,
    is_header_wording,
    is_unit,
    is_value,
    unwrap,
    without_unit,
)

_PROSE = re.compile(r"[=√·×*] |\w:\s|(?i:\b(?:the|is|are|was|of|and|for|at|with|page|table)\b)")
_SECTION = re.compile(r"\d{1,2}(?:\.|(?:\.\d{1,2}){2,}\.?) .*[^\W\d]{3} [^\W\d]{3,}$|.*§")
_LONGEST_LINE = 300
_LONGEST_NAME = 12
"""In words."""


def run_on_tables(lines: Sequence[str]) -> Iterator[Table]:
    """An empty line here is one that is spoken for, and nothing reaches across it."""
    atoms = [ATOM.findall(line) if _may_hold_cells(line) else [] for line in lines]
    listed = _lists(lines, atoms)
    yield Table(listed, is_sure=True)
    is_row = [i not in listed and _is_row(line, atoms[i]) for i, line in enumerate(lines)]
    start = floor = 0
    while start < len(lines):
        table, body = None, [start]
        if is_row[start]:
            body = _row_indexes(lines, atoms, is_row, start)
            table = _table(lines, atoms, body, floor)
        elif start and start not in listed and _is_header(lines[start - 1]):
            table = _cell_by_cell(lines, floor, start)
        if table:
            yield table
            start = floor = max(table.cells) + 1
        else:
            start = body[-1] + 1


def _may_hold_cells(line: str) -> bool:
    return len(line) <= _LONGEST_LINE and "...." not in line and bool(re.search(r"[\d/–—-]", line))


def _is_header(line: str) -> bool:
    return len(line) <= _LONGEST_LINE and is_header_wording(line)


def _is_row(line: str, atoms: list[str]) -> bool:
    if len(atoms) < 2 or _PROSE.search(line):
        return False
    values = sum(is_value(atom) and not IN_A_LABEL.fullmatch(atom) for atom in atoms)
    labelled = sum(bool(CHANNEL.fullmatch(atom)) and "Hz" in atom for atom in atoms)
    return (
        not _SECTION.match(line)
        and values + labelled >= 2
        and len(atoms) - values <= 7
        and not is_value(line)
    )


def _lists(lines: Sequence[str], atoms: list[list[str]]) -> dict[int, Cells]:
    """Lines of a name and its values, where at least two stand together."""
    found: dict[int, Cells] = {}
    for index, line in enumerate(atoms):
        count = next((i for i, atom in enumerate(line[:_LONGEST_NAME]) if is_value(atom)), 0)
        label = " ".join(line[:count]).rstrip(": ")
        if (
            not label
            or not _is_header(label)
            or header_kind(label) in ("label", "channel", "chain")
        ):
            continue
        if all(map(is_value, values := loose_cells(line[count:]))):
            found[index] = (label, *values)
    found = {i: cells for i, cells in found.items() if i - 1 in found or i + 1 in found}
    for index, cells in list(found.items()):
        for step in (-1, 1):
            at = index + step
            while 0 <= at < len(lines) and at not in found:
                label, *rest = lines[at].split() or [""]
                if header_kind(label.rstrip(":")) not in ("label", "channel"):
                    break
                rest = [" ".join(rest)] if len(cells) == 2 else rest
                if len(rest) != len(cells) - 1:
                    break
                found[at] = (label.rstrip(":"), *rest)
                at += step
    return found


def _row_indexes(
    lines: Sequence[str], atoms: list[list[str]], is_row: list[bool], start: int
) -> list[int]:
    """A table's rows, which run past captions and page breaks up to the next header."""
    indexes = [start]
    for index in range(start + 1, len(lines)):
        if not lines[index] or index - indexes[-1] > 5:
            break
        if is_row[index]:
            indexes.append(index)
        elif _is_header(lines[index]):
            break
        elif index - indexes[-1] == 1 and len(atoms[index]) > 1:
            # A row that has lost its power must not pass for a caption.
            last = atoms[index][-1]
            if (
                last.isdigit()
                and any(len(atom) == len(last) > 2 and atom.isdigit() for atom in atoms[start])
                and not _PROSE.search(lines[index])
            ):
                indexes.append(index)
    return indexes


def _header_indexes(lines: Sequence[str], floor: int, start: int, most: int) -> list[int]:
    end = start
    while end > max(floor, start - 3) and not _is_header(lines[end - 1]):
        end -= 1  # past a caption, or a merged mode on lines of its own
    first = end
    while first > max(floor, end - most) and _may_be_header(lines[first - 1]):
        first -= 1
    return list(range(first, end))


def _may_be_header(line: str) -> bool:
    """Also the stub of a word that was broken."""
    return _is_header(line) or (len(line) < 9 and line.isalpha() and not line.isupper())


def _readings(lines: list[str]) -> set[Cells]:
    """The header cut up, whether each unit follows its name or all share the last line."""
    if sum(len(line.split()) for line in lines) > 100:
        return set()
    lines = [re.sub(r"(?<=m) (?=[²2] ?[)\]])", "", line) for line in lines]
    readings = set(header_cuts(unwrap(lines).split()))
    units = lines[-1].split()
    if len(lines) > 1 and all(map(is_unit, units)):
        for names in header_cuts(unwrap(lines[:-1]).split()):
            for places in islice(combinations(range(len(names)), len(units)), 500):
                unit_at = dict(zip(places, units, strict=True))
                headers = [f"{name} {unit_at.get(i, '')}".strip() for i, name in enumerate(names)]
                if all(map(header_kind, headers)):
                    readings.add(tuple(headers))
    return {headers for headers in readings if headers and not _has_stray_megahertz(headers)}


def _has_stray_megahertz(headers: Cells) -> bool:
    """A channel is in MHz only where no column is named for the frequency."""
    kinds = {header_kind(header): header for header in headers}
    return "frequency" in kinds and "mhz" in kinds.get("channel", "").casefold()


def _table(
    lines: Sequence[str], atoms: list[list[str]], body: list[int], floor: int
) -> Table | None:
    rows = [atoms[index] for index in body]
    above = _header_indexes(lines, floor, body[0], 3 * HEADER_LINES)
    # The first lines may be a title in a header's words.
    for skipped in range(min(3, len(above))):
        header = above[skipped:]
        readings = sorted(_readings([lines[index] for index in header]))
        fitting = [(names, cells) for names in readings if (cells := rows_under(names, rows))]
        if len({tuple(filter(is_value, cells[0])) for _, cells in fitting}) == 1 and (
            best := _plainest(fitting)
        ):
            names, cells = best
            folded: dict[int, Cells] = dict.fromkeys(header, ())
            for index in range(header[-1] + 2, body[-1]):
                if ends_a_label(lines[index]) and index - 1 not in body:
                    folded |= {index - 1: (unwrap(lines[index - 1 : index + 1]),), index: ()}
            return Table(folded | {header[0]: names} | dict(zip(body, cells, strict=True)), True)
        if fitting or header_kind(lines[header[0]]) not in ("power", "outcome"):
            break
    loose = [loose_cells(row) for row in rows]
    is_under_header = len(above) > 1 or any(len(lines[i].split()) > 2 for i in above)
    is_plain = any(all(map(is_value, row[1:])) for row in loose)
    if not (is_under_header or is_plain or any(b - a == 1 for a, b in pairwise(body))):
        return None  # A title or a standard's name has numbers in it too.
    if any(not is_value(row[0]) for row in loose):
        loose = [("", *row) if is_value(row[0]) else row for row in loose]
    return Table(dict(zip(body, loose, strict=True)), is_sure=False)


def _plainest(fitting: list[tuple[Cells, list[Cells]]]) -> tuple[Cells, list[Cells]] | None:
    """A channel keeps its own column, and "Tune-up Power" over two units is one name, not two."""
    ranks = [(-len(names), len(set(map(without_unit, names)))) for names, _ in fitting]
    return fitting[ranks.index(min(ranks))] if ranks.count(min(ranks)) == 1 else None


def _cell_by_cell(lines: Sequence[str], floor: int, start: int) -> Table | None:
    if _is_header(lines[start]):
        return None
    above = _header_indexes(lines, floor, start, 5 * HEADER_LINES)
    tables = []
    for headers in _readings([lines[index] for index in above]) if len(above) > 1 else ():
        if cells := _deal(lines, start, headers):
            tables.append(dict.fromkeys(above, ()) | {above[0]: headers} | cells)
    return Table(tables[0], is_sure=True) if len(tables) == 1 else None


def _deal(lines: Sequence[str], start: int, headers: Cells) -> dict[int, Cells]:
    """Rows from a cell on each line; none unless they come out even, with no value left over."""
    kinds = [header_kind(header) for header in headers]
    cells: dict[int, Cells] = {}
    while True:
        at, row = start, []
        for header, kind in zip(headers, kinds, strict=True):
            line = lines[at] if at < len(lines) else ""
            is_channel = kind == "label" and CHANNEL.fullmatch(line)
            if 0 < len(line) < 40 and fits(kind, header, [line]) and not is_channel:
                row.append(line)
                at += 1
            elif kind == "label":
                row.append("")
        if len(row) < len(headers) or not any(map(is_value, row)):
            break
        cells |= dict.fromkeys(range(start, at), ()) | {start: tuple(row)}
        start = at
    rows = list(filter(None, cells.values()))
    if not rows or len(headers) < 2 or any(map(is_value, lines[start : start + len(headers) + 4])):
        return {}
    # Some viewers paste column by column, which would deal frequencies out as powers.
    for kind, column in zip(kinds, zip(*rows, strict=True), strict=True):
        digits = {len(re.split(r"[^\d]", cell)[0]) for cell in column}
        if kind == "frequency" and max(digits) - min(digits) > 1:
            return {}
    return cells
