"""Whole test reports, in which one table gives the power and the others only look like it."""

import pytest

from evaluations.importers.read import read_inputs
from tests.importers.test_table_forms import mw
from tests.support.tables import column, evaluated, read

# Every figure outside the results of section 4 is above any power that the tests put there.
REPORT = """
Radio test report
1 General information
Product name:|Door sensor
Model:|DS-4
Antenna gain:|2 dBi
{about}
2 Measurement uncertainty
Item|Uncertainty
Conducted power|±1.5 dB
3 Test equipment
Instrument|Frequency (MHz)|Max. power (dBm)|Gain (dBi)
Horn antenna|2450|47|11
4 Output power
4.1 Limit
Frequency range (MHz)|Power (W)
2400-2483.5|4
4.2 Test results
{results}
5 Power spectral density
Channel|Frequency (MHz)|Result (dBm)|Limit (dBm)
1|2412|36.1|38
6 Spurious emissions
Frequency (MHz)|Level (dBm)|Limit (dBm)
4824|35.2|40
"""
HEAD = "Mode|Frequency (MHz)|Output power (dBm)"
# 95.23 dBµV/m at 3 m is 0 dBm, and each is 10.46 dB more at 10 m.
LAYOUTS = {
    "by frequency": ("", f"{HEAD}|Limit (dBm)\n802.11b|2412|15|30", [(2412, 17)]),
    "by channel number": (
        "",
        "Mode|Channel|Output power (dBm)\n802.11g|1|12\n802.11g|6|14\n802.11g|11|13",
        [(2412, 14), (2437, 16), (2462, 15)],
    ),
    "by a list of channels": (
        "Channel|Frequency (MHz)\n1|903.5\n25|915.5\n50|926.5",
        "Channel|Output power (dBm)\n1|20\n50|21",
        [(903.5, 22), (926.5, 23)],
    ),
    "low, middle and high": (
        "Channel|Frequency (MHz)\nLow|2405\nMiddle|2440\nHigh|2475",
        "Mode|Low|Middle|High\n|(dBm)|(dBm)|(dBm)\nO-QPSK|7|9|8",
        [(2405, 9), (2440, 11), (2475, 10)],
    ),
    "the ends of a band": (
        "Operating frequency:|2402-2480 MHz",
        "Channel|Peak power (dBm)\nLowest|3\nHighest|4",
        [(2402, 5), (2480, 6)],
    ),
    "frequency in a caption": (
        "",
        "Channel at 868.3 MHz\nVoltage|Output power (dBm)\n3.0 V|11\n3.6 V|12",
        [(868.3, 14)],
    ),
    "temperatures and voltages": (
        "",
        "Test conditions|EIRP (dBm)|EIRP (dBm)\n|2402 MHz|2480 MHz\n"
        "Tnom Vnom|5|6\nTmin Vmax|7|5.5\nTmax Vmin|4|6.5",
        [(2402, 7), (2480, 6.5)],
    ),
    "polarisations": (
        "",
        "Frequency (MHz)|Polarisation|EIRP (dBm)\n915|H|9\n915|V|11",
        [(915, 11)],
    ),
    "over pages": (
        "",
        f"{HEAD}\n802.11b|2412|15\nPage 7 of 20\n\f{HEAD}\n802.11b|2437|16\nPage 8 of 20\n\f"
        "802.11b|2462|18",
        [(2412, 17), (2437, 18), (2462, 20)],
    ),
    "field strength": (
        "",
        "The field was measured at a distance of 10 m.\n"
        "Frequency (MHz)|Field strength (dBµV/m)\n433.92|85.23",
        [(433.92, 0.46)],
    ),
    "ERP": ("", "Frequency (MHz)|ERP (dBm)\n869.5|13", [(869.5, 15.15)]),
}


def report(results, about=""):
    return REPORT.format(about=about, results=results)


@pytest.mark.parametrize(("about", "results", "eirps_dbm"), LAYOUTS.values(), ids=LAYOUTS)
def test_only_the_output_power_is_taken(about, results, eirps_dbm):
    reading = read(report(results, about))
    found = zip(column(reading, "frequency_mhz"), column(reading, "eirp_mw"), strict=True)
    assert list(found) == [(mhz, mw(dbm)) for mhz, dbm in eirps_dbm]
    assert (reading.data["name"], reading.data["model"]) == ("Door sensor", "DS-4")
    assert "conditions" not in reading.data


@pytest.mark.parametrize(
    "names", [("4.2.1 802.11b mode", "4.2.2 802.11g mode"), ("802.11b", "802.11g")]
)
def test_the_mode_may_stand_in_a_heading_or_a_caption(names):
    table = "{}\nFrequency (MHz)|Output power (dBm)\n2412|{}\n"
    reading = read(report(table.format(names[0], 15) + table.format(names[1], 12)))
    assert column(reading, "mode") == ["802.11b", "802.11g"]
    assert column(reading, "conducted_mw") == [mw(15), mw(12)]


def test_the_other_tests_are_listed_as_left_out():
    said = " ".join(each.message for each in read(report(f"{HEAD}\nBLE|2402|4")).left_out)
    assert all(title in said for title in ("Power spectral density", "Spurious emissions"))


def test_reports_of_two_radios_make_one_device():
    texts = {
        "bt.txt": report(f"{HEAD}\nBLE|2402|4"),
        "wlan.txt": report(f"{HEAD}\n802.11b|2412|15"),
    }
    reading = read_inputs([(text.replace("|", "\t").encode(), n) for n, text in texts.items()])
    assert column(reading, "eirp_mw") == [mw(6), mw(17)]
    (group,) = evaluated(reading)["assessments"][0]["simultaneous"]
    assert group["radios"] == ["Bluetooth", "Wi-Fi"]


def test_a_report_with_no_usable_table_gets_one_sentence_and_the_likeliest():
    reading = read(report("Frequency (MHz)|Figure A|Figure B\n2412|15|16"))
    (problem,) = reading.problems
    (table,) = [each for each in reading.tables if "Figure A" in each.passage.quote]
    assert problem.asks == "tables"
    assert problem.message.startswith("no table of output power was found in this report")
    assert problem.message.endswith(f"{table.number} ({table.place})")
