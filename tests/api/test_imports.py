import pytest
from django.test import Client
from pydantic import TypeAdapter

from evaluations.api.reading_shapes import ReadFile
from evaluations.models import SourceFile
from evaluations.services.tokens import create_token
from tests.pages.test_import import TABLE, upload
from tests.support.reports import QUESTIONED, TWO_MODES

NEW = "/api/v1/imports?distance_mm=5"
RAW = "application/octet-stream"


@pytest.fixture
def post(engineer, lab):
    return Client(headers={"Authorization": f"Bearer {create_token(engineer, lab, 'Bench')}"}).post


def test_form_parts_make_one_device_and_are_all_kept(post):
    other = "Radio,Mode,Frequency (MHz),Tune-up (dBm)\nTag,BLE,2402,0\n"
    made = post(NEW, {"file": [upload(TABLE, "a.csv"), upload(other, "b.csv")]}).json()
    assert [each["file"] for each in made["reading"]["passages"]] == ["a.csv", "a.csv", "b.csv"]
    assert [each.name for each in SourceFile.objects.order_by("pk")] == ["a.csv", "b.csv"]


@pytest.mark.parametrize("parts", [{}, {"file": "text"}, {"file": upload(TABLE), "gain_dbi": "9"}])
def test_a_form_part_that_is_no_file_is_refused(post, parts):
    refused = post(NEW, parts)
    assert (refused.status_code, refused.json()["problems"][0]["field"]) == (422, "file")


def test_a_question_is_answered_by_its_key_and_the_reading_has_its_declared_shape(post):
    (problem,) = post(NEW, QUESTIONED, RAW).json()["reading"]["problems"]
    assert "15 dBm" in problem["passage"]["quote"]
    made = post(f"{NEW}&answer={problem['asks']}=use", QUESTIONED, RAW).json()
    assert made["result"]["powers"][0]["max_dbm"] == pytest.approx(15)
    assert problem["asks"] in [line["asks"] for line in made["reading"]["ledger"]]
    assert TypeAdapter(ReadFile).validate_python(made["reading"]) == made["reading"]
    assert "no question has" in post(f"{NEW}&answer=absent=use", TABLE, RAW).text


def test_a_mode_is_given_to_another_radio(post):
    made = post(f"{NEW}&mode=BLE=Main", TWO_MODES, RAW).json()
    assert [radio["name"] for radio in made["device"]["radios"]] == ["Main"]


def test_adding_warns_of_the_channels_that_replacing_corrects(post, device):
    into = f"/api/v1/devices/{device.pk}/imports?based_on=1&preview=true"
    added, replaced = (post(into + how, TABLE, RAW).json() for how in ("", "&how=replace-channels"))
    assert [len(each["result"]["powers"]) for each in (added, replaced)] == [3, 2]
    assert "already has Main at 2412 MHz" in " ".join(added["warnings"])
