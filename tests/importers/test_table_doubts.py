"""Nothing that a table says may leave its power understated without a question."""

import pytest

from evaluations.reading.meaning.roles import Meaning
from tests.importers.test_table_forms import mw
from tests.support.tables import column, read


def table(headers, cells, *sentences):
    return "\n".join([f"Frequency (MHz)|{headers}", f"2412|{cells}", *sentences])


@pytest.mark.parametrize(
    ("header", "cell", "cause"),
    [
        ("Spec (dBm)", "12", "above the 10.00 dBm"),
        ("Worst case (dBm)", "10.4", "above the 10.00 dBm"),
        ("Adjusted (mW)", "16", "above the 10.00 dBm"),
        ("Result (dBm)", "12", "above the 10.00 dBm"),
        ("Max", "12", "above the 10.00 dBm"),
        ("Accuracy (dB)", "2", "could add"),
        ("Accuracy", "2 dB", "could add"),
        ("Power error (dB)", "+1/-2", "could add"),
        ("Offset (dB)", "0,5", "could add"),
        ("External PA (dB)", "20", "could add"),
        ("PA gain (dB)", "20", "could add"),
        ("Amplifier gain", "20", "could add"),
        ("Scaling factor", "1.26", "could add"),
        ("Tune-up factor", "1.26", "could add"),
        ("Number of chains", "2", "several chains"),
        ("No. of antennas", "4", "several chains"),
        ("Antenna count", "2", "several chains"),
        ("Number of transmitters", "2", "several chains"),
        ("NTX", "2", "several chains"),
        ("MIMO", "2x2", "several chains"),
        ("Transmitters", "2T2R", "several chains"),
        ("Duty factor", "0.09", "fraction or dB"),
    ],
)
def test_a_column_that_could_raise_the_power_is_asked_about_until_left_out(header, cell, cause):
    text = table(f"Power (dBm)|{header}", f"10|{cell}")
    (problem,) = read(text).problems
    assert (problem.column, problem.value) == (header, cell)
    assert cause in problem.message
    assert column(read(text, columns={problem.asks: Meaning("ignore")}), "conducted_mw") == [10]


@pytest.mark.parametrize(
    ("header", "cell", "meaning", "dbm"),
    [
        ("Spec (dBm)", "12", Meaning("maximum", "dBm"), 12),
        ("Accuracy (dB)", "2", Meaning("tolerance", "dB"), 12),
        ("External PA (dB)", "20", Meaning("tolerance", "dB"), 30),
        ("Duty factor", "0.5", Meaning("duty", "fraction"), 6.99),
    ],
)
def test_the_answer_is_applied(header, cell, meaning, dbm):
    reading = read(table(f"Power (dBm)|{header}", f"10|{cell}"), columns={"3": meaning})
    assert column(reading, "conducted_mw") == [mw(dbm)]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Duty cycle (%)|Duty factor (dB)", "50|3.01"),
        ("Duty factor|Duty cycle", "0.09|98%"),
        ("Duty cycle (%)|Duty factor (dB)|Tune-up (dBm)", "50|3.01|18"),
        ("Duty cycle (%)|Duty factor (dB)|Peak power (dBm)", "50|3.01|18"),
    ],
)
def test_a_test_signals_duty_is_not_taken_off_unasked(headers, cells):
    (problem,) = read(table(f"Power (dBm)|{headers}", f"15|{cells}")).problems
    assert "added to the power" in problem.message


@pytest.mark.parametrize(
    ("headers", "cells", "dbm"),
    [
        ("Gain (dBi)|Result (dBm)", "2|12", 10),
        ("Spec (dBm)", "10", 10),
        ("Margin (dB)|Limit (dBm)", "20|30", 10),
        ("Uncertainty (dB)|20 dB bandwidth (MHz)", "1|1.2", 10),
        ("Tune-up (dBm)|Scaling factor", "11|1.26", 11),
        ("Tune-up (dBm)|Variation (dB)", "10±2|2", 12),
        ("Offset (dB)|Corrected power (dBm)", "2|12", 12),
        ("NTX", "1", 10),
        ("Factory tune-up", "10±2", 12),
        ("NTX|Total power (dBm)", "2|13.01", 13.01),
        ("Duty factor|Duty cycle", "0.5|50%", 6.99),
        ("Duty factor|Average power (dBm)", "0.5|7", 6.99),
        ("Duty cycle (%)|Duty factor (dB)|Frame average (dBm)", "12.5|9.03|0.97", 0.97),
        ("Duty cycle (%)|Total power (dBm)", "50|13.01", 13.01),
        ("Duty cycle (%)|Duty factor (dB)|Total power (dBm)|Tune-up (dBm)", "50|3|13|13±1", 14),
    ],
)
def test_what_the_table_itself_explains_is_not_asked_about(headers, cells, dbm):
    reading = read(table(f"Power (dBm)|{headers}", f"10|{cells}"))
    assert column(reading, "conducted_mw") == [mw(dbm)]


@pytest.mark.parametrize(
    ("headers", "cells", "sentence", "dbm"),
    [
        ("Target power (dBm)", "10", "Tolerance: ±2 dB", 12),
        ("Target (mW)", "10", "Tolerance: ±2 dB", 12),
        ("Nominal (dBm)|Measured (dBm)", "10|9.5", "The tune-up tolerance is ±2 dB", 12),
        ("Max tune-up (dBm)", "10", "Tolerance: ±2 dB", 10),
        ("Tune-up (dBm)", "10±2", "Tolerance: ±2 dB", 12),
        ("Target (dBm)|Max tune-up (dBm)", "10|11", "Tolerance: ±1 dB", 11),
        ("Power (dBm)", "10", "Power accuracy ±2 dB", 12),
        ("Power (dBm)", "10", "Output power may vary by +2 dB", 12),
        ("Power (dBm)", "10", "Add 1 dB for tune-up", 11),
        ("Power (dBm)", "10", "Measurement uncertainty of power: ±2 dB", 10),
        ("Power (dBm)", "10", "Note: the maximum output power is 20 mW", 13.01),
        ("Power (dBm)", "10", "The maximum output power is 12 dBm EIRP", 10),
        ("Average (dBm)|Peak (dBm)", "10|13", "The maximum output power is 13 dBm", 10),
        ("Tune-up (dBm)", "10±1", "The maximum tune-up power is 12 dBm", 12),
    ],
)
def test_a_sentence_raises_the_power_once(headers, cells, sentence, dbm):
    assert column(read(table(headers, cells, sentence)), "conducted_mw") == [mw(dbm)]


@pytest.mark.parametrize(
    ("sentence", "key", "used", "left"),
    [
        ("The maximum output power is 14 dBm", "conducted_mw", mw(14), mw(11)),
        ("An optional booster adds 3 dB to the power.", "conducted_mw", mw(14), mw(11)),
        ("The tune-up tolerance is ±2 dB.", "conducted_mw", mw(12), mw(11)),
        ("The antenna gain is 5 dBi.", "eirp_mw", mw(16), mw(13)),
        ("It may be worn 10 mm from the body.", "distance_mm", 10, 200),
    ],
)
def test_a_sentence_that_is_worse_than_the_table_is_used_or_left_as_answered(
    sentence, key, used, left
):
    text = table("Tune-up (dBm)|Gain (dBi)|Distance (cm)", "10±1|2|20", sentence)
    (problem,) = read(text).problems
    assert (problem.passage.quote, problem.answers) == (sentence, ("use", "leave"))
    assert column(read(text, answers={problem.asks: "use"}), key) == [used]
    assert column(read(text, answers={problem.asks: "leave"}), key) == [left]


def test_a_sentence_that_repeats_the_highest_row_leaves_the_others_alone():
    reading = read(table("Tune-up (dBm)", "10±1", "2462|5±1", "Max. tune-up: 11 dBm"))
    assert column(reading, "conducted_mw") == [mw(11), mw(6)]


@pytest.mark.parametrize(("header", "key"), [("Transmitters", "radio"), ("MIMO config", "mode")])
def test_names_are_not_taken_for_a_count_of_chains(header, key):
    reading = read(table(f"Power (dBm)|{header}", "7|Base", "915|3|Remote 2"))
    assert column(reading, key) == ["Base", "Remote 2"]


def test_a_note_that_the_power_is_one_chains_is_asked_about():
    text = table("Power (dBm)", "10", "Note: values are per antenna port")
    (problem,) = read(text).problems
    assert (problem.place, problem.column) == ("row 3", "Power (dBm)")
    answered = read(text, columns={problem.asks: Meaning("measured", "dBm")})
    assert column(answered, "conducted_mw") == [10]


@pytest.mark.parametrize(
    "sentence",
    [
        "The maximum conducted output power is 13 dBm.",  # the same figure as the EIRP
        "In boost mode it gives 30 mW.",
        "P = 30 mW / 5 mm",
    ],
)
def test_an_exhibits_working_excuses_no_other_power(sentence):
    headers = "Tune-up (dBm)|Gain (dBi)|Power density (mW/cm²)"
    working = "EIRP = 11 dBm + 2 dBi = 13 dBm", "ERP = 19.95 mW EIRP − 2.15 dB = 12.16 mW"
    text = "RF exposure\n" + table(headers, "10±1|2|0.004", *working, "12.16 mW ≤ 3060 mW")
    assert read(text).problems == []
    assert [each.passage.quote for each in read(f"{text}\n{sentence}").problems] == [sentence]
