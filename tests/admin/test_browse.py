import pytest
from django.contrib import admin
from django.urls import reverse

from evaluations.models import Evaluation, Event, Exhibit, Lab, Membership, Role, User
from evaluations.services import devices, exhibits
from tests.admin.forms import url_of
from tests.support.stored import sized

MODELS = list(admin.site._registry)


@pytest.fixture(autouse=True)
def records(client, engineer, lab, site_admin):
    device = devices.create_device(engineer, lab, sized(name="Unreleased"))
    exhibits.request_exhibit(engineer, device.latest, "fcc-d01")
    client.force_login(site_admin)


def list_of(model):
    return reverse(f"admin:evaluations_{model._meta.model_name}_changelist")


@pytest.mark.parametrize("model", MODELS)
def test_a_member_can_search_and_open_but_never_delete(client, site_admin, lab, model):
    Membership.objects.create(user=site_admin, lab=lab, role=Role.ADMIN)
    row = model.objects.first()
    assert row in client.get(list_of(model)).context["cl"].result_list
    assert client.get(list_of(model), {"q": "x"}).status_code == 200
    assert client.get(url_of(row)).status_code == 200
    assert client.post(url_of(row, "delete"), {"post": "yes"}).status_code == 403
    if model in (Evaluation, Exhibit, Event):
        assert client.post(url_of(row)).status_code == 403


@pytest.mark.parametrize("model", [m for m in MODELS if m not in (Lab, User, Membership)])
def test_the_site_admin_sees_nothing_of_a_lab_without_joining_it(client, model):
    response = client.get(list_of(model))
    assert not response.context["cl"].result_list
    assert "Unreleased" not in response.text
    for view in ("change", "history"):
        assert client.get(url_of(model.objects.first(), view)).url == "/admin/"


def test_a_lab_admin_is_not_a_site_admin(client, lab_admin):
    client.force_login(lab_admin)
    assert client.get(list_of(User), follow=True).status_code == 403
