"""Tables with their labels down the side: a column for each band, or a list of values."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from evaluations.quantities.cells import split_label
from evaluations.quantities.grammar import is_value
from evaluations.reading.document import Line, Sheet
from evaluations.reading.meaning import names
from evaluations.reading.meaning.headers import describe, is_unit
from evaluations.reading.meaning.roles import ROLES
from evaluations.reading.meaning.sections import Section
from evaluations.reading.meaning.tables.found import Found, Row

_LONGEST_LABEL = 90
_LARGEST_GAP = 3
_UNIT_AFTER = re.compile(r"([-+]?[\d.,]+(?:[eE][-+]?\d+)?) ?(\([^()]{1,12}\))(?: .*)?")
_GENERIC = re.compile(r"(?i)\W*(values?|units?|remarks?|notes?|symbol|data|results?|spec\w*)?\W*")


class _Labelled(NamedTuple):
    position: int
    label: str
    role: str
    values: dict[int, str]
    """By column. A merged cell's is under its first."""
    cells: tuple[str, ...]

    def repeats(self, other: "_Labelled") -> bool:
        """The same label again in another unit is the same list still."""
        units = {describe(next(iter(each.values.values()))).unit for each in (self, other)}
        return self.label == other.label and units != {"dBm", "mW"} and units != {"dBm", "W"}


def transposed_tables(
    sheet: Sheet, sections: Sequence[Section], taken: set[int]
) -> Iterator[Found]:
    run: list[_Labelled] = []
    gap = 0
    for position, line in enumerate(sheet.lines):
        if not any(line.cells) or position in taken:
            continue
        labelled = _labelled(position, line)
        gap = 0 if labelled else gap + 1
        starts_again = labelled and any(labelled.repeats(each) for each in run)
        is_elsewhere = run and sections[position].heading != sections[run[0].position].heading
        if gap > _LARGEST_GAP or starts_again or is_elsewhere:
            yield from _table(sheet, sections, run)
            run = []
        if labelled:
            run.append(labelled)
    yield from _table(sheet, sections, run)


def _is_number(cell: str) -> bool:
    return is_value(cell) or bool(split_label(cell)[0])


def _labelled(position: int, line: Line) -> _Labelled | None:
    filled = [(index, cell) for index, cell in enumerate(line.cells) if cell]
    if len(line.texts) == 2 and line.cells[-1] == line.cells[-2] and line.table:
        filled = [(line.cells.index(text), text) for text in line.texts]  # both merged
    if len(line.texts) == 1:
        filled = list(enumerate(re.split(r" ?[:：=] ?", filled[0][1], maxsplit=1)))
    label, rest = filled[0][1], [(i, cell) for i, cell in filled if cell not in (filled[0][1], ":")]
    if len(label) > _LONGEST_LABEL or is_value(label) or is_unit(label) or names.family(label):
        return None
    if rest and (bracketed := _UNIT_AFTER.fullmatch(rest[0][1])) and is_unit(bracketed[2]):
        rest[:1] = [(rest[0][0], bracketed[1]), (rest[0][0], bracketed[2])]
    unit = next((cell for _, cell in rest if is_unit(cell)), "")
    meaning = describe(f"{label} {unit}").meaning if describe(label).meaning or unit else None
    values = {index: cell for index, cell in rest if not is_unit(cell)}
    if meaning is None or not values:
        return None
    has_digit = any(re.search(r"\d", cell) or len(cell) < 12 for cell in values.values())
    if ROLES[meaning.role].units and not has_digit:
        return None  # A symbol's definition, such as "P = power into the antenna".
    is_header = sum(bool(describe(cell).meaning) for cell in values.values()) * 2 > len(values)
    is_header &= len(values) > 1 or bool(re.fullmatch(r"\D+ ?\(\D+\)", rest[0][1]))
    if is_header and not any(map(_is_number, values.values())):
        return None
    return _Labelled(
        position, f"{label.rstrip(':：')} {unit}".strip(), meaning.role, values, line.cells
    )


def _table(sheet: Sheet, sections: Sequence[Section], run: list[_Labelled]) -> Iterator[Found]:
    def columns(labelled: list[_Labelled]) -> set[int]:
        return {i for each in labelled for i, cell in each.values.items() if _is_number(cell)}

    frequencies = [each for each in run if each.role == "frequency"]
    powers = [each for each in run if ROLES[each.role].quantity]
    if not columns(frequencies) or not columns(powers):
        return
    top = run[0].position - 1
    tops = _tops(sheet.lines[top], sheet.lines[top + 1]) if top >= 0 else {}
    # A column with a power and no frequency is kept, so that it is reported and not lost.
    indexes = sorted(columns(frequencies) | columns([p for p in powers[:1] if len(p.values) > 1]))
    passage = sheet.passage(sheet.lines[run[0].position])
    for each in run[1:]:
        passage = passage.through(sheet.passage(sheet.lines[each.position]))
    rows = [
        Row(
            [_value(each, index, alone=len(indexes) == 1) for each in run],
            passage,
            f" on, column {index + 1}",
            mode=tops.get(index, ""),
        )
        for index in indexes
    ]
    lines = [top] * bool(tops) + [each.position for each in run]
    headers = [each.label for each in run]
    yield Found(headers, lines, rows, "", sections[run[0].position], is_list=len(rows) == 1)


def _tops(line: Line, first: Line) -> dict[int, str]:
    """The names over the columns, such as their bands, and never another table's last row."""
    has_figure = any(re.fullmatch(r"[-−+]?[\d.,]+", cell) for cell in line.cells)
    if len(line.texts) < 2 or has_figure or line.table != first.table:
        return {}
    return {i: cell for i, cell in enumerate(line.cells) if not _GENERIC.fullmatch(cell)}


def _value(labelled: _Labelled, index: int, *, alone: bool) -> str:
    if alone and len(labelled.values) == 1:
        return next(iter(labelled.values.values()))
    own = labelled.cells[index : index + 1]
    return labelled.values.get(index) or next((c for c in own if c in labelled.values.values()), "")
