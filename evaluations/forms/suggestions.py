"""Fields that follow what was read until the user sets them.

Each comes with a hidden marker of what it was offered with. A value that differs from its marker
is the user's, and so is any value once the marker is empty, which a click makes it.
"""

import json
from collections.abc import Iterable

from django import forms
from django.http import QueryDict


def marker_name(name: str) -> str:
    return f"{name}_offered"


def marker(values: Iterable[str]) -> str:
    return json.dumps(sorted(value.replace("\r\n", "\n") for value in values))


def is_chosen(data: QueryDict, name: str) -> bool:
    if marker_name(name) not in data:
        return any(data.getlist(name))
    return data[marker_name(name)] != marker(data.getlist(name))


def offer(data: QueryDict, name: str, *values: str) -> None:
    """Whatever the field held."""
    data.setlist(name, list(values))
    data[marker_name(name)] = marker(values)


def suggest(data: QueryDict, name: str, *values: str) -> None:
    """Unless the user has set the field."""
    if is_chosen(data, name):
        data[marker_name(name)] = ""
    else:
        offer(data, name, *values)


class SuggestingForm(forms.Form):
    def marker_of(self, name: str) -> tuple[str, str]:
        """The name and value of the hidden input that goes with a field."""
        if self.is_bound:
            return marker_name(name), self.data.get(marker_name(name), "")
        initial = self[name].initial
        return marker_name(name), marker([initial] if isinstance(initial, str) else initial)
