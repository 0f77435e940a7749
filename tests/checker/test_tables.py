"""Worked by hand: 100 mW into 3 dBi gives 0.0397 mW/cm² at 20 cm, and meets 1 mW/cm² at 3.98 cm."""

import pytest

from evaluations.checker.check import check_exhibit

FED = "Frequency (MHz)|Power (dBm)|Gain (dBi)"
DENSITY = "Power density (mW/cm²)"


def report(*lines):
    text = "\n".join(f"|{line}|" if "|" in line else f"\n{line}\n" for line in lines)
    return check_exhibit(text.encode(), "exhibit.md")


def wrong(*lines):
    return {f["printed"]: f["cause"] for f in report(*lines)["figures"] if not f["agrees"]}


@pytest.mark.parametrize(
    ("lines", "right", "mistaken"),
    [
        ([f"{FED}|Range for 1 mW/cm² (cm)", "2450|20.0|3.0|{}"], "3.98", "39.8"),
        ([f"{FED}|Minimum distance (cm)", "2450|20.0|3.0|{}"], "3.98", "2.71"),
        ([f"{FED}|S (µW/cm²)", "2450|20.0|3.0|{}"], "39.7", "27.1"),
        ([f"{FED}|Power density at 40 cm (mW/cm²)", "2450|20.0|3.0|{}"], "0.00992", "0.0071"),
        ([f"{FED}|{DENSITY}", "2450|<u>20.0</u>|<b>3.0</b>|<u>{}</u>"], "0.0397", "0.0271"),
        ([f"{FED}|EIRP (mW)|{DENSITY}", "2450|20.0|3.0|199.5|{}"], "0.0397", "0.0199"),
        (["The duty cycle is 50%.", f"{FED}|{DENSITY}", "2450|20.0|3.0|{}"], "0.0198", "0.0271"),
        (["Feeder loss: 3 dB.", f"{FED}|{DENSITY}", "2450|20.00|3.00|{}"], "0.0199", "0.0291"),
        ([f"{FED}|{DENSITY}|Controlled limit (mW/cm²)", "450|20|3|0.0397|{}"], "1.50", "5.00"),
        (
            ["Frequency (MHz)|Power (mW)|Antenna to edge (mm)|Threshold (mW)", "2450|50|100|{}"],
            "596",
            "696",
        ),
        (
            ["Frequency (MHz)|Power (mW)|Distance (mm)|Result", "2450|1.50|5|{}"],
            "0.470",
            "0.390",  # between what 1 mW and 2 mW give
        ),
        (
            [
                f"{FED}|EIRP (dBm)|{DENSITY}",
                "2412|20.0|3.0|23.0|0.0397",
                "2462|20.0|3.0|{}|0.0397",
            ],
            "23.0",
            "21.7",
        ),
        (
            [
                f"{FED}|Tune-up limit (dBm)|{DENSITY}",
                "2412|18.5|3.0|20.0|0.0397",
                "2462|18.5|3.0|20.0|{}",
            ],
            "0.0397",
            "0.0281",  # from the measured power, where the other row takes the tune-up
        ),
    ],
)
def test_the_right_figure_agrees_and_a_wrong_one_does_not(lines, right, mistaken):
    assert report(*(line.format(right) for line in lines))["outcome"] == "agrees"
    assert list(wrong(*(line.format(mistaken) for line in lines))) == [mistaken]


def test_whole_decibels_do_not_hide_a_known_mistake():
    assert wrong(f"{FED}|{DENSITY}", "2450|20|3|0.0379") == {"0.0379": "digits-transposed"}
    assert wrong(f"{FED}|{DENSITY}", "2450|20|3|0.0412") == {}


def test_a_power_given_twice_is_held_to_its_finer_figure():
    assert wrong(f"{FED}|Power (mW)|{DENSITY}", "2450|20|3.00|100.00|0.0428")


def test_a_limit_on_output_power_is_not_an_exposure_limit():
    found = report(f"{FED}|Limit (dBm)|{DENSITY}", "2450|20.0|3.0|30|0.0397")
    assert (found["outcome"], found["recomputed_verdict"]) == ("agrees", "pass")


def test_a_limit_is_not_called_wrong_when_the_row_has_no_frequency():
    header = f"Band|EIRP (mW)|{DENSITY}|Limit (mW/cm²)"
    assert wrong(header, "Cellular|199.5|0.0397|0.549") == {}


def test_a_device_is_judged_at_the_distance_that_the_exhibit_works_out():
    lines = f"{FED}|Safe distance (cm)", "2450|40.0|3.0|39.8", "The station complies."
    assert report(*lines)["outcome"] == "agrees"
