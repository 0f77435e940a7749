"""An exhibit of ours, imported, is the device that it was made from."""

from datetime import date

import pytest

from evaluations.exhibits.export import export
from evaluations.exhibits.imprint import Imprint
from evaluations.importers.read import read_input
from evaluations.rules.engine import evaluate
from evaluations.rules.validation import build_device


def radio(name, mode, tune_up, *frequencies_mhz, gain_dbi=2, loss_db=0, duty=100, **channel):
    channels = [{"frequency_mhz": mhz, **channel} for mhz in frequencies_mhz]
    modes = [{"name": mode, "tune_up": tune_up, "duty_percent": duty, "channels": channels}]
    return {"name": name, "gain_dbi": gain_dbi, "cable_loss_db": loss_db, "modes": modes}


def used(name, distance_mm, **more):
    return {"name": name, "distance_mm": distance_mm, **more}


def device(rules, conditions, *radios, **more):
    data = {"format": "rfexposure-device/1", "name": "Sample", "rules": [rules]}
    return build_device(data | {"conditions": conditions, "radios": list(radios)} | more)


BLE = radio("Bluetooth LE", "GFSK", "3±1", 2402, 2480, gain_dbi=-1.2)
WIFI = radio("Wi-Fi", "802.11b", "16~18", 2412, 2462, gain_dbi=3.5)
LINK = radio("Link", "FSK", "500 mW", 903, 927, gain_dbi=6, loss_db=1.5, duty=25)
FIELD = {"value": 88.5, "unit": "dBuV/m", "distance_m": 3}
FOB = radio("Fob", "ASK", "", 433.92, gain_dbi=None, measurements=[FIELD])
RADAR = radio("Radar", "FMCW", "19", 24_150, gain_dbi=None, quantity="eirp")
WALL, WORN = used("Wall", 200), used("Worn", 5)
AT_WORK = used("Wrist", 10, body_part="extremity", population="occupational")
DEVICES = {
    "simple": device("fcc-d01", [WORN], BLE),
    "all together": device("fcc-d01", [WALL], WIFI, BLE, LINK),
    "some together": device("fcc-d04", [WALL], WIFI, BLE, LINK, simultaneous=[["Wi-Fi", "Link"]]),
    "none together": device("ised-rss102-6", [WALL], WIFI, BLE, simultaneous=[]),
    "duty and loss": device("eu-red", [used("Mast", 1500)], LINK),
    "extremity at work": device("fcc-d01", [AT_WORK], BLE),
    "conditions": device(
        "fcc-d01", [AT_WORK, used("Desk", 250, radio_distances_mm={"Wi-Fi": 300}), WORN], BLE, WIFI
    ),
    "radiated": device("fcc-d04", [WALL], FOB, RADAR),
}


def facts(device):
    """What the results rest on, and the results, with figures as finely as they are printed."""
    result = evaluate(device)
    (assessment,) = {each["rules"] for each in result["assessments"]}
    rows = [
        {key: row[key] for key in ("radio", "mode", "frequency_mhz", "distance_mm", "verdict")}
        | {key: pytest.approx(row[key] or 0, rel=0.003) for key in ("conducted_mw", "eirp_mw")}
        for each in result["assessments"]
        for row in each["rows"]
    ]
    return {
        "rules": assessment,
        "conditions": [(c.name, c.body_part, c.population) for c in device.conditions],
        "losses": [each.cable_loss_db for each in device.radios],
        "powers": [
            (bool(p["tune_up"]), p["average_dbm"] is None, p["gain_dbi"], p["duty_percent"])
            for p in result["powers"]
        ],
        "rows": rows,
        "sums": [
            (group["radios"], group["verdict"])
            for each in result["assessments"]
            for group in each["simultaneous"]
        ],
        "verdict": result["verdict"],
    }


@pytest.mark.parametrize("kind", ["pdf", "docx"])
@pytest.mark.parametrize("device", DEVICES.values(), ids=DEVICES)
def test_it_reads_back_with_the_same_results(device, kind):
    imprint = Imprint(date(2026, 3, 4), "0" * 64)
    reading = read_input(export(kind, device, evaluate(device), device.rules[0], imprint))
    assert reading.problems == []
    assert facts(build_device(reading.data)) == facts(device)
