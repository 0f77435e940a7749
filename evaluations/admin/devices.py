"""A device and its parts. A part is added or removed on the page of the part above it."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from evaluations.admin.base import LabelledInline, user_of
from evaluations.admin.recalculating import JSON_OVERRIDES, PartForm, RecalculatingAdmin
from evaluations.models import Channel, Condition, Device, Measurement, Mode, Radio, Role
from evaluations.services import access


class PartInline(LabelledInline):
    form = PartForm
    formfield_overrides = JSON_OVERRIDES
    extra = 0
    show_change_link = True


class ConditionInline(PartInline):
    model = Condition
    template = admin.StackedInline.template


class RadioInline(PartInline):
    model = Radio
    template = admin.StackedInline.template


class ModeInline(PartInline):
    model = Mode


class ChannelInline(PartInline):
    model = Channel


class MeasurementInline(PartInline):
    model = Measurement


@admin.register(Device)
class DeviceAdmin(RecalculatingAdmin):
    lab_path = parent = "lab"
    inlines = [ConditionInline, RadioInline]
    list_display = ["name", "model", "fcc_id", "lab", "verdict", "updated_at", "archived_at"]
    list_filter = ["verdict", ("lab", admin.RelatedOnlyFieldListFilter)]
    readonly_fields = ["verdict", "version", "archived_at"]
    search_fields = ["name", "model", "fcc_id", "applicant"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return access.labs_of(request.user, Role.ENGINEER).exists()

    def view_on_site(self, obj: Device) -> str:
        return obj.get_absolute_url()

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **options: Any) -> Any:
        if db_field.name == "lab":
            options["queryset"] = access.labs_of(request.user, Role.ENGINEER)
        return super().formfield_for_foreignkey(db_field, request, **options)

    def save_model(self, request: HttpRequest, obj: Device, form: Any, change: bool) -> None:
        if not change:
            obj.updated_by = user_of(request)
        super().save_model(request, obj, form, change)


@admin.register(Condition)
class ConditionAdmin(RecalculatingAdmin):
    lab_path, parent = "device__lab", "device"
    list_display = ["name", "device", "distance_mm", "body_part", "population"]
    search_fields = ["name", "device__name"]
    ordering = ["device_id", "position"]


@admin.register(Radio)
class RadioAdmin(RecalculatingAdmin):
    lab_path, parent = "device__lab", "device"
    inlines = [ModeInline]
    list_display = ["name", "device", "gain_dbi"]
    search_fields = ["name", "device__name"]
    ordering = ["device_id", "position"]


@admin.register(Mode)
class ModeAdmin(RecalculatingAdmin):
    lab_path, parent = "radio__device__lab", "radio"
    inlines = [ChannelInline]
    list_display = ["name", "radio", "radio__device", "tune_up", "duty_percent"]
    search_fields = ["name", "radio__device__name"]
    ordering = ["radio_id", "position"]


@admin.register(Channel)
class ChannelAdmin(RecalculatingAdmin):
    lab_path, parent = "mode__radio__device__lab", "mode"
    inlines = [MeasurementInline]
    list_display = ["__str__", "mode", "mode__radio__device", "tune_up"]
    search_fields = ["label", "mode__radio__device__name"]
    ordering = ["mode_id", "position"]


@admin.register(Measurement)
class MeasurementAdmin(RecalculatingAdmin):
    lab_path, parent = "channel__mode__radio__device__lab", "channel"
    list_display = ["__str__", "channel", "channel__mode__radio__device"]
    search_fields = ["channel__mode__radio__device__name"]
    ordering = ["channel_id", "position"]
