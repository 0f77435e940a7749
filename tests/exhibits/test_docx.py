import io
import time
from dataclasses import replace
from datetime import date

import docx
import pytest

from evaluations.exhibits import document as blocks
from evaluations.exhibits.docx import render_docx
from evaluations.exhibits.export import export
from evaluations.exhibits.imprint import Imprint
from evaluations.exhibits.pdf import render_png
from evaluations.rules.engine import evaluate
from tests.support.devices import make_device
from tests.support.office import convert
from tests.support.pdf import page_texts

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="90pt" height="30pt"><circle r="9"/></svg>'
AWKWARD = "無線 </w:t> & {PAGE} 802.11ax_HE160_MIMO_Ant1"
DOCUMENT = blocks.Document(
    title="Evaluation",
    subject="Rule",
    publisher="Example Lab",
    publisher_details="1 Test Road\nTown",
    running_head="R-26-007",
    running_foot="Version 1",
    end_mark="End of report",
    draft=True,
    dated=date(2026, 3, 4),
    paper="a4",
    logo_png=render_png(SVG),
    blocks=[
        blocks.Heading("Results"),
        blocks.Heading("Body", 2),
        blocks.Conclusion("fail", "Fail", "Too near."),
        blocks.Paragraph(AWKWARD),
        blocks.Facts([("Product", AWKWARD)]),
        blocks.Formula("P ≤ 1 mW", "P"),
        blocks.Working("Worst case", ["1 + 1 = 2"]),
        blocks.Figure(SVG, "The plot"),
        blocks.Signatures([blocks.Signature("Approved by", "Reviewer", "Manager")]),
        blocks.Table([blocks.Column("Channel")], [[f"C{n}"] for n in range(120)], [3]),
    ],
)


def opened(document):
    return docx.Document(io.BytesIO(render_docx(document)))


def test_every_kind_of_block_keeps_its_text_in_a_named_style():
    file = opened(DOCUMENT)
    styles = {paragraph.text: paragraph.style.name for paragraph in file.paragraphs}
    assert "Normal" not in styles.values()
    assert (styles["1\u2002Results"], styles["Body"]) == ("Heading 1", "Heading 2")
    assert {AWKWARD, "Too near.", "P ≤ 1 mW", "1 + 1 = 2", "The plot"} <= set(styles)
    _, facts, signatures, channels = file.tables
    assert facts.cell(0, 1).text == AWKWARD
    assert signatures.cell(0, 0).text == "Approved by\nReviewer\nManager"
    assert len(channels.rows) == 121
    assert len(file.inline_shapes) == 2
    assert round(file.sections[0].page_width.mm) == 210


def test_every_page_is_marked_and_numbered_and_repeats_the_tables_header(tmp_path):
    pages = page_texts(convert({"a.docx": render_docx(DOCUMENT)}, "pdf", tmp_path)["a.docx"])
    assert len(pages) > 2
    for number, page in enumerate(pages, start=1):
        for mark in ("Uncontrolled copy", "DRAFT", "R-26-007", f"Page {number} of {len(pages)}"):
            assert mark in page
    assert "Channel" in pages[1]


def test_an_issued_exhibit_is_uncontrolled_but_no_draft():
    (header,) = opened(replace(DOCUMENT, draft=False)).sections[0].header.paragraphs
    assert header.text == "R-26-007\tUncontrolled copy"


@pytest.mark.parametrize("kind", ["docx", "xlsx"])
def test_the_bytes_do_not_depend_on_the_clock(kind, monkeypatch):
    device = make_device()
    arguments = (kind, device, evaluate(device), "fcc-d01", Imprint(date(2026, 3, 4), "0" * 64))
    first, later = export(*arguments), time.time() + 86_400
    monkeypatch.setattr(time, "time", lambda: later)
    assert export(*arguments) == first
