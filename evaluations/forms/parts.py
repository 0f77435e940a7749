"""The editor's forms. Their fields bear the names that the device file uses."""

from collections.abc import Iterator
from typing import Any

from django import forms

from evaluations.forms.fields import NameField, ProseField, QuantityField
from evaluations.importers import cells
from evaluations.rules import limits


class DetailsForm(forms.Form):
    name = NameField()
    model = NameField(required=False)
    fcc_id = NameField(label="FCC ID", required=False)
    applicant = NameField(required=False)
    applicant_address = ProseField(label="Applicant’s address")
    data_source = ProseField(
        label="Source of the data",
        help_text="What the customer declared, and which report the measurements come from.",
    )
    simultaneous = forms.ChoiceField(
        label="Do the radios transmit together?",
        widget=forms.RadioSelect,
        choices=[("unstated", "Not stated"), ("none", "None do"), ("all", "All do")],
    )
    note = NameField(label="Note for the history", required=False)


class ConditionForm(forms.Form):
    name = NameField(label="Condition")
    distance_mm = QuantityField(cells.parse_distance, label="Distance (mm)")
    body_part = forms.ChoiceField(
        label="Part of the body",
        initial="body",
        choices=[("body", "Head and body"), ("extremity", "Extremity")],
    )
    population = forms.ChoiceField(
        initial="general", choices=[("general", "General"), ("occupational", "Occupational")]
    )
    reason = NameField(label="Reason for the distance", required=False)


class RadioForm(forms.Form):
    name = NameField(label="Radio")
    antenna = NameField(required=False)
    gain_dbi = QuantityField(cells.parse_gain, label="Gain (dBi)", required=False)
    cable_loss_db = QuantityField(cells.parse_decibels, label="Cable loss (dB)", required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if gains := self.initial.get("antenna_gains_dbi"):
            self.fields["gain_dbi"].widget.attrs["placeholder"] = f"From {len(gains)} antennas"


class PartFormSet(forms.BaseFormSet[forms.Form]):
    """Forms for a list in the device file. Each one's `initial` is its stored part, whole."""

    def add_fields(self, form: forms.Form, index: int | None) -> None:
        super().add_fields(form, index)
        form.fields["DELETE"].label = "Remove"

    def kept(self) -> Iterator[forms.Form]:
        for form in self.forms:
            if form.is_bound and not form["DELETE"].data and (form.initial or form.has_changed()):
                yield form


def _formset(form: type[forms.Form], most: int) -> Any:
    return forms.formset_factory(form, PartFormSet, extra=0, can_delete=True, max_num=most)


ConditionFormSet: type[PartFormSet] = _formset(ConditionForm, limits.CONDITIONS)
RadioFormSet: type[PartFormSet] = _formset(RadioForm, limits.RADIOS)


def edited(form: forms.Form) -> dict[str, Any]:
    """The stored part with the typing laid over it, so that fields with no control are kept."""
    return {**form.initial, **{k: v for k, v in form.cleaned_data.items() if k != "DELETE"}}
