"""Real servers and workers, on loopback and in scratch folders, stopped when the block ends."""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

from redis import Redis

from tests.support.needs import require

RFEXPOSURE = (sys.executable, "-m", "rfexposure")


@dataclass
class Running:
    process: subprocess.Popen
    log: Path
    url: str = ""
    """With no slash at the end."""
    setup_url: str | None = None

    @property
    def output(self):
        return self.log.read_text(encoding="utf-8", errors="replace")

    def wait_for_output(self, pattern):
        def printed():
            ended = self.process.poll() is not None
            found = re.search(pattern, self.output)
            assert found or not ended, f"it ended early:\n{self.output}"
            return found

        return wait_until(printed, pattern)


def wait_until(condition, what, seconds=90):
    """The condition's first true value. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def fetch(url, **headers):
    """The status and body of a GET."""
    request = Request(url, headers={k.replace("_", "-"): v for k, v in headers.items()})
    try:
        response = build_opener(ProxyHandler({})).open(request, timeout=60)
    except HTTPError as error:
        response = error
    with response:
        return response.status, response.read()


def environment(data_dir, **env):
    """A process gets the data folder's SQLite unless `env` names another database."""
    ours = ("DJANGO_", "DATABASE_URL", "CELERY_", "RFEXPOSURE_", "EMAIL_URL")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return inherited | {"RFEXPOSURE_DATA_DIR": str(data_dir)} | {k: str(v) for k, v in env.items()}


def run(data_dir, *arguments, command=RFEXPOSURE, **env):
    """Run `rfexposure` to its end."""
    return subprocess.run(
        [*command, *arguments],
        env=environment(data_dir, **env),
        cwd=tempfile.gettempdir(),
        capture_output=True,
        text=True,
        timeout=120,
    )


@contextmanager
def serve(data_dir, *arguments, command=RFEXPOSURE, **env):
    command = [*command, "serve", "--port", "0", *arguments]
    with _start(command, environment(data_dir, **env)) as server:
        server.url = server.wait_for_output(r"Serving on (\S+)/ ")[1]
        link = re.search(r"http\S+/setup/\S+", server.output)
        server.setup_url = link and link[0]
        yield server


@contextmanager
def worker(data_dir, **env):
    with _start([*RFEXPOSURE, "worker"], environment(data_dir, **env)) as running:
        running.wait_for_output("Worker started")
        yield running


@contextmanager
def redis_server(port=None):
    """A private Redis that keeps nothing. Its `.url` is a CELERY_BROKER_URL."""
    require(shutil.which("redis-server"), "redis-server is not installed")
    port = port or free_port()
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with _start(command, os.environ) as redis:
        redis.wait_for_output("(?i)ready to accept connections")
        redis.url = f"redis://127.0.0.1:{port}/0"
        redis.queued = lambda: Redis(port=port).llen("celery")
        yield redis


@contextmanager
def _start(command, env):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        log = Path(folder, "output.log")
        with log.open("wb") as output:
            process = subprocess.Popen(
                command,
                env=env,
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
        running = Running(process, log)
        try:
            yield running
        finally:
            if os.name == "posix":
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)  # its own group, children and all
            process.kill()
            process.wait()
            print(running.output)  # pytest shows it when the test fails
