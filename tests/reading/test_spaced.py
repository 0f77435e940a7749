from random import Random
from textwrap import dedent

import pytest

from evaluations.reading.layout.spaced import split_spaced


def split(text):
    lines = dedent(text).strip("\n").split("\n")
    rows = split_spaced(lines)
    assert len(rows) == len(lines)
    return ["|".join(row) for row in rows if row]


@pytest.mark.parametrize(
    "header",
    [
        "Mode Channel Frequency (MHz) Output Power (dBm) Tune-up (dBm)",
        "Mode Channel Frequency Output Power Tune-up\n(MHz) (dBm) (dBm)",
        "Mode Channel\nFrequenc\ny\n(MHz)\nOutput\nPower (dBm)\nTune-\nup\n(dBm)",
    ],
)
def test_cells_one_space_apart_are_parted_by_their_wording(header):
    rows = "802.11n HT20 CH 6 2437 MHz 14.2 15 ± 1\nBLE 1 Mbps 0 2402 - 2480 -3.5 -3±1"
    assert split(f"{header}\n{rows}") == [
        "Mode|Channel|Frequency (MHz)|Output Power (dBm)|Tune-up (dBm)",
        "802.11n HT20|CH 6|2437 MHz|14.2|15 ± 1",
        "BLE 1 Mbps|0|2402 - 2480|-3.5|-3±1",
    ]


def test_the_rows_decide_whether_channel_frequency_is_one_column_or_two():
    header = "Channel Frequency (MHz) Power (dBm)\n"
    assert split(header + "2412 9.5")[0] == "Channel Frequency (MHz)|Power (dBm)"
    assert split(header + "1 2412 9.5")[0] == "Channel|Frequency (MHz)|Power (dBm)"


def test_merged_cells_stay_on_their_middle_row_and_prose_stays_whole():
    assert split("""
        The power is 9 dBm at 2412 and 2437 MHz.
        Mode Frequency (MHz) Power (dBm) Gain (dBi)
        2412 9.1
        802.11b 2437 9.2 2
        2462 9.3
        Page 1 of 2
    """) == [
        "The power is 9 dBm at 2412 and 2437 MHz.",
        "Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)",
        "|2412|9.1|",
        "802.11b|2437|9.2|2",
        "|2462|9.3|",
        "Page 1 of 2",
    ]


def test_one_name_over_two_units_heads_both_columns():
    rows = split("Frequency (MHz) Maximum tune-up Power\n(dBm) (mW)\n2412 16 39.81")
    assert rows[0] == "Frequency (MHz)|Maximum tune-up Power (dBm)|Maximum tune-up Power (mW)"


@pytest.mark.parametrize(
    "text",
    [
        "Frequency (MHz) Power (dBm) Gain (dBi)\n2412 9.1 2\n2437 2\n2462 9.3 2",
        "Mode Frequency (MHz) Power (dBm)\n802.11b 2412 9.1 8.13",
        "Mode Frequency (MHz) Power (dBm)\n802.11b 2412 9.1\n802.11b 2437\n802.11b 2462 9.3",
        "Measured Maximum\nMode Frequency Power Power\n(MHz) (dBm) (dBm)\nBLE 2402 1.5 3",
        "Frequency Power Gain\n(dB)\n2412 9.1 2",
    ],
)
def test_headers_are_not_guessed_when_the_rows_fit_them_in_no_way_or_in_several(text):
    header, *rest = split(text)
    assert "|" not in header
    assert "|" in rest[-1]


def test_aligned_text_keeps_blank_cells_and_joins_wrapped_headers():
    assert split("""
                     Frequency      Measured        Antenna
        Mode         (MHz)          Power (dBm)     Gain (dBi)

                          2412              9.1              2
        802.11b           2437                               2
                          2462             -9.3
    """) == [
        "Mode|Frequency (MHz)|Measured Power (dBm)|Antenna Gain (dBi)",
        "|2412|9.1|2",
        "802.11b|2437||2",
        "|2462|-9.3|",
    ]


def test_cells_two_spaces_apart_need_not_line_up():
    assert split("Mode  Frequency (MHz)  Power (dBm)\n802.11n HT20  2412  9.1\nBLE  2402  -1") == [
        "Mode|Frequency (MHz)|Power (dBm)",
        "802.11n HT20|2412|9.1",
        "BLE|2402|-1",
    ]


def test_a_list_of_names_and_values_is_split_after_each_name():
    assert split("Mode BLE 1M\nFrequency 2402 MHz\nTune-up (dBm): 3 ± 1\nAntenna gain -2 dBi") == [
        "Mode|BLE 1M",
        "Frequency|2402 MHz",
        "Tune-up (dBm)|3 ± 1",
        "Antenna gain|-2 dBi",
    ]


def test_a_cell_on_each_line_is_dealt_into_rows():
    text = "Mode;Frequency;(MHz);Power (dBm);802.11b;2412;9.1;2437;9.2;BLE;2402;-1"
    assert split(text.replace(";", "\n")) == [
        "Mode|Frequency (MHz)|Power (dBm)",
        "802.11b|2412|9.1",
        "|2437|9.2",
        "BLE|2402|-1",
    ]


@pytest.mark.parametrize("unit", ["dBm", "mW"])
def test_cells_pasted_column_by_column_are_not_dealt_into_rows(unit):
    cells = ["Frequency (MHz)", f"Power ({unit})", "2412", "2462", "9.1", "9.2"]
    assert split("\n".join(cells)) == cells


def test_no_jumble_of_words_crashes_or_loses_a_number():
    words = ["Mode", "Channel", "Frequency", "(MHz)", "Power", "(dBm)", "(mW)", "802.11b", "HT20"]
    words += ["Hz)", "±", "-", "Pass", "\f", *3 * ["2412", "9.5", "-3"]]
    random = Random(1)
    for _ in range(500):
        lines = [
            "".join(w + " " * random.choice([1, 2, 6]) for w in random.sample(words, k=count))
            for count in random.choices(range(6), k=8)
        ]
        text = " ".join(cell for row in split_spaced(lines) for cell in row)
        for number in ("2412", "9.5", "-3"):
            assert text.count(number) >= " ".join(lines).count(number), lines


def test_headers_one_space_apart_run_down_their_columns():
    assert split("""
                       Average Maximum
        Band Frequency power   tune-up power Gain
             (MHz)     (dBm)   (dBm)         (dBi)
        LoRa 902.3     17.1    19            2
        LoRa 914.9     17.4    19            2
    """) == [
        "Band|Frequency (MHz)|Average power (dBm)|Maximum tune-up power (dBm)|Gain (dBi)",
        "LoRa|902.3|17.1|19|2",
        "LoRa|914.9|17.4|19|2",
    ]


def test_a_name_centred_over_like_columns_heads_them_all():
    assert split("""
                           Average EIRP (dBm)
        Condition
                      CH01        CH06        CH11
        Cold          10.1        11.5        10.5
        Hot           10.6        11.6        10.3
    """)[0].split("|") == ["Condition", *(f"Average EIRP (dBm) CH{n:02}" for n in (1, 6, 11))]


def test_a_wide_name_does_not_spill_into_a_column_that_has_its_own():
    assert (
        split("""
        Frequency           Maximum Conducted Output Power
          (MHz)                              (dBm)
          2412                               17.7
    """)[0]
        == "Frequency (MHz)|Maximum Conducted Output Power (dBm)"
    )


def test_a_quantity_in_a_header_starts_no_table():
    assert split("""
        Frequency     Power      Density at
                      Peak          20 cm
          (MHz)       (dBm)       (mW/cm2)
          2402         7.6         0.0012
    """) == ["Frequency (MHz)|Power Peak (dBm)|Density at 20 cm (mW/cm2)", "2402|7.6|0.0012"]


def test_a_first_row_without_its_merged_cells_stays_under_its_headers():
    assert (
        split("""
        Mode       Channel     Power (dBm)     Limit (dBm)     Result
                     149          16.2
        802.11a      157          16.3             30           Pass
    """)[1]
        == "|149|16.2||"
    )


def test_a_number_just_beside_its_column_stays_in_it():
    assert split("""
        Channel     Frequency (MHz)     Power (dBm)
        Low            2402               7.7
        High               2480           7.4
    """)[1:] == ["Low|2402|7.7", "High|2480|7.4"]


@pytest.mark.parametrize(
    "line", ["6. EN 300 328 §4.3.2.2 - RF Output Power", "FCC 47 CFR Part 15", "3.4 6dB Bandwidth"]
)
def test_a_title_with_numbers_in_it_stays_whole(line):
    assert split(line) == [line]
