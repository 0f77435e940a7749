"""Labs, users and memberships. They are deactivated rather than deleted: records name them."""

from typing import Any

from allauth.account.models import EmailAddress
from django import forms
from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.forms import UserChangeForm
from django.http import HttpRequest, HttpResponse

from evaluations.admin.base import KeptAdmin, LabelledInline, user_of
from evaluations.models import Event, Lab, Membership, User
from evaluations.services import accounts
from evaluations.services.memberships import save_membership


class MembershipInline(LabelledInline):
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


class UserForm(UserChangeForm[User]):
    reset_second_factor = forms.BooleanField(
        required=False,
        help_text="For a lost device. Make sure who is asking: this lets them in without a code.",
    )


@admin.register(User)
class UserAdmin(WithMemberships, auth_admin.UserAdmin[Any]):
    form = UserForm
    list_display = ["email", "name", "is_active", "is_superuser", "last_login"]
    list_filter = ["is_active", "is_superuser"]
    search_fields = ["email", "name"]
    ordering = ["email"]
    filter_horizontal = []
    readonly_fields = ["last_login"]
    fieldsets = [
        (
            None,
            {"fields": ["email", "name", "password", "is_active", "is_superuser", "last_login"]},
        ),
        ("Two-factor sign-in", {"fields": ["reset_second_factor"]}),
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
        changes = {
            name: {"from": form.initial.get(name), "to": getattr(obj, name)}
            for name in ("email", "name", "is_active", "is_superuser")
            if name in form.changed_data
        }
        if changes:
            accounts.record(obj, Event.Kind.ACCOUNT_CHANGED, actor=user_of(request), **changes)
        if form.cleaned_data.get("reset_second_factor"):
            accounts.reset_second_factor(obj, actor=user_of(request))

    def user_change_password(
        self, request: HttpRequest, id: str, form_url: str = ""
    ) -> HttpResponse:
        before = self.get_object(request, id)
        response = super().user_change_password(request, id, form_url)
        if before and not User.objects.filter(pk=before.pk, password=before.password).exists():
            accounts.record(before, Event.Kind.PASSWORD_CHANGED, actor=user_of(request))
        return response


@admin.register(Membership)
class MembershipAdmin(KeptAdmin):
    list_display = ["user", "lab", "role", "is_active"]
    list_filter = ["lab", "role", "is_active"]
    search_fields = ["user__email", "user__name", "lab__name"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["user", "lab"] if obj else []

    def save_model(self, request: HttpRequest, obj: Membership, form: Any, change: bool) -> None:
        save_membership(user_of(request), obj)
