"""A new API token."""

from collections.abc import Sequence

from django import forms
from django.http import QueryDict

from evaluations.forms.fields import NameField
from evaluations.forms.lab_choice import lab_field
from evaluations.models import Lab


class TokenForm(forms.Form):
    name = NameField(help_text="What will use it, such as “Bench 2”.")

    def __init__(self, data: QueryDict | None, labs: Sequence[Lab]) -> None:
        super().__init__(data)
        self.labs = {str(lab.pk): lab for lab in labs}
        self.fields["lab"] = lab_field(labs)

    @property
    def chosen_lab(self) -> Lab:
        return self.labs[self.cleaned_data["lab"]]
