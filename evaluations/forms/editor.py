"""The editor: one stored version of a device, with the user's typing laid over it."""

from collections.abc import Iterator

from django import forms
from django.http import QueryDict

from evaluations.forms import links
from evaluations.forms.conditions import PRESET_BUTTONS, ConditionForm
from evaluations.forms.entry import DeviceEntry, FormField
from evaluations.forms.formsets import part_formset
from evaluations.forms.parts import DetailsForm, RadioForm
from evaluations.forms.power_table import PowerTable
from evaluations.forms.references import RadioKeys
from evaluations.importers.grid import Data, Table, read_rows, to_rows
from evaluations.rules.device import Device
from evaluations.rules.problems import Path


class DeviceEditor(DeviceEntry):
    condition_presets = PRESET_BUTTONS

    form: DetailsForm

    def __init__(self, data: QueryDict | None, base: Device) -> None:
        self.base = base
        self.places: links.Places = {}
        stored = base.model_dump(mode="json", exclude={"radios": {"__all__": {"modes"}}})
        self.form = DetailsForm(data, initial=stored | {"simultaneous": _grouping(base)})
        self.table = PowerTable(to_rows(base)) if data is None else PowerTable.from_post(data)
        self.radios = part_formset(RadioForm, data, "radios", stored["radios"])
        keys = RadioKeys(self.radios.forms, self.table.rows)
        self.conditions = part_formset(
            ConditionForm, data, "conditions", stored["conditions"], radios=keys
        )
        groups = [{"members": list(map(keys.key, group))} for group in base.simultaneous or ()]
        self.groups = part_formset(links.GroupForm, data, "groups", groups, radios=keys)
        spacings = links.spacing_rows(stored["antenna_spacings"], keys)
        self.spacings = part_formset(links.SpacingForm, data, "spacings", spacings, radios=keys)

    def named_forms(self) -> Iterator[tuple[str, forms.Form]]:
        yield "", self.form
        for title, condition in self.conditions.titled("Condition"):
            yield title, condition
            yield from condition.inner_forms(title)
        yield from self.radios.titled("Radio")
        if self._ticks_count():
            yield from self.groups.titled("Group")
        yield from self.spacings.titled("Antenna spacing")

    def _ticks_count(self) -> bool:
        """The page hides the groups under any other answer."""
        return bool(self.form["simultaneous"].value() == "groups")

    def read_table(self) -> Table:
        self.form.is_valid()
        formsets = [self.conditions, self.radios, self.groups, self.spacings]
        for condition in self.conditions.kept():
            formsets += [condition.own, condition.peaks]
            condition.refuse_repeated_radios()
        whole = [formset.arrived_whole() for formset in formsets]  # which validates each one
        if not all(whole):
            self.form.add_error(None, "Part of the form did not arrive. Open the editor again.")
        # Removing a radio may end the last group, and only the user may state that none is left.
        groups = (group for group in self.groups.kept() if group.errors or len(group.names) > 1)
        if self._ticks_count() and not any(groups):
            self.form.add_error("simultaneous", "Tick the radios of a group, or choose “None do”.")
        self._refuse_reused_names()
        names = self._new_names()
        previous = {names[radio.name]: radio for radio in self.base.radios if radio.name in names}
        table = read_rows(self.table.rows, previous, names)
        for form in self.radios.initial_forms:
            if form["DELETE"].data and form.initial.get("name") in table.modes:
                form.add_error("DELETE", "Remove its rows from the power table too.")
        return table

    def _new_names(self) -> dict[str, str]:
        return {
            form.initial["name"]: form.cleaned_data.get("name", form.initial["name"])
            for form in self.radios.kept()
            if form.initial
        }

    def _refuse_reused_names(self) -> None:
        """Rows find their radio by name, so a name that changed hands could mean either radio."""
        taken = {radio.name for radio in self.base.radios}
        for form in self.radios.kept():
            name = form.cleaned_data.get("name")
            if name in taken and name != form.initial.get("name"):
                form.add_error(
                    "name", "Another radio has this name. Rename or remove that one and save first."
                )

    def device_data(self, table: Table) -> Data:
        radios = [form.part() for form in self.radios.kept()]
        described = {radio["name"] for radio in radios}
        radios += [{"name": name} for name in table.modes if name not in described]
        data = self.form.part(self.base)
        del data["note"]
        checked = data.pop("corrections_checked")
        return data | {
            "format": self.base.format,
            "unit_corrections": () if checked else self.base.unit_corrections,
            "rules": links.in_stored_order(data["rules"], self.base.rules),
            "conditions": [
                form.part(("conditions", index), self.places)
                for index, form in enumerate(self.conditions.kept())
            ],
            "radios": [radio | {"modes": table.modes.get(radio["name"], [])} for radio in radios],
            "simultaneous": self._groups([radio["name"] for radio in radios]),
            "antenna_spacings": links.read_spacings(
                self.spacings, ("antenna_spacings",), self.places
            ),
        }

    def _groups(self, radios: list[str]) -> list[list[str]] | None:
        match self.form.cleaned_data["simultaneous"]:
            case "groups":
                return links.read_groups(self.groups, self.places)
            case "none":
                return []
            case "all" if len(radios) > 1:
                names = self._new_names()
                stored = self.base.simultaneous[0] if self.base.simultaneous else ()
                return [links.in_stored_order(radios, (names.get(old, old) for old in stored))]
        return None

    def field_at(self, path: Path) -> FormField | None:
        match path:
            case (str(name),) | ("identifiers", str(name)) if name in self.form.fields:
                return self.form, name
            case ("radios", int(index), *rest) if "modes" not in rest:
                kept = list(self.radios.kept())
                if index < len(kept):
                    name = str(rest[0]) if rest else "name"
                    name = "gain_dbi" if name == "antenna_gains_dbi" else name
                    return kept[index], name if name in kept[index].fields else "name"
        around = (path[:length] for length in range(len(path), 0, -1))
        return next((self.places[place] for place in around if place in self.places), None)


def _grouping(device: Device) -> str:
    if not device.simultaneous:
        return "unstated" if device.simultaneous is None else "none"
    everything = {radio.name for radio in device.radios}
    return "all" if [set(group) for group in device.simultaneous] == [everything] else "groups"
