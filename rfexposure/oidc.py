"""OpenID Connect's settings, from the environment."""

from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

LOOPBACK = ("localhost", "127.0.0.1", "::1")


def providers(env: environ.Env) -> dict[str, Any]:
    issuer = _issuer(env)
    if not issuer:
        return {}
    client_id, secret = (env.str(f"RFEXPOSURE_OIDC_CLIENT_{x}", "") for x in ("ID", "SECRET"))
    if not (client_id and secret):
        raise ImproperlyConfigured(
            "RFEXPOSURE_OIDC_ISSUER needs RFEXPOSURE_OIDC_CLIENT_ID and "
            "RFEXPOSURE_OIDC_CLIENT_SECRET as well."
        )
    app = {
        # Links are kept under this name, so another provider's user 42 never inherits one.
        "provider_id": urlsplit(issuer).hostname,
        "name": env.str("RFEXPOSURE_OIDC_NAME", "") or "single sign-on",
        "client_id": client_id,
        "secret": secret,
        "settings": {"server_url": issuer, "oauth_pkce_enabled": True},
    }
    return {"openid_connect": {"APPS": [app]}}


def origins(env: environ.Env) -> list[str]:
    """Where the sign-in button may lead."""
    urls = [_issuer(env), *env.list("RFEXPOSURE_OIDC_ORIGINS", default=[])]
    return [f"{url.scheme}://{url.netloc}" for url in map(urlsplit, urls) if url.netloc]


def _issuer(env: environ.Env) -> str:
    issuer: str = env.str("RFEXPOSURE_OIDC_ISSUER", "").strip().rstrip("/")
    url = urlsplit(issuer)
    # allauth trusts an ID token because it fetched it over TLS, as OpenID Connect Core allows.
    if issuer and url.scheme != "https" and (url.scheme != "http" or url.hostname not in LOOPBACK):
        raise ImproperlyConfigured("RFEXPOSURE_OIDC_ISSUER must start with https://")
    return issuer
