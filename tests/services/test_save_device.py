import hashlib
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.db.models import ProtectedError

from evaluations.models import Evaluation, Event, ImmutableRecord
from evaluations.rules.problems import BadInput
from evaluations.services import devices
from evaluations.services.rows import read_device
from tests.support.stored import sized


def test_a_save_appends_an_evaluation_and_leaves_the_one_before(device, reviewer):
    first = device.latest
    second = devices.save_device(reviewer, device, sized(tune_up="12±1"), based_on=1, note="Up")

    assert (second.number, second.author, second.note) == (2, reviewer, "Up")
    assert (device.version, device.verdict, device.updated_by) == (2, second.verdict, reviewer)
    assert second.verdict == "evaluation-required"
    kept = Evaluation.objects.get(pk=first.pk)
    assert kept.verdict == "pass"
    stored = f"{kept.device_json}\n{kept.result_json}".encode()
    assert hashlib.sha256(stored).hexdigest() == first.fingerprint


def test_a_save_that_changes_nothing_appends_nothing(device, engineer):
    assert devices.save_device(engineer, device, device.latest.input, based_on=1).number == 1
    assert device.evaluations.count() == 1


def test_the_same_input_is_recorded_again_when_the_engine_has_changed(
    device, engineer, monkeypatch
):
    evaluate = devices.evaluate
    monkeypatch.setattr(devices, "evaluate", lambda value: evaluate(value) | {"engine": "99"})
    evaluation = devices.save_device(engineer, device, device.latest.input, based_on=1)
    assert (evaluation.number, evaluation.engine) == (2, "99")


def test_an_edit_of_an_older_version_is_refused_and_names_the_newer(device, engineer, reviewer):
    devices.save_device(reviewer, device, sized(name="Theirs"), based_on=1)
    with pytest.raises(devices.StaleEdit, match="Reviewer saved evaluation 2"):
        devices.save_device(engineer, device, sized(name="Mine"), based_on=1)
    assert read_device(device).name == "Theirs"


@pytest.mark.django_db(transaction=True)
def test_of_several_saves_at_once_exactly_one_wins(device, engineer):
    def save(name):
        try:
            return devices.save_device(engineer, device, sized(name=name), based_on=1).input.name
        except devices.StaleEdit:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        winners = list(filter(None, pool.map(save, "ABCDEF")))
    assert winners == [read_device(device).name]
    assert device.evaluations.count() == 2


def test_rows_are_rolled_back_when_the_evaluation_cannot_be_stored(device, engineer, monkeypatch):
    before = device.latest.input
    monkeypatch.setattr(Evaluation, "save", lambda self: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        devices.save_device(engineer, device, sized(5), based_on=1)
    assert read_device(device) == before


def test_an_archived_device_is_kept_and_cannot_be_edited_until_it_is_back(device, engineer):
    devices.archive_device(engineer, device)
    devices.archive_device(engineer, device)
    with pytest.raises(BadInput, match="archived"):
        devices.save_device(engineer, device, sized(2), based_on=1)
    devices.unarchive_device(engineer, device)

    assert devices.save_device(engineer, device, sized(2), based_on=1).number == 2
    assert [event.kind for event in device.events.all()] == ["device-unarchived", "device-archived"]


@pytest.mark.parametrize("model", [Evaluation, Event])
@pytest.mark.parametrize(
    "change",
    [
        lambda rows, row: row.save(),
        lambda rows, row: row.delete(),
        lambda rows, row: rows.update(created_at=row.created_at),
        lambda rows, row: rows.all().delete(),
        lambda rows, row: rows.bulk_update([row], ["created_at"]),
        lambda rows, row: rows.bulk_create([row], update_conflicts=True),
        lambda rows, row: rows.model._base_manager.update(created_at=row.created_at),
    ],
)
def test_history_cannot_be_changed_or_deleted(device, engineer, model, change):
    devices.archive_device(engineer, device)
    with pytest.raises(ImmutableRecord):
        change(model.objects, model.objects.get())


def test_what_history_names_cannot_be_deleted(device):
    for named in (device, device.lab, device.updated_by):
        with pytest.raises(ProtectedError):
            named.delete()
