"""The data folder and the secret key. Every entry point calls `prepare` before it loads Django."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path


def data_dir() -> Path:
    chosen = os.environ.get("RFEXPOSURE_DATA_DIR")
    folder = Path(chosen) if chosen else user_data_path("rfexposure", appauthor=False)
    return folder.expanduser().resolve()


def secret_key() -> str:
    """Empty until `prepare` has run, and Django signs nothing with an empty key."""
    if key := os.environ.get("RFEXPOSURE_SECRET_KEY"):
        return key
    try:
        return (data_dir() / "secret-key").read_text(encoding="utf-8").strip()
    except FileNotFoundError:
        return ""


def prepare() -> None:
    """Do the writing that the settings must not do, since tools import them too."""
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rfexposure.settings")
    data_dir().mkdir(mode=0o700, parents=True, exist_ok=True)
    if not secret_key():
        _create_once(data_dir() / "secret-key", secrets.token_urlsafe(50))
    if not secret_key():
        raise OSError(f"{data_dir() / 'secret-key'} is empty; delete it to get a new key")


def _create_once(path: Path, text: str) -> None:
    """The file appears whole and owner-only, and the first of several processes wins."""
    handle, draft = tempfile.mkstemp(dir=path.parent)
    try:
        with os.fdopen(handle, "w", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(handle)
        # Windows renames without replacing, and does so on drives that have no hard links.
        publish = os.rename if os.name == "nt" else os.link
        with suppress(FileExistsError):
            publish(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)
