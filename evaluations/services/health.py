"""Whether the database and a worker are alive."""

from datetime import timedelta
from uuid import UUID

from django.db import Error
from django.db.models.functions import Now

from evaluations.models import Heartbeat

SILENCE = timedelta(seconds=15)


def status() -> dict[str, bool]:
    try:
        worker = Heartbeat.objects.filter(seen_at__gt=Now() - SILENCE).exists()
    except Error:
        return {"database": False, "worker": False}
    return {"database": True, "worker": worker}


def beat(worker: UUID) -> None:
    if not Heartbeat.objects.filter(worker=worker).update(seen_at=Now()):
        Heartbeat.objects.filter(seen_at__lt=Now() - SILENCE).delete()
        Heartbeat.objects.create(worker=worker, seen_at=Now())


def sign_off(worker: UUID) -> None:
    Heartbeat.objects.filter(worker=worker).delete()
