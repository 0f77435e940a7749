"""Labs, users and memberships. They are deactivated rather than deleted: records name them."""

from typing import Any

from allauth.account.models import EmailAddress
from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.http import HttpRequest

from evaluations.admin.base import KeptAdmin, user_of
from evaluations.models import Lab, Membership, User
from evaluations.services.memberships import save_membership


class MembershipInline(admin.TabularInline[Membership, Any]):
    model = Membership
    extra = 1
    can_delete = False


class WithMemberships(KeptAdmin):
    inlines = [MembershipInline]

    def save_formset(self, request: HttpRequest, form: Any, formset: Any, change: bool) -> None:
        for membership in formset.save(commit=False):
            save_membership(user_of(request), membership)


@admin.register(Lab)
class LabAdmin(WithMemberships):
    # The rest is changed in the lab's own settings, where it is checked and logged.
    fields = ["name", "address"]
    list_display = ["name", "address"]
    search_fields = ["name"]


@admin.register(User)
class UserAdmin(WithMemberships, auth_admin.UserAdmin[Any]):
    list_display = ["email", "name", "is_active", "is_superuser", "last_login"]
    list_filter = ["is_active", "is_superuser"]
    search_fields = ["email", "name"]
    ordering = ["email"]
    filter_horizontal = []
    readonly_fields = ["last_login"]
    fieldsets = [
        (None, {"fields": ["email", "name", "password", "is_active", "is_superuser", "last_login"]})
    ]
    add_fieldsets = [(None, {"fields": ["email", "name", "password1", "password2"]})]

    def get_readonly_fields(self, request: HttpRequest, obj: User | None = None) -> list[str]:
        """Nobody locks themselves out, so the site always keeps an administrator."""
        own = ["is_active", "is_superuser"] if obj == request.user else []
        return [*self.readonly_fields, *own]

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        # allauth's copy of a former address would go on accepting logins and password resets.
        EmailAddress.objects.filter(user=obj).exclude(email=obj.email).delete()


@admin.register(Membership)
class MembershipAdmin(KeptAdmin):
    list_display = ["user", "lab", "role", "is_active"]
    list_filter = ["lab", "role", "is_active"]
    search_fields = ["user__email", "user__name", "lab__name"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["user", "lab"] if obj else []

    def save_model(self, request: HttpRequest, obj: Membership, form: Any, change: bool) -> None:
        save_membership(user_of(request), obj)
