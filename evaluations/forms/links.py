"""Forms that refer to radios: groups, spacings, and a radio's own values in one condition."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django import forms

from evaluations.forms.fields import QuantityField
from evaluations.forms.formsets import PartFormSet
from evaluations.forms.references import RadioKeys
from evaluations.importers.grid import Data
from evaluations.quantities import cells
from evaluations.rules.problems import Path

Places = dict[Path, tuple[forms.Form, str]]
"""The control for each place in the device file, and for whatever lies inside that place."""


def _radio_field(label: str) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, widget=forms.Select({"data-radio-choice": True}))


class LinkForm(forms.Form):
    """Each of its choice fields offers the radios."""

    def __init__(self, *args: Any, radios: RadioKeys, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.radios = radios
        self.chosen: list[str] = []
        for name, field in self.fields.items():
            if isinstance(field, forms.ChoiceField):
                value = self[name].value() or []
                keys = [value] if isinstance(value, str) else value
                blank = [] if isinstance(field, forms.MultipleChoiceField) else [("", "Choose")]
                field.choices = [*blank, *radios.choices(keys)]
                self.chosen += keys

    def clean(self) -> None:
        for name, value in list(self.cleaned_data.items()):
            if isinstance(self.fields[name], forms.ChoiceField):
                keys = [value] if isinstance(value, str) else value
                if not all(map(self.radios.exists, keys)):
                    self.add_error(name, "A radio chosen here no longer has that name.")

    @property
    def names(self) -> list[str]:
        return [self.radios.name(key) for key in self.chosen if not self.radios.is_removed(key)]

    @property
    def lost_a_radio(self) -> bool:
        return any(map(self.radios.is_removed, self.chosen))


class GroupForm(LinkForm):
    members = forms.MultipleChoiceField(
        label="Radios", widget=forms.CheckboxSelectMultiple, required=False
    )

    def clean_members(self) -> list[str]:
        if len(self.chosen) == 1:
            raise forms.ValidationError("Tick at least two radios, or remove the group.")
        return self.chosen


class SpacingForm(LinkForm):
    first = _radio_field("Between")
    second = _radio_field("And")
    distance_mm = QuantityField(cells.parse_distance, label="Spacing (mm)")


class OwnValuesForm(LinkForm):
    radio = _radio_field("For radio")
    radio_distances_mm = QuantityField(
        cells.parse_distance, label="Own distance (mm)", required=False
    )
    reported_sar_w_kg = QuantityField(cells.parse_sar, label="Reported SAR (W/kg)", required=False)


OWN_VALUES = ("radio_distances_mm", "reported_sar_w_kg")


def spacing_rows(stored: Iterable[Data], radios: RadioKeys) -> list[Data]:
    return [
        {
            "first": radios.key(spacing["radios"][0]),
            "second": radios.key(spacing["radios"][1]),
            "distance_mm": spacing["distance_mm"],
        }
        for spacing in stored
    ]


def own_value_rows(condition: Mapping[str, Any], radios: RadioKeys) -> list[Data]:
    rows: dict[str, Data] = {}
    for field in OWN_VALUES:
        for radio, value in condition.get(field, {}).items():
            rows.setdefault(radio, {"radio": radios.key(radio)})[field] = value
    return list(rows.values())


def standing(formset: PartFormSet) -> Iterator[Any]:
    """A removed radio takes its spacings and its own values along."""
    return (form for form in formset.kept() if not form.lost_a_radio)


def read_spacings(formset: PartFormSet, path: Path, places: Places) -> list[Data]:
    spacings = []
    for index, form in enumerate(standing(formset)):
        places[*path, index] = form, "second"
        places[*path, index, "distance_mm"] = form, "distance_mm"
        spacings.append({"radios": form.names, "distance_mm": form.cleaned_data["distance_mm"]})
    return spacings


def read_groups(formset: PartFormSet, places: Places) -> list[list[str]]:
    groups: list[list[str]] = []
    for form in formset.kept():
        if len(form.names) > 1:
            places["simultaneous", len(groups)] = form, "members"
            stored = map(form.radios.name, form.initial.get("members", []))
            groups.append(in_stored_order(form.names, stored))
    return groups


def in_stored_order(names: Iterable[str], stored: Iterable[str]) -> list[str]:
    """Ticks have no order, and a new order would be saved as a change."""
    places = {name: place for place, name in enumerate(stored)}
    return sorted(names, key=lambda name: places.get(name, len(places)))
