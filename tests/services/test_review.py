import pytest
from django.core.exceptions import PermissionDenied
from django.core.mail.backends.locmem import EmailBackend
from django.http import Http404

from evaluations.models import Decision, Issue
from evaluations.rules.problems import BadInput
from evaluations.services import devices, imprints, notices, readiness, reviews
from tests.support.devices import make_device, radio_data, result_of
from tests.support.reviewing import approve, edit, submit


def test_only_a_reviewer_of_the_lab_decides(device, viewer, engineer, outsider):
    with pytest.raises(PermissionDenied):
        submit(viewer, device)
    submission = submit(engineer, device)
    for user, refusal in [(engineer, PermissionDenied), (outsider, Http404)]:
        with pytest.raises(refusal):
            approve(user, submission)
        with pytest.raises(refusal):
            reviews.send_back(user, submission, "No")
    assert list(reviews.queue(viewer)) == [submission]
    assert not reviews.queue(outsider)


def test_five_wrong_passwords_stop_even_the_right_one(device, engineer, reviewer):
    submission = submit(engineer, device)
    for _ in range(5):
        with pytest.raises(BadInput, match="not your password"):
            approve(reviewer, submission, password="wrong")
    with pytest.raises(BadInput, match="Too many"):
        approve(reviewer, submission)


@pytest.mark.parametrize(
    ("meanwhile", "message"),
    [
        (lambda user, device, _: edit(user, device, make_device(model="B")), "moved on"),
        (lambda user, device, _: devices.archive_device(user, device), "archived"),
        (lambda user, device, _: submit(user, device), "submitted again"),
        (lambda user, _, sent: reviews.send_back(user, sent, "No"), "already returned"),
    ],
)
def test_an_overtaken_submission_is_refused(
    device, engineer, reviewer, lab_admin, meanwhile, message
):
    submission = submit(engineer, device)
    meanwhile(lab_admin, device, submission)
    with pytest.raises(BadInput, match=message):
        approve(reviewer, submission)
    assert submission not in reviews.queue(reviewer)
    assert not Issue.objects.exists()


def test_approval_binds_to_the_fingerprint_and_records_each_warning(device, engineer, reviewer):
    edit(engineer, device, make_device(radio_data(duty_percent=50)))  # with no reason given
    submission = submit(engineer, device)
    with pytest.raises(BadInput, match="not the evaluation"):
        approve(reviewer, submission, fingerprint="0" * 64)
    with pytest.raises(BadInput, match="each warning"):
        approve(reviewer, submission, acknowledged=[])
    approve(reviewer, submission)
    assert Decision.objects.get().acknowledged == device.latest.result["findings"] != []


def test_an_error_blocks_a_device_that_passes(device, engineer, reviewer):
    above_tune_up = radio_data(tune_up="3±1", measurements=[{"value": 6, "unit": "dBm"}])
    edit(engineer, device, make_device(above_tune_up))
    assert device.verdict == "pass"
    with pytest.raises(BadInput, match="tune-up"):
        approve(reviewer, submit(engineer, device))


def test_a_miss_does_not_hide_an_incomplete_channel():
    result = result_of(radio_data(tune_up="20±1"), radio_data("Other", tune_up=""))
    assert any("incomplete" in each for each in readiness.blockers(result, ["fcc-d01"]))


def test_only_the_rule_sets_being_issued_can_block(device, engineer, reviewer):
    # The older exclusion uses conducted power alone; the newer exemption needs the gain.
    edit(engineer, device, make_device(radio_data(gain_dbi=None), rules=["fcc-d01", "fcc-d04"]))
    with pytest.raises(BadInput, match="incomplete"):
        approve(reviewer, submit(engineer, device))
    assert len(approve(reviewer, submit(engineer, device, ["fcc-d01"]))) == 1


def test_the_author_of_an_earlier_change_approves_only_if_the_lab_allows(
    device, lab, engineer, reviewer
):
    edit(reviewer, device, make_device(model="B"))
    edit(engineer, device, make_device(model="C"))
    submission = submit(engineer, device)
    with pytest.raises(BadInput, match="another reviewer"):
        approve(reviewer, submission)
    lab.allows_self_approval = True
    lab.save()
    (issue,) = approve(reviewer, submission)
    assert issue.decision.by_its_author
    assert imprints.thaw(issue.imprint_json).approval.by_its_author

    edit(engineer, device, make_device(model="D"))
    (revision,) = approve(reviewer, submit(engineer, device, reason="Renamed"))
    assert not revision.decision.by_its_author


def test_mail_goes_on_commit_with_typed_text_in_the_body_only(
    device, engineer, reviewer, mailoutbox, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        submission = submit(engineer, device, note="Hi\nBcc: x@example.com")
        reviews.send_back(reviewer, submission, "Wrong gain", site_url="https://lab.example/")
        assert mailoutbox == []
    notices.sender.submit(int).result()
    asked, returned = mailoutbox
    assert (asked.recipients(), returned.recipients()) == ([reviewer.email], [engineer.email])
    assert "Bcc" in asked.body
    assert "Wrong gain" in returned.body
    assert f"https://lab.example/devices/{device.pk}/history/1/review/" in returned.body


def test_mail_that_fails_is_only_logged(
    device, engineer, reviewer, monkeypatch, caplog, django_capture_on_commit_callbacks
):
    def refuse(*arguments):
        raise OSError("No answer")

    monkeypatch.setattr(EmailBackend, "send_messages", refuse)
    with django_capture_on_commit_callbacks(execute=True):
        submit(engineer, device)
    notices.sender.submit(int).result()
    assert "No answer" in caplog.text
    assert reviews.queue(reviewer).count() == 1
