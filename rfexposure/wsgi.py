"""The WSGI application, for `rfexposure serve` or any other server."""

from django.core.wsgi import get_wsgi_application

from rfexposure import environment

environment.prepare()
application = get_wsgi_application()
