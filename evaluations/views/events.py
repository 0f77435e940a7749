"""A lab's event log."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from evaluations.models import Event
from evaluations.services import labs
from evaluations.views.common import SignedInRequest

PAGE_SIZE = 50
_KEYS_OF_ROWS = {"confirmation", "exhibit", "submission", "token"}  # no page shows these numbers


@require_safe
def events(request: SignedInRequest, lab_id: int) -> HttpResponse:
    lab = labs.get_administered(request.user, lab_id)
    found = lab.events.select_related("actor", "device")
    if (kind := request.GET.get("kind")) in Event.Kind.values:
        found = found.filter(kind=kind)
    page = Paginator(found, PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "lab": lab,
        "page": page,
        "rows": [(event, _details(event)) for event in page],
        "kind": kind,
        "kinds": sorted(Event.Kind.choices),
    }
    return render(request, "lab/events.html", context)


def _details(event: Event) -> str:
    said = {key: value for key, value in event.data.items() if value != ""}
    return _in_words({key: said[key] for key in said if key not in _KEYS_OF_ROWS})


def _in_words(value: Any) -> str:
    match value:
        case {"from": old, "to": new}:
            return f"{_in_words(old)} → {_in_words(new)}"
        case dict():
            return "; ".join(f"{key.replace('_', ' ')}: {_in_words(value[key])}" for key in value)
        case list():
            return ", ".join(map(_in_words, value))
        case bool():
            return "yes" if value else "no"
    return "none" if value in (None, "") else str(value)
