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
_INTERNAL = {"confirmation", "digest", "exhibit", "submission", "token"}
_NAMES = {
    "evaluation": "version",
    "warnings": "warnings acknowledged",
    "by_its_author": "approved by its author",
}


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
    said = {
        _NAMES.get(key, key): value
        for key, value in event.data.items()
        if value not in ("", None, False) and key not in _INTERNAL
    }
    return _in_words(said) if said else ""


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
