"""The preview of a report: its passages, its questions and its radios."""

import re
import struct
from base64 import b64decode

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from evaluations.models import Device
from evaluations.services import confined
from tests.pages.reading import Form, text_of
from tests.pages.test_import import TABLE, send, start, upload
from tests.support.reports import QUESTIONED, TWO_MODES, report_pdf


def stored():
    return Device.objects.get().latest.input


def pdf(name, *arguments, **options):
    return SimpleUploadedFile(name, report_pdf(*arguments, **options))


def answer_field(response):
    (question,) = response.context["questions"]
    return question.name


def mode_field(response, mode):
    controls = (control for each in response.context["radios"].values() for control in each)
    return next(control.name for control in controls if control.mode.mode == mode)


def test_two_reports_make_one_device_with_their_details_and_gains(client):
    files = [
        pdf("wifi.pdf", "802.11b", [(2412, 12.5), (2462, 13.5)], gain_dbi=2.5),
        pdf("ble.pdf", "BLE", [(2402, 1.5)], gain_dbi=0.5),
    ]
    preview = start(client, name="", file=files, use="mobile")
    assert Form(preview).fields["model"] == "GS-7"
    assert "<mark>GS-7</mark>" in preview.text
    assert re.findall(r'data-passage="([^:]*):', preview.text) == [
        *["wifi.pdf, page 2"] * 2,
        "ble.pdf, page 2",
    ]
    send(preview, model="GS-8", save=1)
    device = stored()
    assert (device.name, device.model, device.fcc_id) == ("Garden sensor", "GS-8", "2AAAA-GS7")
    assert [radio.gain_dbi for radio in device.radios] == [2.5, 0.5]


def test_a_picture_has_the_shape_of_the_frame_that_its_rows_are_marked_in(client):
    page = start(client, file=pdf("a.pdf", "802.11b", [(2412, 6), (2462, 7)], gain_dbi=1)).text
    png, *frame = re.search(
        r'base64,(\S+)" x=\S+ y=\S+ width="(\S+)" height="(\S+)"', page
    ).groups()
    width_px, height_px = struct.unpack(">II", b64decode(png)[16:24])
    assert width_px / height_px == pytest.approx(float(frame[0]) / float(frame[1]), rel=0.02)
    assert re.findall(r'<rect data-channels="(\d)"', page) == ["0", "1"]


def test_a_change_of_use_does_not_read_the_report_again(client, monkeypatch):
    preview = start(client, file=pdf("a.pdf", "802.11b", [(2412, 6)], gain_dbi=1))
    monkeypatch.setattr(confined, "SECONDS", 0)
    assert "1 channel read from a.pdf" in text_of(send(preview, use="mobile"))


def test_a_plain_paste_is_not_shown_twice(client):
    assert "Power in the source" not in text_of(start(client, pasted=TABLE))
    assert "Power in the source" in text_of(start(client, file=upload(TABLE)))


def test_a_question_stops_the_save_and_its_answer_can_be_changed(client):
    asked = send(start(client, pasted=QUESTIONED), save=1)
    assert "may reach 15 dBm" in text_of(asked)
    assert not Device.objects.exists()
    name = answer_field(asked)
    left = send(asked, **{name: "leave"})
    assert (Form(left).fields[name], left.context["preview"].result["verdict"]) == ("leave", "pass")
    send(send(left, **{name: "use"}), save=1)
    assert Device.objects.get().latest.result["powers"][0]["max_dbm"] == pytest.approx(15)


def test_a_figure_that_would_lower_the_power_is_offered_and_needs_no_answer(client):
    offered = start(client, pasted=f"{TABLE}\nThe duty cycle is 40 %.\n")
    assert "It is left out unless you use it." in text_of(offered)
    assert offered.context["preview"].result["powers"][0]["duty_percent"] == 100
    used = send(offered, **{answer_field(offered): "use"})
    assert used.context["preview"].result["powers"][0]["duty_percent"] == 40


def test_an_answer_about_another_source_is_dropped(client):
    asked = start(client, pasted=QUESTIONED)
    left = send(asked, **{answer_field(asked): "leave"})
    assert "1 question to settle" in text_of(send(left, pasted=QUESTIONED.replace("2412", "2437")))


def test_radios_are_split_and_joined_by_name(client):
    preview = start(client, pasted=TWO_MODES)
    moves = {mode_field(preview, "802.11g"): "Second", mode_field(preview, "BLE"): "Main"}
    send(send(preview, **moves), save=1)
    modes = {radio.name: [mode.name for mode in radio.modes] for radio in stored().radios}
    assert modes == {"Main": ["802.11b", "BLE"], "Second": ["802.11g"]}
