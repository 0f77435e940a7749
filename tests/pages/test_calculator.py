import re
from html import unescape

import pytest

from evaluations.models import Device
from evaluations.rules.registry import RULE_SETS
from tests.pages.reading import Form, text_of
from tests.support.devices import make_device, radio_data

WLAN = {"frequency": "2412", "tune_up": "9±1", "gain": "0", "distance": "5"}


def calculate(client, **fields):
    return client.get("/calculator/", WLAN | fields)


def test_an_empty_calculator_offers_examples_that_work(client):
    response = client.get("/calculator/", {"utm_source": "mail"})
    assert Form(response).invalid == []
    first, second = re.findall(r'href="(\?[^"]+)"', response.text)
    for query in first, second:
        assert client.get(f"/calculator/{unescape(query)}").context["result"]["ratio"] > 0


def test_every_rule_set_answers_and_nothing_is_stored(client):
    response = calculate(client)
    page = text_of(response)
    assert response.text.count("panel flush answer") == len(RULE_SETS)
    # 10 mW / 5 mm × √2.412 = 3.1. Under 9.5 mW (9.777 dBm) rounds to 9 mW, which passes.
    assert "Not met: 3.1 against a limit of 3.0" in page
    assert "at most 9.77 dBm Distance: at least 6 mm" in page
    assert not Device.objects.exists()


def test_a_field_strength_is_a_power(client):
    response = calculate(client, tune_up="", average="96.72 dBµV/m @ 3 m")
    assert "/ 30 = 1.410 mW" in text_of(response)


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("frequency", "<b>high</b>"),
        ("frequency", ""),
        ("frequency", "0"),
        ("frequency", "2480-2402"),
        ("tune_up", ""),
        ("tune_up", "loud"),
        ("average", "96 dBuV/m"),
        ("gain", "900"),
        ("cable_loss", "-1"),
        ("duty", "120"),
        ("distance", "-5"),
        ("distance", "99999999 m"),
    ],
)
def test_bad_input_is_marked_at_its_field_and_kept(client, name, typed):
    response = calculate(client, **{name: typed})
    form = Form(response)
    assert form.invalid == [f"id_{name}"]
    assert form.fields[name] == typed
    assert response.context["result"] is None
    assert "<b>" not in response.text


@pytest.mark.parametrize(
    "radio",
    [
        radio_data(frequency_mhz=2480, tune_up="9.5 mW"),
        radio_data(frequency_high_mhz=2462, gain_dbi=3, cable_loss_db=1.5, duty_percent=100 / 3),
        radio_data(quantity="erp", gain_dbi=-2),
    ],
)
def test_a_row_opens_in_the_calculator_with_the_same_answer(client, saved, radio):
    device = saved(make_device(radio, distance_mm=7, condition={"body_part": "extremity"}))
    link = re.search(r'href="(/calculator/\?[^"]+)"', client.get(f"/devices/{device.pk}/").text)
    stored = device.latest.result["assessments"][0]["rows"][0]
    again = client.get(unescape(link[1])).context["result"]["assessments"][0]["rows"][0]
    assert again["eirp_mw"] == pytest.approx(stored["eirp_mw"])
    assert again["checks"][0]["ratio"] == stored["checks"][0]["ratio"]
