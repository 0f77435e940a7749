import pytest

from evaluations.models import Exhibit
from tests.pages.reading import text_of

HTMX = {"HX-Request": "true"}


@pytest.fixture
def export(client, device):
    path = f"/devices/{device.pk}/history/1/export/"
    return lambda data=None, headers=HTMX: client.post(path, data, headers=headers)


def test_the_page_shows_progress_and_then_the_download(client, viewer, export, run_jobs):
    client.force_login(viewer)
    assert "Waiting for a worker" in text_of(export())
    base = f"/exhibits/{Exhibit.objects.get().pk}/"
    assert client.get(base, {"shown": Exhibit.Status.QUEUED}, headers=HTMX).status_code == 204
    assert client.get(f"{base}file/").status_code == 302

    run_jobs()
    done = client.get(base, {"shown": Exhibit.Status.QUEUED}, headers=HTMX)
    assert "Download PDF" in done.text
    assert "hx-trigger" not in done.text
    download = client.get(f"{base}file/")
    assert download.getvalue().startswith(b"%PDF")
    assert download["Content-Disposition"].startswith("attachment")


def test_a_failure_shows_its_reason_and_can_be_retried(client, device, export):
    export()
    Exhibit.objects.update(status=Exhibit.Status.FAILED, error="No font has <U+1F4E1>.")
    page = text_of(client.get(f"/devices/{device.pk}/"))
    assert "The export failed. No font has <U+1F4E1>. Try again" in page
    retried = client.post(f"/exhibits/{Exhibit.objects.get().pk}/retry/", headers=HTMX)
    assert "Waiting for a worker" in text_of(retried)


def test_exporting_works_without_the_script(device, export):
    assert export(headers={}).url == f"/devices/{device.pk}/history/1/"
    assert Exhibit.objects.count() == 1


def test_a_rule_set_that_was_not_assessed_has_no_exhibit(export):
    assert export({"rules": "other"}).status_code == 404
    assert not Exhibit.objects.exists()
