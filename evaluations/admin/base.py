"""What the admin's pages share: nothing is deleted, and a lab's data is for its members."""

from typing import Any, cast

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from evaluations.models import Role, User
from evaluations.services import access


def user_of(request: HttpRequest) -> User:
    return cast(User, request.user)


class LabelledInline(admin.TabularInline[Any, Any]):
    """Django gives the controls of a table no label that a screen reader can find."""

    def get_formset(self, request: HttpRequest, obj: Any = None, **options: Any) -> Any:
        base: Any = super().get_formset(request, obj, **options)

        def add_fields(formset: Any, form: Any, index: int | None) -> None:
            base.add_fields(formset, form, index)
            for field in form.fields.values():
                widget = getattr(field.widget, "widget", field.widget)  # a relation's is wrapped
                if not widget.is_hidden:
                    widget.attrs["aria-label"] = field.label

        return type(base.__name__, (base,), {"add_fields": add_fields})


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
