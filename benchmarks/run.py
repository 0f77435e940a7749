"""One benchmark, in the scratch folder and database that `python -m benchmarks` made for it."""

import os
import pkgutil
import signal
import sys
from contextlib import redirect_stdout
from io import StringIO
from typing import NoReturn

import django
from django.core.management import call_command

from benchmarks.catalogue import BENCHMARKS
from rfexposure import environment
from tests.support.processes import free_port

GIVE_UP_SECONDS = 600


def main(name: str, *, quick: bool) -> None:
    # An exception, unlike a kill, stops the servers on its way out.
    for stop in (signal.SIGALRM, signal.SIGTERM):
        signal.signal(stop, _give_up)
    signal.alarm(GIVE_UP_SECONDS)
    benchmark = BENCHMARKS[name]
    if "redis-server" in benchmark.programs:
        os.environ["CELERY_BROKER_URL"] = f"redis://127.0.0.1:{free_port()}/0"
    environment.prepare()
    django.setup()
    call_command("migrate", verbosity=0)

    table, logs = sys.stdout, StringIO()
    try:
        with redirect_stdout(logs):
            for row in pkgutil.resolve_name(f"benchmarks.{benchmark.function}")(quick):
                print(row.line(judged=not quick), file=table, flush=True)
    except Exception:
        print(logs.getvalue()[-4000:], file=sys.stderr)
        raise


def _give_up(number: int, frame: object) -> NoReturn:
    raise SystemExit(f"Stopped by {signal.Signals(number).name}.")


if __name__ == "__main__":
    if "RFEXPOSURE_DATA_DIR" not in os.environ or len(sys.argv) < 2:
        sys.exit("Run `python -m benchmarks` instead.")
    main(sys.argv[1], quick="--quick" in sys.argv)
