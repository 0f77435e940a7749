from django.test import Client
from django.views.defaults import server_error

from tests.pages.reading import text_of


def test_an_outsider_is_told_only_that_there_is_no_such_page(client, device, outsider):
    client.force_login(outsider)
    assert "Page not found" in text_of(client.get(f"/devices/{device.pk}/"))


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
