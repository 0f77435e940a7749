"""An admin page whose Save goes through the calculation service, like any other save.

The admin writes its rows; the service then reads the whole device back, checks it and appends
the evaluation. All of that is one transaction, so a refusal leaves nothing behind.
"""

import json
from operator import attrgetter
from typing import Any

from django import forms
from django.db import models
from django.http import HttpRequest, HttpResponse

from evaluations.admin.base import LabDataAdmin, user_of
from evaluations.models import Device
from evaluations.rules.problems import BadInput
from evaluations.services import devices, rows

NOTE = "Edited in the admin"


class StorableJSONField(forms.JSONField):
    """Refuses what Python reads as JSON but a database does not."""

    def validate(self, value: Any) -> None:
        super().validate(value)
        try:
            text = json.dumps(value, allow_nan=False, ensure_ascii=False).encode()
        except ValueError:
            raise forms.ValidationError("Use finite numbers and plain text.") from None
        if rb"\u0000" in text:
            raise forms.ValidationError("Remove the null character.")


JSON_OVERRIDES: dict[type[models.Field[Any, Any]], dict[str, Any]] = {
    models.JSONField: {"form_class": StorableJSONField, "widget": forms.TextInput},
    models.TextField: {"widget": forms.Textarea(attrs={"rows": 2, "cols": 60})},
}


class PartForm(forms.ModelForm[Any]):
    def clean(self) -> dict[str, Any]:
        """An emptied JSON box means its default, where the column cannot be null."""
        super().clean()
        for field in self.instance._meta.fields:
            if isinstance(field, models.JSONField) and self.cleaned_data.get(field.name, 0) is None:
                self.cleaned_data[field.name] = field.get_default()
        return self.cleaned_data


class VersionedForm(PartForm):
    based_on = forms.IntegerField(widget=forms.HiddenInput, initial=0, label="Version")

    request: HttpRequest
    device: Device | None

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if self.device:
            self.initial["based_on"] = self.device.version

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        if refusal := getattr(self.request, "refusal", None):
            raise _as_form_error(refusal)
        if self.device and "based_on" in cleaned:
            try:
                devices.lock_for_edit(
                    user_of(self.request), self.device, based_on=cleaned["based_on"]
                )
            except BadInput as error:
                raise _as_form_error(error) from error
            except devices.StaleEdit as error:
                # Once told, the user may go ahead.
                self.data = self.request.POST.copy()
                self.data["based_on"] = str(error.latest.number)
                raise forms.ValidationError(
                    f"{error} Nothing was saved. Look at their changes in another tab; "
                    "saving again replaces them with what is on this page."
                ) from error
        return cleaned


class RecalculatingAdmin(LabDataAdmin):
    form = VersionedForm
    formfield_overrides = JSON_OVERRIDES
    parent = ""
    """The field that names the part above this one."""

    def device_of(self, obj: Any) -> Device:
        path = self.lab_path.split("__")[:-1]
        device: Device = attrgetter(".".join(path))(obj) if path else obj
        return device

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        """Moving a part would change two devices, or hand one to another lab."""
        return [self.parent, *self.readonly_fields] if obj else []

    def get_form(
        self, request: HttpRequest, obj: Any = None, change: bool = False, **options: Any
    ) -> Any:
        form: Any = super().get_form(request, obj, change, **options)  # a new class each time
        form.request, form.device = request, obj and self.device_of(obj)
        return form

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        device = self.device_of(form.instance)
        based_on = form.cleaned_data["based_on"] if change else 0
        value = rows.read_device(device)
        devices.save_device(user_of(request), device, value, based_on=based_on, note=NOTE)
        self.message_user(request, device.latest.summary, "info")

    def changeform_view(self, request: HttpRequest, *args: Any, **options: Any) -> HttpResponse:
        try:
            return super().changeform_view(request, *args, **options)
        except BadInput as refusal:
            # The transaction is rolled back. On a second pass the form fails with the reasons,
            # and so shows them above all that was typed.
            request.refusal = refusal  # type: ignore[attr-defined]
            return super().changeform_view(request, *args, **options)


def _as_form_error(refusal: BadInput) -> forms.ValidationError:
    return forms.ValidationError([str(problem) for problem in refusal.problems])
