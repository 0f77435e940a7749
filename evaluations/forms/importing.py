"""The controls of an import's preview: how to read the source, and what to add to it."""

import hashlib
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict

from evaluations.forms.fields import NameField
from evaluations.forms.new_device import NewDeviceForm, gain_field
from evaluations.importers.proposal import Options
from evaluations.importers.tables.reading import ColumnReading, Reading, TableReading
from evaluations.models import Lab
from evaluations.reading.choices import Choices
from evaluations.reading.meaning.roles import ROLES, Meaning
from evaluations.services.imports import SourceReading

_COLUMN = "column-"


def _value(meaning: Meaning) -> str:
    return f"{meaning.role} {meaning.unit}".strip()


def _label(meaning: Meaning) -> str:
    return ROLES[meaning.role].label + (f" ({meaning.unit})" if meaning.unit else "")


_MEANINGS = {
    _value(meaning): meaning
    for key, role in ROLES.items()
    for meaning in (Meaning(key, unit) for unit in role.units or ("",))
}
MEANING_CHOICES = [(value, _label(meaning)) for value, meaning in _MEANINGS.items()]


def picked_tables(data: QueryDict) -> frozenset[int] | None:
    """None while the ticks are as the reader set them, since that is no answer to its questions."""
    ticked = [text for text in data.getlist("tables") if text.isdecimal() and len(text) < 9]
    offered = data.get("tables_offered")
    return None if offered is None or offered.split() == ticked else frozenset(map(int, ticked))


def choices_in(data: QueryDict) -> tuple[Choices, frozenset[str]]:
    """What the user chose, and the keys of the columns that are left to the reader."""
    picked = {key.removeprefix(_COLUMN): str(data[key]) for key in data if key.startswith(_COLUMN)}
    decimal = data.get("decimal")
    choices = Choices(
        tables=picked_tables(data),
        columns={key: _MEANINGS[value] for key, value in picked.items() if value in _MEANINGS},
        decimal="point" if decimal == "point" else "comma" if decimal == "comma" else "",
    )
    return choices, frozenset(key for key, value in picked.items() if not value)


class ColumnControl(NamedTuple):
    column: ColumnReading
    name: str
    value: str
    """Empty unless the column is corrected."""
    understood: str
    remembered: bool
    asked: bool


def column_controls(read: SourceReading) -> Iterator[tuple[TableReading, list[ColumnControl]]]:
    """For each table in use. A column that an earlier table shares has only that one's control."""
    tables, seen = read.reading.tables, set()
    asked = {problem.asks for problem in read.reading.problems}
    relevant = [t for t in tables if t.used or any(column.key in asked for column in t.columns)]
    for table in relevant or tables:
        controls = []
        for column in table.columns:
            if column.key in seen:
                continue
            seen.add(column.key)
            chosen = read.corrections.get(column.key)
            controls.append(
                ColumnControl(
                    column,
                    name=_COLUMN + column.key,
                    value=_value(chosen) if chosen else "",
                    understood=_label(column.meaning),
                    remembered=chosen is not None and chosen == read.remembered.get(column.key),
                    asked=column.key in asked,
                )
            )
        yield table, controls


def _distance_field(other: str) -> forms.ChoiceField:
    return forms.ChoiceField(
        label="Distance to apply",
        required=False,
        widget=forms.RadioSelect,
        choices=[("", "The smaller"), ("table", "The table’s"), ("conditions", other)],
    )


class NewImportForm(NewDeviceForm):
    distance = _distance_field("That of the use chosen")

    def __init__(self, data: QueryDict, labs: Sequence[Lab]) -> None:
        super().__init__(data, labs)
        self.fields["name"].required = False  # a file brings its own

    def options(self) -> Options:
        """From the fields that are valid, so that a preview need not wait for the rest."""
        self.is_valid()
        typed = self.cleaned_data
        return Options(
            gain_dbi=typed.get("gain_dbi"),
            distance=typed.get("distance", ""),
            details={name: typed.get(name, "") for name in ("name", "model", "fcc_id")},
            rules=tuple(typed.get("rules", ())),
            use=None if {"use", "distance_mm"} & set(self.errors) else self.condition,
        )


class ChangeImportForm(forms.Form):
    gain_dbi = gain_field()
    distance = _distance_field("The device’s")
    keep_sar = forms.BooleanField(
        label="Keep the reported SAR: it still holds for the new powers", required=False
    )

    def __init__(self, data: QueryDict, reading: Reading) -> None:
        super().__init__(data := data.copy())
        ways = {
            "add": "Add the rows",
            "replace-named": "Replace the radios named below",
            "replace-all": "Replace all radios",
        }
        if reading.is_whole_device:
            ways["replace-device"] = "Replace the whole device"
        if data.get("how") not in ways:
            data["how"] = "add"
        self.fields["how"] = forms.ChoiceField(
            label="What to do", choices=list(ways.items()), widget=forms.RadioSelect
        )
        # Named by content, because a correction may change which radios there are.
        self._radios = {
            f"radio-{hashlib.sha256(radio['name'].encode()).hexdigest()[:12]}": radio["name"]
            for radio in reading.data.get("radios", [])
        }
        for key, name in self._radios.items():
            widget = forms.TextInput({"placeholder": name, "list": "radio-names"})
            self.fields[key] = NameField(label=f"Import “{name}” as", required=False, widget=widget)

    def radio_fields(self) -> list[Any]:
        return [self[key] for key in self._radios]

    def options(self) -> Options:
        self.is_valid()
        typed = self.cleaned_data
        return Options(
            gain_dbi=typed.get("gain_dbi"),
            distance=typed.get("distance", ""),
            how=typed["how"],
            radio_names={name: typed.get(key, "") for key, name in self._radios.items()},
            keep_sar=typed["keep_sar"],
        )
