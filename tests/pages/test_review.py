from evaluations.models import Exhibit
from tests.pages.reading import text_of
from tests.support.cast import PASSWORD
from tests.support.devices import make_device, radio_data
from tests.support.reviewing import approve, edit, submit


def test_the_list_filters_by_review_state(client, device, engineer, saved):
    saved(make_device(name="Door bell"))
    submit(engineer, device)
    page = text_of(client.get("/", {"review_state": "submitted"}))
    assert "Trail camera" in page
    assert "Door bell" not in page


def test_a_comment_survives_an_edit_made_meanwhile(client, device, engineer, reviewer):
    submission = submit(engineer, device)
    edit(engineer, device, make_device(model="B"))
    client.force_login(reviewer)
    answers = {"submission": submission.pk, "return": "", "comment": "Check <the> gain"}
    page = text_of(client.post(submission.get_absolute_url(), answers))
    assert "moved on to version 2" in page
    assert "Check <the> gain" in page


def test_a_submission_is_hidden_from_outsiders(client, device, engineer, outsider):
    path = submit(engineer, device).get_absolute_url()
    assert "Approve and issue" not in text_of(client.get(path))
    assert client.post(path).status_code == 403
    client.force_login(outsider)
    assert client.get(path).status_code == 404


def test_a_failed_issue_shows_on_the_device(client, device, engineer, reviewer):
    approve(reviewer, submit(engineer, device))
    Exhibit.objects.update(status="failed", error="Out of memory.")
    page = text_of(client.get(f"/devices/{device.pk}/"))
    assert "Out of memory. The report keeps its number." in page


def test_the_form_needs_a_tick_beside_each_warning(client, device, engineer, reviewer):
    edit(engineer, device, make_device(radio_data(duty_percent=50)))
    submission = submit(engineer, device)
    client.force_login(reviewer)
    path, fingerprint = submission.get_absolute_url(), device.latest.fingerprint
    answers = {"submission": submission.pk, "fingerprint": fingerprint, "password": PASSWORD}
    assert "or return the evaluation" in text_of(client.post(path, answers))
    assert client.post(path, answers | {"acknowledged": ["0"]}).status_code == 302
    assert "Acknowledged: " in text_of(client.get(path))
