"""Each way that a table can say a thing, and each doubt that must be asked about."""

import pytest

from evaluations.reading.meaning.roles import Meaning
from tests.support.devices import codes
from tests.support.tables import column, evaluated, read


def mw(dbm):
    return pytest.approx(10 ** (dbm / 10), rel=2e-3)


@pytest.mark.parametrize(
    ("headers", "cells", "dbm"),
    [
        ("Tune-up (dBm)", "-5 ± 1", -4),
        ("Tune-up (dBm)", "-3~-1", -1),
        ("Tune-up", "0dBm to 5dBm", 5),
        ("Tune up tolerance (dBm)", "-2±1(-1)", -1),
        ("Target power", "12dBm (Tolerance: +/- 3dB)", 15),
        ("Tune-up (dBm)", "10 +1/-2", 11),
        ("Tune-up power (dBm)|Tolerance (dB)", "3.920|±1", 4.92),
        ("Tune-up power (dBm)|", "3.920|±1", 4.92),
        ("Output power (dBm)|Tolerance", "7.2|±1.5", 8.7),
        ("Output power (dBm)|Tolerance (dBm)", "7.2|8", 8),
        ("Target (mW)|Tolerance (dB)", "10|1", 11),
        ("Target (mW)|Tolerance (%)", "50|100", 20),
        ("Target (dBm)|Tolerance (%)", "10|+100/-10", 13.01),
        ("Target (mW)|Tolerance (mW)", "1|±1", 3.01),
        ("Output power (dBm)|Duty on time (ms)", "15|2.5", 15),
        ("Peak power (dBm)|Average PSD (dBm)|Average noise (dBm)", "15|-3|-60", 15),
        ("Output power (dBm)|Power consumption (W)", "1|2", 1),
        ("Measured (dBm)|Duty cycle (%)|Corrected power (dBm)", "8|50|11", 11),
        ("Output power (dBm)|Duty cycle correction factor", "20|-6", 14),
        ("Output power (dBm)|f (GHz)|Tune-up (dBm)", "3|2.41|3±1", 4),
        ("Output power (dBm)|Max. positive tolerance", "10|2", 12),
        ("Tune-up limit (dBm)|Limit (dBm)", "9|30", 9),
        ("Output power", "+3.8dBm (2.4mW)", 3.8),
        ("Output power", "-2.751dBm=0.53mW", -2.751),
        ("Output power dBm/mW", "12.12/16.29", 12.12),
        ("Output power (mW)", "406.4( 26.09dBm)", 26.09),
        ("Output power (W)", "0.1", 20),
        ("Output power (㏈m)", "−１.５", -1.5),
        ("Output power (dBm)", "(3.5)", -3.5),
        ("Output power (dBm)|Output power", "10|10.00", 10),
        ("Conduc ted Pow er (dBm)", "4", 4),
        ("输出功率 (dBm)", "4", 4),
        ("Max Power (dBm)|Tune-up (dBm)|Max Power (mW)", "7.31|7±1|6.31", 8),
        ("Ant 1 (dBm)|Ant 2 (dBm)", "10|10", 13.01),
        ("Ant 1 (dBm)|Ant 2 (dBm)|Total (dBm)", "10|10|13.01", 13.01),
        ("Output power (dBm)|Duty Cycle", "20|1/4", 13.98),
        ("Output power (dBm)|Duty cycle", "20|0.5", 16.99),
        ("Output power (dBm)|Duty factor (dB)", "33|-9.03", 23.97),
        ("Peak power (mW)|Duty Cycle|Average power (mW)", "100|11.00%|11", 10.41),
        ("Duty cycle (%)|Time-averaged power (mW)", "50|10", 10),
        ("Reading (dBm)|Cable loss (dB)|Result (dBm)|Limit (dBm)", "3|1|4|30", 4),
        ("Measured (dBm)|Upper limit (dBm)|Lower limit (dBm)|Target (dBm)", "10|12|8|10", 12),
        ("Maximum permitted power incl. tolerance (dBm)|Output power (dBm)", "12|10", 12),
        ("Max power (dBm)|Power reduction (dB)", "20|5", 20),
        ("Output power (dBm)|Duty cycle", "20|>98%", 20),
        ("Output power", "100 (mW)", 20),
        ("Measured (d Bm)", "4", 4),
        ("Output power (dBm)", "5 (Note 1)", 5),
        ("Power (dBm)|Result (mW)|Threshold (mW)|S (mW/cm²)", "3|99|3060|0.1", 3),
    ],
)
def test_a_power_is_read_as_it_is_meant(headers, cells, dbm):
    assert column(read(f"Frequency (MHz)|{headers}\n2412|{cells}"), "conducted_mw") == [mw(dbm)]


@pytest.mark.parametrize(
    ("headers", "cells", "dbm"),
    [
        ("Power (dBm)|Gain", "10|1.995(3dBi)", 13),
        ("Power (dBm)|G (dB)|Cable Loss (dB)", "10|3|1", 12),
        ("Power (dBm)|Antenna Gain (dBd)", "10|0", 12.15),
        ("Conducted power (dBm)|EIRP (dBm)", "10|12", 12),
        ("EIRP (mW)", "10", 10),
        ("Reading (dBm)|Cable loss (dB)|Output power (dBm)|Gain (dBi)", "3|1|4|2", 6),
        ("Power (dBm)|Antenna gain (dBi)|Beamforming gain (dB)", "10|3|3", 16),
        ("Power (dBm)|Beamforming gain (dB)|Directional gain (dBi)", "10|3|6", 16),
        ("Power (dBm)|Gain (dBi)|Path loss (dB)|Attenuation (dB)", "10|2|40|10", 12),
        ("Power (dBm)|Gain (dBi)|Cable attenuation (dB)", "10|2|1", 11),
        ("Power (dBm)|Gain (dBi)|Preamp gain (dB)", "10|2|30", 12),
        ("Maximum ERP (dBm)", "10", 12.15),
        ("EIRP (dBm)|Tune-up (dBm)", "7.5|7±1", 8),
        ("Field strength", "96.72 dBuV/m @3m", 1.49),
        ("Field strength (dBµV/m)|Distance (m)|EIRP (mW)", "96.72|3|1.41", 1.49),
        ("Field strength (dBμV/m @ 3 m)|Tolerance", "96.72|±3", 4.49),
    ],
)
def test_a_radiated_power_is_read_as_it_is_meant(headers, cells, dbm):
    assert column(read(f"Frequency (MHz)|{headers}\n2412|{cells}"), "eirp_mw") == [mw(dbm)]


@pytest.mark.parametrize(
    ("header", "cell", "mhz", "corrected"),
    [
        ("Frequency", "2.412", 2412, False),
        ("Frequency", "2 480 ㎒", 2480, False),
        ("Frequency", "2,412 MHz", 2412, False),
        ("Test channel", "Lowest(2412MHz)", 2412, False),
        ("Channel", "Channel 10 595.9MHz", 595.9, False),
        ("Channel", "2412", 2412, False),
        ("Frequency range", "2412MHz ~ 2462MHz", 2462, False),
        ("Frequency (kHz)", "125", 0.125, False),
        ("Frequency (MHz)", "6.78", 6.78, False),
        ("Frequency (MHz)", "2.412", 2412, True),
        ("f(GHz)", "2412", 2412, True),
    ],
)
def test_a_frequency_is_read_as_it_is_meant(header, cell, mhz, corrected):
    reading = read(f"{header}|Power (dBm)\n{cell}|3")
    assert column(reading, "frequency_mhz") == [mhz]
    assert ("unit-corrected" in codes(evaluated(reading))) == corrected


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("Frequency (MHz)|Power\n2402|6", "no unit"),
        ("Frequency (MHz)|Power (dBm)|Power (mW)\n2402|3|0.501", "disagrees"),
        ("Frequency (MHz)|Tune-up (dBm)|Max tune-up (mW)\n2402|8±1|9", "disagrees"),
        ("Frequency (MHz)|Power (mW)\n2402|1,234", "ambiguous"),
        ("Frequency (MHz)|Power (mW)\n2402|1.234\n2480|0,5", "ambiguous"),
        ("Frequency (MHz)|Power (dBm)|Distance\n2402|3|20", "mm or cm"),
        ("Frequency (MHz)|Target (mW)|Tolerance (mW)\n2402|9|2", "too low for a maximum"),
        ("Frequency (MHz)|Power (dBm)|Tolerance (dBm)\n2402|15|5", "too low for a maximum"),
        ("Frequency (MHz)|Power (mW)|Tolerance (%)\n2402|9|20", "needs a target"),
        ("Frequency (MHz)|Power (dBm/MHz)\n5180|-2", "as a power"),
        ("Frequency (MHz)|Spurious emission (dBm)\n5180|-42", "as a power"),
        ("Frequency (MHz)|Reading (dBm)|Offset (dB)\n2412|3|11", "meter's reading"),
        ("Frequency (MHz)|Reading (dBuV)|Factor (dB/m)\n433.92|60|20", "meter's reading"),
        ("Frequency (MHz)|Power (dBm)|Duty factor\n2412|15|1.2", "per cent or dB"),
        ("Frequency (MHz)|Power (dBm)|Duty correction\n2412|15|0.25", "added to the power"),
        ("Freq (MHz)|Power (dBm)|Freq (MHz)|Power (dBm)\n100|3|5800|9", "side by side"),
        ("Frequency (MHz)|Power (dBm)|Duty cycle (%)\n2412|15|0.98", "looks like a fraction"),
        ("Frequency|Power (dBm)\n0.915|3", "MHz or GHz"),
        ("Frequency (MHz)|Power (dBm)|Tolerance\n2402|0.5|1", "tolerance in dB or the maximum"),
        ("Frequency (MHz)|Power (dBm)|Gain (dBi)|Gain (linear)\n2402|3|6|2", "disagrees"),
        ("Frequency (MHz)|Power (dBm)|Gain (dBi)|EIRP (dBm)\n2402|3|0|9", "give only"),
        ("Frequency (MHz)|Field strength (dBuV/m)\n433.92|74", "distance it was measured at"),
        ("Mode|Frequency (MHz)|Power (dBm)\nA|2402|3\nB||30", "frequency is missing"),
        ("Frequency (MHz),Power (dBm)\n2402,3\n2480,3,5", "shifted"),
        ("Channel|Power (dBm)\n128|30", "as a frequency"),
        ("Frequency (MHz)|Power (dBm)\n2412|9\nFrequency (MHz) Figure\n2462|2.8", "table 2"),
        ("2402|3\n2480|4", "no headers"),
    ],
)
def test_a_doubt_is_asked_about_and_not_guessed(table, cause):
    (problem,) = read(table).problems
    assert cause in problem.message


def test_the_users_word_settles_a_doubt():
    table = "Frequency (MHz)|Power\n2402|1,234"
    key = read(table).tables[0].columns[1].key
    for decimal, expected in (("comma", 1.234), ("point", 1234)):
        reading = read(table, columns={key: Meaning("measured", "mW")}, decimal=decimal)
        assert column(reading, "conducted_mw") == [expected]


def test_every_problem_is_listed_with_its_row_column_and_value():
    reading = read("Frequency (MHz)|Power (dBm)\n2402|high\nlow|3\n2480|999")
    assert [(p.place, p.column, p.value) for p in reading.problems] == [
        ("row 2", "Power (dBm)", "high"),
        ("row 3", "Frequency (MHz)", "low"),
        ("row 4", "Power (dBm)", "999"),
    ]


def test_a_list_of_label_value_and_unit_is_one_channel():
    reading = read("""
        Prediction frequency|915|MHz
        Maximum peak output power at antenna input terminal|27|dBm
        Maximum peak output power at antenna input terminal|501.19|mW
        Antenna gain (typical)|3|dBi
        Prediction distance|20|cm
        Power density at prediction frequency|0.199|mW/cm²
    """)
    assert column(reading, "eirp_mw") == [mw(30)]
    assert column(reading, "distance_mm") == [200]


def test_a_row_with_no_power_is_kept_so_that_the_device_cannot_pass():
    reading = read("Frequency (MHz)|Power (dBm)\n2402|3\n2440|\n2480|n/a")
    assert column(reading, "verdict") == ["pass", "incomplete", "incomplete"]


@pytest.mark.parametrize("label", ["*11b", "**b**", "Notebook", "Source A", "802.11b:", "11g", "G"])
def test_a_row_is_kept_whatever_its_label_looks_like(label):
    reading = read(f"Mode|Frequency (MHz)|Power (mW)\nb|2412|3\n{label}|2462|30\n* worst case")
    assert column(reading, "conducted_mw") == [3, 30]


@pytest.mark.parametrize(
    "line",
    [
        "*g|2462|high",
        "|g|2462|15",
        "g 2462 15",
        "WLAN and BT 2462 15",
        "802.11g 2462 15 (see the note on rates)",
        "Max power mode||15",
    ],
)
def test_a_damaged_row_is_asked_about_and_never_dropped(line):
    reading = read(f"Mode|Frequency (MHz)|Power (dBm)\nb|2412|3\n{line}")
    assert {problem.place for problem in reading.problems} == {"row 3"}


@pytest.mark.parametrize(
    "line", ["Note: 2412 9 times", "The worst case is 2412 MHz.", "2/5 * 2.412 = 0.96", "Max||3"]
)
def test_a_remark_that_names_a_frequency_is_no_row(line):
    reading = read(f"Mode|Frequency (MHz)|Power (dBm)\nb|2412|3\n{line}")
    assert column(reading, "frequency_mhz") == [2412]


@pytest.mark.parametrize(("mhz", "kept"), [(4874, [2412, 2462]), (2462, [2412, 2462, 2462])])
def test_a_total_is_no_channel_when_it_sums_the_frequencies_too(mhz, kept):
    reading = read(f"Mode|Frequency (MHz)|Power (mW)\nb|2412|3\ng|2462|4\nTotal|{mhz}|7")
    assert column(reading, "frequency_mhz") == kept


def test_a_row_of_round_numbers_is_not_taken_for_a_plots_scale():
    assert column(read("Frequency (MHz)|Power (mW)\n100|500"), "conducted_mw") == [500]


def test_a_name_is_the_same_however_its_accents_are_encoded():
    reading = read("Radio|Frequency (MHz)|Power (mW)\nCle\u0301|433|1\nCl\u00e9|434|1")
    assert column(reading, "radio") == ["Cl\u00e9"] * 2


def test_captions_and_technologies_make_separate_radios():
    captioned = (
        "WLAN\nFrequency (MHz)|Power (dBm)\n2412|3\n\nRemote\nFrequency (MHz)|Power (dBm)\n433|0"
    )
    assert column(read(captioned), "radio") == ["WLAN", "Remote"]
    mixed = "Mode|Frequency (MHz)|Power (dBm)\n802.11b|2412|3\nBLE|2402|0\nGFSK|2402|0"
    assert column(read(mixed), "radio") == ["Wi-Fi", "Bluetooth", "Bluetooth"]


def test_one_radios_gain_and_duty_never_reach_another():
    reading = read("""
        Radio|Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|Duty (%)
        LTE|Band 41|2500|20|2|50
        LTE|Band 2|1880|20||
        WLAN|802.11b|2412|20||
    """)
    assert column(reading, "conducted_mw") == [mw(16.99), mw(20), mw(20)]
    assert column(reading, "eirp_mw") == [mw(18.99), mw(22), None]


def test_a_tune_up_and_a_gain_in_sentences_are_not_passed_over():
    reading = read("""
        Frequency (MHz)|Power (dBm)
        2412|8.8
        The antenna's gain is 2dBi.
        Highest possible output power: 9±1dbm
        The exclusion holds only at a separation distance of ≤ 50 mm.
    """)
    assert column(reading, "eirp_mw") == [mw(12)]
    assert "conditions" not in reading.data


def test_a_table_of_gains_by_band_gives_each_channel_its_highest():
    reading = read("""
        Frequency (MHz)|Power (dBm)
        2412|10
        5180|10

        Antenna|Frequency range (MHz)|Gain (dBi)
        1|2400-2500|1
        2|2400-2500|2
        1|5150-5850|4
    """)
    assert column(reading, "eirp_mw") == [mw(12), mw(14)]


def test_rows_at_several_distances_are_each_judged_at_their_own():
    table = "Mode|Frequency (MHz)|Power (dBm)|R (cm)\nA|2412|3|0.5\n{}|2412|3|20"
    assert column(read(table.format("B")), "distance_mm") == [5, 200]
    assert [each["distance_mm"] for each in read(table.format("A")).data["conditions"]] == [5, 200]


@pytest.mark.parametrize(
    ("header", "cell", "distances_mm"),
    [
        ("Test distance (m)", "3", []),
        ("Measurement distance", "10 m", []),
        ("Distance between antennas (mm)", "100", []),
        ("MPE distance (cm)", "45.6", []),
        ("Test distance (m)", "0.2", [200]),
        ("Test distance (mm)", "5", [5]),
        ("Separation (m)", "3", [3000]),
    ],
)
def test_only_the_distance_to_the_body_is_taken_for_it(header, cell, distances_mm):
    reading = read(f"Frequency (MHz)|EIRP (dBm)|{header}\n2412|15|{cell}")
    assert [each["distance_mm"] for each in reading.data.get("conditions", [])] == distances_mm


def test_what_is_left_out_is_listed():
    reading = read("Mode|Frequency (MHz)|Power (dBm)|Operator\nA|2402|3|x\nMax||3|\nNote: cold.")
    assert [remark.place for remark in reading.left_out] == ["row 3", "row 4"]
    assert reading.tables[0].columns[3].meaning.role == "ignore"


@pytest.mark.parametrize(
    ("sentence", "key", "dbm"),
    [
        ("Max antenna gain: 2.4 GHz: 3.5 dBi", "eirp_mw", 4.5),
        ("Antenna gain for 2402-2480 MHz is 2.5 dBi", "eirp_mw", 3.5),
        ("The maximum tune-up power is 4 dBm", "conducted_mw", 4),
        ("The tune-up power is 0 dBm to 5 dBm", "conducted_mw", 5),
        ("Max. tune-up: 4 dBm", "conducted_mw", 4),
        ("Tune-up tolerance: 2 dB", "conducted_mw", 3),
        ("Note: a tolerance of +1.5dB applies to the values above.", "conducted_mw", 2.5),
        ("The tune-up power is 3 dBm ± 1 dB", "conducted_mw", 4),
    ],
)
def test_a_sentence_under_the_table_is_applied(sentence, key, dbm):
    assert column(read(f"Frequency (MHz)|Power (dBm)\n2402|1\n{sentence}"), key) == [mw(dbm)]


@pytest.mark.parametrize(
    ("sentence", "distances_mm"),
    [("The safe distance is 2.5 cm.", []), ("Distance: 20 cm (base), 5 mm (handset)", [5])],
)
def test_the_shortest_stated_distance_is_taken_and_no_calculated_one(sentence, distances_mm):
    data = read(f"Frequency (MHz)|Power (dBm)\n2402|1\n{sentence}").data
    assert [each["distance_mm"] for each in data.get("conditions", [])] == distances_mm


def test_a_list_that_gives_its_power_in_two_units_keeps_its_gain():
    reading = read("""
        Peak output power: 20.00 (dBm)
        Peak output power: 100 (mW)
        Antenna gain (typical): 2 (dBi)
        Prediction distance: 20 (cm)
        Prediction frequency: 2437 (MHz)
    """)
    assert column(reading, "eirp_mw") == [mw(22)]
    assert column(reading, "distance_mm") == [200]


def test_a_power_that_is_more_than_it_looks_is_asked_about():
    (problem,) = read("Frequency (MHz)|Power per chain (dBm)\n2412|10").problems
    assert "one chain's power" in problem.message


@pytest.mark.parametrize(
    ("table", "key", "value"),
    [
        ("Frequency (Hz)|Power (dBm)\n125000|3", "frequency_mhz", 0.125),
        ("Frequency (MHz)|Power (dBW)\n2412|10", "conducted_mw", 10_000),
        ("Frequency (MHz)|Power (kW)\n98.1|1.5", "conducted_mw", 1_500_000),
        ("Frequency (MHz)|Power (W)|Distance (ft)\n146|50|10", "distance_mm", 3048),
        ("Frequency (MHz)|ERP (W)\n460|2", "eirp_mw", 3281),
    ],
)
def test_rarer_units_are_converted(table, key, value):
    assert column(read(table), key) == [pytest.approx(value, rel=1e-3)]


def test_a_value_made_of_twos_is_not_taken_for_a_unit():
    reading = read("Frequency|2412 MHz\nOutput power|22 dBm\nAntenna gain|2 dBi")
    assert column(reading, "eirp_mw") == [mw(24)]


def test_a_letter_between_accents_is_not_a_unit():
    reading = read("Fréquence (MHz)|Puissance démêlée (dBm)\n2412|12")
    assert column(reading, "conducted_mw") == [mw(12)]


@pytest.mark.parametrize("line", ["```tsv", "Values"])
def test_a_code_fence_or_a_title_is_not_a_radio(line):
    reading = read(f"{line}\nMode|Frequency (MHz)|Power (dBm)\n802.11b|2412|12")
    assert column(reading, "radio") == ["Wi-Fi"]


def test_the_rules_own_table_of_limits_is_not_asked_about():
    reading = read("""
        Limits for maximum permissible exposure
        Frequency range (MHz)|Power density (mW/cm2)|Time (minutes)
        1500-100000|1.0|30

        Frequency (MHz)|Power (dBm)
        2412|12
    """)
    assert column(reading, "conducted_mw") == [mw(12)]
