"""What the admin's pages share: nothing is deleted, and a lab's data is for its members."""

from typing import Any, cast

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from evaluations.models import Role, User
from evaluations.services import access


def user_of(request: HttpRequest) -> User:
    return cast(User, request.user)


class KeptAdmin(admin.ModelAdmin[Any]):
    actions = None

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class LabDataAdmin(KeptAdmin):
    lab_path: str
    role = Role.ENGINEER

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        labs = access.labs_of(request.user, self.role)
        return super().get_queryset(request).filter(**{f"{self.lab_path}__in": labs})

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False
