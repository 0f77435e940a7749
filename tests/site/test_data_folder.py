import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from rfexposure import environment
from tests.support.processes import run


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("RFEXPOSURE_DATA_DIR", str(tmp_path / "data"))
    return tmp_path / "data"


def prepared_key(_=None):
    environment.prepare()
    return environment.secret_key()


def test_importing_the_settings_writes_nothing(folder):
    assert run(folder, "import rfexposure.settings", command=[sys.executable, "-c"]).returncode == 0
    assert not folder.exists()


def test_racing_starts_agree_on_one_private_key(folder):
    with ThreadPoolExecutor(8) as pool:
        [key] = set(pool.map(prepared_key, range(8)))
    [file] = folder.iterdir()
    assert file.read_text() == key
    assert len(key) >= 50
    assert os.name == "nt" or file.stat().st_mode & 0o777 == 0o600


def test_a_key_from_the_environment_is_not_written_down(folder, monkeypatch):
    monkeypatch.setenv("RFEXPOSURE_SECRET_KEY", "$from the environment")
    assert prepared_key() == "$from the environment"
    assert list(folder.iterdir()) == []
