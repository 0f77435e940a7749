"""Asking for an exhibit, polling it and downloading it."""

from io import BytesIO
from typing import Annotated, cast

from django.http import FileResponse, JsonResponse
from ninja import Query, Router
from ninja.errors import HttpError

from evaluations.api import shapes
from evaluations.api.auth import ApiRequest
from evaluations.api.errors import REFUSALS, Error, bad_parameter
from evaluations.api.parameters import PageNumber
from evaluations.exhibits.export import MEDIA_TYPES, Format
from evaluations.services import access, exhibits

router = Router(tags=["Exhibits"])

RuleSet = Annotated[str, Query(description="The rule set. Needed if the device has several.")]
WorstOnly = Annotated[bool, Query(description="Print the worst channels only.")]
_OF_EVALUATION = "/devices/{device_id}/evaluations/{number}/exhibits"
_FILE = {"description": "The file.", "content": {kind: {} for kind in MEDIA_TYPES.values()}}


@router.post(_OF_EVALUATION, response={202: shapes.ExhibitJob} | REFUSALS)
def request_exhibit(
    request: ApiRequest,
    device_id: int,
    number: int,
    rules: RuleSet = "",
    format: Query[Format] = "pdf",
    worst_only: WorstOnly = False,
) -> JsonResponse:
    """Queue a draft exhibit. Asking again gives the same one, and retries it if it failed."""
    user = request.auth.user
    evaluation = access.get_evaluation(user, device_id, number)
    covered = evaluation.input.rules
    if not rules and len(covered) == 1:
        rules = covered[0]
    if rules not in covered:
        raise bad_parameter("rules", f"must be one of this evaluation’s: {', '.join(covered)}")
    exhibit = exhibits.request_exhibit(user, evaluation, rules, format, worst_only=worst_only)
    return shapes.answer(shapes.exhibit_job(access.get_exhibit(user, exhibit.pk)), 202)


@router.get(_OF_EVALUATION, response={200: shapes.ExhibitPage} | REFUSALS)
def list_exhibits(
    request: ApiRequest, device_id: int, number: int, page: PageNumber = 1
) -> JsonResponse:
    """An evaluation’s drafts and issued exhibits, newest first."""
    evaluation = access.get_evaluation(request.auth.user, device_id, number)
    return shapes.page_of(evaluation.exhibits.select_related("issue"), page, shapes.exhibit_job)


@router.get("/exhibits/{exhibit_id}", response={200: shapes.ExhibitJob} | REFUSALS)
def get_exhibit(request: ApiRequest, exhibit_id: int) -> JsonResponse:
    """How far an exhibit has got."""
    return shapes.answer(shapes.exhibit_job(access.get_exhibit(request.auth.user, exhibit_id)))


@router.get(
    "/exhibits/{exhibit_id}/file",
    response={200: None, 409: Error} | REFUSALS,
    openapi_extra={"responses": {200: _FILE}},
)
def download_exhibit(request: ApiRequest, exhibit_id: int) -> FileResponse:
    """The file, once its status is done."""
    exhibit = access.get_exhibit(request.auth.user, exhibit_id)
    if exhibit.status != exhibit.Status.DONE:
        raise HttpError(409, f"There is no file: the status is {exhibit.status}.")
    return FileResponse(
        BytesIO(exhibits.download_exhibit(request.auth.user, exhibit)),
        as_attachment=True,
        filename=exhibit.filename,
        content_type=MEDIA_TYPES[cast(Format, exhibit.format)],
    )
