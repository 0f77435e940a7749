import json

import pytest

from tests.support.command import rfexposure
from tests.support.devices import device_data, radio_data
from tests.support.pdf import text_of


def evaluate(data, *options, encoding="utf-8", **environment):
    content = (
        data if isinstance(data, bytes) else json.dumps(data, ensure_ascii=False).encode(encoding)
    )
    return rfexposure("evaluate", "-", *options, stdin=content, **environment)


def test_a_pass_exits_0_and_writes_nothing(tmp_path):
    done = evaluate(device_data(), cwd=tmp_path, RFEXPOSURE_DATA_DIR=str(tmp_path / "data"))
    assert (done.returncode, done.stderr) == (0, "")
    assert "No SAR test is required" in done.stdout
    assert list(tmp_path.iterdir()) == []


def test_a_miss_exits_1_and_still_gives_its_exhibit(tmp_path):
    done = evaluate(device_data(radio_data(tune_up="9±1")), "--pdf", tmp_path / "out.pdf")
    assert done.returncode == 1
    assert "SAR testing is required" in text_of((tmp_path / "out.pdf").read_bytes())


def test_json_has_the_contracts_names_and_always_the_same_bytes():
    data = device_data(radio_data(tune_up="7.6~9.6", gain_dbi=1, label="CH01"), name="测试")
    first, second = (
        evaluate(data, "--format", "json", PYTHONHASHSEED=seed, PYTHONIOENCODING="ascii").stdout
        for seed in "12"
    )
    assert first == second
    result = json.loads(first)
    assert (result["format"], result["verdict"]) == ("rfexposure-result/1", "pass")
    row = result["assessments"][0]["rows"][0]
    assert (row["channel"], row["method"]) == ("CH01", "d01-a")
    assert (row["conducted_mw"], row["eirp_mw"]) == pytest.approx((9.1201, 11.4815), abs=1e-4)
    expected = {
        "value": 2.8,
        "unrounded": 2.8328,
        "limit": 3,
        "ratio": 0.9333,
        "threshold_mw": 9.6583,
    }
    assert {key: row["checks"][0][key] for key in expected} == pytest.approx(expected, abs=1e-4)


def test_options_override_the_file():
    data = device_data(radio_data(tune_up="10"), condition={"radio_distances_mm": {"WLAN": 25}})
    options = ["--distance", "20cm", "--gain", "-10dBi", "--population", "occupational"]
    done = evaluate(data, *options, "--format", "json")
    row = json.loads(done.stdout)["assessments"][0]["rows"][0]
    assert (row["distance_mm"], row["eirp_mw"], row["checks"][0]["limit"]) == (200, 1, 5)
    assert (
        evaluate(device_data(radio_data(tune_up="10")), "--body-part", "extremity").returncode == 0
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_reads_the_same_however_it_was_saved(encoding):
    assert evaluate(device_data(), encoding=encoding).stdout == evaluate(device_data()).stdout


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"", [], "empty"),
        (b'{"name": "x",\n}', [], "line 2"),
        (b'{"name": "x", "name": "y"}', [], "'name' appears twice"),
        (b'{"a":' * 100_000, [], "nested too deeply"),
        (b"{" + b" " * 20 * 2**20, [], "20 MB"),
        (device_data(distance_mm=10**400), [], "distance_mm"),
        (device_data(radio_data() | {"gain_db": 1}), [], "radios[0].gain_db"),
        (device_data(), ["--distance", "near"], "not a distance"),
        (device_data(), ["--distance", "-5mm"], "negative"),
        (device_data(), ["--rules", "fcc"], "fcc-d01"),
        (device_data(), ["--pdf", "no/such/folder.pdf"], "cannot be written"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_exits_2_with_the_cause(content, options, message):
    done = evaluate(content, *options)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def test_a_missing_file_is_named(tmp_path):
    done = rfexposure("evaluate", tmp_path / "gone.json")
    assert done.returncode == 2
    assert "gone.json: cannot be read" in done.stderr


def test_the_exhibit_never_replaces_the_input(tmp_path):
    path = tmp_path / "device.json"
    path.write_text(json.dumps(device_data()))
    assert rfexposure("evaluate", path, "--pdf", path).returncode == 2
    assert json.loads(path.read_text()) == device_data()
