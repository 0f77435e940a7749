"""Evaluations, exhibits and events: to read only."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from evaluations.admin.base import LabDataAdmin
from evaluations.models import Evaluation, Event, Exhibit, Role


class RecordAdmin(LabDataAdmin):
    role = Role.VIEWER
    ordering = ["-pk"]
    unlisted: list[str] = []
    """Columns too large to load for every row of a list."""

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).defer(*self.unlisted)


@admin.register(Evaluation)
class EvaluationAdmin(RecordAdmin):
    lab_path = "device__lab"
    list_display = ["__str__", "verdict", "author", "created_at", "engine"]
    list_filter = ["verdict"]
    list_select_related = ["device", "author"]
    search_fields = ["device__name", "fingerprint"]
    unlisted = ["device_json", "result_json"]


@admin.register(Exhibit)
class ExhibitAdmin(RecordAdmin):
    lab_path = "evaluation__device__lab"
    list_display = ["__str__", "status", "attempts", "requested_by", "created_at"]
    list_filter = ["status"]
    list_select_related = ["evaluation__device", "requested_by"]
    unlisted = ["evaluation__device_json", "evaluation__result_json"]


@admin.register(Event)
class EventAdmin(RecordAdmin):
    lab_path = "lab"
    list_display = ["created_at", "kind", "actor", "lab", "device"]
    list_filter = ["kind"]
    list_select_related = ["actor", "lab", "device"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request) | Event.objects.filter(lab=None)
