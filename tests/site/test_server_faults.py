"""A lab's server, as real processes on PostgreSQL and a Redis of the test's own.

Whatever goes wrong, every confirmed save is kept and every export ends as exactly one file.
"""

import hashlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest
from celery import Celery
from django.conf import settings
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.db import connection

from evaluations.models import Evaluation, Exhibit, Issue, IssuedFile, Role
from evaluations.services import broker, devices, exhibits
from tests.pages.reading import Form
from tests.support.cable import cable_to
from tests.support.cast import PASSWORD, make_member
from tests.support.database import database_url
from tests.support.processes import fetch, free_port, redis_server, serve, wait_until, worker
from tests.support.stored import sized
from tests.support.visitor import Visitor

pytestmark = [
    pytest.mark.django_db(transaction=True),
    pytest.mark.skipif(connection.vendor != "postgresql", reason="set DATABASE_URL to PostgreSQL"),
]


def environment(redis_port, database_port=None):
    return {
        "DATABASE_URL": database_url(database_port),
        "CELERY_BROKER_URL": f"redis://127.0.0.1:{redis_port}/0",
        "RFEXPOSURE_SECRET_KEY": settings.SECRET_KEY,
    }


def save(visitor, device, model):
    """Whether the server confirmed it."""
    page = visitor.get(f"/devices/{device.pk}/edit/")
    return page.status_code == 200 and Form(page).submit({"model": model}).status_code == 302


def export(visitor, device):
    device.refresh_from_db()
    path = f"/devices/{device.pk}/history/{device.version}/export/"
    assert visitor.post(path, {"rules": "fcc-d01"}).status_code in (200, 302)


def saved_models():
    return [evaluation.input.model for evaluation in Evaluation.objects.order_by("pk")]


def wait_for_files(count):
    wait_until(lambda: not Exhibit.objects.filter(status__in=["queued", "running"]), "the exports")
    assert list(Exhibit.objects.values_list("status", flat=True)) == ["done"] * count
    for exhibit in Exhibit.objects.all():
        content = exhibits.download_exhibit(exhibit.requested_by, exhibit)
        assert content.startswith(b"%PDF")
        assert hashlib.sha256(content).hexdigest() == exhibit.sha256


def test_a_killed_workers_export_is_made_once_however_often_it_is_delivered(
    tmp_path, engineer, lab
):
    device, port = devices.create_device(engineer, lab, sized(1000)), free_port()
    exhibit = exhibits.request_exhibit(engineer, device.latest, "fcc-d01")
    env = environment(port)

    def deliver(pk):
        with Celery(broker=env["CELERY_BROKER_URL"], set_as_current=False) as app:
            app.send_task(broker.RUN_JOB, (Exhibit._meta.label, pk))

    with redis_server(port):
        with worker(tmp_path, **env) as doomed:
            deliver(exhibit.pk)
            wait_until(Exhibit.objects.filter(status="running").exists, "the export to start")
            doomed.process.kill()
        assert Exhibit.objects.get().status == "running"

        with worker(tmp_path, **env):
            deliver(exhibit.pk)
            wait_for_files(1)
            made = Exhibit.objects.values("sha256", "attempts", "finished_at").get()
            assert made["attempts"] == 2

            # The worker takes its messages in order, so the later job shows the repeat was seen.
            small = devices.create_device(engineer, lab, sized())
            later = exhibits.request_exhibit(engineer, small.latest, "fcc-d01")
            for pk in (exhibit.pk, later.pk, later.pk):
                deliver(pk)
            wait_for_files(2)
    assert Exhibit.objects.values(*made).get(pk=exhibit.pk) == made
    assert Exhibit.objects.get(pk=later.pk).attempts == 1


def test_nothing_is_lost_when_redis_restarts_or_the_database_drops(tmp_path, engineer, device):
    db, port = connection.settings_dict, free_port()
    with cable_to(db["HOST"], db["PORT"] or 5432) as cable:
        env = environment(port, cable.port)
        with serve(tmp_path, **env) as server:
            visitor = Visitor(server.url, engineer)
            with redis_server(port) as redis:
                export(visitor, device)
                wait_until(lambda: redis.queued() > 0, "the message to reach Redis")

            assert save(visitor, device, "saved without Redis")
            export(visitor, device)
            with redis_server(port) as redis, worker(tmp_path, **env):
                wait_for_files(2)

                assert save(visitor, device, "saved before the drop")
                export(visitor, device)
                cable.cut()
                assert not save(visitor, device, "never confirmed")
                assert fetch(f"{server.url}/healthz")[0] == 503
                cable.mend()

                assert save(visitor, device, "saved after the drop")
                export(visitor, device)
                wait_for_files(4)
                wait_until(lambda: fetch(f"{server.url}/healthz")[0] == 200, "health")
    expected = ["", "saved without Redis", "saved before the drop", "saved after the drop"]
    assert saved_models() == expected


def test_twenty_clients_save_and_approve_at_once_on_two_servers(tmp_path, lab, engineer, device):
    hasher, port = PBKDF2PasswordHasher(), free_port()
    password = hasher.encode(PASSWORD, hasher.salt())  # as the servers would store it
    people = [make_member(f"Person {n}", lab, Role.REVIEWER) for n in range(20)]
    for person in people:
        person.password = password
        person.save()
    owned = [devices.create_device(person, lab, sized()) for person in people]

    def work(n):
        """Saves their own device and the shared one, and has their neighbour approve."""
        visitor, neighbour = visitors[n], visitors[n - 1]
        assert save(visitor, owned[n], f"own {n}")
        shared = save(visitor, device, f"shared {n}")
        path = f"/devices/{owned[n].pk}/history/2"
        assert visitor.post(f"{path}/submit/", {"rules": "fcc-d01"}).status_code == 302
        approval = Form(neighbour.get(f"{path}/review/")).submit({"password": PASSWORD})
        assert approval.status_code == 302
        return [f"own {n}", *[f"shared {n}"] * shared]

    with ExitStack() as stack:
        env = environment(port)
        stack.enter_context(redis_server(port))
        servers = [stack.enter_context(serve(tmp_path, **env)) for _ in range(2)]
        for _ in range(2):
            stack.enter_context(worker(tmp_path, **env))
        visitors = [Visitor(servers[n % 2].url, person) for n, person in enumerate(people)]
        with ThreadPoolExecutor(20) as pool:
            confirmed = [model for models in pool.map(work, range(20)) for model in models]
        wait_for_files(20)

    assert sorted(filter(None, saved_models())) == sorted(confirmed)
    assert len(confirmed) > 20
    assert len({issue.report_number for issue in Issue.objects.all()}) == 20
    assert IssuedFile.objects.count() == 20
