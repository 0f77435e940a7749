"""The editor's forms for a device's details and radios, named as in the device file."""

from typing import Any

from django import forms

from evaluations.forms.fields import (
    GainsField,
    NameField,
    ProseField,
    QuantityField,
    RuleSetsField,
)
from evaluations.forms.formsets import typed_values
from evaluations.importers import cells
from evaluations.importers.grid import Data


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
    rules = RuleSetsField()
    gain_table = forms.BooleanField(
        label="List each band’s highest antenna gain in the exhibit", required=False
    )
    simultaneous = forms.ChoiceField(
        label="Do the radios transmit together?",
        widget=forms.RadioSelect,
        choices=[
            ("unstated", "Not stated"),
            ("none", "None do"),
            ("all", "All do"),
            ("groups", "Some do"),
        ],
    )
    corrections_checked = forms.BooleanField(
        label="I have checked these against the test report", required=False
    )
    note = NameField(label="Note for the history", required=False)


class RadioForm(forms.Form):
    name = NameField(label="Radio")
    antenna = NameField(required=False)
    gain_dbi = GainsField(label="Gain (dBi)", required=False)
    correlated = forms.TypedChoiceField(
        label="Signals on its antennas",
        choices=[(True, "Correlated"), (False, "Uncorrelated")],
        coerce=lambda choice: str(choice) != "False",
        initial=True,
        empty_value=True,  # type: ignore[arg-type]  # the stubs allow only text
        required=False,
    )
    cable_loss_db = QuantityField(cells.parse_decibels, label="Cable loss (dB)", required=False)

    def get_initial_for_field(self, field: forms.Field, field_name: str) -> Any:
        several = self.initial.get("antenna_gains_dbi") if field_name == "gain_dbi" else None
        return several or super().get_initial_for_field(field, field_name)

    def part(self) -> Data:
        part = typed_values(self)
        if isinstance(part["gain_dbi"], list):
            part["antenna_gains_dbi"] = part.pop("gain_dbi")
        return part
