import pytest

from evaluations.importers.grid import read_rows, to_rows
from evaluations.rules.device import Mode
from tests.pages.samples import everything, wlan

FIRST = {"radio": "WLAN", "mode": "b", "frequency": "2412"}


def modes(table, radio):
    assert table.problems == []
    return tuple(Mode.model_validate(mode) for mode in table.modes[radio])


def test_blank_names_repeat_the_row_above_and_blank_rows_are_ignored():
    rows = [FIRST, {"peak": " "}, {"frequency": "2437"}, {"mode": "g", "frequency": "2.462 GHz"}]
    read = modes(read_rows(rows), "WLAN")
    assert [(m.name, [c.frequency_mhz for c in m.channels]) for m in read] == [
        ("b", [2412, 2437]),
        ("g", [2462]),
    ]


def test_rows_of_one_mode_need_not_be_together():
    rows = [FIRST, FIRST | {"radio": "BT"}, FIRST | {"frequency": "2462"}]
    (mode,) = modes(read_rows(rows), "WLAN")
    assert [channel.frequency_mhz for channel in mode.channels] == [2412, 2462]


def test_a_mode_without_a_channel_and_a_radio_without_a_mode_survive():
    table = read_rows([{"radio": "WLAN", "mode": "b", "tune_up": "9±1"}, {"radio": "NFC"}])
    assert modes(table, "WLAN") == (Mode(name="b", tune_up="9±1"),)
    assert modes(table, "NFC") == ()


@pytest.mark.parametrize("column", ["duty", "channel", "tune_up", "average", "peak", "gain"])
def test_a_row_with_a_value_but_no_frequency_is_refused_rather_than_dropped(column):
    problems = read_rows([FIRST, {}, {column: "9"}]).problems
    assert [(problem.row, problem.column) for problem in problems] == [(2, "frequency")]


def test_every_bad_cell_is_reported_at_once():
    columns = ["frequency", "tune_up", "average", "peak", "quantity", "duty", "gain"]
    problems = read_rows([dict.fromkeys(columns, "lots")]).problems
    assert [problem.column for problem in problems] == ["radio", "mode", *columns]


def test_rows_of_one_mode_must_agree_on_its_duty():
    (problem,) = read_rows([FIRST | {"duty": "50"}, FIRST, FIRST | {"duty": "25"}]).problems
    assert (problem.row, problem.column) == (2, "duty")
    assert "row 1" in problem.message


def test_retyping_one_cell_changes_that_value_alone():
    device = everything()
    rows = to_rows(device)
    rows[2]["frequency"] = "2467"
    edited, planned = modes(read_rows(rows, {"WLAN": device.radios[0]}), "WLAN")
    before = device.radios[0].modes
    assert edited.channels[0] == before[0].channels[0]
    assert edited.channels[2] == before[0].channels[2].model_copy(update={"frequency_mhz": 2467})
    assert (edited.tune_up, edited.gain_dbi, edited.duty_percent) == ("7.6~9.6", 1.5, 100 / 3)
    assert planned == before[1]


def test_a_cleared_tune_up_does_not_come_back_from_the_mode():
    device = wlan("8±1")
    rows = to_rows(device)
    rows[1]["tune_up"] = ""
    (mode,) = modes(read_rows(rows, {"WLAN": device.radios[0]}), "WLAN")
    assert [channel.tune_up or mode.tune_up for channel in mode.channels] == ["8±1", ""]


def test_two_modes_of_one_name_are_never_merged_under_the_lower_duty():
    mode = {"name": "b", "channels": [{"frequency_mhz": 2412}]}
    device = wlan(radios=[{"name": "WLAN", "modes": [mode | {"duty_percent": 10}, mode]}])
    rows, previous = to_rows(device), {"WLAN": device.radios[0]}
    assert modes(read_rows(rows, previous), "WLAN") == device.radios[0].modes
    rows[0]["average"] = "9"
    assert [problem.column for problem in read_rows(rows, previous).problems] == ["duty"]
