"""An exhibit as a file, in any of its formats."""

from typing import Literal

from evaluations.exhibits.compose import compose
from evaluations.exhibits.docx import render_docx
from evaluations.exhibits.imprint import Imprint
from evaluations.exhibits.pdf import render_pdf
from evaluations.exhibits.workbook.book import lay_out
from evaluations.exhibits.workbook.xlsx import render_xlsx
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
    document = compose(device, result, rules, imprint)
    if kind == "xlsx":
        return render_xlsx(lay_out(device, result, rules), document)
    return render_docx(document) if kind == "docx" else render_pdf(document)
