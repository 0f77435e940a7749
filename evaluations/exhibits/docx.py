"""A document as a Word file. Its body is written as XML, since python-docx's tables are slow."""

import io
import re
import zipfile
from collections.abc import Sequence
from datetime import datetime, time
from typing import Any, assert_never
from xml.sax.saxutils import escape

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Length, Mm
from lxml import etree

from evaluations.exhibits import document as blocks
from evaluations.exhibits.document import UNCONTROLLED, Document
from evaluations.exhibits.docx_styles import ACCENT, define_styles, style_id
from evaluations.exhibits.pdf import render_png

_PAPERS_MM = {"letter": (215.9, 279.4), "a4": (210, 297)}
_MARGIN_MM = 19
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_RULED = f'<w:tcBorders><w:bottom w:val="single" w:sz="8" w:color="{ACCENT}"/></w:tcBorders>'
_RULED += '<w:vAlign w:val="bottom"/>'
_MARKED = '<w:shd w:val="clear" w:color="auto" w:fill="E1EDF4"/>'
_TAB = "<w:r><w:tab/></w:r>"


def render_docx(document: Document) -> bytes:
    """The same document always gives the same bytes."""
    return _Writer(document).write()


def _run(text: str, style: str = "") -> str:
    lines = escape(_NOT_XML.sub("", text)).split("\n")
    content = "<w:br/>".join(f'<w:t xml:space="preserve">{line}</w:t>' for line in lines)
    look = f'<w:rPr><w:rStyle w:val="{style_id(style)}"/></w:rPr>' if style else ""
    return f"<w:r>{look}{content}</w:r>"


def _paragraph(style: str, runs: str) -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style_id(style)}"/></w:pPr>{runs}</w:p>'


def _text(style: str, text: str) -> str:
    return _paragraph(style, _run(text))


def _field(code: str) -> str:
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
    )
    return f"{begin}<w:r><w:instrText>{code}</w:instrText></w:r>{separate}{_run('1')}{end}"


def _row(cells: Sequence[str], look: str = "", *, repeats: bool = False) -> str:
    content = "".join(f"<w:tc><w:tcPr>{look}</w:tcPr>{cell}</w:tc>" for cell in cells)
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * repeats}</w:trPr>{content}</w:tr>"


def _elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>"))


class _Writer:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.file = docx.Document()
        self.width = Mm(_PAPERS_MM[document.paper][0] - 2 * _MARGIN_MM)
        self.headings = self.pictures = 0

    def write(self) -> bytes:
        document, properties = self.document, self.file.core_properties
        properties.title, properties.comments = document.title, UNCONTROLLED
        properties.author = properties.last_modified_by = _NOT_XML.sub("", document.publisher)[:255]
        properties.created = properties.modified = datetime.combine(document.dated, time())
        define_styles(self.file, self.width.twips)
        self._set_page()
        parts = [self._title(), *map(self._block, document.blocks)]
        parts.append(_text("End Mark", f"— {document.end_mark} —"))
        parts.append(etree.tostring(self.file.element.body.sectPr, encoding="unicode"))
        return self._save(
            f"<w:document {nsdecls('w')}><w:body>{''.join(parts)}</w:body></w:document>".encode()
        )

    def _save(self, main_part: bytes) -> bytes:
        saved, content = io.BytesIO(), io.BytesIO()
        self.file.save(saved)
        with zipfile.ZipFile(saved) as source, zipfile.ZipFile(content, "w") as target:
            for name in source.namelist():
                part = main_part if name == "word/document.xml" else source.read(name)
                # A new ZipInfo has a fixed date, where python-docx writes the time of day.
                target.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
        return content.getvalue()

    def _set_page(self) -> None:
        document, section = self.document, self.file.sections[0]
        section.page_width, section.page_height = map(Mm, _PAPERS_MM[document.paper])
        section.left_margin = section.right_margin = Mm(_MARGIN_MM)
        section.top_margin, section.bottom_margin = Mm(23), Mm(21)
        head = document.running_head
        head = head if len(head) <= 90 else f"{head[:89]}…"
        mark = " · ".join([UNCONTROLLED, *["DRAFT"] * document.draft])
        pages = _run("Page ") + _field("PAGE") + _run(" of ") + _field("NUMPAGES")
        for part, xml in (
            (section.header, _paragraph("header", _run(head) + _TAB + _run(mark, "Mark"))),
            (section.footer, _paragraph("footer", _run(document.running_foot) + _TAB + pages)),
        ):
            part.part.element[:] = _elements(xml)

    def _title(self) -> str:
        document = self.document
        left = _text("Title", document.title) + _text("Subtitle", document.subject)
        right = _text("Publisher", document.publisher)
        right += _text("Publisher Details", document.publisher_details)
        if document.logo_png:
            logo = self._picture(document.logo_png, document.publisher, Mm(50), Mm(14))
            right = _paragraph("Publisher", logo) + right
        return self._table("Layout Table", [58, 42], [_row([left, right], _RULED)])

    def _picture(self, png: bytes, description: str, width: Length, height: Length) -> str:
        """As large as fits the box."""
        _, image = self.file.part.get_or_add_image(io.BytesIO(png))
        scale = min(width / image.px_width, height / image.px_height)
        size = (max(round(pixels * scale), 1) for pixels in (image.px_width, image.px_height))
        inline = self.file.part.new_pic_inline(io.BytesIO(png), *size)
        self.pictures += 1
        inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        inline.docPr.set("id", str(self.pictures))
        inline.docPr.set("descr", _NOT_XML.sub("", description))
        return f"<w:r><w:drawing>{etree.tostring(inline, encoding='unicode')}</w:drawing></w:r>"

    def _table(self, style: str, shares: Sequence[float], rows: Sequence[str]) -> str:
        widths = (round(self.width.twips * share / sum(shares)) for share in shares)
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
        return (
            f'<w:tbl><w:tblPr><w:tblStyle w:val="{style_id(style)}"/>'
            f'<w:tblW w:w="{self.width.twips}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
            f"</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
        ) + _paragraph("Table Gap", "")

    def _data_table(self, table: blocks.Table) -> str:
        styles = ["Table Number" if column.numeric else "Table Text" for column in table.columns]

        def cells(texts: Sequence[str], look: str) -> list[str]:
            pairs = zip(styles, texts, strict=True)
            return [_paragraph(style, _run(text, look)) for style, text in pairs]

        def share(index: int, column: blocks.Column) -> float:
            longest = max((len(row[index]) for row in table.rows), default=0)
            word = max(map(len, column.title.split()), default=0)
            return max(word, min(longest, 30 if column.numeric else 18)) + 2.5

        titles = cells([column.title for column in table.columns], "Column Title")
        rows = [
            _row(cells(row, "Strong"), _MARKED) if index in table.marked else _row(cells(row, ""))
            for index, row in enumerate(table.rows)
        ]
        shares = [share(*each) for each in enumerate(table.columns)]
        return self._table("Data Table", shares, [_row(titles, _RULED, repeats=True), *rows])

    def _block(self, block: blocks.Block) -> str:
        match block:
            case blocks.Heading(text, 1):
                self.headings += 1
                return _text("heading 1", f"{self.headings}\u2002{text}")
            case blocks.Heading():
                return _text("heading 2", block.text)
            case blocks.Paragraph():
                return _text("Small Print" if block.small else "Body Text", block.text)
            case blocks.Facts():
                rows = [_row([_text("Fact Label", a), _text("Fact", b)]) for a, b in block.pairs]
                return self._table("Layout Table", [18, 82], rows) if rows else ""
            case blocks.Conclusion():
                label = _text(f"Verdict {block.verdict}", block.label)
                return label + _text(f"Conclusion {block.verdict}", block.text)
            case blocks.Table():
                return self._data_table(block)
            case blocks.Formula():
                return _text("Formula", block.text)
            case blocks.Working():
                steps = "".join(_text("Working", step) for step in block.steps)
                return _text("Working Title", block.title) + steps
            case blocks.Figure():
                picture = self._picture(render_png(block.svg), block.caption, self.width, Mm(75))
                return _paragraph("Figure", picture) + _text("caption", block.caption)
            case blocks.Signatures():
                people = [
                    _text("Fact Label", person.role)
                    + _paragraph("Fact", _run(person.name, "Strong"))
                    + _text("Small Print", person.detail)
                    for person in block.people
                ]
                return self._table("Layout Table", [1] * len(people), [_row(people)])
        assert_never(block)
