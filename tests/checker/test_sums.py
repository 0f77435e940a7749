"""Worked by hand: at 20 cm, 500 mW is 0.0995 of its limit and 200 mW at 900 MHz 0.0663."""

import pytest

from tests.checker.test_tables import report, wrong

HEADER = "Radio|Frequency (MHz)|EIRP (mW)|Power density (mW/cm²)|Limit (mW/cm²)|Ratio"
WLAN, LORA = "WLAN|2450|500.0|0.0995|1.0|0.0995", "LoRa|900|200.0|0.0398|0.60|0.0663"
RADIOS = [HEADER, WLAN, LORA]


@pytest.mark.parametrize(
    "lines",
    [
        [*RADIOS, "Total|||||{}"],
        [*RADIOS, "||||Sum of ratios|{}", "||||Its limit|1"],
        [f"{HEADER}|Sum of ratios", WLAN + "|{}", LORA + "|"],
        [*RADIOS, "Both at once", "WLAN ratio|LoRa ratio|Sum|Limit", "0.0995|0.0663|{}|1"],
        [*RADIOS, "Both at once", "WLAN|Limit|LoRa|Limit|Total", "0.0995|1.0|0.0398|0.60|{}"],
        [*RADIOS, "With both radios on, the sum of the ratios is {}."],
        [*RADIOS, "WLAN + LoRa 900 MHz = 0.0995/1 + 0.0398/0.60 = {} < 1"],
    ],
)
def test_a_sum_is_recomputed_wherever_it_stands(lines):
    found = report(*(line.format("0.1658") for line in lines))
    assert found["outcome"] == "agrees"
    assert "0.1658" in {figure["printed"] for figure in found["figures"]}
    assert list(wrong(*(line.format("0.1201") for line in lines))) == ["0.1201"]


def test_an_understated_sum_that_is_really_over_the_limit_changes_the_verdict():
    found = report(*RADIOS, "Together", "Ratio A|Ratio B|Sum|Limit", "0.70|0.50|0.92|1")
    assert found["recomputed_verdict"] == "evaluation-required"


def test_a_total_power_is_no_sum_of_ratios():
    lines = "Powers", "Chain 0 (dBm)|Chain 1 (dBm)|Total (dBm)", "10.0|10.0|13.0"
    assert report(*RADIOS, *lines)["outcome"] == "agrees"


def test_a_summary_is_held_to_the_highest_result():
    assert wrong(*RADIOS, "The highest power density is 0.0995 mW/cm2.") == {}
    assert wrong(*RADIOS, "The highest power density is 0.0712 mW/cm2.")


@pytest.mark.parametrize(
    "lines",
    [
        ["Together", "NFC ratio|WLAN ratio|LoRa ratio|Sum", "<0.01|0.0995|0.0663|0.1700"],
        ["With the modem that was certified before, the sum of the ratios is 0.412."],
        ["The highest power density of the earlier model is 0.0712 mW/cm2."],
    ],
)
def test_a_term_that_the_exhibit_does_not_work_out_raises_no_alarm(lines):
    assert report(*RADIOS, *lines)["outcome"] == "agrees"
