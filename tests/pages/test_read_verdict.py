import re

from evaluations.services.devices import save_device
from tests.pages.reading import text_of
from tests.pages.samples import everything, wlan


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
        assert not re.search(r"<style|<script(?![^>]* src=)|<[^>]* (style|on\w+)=", html)
