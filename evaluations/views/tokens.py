"""Making and revoking API tokens."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from evaluations.forms.tokens import TokenForm
from evaluations.services import access, tokens
from evaluations.views.common import SignedInRequest, posted


@never_cache
def token_list(request: SignedInRequest) -> HttpResponse:
    labs = list(access.labs_of(request.user))
    form, secret = TokenForm(posted(request), labs), ""
    if form.is_valid():
        # A redirect would have to store the secret somewhere.
        secret = tokens.create_token(request.user, form.chosen_lab, form.cleaned_data["name"])
        form = TokenForm(None, labs)
    context = {"form": form, "secret": secret, "tokens": tokens.tokens_of(request.user)}
    return render(request, "api/tokens.html", context)


@require_POST
def revoke(request: SignedInRequest, token_id: int) -> HttpResponse:
    token = tokens.revoke_token(request.user, token_id)
    messages.success(request, f"The token “{token}” is revoked.")
    return redirect("token-list")
