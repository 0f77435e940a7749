"""Having an existing exhibit checked."""

from django.http import JsonResponse
from ninja import Router

from evaluations.api import shapes
from evaluations.api.auth import ApiRequest
from evaluations.api.errors import REFUSALS
from evaluations.api.parameters import FILE_BODY, Filename, PageNumber
from evaluations.services import access, checks
from evaluations.services.sources import Source

router = Router(tags=["Checks"])


@router.post("/checks", response={202: shapes.CheckJob} | REFUSALS, openapi_extra=FILE_BODY)
def request_check(request: ApiRequest, filename: Filename = "") -> JsonResponse:
    """Queue the recomputing of an existing exhibit’s figures."""
    check = checks.request_check(*request.auth, Source(request.body, filename))
    return shapes.answer(shapes.check_job(check), 202)


@router.get("/checks", response={200: shapes.CheckPage} | REFUSALS)
def list_checks(request: ApiRequest, page: PageNumber = 1) -> JsonResponse:
    """The lab’s checks, newest first."""
    return shapes.page_of(access.checks_of(request.auth.user), page, shapes.check_summary)


@router.get("/checks/{check_id}", response={200: shapes.CheckJob} | REFUSALS)
def get_check(request: ApiRequest, check_id: int) -> JsonResponse:
    """How far a check has got, and then its report."""
    return shapes.answer(shapes.check_job(access.get_check(request.auth.user, check_id)))
