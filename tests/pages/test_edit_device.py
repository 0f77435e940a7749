import pytest

from evaluations.models import Device
from evaluations.services.devices import archive_device, save_device
from tests.pages.reading import Form, text_of
from tests.pages.samples import everything, wlan

TWO = [{"name": "A"}, {"name": "B"}]


@pytest.fixture
def edit(client, saved):
    return lambda value: Form(client.get(f"/devices/{saved(value).pk}/edit/"))


def latest():
    return Device.objects.get().latest


@pytest.mark.parametrize(
    "value",
    [
        everything(),
        wlan(),
        wlan(radios=[], conditions=[]),
        wlan(radios=TWO, simultaneous=[]),
        wlan(radios=TWO, simultaneous=[["B", "A"]]),
        wlan(channels=(1e-7, 2412, 2412), distance_mm=0),
    ],
)
def test_saving_untouched_loses_nothing_and_appends_nothing(edit, value):
    assert edit(value).submit().status_code == 302
    assert (latest().number, latest().input) == (1, value)


def test_an_edit_appends_a_version_with_its_note_and_keeps_the_rest(edit):
    edit(everything()).submit({"model": "TC-2", "note": "New housing"})
    assert (latest().number, latest().note) == (2, "New housing")
    assert latest().input == everything().model_copy(update={"model": "TC-2"})


def test_more_power_changes_the_verdict(edit):
    form = edit(wlan("8±1"))
    assert latest().verdict == "pass"
    form.rows[1]["tune_up"] = "9±1"
    form.submit()
    assert latest().verdict == "evaluation-required"


def test_renaming_a_radio_carries_its_rows_and_references(edit):
    edit(everything()).submit({"radios-0-name": "Wi-Fi"})
    renamed = everything().model_dump_json().replace('"WLAN"', '"Wi-Fi"')
    assert latest().input.model_dump_json() == renamed


def test_two_radios_cannot_swap_names_in_one_save(edit):
    response = edit(everything()).submit({"radios-0-name": "Remote", "radios-2-name": "WLAN"})
    assert Form(response).invalid == ["id_radios-0-name", "id_radios-2-name"]


def test_a_radio_is_removed_only_with_its_rows_and_takes_its_references_along(edit):
    form = edit(everything())
    response = form.submit({"radios-2-DELETE": "on"})
    assert Form(response).invalid[0] == "id_radios-2-DELETE"
    assert "Remove its rows" in text_of(response)
    form.rows.pop()
    assert "Tick the radios of a group" in text_of(form.submit({"radios-2-DELETE": "on"}))
    form.submit({"radios-2-DELETE": "on", "simultaneous": "none"})
    assert "Remote" not in latest().device_json
    assert latest().input.conditions[0].radio_distances_mm == {"WLAN": 6}


def test_a_radio_named_in_the_table_is_created_and_joins_all_that_transmit(edit):
    form = edit(wlan())
    form.rows[3] |= {"radio": "BT", "mode": "LE", "frequency": "2480", "average": "1 mW"}
    form.submit({"simultaneous": "all"})
    assert [radio.name for radio in latest().input.radios] == ["WLAN", "BT"]
    assert latest().input.simultaneous == (("WLAN", "BT"),)


def test_conditions_are_added_and_removed_and_a_blank_one_is_ignored(edit):
    form = edit(wlan())
    defaults = {"body_part": "body", "population": "general"}
    form.add("conditions", **defaults)
    form.add("conditions", name="Desk", distance_mm="20 cm", **defaults)
    form.submit({"conditions-0-DELETE": "on", "conditions-0-distance_mm": "never mind"})
    assert [(c.name, c.distance_mm) for c in latest().input.conditions] == [("Desk", 200)]


def test_an_error_in_an_added_form_shows_there_with_the_typing(edit):
    form = edit(wlan())
    form.add("radios", name="BT", cable_loss_db="500")
    again = Form(form.submit())
    assert again.invalid == ["id_radios-1-cable_loss_db"]
    assert again.fields["radios-1-cable_loss_db"] == "500"


def test_a_form_that_arrives_in_part_saves_nothing(edit):
    form = edit(wlan())
    del form.fields["conditions-TOTAL_FORMS"]
    assert "did not arrive" in text_of(form.submit())
    assert latest().number == 1


def test_replacing_someone_elses_save_takes_a_deliberate_second_one(edit, reviewer):
    form = edit(wlan())
    form.rows[0]["average"] = "8.5"
    save_device(reviewer, Device.objects.get(), wlan(model="Theirs"), based_on=1)

    response = form.submit({"model": "Mine"})
    assert "Reviewer saved version 2" in text_of(response)
    again = Form(response)
    assert again.rows == form.rows
    again.submit()
    assert latest().input.model == "Theirs"

    save_device(reviewer, Device.objects.get(), wlan(model="Theirs again"), based_on=2)
    assert "Reviewer saved version 3" in text_of(again.submit({"replace": 2}))
    again.submit({"replace": 3})
    assert (latest().number, latest().input.model) == (4, "Mine")


def test_a_device_archived_meanwhile_refuses_the_save_and_keeps_the_typing(edit, reviewer):
    form = edit(wlan())
    archive_device(reviewer, Device.objects.get())
    response = form.submit({"model": "Mine"})
    assert "archived" in text_of(response)
    assert Form(response).fields["model"] == "Mine"
    assert latest().number == 1
