"""Backup and restore. With DATABASE_URL set, records cross between SQLite and PostgreSQL."""

import hashlib
import json
import os
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from zipfile import ZipFile

import pytest
from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount
from django.conf import settings
from django.core.management import call_command
from django.db import IntegrityError, OperationalError, connection, connections

from evaluations.models import Device, Exhibit, IssuedFile, Lab, SourceFile, User
from evaluations.rules.problems import BadInput
from rfexposure.backup import archive
from rfexposure.backup.restoring import restore
from rfexposure.backup.saving import back_up, back_up_before_migrating
from rfexposure.cli import main
from tests.support import reviewing
from tests.support.database import database_url
from tests.support.processes import run, serve
from tests.support.records import fill_lab
from tests.support.stored import sized

# Made on SQLite. Never make it again: it stands for the backups that labs already hold.
FIXTURE = Path(__file__).with_name("backups") / "format-1.rfxbackup"
ISSUED_SHA256 = "526995d3c6fa0cbe77e2fd7807664c1161cd72cd8fbe780012ee65cb225e53df"
LABS = "tables/evaluations_lab.jsonl"


def members(path):
    with ZipFile(path) as zipped:
        return {name: zipped.read(name) for name in zipped.namelist()}


def tables(path):
    return {
        Path(name).stem: [json.loads(line) for line in content.splitlines()]
        for name, content in members(path).items()
        if name != "manifest.json"
    }


def altered(tmp_path, change):
    files = members(FIXTURE)
    manifest = json.loads(files.pop("manifest.json"))
    change(files, manifest)
    with ZipFile(tmp_path / "altered", "w") as zipped:
        for name, content in (files | {"manifest.json": json.dumps(manifest)}).items():
            zipped.writestr(name, content)
    return tmp_path / "altered"


def test_a_backup_from_the_first_format_opens_whole(transactional_db, tmp_path, client):
    restore(FIXTURE)

    back_up(tmp_path / "again")
    now = tables(tmp_path / "again")
    for table, rows in tables(FIXTURE).items():
        for old, new in zip(rows, now[table][: len(rows)], strict=True):
            assert {column: new[column] for column in old} == old, table
    assert IssuedFile.objects.get().created_at == datetime(2026, 12, 21, 7, 39, 52, 961641, UTC)
    engineer = User.objects.get(name="North Engineer")
    client.force_login(engineer)
    pdf = client.get(f"/exhibits/{Exhibit.objects.get().pk}/file/").getvalue()
    assert hashlib.sha256(pdf).hexdigest() == ISSUED_SHA256
    assert "North Tag" in client.get(Device.objects.get().get_absolute_url()).text

    reviewing.edit(engineer, Device.objects.get(), sized(name="New keys do not clash"))
    assert Device.objects.get().version == 2
    with pytest.raises(IntegrityError, match="never changed"), connection.cursor() as cursor:
        cursor.execute("DELETE FROM evaluations_issuedfile")


def test_a_restored_evaluation_keeps_its_source_and_may_have_several(transactional_db):
    restore(FIXTURE)
    first = SourceFile.objects.get()
    SourceFile.objects.create(evaluation=first.evaluation, name="second.pdf", content=b"2")
    assert first.evaluation.sources.count() == 2
    with pytest.raises(IntegrityError, match="never changed"), connection.cursor() as cursor:
        cursor.execute("UPDATE evaluations_sourcefile SET name = 'other'")


def test_a_backup_amid_saves_is_of_one_moment_and_restores_on_sqlite(transactional_db, tmp_path):
    admin, out, stop = fill_lab("South"), tmp_path / "out", threading.Event()
    Authenticator.objects.create(user=admin, type="totp", data={"secret": "ABC"})
    SocialAccount.objects.create(user=admin, provider="oidc", uid="7")  # has an `auto_now` time

    def keep_saving():
        with closing(connections["default"]):
            while not stop.wait(0.01):
                device = Device.objects.get()
                reviewing.edit(admin, device, sized(model=str(device.version + 1)))

    with ThreadPoolExecutor() as pool:
        saving = pool.submit(keep_saving)
        try:
            done = run(tmp_path / "server", "backup", out, DATABASE_URL=database_url())
        finally:
            stop.set()
        saving.result()
    assert done.returncode == 0, done.stderr
    assert os.name != "posix" or out.stat().st_mode & 0o777 == 0o600
    saved = tables(out)
    (device,) = saved["evaluations_device"]
    assert 1 < device["version"] < Device.objects.get().version
    assert len(saved["evaluations_evaluation"]) == device["version"] == int(device["model"])
    assert saved["evaluations_mode"][0]["radio_id"] == saved["evaluations_radio"][0]["id"]
    assert saved["mfa_authenticator"][0]["data"] == {"secret": "ABC"}
    assert set(connection.introspection.table_names()) - set(saved) == {
        "django_migrations",
        "django_session",
        "evaluations_heartbeat",
        "rfexposure_cache",
    }

    if connection.vendor == "postgresql":
        assert run(tmp_path / "laptop", "restore", out).returncode == 0
        assert run(tmp_path / "laptop", "backup", tmp_path / "again").returncode == 0
        assert tables(tmp_path / "again") == saved


@pytest.mark.skipif(connection.vendor != "sqlite", reason="only SQLite is backed up by `serve`")
def test_serve_backs_up_an_old_database_and_that_restores_into_a_newer(transactional_db, tmp_path):
    assert back_up_before_migrating() is None
    live, old = connection.settings_dict["NAME"], tmp_path / "rfexposure.sqlite3"
    connection.close()
    shutil.copy(live, old)
    connection.settings_dict["NAME"] = str(old)
    try:
        fill_lab("South")
        pdf_sha256 = IssuedFile.objects.get().sha256
        call_command("migrate", "evaluations", "0010", verbosity=0)
    finally:
        connection.close()
        connection.settings_dict["NAME"] = live

    with serve(tmp_path) as server:
        backup = Path(server.wait_for_output(r"before upgrading it: (.+)")[1])
    assert "market_verdicts" not in tables(backup)["evaluations_device"][0]
    restore(backup)
    assert Device.objects.get().market_verdicts  # which a later migration works out
    assert hashlib.sha256(IssuedFile.objects.get().content).hexdigest() == pdf_sha256


def test_a_restore_that_fails_part_way_changes_nothing(transactional_db, tmp_path):
    def lose_the_lab(files, manifest):
        files[LABS] = b""
        manifest["tables"]["evaluations_lab"] |= {"rows": 0, "sha256": hashlib.sha256().hexdigest()}

    back_up(tmp_path / "before")
    with pytest.raises(BadInput, match="nothing was changed"):
        restore(altered(tmp_path, lose_the_lab))
    back_up(tmp_path / "after")
    assert tables(tmp_path / "after") == tables(tmp_path / "before")


def test_a_database_with_data_is_refused(lab, capsys):
    assert main(["restore", str(FIXTURE)]) == 2
    assert "already has data (in evaluations_lab)" in capsys.readouterr().err
    assert Lab.objects.get() == lab


# These have no database, so they also show that it is not touched.
@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda files, _: files.update({LABS: files[LABS].replace(b"North", b"Forth")}), "SHA-256"),
        (lambda files, _: files.update({LABS: b""}), "0 rows and should have 1"),
        (lambda files, _: files.pop(LABS), "damaged.*evaluations_lab"),
        (lambda _, manifest: manifest["tables"].pop("evaluations_event"), "its tables are not"),
        (lambda _, manifest: manifest.pop("migrations"), "manifest cannot be understood"),
        (lambda _, manifest: manifest.update(format=99), "newer version"),
        (lambda _, manifest: manifest["migrations"].append(["evaluations", "9999"]), "newer"),
    ],
)
def test_an_altered_or_newer_backup_is_refused(tmp_path, change, cause):
    with pytest.raises(BadInput, match=cause):
        restore(altered(tmp_path, change))


def test_a_cut_or_corrupted_file_is_refused(tmp_path):
    whole = FIXTURE.read_bytes()
    middle = len(whole) // 2
    for content in (b"", whole[:middle], whole[:-1], whole[:middle] + b"??" + whole[middle + 2 :]):
        (tmp_path / "bad").write_bytes(content)
        with pytest.raises(BadInput, match="damaged"):
            restore(tmp_path / "bad")


def test_a_failed_backup_leaves_the_last_one_and_no_other_file(db, tmp_path, monkeypatch):
    def fail(*_):
        raise OperationalError("the connection is lost")

    monkeypatch.setattr(archive, "write_table", fail)
    (tmp_path / "out").write_bytes(b"yesterday")
    with pytest.raises(BadInput, match="connection is lost"):
        back_up(tmp_path / "out")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"yesterday"]


@pytest.mark.parametrize("name", ["rfexposure.sqlite3", "rfexposure.sqlite3-wal", "secret-key"])
def test_a_backup_never_replaces_a_live_file(tmp_path, name):
    (tmp_path / "link").symlink_to(settings.DATA_DIR)
    with pytest.raises(BadInput, match="live files"):
        back_up(tmp_path / "link" / name)
