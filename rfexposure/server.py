"""`rfexposure serve`: migrate, then run waitress and, without a broker, the embedded worker."""

import signal
import socket
from contextlib import nullcontext, suppress
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.db import Error, connection
from django.urls import reverse
from waitress.server import create_server

from evaluations.rules.problems import BadInput
from evaluations.services import demo, setup
from rfexposure import worker
from rfexposure.backup.saving import back_up_before_migrating
from rfexposure.wsgi import application

THREADS = 8


def serve(host: str, port: int, *, with_demo: bool) -> None:
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.default_int_handler)
    # The port comes first: a second server must not migrate the database under a running one.
    with suppress(KeyboardInterrupt), _listen(host, port) as listener:
        worker.check_broker_url()
        _prepare_database(with_demo=with_demo)
        server = create_server(
            application,
            sockets=[listener],
            threads=THREADS,
            max_request_body_size=2 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
            **_proxy_options(),
        )
        with worker.embedded() if settings.EMBEDDED_WORKER else nullcontext():
            _announce(host, listener.getsockname()[1])
            connection.close()
            server.run()
    print("Stopped.", flush=True)


def check_database() -> None:
    try:
        connection.ensure_connection()
    except Error as error:
        name = connection.settings_dict["NAME"]
        raise BadInput(
            f"The database {name} cannot be opened (see DATABASE_URL): {error}"
        ) from error


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except OSError as error:
        raise BadInput(
            f"Cannot listen on {host} port {port}: {error.strerror}. "
            "Stop what is using it, or choose another with --port or --host."
        ) from error


def _prepare_database(*, with_demo: bool) -> None:
    check_database()
    try:
        if backup := back_up_before_migrating():
            print(f"Backed up the database before upgrading it: {backup}", flush=True)
        call_command("migrate", interactive=False, verbosity=0)
    except Error as error:
        raise BadInput(f"The database cannot be brought up to date: {error}") from error
    if with_demo:
        demo.load_demo()
    demo.admit_first_administrator()


def _proxy_options() -> dict[str, Any]:
    if not settings.TLS_PROXY:
        return {}
    return {
        "trusted_proxy": settings.TLS_PROXY,
        "trusted_proxy_headers": {"x-forwarded-for", "x-forwarded-proto"},
    }


def _announce(host: str, port: int) -> None:
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    lines = [f"Data folder: {settings.DATA_DIR}"]
    if setup.setup_is_open():
        site = f"https://{settings.ALLOWED_HOSTS[0].lstrip('.')}" if settings.TLS_PROXY else url
        lines.append("Open this one-time link to create the first administrator and lab:")
        lines.append(f"\n    {site}{reverse('setup', args=[setup.setup_token()])}\n")
    lines.append(f"Serving on {url}/ (Ctrl-C stops it)")
    print("\n".join(lines), flush=True)
