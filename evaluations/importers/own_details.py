"""The rows under an exported power table, which hold the rest of the device.

Each is a part, a field and a value. They follow the schema, so a new field needs nothing here.
"""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, get_args, get_origin

from evaluations.importers.grid import Data
from evaluations.quantities.cells import format_number
from evaluations.quantities.notation import parse_number
from evaluations.rules.device import FORMAT, Condition, Device, Part, Radio
from evaluations.rules.problems import Path, Problem

ARRANGEMENT = "Arrangement (do not edit)"
"""How a radio's rows are grouped, where they cannot say it. Their own values always win."""

_CELL_LENGTH = 30_000  # Excel holds 32,767 characters
_PARTS: dict[str, tuple[type[Part], str]] = {
    "device": (Device, ""),
    "condition": (Condition, "conditions"),
    "radio": (Radio, "radios"),
}
_ELSEWHERE = ("format", "conditions", "radios", "modes")
_UNITS = {"_mm": "mm", "_dbi": "dBi", "_db": "dB", "_w_kg": "W/kg"}
_ALWAYS_SHOWN = ("rules", "body_part", "population", "gain_dbi", "cable_loss_db")


def _label(name: str) -> str:
    """
    >>> _label("reported_sar_w_kg"), _label("fcc_id")
    ('Reported SAR (W/kg)', 'FCC ID')
    """
    suffix = next(filter(name.endswith, _UNITS), "")
    words = name.removesuffix(suffix).replace("_", " ").capitalize()
    words = re.sub(r"\b(Fcc|id|sar)\b", lambda word: word[0].upper(), words)
    return f"{words} ({_UNITS[suffix]})" if suffix else words


def detail_rows(device: Device, arrangements: dict[str, list[Data]]) -> Iterator[list[str]]:
    yield from _part_rows("Device", device)
    for number, condition in enumerate(device.conditions, 1):
        yield from _part_rows(f"Condition {number}", condition)
    for number, radio in enumerate(device.radios, 1):
        yield from _part_rows(f"Radio {number}", radio)
        if modes := arrangements.get(radio.name):
            yield [f"Radio {number}", ARRANGEMENT, *_value_cells(modes)]


def _part_rows(title: str, part: Part) -> Iterator[list[str]]:
    for name, value in part.model_dump(mode="json", exclude=set(_ELSEWHERE)).items():
        if name in _ALWAYS_SHOWN or getattr(part, name) != type(part).model_fields[name].default:
            yield [title, _label(name), *_value_cells(value)]


def _value_cells(value: object) -> list[str]:
    match value:
        case None:
            return []
        case bool():
            return ["yes" if value else "no"]
        case int() | float():
            return [format_number(value)]
        case str():
            return [value]
    text = json.dumps(value, ensure_ascii=False)
    if len(text) <= _CELL_LENGTH // 2:
        return [text]
    # A cell loses the spaces at its ends.
    text = json.dumps(value, separators=(",", ":")).replace(" ", "\\u0020")
    return [text[start : start + _CELL_LENGTH] for start in range(0, len(text), _CELL_LENGTH)]


def _kinds(annotation: Any) -> set[Any]:
    """The types that a field may be, without those of a list's entries."""
    origin = get_origin(annotation)
    if origin in (None, tuple, dict):
        return {origin or annotation}
    return {kind for member in get_args(annotation)[:1] for kind in _kinds(member)}


@dataclass
class Details:
    problems: list[Problem] = field(default_factory=list)
    places: dict[Path, str] = field(default_factory=dict)
    """Where each part and field of the device file was read."""
    data: Data = field(default_factory=lambda: {"format": FORMAT})
    """The device file, in which a radio's modes are only its arrangement."""
    _indexes: dict[tuple[str, int], int] = field(default_factory=dict)

    def read(self, cells: Sequence[str], place: str) -> None:
        title, label, *values = *cells, "", ""
        match = re.fullmatch(r"(device)|(condition|radio) (\d{1,6})", title.lower())
        if not match:
            message = f"“{title}” is not Device, Condition 1 or Radio 1; power rows belong above"
            self.problems.append(Problem(message, place))
            return
        model, key = _PARTS[match[1] or match[2]]
        names = {_label(n).lower(): n for n in model.model_fields if n not in _ELSEWHERE}
        if model is Radio:
            names[ARRANGEMENT.lower()] = "modes"
        path, part = self._part(key, int(match[3] or 0))
        self.places.setdefault(path, place)
        name, place = names.get(label.lower()), f"{place}, “{label}”"
        try:
            if name is None:
                raise ValueError(f"is not a field of a {model.__name__.lower()}")
            if name in part:
                raise ValueError(f"is given twice for {title}")
            self.places[*path, name] = place
            part[name] = _parse(values, _kinds(model.model_fields[name].annotation))
        except ValueError as error:
            self.problems.append(Problem(str(error), place))

    def _part(self, key: str, number: int) -> tuple[Path, Data]:
        if not key:
            return (), self.data
        parts = self.data.setdefault(key, [])
        index = self._indexes.setdefault((key, number), len(parts))
        if index == len(parts):
            parts.append({})
        return (key, index), parts[index]


def _parse(values: list[str], kinds: set[Any]) -> object:
    if not any(values):
        return None
    if kinds & {tuple, dict}:
        text = "".join(values)
        try:
            return json.loads(text)
        except (ValueError, RecursionError):
            message = f"“{text[:60]}” cannot be read; keep the brackets and quotes as exported"
            raise ValueError(message) from None
    if extra := next(filter(None, values[1:]), ""):
        raise ValueError(f"“{extra}” is beside the value, where it would not be read")
    return parse_number(values[0]) if float in kinds else values[0]
