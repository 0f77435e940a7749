"""A figure that could make the verdict worse is asked about, in whatever words it stands."""

import pytest

from evaluations.importers.read import read_input
from evaluations.reading.choices import Choices
from evaluations.rules.engine import evaluate
from evaluations.rules.validation import build_device

TABLE = (
    "Mode\tFrequency (MHz)\tPower (mW)\tGain (dBi)\tDuty (%)\tDistance (mm)\n"
    "GFSK\t2440\t10\t3\t50\t25\n"
)


def row_of(text, answer=None):
    asked = [problem.asks for problem in read_input(text.encode()).problems]
    assert bool(asked) == bool(answer), asked
    reading = read_input(text.encode(), "", Choices(answers=dict.fromkeys(asked, answer)))
    assert reading.problems == []
    rows = evaluate(build_device(reading.data))["assessments"][0]["rows"]
    return max(rows, key=lambda row: row["conducted_mw"])


@pytest.mark.parametrize(
    ("words", "field", "value"),
    [
        ("The released firmware is 3 dB hotter.", "conducted_mw", 9.976),
        ("A 10 dB pad was not compensated.", "conducted_mw", 50),
        ("Some units are 50 % above this.", "conducted_mw", 7.5),
        ("Gains are relative to a dipole.", "eirp_mw", 16.37),
        ("In a call the radio transmits continuously.", "conducted_mw", 10),
        ("The clip leaves 0.25 inch.", "distance_mm", 6.35),
        ("It is worn against the skin.", "distance_mm", 5),
        ("\nPart\tType\tPeak (dBi)\nW-1\twhip\t3\nD-9\tdish\t20", "eirp_mw", 500),
    ],
)
def test_it_is_a_question_and_either_answer_holds(words, field, value):
    assert row_of(TABLE + words, "use")[field] == pytest.approx(value, rel=0.001)
    assert row_of(TABLE + words, "leave")[field] == row_of(TABLE)[field]


def test_a_band_that_only_a_note_gives_is_a_question():
    [question] = read_input(f"{TABLE}The same applies up to 5825 MHz.".encode()).problems
    assert (question.value, question.answers) == ("5825 MHz", ("leave",))


@pytest.mark.parametrize(
    "words",
    [
        "That is far below the 1 W (30 dBm) allowed.",
        "Speaker output: 10 W",
        "Reference level 20 dBm.",
        "The case is 120 mm x 64 mm x 9 mm.",
        "The 10 dB pad is included in the results.",
        "\nInstrument\tModel\tRange\tCal due\nSensor\tU1\t-35 to +23 dBm\t2027-03-01",
    ],
)
def test_a_harmless_figure_needs_no_question(words):
    row = row_of(TABLE + words)
    assert (row["conducted_mw"], row["distance_mm"]) == (5, 25)


@pytest.mark.parametrize(
    ("headers", "cells", "conducted_mw"),
    [
        ("Main (mW)\tAux (mW)", "4\t4", 8),
        ("Power (mW)\t\t\n\t1 slot\t2 slots\t3 slots", "9\t7\t5", 9),
        ("Power (dBm)\tG (dBi)\tPH (dBm)", "10\t5\t15", 10),
        ("Tune-up (mW)\tSAR test exclusion power (mW)", "2\t29", 2),
    ],
)
def test_columns_of_power_are_told_apart(headers, cells, conducted_mw):
    text = f"Used at 5 mm from the body.\nFrequency (MHz)\t{headers}\n2440\t{cells}"
    assert row_of(text)["conducted_mw"] == pytest.approx(conducted_mw)
