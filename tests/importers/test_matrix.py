"""A row for each mode, and a column for each frequency."""

import pytest

from tests.support.tables import column, read


def channels(table):
    reading = read(table)
    columns = (column(reading, key) for key in ("mode", "frequency_mhz", "conducted_mw"))
    return [(mode, mhz, mw and round(mw, 2)) for mode, mhz, mw in zip(*columns, strict=True)]


def test_each_figure_is_a_channel_and_a_dash_is_none():
    assert channels("""
        Mode|Conducted power (dBm)||Tune-up (dBm)
        |2402 MHz|2480 MHz|
        GFSK|9.2|9.5|9±1
        8DPSK|-|-0.4|-1±1
    """) == [("GFSK", 2402, 10), ("GFSK", 2480, 10), ("8DPSK", 2480, 1)]


def test_channel_numbers_are_labels_and_a_blank_is_a_missing_power():
    table = """
        Average output power (mW)
        Channel|1|11
        Frequency (MHz)|2412|2462
        802.11b|8|9
        802.11g|7|
    """
    assert [mw for _, _, mw in channels(table)] == [8, 9, 7, None]
    assert column(read(table), "channel") == ["1", "11", "1", "11"]


def test_rows_go_on_past_a_gap_and_under_new_frequencies():
    assert channels("""
        Output power (mW)
        Mode|CH1 (2412MHz)|CH11 (2462MHz)
        11b|1|2

        11g|3|4
        Mode|5180 MHz|5240 MHz
        11a|5|6
    """) == [
        *[("11b", 2412, 1), ("11b", 2462, 2), ("11g", 2412, 3), ("11g", 2462, 4)],
        *[("11a", 5180, 5), ("11a", 5240, 6)],
    ]


@pytest.mark.parametrize(
    "table",
    [
        "Mode|2402 MHz|2480 MHz|Tune-up (dBm)\nGFSK|1|2|2±1",  # in what unit?
        "Power density (mW/cm2)\nMode|2402 MHz|2480 MHz\nGFSK|0.1|0.2",
    ],
)
def test_one_that_cannot_be_read_whole_is_not_read_in_part(table):
    assert read(table).problems


@pytest.mark.parametrize(
    ("table", "powers_mw"),
    [
        (
            "Power (dBm)\nMode|2412 MHz|2462 MHz\n11b|1|2\nSecond antenna\n11b|12|13",
            [1.26, 1.58, 15.85, 19.95],
        ),
        ("Power (dBm)\nMode|Antenna|2412 MHz|2462 MHz\n11n|Ant 1|1|2\n11n|Ant 2|1|2", [2.52, 3.17]),
        (
            "Mode|Peak (dBm)|Peak (dBm)|AV (dBm)|AV (dBm)\n|2402 MHz|2480 MHz|2402 MHz|2480 MHz\n"
            "GFSK|3|3|1|1",
            [1.26, 1.26],
        ),
    ],
)
def test_captions_chains_and_detectors_are_read_with_it(table, powers_mw):
    assert [mw for _, _, mw in channels(table)] == powers_mw
