"""The live verdict, the shortcuts, and what is taken from other devices."""

import json

import pytest

from evaluations.forms.power_table import PowerTable
from evaluations.importers.grid import KEYS
from evaluations.models import Device, Evaluation, Membership, Role
from evaluations.services.devices import create_device
from tests.pages.reading import Form, text_of
from tests.pages.samples import everything, wlan


@pytest.fixture
def edit(client, saved):
    return lambda value: Form(client.get(f"/devices/{saved(value).pk}/edit/"))


def live(form, fields=None):
    form.path += "verdict/"
    return form.submit(fields).json()


def test_each_live_verdict_is_at_its_own_row_and_nothing_is_stored(edit):
    form = edit(wlan())
    # Modes are gathered by name, so the device's order is not the table's.
    form.rows = [
        {"radio": "WLAN", "mode": "802.11b", "frequency": "2412", "tune_up": "5±1"},
        {},
        {"mode": "802.11g", "frequency": "2462", "tune_up": "9±1"},
        {"mode": "802.11b", "frequency": "2437"},
    ]
    answer = live(form)
    verdicts = {row: verdict for row, verdict, _ in answer["rows"]}
    assert verdicts == {0: "pass", 2: "evaluation-required", 3: "incomplete"}
    # 10 mW / 5 mm × √2.462 = 3.1
    assert "802.11g at 2462 MHz gives 3.1" in answer["summary"]
    assert Evaluation.objects.count() == 1


def test_an_error_anywhere_leaves_no_live_verdict(edit):
    form = edit(wlan())
    form.rows[1]["average"] = "nine"
    answer = live(form, {"conditions-0-distance_mm": "near"})
    assert (answer["verdict"], answer["rows"]) == (None, [])
    assert [problem[:2] for problem in answer["problems"]] == [[1, "average"]]
    assert "Condition 1, Distance" in answer["summary"]


def test_without_a_condition_the_live_verdict_is_incomplete(edit):
    answer = live(edit(wlan(conditions=[])))
    assert (answer["verdict"], answer["rows"]) == ("incomplete", [])


def test_every_shortcut_gives_channels_that_lack_only_their_power(client):
    form = Form(client.get("/devices/new/"))
    texts = [text for _, cells in PowerTable.shortcuts for text in json.loads(cells)]
    form.submit({"name": "All", "cells": json.dumps(texts)})
    result = Device.objects.get().latest.result
    assert len(result["powers"]) == len(texts) / len(KEYS)
    assert result["verdict"] != "pass"
    assert not [each for each in result["findings"] if "correct the frequency" in each["message"]]


def test_unit_corrections_outlive_an_edit_until_they_are_marked_as_checked(client, edit):
    corrections = ("2.412 was read in GHz.",)
    form = edit(wlan(unit_corrections=corrections))
    form.submit({"model": "TC-2"})
    assert Device.objects.get().latest.input.unit_corrections == corrections
    page = client.get(form.path)
    assert corrections[0] in text_of(page)
    Form(page).submit({"corrections_checked": "on"})
    assert Device.objects.get().latest.input.unit_corrections == ()


def test_a_duplicate_keeps_all_but_its_names_and_identifiers(client, saved):
    value = everything().model_copy(update={"fcc_id": "2ABCD-TC1"})
    original = saved(value)
    form = Form(client.get(f"/devices/{original.pk}/duplicate/"))
    assert Form(form.submit({"name": ""})).invalid == ["id_name"]
    form.submit({"name": "Mini", "model": "TC-M"})
    variant = Device.objects.exclude(pk=original.pk).get()
    changed = {"name": "Mini", "model": "TC-M", "fcc_id": ""}
    assert variant.latest.input == value.model_copy(update=changed)
    assert Device.objects.get(pk=original.pk).fcc_id == "2ABCD-TC1"


def test_radios_are_copied_only_within_one_lab(client, saved, engineer, other_lab):
    Membership.objects.create(user=engineer, lab=other_lab, role=Role.ENGINEER)
    foreign = create_device(engineer, other_lab, wlan(name="Gate sensor"))
    source, _ = saved(wlan(name="Door sensor")), saved(wlan(name="Tracker"))
    path = f"/devices/{saved(wlan()).pk}/radios/"
    assert text_of(client.get(path, {"q": "sensor"})) == "Door sensor WLAN"
    assert len(client.get(path, {"source": source.pk, "radio": "WLAN"}).json()["rows"]) == 2
    for pk, radio in [(foreign.pk, "WLAN"), (source.pk, "LTE"), ("one", "WLAN")]:
        assert client.get(path, {"source": pk, "radio": radio}).status_code == 404


@pytest.mark.parametrize("page", ["duplicate/", "radios/", "edit/verdict/"])
def test_a_viewer_is_refused_the_editors_aids(client, device, viewer, page):
    client.force_login(viewer)
    assert client.get(f"/devices/{device.pk}/{page}").status_code == 403
