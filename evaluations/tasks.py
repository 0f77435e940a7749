"""What a worker does: run the jobs that it is woken for, and sweep up stranded ones."""

import logging
import threading
from collections.abc import Callable
from typing import Any
from uuid import uuid4

from celery import bootsteps, signals
from django.apps import apps
from django.db import Error, close_old_connections, connection

from evaluations.models import Exhibit, ExhibitCheck, Job
from evaluations.services import broker, checks, exhibits, health, jobs
from rfexposure.celery import app

SWEEP_SECONDS = 2

# A new kind of job is a Job model and one line here.
WORK: dict[type[Job], Callable[[Any], jobs.Outcome]] = {
    Exhibit: exhibits.render_exhibit,
    ExhibitCheck: checks.run_check,
}

logger = logging.getLogger(__name__)


@app.task(name=broker.RUN_JOB)
def run_job(kind: str, pk: int) -> None:
    model = apps.get_model(kind)
    jobs.run(model, pk, WORK[model])


@signals.task_prerun.connect
def check_connection(**kwargs: Any) -> None:
    """As before a request: replace a database connection that is old or broken."""
    close_old_connections()


class Sweeper(bootsteps.StartStopStep):
    """Runs while the worker is connected to its broker, so a heartbeat means it can take jobs."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    thread: threading.Thread | None = None

    def start(self, parent: Any) -> None:
        self.stopping = threading.Event()
        self.thread = threading.Thread(target=self._sweep, name="sweeper", daemon=True)
        self.thread.start()

    def stop(self, parent: Any) -> None:
        if self.thread:
            self.stopping.set()
            self.thread.join()

    def shutdown(self, parent: Any) -> None:
        self.stop(parent)

    def _sweep(self) -> None:
        worker, pause_seconds = uuid4(), 0
        while True:
            stopping = self.stopping.wait(pause_seconds)
            pause_seconds = SWEEP_SECONDS
            try:
                if stopping:
                    health.sign_off(worker)
                else:
                    health.beat(worker)
                    for model in WORK:
                        jobs.sweep(model)
            except Error as error:
                logger.warning("The worker cannot use the database: %s", error)
                connection.close()
            if stopping:
                connection.close()
                return


app.steps["consumer"].add(Sweeper)
