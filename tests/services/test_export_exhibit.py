import hashlib
import io

import pdfplumber
import pytest
from django.http import Http404

from evaluations.exhibits.document import ExportError
from evaluations.models import Exhibit
from evaluations.rules.problems import BadInput
from evaluations.services import broker, devices, exhibits
from tests.support.stored import sized


def test_an_exhibit_prints_its_own_evaluation_and_not_the_device_as_it_is_now(
    engineer, viewer, lab, run_jobs
):
    device = devices.create_device(engineer, lab, sized(name="Former name"))
    exhibit = exhibits.request_exhibit(viewer, device.latest, "fcc-d01")
    devices.save_device(engineer, device, sized(name="Later name"), based_on=1)
    with pytest.raises(Http404):
        exhibits.download_exhibit(viewer, exhibit)
    run_jobs()

    content = exhibits.download_exhibit(viewer, exhibit)
    with pdfplumber.open(io.BytesIO(content)) as pdf:
        text = " ".join(page.extract_text() for page in pdf.pages)
    assert "Former name" in text
    assert "North Lab" in text
    assert "Later name" not in text
    assert Exhibit.objects.get().sha256 == hashlib.sha256(content).hexdigest()
    assert [e.kind for e in device.events.all()] == ["exhibit-downloaded", "exhibit-requested"]


def test_asking_twice_makes_one_job_and_wakes_a_worker_only_on_commit(
    device, engineer, monkeypatch, django_capture_on_commit_callbacks
):
    woken = []
    monkeypatch.setattr(broker, "wake", lambda kind, pk: woken.append(pk))
    with django_capture_on_commit_callbacks(execute=True):
        first = exhibits.request_exhibit(engineer, device.latest, "fcc-d01")
        assert exhibits.request_exhibit(engineer, device.latest, "fcc-d01") == first
        assert woken == []
    assert woken == [first.pk]


def test_a_rule_set_that_was_not_evaluated_is_refused(device, engineer):
    with pytest.raises(BadInput, match="fcc-d01 only"):
        exhibits.request_exhibit(engineer, device.latest, "other")


def test_a_failure_shows_its_reason_and_can_be_retried(device, engineer, run_jobs, monkeypatch):
    def refuse(*arguments):
        raise ExportError("No font has this character.")

    exhibit = exhibits.request_exhibit(engineer, device.latest, "fcc-d01")
    with monkeypatch.context() as patch:
        patch.setattr(exhibits, "export", refuse)
        run_jobs()
    exhibit.refresh_from_db()
    assert (exhibit.status, exhibit.error) == ("failed", "No font has this character.")

    assert exhibits.retry_exhibit(engineer, exhibit).status == "queued"
    run_jobs()
    assert exhibits.download_exhibit(engineer, exhibit).startswith(b"%PDF")


@pytest.mark.parametrize(
    ("name", "stem"), [('../a"b\\c', "a-b-c"), ("温度计 2", "温度计-2"), ("***", "device")]
)
def test_the_file_name_is_safe_whatever_the_device_is_called(engineer, lab, name, stem):
    device = devices.create_device(engineer, lab, sized(name=name))
    exhibit = exhibits.request_exhibit(engineer, device.latest, "fcc-d01")
    assert exhibit.filename == f"{stem}-rf-exposure-fcc-d01-1.pdf"
