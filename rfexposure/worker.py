"""The Celery worker: as a process of its own, or as a thread of `serve`."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from celery.worker import state
from django.conf import settings

from evaluations.rules.problems import BadInput
from rfexposure.celery import app

GRACE_SECONDS = 5

# Workers never talk to each other; the database is all that they share.
ALONE: dict[str, Any] = {"without_gossip": True, "without_heartbeat": True, "without_mingle": True}


def check_broker_url() -> None:
    if not settings.EMBEDDED_WORKER and not settings.CELERY_BROKER_URL.startswith(
        ("redis://", "rediss://", "redis+socket://", "sentinel://", "amqp://", "amqps://")
    ):
        raise BadInput("CELERY_BROKER_URL must be a broker's address, such as redis://host:6379/0")


def run() -> int:
    if settings.EMBEDDED_WORKER:
        raise BadInput("Set CELERY_BROKER_URL. Without it, `rfexposure serve` is its own worker.")
    check_broker_url()
    worker = app.Worker(quiet=True, **ALONE)
    print("Worker started (Ctrl-C stops it)", flush=True)
    worker.start()
    return int(worker.exitcode or 0)


@contextmanager
def embedded() -> Iterator[None]:
    """A job that outlasts the grace period is left, and retaken on the next start."""
    ready = threading.Event()
    worker = app.WorkController(ready_callback=lambda consumer: ready.set(), **ALONE)
    thread = threading.Thread(target=worker.start, name="worker", daemon=True)
    thread.start()
    try:
        ready.wait(GRACE_SECONDS)
        yield
    finally:
        # The exit code; this is how Celery's own signal handlers ask for a stop.
        state.should_stop = 0  # type: ignore[assignment]
        thread.join(GRACE_SECONDS)
