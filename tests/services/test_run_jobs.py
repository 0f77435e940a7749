from datetime import timedelta
from uuid import uuid4

import pytest
from django.utils import timezone

from evaluations.models import Exhibit, Heartbeat
from evaluations.services import broker, exhibits, health, jobs
from tests.support.processes import wait_until


@pytest.fixture
def woken(monkeypatch):
    woken = []
    monkeypatch.setattr(broker, "wake", lambda kind, pk: woken.append(pk))
    return woken


@pytest.fixture
def job(device, engineer, woken):
    return exhibits.request_exhibit(engineer, device.latest, "fcc-d01")


def let_the_lease_end():
    Exhibit.objects.update(lease_ends_at=timezone.now() - timedelta(seconds=1))


def stored():
    row = Exhibit.objects.get()
    return row.status, row.attempts, bytes(row.content)


def die(job):
    raise SystemExit


def test_a_job_that_is_delivered_again_is_done_once(job):
    def work(job):
        jobs.run(Exhibit, job.pk, lambda job: {"content": b"during"})
        return {"content": b"first"}

    jobs.run(Exhibit, job.pk, work)
    jobs.run(Exhibit, job.pk, lambda job: {"content": b"after"})
    let_the_lease_end()
    jobs.sweep(Exhibit)
    assert stored() == ("done", 1, b"first")


def test_a_lost_message_is_sent_again_once_the_lease_ends(job, woken):
    jobs.sweep(Exhibit)
    assert woken == []
    let_the_lease_end()
    jobs.sweep(Exhibit)
    jobs.sweep(Exhibit)
    assert woken == [job.pk]


def test_a_job_that_kills_three_workers_fails_visibly(job):
    for status in ("queued", "queued", "failed"):
        with pytest.raises(SystemExit):
            jobs.run(Exhibit, job.pk, die)
        jobs.sweep(Exhibit)
        assert stored()[0] == "running"
        let_the_lease_end()
        jobs.sweep(Exhibit)
        assert stored()[0] == status
    assert "interrupted 3 times" in Exhibit.objects.get().error


def test_a_job_that_keeps_crashing_fails_visibly_after_three_attempts(job):
    for _ in range(5):
        jobs.run(Exhibit, job.pk, lambda job: 1 / 0)
    assert stored() == ("failed", 3, b"")
    assert "unexpected error" in Exhibit.objects.get().error


def test_a_worker_that_was_given_up_for_dead_overwrites_nothing(job):
    def stall(job):
        let_the_lease_end()
        jobs.sweep(Exhibit)
        jobs.run(Exhibit, job.pk, lambda job: {"content": b"second"})
        return {"content": b"late"}

    jobs.run(Exhibit, job.pk, stall)
    assert stored() == ("done", 2, b"second")


@pytest.mark.django_db(transaction=True)
def test_a_long_job_renews_its_lease(job, monkeypatch):
    def work(job):
        let_the_lease_end()
        wait_until(Exhibit.objects.filter(lease_ends_at__gt=timezone.now()).exists, "renewal", 20)
        jobs.sweep(Exhibit)
        return {"content": Exhibit.objects.get().status.encode()}

    monkeypatch.setattr(jobs, "RENEW_SECONDS", 0.02)
    jobs.run(Exhibit, job.pk, work)
    assert stored() == ("done", 1, b"running")


def test_healthz_is_200_only_while_a_worker_is_heard_from(client, db):
    assert client.get("/healthz").status_code == 503
    health.beat(uuid4())
    assert client.get("/healthz").status_code == 200
    Heartbeat.objects.update(seen_at=timezone.now() - timedelta(seconds=16))
    response = client.get("/healthz")
    assert (response.status_code, response.json()) == (503, {"database": True, "worker": False})
