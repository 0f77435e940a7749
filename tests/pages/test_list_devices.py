import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from evaluations.models import Membership, Role
from evaluations.services.devices import create_device
from tests.pages.reading import text_of
from tests.pages.samples import wlan


def names(client, **query):
    return [device.name for device in client.get("/", query).context["page"]]


def test_an_empty_list_says_what_to_do(client, site_admin):
    assert "Enter the first device" in text_of(client.get("/"))
    assert "No device matches" in text_of(client.get("/", {"q": "camera"}))
    client.force_login(site_admin)
    assert "not in a lab yet" in text_of(client.get("/"))


@pytest.mark.parametrize("words", ["BEACON", "b-7", "xxxb7", "acme", "acme beacon"])
def test_search_covers_name_model_identifier_and_applicant(client, saved, words):
    saved(wlan())
    saved(wlan(name="Beacon", model="B-7", fcc_id="XXXB7", applicant="Acme"))
    assert names(client, q=words) == ["Beacon"]


def test_the_list_filters_by_verdict(client, saved):
    saved(wlan("8±1", name="Quiet"))
    saved(wlan("9±1", name="Loud"))
    assert names(client) == ["Loud", "Quiet"]
    assert names(client, verdict="pass") == ["Quiet"]


def test_another_labs_devices_show_only_to_its_members(
    client, saved, engineer, outsider, other_lab
):
    saved(wlan(name="Ours"))
    create_device(outsider, other_lab, wlan(name="Theirs"))
    assert names(client) == names(client, lab=other_lab.pk) == ["Ours"]
    Membership.objects.create(user=engineer, lab=other_lab, role=Role.VIEWER)
    assert names(client, lab=other_lab.pk) == ["Theirs"]


def test_archiving_moves_a_device_out_of_the_list_and_back(client, saved):
    device = saved(wlan())
    client.post(f"/devices/{device.pk}/archive/")
    assert (names(client), names(client, archived="on")) == ([], ["Trail camera"])
    assert client.get(f"/devices/{device.pk}/edit/").url == f"/devices/{device.pk}/"
    client.post(f"/devices/{device.pk}/unarchive/")
    assert (names(client), names(client, archived="on")) == (["Trail camera"], [])


def test_a_long_list_is_paged_and_takes_no_more_queries(client, saved, django_assert_num_queries):
    saved(wlan(name="Oldest camera"))
    with CaptureQueriesContext(connection) as one:
        client.get("/")
    expected = len(one)
    for _ in range(50):
        saved(wlan())
    with django_assert_num_queries(expected):
        response = client.get("/", {"q": "camera"})
    assert "?q=camera&amp;page=2" in response.text
    assert names(client, page=2) == ["Oldest camera"]


@pytest.mark.parametrize(
    ("page", "shown", "words"),
    [
        ("1", ["C"], "1–1 Next"),
        ("2", ["B"], "2–2 First Previous Next"),
        ("3", ["A"], "3–3 of 3 First Previous"),
        ("4", ["A"], "3–3 of 3 First Previous"),
        *((odd, ["C"], "1–1 Next") for odd in ("0", "-1", "two", "9" * 30)),
    ],
)
def test_a_total_is_shown_only_where_it_is_known(client, saved, monkeypatch, page, shown, words):
    monkeypatch.setattr("evaluations.views.devices.DEVICES_PER_PAGE", 1)
    for name in "ABC":
        saved(wlan(name=name))
    text = text_of(client.get("/", {"page": page}))
    assert (names(client, page=page), words in text, "Last" in text) == (shown, True, False)
