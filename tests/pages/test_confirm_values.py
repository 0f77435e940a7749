import json
from datetime import date

import pytest
from django.urls import reverse

from evaluations.exhibits.compose import compose
from evaluations.models import Decision, Event, Role
from evaluations.rules.problems import BadInput
from evaluations.services import confirmations, devices, imprints, readiness
from tests.support.cast import make_member
from tests.support.reviewing import approve, submit
from tests.support.stored import sized

WARNING = "have not been compared"
ANSWERS = {"name": "Lab Admin", "compared_on": date(2024, 3, 1), "edition": "Issue 6"}
DIGEST = next(d for d, v in confirmations.values_in_use().items() if v["id"] == "ised-table-11")


@pytest.fixture
def device(engineer, lab):
    return devices.create_device(engineer, lab, sized(rules=["ised-rss102-6"]))


def page(client, user, name, *args):
    client.force_login(user)
    return client.get(reverse(name, args=args)).text


def exhibit(device, imprint):
    return repr(compose(device.latest.input, device.latest.result, "ised-rss102-6", imprint))


def test_a_confirmation_clears_the_warning_until_withdrawn(client, lab, lab_admin, viewer, device):
    assert WARNING in page(client, lab_admin, "device", device.pk)
    client.post(reverse("values-confirm", args=[lab.pk, DIGEST]), ANSWERS)
    shown = page(client, viewer, "device", device.pk)
    assert WARNING not in shown
    assert "confirmed these values" in shown
    assert "Issue 6 by Lab Admin on 2024-03-01" in page(client, viewer, "rules")
    withdraw = reverse("confirmation-withdraw", args=[lab.confirmations.get().pk])
    assert client.post(withdraw).status_code == 403
    client.force_login(lab_admin)
    client.post(withdraw)
    assert WARNING in page(client, viewer, "device", device.pk)
    assert "Withdrawn by Lab Admin" in page(client, viewer, "rules")
    kinds = [event.kind for event in lab.events.all()[:2]]
    assert kinds == [Event.Kind.CONFIRMATION_WITHDRAWN, Event.Kind.VALUES_CONFIRMED]


def test_another_labs_confirmation_is_unseen_and_clears_nothing(client, other_lab, viewer, device):
    theirs = make_member("Other Admin", other_lab, Role.ADMIN)
    record = confirmations.confirm(theirs, other_lab, DIGEST, **ANSWERS)
    assert WARNING in page(client, viewer, "device", device.pk)
    assert "2024-03-01" not in page(client, viewer, "rules")
    assert client.post(reverse("confirmation-withdraw", args=[record.pk])).status_code == 404
    for lab, status in ((other_lab, 404), (device.lab, 403)):
        url = reverse("values-confirm", args=[lab.pk, DIGEST])
        assert client.post(url, ANSWERS).status_code == status


def test_a_confirmation_of_other_values_clears_nothing(client, lab, lab_admin, device):
    values = confirmations.values_in_use()[DIGEST]
    lab.confirmations.create(recorded_by=lab_admin, digest="0" * 16, values=values, **ANSWERS)
    assert WARNING in page(client, lab_admin, "device", device.pk)
    assert "The values have changed since" in page(client, lab_admin, "rules")
    with pytest.raises(BadInput, match="have changed"):
        confirmations.confirm(lab_admin, lab, "0" * 16, **ANSWERS)


def test_approval_records_and_freezes_what_was_cleared(lab, lab_admin, engineer, reviewer, device):
    assert WARNING in exhibit(device, imprints.imprint_for(lab, device.latest))
    submission = submit(engineer, device)
    record = confirmations.confirm(lab_admin, lab, DIGEST, **ANSWERS)
    others = list(readiness.to_acknowledge(submission))
    (issue,) = approve(reviewer, submission, acknowledged=others)
    confirmations.withdraw(lab_admin, record)
    assert [each["unchecked"]["digest"] for each in Decision.objects.get().cleared] == [DIGEST]
    assert WARNING not in exhibit(device, imprints.thaw(issue.imprint_json))
    older = json.loads(issue.imprint_json)
    del older["confirmed"]
    assert WARNING in exhibit(device, imprints.thaw(json.dumps(older)))
