import pytest

from evaluations.rules.problems import BadInput
from evaluations.rules.validation import build_device
from tests.support.devices import device_data, radio_data


def measured(*readings, **fields):
    return device_data(radio_data(measurements=list(readings), **fields))


def many_channels(count, **fields):
    mode = {"name": "Mode", "channels": [{"frequency_mhz": 1}] * count}
    return device_data({"name": "Radio", "modes": [mode]}, **fields)


def conditions(count):
    return [{"name": f"C{n}", "distance_mm": 5} for n in range(count)]


FIELD = {"value": 70, "unit": "dBuV/m", "distance_m": 3}
REFUSALS = [
    ([], "one JSON object"),
    (device_data(format="rfexposure-device/2"), "format: must be 'rfexposure-device/1'"),
    (device_data(name=" "), "name: must not be empty"),
    (device_data(name="a\x00b"), "U+0000"),
    (device_data(name="\ud800"), "name: is not valid Unicode"),
    (device_data(rules=[]), "rules: must not be empty"),
    (device_data(rules=["fcc"]), "“fcc” is not a rule set"),
    (device_data(radio_data() | {"gain_dbl": None}), "gain_dbl (radio “WLAN”): is not a known key"),
    (device_data(radio_data() | {"gain": 1}), "did you mean gain_dbi?"),
    (device_data(radio_data(gain_dbi=True)), "must be a number"),
    (device_data(radio_data(gain_dbi=float("nan"))), "gain_dbi"),
    (device_data(radio_data(cable_loss_db=-1)), "must be at least 0"),
    (device_data(radio_data(frequency_mhz=0)), "frequency_mhz (radio “WLAN”, mode “Main”)"),
    (device_data(radio_data(frequency_mhz=float("inf"))), "frequency_mhz"),
    (device_data(radio_data(frequency_high_mhz=2400)), "below its start"),
    (device_data(radio_data(duty_percent=0)), "duty_percent"),
    (device_data(radio_data(duty_percent=100.1)), "duty_percent"),
    (device_data(radio_data(tune_up="lots")), "“lots” is not a tune-up"),
    (device_data(distance_mm=-1), "distance_mm (condition “Body-worn”): must be at least 0"),
    (device_data(radio_data(), radio_data()), "“WLAN” appears twice"),
    (device_data(simultaneous=[["WLAN", "BT"]]), "no radio named “BT”"),
    (device_data(simultaneous=[["WLAN"]]), "at least two radios"),
    (device_data(condition={"radio_distances_mm": {"BT": 5}}), "no radio named “BT”"),
    (measured({"value": 120.1, "unit": "dBm"}), "outside -200 to +120 dBm"),
    (measured({"value": -200.1, "unit": "dBm"}), "outside -200 to +120 dBm"),
    (measured({"value": -1, "unit": "mW"}), "outside -200 to +120 dBm"),
    (measured({"value": 1e308, "unit": "W"}), "outside -200 to +120 dBm"),
    (measured({"value": 1}), "unit (radio “WLAN”, mode “Main”): is required"),
    (measured({"value": 70, "unit": "dBuV/m"}), "distance_m is needed"),
    (measured(FIELD, quantity="erp"), "separate channels"),
    (measured({"value": 1, "unit": "mW", "chain": 0}, {"value": 1, "unit": "mW"}), "chain"),
    (device_data(*[radio_data(f"R{n}") for n in range(201)]), "201 radios; the limit is 200"),
    (device_data(conditions=conditions(21)), "the limit is 20."),
    (many_channels(20_001), "the limit is 20,000"),
    (many_channels(10_001, conditions=conditions(10)), "the limit is 100,000"),
]


@pytest.mark.parametrize(("data", "message"), REFUSALS, ids=[m for _, m in REFUSALS])
def test_bad_input_is_refused_with_its_place_and_cause(data, message):
    with pytest.raises(BadInput) as refusal:
        build_device(data)
    assert message in str(refusal.value)


def test_every_problem_is_reported_at_once():
    with pytest.raises(BadInput) as refusal:
        build_device(device_data(radio_data(frequency_mhz=-1, tune_up="x"), distance_mm="far"))
    assert [problem.path[-1] for problem in refusal.value.problems] == [
        "distance_mm",
        "tune_up",
        "frequency_mhz",
    ]


def test_a_device_at_the_limits_is_accepted():
    assert (
        len(list(build_device(many_channels(20_000, conditions=conditions(5))).channels()))
        == 20_000
    )
