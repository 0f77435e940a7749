"""A lab's settings and its people."""

from typing import Any

from django import forms
from django.db.models import Model
from django.forms.models import model_to_dict

from evaluations.forms.fields import NameField, ProseField
from evaluations.models import Lab, Role
from evaluations.services import logos


class EditForm(forms.Form):
    """Gives only what was typed over, so that a page left open undoes nobody else's change."""

    def __init__(self, record: Model, *args: Any) -> None:
        super().__init__(*args)
        self.initial = model_to_dict(record, fields=list(self.fields))
        for name in self.initial:
            self.fields[name].show_hidden_initial = True

    def edited(self) -> dict[str, Any]:
        return {key: self.cleaned_data[key] for key in self.changed_data if key in self.initial}


class SettingsForm(EditForm):
    name = NameField(label="Lab name")
    address = ProseField()
    accreditation = NameField(
        label="Accreditation line", required=False, help_text="The body and certificate number."
    )
    logo = forms.FileField(
        required=False,
        help_text=f"PNG or JPEG, up to {logos.UPLOAD_MB} MB.",
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
    )
    remove_logo = forms.BooleanField(label="Remove the logo", required=False)
    signatories = ProseField(help_text="Who may sign for the lab, one to a line.")
    standing_text = ProseField(help_text="Printed in every exhibit, such as terms of reproduction.")
    paper = forms.ChoiceField(
        label="Paper size", choices=Lab._meta.get_field("paper").choices or ()
    )
    report_pattern = forms.CharField(
        label="Report number pattern",
        help_text="{number} counts up, and {number:04} pads it to four digits. "
        "{year}, {yy}, {month} and {day} give the date of issue.",
    )
    next_report_number = forms.IntegerField(
        label="Next number",
        min_value=1,
        max_value=10**9,
        help_text="A number that is already issued is skipped.",
    )
    allows_self_approval = forms.BooleanField(
        label="An author may approve their own work",
        required=False,
        help_text="For a lab of one. The exhibit says when this happened.",
    )
    requires_totp = forms.BooleanField(
        label="Require two-factor sign-in",
        required=False,
        help_text="Until a member sets it up, the lab is closed to them and to their API tokens.",
    )

    def new_logo(self) -> bytes | None:
        if upload := self.cleaned_data["logo"]:
            return bytes(upload.read(logos.UPLOAD_BYTES + 1))
        return b"" if self.cleaned_data["remove_logo"] else None


def _role_field() -> forms.Field:
    return forms.TypedChoiceField(
        choices=Role.choices,
        coerce=lambda value: Role(int(value)),
        initial=Role.ENGINEER,
        help_text="A viewer reads, an engineer also edits, a reviewer also approves, "
        "and a lab admin also manages the lab.",
    )


class InviteForm(forms.Form):
    email = forms.EmailField(max_length=254)
    role = _role_field()


class MemberForm(EditForm):
    role = _role_field()
    title = NameField(label="Job title", required=False, help_text="Printed with their name.")
    is_active = forms.BooleanField(
        label="Active in this lab",
        required=False,
        help_text="Clear this to end their access. Their work stays on record.",
    )


class NameForm(forms.Form):
    name = NameField(label="Your name", help_text="As it is printed on exhibits.")
