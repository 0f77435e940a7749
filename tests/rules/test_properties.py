"""What must hold for any device, tried on seeded ones under every rule set."""

import pytest

from evaluations.rules.result import BADNESS
from tests.support.random_devices import assess, channels_of, random_device

SEEDS = range(240)


def verdicts(assessment):
    judged = [assessment, *assessment["rows"], *assessment["simultaneous"]]
    return [each["verdict"] for each in judged]


def more_power(data):
    for channel in channels_of(*data["radios"]):
        channel["tune_up"] = f"{float(channel['tune_up']) + 2.5:.2f}"


def more_gain(data):
    for radio in data["radios"]:
        if radio["gain_dbi"] is not None:
            radio["gain_dbi"] += 4


def more_duty(data):
    for radio in data["radios"]:
        for mode in radio["modes"]:
            mode["duty_percent"] = 100


@pytest.mark.parametrize("change", [more_power, more_gain, more_duty])
def test_more_never_improves_a_verdict(change):
    worsened = 0
    for data in map(random_device, SEEDS):
        pairs = list(zip(verdicts(assess(data)), verdicts(assess(data, change)), strict=True))
        assert all(BADNESS[after] >= BADNESS[before] for before, after in pairs), data
        worsened += any(before != after for before, after in pairs)
    assert worsened >= 5


def test_the_order_of_rows_changes_nothing():
    def reverse(data):
        data["radios"].reverse()
        for radio in data["radios"]:
            radio["modes"].reverse()
            for mode in radio["modes"]:
                mode["channels"].reverse()

    for data in map(random_device, SEEDS):
        forward, backward = assess(data), assess(data, reverse)
        assert forward["rows"] == backward["rows"][::-1], data
        assert forward["radios"] == backward["radios"][::-1], data
        for key in ("verdict", "headroom", "separation_mm"):
            assert forward[key] == backward[key], data


@pytest.mark.parametrize(("unit", "per_mw"), [("mW", 1), ("W", 0.001)])
def test_the_unit_of_power_changes_nothing(unit, per_mw):
    def convert(data):
        for channel in channels_of(*data["radios"]):
            channel["tune_up"] = f"{10 ** (float(channel['tune_up']) / 10) * per_mw!r} {unit}"

    for data in map(random_device, SEEDS):
        in_dbm, converted = assess(data), assess(data, convert)
        assert verdicts(in_dbm) == verdicts(converted), data
        assert in_dbm["ratio"] == pytest.approx(converted["ratio"]), data


def test_a_range_passes_only_if_every_frequency_in_it_does():
    def widen(data):
        for channel in channels_of(*data["radios"]):
            channel["frequency_high_mhz"] = channel["frequency_mhz"] * 3

    def sample(data):
        for radio in data["radios"]:
            for mode in radio["modes"]:
                mode["channels"] = [
                    {
                        **c,
                        "frequency_mhz": c["frequency_mhz"] * (1 + n / 6),
                        "frequency_high_mhz": None,
                    }
                    for c in mode["channels"]
                    for n in range(13)
                ]

    for data in map(random_device, SEEDS[:80]):
        whole, sampled = assess(data, widen), assess(data, sample)
        assert BADNESS[whole["verdict"]] >= BADNESS[sampled["verdict"]], data
        for index, row in enumerate(whole["rows"]):
            ceilings = [r["headroom"]["max_power_dbm"] for r in sampled["rows"][13 * index :][:13]]
            if row["headroom"]["max_power_dbm"] is not None:
                assert row["headroom"]["max_power_dbm"] <= min(ceilings), data
