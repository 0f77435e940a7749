import pytest

from evaluations.models import Device, Membership, Role
from tests.pages.reading import Form, text_of

ROW = {"radio": "WLAN", "mode": "802.11b", "frequency": "2412", "tune_up": "9±1"}


@pytest.fixture
def form(client):
    form = Form(client.get("/devices/new/"))
    form.fields["name"] = "Trail camera"
    form.rows[0] |= ROW
    return form


def test_a_name_and_one_row_give_a_verdict(client, form):
    page = text_of(client.get(form.submit().url))
    assert "SAR testing is required" in page
    assert "3.1" in page


@pytest.mark.parametrize(
    ("typed", "distance_mm", "body_part"),
    [
        ({"use": "worn", "distance_mm": "left over"}, 5, "body"),
        ({"use": "hand-held"}, 5, "extremity"),
        ({"use": "mobile"}, 200, "body"),
        ({"use": "other", "distance_mm": "1.5 cm"}, 15, "body"),
    ],
)
def test_the_use_sets_the_condition(form, typed, distance_mm, body_part):
    form.submit(typed)
    (condition,) = Device.objects.get().latest.input.conditions
    assert (condition.distance_mm, condition.body_part) == (distance_mm, body_part)


def test_errors_show_at_their_fields_and_cells_and_nothing_typed_is_lost(form):
    form.rows[2] |= {"frequency": "2.4 furlongs", "average": '9 "<dB>'}
    response = form.submit({"use": "other", "gain_dbi": "high", "model": "TC-1"})
    again = Form(response)
    assert again.invalid == ["id_distance_mm", "id_gain_dbi", "cell-3-frequency", "cell-3-average"]
    assert again.rows == form.rows
    assert (again.fields["gain_dbi"], again.fields["model"]) == ("high", "TC-1")
    assert "Row 3, Frequency:" in text_of(response)
    assert not Device.objects.exists()


@pytest.mark.parametrize("column", ["radio", "mode", "channel", "duty_reason"])
def test_what_only_the_whole_device_refuses_still_shows_at_its_cell(form, column):
    form.rows[2] |= {"frequency": "2437", column: "x" * 201}
    assert Form(form.submit()).invalid == [f"cell-3-{column}"]


@pytest.mark.parametrize("cells", ["{", "{}", '["one"]', str([1] * 11)])
def test_a_malformed_table_is_a_bad_request(form, cells):
    assert form.submit({"cells": cells}).status_code == 400


def test_an_engineer_of_two_labs_chooses_one(form, engineer, other_lab):
    Membership.objects.create(user=engineer, lab=other_lab, role=Role.ENGINEER)
    assert Form(form.submit()).invalid == ["id_lab"]
    form.submit({"lab": other_lab.pk})
    assert Device.objects.get().lab == other_lab


def test_a_device_cannot_be_put_in_someone_elses_lab(form, other_lab):
    assert Form(form.submit({"lab": other_lab.pk})).invalid == ["id_lab"]
    assert not Device.objects.exists()
