"""What a conclusion may rest on. Worked by hand: 6.5 dBm is 4.47 mW, and 14.5 dBm is 28.2 mW."""

import pytest

from evaluations.checker.check import check_exhibit

EU = "Assessment to EN 62479\nThe tag transmits from 2402 to 2480 MHz.\n"
CANADA = "Exemption under RSS-102 Issue {}\nThe tag is used 5 mm from the body at 2450 MHz.\n"
D01 = "SAR exclusion under KDB 447498 D01 v06\n"
D04 = "Exemption under 47 CFR 1.1307(b)(3)\n"
MPE = "MPE evaluation under 47 CFR 1.1310\n"
RIGHT = "Mode\tFrequency (MHz)\tPower (mW)\tDistance (mm)\tResult\nBLE\t2480\t3.98\t{}\t{}\n"
CLOSE, FURTHER = RIGHT.format(5, "1.25"), RIGHT.format(10, "0.627")
PASSES = "The device complies with the limit."


def checked(text):
    return check_exhibit(f"{text}\n{PASSES}".encode(), "exhibit.txt")


def codes(report):
    return {finding["code"] for finding in report["findings"]}


@pytest.mark.parametrize(
    ("text", "right", "wrong"),
    [
        (EU + "Its EIRP of {} dBm is below the exclusion level of 20 mW.", "6.5", "14.5"),
        (EU + "The EIRP is {}dBm＜13.01dBm.", "6.5", "14.5"),
        (EU + "Its EIRP of 6.5 dBm is below the exclusion level of {} mW.", "20", "250"),
        (
            CANADA.format(6)
            + "The exemption limit is 3 mW.\nIts EIRP, {} mW, is under that limit.",
            "1.58",
            "3.58",
        ),
        (CANADA.format(6) + "Its EIRP of 1.58 mW is below the limit of {} mW.", "3", "4"),
        (CANADA.format(5) + "Its EIRP of {} mW is below the limit of 4 mW.", "3.58", "4.58"),
        # The threshold is 2.72 mW, and the power is in another table.
        (
            D04 + "Frequency (MHz)\tDistance (mm)\tPth (mW)\n2480\t5\t2.72\n\n"
            "Mode\tFrequency (MHz)\tTune-up power (dBm)\nGFSK\t2402\t{}",
            "3.5",
            "6.5",
        ),
        # 100 dBµV/m at 3 m is 3.00 mW.
        (
            D01 + "The field strength is 100.0 dBµV/m at 3 m.\nThat is an EIRP of {} mW.\n"
            "3.00/5 × √2.48 = 0.94 < 3.0",
            "3.00",
            "0.30",
        ),
        # √(30 × 0.1 W) / 0.2 m is 8.66 V/m, and the level at 900 MHz is 1.375 × 30.
        (
            "Assessment to EN 62311\nFrequency (MHz)\tEIRP (dBm)\tr (m)\tE-field (V/m)\tLimit\n"
            "900\t20.00\t0.2\t8.66\t{}",
            "41.25",
            "61.00",
        ),
        (
            EU + "For the general public, Pmax is 20 mW; for limbs it is 40 mW.\n"
            "Its EIRP is {} mW < 20 mW.",
            "4.47",
            "28.2",
        ),
        # 0.0131 × 915^0.6834 is 1.38 W in both editions.
        (
            "RSS-102 Issue 5\nFrequency (MHz)\tEIRP (W)\tDistance (cm)\tExemption limit (W)\n"
            "915\t0.776\t25\t{}",
            "1.38",
            "2.67",
        ),
        (
            "RSS-102 Issue 6\nThe EIRP is {} W.\n"
            "Limit at 2412 MHz = 1.31 x 10^-2 x 2412^0.6834 = 2.68 W",
            "0.089",
            "3.089",
        ),
        # 1905 mW gives 0.379 mW/cm² at 20 cm.
        (
            f"Dear reviewer,\n{MPE}At 915 MHz, the EIRP is 1905 mW.\n"
            "At 20 cm, S = 1905/(4π × 20²) = 0.379 mW/cm².\nIt is used {} cm from the operator.",
            "20",
            "10",
        ),
        (D01 + CLOSE + "The maximum tune-up power is {} dBm.", "6", "14.5"),
        (
            D01
            + FURTHER.replace("3.98\t10\t0.627", "15.8\t10\t2.49")
            + "It is worn {} mm from the body.",
            "10",
            "5",
        ),
    ],
)
def test_a_right_exhibit_agrees_and_one_that_misses_does_not(text, right, wrong):
    report = checked(text.format(right))
    assert (report["outcome"], report["recomputed_verdict"]) == ("agrees", "pass"), report
    assert checked(text.format(wrong))["outcome"] == "disagrees"


def test_a_miss_of_the_whole_device_says_what_it_is():
    summary = checked(D01 + CLOSE + "The maximum tune-up power is 14.5 dBm.")["summary"]
    assert "It states 28.18 mW at 2480 MHz and 5 mm." in summary


def test_two_radios_said_to_transmit_together_are_summed():
    # 3162 mW gives 0.629 mW/cm² at 20 cm.
    rows = "".join(f"{name}\t2450\t35.00\t20\t0.629\t1.0\n" for name in ("Wi-Fi", "Zigbee"))
    table = "Radio\tFrequency (MHz)\tEIRP (dBm)\tDistance (cm)\tS (mW/cm²)\tLimit (mW/cm²)\n" + rows
    assert checked(MPE + table)["outcome"] == "agrees"
    assert checked(f"{MPE}{table}They can transmit simultaneously.")["outcome"] == "disagrees"


def test_an_older_editions_limit_is_said_not_to_be_checked():
    report = checked(CANADA.format(5) + "Its EIRP of 3.58 mW is below the limit of 4 mW.")
    assert "limit-not-checked" in codes(report)


def test_an_input_that_the_limit_depends_on_is_missed():
    report = checked("Exemption under RSS-102 Issue 6\nThe EIRP is 1.58 mW < 3 mW.")
    assert report["outcome"] == "agrees"
    assert "input-omitted" in codes(report)


def test_swapped_headings_are_outweighed_and_reported():
    header = "Frequency (MHz)\tEIRP (dBm)\tDistance (cm)\tLimit (V/m)\tE-field (V/m)\n"
    report = checked(f"Assessment to EN 62311\n{header}2450\t20.00\t20\t8.66\t61")
    assert report["outcome"] == "agrees"
    assert "misleading-heading" in codes(report)


@pytest.mark.parametrize(("index", "outcome"), [("1.25", "agrees"), ("0.57", "unreadable")])
def test_an_unexplained_number_in_a_row_withholds_agreement(index, outcome):
    table = RIGHT.format(5, index).replace("Result", "Score")
    assert checked(f"{D01}3.16/5 × √2.402 = 0.98\n\n{table}")["outcome"] == outcome


def test_a_rules_table_is_not_more_rows_of_the_table_above():
    limits = "Frequency (MHz)\t5 mm\t10 mm\t15 mm\t20 mm\n450\t52\t70\t88\t106\n2450\t4\t7\t15\t30"
    assert checked(D01 + CLOSE + limits)["outcome"] == "agrees"


@pytest.mark.parametrize(
    "text",
    [
        CLOSE.replace("Distance (mm)", "Distance") + "3.16/5 × √2.402 = 0.98",
        "Frequency (MHz)\tPower (dBm)\tGain (dBi)\tEIRP (dBm)\n2480\t3\t2\t9999\n2402\t3\t2\t7",
        "Gain (dBi)\tAntenna\n999999\twhip\n\nAt 2450 MHz, 5 mW gives a density of 0.04 mW/cm².",
    ],
)
def test_a_bare_or_absurd_cell_still_gives_a_report(text):
    assert checked(D01 + text)["summary"]


REPORT = (
    "Radio test report\n1 Output power\nFrequency (MHz)\tPower (mW)\n2480\t3.98\n"
    "2 Spurious emissions\nFrequency (MHz)\tLevel (dBm)\tLimit"
    " (dBm)\tResult\n4960\t-45.1\t-30\t15.1\n"
    "3 Receiver blocking\nFrequency (MHz)\tPower (dBm)\tLimit\n2380\t-34\t54\n"
)


def test_only_the_exposure_section_of_a_report_is_checked():
    report = checked(f"{REPORT}4 RF exposure\n{D01}{CLOSE}")
    assert [(f["printed"], f["agrees"]) for f in report["figures"]] == [("1.25", True)]
    assert report["outcome"] == "agrees"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Frequency (MHz)\tPower (dBm)\tMeasured SAR (W/kg)\n2437\t15.6\t0.81", "SAR measurements"),
        (REPORT, "not an RF exposure exhibit"),
        (
            (
                f"SAR test report\nThe probe made a zoom scan in the phantom's liquid: 0.4"
                f" W/kg.\n{CLOSE}"
            ),
            "SAR measurements",
        ),
    ],
)
def test_another_kind_of_report_is_said_to_be_no_exhibit(text, said):
    report = checked(text)
    assert (report["outcome"], report["figures"]) == ("unreadable", [])
    assert said in report["summary"]
