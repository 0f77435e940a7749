"""A lab with one of every kind of record, and a way to see whether any of them changed."""

from datetime import date
from functools import cache
from io import BytesIO

from django.apps import apps
from PIL import Image

from evaluations import models
from evaluations.importers import own_table
from evaluations.importers.proposal import Options
from evaluations.models import Lab, Role, User
from evaluations.rules.validation import build_device
from evaluations.services import (
    checks,
    confirmations,
    devices,
    exhibits,
    imports,
    invitations,
    tokens,
)
from evaluations.services.sources import Source
from tests.support import reviewing
from tests.support.devices import device_data, radio_data

SECRET = "Zqsecret"
"""In every record of the lab."""
LISTED = "Zqlisted"
"""In the names of the lab and its people, which a site administrator manages."""


def marked_device(name=SECRET, tune_up="8±1"):
    radio = radio_data(name, 2412, tune_up, mode=name, measurements=[{"value": 8, "unit": "dBm"}])
    return build_device(
        device_data(radio, name=name, model=name, applicant=name, condition={"name": name})
    )


def fill(lab, people, run_jobs):
    """Returns a record of each kind, by the model's name."""
    engineer, reviewer, admin = (people[role] for role in list(Role)[1:])
    source = Source(own_table.export_csv(marked_device()), f"{SECRET}.csv")
    preview = imports.preview(imports.read(engineer, lab, [source]), Options())
    device = imports.confirm(engineer, preview).device
    reviewing.approve(reviewer, reviewing.submit(engineer, device, note=SECRET))
    checks.request_check(admin, lab, source)
    run_jobs()
    reviewing.edit(engineer, device, marked_device(tune_up="7.5±1"))
    reviewing.submit(engineer, device, reason=SECRET)
    exhibits.request_exhibit(engineer, device.latest, device.latest.input.rules[0])
    devices.create_device(engineer, lab, marked_device())

    invitations.invite(admin, lab, f"{SECRET}@example.com", Role.VIEWER, str)
    answers = {"name": SECRET, "compared_on": date(2024, 3, 1), "edition": SECRET}
    first, second, *_ = confirmations.values_in_use()
    confirmations.confirm(admin, lab, first, **answers)
    confirmations.withdraw(admin, confirmations.confirm(admin, lab, second, **answers))
    lab.column_corrections.create(key=SECRET, role="ignore")
    tokens.create_token(admin, lab, SECRET)
    models.Logo.objects.create(lab=lab, png=picture())
    Lab.objects.filter(pk=lab.pk).update(standing_text=SECRET, signatories=SECRET)
    return {model._meta.model_name: rows.first() for model, rows in _of(lab).items()}


def picture():
    file = BytesIO()
    Image.new("RGB", (8, 8)).save(file, "PNG")
    return file.getvalue()


def rows_of(lab):
    counters = {"minute_began_at", "requests_in_minute"}  # every call of the API moves these
    return {
        model: list(
            rows.values_list(*(f.name for f in model._meta.fields if f.name not in counters))
        )
        for model, rows in _of(lab).items()
    }


def _of(lab):
    paths = {model: _path_to_lab(model) for model in apps.all_models["evaluations"].values()}
    return {
        model: model._base_manager.filter(**{path: lab.pk}).order_by("pk")
        for model, path in paths.items()
        if path and not model._meta.auto_created
    }


@cache
def _path_to_lab(model):
    if model in (Lab, User):
        return "pk" if model is Lab else "memberships__lab"
    paths = [
        f"{field.name}__{onward}"
        for field in model._meta.fields
        if field.related_model not in (None, User, model)
        and (not field.null or field.related_model is Lab)
        and (onward := _path_to_lab(field.related_model))
    ]
    return min(paths, key=len, default="")
