"""The zip of XML parts that an Office or OpenDocument file is, opened within limits."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from io import BytesIO
from urllib.parse import unquote

from lxml import etree

from evaluations.reading.formats.extent import Extent
from evaluations.rules.problems import BadInput

ENCRYPTED = "The file is protected by a password. Save a copy without one."
Element = etree._Element
_WHOLE = re.compile(r"\s*\+?(\d{1,9})")
_UNSEEN = {"del", "moveFrom", "pPr", "rPr", "rt"}


def tag(element: Element) -> str:
    """Without its namespace, which differs between strict and ordinary Office files."""
    return str(element.tag).rpartition("}")[2]


def attribute(element: Element | None, name: str, default: str = "") -> str:
    for key, value in () if element is None else element.items():
        if key.rpartition("}")[2] == name:
            return value
    return default


def is_on(element: Element | None) -> bool:
    """A switch such as `<strike/>` is on unless its value says otherwise."""
    return element is not None and attribute(element, "val") not in ("0", "false", "off", "none")


def whole(text: str | None, default: int = 0) -> int:
    """Office takes an empty attribute as an absent one.

    >>> whole("12"), whole("", 1), whole(None)
    (12, 1, 0)
    """
    digits = _WHOLE.match(text) if text else None
    return int(digits[1]) if digits else default


def within(element: Element, *names: str) -> Iterator[Element]:
    """The nearest descendants of these names, with every tracked change accepted."""
    for child in element:
        if (name := tag(child)) in names:
            yield child
        # A fallback repeats the choice before it, for older programs.
        elif name not in _UNSEEN and (name != "Fallback" or child.getprevious() is None):
            yield from within(child, *names)


class Archive:
    def __init__(self, content: bytes, extent: Extent) -> None:
        self._zip = zipfile.ZipFile(BytesIO(content))
        entries = self._zip.infolist()
        self._entries = {e.filename.replace("\\", "/").lower(): e for e in entries}
        self._extent = extent
        self._related: dict[str, dict[str, tuple[str, str]]] = {}
        Extent().add(unzipped_bytes=sum(entry.file_size for entry in entries))
        extent.add(nodes=len(entries))
        if any(entry.flag_bits & 1 for entry in entries):
            raise BadInput(ENCRYPTED)

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._entries

    def read(self, name: str) -> bytes:
        entry = self._entries[name.lower()]
        # Only these two stop unpacking at the size asked for, whatever the entry really holds.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("not a compression that Office uses")
        self._extent.add(unzipped_bytes=entry.file_size)
        with self._zip.open(entry) as part:
            return part.read(entry.file_size + 1)

    def xml(self, name: str) -> Element:
        content = self.read(name)
        self._extent.add(nodes=content.count(b"<") - content.count(b"</") + content.count(b"="))
        parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
        root = etree.fromstring(content, parser)
        if next(root.iter(etree.Entity), None) is not None:
            raise ValueError("an entity would leave a gap in the text")
        return root

    def related(self, name: str = "") -> dict[str, tuple[str, str]]:
        """The kind and name of each part that one refers to, by the reference's id.

        The name is empty where the part is missing, or is another file.
        """
        if name not in self._related:
            folder, file = posixpath.split(name)
            listing = posixpath.join(folder, "_rels", f"{file}.rels")
            self._related[name] = {
                link.get("Id", ""): (
                    posixpath.basename(link.get("Type", "")),
                    self._found(folder, link),
                )
                for link in (self.xml(listing) if listing in self else ())
            }
        return self._related[name]

    def target(self, name: str, reference: str) -> str:
        return self.related(name).get(reference, ("", ""))[1]

    def parts(self, name: str, kind: str) -> list[str]:
        return sorted({part for found, part in self.related(name).values() if found == kind} - {""})

    def _found(self, folder: str, link: Element) -> str:
        if link.get("TargetMode") == "External":
            return ""
        target = link.get("Target", "").replace("\\", "/")
        path = posixpath.normpath(posixpath.join("/", folder, target))[1:]
        return next((name for name in (path, unquote(path)) if name in self), "")
