import hashlib
import io
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest
from django.db import connection

from evaluations.exhibits.document import ExportError
from evaluations.models import Exhibit, IssuedFile, Lab
from evaluations.rules.problems import BadInput
from evaluations.services import broker, devices, exhibits, issues, numbering
from tests.support.devices import make_device
from tests.support.pdf import text_of
from tests.support.reviewing import approve, edit, submit


@pytest.fixture
def lab(lab):
    lab.report_pattern = "N-{number:03}"
    lab.save()
    return lab


def test_a_pattern_gives_the_date_and_a_padded_number():
    pattern = "R{yy}{month}{day}/{year}-{number:04}"
    assert numbering.format_number(pattern, 27, date(2031, 2, 3)) == "R310203/2031-0027"


@pytest.mark.parametrize(
    "pattern", ["", "R-{year}", "{number.real}", "{number:0999}", "{number}{", "{number}\n"]
)
def test_a_bad_pattern_is_refused(pattern):
    with pytest.raises(BadInput):
        numbering.validate_pattern(pattern)


def test_each_rule_set_has_its_own_number_and_revisions(device, engineer, reviewer):
    both = ["fcc-d01", "fcc-d04"]
    edit(engineer, device, make_device(rules=both))
    approve(reviewer, submit(engineer, device, ["fcc-d04"]))
    edit(engineer, device, make_device(rules=both, model="B"))
    assert device.review_state == "changed"
    with pytest.raises(BadInput, match="Say why"):
        submit(engineer, device, reason=" ")
    issued = approve(reviewer, submit(engineer, device, reason="New model"))
    assert [(str(issue), issue.reason) for issue in issued] == [
        ("N-002, revision 1", ""),
        ("N-001, revision 2", "New model"),
    ]


@pytest.mark.django_db(transaction=True)
def test_approvals_at_once_share_no_number_even_after_the_counter_is_wound_back(
    device, lab, engineer, reviewer, lab_admin, monkeypatch
):
    monkeypatch.setattr(broker, "wake", lambda kind, pk: None)
    approve(reviewer, submit(engineer, device))
    Lab.objects.update(report_pattern="N-0{number:02}", next_report_number=1)
    waiting = [submit(engineer, devices.create_device(engineer, lab, make_device())) for _ in "abc"]
    attempts = [(user, each) for each in waiting for user in (reviewer, lab_admin)]
    start = threading.Barrier(len(attempts))

    def attempt(pair):
        start.wait()
        try:
            return approve(*pair)[0].report_number
        except BadInput as refusal:
            return "already approved" in str(refusal) and "late"
        finally:
            connection.close()

    with ThreadPoolExecutor(len(attempts)) as pool:
        outcomes = sorted(pool.map(attempt, attempts))
    assert outcomes == ["N-002", "N-003", "N-004", "late", "late", "late"]


def test_a_failed_issue_is_retried_as_it_was_approved_and_stored_once(
    device, engineer, reviewer, outsider, run_jobs, monkeypatch
):
    def refuse(*arguments):
        raise ExportError("Out of memory.")

    (issue,) = approve(reviewer, submit(engineer, device))
    with monkeypatch.context() as patch:
        patch.setattr(exhibits, "export", refuse)
        run_jobs()
    assert Exhibit.objects.get().error == "Out of memory."
    Lab.objects.update(name="Renamed Lab")
    pdf = exhibits.retry_exhibit(engineer, Exhibit.objects.get())
    run_jobs()
    content = exhibits.download_exhibit(engineer, pdf)
    text = text_of(content)
    assert "N-001" in text
    assert "North Lab" in text
    assert "DRAFT" not in text

    monkeypatch.setattr(exhibits, "export", refuse)
    Exhibit.objects.update(status="queued")  # as if the worker had died after storing the file
    run_jobs()
    sha256 = hashlib.sha256(content).hexdigest()
    assert IssuedFile.objects.get().sha256 == sha256
    assert Exhibit.objects.get().status == "done"
    assert issues.find_by_hash(engineer, sha256) == (issue, issue)
    assert issues.find_by_hash(outsider, sha256) is None


@pytest.mark.parametrize("kind", ["docx", "xlsx"])
def test_a_copy_of_an_issue_carries_its_number(device, engineer, reviewer, run_jobs, kind):
    (issue,) = approve(reviewer, submit(engineer, device))
    copy = exhibits.request_copy(engineer, issue, kind)
    run_jobs()
    with zipfile.ZipFile(io.BytesIO(exhibits.download_exhibit(engineer, copy))) as package:
        assert any(b"N-001" in package.read(name) for name in package.namelist())
    assert copy.filename == f"N-001-rev1-Trail-camera.{kind}"


def test_a_draft_is_not_reused_once_the_labs_settings_change(device, engineer):
    first = exhibits.request_exhibit(engineer, device.latest, "fcc-d01")
    device.lab.paper = "a4"
    device.lab.save()
    second = exhibits.request_exhibit(engineer, device.latest, "fcc-d01")
    assert first != second
    assert list(exhibits.drafts_of(device.latest)) == [second]
