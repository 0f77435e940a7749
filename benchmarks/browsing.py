"""What a browser sends, through a `Visitor` or Django's test client. A wrong answer raises."""

import json
from typing import Any

from benchmarks.samples import wifi_device
from evaluations.forms.power_table import PowerTable
from evaluations.importers.grid import to_rows
from evaluations.models import Device
from tests.pages.reading import Form

Fields = dict[str, Any]


def open_page(client: Any, path: str) -> Any:
    return _expect(200, path, client.get(path))


def open_editor(client: Any, device: Device) -> Any:
    return open_page(client, f"/devices/{device.pk}/edit/")


def retyped(editor: Any, channels: int) -> Fields:
    """The editor's fields, with a new measurement on every channel."""
    fields: Fields = Form(editor).fields
    return fields | {"cells": PowerTable(to_rows(wifi_device(channels))).cells()}


def ask_live_verdict(client: Any, device: Device, fields: Fields) -> None:
    path = f"/devices/{device.pk}/edit/verdict/"
    answer = json.loads(_expect(200, path, client.post(path, fields)).content)
    if not answer["verdict"]:
        raise RuntimeError(answer["summary"])


def save(client: Any, device: Device, fields: Fields) -> str:
    """Returns the address of the verdict."""
    path = f"/devices/{device.pk}/edit/"
    return str(_expect(302, path, client.post(path, fields)).url)


def _expect(status: int, path: str, answer: Any) -> Any:
    if answer.status_code != status:
        raise RuntimeError(f"{path} answered {answer.status_code}, not {status}.")
    return answer
