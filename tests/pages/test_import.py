import hashlib
import json
from io import BytesIO

import pytest
import xlsxwriter
from django.core.files.uploadedfile import SimpleUploadedFile

from evaluations.models import ColumnCorrection, Device, ImmutableRecord, SourceFile
from evaluations.services.devices import archive_device, save_device
from evaluations.services.sources import Source
from evaluations.views.imports import show_preview
from tests.pages.reading import Form, text_of
from tests.support.devices import device_data, make_device, radio_data

TABLE = "Radio,Mode,Frequency (MHz),Tune-up (dBm)\nWLAN,Main,2412,9±1\nWLAN,Main,2462,8±1\n"
NO_UNIT = "Mode,Frequency (MHz),Power\nGFSK,2402,6\nGFSK,2480,7\n"
NEW = "/devices/import/"


def send(response, **fields):
    """Send a preview's form."""
    path = response.request["PATH_INFO"].replace("/new/", "/import/")
    typed = {name: value for name, value in Form(response).fields.items() if name}
    return response.client.post(path, typed | fields)


def start(client, **fields):
    form = Form(client.get("/devices/new/"))
    return form.submit({"name": "Tag"} | fields)


def upload(text, name="powers.csv"):
    return SimpleUploadedFile(name, text.encode())


def column(response, header):
    controls = (control for _, each in response.context["columns"] for control in each)
    return next(control.name for control in controls if control.column.header == header)


def test_a_paste_is_previewed_with_its_verdict_and_stored_only_when_saved(client):
    preview = start(client, pasted=TABLE)
    assert "SAR testing is required" in text_of(preview)
    assert "2 channels read" in text_of(preview)
    assert not Device.objects.exists()
    send(preview, save=1, gain_dbi="2")
    device = Device.objects.get()
    assert (device.name, device.verdict) == ("Tag", "evaluation-required")
    assert device.latest.input.radios[0].gain_dbi == 2


def test_the_source_is_kept_unchanged_and_only_ever_downloaded(client):
    page = send(start(client, file=upload(TABLE, "功率.csv")), save=1).url
    address = f"{page}history/1/source/"
    assert address in client.get(page).text
    assert address in client.get(f"{page}history/").text
    download = client.get(address)
    assert download.getvalue() == TABLE.encode()
    assert download["Content-Disposition"].startswith("attachment")
    source = SourceFile.objects.get()
    assert (source.name, source.sha256) == ("功率.csv", hashlib.sha256(TABLE.encode()).hexdigest())
    with pytest.raises(ImmutableRecord):
        source.delete()


def test_every_problem_is_listed_and_saving_is_refused(client):
    bad = TABLE.replace("2412", "24x2").replace("8±1", "8±<b>")
    refused = send(start(client, pasted=bad), save=1)
    page = text_of(refused)
    for words in ("Not saved", "24x2", "column “Frequency (MHz)”", "column “Tune-up (dBm)”"):
        assert words in page
    assert "8±<b>" not in refused.text
    assert Form(refused).fields["pasted"].split() == bad.split()
    assert not Device.objects.exists()


def test_a_file_that_cannot_be_opened_keeps_what_was_typed(client):
    preview = start(client, file=upload("{", "broken.json"), fcc_id="ABC")
    assert "not valid JSON" in text_of(preview)
    send(send(preview, pasted=TABLE), save=1)
    assert Device.objects.get().fcc_id == "ABC"


def test_a_fault_while_storing_leaves_nothing(client, monkeypatch):
    preview = start(client, pasted=TABLE)
    monkeypatch.setattr(SourceFile, "save", lambda *args, **options: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        send(preview, save=1)
    assert not Device.objects.exists()


def test_a_correction_is_seen_before_saving_then_remembered_for_that_lab_only(client, outsider):
    asked = start(client, pasted=NO_UNIT)
    power = column(asked, "Power")
    unseen = send(asked, save=1, **{power: "maximum mW"})
    assert "Not saved yet" in text_of(unseen)
    assert not ColumnCorrection.objects.exists()
    send(unseen, save=1)
    rows = Device.objects.get().latest.result["assessments"][0]["rows"]
    assert [row["conducted_mw"] for row in rows] == pytest.approx([6, 7])

    again = start(client, pasted=NO_UNIT.replace("7", "5"))
    assert Form(again).fields[power] == "maximum mW"
    assert "Remembered" in text_of(again)
    assert "to settle" in text_of(send(again, **{power: ""}))
    client.force_login(outsider)
    assert "to settle" in text_of(start(client, pasted=NO_UNIT))


def test_a_doubtful_column_is_not_shown_as_settled_until_it_is(client):
    asked = start(client, pasted="Frequency (MHz),Power (dBm),NTX\n2412,6,2\n")
    assert asked.text.count('<option value="">Choose…</option>') == 1
    assert "to settle" in text_of(send(asked))
    assert "to settle" not in text_of(send(asked, **{column(asked, "NTX"): "ignore"}))


def test_one_of_several_tables_can_be_picked(client):
    second = "Mode,Freq. (MHz),Max tune-up power (dBm)\nGFSK,2402,1\n"
    preview = start(client, pasted=f"{TABLE}\n\n{second}")
    assert "2 tables were found" in text_of(preview)
    send(send(preview, tables=["2"]), save=1)
    assert [c.frequency_mhz for *_, c in Device.objects.get().latest.input.channels()] == [2402]


def test_a_question_about_sheets_stays_open_until_one_is_ticked(client):
    content = BytesIO()
    with xlsxwriter.Workbook(content) as book:
        for name, level_dbm in (("Old", 3), ("New", 5)):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, ["Frequency (MHz)", "Tune-up (dBm)"])
            sheet.write_row(1, 0, [2412, level_dbm])
    asked = send(start(client, file=SimpleUploadedFile("a.xlsx", content.getvalue())), save=1)
    assert "several sheets" in text_of(asked)
    send(send(asked, tables=["2"]), save=1)
    assert [each["max_dbm"] for each in Device.objects.get().latest.result["powers"]] == [5]


def test_another_page_can_open_the_preview_with_its_own_bytes(rf, engineer):
    request = rf.get("/elsewhere/")
    request.user = engineer
    response = show_preview(request, [Source(TABLE.encode(), "report.csv")])
    assert "2 channels read from report.csv" in text_of(response)
    assert f'action="{NEW}"' in response.text


def test_the_decimal_mark_is_asked_for_when_it_matters(client):
    preview = start(client, pasted="Frequency (MHz)\tConducted power (mW)\n2412\t1,234\n")
    assert "Decimal mark" in text_of(preview)
    send(send(preview, decimal="point"), save=1)
    assert Device.objects.get().latest.result["powers"][0]["averaged_mw"] == pytest.approx(1234)


def test_a_closer_distance_in_the_table_is_announced_and_applies(client):
    close = "Frequency (MHz),Tune-up (dBm),Gain (dBi),Distance (mm)\n2412,15,0,5\n"
    preview = start(client, pasted=close, use="mobile")
    assert "The verdict is for 5 mm." in text_of(preview)
    send(preview, save=1)
    assert Device.objects.get().verdict == "evaluation-required"


def test_typed_rows_are_not_dropped_for_a_paste(client):
    form = Form(client.get("/devices/new/"))
    form.rows.insert(0, {"radio": "Typed", "frequency": "915"})
    response = form.submit({"name": "Tag", "pasted": TABLE})
    assert "typed rows as well" in text_of(response)
    assert "Typed" in response.text
    assert "9±1" in Form(response).fields["pasted"]


def test_a_device_file_brings_its_own_name_and_conditions(client):
    data = device_data(distance_mm=25, rules=["fcc-d04"])
    send(start(client, name="", file=upload(json.dumps(data), "d.json")), save=1)
    assert Device.objects.get().latest.input == make_device(distance_mm=25, rules=["fcc-d04"])


def test_an_import_into_a_device_shows_what_will_change(client, saved):
    device = saved(make_device(radio_data(), radio_data("BLE", 2402, "-9")))
    preview = client.post(f"/devices/{device.pk}/import/", {"pasted": TABLE, "how": "replace-all"})
    page = text_of(preview)
    assert "1 added, 1 removed, 1 changed, 0 unchanged" in page
    assert "Now Pass → If saved Evaluation required" in page
    send(preview, save=1)
    assert Device.objects.get().latest.sources.get().content == TABLE.encode()


def test_a_colleagues_save_in_between_is_shown_and_kept(client, device, reviewer):
    preview = client.post(f"/devices/{device.pk}/import/", {"pasted": TABLE, "how": "add"})
    save_device(reviewer, device, make_device(radio_data(), radio_data("BLE", 2402)), based_on=1)
    again = send(preview, save=1)
    assert "a colleague saved this device" in text_of(again)
    assert Device.objects.get().version == 2
    send(again, save=1)
    after = Device.objects.get().latest.input
    assert sorted(c.frequency_mhz for *_, c in after.channels()) == [2402, 2412, 2412, 2462]


def test_viewers_and_archived_devices_take_no_import(client, device, engineer, viewer):
    path = f"/devices/{device.pk}/import/"
    preview = client.post(path, {"pasted": TABLE})
    archive_device(engineer, device)
    assert "This device is archived" in text_of(send(preview, save=1))
    client.force_login(viewer)
    assert [client.post(each, {"pasted": TABLE}).status_code for each in (path, NEW)] == [403, 403]


@pytest.mark.parametrize("kind", ["json", "csv", "xlsx"])
def test_an_export_imports_back_as_no_change(client, device, kind):
    content = client.get(f"/devices/{device.pk}/history/1/device.{kind}").getvalue()
    fields = {"file": SimpleUploadedFile(f"device.{kind}", content), "how": "replace-device"}
    done = send(client.post(f"/devices/{device.pk}/import/", fields), save=1)
    assert "changes nothing" in text_of(client.get(done.url))


@pytest.mark.parametrize(("kind", "mark"), [("csv", b"Frequency"), ("xlsx", b"xl/workbook")])
def test_the_blank_template_is_offered(client, kind, mark):
    address = f"/devices/template.{kind}"
    assert address in client.get("/devices/new/").text
    assert mark in client.get(address).getvalue()
