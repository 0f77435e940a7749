"""What every response tells browsers and proxies."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.utils.cache import patch_cache_control

Handler = Callable[[HttpRequest], HttpResponseBase]


def content_security_policy() -> str:
    directives = {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],  # Bootstrap draws its ticks and arrows so
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "frame-ancestors": ["'none'"],
        # Browsers hold the redirect that answers a form to this as well.
        "form-action": ["'self'", *settings.FORM_ACTION_ORIGINS],
    }
    return "; ".join(" ".join([name, *sources]) for name, sources in directives.items())


def protect(get_response: Handler) -> Handler:
    """The outermost middleware, so that it also covers static files, redirects and faults."""

    def respond(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response["Content-Security-Policy"] = content_security_policy()
        if not request.path.startswith(settings.STATIC_URL):
            # Not no-store, under which the Back button would lose what was typed.
            if not response.has_header("Cache-Control"):
                patch_cache_control(response, no_cache=True)
            patch_cache_control(response, private=True)
        return response

    return respond
