"""Tables written inline, with | between their cells."""

from textwrap import dedent

from evaluations.importers.read import read_input
from evaluations.reading.choices import Choices
from evaluations.rules.engine import evaluate
from evaluations.rules.validation import build_device


def read(text, **choices):
    content = dedent(text).strip("\n").replace("|", "\t").encode()
    return read_input(content, "table.tsv", Choices(**choices))


def evaluated(reading):
    assert reading.problems == []
    conditions = reading.data.get("conditions") or [{"name": "Worn", "distance_mm": 5}]
    return evaluate(build_device(reading.data | {"conditions": conditions}))


def column(reading, key):
    return [row[key] for row in evaluated(reading)["assessments"][0]["rows"]]
