"""How allauth behaves here."""

import time
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.authentication import get_authentication_records
from allauth.core import context
from allauth.core.exceptions import ImmediateHttpResponse
from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseClientRedirect
from requests import RequestException

from evaluations.services import access


class ClosedAccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages = DefaultAccountAdapter.error_messages | {
        "enter_current_password": "This is not your current password."
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        """Accounts are made by an administrator."""
        return False

    def is_reauthentication_required(self, *, app: str) -> bool:
        """A browser that was left open must not be able to set a password or a second factor."""
        records = get_authentication_records(context.request, context.request.user)
        since = time.time() - settings.ACCOUNT_REAUTHENTICATION_TIMEOUT
        return not any(record["at"] > since for record in records)

    def get_reauthentication_methods(self, user: Any) -> list[dict[str, str]]:
        """Someone with only single sign-on has nothing to type here."""
        again = {"id": "again", "description": "Sign in again", "url": reverse("sign-in-again")}
        return super().get_reauthentication_methods(user) or [again]

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        """allauth's own key has the Host header in it, so each name and port would count anew."""
        return f"login:{credentials.get('email', '').lower()}"


class SecondFactorAdapter(DefaultMFAAdapter):  # type: ignore[misc]
    error_messages = DefaultMFAAdapter.error_messages | {
        "cannot_delete_authenticator": "A lab of yours requires two-factor sign-in, so it stays on."
    }

    def can_delete_authenticator(self, authenticator: Any) -> bool:
        return not access.labs_requiring_totp(authenticator.user).exists()


class SingleSignOnAdapter(DefaultSocialAccountAdapter):  # type: ignore[misc]
    def pre_social_login(self, request: HttpRequest, sociallogin: Any) -> None:
        """allauth has looked for an earlier link, and then for the verified address."""
        if not sociallogin.is_existing or not sociallogin.user.is_active:
            page = render(request, "socialaccount/no_account.html", status=403)
            raise ImmediateHttpResponse(page)
        first_time = sociallogin.account.pk is None and sociallogin.state["process"] == "login"
        if first_time and sociallogin.user.has_usable_password():
            # allauth clears it: someone else may have made the account under this address.
            messages.info(
                request,
                "Single sign-on has replaced your password. "
                "To approve exhibits, set a new one under Account.",
            )


class AccountGuide(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: Any, *_: Any) -> HttpResponse | None:
        """Lead a member to set up a required second factor. `access.labs_of` is what enforces."""
        if request.path_info.startswith("/accounts/") or not getattr(view, "login_required", True):
            return None
        if not access.labs_awaiting_totp(request.user).exists():
            return None
        response = redirect("mfa_activate_totp")
        return HttpResponseClientRedirect(response.url) if getattr(request, "htmx", 0) else response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        """allauth lets a provider that is down end as a server error."""
        if isinstance(error, RequestException) and request.path_info.startswith("/accounts/oidc/"):
            return render(request, "socialaccount/authentication_error.html", status=502)
        return None
