"""Worked by hand: 20 dBm into 3 dBi is 199.5 mW, and 80 dBµV/m at 3 m is −15.23 dBm."""

import pytest

from tests.checker.test_tables import report, wrong

FED = "At 2450 MHz the radio feeds 20.0 dBm to a 3.0 dBi whip"
FIELD = "The field is 80.0 dBµV/m at 3 m."


@pytest.mark.parametrize(
    ("lines", "right", "mistaken"),
    [
        ([FED + ", so the EIRP is {} mW."], "199.5", "151.0"),
        (
            [FED + ", or 199.5 mW EIRP.", "At 20 cm the power density is {} mW/cm2."],
            "0.0397",
            "0.0271",
        ),
        ([FED + ".", "At 20 cm it passes. The limit is reached at {} cm."], "3.98", "2.71"),
        ([FIELD, "EIRP = (E × d)² / 30 = {} dBm"], "-15.23", "-24.77"),
        (["3.0 dBm converted to linear terms is {} mW"], "2.00", "1.41"),
        (["KDB 447498 D04", "f = 2480 MHz, d = 5 mm", "Pth = {} mW"], "2.72", "3.06"),
        (["At 2450 MHz:", "S = 199.5/(4π × 20²)", "S = {} mW/cm²"], "0.0397", "0.0271"),
        (
            [
                "Power: 20.0 (dBm)",
                "Gain: 3.0 (dBi)",
                "Spacing: >20 (cm)",
                "For 2450 MHz the power density is {} mW/cm²",
            ],
            "0.0397",
            "0.0271",
        ),
        (["ERP threshold = 19.2 × 0.2² = {} W"], "0.768", "0.600"),
        (["R = 0.282 × 10^(23.0/20) = {} cm"], "3.98", "2.71"),
        (["It is 0.0397 mW/cm² ({} W/m²)."], "0.397", "3.97"),
        (
            [
                "Link A: 2402 MHz, 4.00 mW, 5 mm.",
                "Link B (5800 MHz, 4.00 mW) has a result of {} < 3.0.",
            ],
            "1.93",
            "1.24",  # link A's
        ),
    ],
)
def test_the_right_figure_agrees_and_a_wrong_one_does_not(lines, right, mistaken):
    figures = report(*(line.format(right) for line in lines))["figures"]
    assert right in {figure["printed"] for figure in figures}
    assert all(figure["agrees"] for figure in figures)
    assert list(wrong(*(line.format(mistaken) for line in lines))) == [mistaken]


def test_a_measured_eirp_need_not_be_the_power_plus_the_gain():
    assert wrong(f"{FED}, and the measured EIRP is 151.0 mW.") == {}


def test_a_worked_threshold_is_not_taken_for_the_power():
    lines = "Power: 2 mW at 2450 MHz.", "Exclusion threshold level: = 3.0 × 5 / √2.45 = 9.58 mW"
    assert report(*lines)["recomputed_verdict"] == "pass"


def test_a_power_said_to_be_under_one_milliwatt_is_judged():
    lines = "At 315 MHz the power is {}.", "This is below 1 mW, so the remote is exempt."
    assert report(*(line.format("-20 dBm") for line in lines))["outcome"] == "agrees"
    assert report(*(line.format("20 dBm") for line in lines))["outcome"] == "disagrees"


@pytest.mark.parametrize(
    "line",
    [
        "EIRP = P + G + beamforming = 26.0 dBm",
        "At 20 cm the time-averaged power density is 0.00397 mW/cm².",
    ],
)
def test_a_figure_with_a_factor_that_was_not_found_is_not_called_wrong(line):
    assert wrong(f"{FED}.", line) == {}


def test_a_level_in_dbm_is_not_taken_for_the_nearly_equal_power():
    lines = "Power: 11 dBm at 2450 MHz.", "11/5 × √2.45 = 3.44"
    assert wrong(*lines) == {"3.44": "dbm-as-mw"}


@pytest.mark.parametrize(
    "line",
    [
        "Bluetooth power: 1,000 mW, or 1,234 dBm.",
        "Gain: 999999 dBi. At 20 cm the power density is 0.04 mW/cm².",
        "Gain: -999999 dBi, EIRP 5 mW. At 20 cm the power density is 0.04 mW/cm².",
        "At 20 cm, S = 199.5/(4π × 20²) = 2,412 mW/cm²",
    ],
)
def test_absurd_or_ambiguous_numbers_still_give_a_report(line):
    assert report("At 2450 MHz the power is 20 dBm.", line)["summary"]
