"""How a control refers to a radio that may be added, renamed or removed in the same edit.

A radio with a form goes by that form's prefix, which outlives its name. One that only the power
table names goes by `=name`. static/js/radios.js offers the same keys as the user types.
"""

from collections.abc import Iterable, Sequence

from django import forms

from evaluations.importers.grid import Row


class RadioKeys:
    def __init__(self, radios: Sequence[forms.Form], rows: Iterable[Row]) -> None:
        self._stored = {form.initial["name"]: str(form.prefix) for form in radios if form.initial}
        self._removed = {str(form.prefix) for form in radios if form["DELETE"].data}
        self._names = {
            str(form.prefix): (form["name"].value() or "").strip() or form.initial.get("name", "")
            for form in radios
        }
        described = {"", *self._stored, *self._names.values()}
        typed = (row["radio"].strip() for row in rows)
        self._names |= {f"={name}": name for name in typed if name not in described}

    def key(self, stored_name: str) -> str:
        return self._stored[stored_name]

    def name(self, key: str) -> str:
        return self._names.get(key, key.removeprefix("="))

    def exists(self, key: str) -> bool:
        return self.is_removed(key) or self.name(key) in set(self._names.values()) - {""}

    def is_removed(self, key: str) -> bool:
        return key in self._removed

    def choices(self, chosen: Iterable[str]) -> list[tuple[str, str]]:
        """The radios, and any that was chosen and has gone since, so that its error can show."""
        keys = dict.fromkeys([*(key for key, name in self._names.items() if name), *chosen])
        return [(key, self.name(key) or "Unnamed radio") for key in keys if key]
