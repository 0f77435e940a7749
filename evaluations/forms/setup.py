"""A new account: an invited person's, or the first administrator's with the first lab."""

from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password

from evaluations.forms.fields import NameField
from evaluations.models import User


def _password_input() -> forms.PasswordInput:
    return forms.PasswordInput({"autocomplete": "new-password"}, render_value=True)


class AccountForm(forms.Form):
    name = NameField(label="Your name")
    email = forms.EmailField(
        max_length=254,
        help_text="You sign in with this.",
        widget=forms.EmailInput({"autocomplete": "username"}),
    )
    password = forms.CharField(strip=False, widget=_password_input())
    password_again = forms.CharField(strip=False, widget=_password_input())

    def clean(self) -> dict[str, Any]:
        typed = self.cleaned_data
        if password := typed.get("password"):
            if typed.get("password_again", password) != password:
                self.add_error("password_again", "The two passwords differ.")
            user = User(name=typed.get("name", ""), email=typed.get("email", ""))
            try:
                validate_password(password, user)
            except forms.ValidationError as error:
                self.add_error("password", error)
        return typed


class SetupForm(AccountForm):
    lab_name = NameField(label="Lab name", help_text="Printed on every exhibit.")

    field_order = ["lab_name"]


class JoinForm(AccountForm):
    def __init__(self, email: str, *args: Any) -> None:
        super().__init__(*args)
        self.initial = {"email": email}
        self.fields["email"].disabled = True
