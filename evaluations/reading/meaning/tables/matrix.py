"""Tables with a row for each mode and a column for each frequency, turned into a row a channel."""

import re

from evaluations.quantities.cells import split_label
from evaluations.quantities.notation import normalise
from evaluations.reading.document import Line, Sheet
from evaluations.reading.meaning import names
from evaluations.reading.meaning.headers import classify
from evaluations.reading.meaning.roles import ROLES
from evaluations.reading.meaning.tables.found import (
    Found,
    Row,
    is_nothing,
    is_value,
    place_of,
    texts,
)

_HEADER_ROWS = 3


def matrix_tables(sheet: Sheet, spoken_for: set[int]) -> list[tuple[Found, set[int]]]:
    """Each with the positions of the lines that it takes.

    All or none: reading only some of a sheet's powers could hide its highest.
    """
    tables: list[tuple[Found, set[int]]] = []
    for position, line in enumerate(sheet.lines):
        across = [] if position in spoken_for else _frequencies(line)
        if len(across) < 2 or not (body := _body(sheet, position, across)):
            continue
        continued = tables[-1][0] if tables and max(tables[-1][1]) == position - 1 else None
        table = _table(sheet, position, across, body, continued)
        if table is None or not spoken_for.isdisjoint(table[1]):
            return []
        tables.append(table)
    taken = spoken_for.union(*(positions for _, positions in tables))
    if any(_has_strays(sheet, max(positions) + 1, taken) for _, positions in tables):
        return []
    return tables


def _has_strays(sheet: Sheet, start: int, taken: set[int]) -> bool:
    """Whether figures follow, past a caption or a note, with no header of their own."""
    for position in range(start, len(sheet.lines)):
        cells = sheet.lines[position].cells
        if position in taken or sum(bool(_role(cell)) for cell in cells) > 1:
            return False
        if any(map(is_value, cells[1:])):
            return True
    return False


def _role(text: str) -> str:
    is_mode = len(text.split()) < 3 and (names.names_mode(text) or re.match("11[a-z]", text))
    meaning = None if is_mode else classify(text)  # the g of 802.11g is no gain
    return meaning.role if meaning else ""


def _is_power(text: str) -> bool:
    return bool(ROLES[_role(text) or "ignore"].quantity)


def _cell(line: Line, index: int) -> str:
    return line.cells[index] if index < len(line.cells) else ""


def _frequencies(line: Line) -> list[int]:
    """The columns that a line heads with frequencies. None if it has any other number."""
    is_labelled = any(map(_is_frequency_label, line.cells[:3]))
    ending = r"\d ?[kmg]hz\)?" + (r"|^[\d., ]+" if is_labelled else "")
    across = []
    for index, cell in enumerate(line.cells):
        if not _has_digit(cell):
            continue
        frequency = split_label(cell)[1]
        if is_value(frequency) and re.search(f"({ending})$", normalise(frequency)):
            across.append(index)
        elif is_value(cell):
            return []
    return across if across and across[0] else []


def _has_digit(cell: str) -> bool:
    return any(map(str.isdigit, cell))


def _table(
    sheet: Sheet, position: int, across: list[int], body: list[Line], continued: Found | None
) -> tuple[Found, set[int]] | None:
    head, top = sheet.lines[position], position
    while top > max(0, position - _HEADER_ROWS) and _is_above(sheet.lines[top - 1], across):
        top -= 1
    above = sheet.lines[top:position]
    width = max(len(line.cells) for line in (head, *body))
    beside = [index for index in range(width) if index not in across]
    unit_from = next((cell for cell in head.cells[: across[0]] if _is_frequency_label(cell)), "")
    headers = [_stacked([*above, head], index) for index in beside]
    power = continued.headers[-1] if continued and not above else None
    power = power or _power_header(above, across, headers)
    if power is None:
        return None
    # Before the figures stand the mode's names, under whatever labels the rows of headers.
    headers = [
        "Mode" if index < across[0] and not _is_setting(header, body, index) else header
        for index, header in zip(beside, headers, strict=True)
    ]
    labels = next((line for line in above if "channel" in map(_role, line.cells)), None)
    rows = [
        Row(
            [
                *(_cell(line, other) for other in beside),
                _cell(labels, index) if labels and not _is_power(_cell(labels, index)) else "",
                head.cells[index],
                _cell(line, index),
            ],
            f"{place_of(sheet, line)} at {head.cells[index]}",
            line,
        )
        for line in body
        if any(line.cells)
        for index in across
        # A dash says that the mode lacks the channel. A blank is a power that is missing.
        if not (_cell(line, index) and is_nothing(_cell(line, index)))
    ]
    headers += ["Channel", unit_from or "Frequency", power]
    found = Found(headers, sheet.name, place_of(sheet, sheet.lines[top]), top, rows=rows)
    return found, set(range(top, position + 1 + len(body)))


def _is_frequency_label(cell: str) -> bool:
    return _role(cell) == "frequency" and not _has_digit(cell)


def _is_above(line: Line, across: list[int]) -> bool:
    """Whether it is a row of the header: a name over the figures, or their channel numbers."""
    over = [_cell(line, index) for index in across]
    if any(map(is_value, over)):
        return "channel" in map(_role, line.cells[: across[0]])
    return any(over) or (len(texts(line)) == 1 and _is_power(texts(line)[0]))


def _body(sheet: Sheet, position: int, across: list[int]) -> list[Line]:
    """Empty if the labels down the side are parameters, which makes it a transposed table."""
    body = []
    for at in range(position + 1, len(sheet.lines)):
        line = sheet.lines[at]
        roles = set(map(_role, line.cells[: across[0]]))
        has_figures = any(is_value(_cell(line, index)) for index in across)
        if (any(line.cells) and not has_figures) or _frequencies(line) or "channel" in roles:
            break
        if roles - {"", "mode", "radio"}:
            return []
        body.append(line)
    return body if any(any(line.cells) for line in body) else []


def _stacked(lines: list[Line], index: int) -> str:
    headed = [line for line in lines if len(texts(line)) > 1]
    return " ".join(dict.fromkeys(filter(None, (_cell(line, index) for line in headed))))


def _power_header(above: list[Line], across: list[int], beside: list[str]) -> str | None:
    """What the figures are. None unless that is one kind of power."""
    named = {
        cell
        for line in above
        for cell in (texts(line) if len(texts(line)) == 1 else (_cell(line, i) for i in across))
        if _role(cell) not in ("", "channel", "frequency")
    }
    if named:
        return min(named) if len(named) == 1 and _is_power(min(named)) else None
    declared = any(ROLES[_role(header) or "ignore"].declared for header in beside)
    return "Power" if declared else None


def _is_setting(header: str, body: list[Line], index: int) -> bool:
    """Whether a column before the figures holds something other than a name."""
    has_numbers = any(is_value(_cell(line, index)) for line in body)
    return has_numbers or _role(header) == "radio"
