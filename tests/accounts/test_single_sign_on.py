import time

import environ
import pytest
import requests
from django.core.exceptions import ImproperlyConfigured

from evaluations.models import User
from evaluations.rules.problems import BadInput
from evaluations.services import passwords
from rfexposure import oidc
from tests.accounts.steps import is_signed_in, logged, sign_in
from tests.support.cast import PASSWORD
from tests.support.provider import oidc_provider
from tests.support.totp import code_now, give_totp

START = "/accounts/oidc/127.0.0.1/login/"


@pytest.fixture
def provider(settings, monkeypatch, engineer):
    with oidc_provider() as server:
        for name, value in server.env.items():
            monkeypatch.setenv(name, value)
        settings.SOCIALACCOUNT_PROVIDERS = oidc.providers(environ.Env())
        settings.FORM_ACTION_ORIGINS = oidc.origins(environ.Env())
        server.person = {"sub": "42", "email": engineer.email.upper(), "email_verified": True}
        yield server


def go_through(client, process="login"):
    there = client.post(f"{START}?process={process}").url
    back = requests.get(there, allow_redirects=False, timeout=30).headers["Location"]
    return client.get(back, follow=True)


def test_the_sign_in_page_offers_the_provider_and_lets_the_browser_go_there(client, provider):
    page = client.get("/accounts/login/")
    assert START in page.text
    assert f"form-action 'self' {provider.issuer}" in page["Content-Security-Policy"]


def test_a_verified_address_signs_in_and_the_link_outlasts_the_address(client, provider, engineer):
    assert "has replaced your password" in go_through(client).text
    client.logout()
    provider.person["email"] = "renamed@example.com"
    assert go_through(client).context["user"] == engineer
    assert logged("signed-in", "method") == ["single sign-on"] * 2


@pytest.mark.parametrize("claims", [{"email_verified": False}, {"email": "nobody@example.com"}])
def test_anyone_else_gets_neither_in_nor_an_account(client, provider, claims):
    provider.person |= claims
    assert "No matching account" in go_through(client).text
    assert not is_signed_in(client)
    assert User.objects.count() == 1


def test_a_closed_account_stays_closed(client, provider):
    User.objects.update(is_active=False)
    go_through(client)
    assert not is_signed_in(client)


@pytest.mark.parametrize("claims", [{"aud": "other"}, {"iss": "other"}, {"exp": 1}])
def test_an_id_token_for_another_client_issuer_or_time_is_refused(client, provider, claims):
    provider.wrong_claims = claims
    assert "Single sign-on failed" in go_through(client).text
    assert not is_signed_in(client)


def test_the_second_factor_is_still_asked_for(client, provider, engineer):
    give_totp(engineer)
    go_through(client)
    assert not is_signed_in(client)
    client.post("/accounts/2fa/authenticate/", {"code": code_now()})
    assert logged("signed-in", "method") == ["single sign-on"]


def test_linking_while_signed_in_keeps_the_password(client, provider, engineer):
    sign_in(client, engineer)
    go_through(client, "connect")
    client.logout()
    assert go_through(client).context["user"] == engineer
    assert User.objects.get().check_password(PASSWORD)


def test_approving_takes_a_password_that_is_set_just_after_signing_in(
    client, provider, monkeypatch
):
    go_through(client)
    with pytest.raises(BadInput, match="Set one under Account"):
        passwords.confirm(User.objects.get(), "")
    typed, later = {"password1": PASSWORD, "password2": PASSWORD}, time.time() + 301
    with monkeypatch.context() as patch:
        patch.setattr(time, "time", lambda: later)
        assert client.post("/accounts/password/set/", typed).url.startswith("/accounts/again/")
    client.post("/accounts/password/set/", typed)
    passwords.confirm(User.objects.get(), PASSWORD)


def test_a_provider_that_does_not_answer_properly_is_reported(client, provider, settings):
    app = settings.SOCIALACCOUNT_PROVIDERS["openid_connect"]["APPS"][0]
    app["settings"]["server_url"] += "/no-such-realm"
    assert client.post(START).status_code == 502


@pytest.mark.parametrize(
    ("issuer", "complaint"), [("http://id.example", "https"), ("https://id.example", "CLIENT_ID")]
)
def test_unsafe_or_partial_settings_are_refused(monkeypatch, issuer, complaint):
    monkeypatch.setenv("RFEXPOSURE_OIDC_ISSUER", issuer)
    with pytest.raises(ImproperlyConfigured, match=complaint):
        oidc.providers(environ.Env())
