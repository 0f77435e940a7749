import os
import subprocess
import sys
from pathlib import Path

import pdfplumber
import pytest

from tests.support.processes import run, serve

BENCH = Path(__file__).parents[2] / "examples" / "bench.py"
MAKE_TOKEN = """
from evaluations.models import Lab, Role
from evaluations.services.tokens import create_token
lab = Lab.objects.create(name="North Lab")
user = User.objects.create_user("bench@example.com", name="Bench")
lab.memberships.create(user=user, role=Role.ENGINEER)
print(create_token(user, lab, "Bench"))
"""
# A schema cannot say that a tune-up must be readable, so some data that fits it is rightly refused.
FUZZING = "--checks all --exclude-checks positive_data_acceptance --phases fuzzing --seed 1 -n 3"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    with serve(folder, RFEXPOSURE_API_RATE=100_000) as server:
        token = run(folder, "manage", "shell", "-c", MAKE_TOKEN).stdout.split()[-1]
        yield server.url, token


def python(folder, *arguments, **env):
    env = os.environ | {"no_proxy": "*"} | env
    options = {"capture_output": True, "text": True, "timeout": 300}
    return subprocess.run([sys.executable, *arguments], cwd=folder, env=env, **options)


def test_the_bench_script_posts_measurements_and_fetches_the_pdf(site, tmp_path):
    url, token = site
    finished = python(tmp_path, BENCH, url, "exhibit.pdf", RFEXPOSURE_TOKEN=token)
    assert finished.returncode == 0, finished.stderr
    with pdfplumber.open(tmp_path / "exhibit.pdf") as pdf:
        assert "Bench sample" in pdf.pages[0].extract_text()


def test_generated_requests_get_only_the_documented_answers(site, tmp_path):
    url, token = site
    command = ["-m", "schemathesis.cli", "run", f"{url}/api/v1/openapi.json", *FUZZING.split()]
    finished = python(tmp_path, *command, "-H", f"Authorization: Bearer {token}")
    assert finished.returncode == 0, finished.stdout + finished.stderr
    assert "generated" in finished.stdout
