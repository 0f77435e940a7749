"""Who is calling. A browser's session counts for nothing here, so no CSRF token is needed."""

from typing import NamedTuple

from django.http import HttpRequest
from ninja.errors import Throttled
from ninja.security import HttpBearer

from evaluations.models import Lab, User
from evaluations.services import tokens


class Caller(NamedTuple):
    user: User
    lab: Lab


class ApiRequest(HttpRequest):
    """A request that `Token` has let through."""

    auth: Caller


class Token(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Caller | None:
        found = tokens.authenticate(token.strip())
        if found is None:
            return None
        if wait_s := tokens.count_request(found):
            raise Throttled(wait_s)
        return Caller(found.membership.user, found.membership.lab)
