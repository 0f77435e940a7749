"""The backup file: a ZIP of `manifest.json` and, for each table, a line of JSON for each row."""

import hashlib
import json
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any, Literal
from zipfile import BadZipFile, ZipFile

from pydantic import BaseModel, ValidationError

from evaluations.rules.problems import BadInput

FORMAT = 1
MANIFEST = "manifest.json"

# All that zipfile raises on altered bytes.
_DAMAGE = (BadZipFile, zlib.error, EOFError, KeyError, OSError, RuntimeError, ValueError)


class Table(BaseModel):
    columns: list[str]
    rows: int
    sha256: str


class Heading(BaseModel):
    """The part of a manifest that every later format keeps."""

    kind: Literal["rfexposure-backup"]
    format: int
    version: str


class Manifest(Heading):
    made_at: datetime
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())


def write_table(archive: ZipFile, name: str, columns: list[str], lines: Iterable[bytes]) -> Table:
    with archive.open(_member(name), "w", force_zip64=True) as member:
        rows, digest = 0, hashlib.sha256()
        for line in lines:
            member.write(line)
            digest.update(line)
            rows += 1
    return Table(columns=columns, rows=rows, sha256=digest.hexdigest())


def read_table(archive: ZipFile, name: str) -> Iterator[dict[str, Any]]:
    with archive.open(_member(name)) as member:
        yield from map(json.loads, member)


@contextmanager
def verified(path: Path) -> Iterator[tuple[ZipFile, Manifest]]:
    """The open file, once every table in it has matched its row count and hash."""
    with ExitStack() as stack:
        try:
            file = stack.enter_context(path.open("rb"))
        except OSError as error:
            raise BadInput(f"{path} cannot be read: {error.strerror}.") from error
        try:
            archive = stack.enter_context(ZipFile(file))
            manifest = _read_manifest(archive)
            for name, table in manifest.tables.items():
                _verify_table(archive, name, table)
        except BadInput:
            raise
        except ValidationError as error:
            raise damaged("its manifest cannot be understood") from error
        except _DAMAGE as error:
            raise damaged(str(error).strip('"') or "it ends early") from error
        yield archive, manifest


def damaged(cause: str) -> BadInput:
    return BadInput(f"The file is damaged, or is not a backup: {cause}.")


def too_new(heading: Heading, lacking: str) -> BadInput:
    return BadInput(
        f"The backup was made by a newer version ({heading.version}), with {lacking}. "
        "Upgrade rfexposure, then restore it."
    )


def _member(table: str) -> str:
    return f"tables/{table}.jsonl"


def _read_manifest(archive: ZipFile) -> Manifest:
    text = archive.read(MANIFEST)
    heading = Heading.model_validate_json(text)
    if heading.format > FORMAT:
        raise too_new(heading, f"format {heading.format}")
    return Manifest.model_validate_json(text)


def _verify_table(archive: ZipFile, name: str, table: Table) -> None:
    rows, digest = 0, hashlib.sha256()
    with archive.open(_member(name)) as member:
        while block := member.read(1 << 20):
            digest.update(block)
            rows += block.count(b"\n")
    if rows != table.rows:
        raise damaged(f"{name} has {rows:,} rows and should have {table.rows:,}")
    if digest.hexdigest() != table.sha256:
        raise damaged(f"{name} does not match its SHA-256")
