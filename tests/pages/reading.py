"""Read a page as a person does, and send its form as a browser does."""

import json
import re
from html import unescape
from html.parser import HTMLParser

from django.utils.html import strip_tags

from evaluations.importers.grid import KEYS


def text_of(response):
    return " ".join(unescape(strip_tags(response.text.replace("</t", " </t"))).split())


class Form(HTMLParser):
    """The controls of a page: `fields` by name, power table `rows`, and the `invalid` ids."""

    def __init__(self, response):
        super().__init__()
        self.client, self.path = response.client, response.request["PATH_INFO"]
        self.fields, self.invalid, self._cells = {}, [], []
        self._open, self._inert = None, 0
        self.feed(response.text)
        starts = range(0, len(self._cells), len(KEYS))
        self.rows = [dict(zip(KEYS, self._cells[at:], strict=False)) for at in starts]

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        name, value = attributes.get("name"), attributes.get("value") or ""
        self._inert += tag == "template"
        if self._inert:
            return
        if attributes.get("aria-invalid") == "true":
            self.invalid.append(attributes["id"])
        if tag == "input" and name == "cells":
            self._cells = json.loads(value)
        elif attributes.get("id") == "cell-problems":
            self._open = tag, "problems"
        elif tag == "input" and attributes.get("type") == "checkbox" and value:
            if "checked" in attributes:
                self.fields.setdefault(name, []).append(value)
        elif tag == "input" and name in ("carried", "carried_name"):
            self.fields.setdefault(name, []).append(value)
        elif tag == "input" and name:
            if attributes.get("type") not in ("radio", "checkbox") or "checked" in attributes:
                self.fields[name] = (
                    value if "value" in attributes else "on" * ("checked" in attributes)
                )
        elif tag in ("select", "textarea") and name:
            self._open = tag, name
        elif tag == "option" and self._open:
            self.fields.setdefault(self._open[1], value)
            if "selected" in attributes:
                self.fields[self._open[1]] = value

    def handle_data(self, data):
        if self._open == ("script", "problems"):
            marked = (f"cell-{row + 1}-{key}" for row, key, _ in json.loads(data))
            self.invalid += dict.fromkeys(marked)
        elif self._open and self._open[0] == "textarea":
            self.fields[self._open[1]] = re.sub(r"\r?\n", "\r\n", data.removeprefix("\n"))

    def handle_endtag(self, tag):
        self._inert -= tag == "template"
        if tag in ("select", "textarea", "script"):
            self._open = None

    def add(self, prefix, **fields):
        """Press a formset's Add button and type in the new form."""
        index = int(self.fields[f"{prefix}-TOTAL_FORMS"])
        self.fields[f"{prefix}-TOTAL_FORMS"] = index + 1
        for inner in ("own", "peaks") if prefix == "conditions" else ():
            fields |= {f"{inner}-TOTAL_FORMS": 0, f"{inner}-INITIAL_FORMS": 0}
        self.fields |= {f"{prefix}-{index}-{name}": value for name, value in fields.items()}

    def submit(self, fields=None):
        cells = json.dumps([row.get(key, "") for row in self.rows for key in KEYS])
        return self.client.post(self.path, self.fields | {"cells": cells} | (fields or {}))
