"""Importing a table, into a new device or an existing one."""

from dataclasses import asdict
from typing import Any, NotRequired

from django.http import JsonResponse
from ninja import Query, Router
from typing_extensions import TypedDict

from evaluations.api import shapes
from evaluations.api.auth import ApiRequest
from evaluations.api.errors import REFUSALS, Error, refuse_input
from evaluations.api.import_choices import ChangeQuery, NewDeviceQuery
from evaluations.api.parameters import FILE_BODY
from evaluations.importers.tables.reading import Reading
from evaluations.models import Evaluation, Role
from evaluations.rules.device import Device
from evaluations.rules.problems import BadInput
from evaluations.rules.result import Result
from evaluations.services import access, imports
from evaluations.services.devices import StaleEdit

router = Router(tags=["Imports"])


class ReaderRemark(TypedDict):
    """`asks` says what would settle it: a column’s key, `tables` or `decimal`."""

    message: str
    place: str
    column: str
    value: str
    asks: str


class ReadColumn(TypedDict):
    key: str
    number: int
    header: str
    role: str
    unit: str
    samples: list[str]
    note: str


class ReadTable(TypedDict):
    number: int
    title: str
    place: str
    row_count: int
    used: bool
    columns: list[ReadColumn]


class ReadFile(TypedDict):
    """How the file was understood."""

    tables: list[ReadTable]
    problems: list[ReaderRemark]
    notes: list[ReaderRemark]
    left_out: list[ReaderRemark]


class Imported(TypedDict):
    """`id` and `version` are null for a preview."""

    id: int | None
    version: int | None
    reading: ReadFile
    warnings: list[str]
    device: Device
    result: Result


class ImportRefusal(Error):
    reading: NotRequired[ReadFile]


_ANSWERS = REFUSALS | {200: Imported, 422: ImportRefusal}


@router.post("/imports", response=_ANSWERS | {201: Imported}, openapi_extra=FILE_BODY)
def import_device(request: ApiRequest, query: Query[NewDeviceQuery]) -> JsonResponse:
    """Make a device from a power table, in any format that the pages take. For engineers."""
    return _import(request, query, before=None)


@router.post(
    "/devices/{device_id}/imports", response=_ANSWERS | {409: Error}, openapi_extra=FILE_BODY
)
def import_into_device(
    request: ApiRequest, device_id: int, query: Query[ChangeQuery]
) -> JsonResponse:
    """Add a power table to a device, or replace its radios. For engineers."""
    latest = access.get_device(request.auth.user, device_id, Role.ENGINEER).latest
    if latest.number != query.based_on:
        raise StaleEdit(latest)
    return _import(request, query, latest)


def _import(
    request: ApiRequest, query: NewDeviceQuery | ChangeQuery, before: Evaluation | None
) -> JsonResponse:
    user, lab = request.auth
    read = imports.read(user, lab, imports.Source(request.body, query.filename), query.choices())
    reading = _described(read.reading)
    try:
        query.require_found(read.reading)
        preview = imports.preview(read, query.options(read.reading), before)
        if preview.proposal is None:
            raise BadInput(remark.to_problem() for remark in preview.problems)
    except BadInput as error:
        return refuse_input(error, reading=reading)
    saved = None if query.preview else imports.confirm(user, preview) or before
    outcome = {
        "id": saved.device_id if saved else None,
        "version": saved.number if saved else None,
        "reading": reading,
        "warnings": [*preview.proposal.distances, *preview.proposal.warnings],
        "device": preview.proposal.device.to_data(),
        "result": saved.result if saved else preview.result,
    }
    return shapes.answer(outcome, 201 if saved and not before else 200)


def _described(reading: Reading) -> dict[str, Any]:
    parts = {
        name: [asdict(each) for each in getattr(reading, name)] for name in ReadFile.__annotations__
    }
    for table in parts["tables"]:
        for column in table["columns"]:
            column["role"], column["unit"] = column.pop("meaning")
    return parts
