import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404

from evaluations.models import ExhibitCheck
from evaluations.services import access, checks
from evaluations.services.sources import Source
from tests.support.filed import WRONG

SOURCE = Source(WRONG.encode(), "old\x00.md")


@pytest.fixture
def check(viewer, lab):
    return checks.request_check(viewer, lab, SOURCE)


def test_a_worker_stores_the_report(check, viewer, run_jobs):
    assert check.report is None
    run_jobs()
    done = access.get_check(viewer, check.pk)
    assert done.outcome == done.report["outcome"] == "disagrees"
    assert done.report["file"] == "old.md"


def test_an_outsider_can_do_nothing_with_a_labs_checks(check, outsider, lab):
    assert not access.checks_of(outsider)
    with pytest.raises(Http404):
        checks.request_check(outsider, lab, SOURCE)
    for service in (checks.retry_check, checks.source_of, checks.delete_check):
        with pytest.raises(Http404):
            service(outsider, check)


def test_only_the_uploader_or_a_lab_admin_deletes(check, viewer, reviewer, lab_admin, lab):
    with pytest.raises(PermissionDenied):
        checks.delete_check(reviewer, check)
    checks.delete_check(viewer, check)
    checks.delete_check(lab_admin, checks.request_check(viewer, lab, SOURCE))
    assert not ExhibitCheck.objects.exists()


def test_only_an_engineer_continues_from_the_same_bytes(check, viewer, engineer):
    with pytest.raises(PermissionDenied):
        checks.source_of(viewer, check)
    assert (
        checks.source_of(engineer, access.get_check(engineer, check.pk)).content == SOURCE.content
    )
