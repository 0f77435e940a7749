"""Any file or paste to sheets of text cells. The kind is told from the bytes, never the name."""

import re
from collections.abc import Callable

from evaluations.reading.document import Document, Sheet
from evaluations.reading.formats import refusals
from evaluations.reading.formats.archive import ENCRYPTED, Archive
from evaluations.reading.formats.docx import read_docx
from evaluations.reading.formats.encoding import decode, require_size
from evaluations.reading.formats.html import is_html, read_html
from evaluations.reading.formats.ods import read_ods
from evaluations.reading.formats.text import read_text
from evaluations.reading.formats.xlsx import read_xlsx
from evaluations.rules.problems import BadInput

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def _with_tables_piped(text: str) -> str:
    """Markdown holds a table with merged cells as HTML."""

    def piped(table: re.Match[str]) -> str:
        rows = (
            [" ".join(cell.split()) for cell in line.cells] for line in read_html(table[0]).lines
        )
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)

    return re.sub(r"(?ims)^<table\b(?:(?!<table).)*?</table>", piped, text)


def read_document(content: bytes) -> Document:
    """Raises BadInput unless there is some text to read."""
    require_size(content)
    sheets = _read(content)
    if not any(any(line.cells) for sheet in sheets for line in sheet.lines):
        raise BadInput("The file is empty: it holds no text.")
    return Document(sheets)


def is_plain_text(content: bytes) -> bool:
    """Neither packed nor marked up, so that it holds no more than it shows."""
    if content.startswith((*_ZIP, _COMPOUND_FILE)) or _is_pdf(content):
        return False
    return not re.search(rb"<[A-Za-z]|\0", content)


def _read(content: bytes) -> list[Sheet]:
    """Each upload is read in a new process, so slow libraries load only for their own files."""
    if content.startswith(_ZIP):
        return _unless_damaged(_read_zip, content)
    if content.startswith(_COMPOUND_FILE):
        from evaluations.reading.formats.xls import read_xls

        refusals.require_workbook(content)
        return _unless_damaged(read_xls, content)
    refusals.refuse_by_start(content)
    if _is_pdf(content):
        from evaluations.reading.formats.pdf import read_pdf

        return read_pdf(content).sheets
    text = decode(content)
    return [read_html(text) if is_html(text) else read_text(_with_tables_piped(text))]


def _is_pdf(content: bytes) -> bool:
    """Other bytes may come before its mark, but a text may also mention one."""
    return content.startswith(b"%PDF-") or (b"%PDF-" in content[:1024] and b"endobj" in content)


def _unless_damaged(read: Callable[[bytes], list[Sheet]], content: bytes) -> list[Sheet]:
    try:
        return read(content)
    except (BadInput, MemoryError):
        raise
    except Exception as error:  # zipfile, lxml and xlrd fail in too many ways to list
        raise BadInput("The file is damaged. Open it and save it again.") from error


def _read_zip(content: bytes) -> list[Sheet]:
    archive = Archive(content)
    if "content.xml" in archive:
        manifest = "META-INF/manifest.xml"
        if manifest in archive and b"encryption-data" in archive.read(manifest):
            raise BadInput(ENCRYPTED)
        if sheets := read_ods(archive):
            return sheets
        raise BadInput("This is not a spreadsheet. Save it as DOCX, or paste the table.")
    if "encrypted-package" in archive:
        raise BadInput(ENCRYPTED)
    for part in archive.parts("", "officeDocument"):
        if part.endswith(".bin"):
            raise BadInput("This is a binary workbook (.xlsb). Save it as XLSX.")
        if part.startswith("xl/"):
            return read_xlsx(archive, part)
        if part.startswith("word/"):
            return [read_docx(archive, part)]
        raise BadInput(refusals.OTHER)
    raise BadInput(refusals.ARCHIVE)
