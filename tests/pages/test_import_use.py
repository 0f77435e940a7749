"""What the preview preselects from a document, and what the user's own choice wins over."""

import pytest

from evaluations.models import Device
from tests.pages.reading import Form, text_of
from tests.pages.test_import import TABLE, send, start, upload
from tests.support.devices import make_device, radio_data

FAR = "Frequency (MHz),Tune-up (dBm),Gain (dBi),Distance (mm)\n2412,15,2,250\n"


def stored():
    return Device.objects.get().latest.input


def test_the_documents_use_is_preselected_and_put_in_words(client):
    preview = start(client, pasted=FAR)
    assert Form(preview).fields["use"] == "document"
    assert "The document says: 25 cm from the head or body, general public." in text_of(preview)
    send(send(preview), save=1)
    assert [each.distance_mm for each in stored().conditions] == [250]


@pytest.mark.parametrize("chosen", [{"use": "hand-held"}, {"use": "worn", "use_offered": ""}])
def test_a_use_that_was_chosen_stays(client, chosen):
    preview = send(start(client, pasted=FAR, **chosen))
    assert Form(preview).fields["use"] == chosen["use"]
    assert "The verdict is for 5 mm." in text_of(preview)
    send(preview, save=1)
    assert [each.distance_mm for each in stored().conditions] == [5]


def test_another_source_without_a_distance_does_not_inherit_the_use(client):
    preview = send(start(client, pasted=FAR), pasted=TABLE)
    assert "As the document says" not in text_of(preview)
    assert Form(preview).fields["use"] == "worn"


def test_a_detail_follows_the_source_until_it_is_typed_or_cleared(client):
    first = start(client, name="", file=upload(f"FCC ID: 2AAAA-ONE\n\n{TABLE}", "one.csv"))
    assert [Form(first).fields[name] for name in ("name", "fcc_id")] == ["one", "2AAAA-ONE"]
    second = send(first, name="Typed", file=upload(f"FCC ID: 2AAAA-TWO\n\n{TABLE}", "two.csv"))
    assert [Form(second).fields[name] for name in ("name", "fcc_id")] == ["Typed", "2AAAA-TWO"]
    send(second, fcc_id="", applicant="Example Ltd.", save=1)
    assert (stored().name, stored().fcc_id, stored().applicant) == ("Typed", "", "Example Ltd.")


def test_a_gain_that_was_read_can_be_corrected_and_the_history_says_so(client):
    preview = start(client, file=upload(FAR))
    (name,) = (
        key for key, value in Form(preview).fields.items() if key[:5] == "gain-" and value == "2"
    )
    send(send(preview, **{name: "-1.5"}), save=1)
    assert stored().radios[0].gain_dbi == -1.5
    assert "as typed, not 2 dBi as read" in Device.objects.get().latest.note


def test_replacing_is_preselected_only_for_channels_that_exist(client, device):
    path = f"/devices/{device.pk}/import/"
    others = client.post(path, {"pasted": TABLE.replace("2412", "2437")})
    assert Form(others).fields["how"] == "add"
    assert "Replace the channels that exist" not in text_of(others)
    corrected = send(others, pasted=TABLE)
    assert "1 added, 0 removed, 1 changed" in text_of(corrected)
    send(corrected, save=1)
    powers = Device.objects.get().latest.result["powers"]
    assert [(each["frequency_mhz"], each["tune_up"]) for each in powers] == [
        (2412, "9±1"),
        (2462, "8±1"),
    ]


def test_a_radio_with_the_same_modes_is_suggested(client, saved):
    device = saved(make_device(radio_data("Wi-Fi")))
    preview = client.post(f"/devices/{device.pk}/import/", {"pasted": TABLE})
    assert "Import it as “Wi-Fi”" in text_of(preview)
    (name,) = (key for key in Form(preview).fields if key.startswith("radio-"))
    assert "1 added, 0 removed, 1 changed" in text_of(send(preview, **{name: "Wi-Fi"}))


# 7.94 mW × 0.4 = 3.18 mW, and 3.18 / 12 × √2.412 = 0.41.
EXHIBIT = """RF exposure evaluation under KDB 447498 D01

The extremity limit applies. The separation distance is 12 mm. The antenna gain is 2 dBi.

| Mode | Frequency (MHz) | Tune-up (dBm) | Duty (%) | Cable loss (dB) | Result | Limit |
| 802.11b | 2412 | 9 | 40 | 1.5 | 0.41 | 7.5 |
"""


def test_continuing_from_a_check_gives_the_device_that_importing_does(client, run_jobs):
    check = client.post("/checks/", {"files": upload(EXHIBIT, "band.md")}).url
    run_jobs()
    fields = Form(client.get(f"{check}continue/")).fields
    client.post("/devices/import/", fields | {"save": 1})
    continued = stored()
    (condition,), (radio,) = continued.conditions, continued.radios
    assert (continued.rules, condition.distance_mm) == (("fcc-d01",), 12)
    assert (condition.body_part, radio.cable_loss_db) == ("extremity", 1.5)
    assert radio.modes[0].duty_percent == 40
    send(start(client, name="", file=upload(EXHIBIT, "band.md")), save=1)
    assert [device.latest.input for device in Device.objects.all()] == [continued] * 2


def test_an_exhibits_rule_set_is_preselected_until_one_is_ticked(client):
    exhibit = """RF exposure evaluation under RSS-102 Issue 6

| Mode | Frequency (MHz) | Tune-up (dBm) | Gain (dBi) | Distance (mm) | Result (mW) | Limit (mW) |
| BLE | 2450 | 0 | 0 | 5 | 1.0 | 3 |
"""
    preview = start(client, pasted=exhibit)
    assert Form(preview).fields["rules"] == ["ised-rss102-6"]
    assert Form(send(send(preview, rules=["fcc-d04"]))).fields["rules"] == ["fcc-d04"]
