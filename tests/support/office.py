import shutil
import subprocess

from tests.support.needs import require


def convert(files, kind, folder):
    """Each named file's bytes as LibreOffice saves them in another format, in one run."""
    require(shutil.which("soffice"), "LibreOffice is not installed")
    for name, content in files.items():
        (folder / name).write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", "out", *files]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    return {name: (folder / "out" / name).with_suffix(f".{kind}").read_bytes() for name in files}
