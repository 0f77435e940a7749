"""Real processes, on the test's own database, which they reach as any server would."""

import socket

import pytest

from evaluations.models import Exhibit
from evaluations.services import devices, exhibits
from tests.support.database import database_url
from tests.support.processes import fetch, free_port, redis_server, run, serve, wait_until, worker
from tests.support.stored import sized

pytestmark = pytest.mark.django_db(transaction=True)

REQUEST = """
from evaluations.models import Evaluation
from evaluations.services.exhibits import request_exhibit
evaluation = Evaluation.objects.get()
request_exhibit(evaluation.author, evaluation, "fcc-d01")
"""


@pytest.fixture
def database():
    return {"DATABASE_URL": database_url()}


def wait_for(status):
    wait_until(Exhibit.objects.filter(status=status).exists, f"the exhibit to be {status}")


def test_killing_the_server_mid_export_loses_no_job(tmp_path, database, engineer, lab):
    device = devices.create_device(engineer, lab, sized(1000))
    exhibits.request_exhibit(engineer, device.latest, "fcc-d01")
    with serve(tmp_path, **database) as server:
        wait_for("running")
        server.process.kill()
    assert Exhibit.objects.get().status == "running"

    with serve(tmp_path, **database):
        wait_for("done")
    exhibit = Exhibit.objects.get()
    assert exhibit.attempts == 2
    assert exhibits.download_exhibit(engineer, exhibit).startswith(b"%PDF")


def test_an_export_asked_for_while_the_broker_hangs_is_made_when_it_is_back(
    tmp_path, database, device
):
    port = free_port()
    env = {**database, "CELERY_BROKER_URL": f"redis://127.0.0.1:{port}/0"}
    with socket.create_server(("127.0.0.1", port)):  # accepts, and never answers
        asked = run(tmp_path, "manage", "shell", "-c", REQUEST, **env)
    assert asked.returncode == 0, asked.stderr
    assert Exhibit.objects.get().status == "queued"

    with serve(tmp_path, **env) as server, worker(tmp_path, **env) as running:
        healthz = f"{server.url}/healthz"
        assert fetch(healthz)[0] == 503
        with redis_server(port):
            wait_for("done")
            assert fetch(healthz)[0] == 200
            running.process.terminate()
            assert running.process.wait(60) == 0
            assert fetch(healthz)[0] == 503
