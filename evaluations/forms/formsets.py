"""Forms for the lists in a device file."""

from collections.abc import Iterator, Sequence
from typing import Any, cast

from django import forms
from django.http import QueryDict

from evaluations.importers.grid import Data


class PartFormSet(forms.BaseFormSet[forms.Form]):
    def add_fields(self, form: forms.Form, index: int | None) -> None:
        super().add_fields(form, index)
        form.fields["DELETE"].label = "Remove"

    def kept(self) -> Iterator[Any]:
        """The forms that are neither removed nor added and left blank."""
        for form in self.forms:
            if form.is_bound and not form["DELETE"].data and (form.initial or form.has_changed()):
                yield form

    def arrived_whole(self) -> bool:
        return not self.non_form_errors() and self.initial_form_count() == len(self.initial or ())

    def titled(self, title: str) -> Iterator[tuple[str, Any]]:
        """The forms whose errors count, each with the words that place it."""
        for number, form in enumerate(self.forms, 1):
            if not form["DELETE"].data or "DELETE" in form.errors:
                yield f"{title} {number}", form


def part_formset(
    form: type[forms.Form],
    data: QueryDict | None,
    prefix: str,
    stored: Sequence[Data],
    **form_kwargs: Any,
) -> PartFormSet:
    # Django takes up to 1000 forms more than max_num; the device's own limits then apply.
    formset = forms.formset_factory(
        form, PartFormSet, extra=0, can_delete=True, max_num=len(stored)
    )
    made = formset(data, initial=stored, prefix=prefix, form_kwargs=form_kwargs)
    return cast(PartFormSet, made)


def typed_values(form: forms.Form) -> Data:
    return {name: value for name, value in form.cleaned_data.items() if name != "DELETE"}
