from io import BytesIO
from zipfile import ZipFile

import pytest

from evaluations.models import Device
from evaluations.services import sources
from tests.pages.reading import Form, text_of
from tests.pages.test_import import send, start, upload

WIFI = "Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi)\n802.11b,2412,3±1,2\n"
BLE = "Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi)\nBLE,2402,0±1,1\n"


@pytest.fixture
def address(client):
    preview = start(client, file=[upload(WIFI, "report.csv"), upload(BLE, "report.csv")])
    return send(send(preview), save=1).url


def test_each_file_is_kept_under_a_name_of_its_own(client, address):
    first = f"{address}history/1/source/"
    for page in (address, f"{address}history/"):
        assert "Sources: report.csv, report (2).csv" in text_of(client.get(page))
        assert f"{first}2/" in client.get(page).text
    contents = [client.get(first + end).getvalue().decode() for end in ("", "1/", "2/")]
    assert contents == [WIFI, WIFI, BLE]
    assert [client.get(first + end).status_code for end in ("0/", "3/")] == [404, 404]


def test_the_labs_export_holds_them_all(client, address, lab, lab_admin):
    client.force_login(lab_admin)
    zipped = ZipFile(BytesIO(client.post(f"/labs/{lab.pk}/export/").getvalue()))
    names = [name for name in zipped.namelist() if name.startswith("source-files/")]
    assert {zipped.read(name).decode() for name in names} == {WIFI, BLE}


@pytest.mark.parametrize(
    ("count", "size", "words"),
    [(sources.MOST_FILES + 1, 9, "up to 10 files, not 11"), (2, 13 * 2**20, "limit of 25 MB")],
)
def test_too_many_or_too_much_is_refused_with_the_limit(client, count, size, words):
    refused = start(client, file=[upload("x" * size) for _ in range(count)])
    assert words in text_of(refused)
    assert "carried" not in Form(refused).fields
    assert not Device.objects.exists()
