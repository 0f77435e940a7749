"""Which two of a device's versions to compare."""

from collections.abc import Mapping

from django import forms


class CompareForm(forms.Form):
    """What is not asked for is the latest save: its version, and the one before."""

    def __init__(self, latest: int, asked: Mapping[str, object]) -> None:
        usual = {"from": max(latest - 1, 1), "to": latest}
        super().__init__({name: asked.get(name) or number for name, number in usual.items()})
        message = f"Choose a version from 1 to {latest}."
        for name in usual:
            self.fields[name] = forms.IntegerField(
                label=f"{name.capitalize()} version",
                min_value=1,
                max_value=latest,
                error_messages=dict.fromkeys(("invalid", "min_value", "max_value"), message),
            )
