import pytest

from evaluations.checker.context import context_of
from tests.checker.reading import contents_of


def context(text):
    return context_of(contents_of(text))


@pytest.mark.parametrize(
    ("text", "rules"),
    [
        ("Per KDB 447498 D01 General RF Exposure Guidance v05r02", ("fcc-d01",)),
        ("See 47 CFR §1.1307(b)(3)(i)(B)", ("fcc-d04",)),
        ("KDB447498 D01v06 and KDB 447498 D04", ("fcc-d01", "fcc-d04")),
        ("Limits of 1.1310, power per KDB 558074 D01 v05r02", ()),
        ("KDB 558074 D01 15.247 Meas Guidance v05r02", ()),
    ],
)
def test_the_cited_rule_is_found(text, rules):
    assert context(text).rules == rules


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("So a SAR test is\nnot required.", "pass"),
        ("No standalone SAR measurement is necessary.", "pass"),
        ("The unit complies with the MPE limit.", "pass"),
        ("The unit is exempt from routine evaluation.", "pass"),
        ("**Result:** PASS", "pass"),
        ("Mode\tValue\tVerdict\nBLE\t0.4\tPass", "pass"),
        ("Mode\tValue\tSAR required\nBLE\t4.4\tYes", "evaluation-required"),
        ("BLE needs no SAR test. For Wi-Fi, SAR testing is required.", "evaluation-required"),
        ("Further evaluation is required: for NFC, where nothing applies.", "evaluation-required"),
        ("The power or ERP, whichever is greater, is less than the threshold.", None),
        ("The device is not exempt.", "evaluation-required"),
        ("The limit is exceeded at 20 cm: LTE gives 2 against a limit of 1.", "fail"),
        ("The product does not comply with the limit.", "fail"),
        ("No verdict yet: the device has no channels.", "incomplete"),
        ("SAR is not required when the value is 3.0 or less.", None),
        ("If the sum is higher, SAR testing is required.", None),
        ("SAR Test Exclusion Thresholds", None),
        ("Systems shall be operated so that the public is not exposed above the limit.", None),
        ("Evaluation is required to show that a device meets the limits.", None),
        ("Mode\tValue\tVerdict\nLTE\t4\tFail\n\nThe other band is within the limit.", "fail"),
    ],
)
def test_a_conclusion_is_told_from_a_quoted_rule(text, verdict):
    assert context(text).stated_verdict == verdict


def test_a_modules_id_is_not_the_devices():
    found = context("FCC ID: **2ZZZZ-A1**\nContains FCC ID: ZZZMOD7\n\nFCC ID\t2ZZZZ-A2")
    assert found.fcc_ids == ("2ZZZZ-A1", "2ZZZZ-A2")


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("The value must be ≤ 3.0 for 1-g SAR and ≤ 7.5 for 10-g extremity SAR.", ("body",)),
        ("The watch is worn on the wrist.", ("extremity", "body")),
        ("Mode\tValue\tLimit\nBLE\t4.1\t7.5", ("extremity", "body")),
    ],
)
def test_an_extremity_counts_only_when_claimed(text, parts):
    assert context(text).body_parts == parts


def test_occupational_limits_count_only_when_claimed():
    assert context("(A) Limits for Occupational Exposure").populations == ("general",)
    assert context("The radio is for occupational use only.").populations[0] == "occupational"


def test_the_devices_numbers_are_read_and_the_rules_are_not():
    inputs = context(
        "For 100 MHz to 6 GHz at distances $\\leq$ 50 mm.\nBand: 2402-2480 MHz\n"
        "Tune-up power: $4 \\pm 1$ dBm\nAntenna gain (dBd): 1.0\nBody-worn, 10 mm"
    ).inputs
    assert [(each.low, each.high) for each in inputs.frequencies_mhz] == [(2402, 2480)]
    assert [power.dbm for power in inputs.powers] == [5]
    assert inputs.gains_dbi == (pytest.approx((3.15, 3.1, 3.2)),)
    assert inputs.distances_mm == (10,)
