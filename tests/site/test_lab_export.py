import hashlib
import json
from io import BytesIO
from zipfile import ZipFile

from django.apps import apps

from evaluations.models import ApiToken, Event, Heartbeat, IssuedFile, User
from evaluations.services.lab_export import TABLES
from tests.support.records import EVERY_BYTE, fill_lab


def download(client, admin):
    client.force_login(admin)
    response = client.post(f"/labs/{admin.memberships.get().lab_id}/export/")
    zipped = ZipFile(BytesIO(response.getvalue()))
    return {name: zipped.read(name) for name in zipped.namelist()}


def rows(files, table):
    return [json.loads(line) for line in files[f"{table}.jsonl"].splitlines()]


def test_an_admin_gets_all_of_their_lab_and_nothing_else(db, client):
    other, admin = fill_lab("Borealis"), fill_lab("Australis")
    files, others = download(client, admin), download(client, other)

    for model, (table, _) in TABLES.items():
        ours, theirs = rows(files, table), rows(others, table)
        assert ours, table
        assert not [row for row in ours if row in theirs], table
        assert model is Event or len(ours) + len(theirs) == model.objects.count(), table
    everything = b"".join(files.values())
    assert b"borealis" not in everything.lower()
    for secret in (admin.password, ApiToken.objects.get(name="Australis").token_sha256):
        assert secret.encode() not in everything

    (issued,), (source,) = rows(files, "issued-files"), rows(files, "source-files")
    stored = IssuedFile.objects.get(issue__lab__name="Australis Lab")
    assert hashlib.sha256(files[issued["content"]]).hexdigest() == stored.sha256
    assert files[source["content"]] == b"Australis" + EVERY_BYTE
    assert source["content"] == f"source-files/{source['id']}-Australis.csv"
    assert Event.objects.get(kind="lab-exported", lab=stored.issue.lab).actor == admin


def test_someone_who_is_no_member_is_named_without_their_address(
    client, lab, lab_admin, site_admin
):
    Event.objects.create(lab=lab, actor=site_admin, kind="membership-changed")
    people = {row["name"]: row["email"] for row in rows(download(client, lab_admin), "people")}
    assert people == {"Lab Admin": "lab-admin@example.com", "Site Admin": None}


def test_only_an_admin_of_the_lab_may_export_it(client, lab, reviewer, outsider, site_admin):
    for user, status in ((reviewer, 403), (outsider, 404), (site_admin, 404)):
        client.force_login(user)
        assert client.post(f"/labs/{lab.pk}/export/").status_code == status
    assert not Event.objects.filter(kind="lab-exported").exists()


def test_no_table_of_a_lab_is_forgotten():
    assert set(apps.get_app_config("evaluations").get_models()) - set(TABLES) == {User, Heartbeat}
