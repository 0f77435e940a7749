"""Word documents, as they read with every tracked change accepted.

Read from their XML, since python-docx passes over insertions, equations, symbols and text boxes.
"""

import re
from dataclasses import dataclass
from functools import partial

from evaluations.reading.document import Sheet
from evaluations.reading.formats.archive import (
    Archive,
    Element,
    attribute,
    is_on,
    tag,
    whole,
    within,
)
from evaluations.reading.formats.blocks import (
    Block,
    Cell,
    Paragraph,
    Row,
    Table,
    concealed,
    running,
)
from evaluations.reading.formats.docx_styles import Styles
from evaluations.reading.formats.drawings import read_drawing, shapes
from evaluations.reading.formats.embedded import read_chunk, read_part, unopened
from evaluations.reading.formats.equations import equation
from evaluations.reading.formats.flow import Flow
from evaluations.reading.formats.lines import lay_out
from evaluations.reading.formats.source import Source
from evaluations.reading.formats.spans import Look, Span, Text
from evaluations.reading.formats.symbols import FINAL, UNREADABLE, symbol

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_DRAWN = ("drawing", "pict", "object")
_IN_A_RUN = ("t", "sym", "instrText", "fldChar", "ruby", *_CHARACTERS, *_DRAWN)
_OBJECTS = ("OLEObject", "objectEmbed", "objectLink")
_MOST_COLUMNS = 1000


def read_docx(archive: Archive, part: str, source: Source) -> Sheet:
    """Page headers come first, and notes, comments and page footers last, each once."""
    styles = Styles(map(archive.xml, archive.parts(part, "styles")))
    sections: dict[str, list[Block]] = {}
    for kind in ("header", "body", "footnotes", "endnotes", "comments", "footer"):
        for name in [part] if kind == "body" else archive.parts(part, kind):
            section = _Reader(archive, name, styles, source).blocks(archive.xml(name))
            if any(block != Paragraph() for block in section):
                section = running(section) if kind in ("header", "footer") else section
                sections.setdefault(kind if kind == "body" else repr(section), section)
    blocks = [block for section in sections.values() for block in (Paragraph(), *section)]
    return Sheet("", lay_out(blocks[1:], source))


def _find(element: Element, path: str) -> Element | None:
    """Several times faster than `find`, on paths that every cell is asked for."""
    for step in path.split("/"):
        if (child := next(element.iterchildren("{*}" + step), None)) is None:
            return None
        element = child
    return element


def _count(element: Element, path: str) -> int:
    return min(whole(attribute(_find(element, path), "val")), _MOST_COLUMNS)


def _continues(merge: Element | None) -> bool:
    return merge is not None and attribute(merge, "val") != "restart"


@dataclass
class _Reader:
    archive: Archive
    part: str
    styles: Styles
    source: Source

    def blocks(self, parent: Element) -> list[Block]:
        flow = Flow()
        for element in within(parent, "p", "tbl", "altChunk"):
            if tag(element) == "tbl":
                flow.blocks.append(self._table(element))
            elif tag(element) == "altChunk":
                flow.blocks += read_chunk(self.source, self.archive, self._target(element))
            else:
                self._write(flow, element, style := self.styles.of_paragraph(element))
                # Deleting a paragraph's mark joins it to the next.
                if _find(element, "pPr/rPr/del") is None:
                    is_heading = self.styles.is_heading(element, style)
                    flow.end_paragraph("heading" if is_heading else "text")
        if flow.spans or flow.anchored:
            flow.end_paragraph()
        return flow.blocks

    def _target(self, element: Element, name: str = "id") -> str:
        return self.archive.target(self.part, attribute(element, name))

    def _table(self, element: Element) -> Table:
        table = Table()
        merging: set[int] = set()
        for row in within(element, "tr"):
            if _find(row, "trPr/del") is None:
                cells, merging = self._cells(row, merging)
                table.rows.append(Row(cells, is_on(_find(row, "trPr/hidden"))))
        return table

    def _cells(self, row: Element, merging_above: set[int]) -> tuple[list[Cell], set[int]]:
        """With the columns in which a merge may go on downward."""
        column, merging = _count(row, "trPr/gridBefore"), set()
        cells = [Cell(columns=column)] if column else []
        for element in within(row, "tc"):
            columns = _count(element, "tcPr/gridSpan") or 1
            if _find(element, "tcPr/cellDel") is not None:
                continue
            blocks = self.blocks(element)
            if cells and _continues(_find(element, "tcPr/hMerge")):
                cells[-1].columns += columns
                cells[-1].blocks += concealed(blocks)
            else:
                merge = _find(element, "tcPr/vMerge")
                is_empty = all(block == Paragraph() for block in blocks)
                continues = _continues(merge) and (is_empty or column in merging_above)
                cells.append(Cell(blocks, columns, continues=continues))
                if merge is not None:
                    merging.add(column)
            column += columns
        return cells, merging

    def _write(self, flow: Flow, parent: Element, style: str) -> None:
        for element in within(parent, "r", "oMath", "fldSimple", "subDoc"):
            match tag(element):
                case "r":
                    self._write_run(flow, element, style)
                case "oMath":
                    if (before := element.getprevious()) is not None and tag(before) == "oMath":
                        flow.spans.append(Span("\n", Look()))
                    flow.spans += equation(element, partial(self._spans, style))
                case "fldSimple":
                    look = self.styles.look(next(within(element, "r"), element), style)
                    flow.mark_field("begin", look)
                    flow.instruct(attribute(element, "instr"))
                    flow.mark_field("separate", look)
                    self._write(flow, element, style)
                    flow.mark_field("end", look)
                case _:
                    flow.anchored.append(unopened("A linked subdocument"))

    def _spans(self, style: str, run: Element) -> list[Span]:
        self._write_run(flow := Flow(), run, style)
        return flow.spans

    def _write_run(self, flow: Flow, run: Element, style: str) -> None:
        look = self.styles.look(run, style)
        for child in within(run, *_IN_A_RUN):
            match name := tag(child):
                case "t":
                    flow.spans.append(Span(child.text or "", look))
                case "sym":
                    flow.spans.append(Span(_symbol(child), look._replace(font=FINAL)))
                case "instrText":
                    flow.instruct(child.text or "")
                case "fldChar":
                    flow.spans.append(Span(_chosen(child), look))
                    flow.mark_field(attribute(child, "fldCharType"), look)
                case "ruby":
                    self._write(flow, child, style)
                case _ if name in _DRAWN:
                    if _is_in_line(child):
                        flow.add_picture(look, _height_pt(child))
                    inside = self._inside(child)
                    flow.anchored += concealed(inside) if look.hidden else inside
                case _:
                    flow.spans.append(Span(_CHARACTERS[name], look._replace(raised=False)))

    def _inside(self, drawing: Element) -> list[Block]:
        blocks: list[Block] = []
        names = ("txbxContent", "txBody", "textpath", "relIds", "control", *_OBJECTS)
        for element in within(drawing, *names):
            match tag(element):
                case "txbxContent":
                    box = self.blocks(element)
                    blocks += concealed(box) if _is_in_hidden_shape(element) else box
                case "txBody":
                    blocks += shapes(element)
                case "textpath":
                    blocks += [Paragraph(Text(t)) for t in [attribute(element, "string")] if t]
                case "relIds":
                    blocks += read_drawing(self.archive, self._target(element, "dm"))
                case "control":
                    if attribute(element, "name").startswith(("TextBox", "ComboBox")):
                        blocks.append(unopened("A form's text box"))
                case _:
                    program = attribute(element, "ProgID") or attribute(element, "progId")
                    blocks += read_part(self.source, program, self.archive, self._target(element))
        return blocks


def _is_in_line(drawing: Element) -> bool:
    """Not floating over the page."""
    floats = any(re.search("position: ?absolute", shape.get("style", "")) for shape in drawing)
    return not floats and _find(drawing, "anchor") is None


def _height_pt(drawing: Element) -> float:
    styled = re.search(r"height: ?(\d+)[\d.]*pt", "".join(e.get("style", "") for e in drawing))
    emu = whole(attribute(_find(drawing, "inline/extent"), "cy"))
    return whole(styled[1]) if styled else emu / 12_700


def _is_in_hidden_shape(box: Element) -> bool:
    return any(
        re.search("visibility: ?hidden", shape.get("style", ""))
        or attribute(_find(shape, "docPr"), "hidden") in ("1", "true")
        for shape in box.iterancestors("{*}shape", "{*}rect", "{*}anchor", "{*}inline")
    )


def _chosen(field_mark: Element) -> str:
    """A form's list stores its choice by number."""
    if (menu := _find(field_mark, "ffData/ddList")) is None:
        return ""
    entries = menu.findall("{*}listEntry")[_count(menu, "result") :]
    return attribute(entries[0], "val") if entries else ""


def _symbol(element: Element) -> str:
    code = attribute(element, "char")
    is_code = re.fullmatch(r"[\dA-Fa-f]{1,6}", code, re.ASCII)
    return symbol(int(code, 16), attribute(element, "font")) if is_code else UNREADABLE
