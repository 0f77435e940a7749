"""The commands that need Django. It is imported late, so that the other commands start quickly."""

import argparse
import ipaddress
import os
from pathlib import Path

from evaluations.rules.problems import BadInput
from rfexposure import environment


def register(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    serve = subparsers.add_parser("serve", help="run the web application")
    serve.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other machines connect")
    serve.add_argument("--port", type=port, default=8000, help="default 8000; 0 takes a free one")
    serve.add_argument("--demo", action="store_true", help="add a lab with invented devices")
    serve.set_defaults(run=_serve)

    worker = subparsers.add_parser("worker", help="run a Celery worker, for a server")
    worker.set_defaults(run=_worker)

    backup = subparsers.add_parser("backup", help="write every record to one file")
    backup.add_argument("file", metavar="OUT", type=Path, help="such as lab.rfxbackup")
    backup.set_defaults(run=_backup)

    restore = subparsers.add_parser("restore", help="fill an empty database from a backup")
    restore.add_argument("file", metavar="IN", type=Path, help="a file that `backup` wrote")
    restore.set_defaults(run=_restore)

    # No argument can start with NUL, so every option is left for Django, --help included.
    manage = subparsers.add_parser(
        "manage", help="run one of Django's commands", add_help=False, prefix_chars="\0"
    )
    manage.add_argument("arguments", nargs=argparse.REMAINDER)
    manage.set_defaults(run=_manage)


def port(text: str) -> int:
    if not 0 <= int(text) <= 65535:
        raise argparse.ArgumentTypeError("must be from 0 to 65535")
    return int(text)


def _serve(args: argparse.Namespace) -> int:
    _allow_host(args.host)
    _load_django()
    from rfexposure import server

    server.serve(args.host, args.port, with_demo=args.demo)
    return 0


def _worker(args: argparse.Namespace) -> int:
    _load_django()
    from rfexposure import server, worker

    server.check_database()
    return worker.run()


def _backup(args: argparse.Namespace) -> int:
    _load_django()
    from rfexposure.backup.saving import back_up

    manifest = back_up(args.file)
    print(f"Backed up {manifest.rows:,} rows to {args.file}")
    return 0


def _restore(args: argparse.Namespace) -> int:
    _load_django()
    from rfexposure.backup.restoring import restore

    manifest = restore(args.file)
    print(f"Restored {manifest.rows:,} rows, as they were at {manifest.made_at:%Y-%m-%d %H:%M} UTC")
    return 0


def _manage(args: argparse.Namespace) -> int:
    _load_django()
    from django.core.management import execute_from_command_line
    from django.db import OperationalError

    try:
        execute_from_command_line(["rfexposure manage", *args.arguments])
    except OperationalError as error:
        raise BadInput(f"The database cannot be used: {error}") from error
    return 0


def _allow_host(host: str) -> None:
    """Let `--host` work without more settings, where that is safe."""
    if os.environ.get("RFEXPOSURE_ALLOWED_HOSTS"):
        return
    try:
        every_address = ipaddress.ip_address(host).is_unspecified
    except ValueError:
        every_address = False
    if every_address and os.environ.get("EMAIL_URL"):
        raise BadInput(
            "Set RFEXPOSURE_ALLOWED_HOSTS to this server's name: with mail configured, "
            "password reset links must not point at whatever name a request gives."
        )
    name = f"[{host}]" if ":" in host else host
    os.environ["RFEXPOSURE_ALLOWED_HOSTS"] = "*" if every_address else name


def _load_django() -> None:
    import django
    from django.core.exceptions import ImproperlyConfigured

    try:
        environment.prepare()
    except OSError as error:
        raise BadInput(f"The data folder (RFEXPOSURE_DATA_DIR) cannot be used: {error}") from error
    try:
        django.setup()
    except (ImproperlyConfigured, ValueError) as error:
        raise BadInput(f"A setting in the environment is wrong: {error}") from error
