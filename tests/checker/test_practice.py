import pytest

from evaluations.checker.context import context_of
from evaluations.checker.inputs import Calculation, Tally
from evaluations.checker.practice import weak_practice
from evaluations.rules.method import Source
from tests.checker.reading import contents_of

TUNE_UP = "Tune-up power: 7 ± 1 dBm\n"
HEADER = "Frequency (MHz)\tAverage power (dBm)\n"


def remarks(text, mhz=2462, mw=6.31, mm=5, name="802.11b"):
    contents = contents_of(text)
    source = Source(mhz, mw, mw, 0, 1, mm, "body", "general", None)
    tally = Tally(calculations=[Calculation(source, "fcc-d01", name)])
    return {r["code"]: r["message"] for r in weak_practice(contents, context_of(contents), tally)}


def test_a_sound_exhibit_raises_nothing():
    assert remarks(f"{TUNE_UP}Wi-Fi band: 2400-2483.5 MHz\nModulation: DQPSK, CCK") == {}


def test_the_rules_own_words_declare_no_tune_up():
    text = "(max. power of channel, including tune-up tolerance, mW) = 6.31 mW"
    assert list(remarks(text)) == ["no-tune-up"]


@pytest.mark.parametrize(("mw", "effect"), [(8, "would not change"), (10, "would change")])
def test_a_missing_top_channel_says_whether_it_matters(mw, effect):
    # 10 mW at 5 mm gives 3.0 at 2305 MHz, and 3.1 at 2360 MHz.
    found = remarks(f"{TUNE_UP}Band: 2305-2360 MHz", mhz=2305, mw=mw, name="")
    assert "2360 MHz" in found["top-channel-missing"]
    assert effect in found["top-channel-missing"]


def test_the_top_channel_is_known_from_the_technology():
    assert "2480 MHz" in remarks(TUNE_UP, mhz=2402, name="BLE")["top-channel-missing"]


def test_the_top_channel_does_not_matter_under_a_flat_limit():
    assert remarks(f"{TUNE_UP}Band: 2412-2462 MHz", mhz=2412, mm=200) == {}


@pytest.mark.parametrize("name", ["802.11b", ""])
def test_a_radio_with_powers_but_no_calculation_is_named(name):
    text = f"WLAN\n\n{HEADER}2462\t7.5\n\n\u0412\u0422\n\n{HEADER}2462\t0.5\n\n{TUNE_UP}"
    found = remarks(text, name=name)
    assert list(found) == ["radio-not-evaluated"]
    assert found["radio-not-evaluated"].startswith("Bluetooth")


def test_a_function_that_the_device_lacks_is_not_missed():
    assert "NFC" in remarks(f"{TUNE_UP}It supports Wi-Fi and NFC.")["radio-not-evaluated"]
    assert remarks(f"{TUNE_UP}It does not support NFC.") == {}


def test_two_ids_are_remarked_on():
    assert list(remarks(f"{TUNE_UP}FCC ID: 2ZZZZ-A1\nFCC ID: 2ZZZZ-B7")) == ["fcc-id-mismatch"]


def test_a_higher_average_counts_but_a_higher_peak_does_not():
    assert "15.8" in remarks(f"{HEADER}2462\t12\n\n{TUNE_UP}")["higher-power-listed"]
    assert remarks(f"{HEADER.replace('Average', 'Peak')}2462\t12\n\n{TUNE_UP}") == {}
