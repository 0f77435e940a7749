"""A document as a PDF/A file, by typst. Text goes in as data and is never spliced into markup."""

import json
import re
import subprocess
import sys
import threading
from dataclasses import asdict
from datetime import UTC, datetime, time
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import typst

from evaluations.exhibits.document import Document, ExportError, Table

_HERE = Path(__file__).parent
# typst keeps the memory of its last ten renders, so large ones go to a process that ends.
_LARGE_ROWS = 120
_CHILD_SECONDS = 900
_REFUSED = 3
_COMPILER_LOCK = threading.Lock()


def render_pdf(document: Document) -> bytes:
    """The same document always gives the same bytes."""
    rows = sum(len(block.rows) for block in document.blocks if isinstance(block, Table))
    data = json.dumps(asdict(document), default=_encode)
    if rows <= _LARGE_ROWS:
        return _compile(data, tagged=True)
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-m", __name__],
            input=data.encode(),
            capture_output=True,
            timeout=_CHILD_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise ExportError(f"The PDF took more than {_CHILD_SECONDS // 60} minutes.") from None
    if child.returncode == _REFUSED:
        raise ExportError(child.stdout.decode())
    if child.returncode:
        raise ExportError(
            f"The PDF renderer stopped (code {child.returncode}), perhaps for lack of memory."
        )
    return child.stdout


def render_first_page(document: Document) -> bytes:
    """As a PNG. Every page is drawn, so this is for short documents."""
    data = json.dumps(asdict(document), default=_encode)
    try:
        with _COMPILER_LOCK:
            pages = _compiler().compile(format="png", ppi=130, sys_inputs={"document": data})
    except typst.TypstError as error:
        raise ExportError(_reason(error.message)) from error
    page = pages[0] if isinstance(pages, list) else pages
    assert isinstance(page, bytes)
    return page


def render_png(svg: str) -> bytes:
    """A figure as a picture, for formats that cannot hold its vectors."""
    picture = typst.compile(
        b"#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes(sys.inputs.svg))",
        format="png",
        ppi=200,
        font_paths=_font_folders(),
        ignore_system_fonts=True,
        sys_inputs={"svg": svg},
    )
    assert isinstance(picture, bytes)
    return picture


def _encode(value: object) -> object:
    """typst has no base64, but makes bytes from a list of numbers."""
    return list(value) if isinstance(value, bytes) else str(value)


def _font_folders() -> Any:
    return [str(_HERE / "fonts"), str(files("noto_cjk_sans_jp_regular"))]


@cache
def _compiler() -> typst.Compiler:
    return typst.Compiler(
        str(_HERE / "exhibit.typ"),
        font_paths=_font_folders(),
        ignore_system_fonts=True,
    )


def _compile(data: str, *, tagged: bool) -> bytes:
    dated = datetime.fromisoformat(json.loads(data)["dated"])
    try:
        with _COMPILER_LOCK:
            content = _compiler().compile(
                format="pdf",
                sys_inputs={"document": data},
                # Only PDF/A reports a missing glyph; otherwise it prints a silent box.
                pdf_standards="a-2b",
                timestamp=datetime.combine(dated, time(), UTC),
                pdf_tags=tagged,
            )
    except typst.TypstError as error:
        raise ExportError(_reason(error.message)) from error
    assert isinstance(content, bytes)
    return content


def _reason(message: str) -> str:
    if found := re.search(r'the text `?"(.+?)"`? could not be displayed', message):
        return f"The exhibit's fonts cannot print “{found[1]}”. Replace it, and export again."
    return f"The PDF could not be made: {message}"


if __name__ == "__main__":
    try:
        # Tags make a large file many times bigger.
        sys.stdout.buffer.write(_compile(sys.stdin.buffer.read().decode(), tagged=False))
    except ExportError as refusal:
        sys.stdout.buffer.write(str(refusal).encode())
        sys.exit(_REFUSED)
