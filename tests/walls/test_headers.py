import sys
from pathlib import Path

from tests.support import processes


def test_the_server_settings_pass_djangos_deployment_checks(tmp_path):
    checked = processes.run(
        tmp_path,
        *("check", "--deploy", "--fail-level=WARNING"),
        command=[sys.executable, Path(__file__).parents[2] / "manage.py"],
        RFEXPOSURE_TLS_PROXY="127.0.0.1",
        RFEXPOSURE_ALLOWED_HOSTS="rf.example.com",
    )
    assert checked.returncode == 0, checked.stderr


def test_static_files_have_the_policy_and_may_be_cached(client):
    response = client.head("/static/js/site.js")
    assert response["Content-Security-Policy"].startswith("default-src 'self';")
    assert "unsafe" not in response["Content-Security-Policy"]
    assert "private" not in response["Cache-Control"]
