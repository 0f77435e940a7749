import re
from html import unescape
from unittest.mock import patch

import pytest

from evaluations.models import Evaluation
from evaluations.services.devices import save_device
from tests.pages.reading import text_of
from tests.pages.samples import everything, wlan
from tests.support.devices import make_device, radio_data


def test_each_row_carries_its_arithmetic_and_clause(client, saved):
    device = saved(wlan("9±1"))
    page = text_of(client.get(f"/devices/{device.pk}/"))
    result = device.latest.result
    check = result["assessments"][0]["rows"][1]["checks"][0]
    clause = result["methods"][check["method"]]["clause"]
    for line in [result["summary"], clause, *result["powers"][1]["working"], *check["working"]]:
        assert " ".join(line.split()) in page
    assert "2462 MHz: arithmetic Worst case" in page


def test_a_mobile_device_shows_the_separation_for_its_manual(client, saved):
    device = saved(wlan(distance_mm=200))
    assert "separation of at least 20 cm" in text_of(client.get(f"/devices/{device.pk}/"))


def test_a_long_table_is_paged_with_the_worst_row_on_every_page(client, saved):
    device = saved(wlan("9±1", channels=[2400, *range(1000, 1150)]))
    second = client.get(f"/devices/{device.pk}/", {"assessment-1": 2})
    shown = re.findall(r"at (\d+) MHz: arithmetic", second.text)
    assert list(map(int, shown)) == [2400, *range(1099, 1150)]


def test_a_long_page_fetches_each_rows_own_arithmetic(client, saved):
    conditions = [{"name": "Worn", "distance_mm": 5}, {"name": "Held", "distance_mm": 10}]
    device = saved(wlan("9±1", channels=range(1000, 1015), conditions=conditions))
    page = client.get(f"/devices/{device.pk}/")
    assert "(10 mW / 5 mm) × √1.014" in text_of(page)  # the worst row needs no fetch
    links = re.findall(r'hx-get="([^"]*/arithmetic/[^"]*)"', page.text)
    assert len(links) == 28
    assert "(10 mW / 5 mm) × √1.001" in text_of(client.get(unescape(links[1])))
    assert "(10 mW / 10 mm) × √1.013" in text_of(client.get(unescape(links[-1])))


@pytest.mark.parametrize("query", ["row=-1", "row=2", "row=x", "assessment=0", "assessment=2"])
def test_a_row_that_is_not_there_has_no_arithmetic(client, saved, query):
    path = f"/devices/{saved(wlan(channels=[2412, 2462])).pk}/history/1/arithmetic/"
    assert client.get(f"{path}?row=1").status_code == 200
    assert client.get(f"{path}?{query}").status_code == 404


def test_a_past_evaluation_shows_as_it_was_saved(client, saved, engineer):
    device = saved(wlan("9±1", name="First name"))
    save_device(engineer, device, wlan("8±1", name="Second name"), based_on=1, note="Less power")
    past = client.get(f"/devices/{device.pk}/history/1/")
    assert "<h1>First name</h1>" in past.text
    assert "SAR testing is required" in text_of(past)
    assert "SAR testing is required" not in text_of(client.get(f"/devices/{device.pk}/"))

    history = text_of(client.get(f"/devices/{device.pk}/history/"))
    assert re.search("Version 2.*Pass.*Less power.*Version 1.*Evaluation required", history)
    assert history.count("Export PDF") == 2


def test_pages_keep_users_text_as_text_and_have_no_inline_code(client, saved):
    base = f"/devices/{saved(everything()).pk}/"
    for path in ["/", base, f"{base}edit/", f"{base}history/"]:
        html = client.get(path).text
        assert "&lt;b&gt;相机" in html
        assert "<b>" not in html
        inline_script = r'<script(?![^>]* (src=|type="application/json"))'  # JSON is never run
        assert not re.search(rf"<style|{inline_script}|<[^>]* (style|on\w+)=", html)


def page_of(client, device):
    return text_of(client.get(f"/devices/{device.pk}/"))


def test_what_would_pass_follows_the_verdict_for_each_condition_that_misses(client, saved):
    conditions = [{"name": "Desk", "distance_mm": 200}, {"name": "Worn", "distance_mm": 5}]
    device = saved(wlan("9±1", conditions=conditions))
    page, result = page_of(client, device), device.latest.result
    assert f"{result['summary']} Worn: {result['assessments'][1]['advice'][0]}" in page
    assert "Desk:" not in page
    # Under 9.5 mW (9.777 dBm) rounds to 9 mW, and 10 mW / 6 mm × √2.462 = 2.6.
    assert "WLAN 9.77 6 — Evaluation required" in page


def test_another_rule_set_that_passes_is_named(client, saved):
    device = saved(wlan("8±1", rules=["fcc-d04"]))
    assert device.latest.result["alternatives"][0]["message"] in page_of(client, device)


def test_a_group_shows_each_term_and_the_sum(client, saved):
    radios = radio_data("BLE", 2480, "3.98 mW"), radio_data("LoRa", 914.9, "14.13 mW")
    page = page_of(client, saved(make_device(*radios, simultaneous=[["BLE", "LoRa"]])))
    # 3.98 / 5 × √2.48 / 7.5 and 14.13 / 5 × √0.9149 / 7.5
    assert re.search(r"BLE: 0\.1671.*LoRa: 0\.3604.*Met: 0\.527\d against a limit of 1\.6", page)


def test_a_mobile_radio_shows_its_highest_gain_for_each_band(client, saved):
    page = page_of(client, saved(wlan("20", distance_mm=200)))
    # 4π × (20 cm)² × 1 mW/cm² is 37.01 dBm.
    assert re.search(r"gain for each band.*2412–2462 20\.00 17\.01", page)


def test_measured_values_are_in_the_arithmetic(client, saved):
    readings = [{"value": 8.4, "unit": "dBm"}, {"value": 11, "unit": "dBm", "detector": "peak"}]
    page = page_of(client, saved(make_device(radio_data(measurements=readings))))
    assert "Measured average: 8.40 dBm Measured peak: 11.00 dBm" in page


def test_a_group_shows_its_peak_separation_ratio(client, saved):
    condition = {
        "reported_sar_w_kg": {"A": 1.0, "B": 0.8},
        "peak_spacings": [{"radios": ["A", "B"], "distance_mm": 80}],
    }
    radios = radio_data("A"), radio_data("B")
    device = saved(make_device(*radios, condition=condition, simultaneous=[["A", "B"]]))
    # 1.8^1.5 / 80 = 0.030
    sum_then_ratio = r"Not met: 1\.8 against a limit of 1\.6.*Met: 0\.03 against a limit of 0\.04"
    assert re.search(sum_then_ratio, page_of(client, device))


def test_an_evaluation_stored_without_headroom_still_shows(client, saved):
    device = saved(wlan("9±1"))
    result = device.latest.result
    del result["alternatives"]
    for assessment in result["assessments"]:
        for key in ("headroom", "advice", "radios", "band_gains"):
            del assessment[key]
        for row in assessment["rows"]:
            del row["headroom"]
    with patch.object(Evaluation, "result", result):
        page = page_of(client, device)
    assert "SAR testing is required" in page
    assert "Headroom" not in page
