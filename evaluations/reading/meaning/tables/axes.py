"""A line of channels, modes or test conditions that each head a column of figures."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from evaluations.quantities.cells import split_label
from evaluations.quantities.grammar import is_value, scan
from evaluations.quantities.notation import normalise
from evaluations.reading.document import Line
from evaluations.reading.meaning import names
from evaluations.reading.meaning.headers import describe

AXES = ("frequency", "channel", "mode", "condition")


class Head(NamedTuple):
    """What stands over a column of figures."""

    frequency: str = ""
    channel: str = ""
    mode: str = ""
    condition: str = ""
    measure: str = ""
    """The rest, which says what the figures are."""


def cell_at(line: Line, index: int) -> str:
    return line.cells[index] if 0 <= index < len(line.cells) else ""


def role_of(text: str) -> str:
    """Of a header or a label. The g of 802.11g is no gain."""
    is_mode = (names.names_mode(text) or names.family(text)) and not describe(text).unit
    return (
        "" if is_mode and not describe(text).words & {"power", "channel"} else describe(text).role
    )


def axis_of(lines: Sequence[Line], position: int) -> dict[int, Head]:
    """The columns that a line heads. None if it has any other number, as a row of figures has."""
    line = lines[position]
    if len(line.texts) < 2:
        return {}
    above = lines[position - 1] if position else Line((), 0)
    label, heads = "", {}
    for index, cell in enumerate(line.cells):
        over = role_of(cell_at(above, index)) if is_value(cell) else ""
        is_shared = cell_at(above, index) in (cell_at(above, index - 1), cell_at(above, index + 1))
        head = head_of(cell, label or over * is_shared) if index and cell else None
        if head:
            heads[index] = head
        elif is_value(cell) and not (heads and over == "ignore"):
            return {}
        elif not heads and role_of(cell) in AXES and not re.search(r"\d", cell):
            # A header that is merged down from above labels its column, and not this line.
            is_label = cell != cell_at(above, index) and describe(cell).words
            label = role_of(cell) if is_label and not names.is_condition(cell) else label
    kinds = {next(axis for axis in AXES if getattr(head, axis)) for head in heads.values()}
    is_alone = len(set(heads.values())) < 2
    has_measure = any(describe(cell_at(above, index)).is_power for index in heads)
    return heads if len(kinds) == 1 and (has_measure or not is_alone) else {}


def head_of(cell: str, label: str) -> Head | None:
    """`label` is the role that the line's own label, or the header above, gives a bare number."""
    name, frequency = split_label(cell)
    if is_value(cell) and not name and not normalise(cell).endswith("hz"):
        is_numbered = label == "channel" and not re.search(r"[.,]|^(24|5[1-9])\d\d$", cell)
        axis = "frequency" if label == "channel" and not is_numbered else label
        return Head(**{axis: cell}) if axis in AXES and axis != "mode" else None
    if (name or is_value(cell)) and not describe(name).unit and not names.names_mode(name):
        return Head(frequency, name, "", "", name * describe(name).is_power)
    header, plain = describe(cell), normalise(cell)
    unit = f"({header.unit})" if header.unit else ""
    named = re.sub(r" ?[(\[][^()]*[)\]]$", "", cell) if header.kind == "power" else cell
    if names.channel_key(named) and not is_value(named):
        return Head(channel=named, measure=unit)
    if header.role == "condition" and names.is_condition(cell) and not header.words:
        return Head(condition=cell)
    stated = [each for each in scan(plain) if each.kind == "frequency" and not each.first]
    if len(stated) == 1 and header.is_power and len(stated[0].number) > 2 < len(plain):
        rest = plain[: stated[0].start] + plain[stated[0].end :]
        if not re.fullmatch(r"\d\.\d", stated[0].number):
            return Head(plain[stated[0].start : stated[0].end], measure=rest)
    is_mode = (names.names_mode(cell) or names.family(cell)) and not describe(cell).words - {
        *("gain", "mode", "band", "setting", "antenna", "total")
    }
    if is_mode and header.kind in ("", "power") and not names.is_condition(cell) and len(cell) < 40:
        is_label = header.role == "mode" and not (names.traits(cell) or re.search(r"\d|sk", plain))
        return None if is_label else Head(mode=cell, measure=unit)
    return None
