"""All of one lab's own data, as a ZIP that needs no program of ours to read."""

import re
from collections.abc import Iterator
from contextlib import ExitStack
from tempfile import TemporaryFile
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.db.models import BinaryField, Model, QuerySet

from evaluations import models
from evaluations.models import Event, Lab, Role, User
from evaluations.services import access
from evaluations.services.snapshots import fields_of, json_line, rows_of, snapshot

# Each table's name in the ZIP, and its way to its lab. A table that is not here stays behind.
TABLES: dict[type[Model], tuple[str, str]] = {
    models.Lab: ("lab", "pk"),
    models.Logo: ("logo", "lab"),
    models.Membership: ("memberships", "lab"),
    models.Invitation: ("invitations", "lab"),
    models.ApiToken: ("api-tokens", "membership__lab"),
    models.Device: ("devices", "lab"),
    models.Condition: ("conditions", "device__lab"),
    models.Radio: ("radios", "device__lab"),
    models.Mode: ("modes", "radio__device__lab"),
    models.Channel: ("channels", "mode__radio__device__lab"),
    models.Measurement: ("measurements", "channel__mode__radio__device__lab"),
    models.Evaluation: ("evaluations", "device__lab"),
    models.SourceFile: ("source-files", "evaluation__device__lab"),
    models.ColumnCorrection: ("column-corrections", "lab"),
    models.Submission: ("submissions", "evaluation__device__lab"),
    models.Decision: ("decisions", "submission__evaluation__device__lab"),
    models.Issue: ("issues", "lab"),
    models.IssuedFile: ("issued-files", "issue__lab"),
    models.Exhibit: ("exhibits", "evaluation__device__lab"),
    models.ExhibitCheck: ("checks", "lab"),
    models.Confirmation: ("confirmations", "lab"),
    models.Withdrawal: ("withdrawals", "confirmation__lab"),
    models.Event: ("events", "lab"),
}
_SECRETS = {"token_sha256", "claim"}


def export_lab(actor: User, lab: Lab) -> IO[bytes]:
    """A temporary file, which goes when it is closed."""
    access.require_role(actor, lab, Role.ADMIN)
    with ExitStack() as on_failure:
        file = on_failure.enter_context(TemporaryFile())
        with snapshot(), ZipFile(file, "w", ZIP_DEFLATED) as zipped:
            for model in TABLES:
                _write_table(zipped, model, lab)
            _write_lines(zipped, "people", _people(lab))
        Event.objects.create(lab=lab, actor=actor, kind=Event.Kind.LAB_EXPORTED)
        on_failure.pop_all()
    file.seek(0)
    return file


def _records(model: type[Model], lab: Lab) -> QuerySet[Any]:
    return model._base_manager.filter(**{TABLES[model][1]: lab.pk})


def _write_table(zipped: ZipFile, model: type[Model], lab: Lab) -> None:
    """A row's bytes become a file of their own, which the row names."""
    table, records = TABLES[model][0], _records(model, lab)
    key = model._meta.pk.attname
    blobs = [field.attname for field in fields_of(model) if isinstance(field, BinaryField)]
    names = [field.attname for field in fields_of(model) if field.attname not in _SECRETS]
    paths: dict[int, dict[str, str]] = {}
    for row in rows_of(records, names) if blobs else ():
        for blob in filter(row.get, blobs):
            path = f"{table}/{row[key]}-{_file_name(model, row)}"
            zipped.writestr(path, bytes(row[blob]))
            paths.setdefault(row[key], {})[blob] = path
    rows = rows_of(records, [name for name in names if name not in blobs])
    _write_lines(
        zipped, table, (row | dict.fromkeys(blobs) | paths.get(row[key], {}) for row in rows)
    )


def _file_name(model: type[Model], row: dict[str, Any]) -> str:
    if model is models.IssuedFile:
        issue = models.Issue.objects.get(pk=row["issue_id"])
        name = f"{issue.report_number}-rev{issue.revision}.pdf"
    elif model is models.Exhibit:
        name = f"{row['rules']}.{row['format']}"
    elif model is models.Logo:
        name = "logo.png"
    else:
        name = row["name"] or "pasted.txt"
    # Short enough for a file system in any script, and with no way out of its folder.
    return re.sub(r"[^\w.]+", "-", name)[-60:].strip(".-") or "file"


def _people(lab: Lab) -> Iterator[dict[str, Any]]:
    """Everyone whom a record names. The address of someone who is no member is not the lab's."""
    named = {
        pk
        for model in TABLES
        for field in fields_of(model)
        if field.related_model is User
        for pk in _records(model, lab).order_by().values_list(field.attname, flat=True).distinct()
    }
    members = set(lab.memberships.values_list("user_id", flat=True))
    for person in rows_of(User.objects.filter(pk__in=named), ["id", "name", "email"]):
        yield person if person["id"] in members else person | {"email": None}


def _write_lines(zipped: ZipFile, table: str, rows: Iterator[dict[str, Any]]) -> None:
    with zipped.open(f"{table}.jsonl", "w", force_zip64=True) as member:
        member.writelines(map(json_line, rows))
