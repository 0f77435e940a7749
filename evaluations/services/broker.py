"""Waking a worker, from a thread of its own, so that a request never waits for the broker.

A message may be lost or repeated: the sweeper sends it again, and a job is claimed only once.
"""

import logging
import threading
from functools import cache
from queue import SimpleQueue

from rfexposure.celery import app

RUN_JOB = "evaluations.run_job"

logger = logging.getLogger(__name__)

Outbox = SimpleQueue[tuple[str, int]]


def wake(kind: str, pk: int) -> None:
    _outbox().put((kind, pk))


@cache
def _outbox() -> Outbox:
    outbox = Outbox()
    threading.Thread(target=_send_all, args=[outbox], name="outbox", daemon=True).start()
    return outbox


def _send_all(outbox: Outbox) -> None:
    while True:
        kind, pk = outbox.get()
        try:
            # A new connection each time cannot have gone stale while the broker restarted.
            with app.connection_for_write() as connection:
                connection.ensure_connection(max_retries=0)
                app.send_task(RUN_JOB, (kind, pk), connection=connection, retry=False)
        except Exception as error:
            logger.warning("The broker is unreachable, so %s %s waits: %s", kind, pk, error)
