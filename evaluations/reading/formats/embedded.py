"""Files inside a file: read in their place, or reported as unopened."""

import re
from collections.abc import Callable
from functools import partial

from evaluations.reading.document import Document, Omission, Sheet
from evaluations.reading.formats.archive import Archive
from evaluations.reading.formats.blocks import Block
from evaluations.reading.formats.source import Source

_DEEPEST, _MOST_FILES = 3, 500
# An ordinary report has dozens of these: formulas, plots, diagrams of the set-up and tick boxes.
_DRAWN = re.compile(
    r"equation|mathtype|dsmt|chart|msgraph|picture|pbrush|paint|photo|image|bitmap|^static|visio"
    r"|draw|autocad|wordart|^forms\.(?!textbox|combobox)",
    re.IGNORECASE,
)


def unopened(what: str) -> Omission:
    return Omission("unopened", f"{what} could not be opened.")


def read_object(source: Source, program: str, load: Callable[[], bytes] | None) -> list[Block]:
    """An OLE object, by its program's id. Without `load` it is only linked, or missing."""
    if _DRAWN.search(program):
        return []
    named = f" ({program})" if re.fullmatch(r"[\w. ]{1,60}", program) else ""
    if load is None:
        return [unopened(f"A linked or missing object{named}")]
    what = f"An embedded object{named}"
    return read_inner(source, lambda inner: inner.read_embedded(load(), "", inner), what)


def read_part(source: Source, program: str, archive: Archive, part: str) -> list[Block]:
    return read_object(source, program, partial(archive.read, part) if part else None)


def read_chunk(source: Source, archive: Archive, part: str) -> list[Block]:
    """A document of another kind that Word shows as part of its own."""
    what = "An inserted document"
    return read_inner(
        source, lambda inner: inner.read_embedded(archive.read(part), part, inner), what
    )


def read_inner(source: Source, read: Callable[[Source], list[Sheet]], what: str) -> list[Block]:
    if source.depth >= _DEEPEST or next(source.file_numbers) > _MOST_FILES:
        return [unopened(what)]
    inner = source.inner()
    try:
        sheets = read(inner)
    except MemoryError:
        raise
    except Exception:  # However it is damaged, its host can still be read.
        source.extent.add()  # But a limit that it went over is the whole file's.
        return [unopened(what)]
    omissions = inner.omissions.listed()
    return [Document(sheets, omissions)] if sheets or omissions else []
