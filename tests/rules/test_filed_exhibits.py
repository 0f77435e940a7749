"""The figures of five filed exhibits, entered as whole devices."""

import pytest

from tests.support.devices import codes, result_of

LOW_MID_HIGH = (2412, 2437, 2462)
HT40 = (2422, 2437, 2452)


def wlan(gain_dbi, *modes):
    return {"name": "WLAN", "gain_dbi": gain_dbi, "modes": list(modes)}


def mode(name, tune_up, frequencies, average=(), peak=()):
    channels = [{"frequency_mhz": f, "measurements": []} for f in frequencies]
    for detector, levels in (("average", average), ("peak", peak)):
        for channel, dbm in zip(channels, levels, strict=False):
            channel["measurements"].append({"value": dbm, "unit": "dBm", "detector": detector})
    return {"name": name, "tune_up": tune_up, "channels": channels}


def figures(result, field):
    return [row["checks"][0][field] for row in result["assessments"][0]["rows"]]


def test_peaks_above_the_tune_up_are_ignored_beside_averages():
    result = result_of(
        wlan(
            1,
            mode("b", "7.6~9.6", LOW_MID_HIGH, (9.51, 9.59, 9.55), (12.59, 12.47, 12.63)),
            mode("g", "7.0~9.0", LOW_MID_HIGH, (8.33, 8.02, 8.3), (11.37, 11.06, 11.34)),
            mode("n40", "6.0~8.0", HT40, (7.34, 7.15, 7.05), (9.87, 9.68, 9.58)),
        )
    )
    assert (result["verdict"], codes(result)) == ("pass", [])
    assert figures(result, "unrounded") == pytest.approx(
        [2.83, 2.85, 2.86, 2.47, 2.48, 2.49, 1.96, 1.97, 1.98], abs=0.005
    )


def test_the_filing_that_divided_by_the_root_needs_a_sar_test():
    result = result_of(wlan(0, mode("802.11b", "9±1", LOW_MID_HIGH, peak=(8.82, 8.67, 9.01))))
    assert figures(result, "value") == [3.1, 3.1, 3.1]
    assert result["verdict"] == "evaluation-required"
    assert result["summary"] == (
        "SAR testing is required: 802.11b at 2462 MHz gives 3.1 against a limit of 3.0."
    )


def test_peak_readings_alone_pass_with_a_warning():
    result = result_of(
        wlan(1, mode("b", "", [2412], peak=[8.97]), mode("n40", "", [2437], peak=[6.27]))
    )
    assert (result["verdict"], codes(result)) == ("pass", ["no-tune-up"])
    assert figures(result, "unrounded") == pytest.approx([2.45, 1.32], abs=0.005)


def test_the_mobile_filing_is_within_the_limit():
    result = result_of(
        wlan(2, mode("b", "15±1", LOW_MID_HIGH, peak=(14.35, 14.29, 14.29))), distance_mm=200
    )
    assert (result["verdict"], codes(result)) == ("pass", [])
    assert figures(result, "value") == pytest.approx([0.01255] * 3, abs=5e-6)
    assert result["assessments"][0]["separation_mm"] == 200


def test_the_filing_without_a_tune_up_is_told_that_one_db_would_change_it():
    result = result_of(wlan(1, mode("b", "", LOW_MID_HIGH, (9.45, 9.34, 9.22), (13.72,) * 3)))
    assert result["verdict"] == "pass"
    assert figures(result, "unrounded") == pytest.approx([2.74, 2.68, 2.62], abs=0.005)
    (finding,) = result["findings"]
    assert "1 dB more would change the verdict" in finding["message"]
