"""Kinds of file that cannot be read, each with what to do instead."""

import re

from evaluations.reading.formats.archive import ENCRYPTED
from evaluations.rules.problems import BadInput

_WANTED = "Use a CSV, TXT, XLSX, XLS, ODS, DOCX or PDF file, or paste the table."
ARCHIVE = "This is an archive. Unpack it, and choose the file that holds the table."
OTHER = f"This kind of file cannot be read. {_WANTED}"

_BY_START = (
    (rb"\{\\rtf", "This is an RTF document. Save it as DOCX, or paste the table."),
    (
        rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|BM.{4}\x00{4}|RIFF.{4}WEBP"
        rb"|.{4}ftyp(?:hei|avif|mif)",
        f"This is a picture, and text is not read from pictures. {_WANTED}",
    ),
    (rb"\x1f\x8b|Rar!\x1a|7z\xbc\xaf|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar[ \0]", ARCHIVE),
    (
        rb"(?:\xef\xbb\xbf)?<\?xml(?!.{0,1000}<html)",
        "This is an XML file. Save it as XLSX or DOCX, or paste the table.",
    ),
    (rb"MIME-Version:", "This is a web archive. Save it as XLSX or DOCX, or paste the table."),
)


def refuse_by_start(content: bytes) -> None:
    for start, message in _BY_START:
        if re.match(start, content, re.DOTALL):
            raise BadInput(message)


def require_workbook(compound_file: bytes) -> None:
    """Old Office files and encrypted new ones share a container, and differ in its streams."""

    def holds(stream: str) -> bool:
        return f"{stream}\0".encode("utf-16-le") in compound_file

    if holds("EncryptedPackage"):
        raise BadInput(ENCRYPTED)
    if holds("WordDocument") and not holds("Workbook"):
        raise BadInput("This is an old Word document (.doc). Save it as DOCX, or paste the table.")
    if not holds("Workbook") and not holds("Book"):
        raise BadInput(f"The file is damaged, or of a kind that cannot be read. {_WANTED}")
