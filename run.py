#!/usr/bin/env python3
"""Install the locked dependencies into .venv/, then serve or test.

python3 run.py [--demo] [--host HOST] [--port PORT]
python3 run.py test [pytest's arguments]
"""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
WINDOWS = os.name == "nt"


def program(environment: str, name: str) -> Path:
    return ROOT / environment / (f"Scripts/{name}.exe" if WINDOWS else f"bin/{name}")


def works(*command: "str | Path") -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def find_uv() -> "str | Path":
    """The machine's uv, or else our own in .uv/."""
    local = program(".uv", "uv")
    for uv in ("uv", local):
        if works(uv, "--version"):
            return uv
    print("Installing uv into .uv/", file=sys.stderr)
    shutil.rmtree(ROOT / ".uv", ignore_errors=True)
    if works(sys.executable, "-m", "venv", ROOT / ".uv"):
        pip = [str(program(".uv", "python")), "-m", "pip"]
    elif works(sys.executable, "-m", "venv", "--without-pip", ROOT / ".uv") and works(
        sys.executable, "-m", "pip", "--version"
    ):
        pip = [sys.executable, "-m", "pip", "--python", str(program(".uv", "python"))]
    else:
        sys.exit("This Python has neither venv nor pip. Install python3-venv, or install uv.")
    subprocess.run([*pip, "install", "--quiet", "uv"], check=True)
    return local


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is what an older Python meets)
        sys.exit("Python 3.11 or newer is needed.")
    testing = arguments[:1] == ["test"]
    # The tests start many processes. Serving needs no test tools, but leaves them in place.
    options = ["--compile-bytecode"] if testing else ["--no-dev", "--inexact"]
    environment = {**os.environ, "UV_PROJECT_ENVIRONMENT": str(ROOT / ".venv")}
    environment.pop("VIRTUAL_ENV", None)
    try:
        sync = [str(find_uv()), "sync", "--locked", "--python", sys.executable, *options]
        subprocess.run(sync, cwd=ROOT, env=environment, check=True)
    except subprocess.CalledProcessError:
        sys.exit("The dependencies could not be installed; the reason is above.")

    python = str(program(".venv", "python"))
    if testing:
        os.chdir(ROOT)
        parallel = ["-n", "auto", "--maxprocesses", "4", "--dist", "worksteal"]
        command = [python, "-m", "pytest", *parallel, *arguments[1:]]
    else:
        command = [python, "-m", "rfexposure", "serve", *arguments]
    if not WINDOWS:
        os.execv(python, command)  # so that signals reach the server itself
    # The console gives Ctrl-C to the child too; wait for it to stop by itself.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
