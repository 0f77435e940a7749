"""Web pages, and the HTML that Excel and Word put on the clipboard or save as “.xls”."""

import re
from collections import Counter
from dataclasses import dataclass, field
from email import message_from_bytes
from functools import partial
from html import unescape

from lxml import etree

from evaluations.reading.document import Sheet
from evaluations.reading.formats.archive import Element, whole
from evaluations.reading.formats.blocks import Block, Cell, Kind, Row, Table, concealed, running
from evaluations.reading.formats.css import StyleSheet, is_hidden, look_of
from evaluations.reading.formats.embedded import read_object, unopened
from evaluations.reading.formats.encoding import decode
from evaluations.reading.formats.equations import equation
from evaluations.reading.formats.flow import Flow
from evaluations.reading.formats.lines import lay_out
from evaluations.reading.formats.source import Source
from evaluations.reading.formats.spans import Look, Span
from evaluations.rules.problems import BadInput

_START = re.compile(
    r"\s*(?:Version:\d[^<]{0,2000})?"
    r"<(?:!doctype html|!--|\?xml|(?:html|head|meta|body|style|table|tbody|thead|col|colgroup|tr"
    r"|div|p|span|b|h\d|br|font|title|center|section|google-sheets-html-origin)[\s>/])",
    re.IGNORECASE,
)
_UNSEEN = {"head", "script", "style", "title", "template", "xml", "del", "noframes"}
_HEADINGS = {f"h{level}" for level in range(1, 7)}
_PARAGRAPHS = {"p", "div", "br", "li", "pre", "caption", "hr", "dt", "dd", "section", "blockquote"}
_PARAGRAPHS |= {*_HEADINGS, "table"}
_FRAMES = {"iframe", "frame", "object", "embed"}
# The picture of an equation or a shape that was just given, and the mark of a comment.
_STAND_IN = re.compile(
    r"(?:(?<=<!\[endif\]-->)\s*<!\[if !msEquation\]>|<!\[if !supportAnnotations\]>)"
    r"(?:(?!<!\[).)*<!\[endif\]>",
    re.DOTALL,
)
_FIELD_MARK = re.compile(r"<[^<>]{0,300}mso-element:\s*field-(begin|separator|end)[^<>]{0,300}>")
_PROGRAM = re.compile(r'<o:OLEObject[^<>]{0,300}ProgID="([^"<>]*)')
_DAMAGED = "The page is damaged or nested too deeply to be read in full."
_MOST_COLUMNS, _MOST_ROWS = 1000, 65534  # as browsers have it


def is_html(text: str) -> bool:
    return bool(_START.match(text[:5000]))


def read_html(text: str, source: Source) -> Sheet:
    source.extent.add(nodes=text.count("<"))
    if text.lstrip().startswith("Version:"):
        text = text[text.find("<") :]
    # Word's markers of this form are not comments, and what they enclose is shown.
    root = _parsed(re.sub(r"<!\[(?:if [^\]<]{0,80}|endif)\]>", "", _STAND_IN.sub("", text)))
    try:
        return Sheet("", lay_out(_Reader(StyleSheet(root), source).read(root, Look()), source))
    except RecursionError:
        raise BadInput(_DAMAGED) from None


def read_web_archive(content: bytes, source: Source) -> list[Sheet]:
    """Each page of an MHT file."""
    sheets = []
    for part in message_from_bytes(content).walk():
        if part.get_content_type() == "text/html" and isinstance(
            page := part.get_payload(decode=True), bytes
        ):
            sheets.append(read_html(decode(page), source))
    if not sheets:
        raise BadInput("The web archive holds no page.")
    return sheets


def _parsed(text: str) -> Element:
    parser = etree.HTMLParser(encoding="utf-8", remove_pis=True)
    root = etree.fromstring(text.encode(errors="replace") or b" ", parser)
    if any(error.level_name == "FATAL" for error in parser.error_log):
        raise BadInput(_DAMAGED)
    return etree.Element("html") if root is None else root


def _span(cell: Element, name: str, most: int) -> int:
    return min(whole(cell.get(name), 1), most) or (most if name == "rowspan" else 1)


@dataclass
class _Grid:
    """A table that is being read."""

    table: Table = field(default_factory=Table)
    columns: int = 0
    hidden_cells: list[tuple[Row, int]] = field(default_factory=list)

    def close(self) -> None:
        """A hidden cell takes no room, unless it is one of a hidden column."""
        counts = Counter(index for _, index in self.hidden_cells)
        rows = sum(len(row.cells) > 1 for row in self.table.rows)
        for row, index in reversed(self.hidden_cells):
            if counts[index] * 2 <= rows and len(row.cells) > 1:
                blocks = row.cells.pop(index).blocks
                row.cells[min(index, len(row.cells) - 1)].blocks += blocks


@dataclass
class _Reader:
    """Gathers the paragraphs and tables inside one element."""

    styles: StyleSheet
    source: Source
    flow: Flow = field(default_factory=Flow)
    grid: _Grid | None = None
    kind: Kind = "text"

    def read(self, element: Element, look: Look) -> list[Block]:
        self._enter(element, look, preformatted=False)
        self._end_paragraph()
        self._end_table()
        return self.flow.blocks

    def _apart(self, element: Element, look: Look) -> list[Block]:
        return _Reader(self.styles, self.source).read(element, look)

    def _look(self, element: Element, outer: Look) -> Look:
        style = self.styles.style(element)
        look = look_of(element, style, outer)
        return look._replace(hidden=True) if is_hidden(element, style) else look

    def _enter(self, element: Element, look: Look, preformatted: bool) -> None:
        def write(text: str | None) -> None:
            if text:
                self.flow.spans.append(Span(text if preformatted else _spaced(text), look))

        write(element.text)
        for child in element:
            if not isinstance(child.tag, str):
                self._add_comment(child.text or "", look)
            elif child.tag == "tr":
                self._add_row(child, look)
            elif child.tag in ("td", "th"):
                self._add_cell(child, look)
            elif child.tag == "col":
                self._add_column(child)
            elif child.tag not in _UNSEEN:
                self._add_element(child, self._look(child, look), preformatted)
            write(child.tail)

    def _add_element(self, element: Element, look: Look, preformatted: bool) -> None:
        style = self.styles.style(element)
        # Office places a floating picture with a table of empty cells.
        if style.get("mso-ignore") == "vglayout" and not "".join(element.itertext()).strip():
            return
        if element.tag == "m:omath":
            self.flow.spans += equation(element, partial(self._run, element, look))
        elif element.tag in ("img", "v:imagedata"):
            self.flow.add_picture(look, whole(element.get("height")) * 0.75)
        elif element.tag == "v:textbox":
            self.flow.anchored += self._apart(element, look)
        elif style.get("mso-element") in ("header", "footer"):
            self.flow.anchored += running(self._apart(element, look))
        elif element.tag in _PARAGRAPHS and not (element.tag == "br" and look.hidden):
            self._end_paragraph()
            outer = self.kind
            if element.tag in _HEADINGS or style.get("mso-outline-level", "").isdigit():
                self.kind = "heading"
            self._enter(element, look, preformatted or element.tag == "pre")
            self._end_paragraph()
            self.kind = outer
            if element.tag == "table":
                self._end_table()
        else:
            if element.tag in _FRAMES and not look.hidden:
                self.flow.anchored.append(unopened("A frame or an embedded object"))
            self._enter(element, look, preformatted)

    def _run(self, root: Element, look: Look, run: Element) -> list[Span]:
        """One of an equation's."""
        for outer in reversed([run, *run.iterancestors("s", "u", "span", "font")]):
            look = self._look(outer, look) if root in outer.iterancestors() else look
        reader = _Reader(self.styles, self.source)
        reader._enter(run, look, preformatted=False)
        return reader.flow.spans

    def _add_comment(self, comment: str, look: Look) -> None:
        """Office writes what only it can show in comments, each with its condition."""
        condition, _, content = comment.removesuffix("<![endif]").partition("]>")
        if condition == "[if supportFields":
            for index, piece in enumerate(_FIELD_MARK.split(content)):
                if index % 2:
                    self.flow.mark_field(piece, look)
                else:
                    self.flow.instruct(_spaced(unescape(re.sub(r"<[^<>]*>", "", piece))))
            self.flow.mark_field("separator", look)
        elif condition.startswith("[if gte msEquation"):
            for index, math in enumerate(_parsed(content).iter("m:omath")):
                self.flow.spans.append(Span("\n" * bool(index), look))
                self._add_element(math, look, preformatted=False)
        elif condition.startswith("[if gte vml"):
            for box in _parsed(content).iter("v:textbox"):
                if next(box.iterancestors("v:textbox"), None) is None:
                    self._add_element(box, look, preformatted=False)
        elif condition.startswith("[if gte mso"):
            for program in _PROGRAM.findall(content):
                blocks = read_object(self.source, program, None)
                self.flow.anchored += concealed(blocks) if look.hidden else blocks

    def _open_table(self) -> _Grid:
        self._end_paragraph()
        if self.grid is None:
            self.grid = _Grid()
            self.flow.blocks.append(self.grid.table)
        return self.grid

    def _add_column(self, column: Element) -> None:
        grid, count = self._open_table(), _span(column, "span", _MOST_COLUMNS)
        if is_hidden(column, self.styles.style(column)):
            self.source.extent.add(cells=count)
            grid.table.hidden_columns.update(range(grid.columns, grid.columns + count))
        grid.columns += count

    def _add_row(self, row: Element, outer: Look) -> None:
        look = self._look(row, outer)
        self._open_table().table.rows.append(Row([], look.hidden))
        for cell in row.iter("td", "th"):
            if next(cell.iterancestors("tr")) is row:
                self._add_cell(cell, look._replace(hidden=False))

    def _add_cell(self, element: Element, outer: Look) -> None:
        grid, look = self._open_table(), self._look(element, outer)
        if not grid.table.rows:  # as in a fragment of a table
            grid.table.rows.append(Row([]))
        row, style = grid.table.rows[-1], self.styles.style(element)
        cell = Cell(self._apart(element, look), _span(element, "colspan", _MOST_COLUMNS))
        # Excel spans text that merely overflows into empty cells.
        cell.overflows = style.get("mso-ignore", "").startswith("colspan")
        cell.rows = 1 if cell.overflows else _span(element, "rowspan", _MOST_ROWS)
        if style.get("display") == "none" or "hidden" in element.attrib:
            grid.hidden_cells.append((row, len(row.cells)))
        row.cells.append(cell)

    def _end_paragraph(self) -> None:
        if self.flow.spans or self.flow.anchored:
            self.flow.end_paragraph(self.kind, as_browser=True)

    def _end_table(self) -> None:
        if self.grid is not None:
            self.grid.close()
        self.grid = None


def _spaced(text: str) -> str:
    return re.sub(r"\s+", " ", text)
