"""The life of any background job: queued, claimed under a lease, then done, failed or retaken.

Each step is one conditional UPDATE, timed by the database's clock, so workers need not agree
on anything else.
"""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from functools import partial
from typing import Any, TypeVar
from uuid import uuid4

from django.db import Error, connection, transaction
from django.db.models import F, QuerySet
from django.db.models.functions import Now

from evaluations.models import Job
from evaluations.services import broker

LEASE = timedelta(seconds=10)
RENEW_SECONDS = 2.5
MAX_ATTEMPTS = 3
INTERRUPTED = f"The work was interrupted {MAX_ATTEMPTS} times. The server may be short of memory."
CRASHED = f"An unexpected error stopped all {MAX_ATTEMPTS} attempts. The server's log has details."

logger = logging.getLogger(__name__)

Status = Job.Status
AnyJob = TypeVar("AnyJob", bound=Job)
Outcome = dict[str, Any]
"""The fields to store on a job's row."""


class JobFailed(Exception):
    """Another attempt would end the same way. The message is for the user."""


def enqueue(job: Job) -> None:
    """Wake a worker for a queued job, once its row is committed."""
    _rows(type(job)).filter(pk=job.pk, status=Status.QUEUED).update(lease_ends_at=Now() + LEASE)
    transaction.on_commit(partial(broker.wake, job._meta.label, job.pk))


def retry(job: Job) -> bool:
    """Give a failed job a fresh start. False if it had not failed."""
    failed = _rows(type(job)).filter(pk=job.pk, status=Status.FAILED)
    restarted = failed.update(
        status=Status.QUEUED, attempts=0, error="", claim=None, finished_at=None
    )
    if restarted:
        enqueue(job)
    job.refresh_from_db()
    return bool(restarted)


def run(model: type[AnyJob], pk: int, work: Callable[[AnyJob], Outcome]) -> None:
    """Do a job, unless it is finished or another worker has it."""
    claim = uuid4()
    queued = _rows(model).filter(pk=pk, status=Status.QUEUED)
    if not queued.update(
        status=Status.RUNNING, claim=claim, attempts=F("attempts") + 1, lease_ends_at=Now() + LEASE
    ):
        return
    # Empty once another attempt has claimed the job, so a late worker overwrites nothing.
    mine = _rows(model).filter(pk=pk, claim=claim)
    job = _rows(model).get(pk=pk)
    try:
        with _renewing(mine):
            outcome = work(job)
    except JobFailed as failure:
        _fail(mine, str(failure))
    except Exception:
        logger.exception("Attempt %s at %s %s failed", job.attempts, model._meta.label, pk)
        if job.attempts >= MAX_ATTEMPTS:
            _fail(mine, CRASHED)
        elif mine.filter(status=Status.RUNNING).update(status=Status.QUEUED):
            enqueue(job)
    else:
        mine.update(status=Status.DONE, error="", finished_at=Now(), **outcome)


def sweep(model: type[Job]) -> None:
    """Queue again the jobs whose worker died or whose message was lost."""
    stranded = _rows(model).filter(
        status__in=[Status.QUEUED, Status.RUNNING], lease_ends_at__lte=Now()
    )
    for pk in list(stranded.order_by("pk").values_list("pk", flat=True)):
        job = stranded.filter(pk=pk)
        _fail(job.filter(attempts__gte=MAX_ATTEMPTS), INTERRUPTED)
        if job.update(status=Status.QUEUED, lease_ends_at=Now() + LEASE):
            broker.wake(model._meta.label, pk)


def _rows(model: type[AnyJob]) -> QuerySet[AnyJob]:
    return model._default_manager.all()


def _fail(job: QuerySet[AnyJob], reason: str) -> None:
    job.update(status=Status.FAILED, error=reason, finished_at=Now())


@contextmanager
def _renewing(job: QuerySet[AnyJob]) -> Iterator[None]:
    finished = threading.Event()

    def renew() -> None:
        while not finished.wait(RENEW_SECONDS):
            try:
                job.update(lease_ends_at=Now() + LEASE)
            except Error as error:
                logger.warning("A job's lease could not be renewed: %s", error)
            finally:
                connection.close()

    thread = threading.Thread(target=renew, name="lease", daemon=True)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()
