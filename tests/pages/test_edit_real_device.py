"""The editor's controls for what real devices have: rule sets, antennas, groups and the rest."""

import pytest

from evaluations.models import Device
from evaluations.rules.registry import RULE_SETS
from tests.pages.reading import Form, text_of
from tests.pages.samples import everything, wlan

THREE = [{"name": name} for name in "ABC"]
CONFLICTING_ORDERS = {
    "name": "Worn",
    "distance_mm": 5,
    "radio_distances_mm": {"C": 0, "A": 7},
    "reported_sar_w_kg": {"B": 0, "A": 0.2, "C": 0.3},
}


@pytest.fixture
def edit(client, saved):
    return lambda value: Form(client.get(f"/devices/{saved(value).pk}/edit/"))


def stored():
    return Device.objects.get().latest.input


@pytest.mark.parametrize(
    "fields",
    [
        {"rules": list(reversed(RULE_SETS))},
        {"radios": THREE, "simultaneous": [["C", "A"], ["B", "A"], ["A", "C"]]},
        {"radios": THREE, "conditions": [CONFLICTING_ORDERS]},
        {"radios": [{"name": "A", "antenna_gains_dbi": [2]}, {"name": "B", "correlated": False}]},
    ],
)
def test_saving_untouched_keeps_even_the_order(edit, fields):
    assert edit(wlan(**fields)).submit().status_code == 302
    assert Device.objects.get().version == 1


def test_rule_sets_are_chosen_on_a_new_device(client):
    form = Form(client.get("/devices/new/"))
    assert form.fields["rules"] == ["fcc-d01"]
    assert "Tick at least one rule set" in text_of(form.submit({"name": "Tag", "rules": []}))
    form.submit({"name": "Tag", "rules": list(RULE_SETS)})
    assert stored().rules == tuple(RULE_SETS)


def test_antennas_spacings_and_a_conditions_details_are_entered(edit):
    form = edit(wlan())
    form.add("radios", name="LTE", gain_dbi="1 dBi; 0 dBd", correlated="False")
    form.add("spacings", first="radios-0", second="radios-1", distance_mm="4 cm")
    form.add("conditions", name="Head", distance_mm="5", body_part="body", population="general")
    form.add(
        "conditions-1-own", radio="radios-1", radio_distances_mm="12", reported_sar_w_kg="0.8 W/kg"
    )
    form.add("conditions-1-peaks", first="radios-1", second="radios-0", distance_mm="55")
    form.submit({"gain_table": "on"})
    data = stored().to_data()
    assert data["gain_table"] is True
    assert data["radios"][1] == {"name": "LTE", "antenna_gains_dbi": [1, 2.15], "correlated": False}
    assert data["antenna_spacings"] == [{"radios": ["WLAN", "LTE"], "distance_mm": 40}]
    assert data["conditions"][1] == {
        "name": "Head",
        "distance_mm": 5,
        "radio_distances_mm": {"LTE": 12},
        "reported_sar_w_kg": {"LTE": 0.8},
        "peak_spacings": [{"radios": ["LTE", "WLAN"], "distance_mm": 55}],
    }


@pytest.mark.parametrize(
    ("answer", "groups"),
    [
        ("unstated", None),
        ("none", ()),
        ("all", (("Wi-Fi", "LTE", "BT"),)),
        ("groups", (("Wi-Fi", "LTE"), ("LTE", "BT"))),
    ],
)
def test_ticks_follow_radios_added_and_renamed_in_the_same_edit(edit, answer, groups):
    form = edit(wlan())
    form.add("radios", name="LTE")
    form.rows[3] |= {"radio": "BT"}
    form.add("groups", members=["radios-0", "radios-1"])
    form.add("groups")
    form.add("groups", members=["radios-1", "=BT"])
    form.submit({"radios-0-name": "Wi-Fi", "simultaneous": answer})
    assert stored().simultaneous == groups


@pytest.mark.parametrize(
    ("field", "text", "place", "cause"),
    [
        ("groups-0-members", ["radios-0"], "", "at least two"),
        ("groups-0-members", ["radios-0", "=Gone"], "", "no longer has that name"),
        ("groups-0-DELETE", "on", "simultaneous", "Tick the radios"),
        ("spacings-0-second", "radios-0", "", "appears twice"),
        ("spacings-0-distance_mm", "0", "", "at least 0.001"),
        ("conditions-0-peaks-0-first", "", "", "required"),
        ("conditions-0-own-1-radio", "radios-2", "", "already has a line"),
        ("conditions-0-own-1-reported_sar_w_kg", "-1", "", "at least 0"),
        ("conditions-0-own-1-radio_distances_mm", "30 cm", "own-1-reported_sar", "under 200 mm"),
        ("radios-0-gain_dbi", "1; 500", "", "at most 100"),
        ("radios-0-gain_dbi", "1; 2 dBd", "", "give each gain its unit"),
    ],
)
def test_an_error_shows_at_its_field_and_loses_no_typing(edit, field, text, place, cause):
    form = edit(everything())
    response = form.submit({field: text})
    again = Form(response)
    assert again.invalid
    assert all((place or field) in control for control in again.invalid)
    assert cause in text_of(response)
    token = {"csrfmiddlewaretoken": ""}
    assert again.fields | token == form.fields | {field: text} | token


@pytest.mark.parametrize(
    ("duty", "reason", "percent", "stored_reason"),
    [
        ("GSM 2 slots", "", 25, "GSM transmits in 2 of 8 time slots"),
        ("lte-tdd 0", "", 63.33, "LTE TDD uplink-downlink configuration 0"),
        ("gsm 1 slots", "Class 8", 12.5, "Class 8"),
        ("GSM 4 slots", "GSM transmits in 2 of 8 time slots", 50, "GSM transmits in 4 of 8"),
    ],
)
def test_a_duty_preset_gives_its_percent_and_reason(edit, duty, reason, percent, stored_reason):
    form = edit(wlan())
    form.rows[1] |= {"duty": duty, "duty_reason": reason}
    form.submit()
    (mode,) = stored().radios[0].modes
    assert mode.duty_percent == percent
    assert mode.duty_reason.startswith(stored_reason)


def test_a_presets_reason_cannot_explain_another_duty(edit):
    form = edit(wlan())
    form.rows[0] |= {"duty": "10", "duty_reason": "GSM transmits in 2 of 8 time slots"}
    assert Form(form.submit()).invalid == ["cell-1-duty_reason"]
