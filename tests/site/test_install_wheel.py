import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from tests.support.needs import require
from tests.support.processes import fetch, run, serve
from tests.support.stored import sized_data

ROOT = Path(__file__).parents[2]


def test_the_wheel_serves_and_prints_outside_the_checkout(tmp_path):
    uv = shutil.which("uv") or shutil.which("uv", path=ROOT / ".uv" / "bin")
    require(uv and os.name == "posix", "needs uv and a POSIX system")
    venv, python = tmp_path / "venv", tmp_path / "venv/bin/python"
    for command in (
        ["build", "--wheel", "--python", sys.executable, "--out-dir", tmp_path],
        ["venv", "--python", sys.executable, venv],
        [
            "pip",
            "install",
            "--python",
            python,
            "--no-deps",
            "--no-index",
            "-f",
            tmp_path,
            "rfexposure",
        ],
    ):
        subprocess.run([uv, *command], cwd=ROOT, check=True)
    # Borrow the dependencies. A folder named this way has its own .pth files ignored,
    # so the checkout's editable install stays out of reach.
    [packages] = venv.glob("lib/*/site-packages")
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    installed = {"command": [venv / "bin/rfexposure"]}
    data = tmp_path / "data"

    where = "from django.conf import settings; print(settings.ASSETS_DIR)"
    assert str(packages) in run(data, "manage", "shell", "-c", where, **installed).stdout
    with serve(data, "--demo", **installed) as server:
        assert fetch(server.setup_url)[0] == 200
        assets = [path for path in (ROOT / "static").rglob("*") if path.is_file()]
        assert assets
        for path in assets:
            assert fetch(f"{server.url}/{path.relative_to(ROOT)}") == (200, path.read_bytes())

    file, pdf = tmp_path / "device.json", tmp_path / "exhibit.pdf"
    file.write_text(json.dumps(sized_data(applicant="深圳")))
    assert run(data, "evaluate", file, "--pdf", pdf, **installed).returncode == 0
    assert pdf.read_bytes().startswith(b"%PDF")
