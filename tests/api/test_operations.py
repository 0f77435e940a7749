import hashlib
import json
import re
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from evaluations.models import ApiToken, Device, Membership, Role
from evaluations.services.tokens import create_token
from tests.support.devices import make_device

TABLE = "Mode,Frequency (MHz),Power (dBm)\nGFSK,2402,3\n"


def calling(token):
    client = Client(headers={"Authorization": f"Bearer {token}"}, enforce_csrf_checks=True)

    def call(method, path, body=""):
        body = json.dumps(body) if isinstance(body, dict) else body
        return client.generic(method, f"/api/v1{path}", body)

    return call


@pytest.fixture
def api(engineer, lab):
    return calling(create_token(engineer, lab, "Bench"))


def test_a_token_is_shown_once_and_only_its_owner_or_an_admin_revokes_it(
    client, lab, engineer, reviewer, lab_admin
):
    client.force_login(engineer)
    page = client.post("/account/tokens/", {"name": "Bench", "lab": lab.pk})
    secret = re.search(r"rfx_[\w-]+", page.text)[0]
    assert secret not in client.get("/account/tokens/").text + str(ApiToken.objects.values())
    assert client.get("/api/v1/devices").status_code == 401  # a session is no token
    revoke = f"/account/tokens/{ApiToken.objects.get().pk}/revoke/"
    for user, page_status, api_status in ((reviewer, 404, 200), (lab_admin, 302, 401)):
        client.force_login(user)
        assert client.post(revoke).status_code == page_status
        assert calling(secret)("GET", "/devices").status_code == api_status
    events = lab.events.filter(kind__startswith="token")
    assert [event.actor for event in events] == [lab_admin, engineer]


def test_a_token_never_reaches_its_owners_other_lab(engineer, other_lab, device):
    Membership.objects.create(user=engineer, lab=other_lab, role=Role.ADMIN)
    api = calling(create_token(engineer, other_lab, "Bench"))
    assert api("GET", "/devices").json()["count"] == 0
    assert api("GET", f"/devices/{device.pk}").status_code == 404


def test_a_token_follows_its_owners_role_and_standing(api, engineer):
    engineer.memberships.update(role=Role.VIEWER)
    assert api("POST", "/devices", make_device().to_data()).status_code == 403
    engineer.memberships.update(is_active=False)
    assert api("GET", "/devices").status_code == 401
    engineer.memberships.update(is_active=True)
    engineer.is_active = False
    engineer.save()
    assert api("GET", "/devices").status_code == 401


def test_requests_past_the_limit_wait_for_the_next_minute(api, settings):
    settings.API_REQUESTS_PER_MINUTE = 2
    answers = [api("GET", "/devices") for _ in range(3)]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert 1 <= int(answers[2]["Retry-After"]) <= 60
    ApiToken.objects.update(minute_began_at=timezone.now() - timedelta(minutes=1))
    assert api("GET", "/devices").status_code == 200


def test_a_device_is_updated_once_from_each_version_and_archived(api, device):
    path = f"/devices/{device.pk}"
    data = api("GET", path).json()["device"]
    assert api("PUT", f"{path}?based_on=1", data | {"name": "First"}).json()["version"] == 2
    stale = api("PUT", f"{path}?based_on=1", data | {"name": "Second"})
    assert (stale.status_code, stale.json()["version"]) == (409, 2)
    assert api("POST", f"{path}/archive").json()["name"] == "First"
    assert api("GET", "/devices").json()["items"] == []
    assert api("GET", "/devices?archived=true&q=first").json()["count"] == 1
    kinds = [entry["kind"] for entry in api("GET", f"{path}/history").json()["items"]]
    assert kinds == ["device-archived", "evaluation", "evaluation"]
    assert api("GET", f"{path}/history?page={10**30}").json()["items"] == []
    assert api("GET", f"{path}/evaluations/{10**30}").status_code == 404
    assert "no such operation" in api("GET", f"{path}/evaluation").json()["message"]


@pytest.mark.parametrize(
    ("path", "body", "named"),
    [
        ("/evaluate", '{"radios": [{"gain_db": 1}]}', '"field": "radios[0].gain_db"'),
        ("/evaluate", '{"radios": [{"gain_dbi": NaN}]}', '"field": "radios[0].gain_dbi"'),
        ("/devices", '{"name": "a", "name": "b"}', "'name' appears twice"),
        ("/devices?note=%00", "{}", '"field": "note"'),
        ("/imports?gain_db=9", TABLE, '"field": "gain_db"'),
        ("/imports?gain_dbi=9&gain_dbi=0", TABLE, '"field": "gain_dbi"'),
        ("/imports?distance_mm=nan", TABLE, '"field": "distance_mm"'),
        ("/imports?column=absent=peak", TABLE, '"field": "column"'),
    ],
)
def test_bad_input_is_refused_by_name(api, path, body, named):
    answer = api("POST", path, body)
    assert answer.status_code == 422
    assert named in answer.text


def test_a_table_is_previewed_corrected_imported_and_added_to(api):
    path = "/imports?distance_mm=5&gain_dbi=0"
    preview = api("POST", f"{path}&preview=true", TABLE).json()
    assert not Device.objects.exists()
    key = preview["reading"]["tables"][0]["columns"][2]["key"]
    made = api("POST", f"{path}&column={key}=measured:mW", TABLE).json()
    assert made["result"]["assessments"][0]["rows"][0]["conducted_mw"] == pytest.approx(3)
    into, more = f"/devices/{made['id']}/imports?based_on=1", TABLE.replace("2402", "2480")
    assert len(api("POST", into, more).json()["result"]["powers"]) == 2
    assert api("POST", into, more).status_code == 409


@pytest.mark.parametrize("kind", ["docx", "xlsx"])
def test_an_exhibit_is_requested_polled_and_downloaded(api, device, run_jobs, kind):
    job = api("POST", f"/devices/{device.pk}/evaluations/1/exhibits?format={kind}").json()
    path = f"/exhibits/{job['id']}"
    assert api("GET", f"{path}/file").status_code == 409
    run_jobs()
    file = api("GET", f"{path}/file")
    assert f".{kind}" in file["Content-Disposition"]
    assert hashlib.sha256(file.getvalue()).hexdigest() == api("GET", path).json()["sha256"]


def test_a_check_ends_with_its_report(api, run_jobs):
    job = api("POST", "/checks?filename=letter.txt", "No figures here.").json()
    run_jobs()
    assert api("GET", f"/checks/{job['id']}").json()["report"]["outcome"] == "unreadable"


def test_the_reference_needs_no_login_and_nothing_from_elsewhere(client, db):
    page = client.get("/api/v1/docs").text
    assert "/api/v1/devices/{device_id}/imports" in page
    assert "://" not in page
