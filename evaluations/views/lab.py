"""A lab's settings, with a sample of the exhibit that they give."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from evaluations.exhibits.document import ExportError
from evaluations.exhibits.pdf import render_first_page, render_pdf
from evaluations.forms.lab import SettingsForm
from evaluations.models import Role
from evaluations.rules.problems import BadInput
from evaluations.services import access, lab_export, labs, samples
from evaluations.views.common import SignedInRequest, posted, show_problems


@require_safe
def choose(request: SignedInRequest) -> HttpResponse:
    administered = list(access.labs_of(request.user, Role.ADMIN))
    if not administered:
        raise PermissionDenied("Only a lab’s admins can manage it.")
    if len(administered) == 1:
        return redirect("lab-settings", administered[0].pk)
    return render(request, "lab/choose.html", {"labs": administered})


def settings(request: SignedInRequest, lab_id: int) -> HttpResponse:
    lab = labs.get_administered(request.user, lab_id)
    form = SettingsForm(lab, posted(request), request.FILES or None)
    if form.is_valid():
        try:
            labs.change_settings(request.user, lab, form.edited(), logo=form.new_logo())
        except BadInput as error:
            show_problems(form, error)
        else:
            messages.success(request, "The settings are saved.")
            return redirect("lab-settings", lab.pk)
    context = {
        "lab": lab,
        "form": form,
        "has_logo": bool(labs.logo_of(request.user, lab)),
        "next_number": samples.next_number(lab),
    }
    try:
        # Only the PDF notices a character that cannot be printed.
        render_pdf(samples.sample_exhibit(request.user, lab))
    except ExportError as error:
        context["unprintable"] = str(error)
    return render(request, "lab/settings.html", context)


@require_safe
@never_cache
def preview(request: SignedInRequest, lab_id: int) -> HttpResponse:
    document = samples.sample_exhibit(request.user, labs.get_administered(request.user, lab_id))
    try:
        return HttpResponse(render_first_page(document), content_type="image/png")
    except ExportError as error:
        raise Http404 from error


@require_safe
@never_cache
def sample(request: SignedInRequest, lab_id: int) -> HttpResponse:
    document = samples.sample_exhibit(request.user, labs.get_administered(request.user, lab_id))
    try:
        response = HttpResponse(render_pdf(document), content_type="application/pdf")
    except ExportError:
        return redirect("lab-settings", lab_id)  # which gives the reason
    response["Content-Disposition"] = 'attachment; filename="sample-exhibit.pdf"'
    return response


@require_POST
@never_cache
def export(request: SignedInRequest, lab_id: int) -> FileResponse:
    file = lab_export.export_lab(request.user, labs.get_administered(request.user, lab_id))
    name = f"lab-{lab_id}-{timezone.localdate()}.zip"
    return FileResponse(file, as_attachment=True, filename=name, content_type="application/zip")
