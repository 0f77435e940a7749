"""A text PDF as paragraphs and table rows, in reading order."""

from io import BytesIO

import pdfplumber

from evaluations.importers.sheets import Line, Sheet
from evaluations.importers.sources.spaced import split_spaced


def read_pdf(content: bytes) -> Sheet:
    lines = []
    with pdfplumber.open(BytesIO(content)) as pdf:
        for page in pdf.pages:
            rows = split_spaced(page.extract_text(layout=True).splitlines())
            lines += [Line(row, n, page.page_number) for n, row in enumerate(rows, 1)]
            page.close()
    return Sheet("", lines)
