"""The baseline: LibreOffice, headless, started afresh for each file."""

import csv
import re
import subprocess
import tempfile
import zipfile
from io import BytesIO
from pathlib import Path

from django.conf import settings

from benchmarks.gauges import timed
from evaluations.exhibits.workbook.grid import HEADER_ROW

# Comma-separated UTF-8; the last option asks for every sheet, so that every formula is needed.
_EVERY_SHEET = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1"


def convert_to_pdf(docx: bytes, times: list[float]) -> None:
    (pdf,) = _convert("exhibit.docx", docx, "pdf", times)
    if not pdf.startswith(b"%PDF"):
        raise RuntimeError("LibreOffice made no PDF.")


def recalculate(xlsx: bytes, channels: int, times: list[float]) -> None:
    """Raises unless its formulas, with no stored results to lean on, agree with the engine."""
    answers: list[str] = []
    for sheet in _convert("workbook.xlsx", _without_results(xlsx), _EVERY_SHEET, times):
        titles, *lines = list(csv.reader(sheet.decode().splitlines()))[HEADER_ROW:]
        columns = [at for at, title in enumerate(titles) if title.endswith("Agrees")]
        answers += [line[at] for line in lines for at in columns if line[at]]
    if len(answers) < channels or set(answers) != {"Yes"}:
        raise RuntimeError(f"The workbook was not recalculated: its checks say {set(answers)}.")


def _without_results(xlsx: bytes) -> bytes:
    stripped = BytesIO()
    with zipfile.ZipFile(BytesIO(xlsx)) as source, zipfile.ZipFile(stripped, "w") as target:
        for part in source.infolist():
            target.writestr(part, re.sub(rb"</f><v>[^<]*</v>", b"</f>", source.read(part)))
    return stripped.getvalue()


def _convert(name: str, content: bytes, kind: str, times: list[float]) -> list[bytes]:
    profile = f"-env:UserInstallation={(settings.DATA_DIR / 'office').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", "out", name]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_bytes(content)
        with timed(times):
            subprocess.run(command, cwd=folder, check=True, capture_output=True)
        return [path.read_bytes() for path in Path(folder, "out").iterdir()]
