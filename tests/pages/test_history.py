import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from evaluations.models import Event
from evaluations.services import readiness, reviews
from evaluations.services.devices import archive_device, save_device, unarchive_device
from tests.pages.reading import text_of
from tests.support.cast import PASSWORD
from tests.support.devices import make_device, radio_data


@pytest.fixture
def base(device, engineer):
    """The address of a device whose version 1 passes and whose version 2 does not."""
    louder = make_device(radio_data(tune_up="20"), model="<b>T2</b>")
    save_device(engineer, device, louder, based_on=1)
    return f"/devices/{device.pk}/"


def restore(client, base, number, based_on):
    path = f"{base}history/{number}/restore/"
    return client.post(path, {"based_on": based_on}, follow=True)


def test_any_two_versions_are_compared_with_verdicts_first(client, base):
    forward = client.get(f"{base}compare/")
    assert re.search("Verdict Pass Evaluation required.*Main Tune-up 8±1 20", text_of(forward))
    assert "&lt;b&gt;T2" in forward.text
    assert "<b>T2" not in forward.text
    assert "Tune-up 20 8±1" in text_of(client.get(f"{base}compare/?from=2&to=1"))


@pytest.mark.parametrize("number", ["0", "3", "two", "9" * 30])
def test_a_version_that_does_not_exist_is_explained(client, base, number):
    assert "Choose a version from 1 to 2." in text_of(client.get(f"{base}compare/?to={number}"))


def test_restoring_appends_the_old_input_as_a_new_version(client, base, device):
    assert "Version 1 is restored as version 3." in text_of(restore(client, base, 1, 2))
    third, second, first = device.evaluations.all()
    assert (third.input, third.verdict) == (make_device(), "pass")
    assert (first.note, second.note, third.note) == ("", "", "Restored from version 1.")
    assert device.radios.get().modes.get().tune_up == "8±1"
    assert "already as in version 1" in text_of(restore(client, base, 1, 3))
    assert device.evaluations.count() == 3


def test_restoring_is_refused_when_stale_archived_or_only_viewing(
    client, base, device, engineer, viewer
):
    assert "has saved version 2 meanwhile" in text_of(restore(client, base, 1, 1))
    assert "Restore version 1" in client.get(f"{base}compare/").text
    archive_device(engineer, device)
    assert "This device is archived" in text_of(restore(client, base, 1, 2))
    unarchive_device(engineer, device)
    client.force_login(viewer)
    assert "Restore" not in client.get(f"{base}compare/").text + client.get(f"{base}history/").text
    assert restore(client, base, 1, 2).status_code == 403
    assert device.evaluations.count() == 2


def test_the_timeline_mixes_saves_and_events_newest_first(client, base, device, engineer, saved):
    archive_device(engineer, device)
    unarchive_device(engineer, device)
    restore(client, base, 1, 2)
    archive_device(engineer, saved(make_device()))
    page = text_of(client.get(f"{base}history/"))
    assert re.findall(r"Version \d saved|Device \w*archived", page) == [
        "Version 3 saved",
        "Device unarchived",
        "Device archived",
        "Version 2 saved",
        "Version 1 saved",
    ]


def test_a_long_timeline_is_paged_and_takes_no_more_queries(client, base, device, engineer):
    def read(page):
        with CaptureQueriesContext(connection) as queries:
            return text_of(client.get(f"{base}history/?page={page}")), len(queries)

    def download():
        kind, data = Event.Kind.EXHIBIT_DOWNLOADED, {"evaluation": 1}
        Event.objects.create(lab=device.lab, device=device, actor=engineer, kind=kind, data=data)

    def save_and_export():
        value = make_device(model=str(device.version))
        number = save_device(engineer, device, value, based_on=device.version).number
        client.post(f"{base}history/{number}/export/")

    download()
    save_and_export()
    _, few = read(1)
    for _ in range(50):
        download()
    for _ in range(3):
        save_and_export()
    first, many = read(1)
    assert many == few
    assert "Version 6 saved" in first
    assert "Version 1 saved" not in first
    assert "Version 1 saved" in read(2)[0]


def test_the_timeline_tells_of_reviews_issues_and_downloads(
    client, saved, engineer, reviewer, run_jobs
):
    value = make_device(fcc_id="DEMO-T1", applicant="Example Ltd.", model="T1")
    evaluation = saved(value).latest
    reviews.send_back(reviewer, reviews.submit(engineer, evaluation, value.rules), "Check <gain>")
    warnings = readiness.findings(evaluation.result, value.rules, "warning")
    (issue,) = reviews.approve(
        reviewer,
        reviews.submit(engineer, evaluation, value.rules),
        password=PASSWORD,
        fingerprint=evaluation.fingerprint,
        acknowledged=range(len(warnings)),
    )
    run_jobs()
    client.get(reverse("exhibit-download", args=[issue.exhibits.get().pk]))
    page = text_of(client.get(f"/devices/{evaluation.device_id}/history/"))
    story = [
        f"Exhibit downloaded {issue}",
        f"Exhibit issued {issue}",
        "Review approved",
        "Review submitted",
        "Review returned Review of version 1 · fcc-d01 Check <gain>",
        "Review submitted",
        "Version 1 saved",
        f"{issue} Download issued PDF",
    ]
    assert re.search(".*".join(map(re.escape, story)), page)
