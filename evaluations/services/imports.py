"""Importing a file or a paste: `read`, `preview`, then `confirm`, which alone stores."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from textwrap import shorten

from django.db import transaction

from evaluations.importers.changes import RowChange, compare, judged_rows
from evaluations.importers.proposal import Options, Proposal, propose_change, propose_new
from evaluations.importers.read import read_input
from evaluations.importers.tables.reading import Reading
from evaluations.models import ColumnCorrection, Evaluation, Lab, Role, SourceFile, User
from evaluations.reading.choices import Choices
from evaluations.reading.formats import is_plain_text
from evaluations.reading.meaning.roles import ROLES, Meaning
from evaluations.reading.remarks import Remark
from evaluations.rules.engine import evaluate
from evaluations.rules.limits import NAME_LENGTH, PROSE_LENGTH
from evaluations.rules.problems import BadInput
from evaluations.rules.result import Result
from evaluations.services import access, confined, devices

# A process takes longer to start than a paste to read. Text this short unpacks to nothing larger,
# so its length bounds its cost.
SHORT_TEXT_BYTES = 4096


@dataclass(frozen=True)
class Source:
    content: bytes
    name: str = ""
    """Empty for a paste."""

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    @property
    def filename(self) -> str:
        """Without the folders that a sender may have put before it."""
        last = self.name.replace("\\", "/").rpartition("/")[2]
        if name := "".join(filter(str.isprintable, last))[-NAME_LENGTH:]:
            return name
        return "pasted-table.html" if b"<table" in self.content.lower() else "pasted-table.txt"


@dataclass(frozen=True)
class SourceReading:
    source: Source
    lab: Lab | None
    reading: Reading
    corrections: Mapping[str, Meaning]
    """Those in force, by column key."""
    remembered: Mapping[str, Meaning]
    """What the lab had stored for these columns."""


@dataclass(frozen=True)
class Preview:
    read: SourceReading
    before: Evaluation | None
    """What the import would change. None for a new device."""
    problems: list[Remark] = field(default_factory=list)
    proposal: Proposal | None = None
    """None while there are problems."""

    @cached_property
    def result(self) -> Result | None:
        return evaluate(self.proposal.device) if self.proposal else None

    @cached_property
    def changes(self) -> list[RowChange]:
        if self.result is None:
            return []
        before = judged_rows(self.before.result) if self.before else []
        return compare(before, judged_rows(self.result))


def read(
    user: User,
    lab: Lab | None,
    source: Source,
    choices: Choices | None = None,
    *,
    forget: frozenset[str] = frozenset(),
) -> SourceReading:
    """Read with the lab's remembered corrections, but for those in `choices` or to `forget`."""
    if lab:
        access.require_role(user, lab, Role.ENGINEER)
    choices = choices or Choices()
    reading = _read(source, choices)
    keys = {column.key for table in reading.tables for column in table.columns}
    remembered = {
        each.key: Meaning(each.role, each.unit)
        for each in (lab.column_corrections.all() if lab else ())
        if each.key in keys and each.role in ROLES
    }
    corrections = {key: meaning for key, meaning in remembered.items() if key not in forget}
    corrections |= choices.columns
    if corrections != choices.columns:
        reading = _read(source, replace(choices, columns=corrections))
    return SourceReading(source, lab, reading, corrections, remembered)


def _read(source: Source, choices: Choices) -> Reading:
    try:
        if len(source.content) <= SHORT_TEXT_BYTES and is_plain_text(source.content):
            return read_input(source.content, source.name, choices)
        return confined.run(read_input, source.content, source.name, choices)
    except BadInput as error:
        return Reading(problems=_remarks(error))


def _remarks(error: BadInput) -> list[Remark]:
    return [Remark(problem.message, problem.place) for problem in error.problems]


def preview(read: SourceReading, options: Options, before: Evaluation | None = None) -> Preview:
    if read.reading.problems:
        return Preview(read, before, read.reading.problems)
    try:
        if before:
            proposal = propose_change(before.input, read.reading, options)
        else:
            proposal = propose_new(read.reading, options)
    except BadInput as error:
        return Preview(read, before, _remarks(error))
    return Preview(read, before, proposal=proposal)


@transaction.atomic
def confirm(user: User, preview: Preview) -> Evaluation | None:
    """Store the device, its source and the corrections, or nothing. None if nothing would change.

    Raises BadInput while there are problems, and StaleEdit after someone else's save.
    """
    proposal, before, source = preview.proposal, preview.before, preview.read.source
    if proposal is None:
        raise BadInput(remark.to_problem() for remark in preview.problems)
    lab = before.device.lab if before else preview.read.lab
    if lab is None:
        raise BadInput("Choose a lab for the new device.")
    origin = f"Imported from {source.filename if source.name else 'a pasted table'}."
    note = shorten(" ".join([origin, *proposal.distances, *proposal.warnings]), PROSE_LENGTH)
    if before:
        saved = devices.save_device(
            user, before.device, proposal.device, based_on=before.number, note=note
        )
    else:
        saved = devices.create_device(user, lab, proposal.device, note).latest
    _remember(lab, preview.read)
    if saved == before:
        return None
    SourceFile.objects.create(
        evaluation=saved, name=source.filename, content=source.content, sha256=source.sha256
    )
    return saved


def _remember(lab: Lab, read: SourceReading) -> None:
    used = {column.key for table in read.reading.tables if table.used for column in table.columns}
    for key in sorted(used):
        if meaning := read.corrections.get(key):
            ColumnCorrection.objects.update_or_create(lab=lab, key=key, defaults=meaning._asdict())
        elif key in read.remembered:
            lab.column_corrections.filter(key=key).delete()
