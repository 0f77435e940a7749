"""Importing a table, into a new device or an existing one."""

from dataclasses import replace
from typing import NotRequired

from django.http import JsonResponse
from ninja import Query, Router
from typing_extensions import TypedDict

from evaluations.api import shapes
from evaluations.api.auth import ApiRequest
from evaluations.api.errors import REFUSALS, Error, refuse_input
from evaluations.api.import_choices import ChangeQuery, NewDeviceQuery
from evaluations.api.parameters import FILES_BODY, sources_in
from evaluations.api.reading_shapes import ReadFile, read_file
from evaluations.models import Evaluation, Role
from evaluations.rules.device import Device
from evaluations.rules.problems import BadInput
from evaluations.rules.result import Result
from evaluations.services import access, imports
from evaluations.services.devices import StaleEdit

router = Router(tags=["Imports"])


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


@router.post("/imports", response=_ANSWERS | {201: Imported}, openapi_extra=FILES_BODY)
def import_device(request: ApiRequest, query: Query[NewDeviceQuery]) -> JsonResponse:
    """Make a device from a table or reports, in any format that the pages take. For engineers."""
    return _import(request, query, before=None)


@router.post(
    "/devices/{device_id}/imports", response=_ANSWERS | {409: Error}, openapi_extra=FILES_BODY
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
    sources, choices = sources_in(request, query.filename), query.choices()
    read = imports.read(user, lab, sources, choices)
    try:
        if radios := query.radios(read.reading):
            read = imports.read(user, lab, sources, replace(choices, radios=radios))
        query.require_found(read.reading)
        preview = imports.preview(read, query.options(read.reading), before)
        if preview.proposal is None:
            raise BadInput(remark.to_problem() for remark in preview.problems)
    except BadInput as error:
        return refuse_input(error, reading=read_file(read.reading))
    saved = None if query.preview else imports.confirm(user, preview) or before
    outcome = {
        "id": saved.device_id if saved else None,
        "version": saved.number if saved else None,
        "reading": read_file(read.reading),
        "warnings": [
            *preview.proposal.distances,
            *preview.proposal.warnings,
            *preview.proposal.suggestions.values(),
        ],
        "device": preview.proposal.device.to_data(),
        "result": saved.result if saved else preview.result,
    }
    return shapes.answer(outcome, 201 if saved and not before else 200)
