"""Which rows are one radio, and which gain is whose."""

from io import BytesIO

import pytest
import xlsxwriter

from evaluations.importers.read import read_input, read_inputs
from evaluations.reading.choices import Choices
from tests.importers.test_table_forms import mw
from tests.support.tables import column, evaluated, read

HEAD = "Mode|Frequency (MHz)|Power (dBm)"
WIFI, BLE = f"{HEAD}\n802.11b|2412|15", f"{HEAD}\nBLE|2402|4"


def workbook(sheets):
    file = BytesIO()
    with xlsxwriter.Workbook(file) as book:
        for name, text in sheets.items():
            sheet = book.add_worksheet(name)
            for number, line in enumerate(text.splitlines()):
                sheet.write_row(number, 0, line.split("|"))
    return file.getvalue()


def gains(reading):
    return [(power["radio"], power["gain_dbi"]) for power in evaluated(reading)["powers"]]


def two_modules(**choices):
    """At 20 cm the limit of 1 mW/cm² is 5027 mW, so 35 dBm is 63 % and 34 dBm is 50 %."""
    table = f"{HEAD}|Gain (dBi)|Distance (cm)\n802.11b|2412|{{}}|5|20"
    content = workbook({"Module A": table.format(30), "Module B": table.format(29)})
    return read_input(content, "modules.xlsx", Choices(**choices))


def test_one_mode_on_two_sheets_is_two_radios_until_they_are_joined():
    apart = two_modules()
    assert [radio["name"] for radio in apart.data["radios"]] == [
        "Wi-Fi (Module A)",
        "Wi-Fi (Module B)",
    ]
    assert column(apart, "verdict") == ["pass", "pass"]
    assert evaluated(apart)["verdict"] == "incomplete"
    apart.data["simultaneous"] = [column(apart, "radio")]
    assert evaluated(apart)["verdict"] == "fail"
    joined = two_modules(radios={mode.key: "WLAN" for mode in apart.modes})
    assert (column(joined, "radio"), evaluated(joined)["verdict"]) == (["WLAN", "WLAN"], "pass")


def test_a_mode_can_be_split_off():
    table = f"{WIFI}\n802.11a|5180|14"
    _, second = read(table).modes
    assert column(read(table, radios={second.key: "Backhaul"}), "radio") == ["Wi-Fi", "Backhaul"]


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ("GFSK|2402|4\nThe Wi-Fi antenna gain is 1 dBi.", [("Wi-Fi", 1), ("Bluetooth", None)]),
        ("GFSK|2402|4\n\nRadio|Gain (dBi)\nWi-Fi|1", [("Wi-Fi", 1), ("Bluetooth", None)]),
        ("RFID|915|27\nAntenna gain: 2 dBi", [("Wi-Fi", 2), ("RFID", 2)]),
        ("Antenna gain (dBi)|-1.2", [("Wi-Fi", -1.2)]),
        ("\nRadio|Antenna|Gain (dBi)\nWLAN 2.4 GHz|Chip|4", [("Wi-Fi", 4)]),
        (
            "802.11a|5180|9\n\nBand|Gain (dBi)\n2.4 GHz|2\n5 GHz|6",
            [("Wi-Fi", 2), ("Wi-Fi", 6)],
        ),
        ("\nFrequency (MHz)|Gain (dBi)\n2400|2.1\n2450|2.5\n5500|7", [("Wi-Fi", 2.5)]),
    ],
)
def test_a_gain_goes_to_the_radio_that_it_is_for(more, expected):
    assert gains(read(f"{WIFI}\n{more}")) == expected


@pytest.mark.parametrize(
    ("sheets", "expected"),
    [
        ({"One": f"{WIFI}\nAntenna gain: -2 dBi", "Two": BLE}, [-2, None]),
        ({"One": f"{WIFI}\n\nAntenna|Gain (dBi)\nChip|-2", "Two": BLE}, [-2, None]),
        ({"One": WIFI, "Two": BLE, "Antennas": "Radio|Gain (dBi)\nWi-Fi|3\nBT|1"}, [3, 1]),
        ({"One": WIFI, "Two": BLE, "Antennas": "Antenna|Gain (dBi)\nWi-Fi|1\nBT|3"}, [1, 3]),
        ({"One": WIFI, "Two": BLE, "About": "Antenna gain: 2 dBi"}, [2, 2]),
    ],
)
def test_a_sheets_gain_is_its_own_unless_it_has_no_rows(sheets, expected):
    assert gains(read_input(workbook(sheets))) == list(
        zip(["Wi-Fi", "Bluetooth"], expected, strict=True)
    )


def test_several_files_make_one_device_and_keep_their_own_gains():
    texts = {"bt.tsv": f"{BLE}\nAntenna gain: -1 dBi", "wlan.tsv": f"{WIFI}\nAntenna gain: 3 dBi"}
    reading = read_inputs([(text.replace("|", "\t").encode(), n) for n, text in texts.items()])
    assert gains(reading) == [("Bluetooth", -1), ("Wi-Fi", 3)]
    assert column(reading, "eirp_mw") == [mw(3), mw(18)]
    assert [(table.number, table.passage.file) for table in reading.tables] == [
        (1, "bt.tsv"),
        (2, "wlan.tsv"),
    ]


@pytest.mark.parametrize(
    ("text", "key", "expected"),
    [
        ("Frequency: 2402 MHz\nMaximum output power: -3.5 dBm", "conducted_mw", mw(-3.5)),
        (f"{HEAD}\nBLE|2402|-5\nMaximum output power: -3.5 dBm", "conducted_mw", mw(-3.5)),
        (f"{HEAD}|Body (cm)|Head (mm)\nBLE|2402|4|20|8", "distance_mm", 8),
        (f"{HEAD}|Distance (mm)|Distance to the hand (mm)\nBLE|2402|4|25|10", "distance_mm", 10),
        (f"{HEAD}|Power density at R = 30 cm (mW/cm²)\nBLE|2402|4|0.0002", "distance_mm", 300),
    ],
)
def test_signs_are_kept_and_the_shortest_distance_counts(text, key, expected):
    assert column(read(text), key) == [expected]


@pytest.mark.parametrize(
    ("more", "doubt"),
    [
        ("\nRadio|Gain (dBi)\nMain|9\nAntenna gain: 1 dBi", "this gain's radio has no row"),
        ("\nRadio|Gain (dBi)\nWi-Fi|2\nA dipole would give a gain of 8 dBi.", "above the 2 dBi"),
        ("\nUse|Distance (mm)\nDesk|200\nIt can be worn 5 mm from the body.", "closer than the 20"),
    ],
)
def test_a_gain_or_distance_that_fits_nowhere_is_asked_about(more, doubt):
    (problem,) = read(f"{WIFI}\n{more}").problems
    assert doubt in problem.message


def test_a_shorter_distance_that_is_used_joins_the_listed_conditions():
    text = f"{WIFI}\n\nUse|Distance (mm)\nDesk|200\nIt can be worn 5 mm from the body."
    data = read(text, answers={read(text).problems[0].asks: "use"}).data
    assert [each["distance_mm"] for each in data["conditions"]] == [200, 5]


def test_every_table_of_conditions_counts():
    text = f"{WIFI}\n\nUse|Distance (mm)\nDesk|200\n\nUse|Distance (cm)\nDesk|1\nWall|30"
    assert [each["distance_mm"] for each in read(text).data["conditions"]] == [200, 10, 300]


def test_the_worst_cases_distance_holds_for_the_radios_other_modes():
    worst = "Mode|Power (dBm)|Power density at 30 cm (mW/cm²)\n802.11b|15|0.0028"
    assert column(read(f"{WIFI}\n802.11g|2412|12\n\n{worst}"), "distance_mm") == [300, 300]
