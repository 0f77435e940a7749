"""The exhibits that are given to be checked."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict

from evaluations.forms.lab_choice import lab_field
from evaluations.models import Lab
from evaluations.services.sources import Source, uploaded


class CheckForm(forms.Form):
    """The files are no field of it: an empty or odd one gets a report that says so."""

    def __init__(
        self, data: QueryDict | None, uploads: Sequence[UploadedFile], labs: Sequence[Lab]
    ) -> None:
        super().__init__(data)
        self.uploads = uploads
        self.pasted = (data.get("pasted", "") if data else "").replace("\r\n", "\n")
        self.labs = {str(lab.pk): lab for lab in labs}
        if len(labs) > 1 or (data and "lab" in data):
            self.fields["lab"] = lab_field(labs)

    def clean(self) -> dict[str, Any]:
        if not (self.uploads or self.pasted.strip()):
            raise forms.ValidationError("Choose a file or paste an exhibit first.")
        return self.cleaned_data

    @property
    def chosen_lab(self) -> Lab:
        return self.labs[self.cleaned_data.get("lab") or next(iter(self.labs))]

    def sources(self) -> Iterator[Source]:
        for upload in self.uploads:
            yield from uploaded([upload])  # one at a time, since there may be many
        if self.pasted.strip():
            yield Source(self.pasted.encode())
