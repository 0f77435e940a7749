from django.http import HttpRequest, QueryDict
from django_htmx.middleware import HtmxDetails

from evaluations.models import User


class SignedInRequest(HttpRequest):
    """A request that `login_required` has let through."""

    user: User
    htmx: HtmxDetails


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None
