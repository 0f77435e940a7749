"""The zip of XML parts that an Office or OpenDocument file is, opened within limits."""

import posixpath
import zipfile
from io import BytesIO

from lxml import etree

from evaluations.rules import limits
from evaluations.rules.problems import BadInput

ENCRYPTED = "The file is protected by a password. Save a copy without one."
Element = etree._Element


def tag(element: Element) -> str:
    """Without its namespace, which differs between strict and ordinary Office files."""
    return str(element.tag).rpartition("}")[2]


def attribute(element: Element | None, name: str, default: str = "") -> str:
    pairs = () if element is None else element.items()
    return next((value for key, value in pairs if key.rpartition("}")[2] == name), default)


class Archive:
    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(BytesIO(content))
        entries = self._zip.infolist()
        self._entries = {e.filename.replace("\\", "/").lower(): e for e in entries}
        self._bytes = self._nodes = 0
        _require_unzipped_size(sum(entry.file_size for entry in entries))
        if any(entry.flag_bits & 1 for entry in entries):
            raise BadInput(ENCRYPTED)

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._entries

    def read(self, name: str) -> bytes:
        entry = self._entries[name.lower()]
        # Only these two stop unpacking at the size asked for, whatever the entry really holds.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("not a compression that Office uses")
        self._bytes += entry.file_size
        _require_unzipped_size(self._bytes)
        with self._zip.open(entry) as part:
            return part.read(entry.file_size + 1)

    def xml(self, name: str) -> Element:
        content = self.read(name)
        self._nodes += content.count(b"<") - content.count(b"</") + content.count(b"=")
        if self._nodes > limits.XML_NODES:
            raise BadInput(
                f"The file holds more than the limit of {limits.XML_NODES:,} pieces of text and "
                "formatting. Copy the power table into a file of its own."
            )
        parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
        root = etree.fromstring(content, parser)
        if next(root.iter(etree.Entity), None) is not None:
            raise ValueError("an entity would leave a gap in the text")
        return root

    def related(self, name: str = "") -> dict[str, tuple[str, str]]:
        """The kind and name of each part that one refers to, by the reference's id."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        return {
            link.get("Id", ""): (
                posixpath.basename(link.get("Type", "")),
                posixpath.normpath(posixpath.join("/", folder, link.get("Target", "")))[1:],
            )
            for link in (self.xml(listing) if listing in self else ())
        }

    def parts(self, name: str, kind: str) -> list[str]:
        return sorted({part for found, part in self.related(name).values() if found == kind})


def _require_unzipped_size(size_bytes: int) -> None:
    if size_bytes > limits.UNZIPPED_BYTES:
        limit_mb = limits.UNZIPPED_BYTES // 2**20
        raise BadInput(f"Unzipped, the file is larger than the limit of {limit_mb} MB.")
