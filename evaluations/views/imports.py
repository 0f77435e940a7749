"""The preview of an import, into a new device or an existing one, and its confirmation."""

import hashlib
from collections import Counter
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render

from evaluations.forms import importing
from evaluations.forms.fields import RuleSetsField, sentence
from evaluations.forms.importing import ChangeImportForm, NewImportForm
from evaluations.forms.source import carried, source_in
from evaluations.importers.merging import lacks_gain
from evaluations.models import Device, Role
from evaluations.rules.problems import BadInput
from evaluations.rules.result import BADNESS
from evaluations.services import access, devices, imports
from evaluations.services.imports import Preview, Source
from evaluations.views.common import SignedInRequest, labs_to_add_to

ROWS_SHOWN = 300

_MOVED_ON = "Not saved: a colleague saved this device meanwhile. This preview includes their work."
_UNSEEN = "Not saved yet: your last change altered the preview. Check it, then save."


@login_required
def import_table(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    device = None if pk is None else access.get_device(request.user, pk, Role.ENGINEER)
    if source := source_in(request):
        return show_preview(request, source, device, request.POST)
    if device is None:
        labs_to_add_to(request)
        return redirect("device-new")
    if device.archived_at:
        messages.info(request, "Unarchive this device to import into it.")
        return redirect("device", pk)
    refusal = "Paste a table or choose a file first." if request.method == "POST" else ""
    return render(request, "imports/preview.html", {"device": device, "refusal": refusal})


def show_preview(
    request: SignedInRequest,
    source: Source,
    device: Device | None = None,
    data: QueryDict | None = None,
) -> HttpResponse:
    """Any view may answer with this. `data` is the page's own form; if it says so, this saves."""
    data = _brought_up_to_date(data, source)
    form, preview = _prepare(request, source, device, data)
    refusal = ""
    if "save" in data and not (refusal := _objection(form, preview, data)):
        try:
            saved = imports.confirm(request.user, preview)
        except devices.StaleEdit as stale:
            device = access.get_device(request.user, stale.latest.device_id, Role.ENGINEER)
            form, preview = _prepare(request, source, device, data)
            refusal = _MOVED_ON
        except BadInput as error:
            refusal = f"Not saved: {sentence(str(error))}"
        else:
            if saved is None:
                messages.info(request, "The import changes nothing, so no new version was saved.")
            return redirect("device", saved.device_id if saved else device and device.pk)
    context = {
        "device": device,
        "form": form,
        "refusal": refusal,
        "has_picked": importing.picked_tables(data) is not None,
        "carried": carried(request, source),
    }
    return render(request, "imports/preview.html", context | _shown(preview))


def _brought_up_to_date(posted: QueryDict | None, source: Source) -> QueryDict:
    if posted is None:
        data = QueryDict("use=worn", mutable=True)
        data.setlist("rules", RuleSetsField().initial)
        return data
    data = posted.copy()
    if data.get("sha256") != source.sha256:  # these were answers about another source
        for name in ("tables_offered", "decimal", "keep_sar"):
            data.pop(name, None)
    return data


def _prepare(
    request: SignedInRequest, source: Source, device: Device | None, data: QueryDict
) -> tuple[NewImportForm | ChangeImportForm, Preview]:
    choices, automatic = importing.choices_in(data)
    if device:
        read = imports.read(request.user, device.lab, source, choices, forget=automatic)
        change = ChangeImportForm(data, read.reading)
        return change, imports.preview(read, change.options(), device.latest)

    form = NewImportForm(data, labs_to_add_to(request))
    options = form.options()
    lab = None if "lab" in form.errors else form.chosen_lab
    # Columns that were shown for another lab were not a choice against this one's corrections.
    forget = automatic if lab and data.get("read_for") == str(lab.pk) else frozenset()
    read = imports.read(request.user, lab, source, choices, forget=forget)
    form.fields["fcc_id"].widget.attrs["placeholder"] = read.reading.data.get("fcc_id", "")
    if not (source.name or read.reading.is_whole_device):
        form.fields["name"].required = True
        if "save" in data and not form["name"].data:
            form.add_error("name", "Give the device a name.")
    else:
        form.fields["name"].widget.attrs["placeholder"] = read.reading.data.get("name", "")
    return form, imports.preview(read, options)


def _objection(form: NewImportForm | ChangeImportForm, preview: Preview, data: QueryDict) -> str:
    if preview.problems or form.errors:
        return "Not saved: correct what is marked below."
    if preview.before and data.get("based_on") != str(preview.before.number):
        return _MOVED_ON
    return "" if data.get("seen") == _digest(preview) else _UNSEEN


def _digest(preview: Preview) -> str:
    """Of all that must have been on the screen before saving. Typed details need no second look."""
    if not (proposal := preview.proposal):
        return ""
    outcome = proposal.device.to_data() if preview.before else preview.read.reading.data
    return hashlib.sha256(repr((outcome, proposal.distances)).encode()).hexdigest()


def _shown(preview: Preview) -> dict[str, Any]:
    reading = preview.read.reading
    rows = [change for change in preview.changes if change.kind != "unchanged"]
    shown = rows
    if len(rows) > ROWS_SHOWN:
        shown = sorted(rows, key=lambda change: -BADNESS[change.row.verdict])[:ROWS_SHOWN]
    columns = list(importing.column_controls(preview.read))
    return {
        "preview": preview,
        "reading": reading,
        "seen": _digest(preview),
        "columns": columns,
        "remembers": any(control.remembered for _, controls in columns for control in controls),
        "meanings": importing.MEANING_CHOICES,
        "asked": {problem.asks for problem in preview.problems if problem.asks},
        "lacks_gain": any(map(lacks_gain, reading.data.get("radios", []))),
        "has_own_use": reading.is_whole_device and bool(reading.data.get("conditions")),
        "counts": Counter(change.kind for change in preview.changes),
        "rows": shown,
        "row_count": len(rows),
    }
