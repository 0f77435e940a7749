"""An exhibit as a file, in any of its formats."""

from typing import Literal

from evaluations.exhibits.compose import compose
from evaluations.exhibits.imprint import Imprint
from evaluations.exhibits.pdf import render_pdf
from evaluations.rules.device import Device
from evaluations.rules.result import Result

Format = Literal["pdf", "docx", "xlsx"]

MEDIA_TYPES: dict[Format, str] = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def export(kind: Format, device: Device, result: Result, rules: str, imprint: Imprint) -> bytes:
    """Raises ExportError with a message for the user."""
    return render_pdf(compose(device, result, rules, imprint))
