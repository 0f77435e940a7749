"""Any file or paste to sheets of text cells. The kind is told from the bytes, never the name."""

import re
from collections.abc import Callable
from dataclasses import replace

from evaluations.reading.document import Document, Passage, Sheet
from evaluations.reading.formats import refusals
from evaluations.reading.formats.archive import ENCRYPTED, Archive
from evaluations.reading.formats.blocks import Paragraph
from evaluations.reading.formats.docx import read_docx
from evaluations.reading.formats.encoding import decode, require_size
from evaluations.reading.formats.html import is_html, read_html, read_web_archive
from evaluations.reading.formats.lines import lay_out
from evaluations.reading.formats.ods import read_ods
from evaluations.reading.formats.source import Source
from evaluations.reading.formats.spans import Text
from evaluations.reading.formats.text import read_text
from evaluations.reading.formats.xlsx import read_xlsx
from evaluations.rules.problems import BadInput

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_WORKBOOK_RECORDS = b"\x09\x08"


def read_document(content: bytes) -> Document:
    """Raises BadInput unless there is some text to read."""
    require_size(content)
    document = _read(content)
    if any(any(line.cells) for sheet in document.sheets for line in sheet.lines):
        return document
    if document.omissions:
        causes = " ".join(omission.what for omission in document.omissions[:3])
        raise BadInput(f"The file shows no text that can be read. {causes}")
    raise BadInput("The file is empty: it holds no text.")


def is_plain_text(content: bytes) -> bool:
    """Neither packed nor marked up, so that it holds no more than it shows."""
    if content.startswith((*_ZIP, _COMPOUND_FILE)) or _is_pdf(content):
        return False
    return not re.search(rb"<[A-Za-z]|\0", content)


def _read(content: bytes) -> Document:
    """Each upload is read in a new process, so slow libraries load only for their own files."""
    source = Source(_read_embedded)
    if content.startswith(_ZIP):
        sheets = _unless_damaged(_read_zip, content, source)
    elif content.startswith(_COMPOUND_FILE):
        refusals.require_workbook(content)
        sheets = _unless_damaged(_read_compound, content, source)
    else:
        refusals.refuse_by_start(content)
        if _is_pdf(content):
            from evaluations.reading.formats.pdf import read_pdf

            return read_pdf(content)
        text = decode(content)
        sheets = [read_html(text, source) if is_html(text) else read_text(_piped(text, source))]
    return Document(sheets, source.omissions.listed())


def _read_embedded(content: bytes, name: str, source: Source) -> list[Sheet]:
    """Only what Word inserts as a document has a name, and only that may be text."""
    if content.startswith(_ZIP):
        return _read_zip(content, source)
    if content.startswith(_COMPOUND_FILE):
        return _read_compound(content, source)
    if content.startswith(_WORKBOOK_RECORDS):
        from evaluations.reading.formats.xls import read_xls

        return read_xls(content, source)
    if not name or _is_pdf(content):
        raise BadInput(refusals.OTHER)
    if re.search(r"\.mht(?:ml)?$", name.lower()) or content.startswith(b"MIME-Version:"):
        return read_web_archive(content, source)
    refusals.refuse_by_start(content)
    text = decode(content)
    if re.search(r"\.x?html?$", name.lower()) or is_html(text):
        return [read_html(text, source)]
    return [Sheet("", lay_out([Paragraph(Text(re.sub("\r\n?", "\n", text)))], source))]


def _piped(text: str, source: Source) -> str:
    """Markdown holds a table with merged cells as HTML."""
    pieces = re.split(r"(?ims)(^<table\b(?:(?!<table).)*?</table>)", text)
    line = 1
    for index, piece in enumerate(pieces):
        if index % 2:
            lines = read_html(piece, inner := source.inner()).lines
            rows = ([" ".join(cell.split()) for cell in line.cells] for line in lines)
            pieces[index] = "\n".join(f"| {' | '.join(row)} |" for row in rows)
            for omission in inner.omissions.listed():
                source.omissions.add(replace(omission, place=Passage("", line=line).place))
        line += pieces[index].count("\n")
    return "".join(pieces)


def _is_pdf(content: bytes) -> bool:
    """Other bytes may come before its mark, but a text may also mention one."""
    return content.startswith(b"%PDF-") or (b"%PDF-" in content[:1024] and b"endobj" in content)


def _unless_damaged(
    read: Callable[[bytes, Source], list[Sheet]], content: bytes, source: Source
) -> list[Sheet]:
    try:
        return read(content, source)
    except (BadInput, MemoryError):
        raise
    except Exception as error:  # zipfile, lxml and xlrd fail in too many ways to list
        raise BadInput("The file is damaged. Open it and save it again.") from error


def _read_compound(content: bytes, source: Source) -> list[Sheet]:
    from evaluations.reading.formats.compound import Compound
    from evaluations.reading.formats.xls import read_xls

    file = Compound(content)
    if file.stream("Equation Native") and source.depth:
        return []
    if not (held := file.held()):
        raise ValueError("no workbook")
    return _read_zip(held, source) if held.startswith(_ZIP) else read_xls(held, source, file)


def _read_zip(content: bytes, source: Source) -> list[Sheet]:
    archive = Archive(content, source.extent)
    if "content.xml" in archive:
        manifest = "META-INF/manifest.xml"
        if manifest in archive and b"encryption-data" in archive.read(manifest):
            raise BadInput(ENCRYPTED)
        return read_ods(archive, source)
    if "encrypted-package" in archive:
        raise BadInput(ENCRYPTED)
    for kind, part in archive.related().values():
        if kind != "officeDocument":
            continue
        if not part:
            raise ValueError("the main part is missing")
        if part.endswith(".bin"):
            raise BadInput("This is a binary workbook (.xlsb). Save it as XLSX.")
        if part.startswith("xl/"):
            return read_xlsx(archive, part, source)
        if part.startswith("word/"):
            return [read_docx(archive, part, source)]
        raise BadInput(refusals.OTHER)
    raise BadInput(refusals.ARCHIVE)
