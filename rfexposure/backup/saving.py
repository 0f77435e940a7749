"""Making a backup, while the server runs."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import Error, connection
from django.utils import timezone

from evaluations.rules.problems import BadInput
from evaluations.rules.version import VERSION
from evaluations.services.snapshots import fields_of, json_line, rows_of, snapshot
from rfexposure.backup import archive, schema


def back_up(path: Path) -> archive.Manifest:
    """An earlier file of that name stays until the new one is whole."""
    try:
        _refuse_live_files(path)
        with _whole_or_absent(path.resolve()) as file, snapshot():
            return _write(file)
    except OSError as error:
        raise BadInput(f"{path} cannot be written: {error.strerror}.") from error
    except Error as error:
        raise BadInput(f"The database cannot be read, so there is no backup: {error}") from error


def back_up_before_migrating() -> Path | None:
    """Where the backup is, if an existing SQLite database has migrations ahead of it."""
    if connection.vendor != "sqlite":
        return None
    applied = schema.applied_migrations()
    if not applied or applied == schema.known_migrations().keys():
        return None
    path = Path(settings.DATA_DIR, f"before-upgrade-{timezone.now():%Y%m%dT%H%M%SZ}.rfxbackup")
    back_up(path)
    return path


def _write(file: IO[bytes]) -> archive.Manifest:
    made_at, applied = timezone.now(), schema.applied_migrations()
    if not applied:
        raise BadInput(
            f"The database {connection.settings_dict['NAME']} has never been used, so there is "
            "nothing to back up. Check RFEXPOSURE_DATA_DIR and DATABASE_URL."
        )
    tables = {}
    with ZipFile(file, "w", ZIP_DEFLATED) as zipped:
        for name, model in sorted(schema.record_tables(applied).items()):
            columns = [field.attname for field in fields_of(model)]
            lines = map(json_line, rows_of(model._base_manager.all(), columns))
            tables[name] = archive.write_table(zipped, name, columns, lines)
        manifest = archive.Manifest(
            kind="rfexposure-backup",
            format=archive.FORMAT,
            version=VERSION,
            made_at=made_at,
            migrations=sorted(applied),
            tables=tables,
        )
        zipped.writestr(archive.MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


def _refuse_live_files(path: Path) -> None:
    databases = [Path(settings.DATA_DIR, "rfexposure.sqlite3")]
    if connection.vendor == "sqlite":
        databases.append(Path(connection.settings_dict["NAME"]).resolve())
    live = [Path(f"{each}{end}") for each in databases for end in ("", "-wal", "-shm", "-journal")]
    for file in (*live, Path(settings.DATA_DIR, "secret-key")):
        if path.resolve() == file or (path.exists() and file.exists() and path.samefile(file)):
            raise BadInput(f"{path} is one of the site’s live files. Name another for the backup.")
    if path.exists() and not path.is_file():
        raise BadInput(f"{path} is not a file. Name a file for the backup.")


@contextmanager
def _whole_or_absent(path: Path) -> Iterator[IO[bytes]]:
    """`mkstemp` also makes it readable by its owner only."""
    handle, draft = tempfile.mkstemp(dir=path.parent, prefix=".backup-", suffix=".partial")
    try:
        with os.fdopen(handle, "wb") as file:
            yield file
            file.flush()
            os.fsync(handle)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
    if os.name == "posix":  # the new name must outlast a power cut too
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
