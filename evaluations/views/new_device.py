"""Entering a new device."""

from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render

from evaluations.forms.new_device import NewDevice
from evaluations.models import Role
from evaluations.rules.problems import BadInput
from evaluations.services import access, devices
from evaluations.views.common import SignedInRequest, posted


@login_required
def new_device(request: SignedInRequest) -> HttpResponse:
    labs = list(access.labs_of(request.user, Role.ENGINEER))
    if not labs:
        raise PermissionDenied("Only a lab’s engineers can add a device.")
    entry = NewDevice(posted(request), labs)
    if request.method == "POST" and (value := entry.clean()):
        try:
            device = devices.create_device(request.user, entry.form.chosen_lab, value)
        except BadInput as error:
            entry.refuse(error)
        else:
            return redirect("device", device.pk)
    return render(request, "devices/new.html", {"entry": entry})
