from functools import partial

import pytest
from django.test import Client
from django.urls import reverse
from django.views.defaults import server_error

from evaluations.services.exhibits import request_exhibit
from evaluations.urls import urlpatterns
from tests.pages.reading import text_of

POSTED = {
    "device-archive",
    "device-unarchive",
    "exhibit-export",
    "exhibit-retry",
    "evaluation-restore",
}
OF_A_RECORD = [route for route in urlpatterns if "pk" in route.pattern.converters]


@pytest.mark.parametrize("route", OF_A_RECORD, ids=lambda route: route.name)
def test_every_record_is_hidden_from_outsiders(client, device, engineer, outsider, route):
    exhibit = request_exhibit(engineer, device.latest, device.latest.input.rules[0])
    record = exhibit if str(route.pattern).startswith("exhibits") else device
    path = reverse(route.name, args=[record.pk, 1][: len(route.pattern.converters)])
    send = partial(client.post, data={"based_on": 1}) if route.name in POSTED else client.get
    assert send(path).status_code in (200, 302)
    client.force_login(outsider)
    refused = send(path)
    assert refused.status_code == 404
    assert "Page not found" in text_of(refused)
    client.logout()
    assert send(path).url.startswith("/accounts/login/")


def test_a_viewer_is_offered_no_editing_and_is_refused_it(client, device, viewer):
    base = f"/devices/{device.pk}/"
    editing = ["/devices/new/", f"{base}edit/", f"{base}archive/"]
    assert all(path in client.get("/").text + client.get(base).text for path in editing)
    client.force_login(viewer)
    for path in editing:
        assert path not in client.get("/").text + client.get(base).text
        refused = client.post(path)
        assert refused.status_code == 403
        assert "Your role does not allow this" in text_of(refused)


def test_a_form_without_its_token_is_explained(db):
    response = Client(enforce_csrf_checks=True).post("/accounts/login/")
    assert response.status_code == 403
    assert "This form has expired" in text_of(response)


def test_the_fault_page_needs_no_database(rf):
    assert "Something went wrong" in server_error(rf.get("/")).text
