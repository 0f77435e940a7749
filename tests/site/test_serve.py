import signal
import socket

import pytest

from evaluations.rules.problems import BadInput
from rfexposure.cli.site import _allow_host
from tests.support.processes import fetch, free_port, run, serve, wait_until


def test_the_link_is_printed_until_there_is_an_administrator_and_signals_stop_cleanly(tmp_path):
    with serve(tmp_path, "--demo") as server:
        assert fetch(server.setup_url)[0] == 200
        assert fetch(f"{server.url}/static/admin/css/base.css")[0] == 200
        wait_until(lambda: fetch(f"{server.url}/healthz")[0] == 200, "the embedded worker")
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(60) == 0
        assert "Traceback" not in server.output

    details = ["--noinput", "--email", "first@example.com", "--name", "First"]
    assert run(tmp_path, "manage", "createsuperuser", *details).returncode == 0
    with serve(tmp_path, "--demo") as server:
        assert server.setup_url is None
        server.process.terminate()
        assert server.process.wait(60) == 0
        assert "Traceback" not in server.output


def test_behind_a_tls_proxy_only_https_and_the_named_host_are_served(tmp_path):
    proxied = {"RFEXPOSURE_TLS_PROXY": "127.0.0.1", "RFEXPOSURE_ALLOWED_HOSTS": "rf.example.com"}
    with serve(tmp_path, **proxied) as server:
        assert server.setup_url.startswith("https://rf.example.com/setup/")
        login = f"{server.url}/accounts/login/"
        assert fetch(login, Host="rf.example.com", X_Forwarded_Proto="https")[0] == 200
        assert fetch(login, Host="other.example.com", X_Forwarded_Proto="https")[0] == 400
        wait_until(lambda: fetch(f"{server.url}/healthz")[0] == 200, "health over plain HTTP")


def test_listening_on_every_address_accepts_any_name_unless_mail_could_carry_it(monkeypatch):
    env = {}
    monkeypatch.setattr("os.environ", env)
    _allow_host("0.0.0.0")
    assert env.pop("RFEXPOSURE_ALLOWED_HOSTS") == "*"
    env["EMAIL_URL"] = "consolemail://"
    with pytest.raises(BadInput, match="RFEXPOSURE_ALLOWED_HOSTS"):
        _allow_host("0.0.0.0")


def assert_refused(finished, cause):
    assert finished.returncode == 2
    assert cause in finished.stderr
    assert "Traceback" not in finished.stderr


def test_a_busy_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = str(busy.getsockname()[1])
        assert_refused(run(tmp_path, "serve", "--port", port), f"port {port}")


def test_an_unreachable_database_is_named_without_its_password(tmp_path):
    url = f"postgres://lab:hidden-word@127.0.0.1:{free_port()}/records"
    finished = run(tmp_path, "serve", "--port", "0", DATABASE_URL=url)
    assert_refused(finished, "database records cannot be opened")
    assert "hidden-word" not in finished.stderr


def test_a_damaged_database_is_refused_and_left_alone(tmp_path):
    (tmp_path / "rfexposure.sqlite3").write_text("not a database" * 100)
    assert_refused(run(tmp_path, "serve", "--port", "0"), "not a database")
    assert (tmp_path / "rfexposure.sqlite3").read_text() == "not a database" * 100


def test_an_unusable_data_folder_is_named(tmp_path):
    (tmp_path / "file").touch()
    assert_refused(run(tmp_path / "file", "serve", "--port", "0"), "RFEXPOSURE_DATA_DIR")


def test_an_unknown_kind_of_database_is_refused(tmp_path):
    assert_refused(run(tmp_path, "serve", DATABASE_URL="mysql:///lab"), "DATABASE_URL")


def test_a_worker_needs_a_broker(tmp_path):
    assert_refused(run(tmp_path, "worker"), "CELERY_BROKER_URL")
