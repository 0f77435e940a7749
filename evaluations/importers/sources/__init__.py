"""Any file or paste to sheets of text cells. The kind is told from the bytes, never the name."""

from evaluations.importers.encoding import decode, require_size
from evaluations.importers.sheets import Sheet
from evaluations.importers.sources.html import is_html, read_html
from evaluations.importers.sources.pdf import read_pdf
from evaluations.importers.sources.text import read_text


def read_sheets(content: bytes, name: str = "") -> list[Sheet]:
    require_size(content)
    if b"%PDF-" in content[:1024]:
        return [read_pdf(content)]
    text = decode(content)
    return [read_html(text) if is_html(text) else read_text(text)]
