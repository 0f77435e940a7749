"""The editor: one stored version of a device, with the user's typing laid over it."""

from collections.abc import Iterator
from typing import cast

from django import forms
from django.http import QueryDict

from evaluations.forms.entry import DeviceEntry, FormField
from evaluations.forms.parts import ConditionFormSet, DetailsForm, RadioFormSet, edited
from evaluations.forms.power_table import PowerTable
from evaluations.forms.references import follow_radios
from evaluations.importers.grid import Data, Table, read_rows, to_rows
from evaluations.rules.device import Device
from evaluations.rules.display import listed
from evaluations.rules.problems import Path

_DETAILS = ("name", "model", "fcc_id", "applicant", "applicant_address", "data_source")


class DeviceEditor(DeviceEntry):
    def __init__(self, data: QueryDict | None, base: Device) -> None:
        self.base = base
        self.stored = base.model_dump(mode="json", exclude={"radios": {"__all__": {"modes"}}})
        grouping = _grouping(base)
        self.form = DetailsForm(data, initial=self.stored | {"simultaneous": grouping})
        if grouping == "stored":
            groups = "; ".join(listed(list(group)) for group in base.simultaneous or ())
            choice = cast(forms.ChoiceField, self.form.fields["simultaneous"])
            choice.choices = [*choice.widget.choices, ("stored", f"Only these: {groups}")]
        self.conditions = ConditionFormSet(
            data, initial=self.stored["conditions"], prefix="conditions"
        )
        self.radios = RadioFormSet(data, initial=self.stored["radios"], prefix="radios")
        self.table = PowerTable(to_rows(base)) if data is None else PowerTable.from_post(data)

    def named_forms(self) -> Iterator[tuple[str, forms.Form]]:
        yield "", self.form
        for title, formset in (("Condition", self.conditions), ("Radio", self.radios)):
            for number, form in enumerate(formset.forms, 1):
                if not form["DELETE"].data or "DELETE" in form.errors:
                    yield f"{title} {number}", form

    def read_table(self) -> Table:
        self.form.is_valid()
        for formset in (self.conditions, self.radios):
            if formset.non_form_errors() or formset.initial_form_count() != len(
                formset.initial or ()
            ):
                self.form.add_error(None, "Part of the form did not arrive. Open the editor again.")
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
        radios = [edited(form) for form in self.radios.kept()]
        described = {radio["name"] for radio in radios}
        radios += [{"name": name} for name in table.modes if name not in described]
        data = self.stored | {name: self.form.cleaned_data[name] for name in _DETAILS}
        data["conditions"] = [edited(form) for form in self.conditions.kept()]
        data["radios"] = [radio | {"modes": table.modes.get(radio["name"], [])} for radio in radios]
        follow_radios(data, self._new_names())
        data["simultaneous"] = self._groups([radio["name"] for radio in radios], data)
        return data

    def _groups(self, radios: list[str], data: Data) -> list[list[str]] | None:
        stored: list[list[str]] | None = data["simultaneous"]
        match self.form.cleaned_data["simultaneous"]:
            case "stored":
                return stored
            case "none":
                return []
            case "all" if stored and [set(group) for group in stored] == [set(radios)]:
                return stored
            case "all" if len(radios) > 1:
                return [radios]
        return None

    def field_at(self, path: Path) -> FormField | None:
        match path:
            case (str(name),) if name in self.form.fields:
                return self.form, name
            case ("conditions" | "radios" as part, int(index), *rest) if "modes" not in rest:
                kept = list((self.radios if part == "radios" else self.conditions).kept())
                if index < len(kept):
                    name = str(rest[0]) if rest else "name"
                    name = "gain_dbi" if name == "antenna_gains_dbi" else name
                    return kept[index], name if name in kept[index].fields else "name"
        return None


def _grouping(device: Device) -> str:
    if not device.simultaneous:
        return "unstated" if device.simultaneous is None else "none"
    everything = {radio.name for radio in device.radios}
    return "all" if [set(group) for group in device.simultaneous] == [everything] else "stored"
