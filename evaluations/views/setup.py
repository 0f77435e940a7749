"""The page behind the one-time link that the console prints on first start."""

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from evaluations.forms.setup import SetupForm
from evaluations.rules.problems import BadInput
from evaluations.services import setup
from evaluations.views.common import posted, show_problems


@login_not_required
@never_cache
@sensitive_post_parameters()
def first_start(request: HttpRequest, token: str) -> HttpResponse:
    if not setup.token_is_valid(token):
        return render(request, "setup/closed.html", {"open": setup.setup_is_open()}, status=404)
    form = SetupForm(posted(request))
    if form.is_valid():
        typed = {key: form.cleaned_data[key] for key in ("name", "email", "password", "lab_name")}
        try:
            user = setup.complete_setup(token, **typed)
        except BadInput as error:
            show_problems(form, error)
        else:
            login(request, user, backend="allauth.account.auth_backends.AuthenticationBackend")
            return redirect("device-list")
    return render(request, "setup/form.html", {"form": form})
