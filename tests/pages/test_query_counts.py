import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.pages.reading import Form
from tests.support.stored import sized


def save_and_see_verdict(form):
    response = form.client.get(form.submit().url)
    assert response.context["evaluation"].number == 2


def see_live_verdict(form):
    form.path += "verdict/"
    assert form.submit().json()["verdict"] == "evaluation-required"


@pytest.mark.parametrize("act", [save_and_see_verdict, see_live_verdict])
def test_five_hundred_channels_take_as_many_queries_as_two(client, saved, act):
    def queries_for(channels):
        form = Form(client.get(f"/devices/{saved(sized(channels)).pk}/edit/"))
        for row in form.rows[:channels]:
            row |= {"tune_up": "12±1", "average": "12"}
        with CaptureQueriesContext(connection) as queries:
            act(form)
        return len(queries)

    assert queries_for(500) == queries_for(2)
