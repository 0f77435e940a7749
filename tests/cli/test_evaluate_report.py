import json
import re

import pytest

from tests.support.command import rfexposure
from tests.support.reports import QUESTIONED, TWO_MODES, report_pdf

JSON = ("--distance", "5mm", "--format", "json")


def evaluate(text, *options):
    return rfexposure("evaluate", "-", *JSON, *options, stdin=text.encode())


def powers(done, *keys):
    return [tuple(power[key] for key in keys) for power in json.loads(done.stdout)["powers"]]


def test_several_reports_make_one_device_and_none_is_overwritten(tmp_path):
    wifi, ble = tmp_path / "wifi.pdf", tmp_path / "ble.pdf"
    wifi.write_bytes(report_pdf("802.11b", [(2412, 5)], gain_dbi=2.5))
    ble.write_bytes(report_pdf("BLE", [(2402, 1)], gain_dbi=0.5))
    done = rfexposure("evaluate", wifi, ble, *JSON)
    assert powers(done, "frequency_mhz", "gain_dbi") == [(2412, 2.5), (2402, 0.5)]
    assert "is the input file" in rfexposure("evaluate", wifi, ble, *JSON, "--pdf", ble).stderr


def test_a_question_prints_its_passage_and_the_options_that_answer_it():
    asked = evaluate(QUESTIONED)
    assert (asked.returncode, asked.stdout) == (2, "")
    assert "> In boost mode the output may reach 15 dBm." in asked.stderr
    use, leave = re.findall(r"--answer (\S+)", asked.stderr)
    assert [evaluate(QUESTIONED, "--answer", each).returncode for each in (use, leave)] == [1, 0]


def test_radios_are_split_and_joined():
    done = evaluate(TWO_MODES, "--radio", "802.11G=Second", "--radio", "Tag=Main")
    assert dict(powers(done, "mode", "radio")) == {
        "802.11b": "Main",
        "802.11g": "Second",
        "BLE": "Main",
    }


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--answer", "absent=use"], "no question has the key “absent”"),
        (["--answer", "absent"], "must be KEY=use or KEY=leave"),
        (["--radio", "LTE=Main"], "no mode or radio is named “LTE”"),
        (["--radio", "802.11b=Main"], "write Main/802.11b or Spare/802.11b"),
    ],
)
def test_a_choice_that_would_miss_is_refused(options, cause):
    done = evaluate(TWO_MODES + "Spare,802.11b,2412,6,1\n", *options)
    assert (done.returncode, cause in done.stderr) == (2, True), done.stderr
