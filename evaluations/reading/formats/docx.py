"""Word documents, as they read with every tracked change accepted.

Read from their XML, since python-docx passes over insertions, equations, symbols and text boxes.
"""

from collections.abc import Iterator

from evaluations.reading.document import Sheet
from evaluations.reading.formats.archive import Archive, Element, attribute, tag
from evaluations.reading.formats.blocks import Block, Cell, Table, lay_out
from evaluations.reading.formats.equations import linear
from evaluations.reading.formats.superscripts import Run, join_runs
from evaluations.reading.formats.symbols import in_unicode

# A fallback repeats the drawing beside it, for older programs.
_UNSEEN = {"del", "moveFrom", "Fallback", "pPr", "rPr", "rt"}
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_MOST_COLUMNS = 1000


def read_docx(archive: Archive, part: str) -> Sheet:
    """Page headers come first, and notes and page footers last, each once."""
    reader = _Reader(
        {
            attribute(style, "styleId")
            for name in archive.parts(part, "styles")
            for style in archive.xml(name).iterfind("{*}style")
            if _is_raised(style)
        }
    )
    after = (
        name for kind in ("footnotes", "endnotes", "footer") for name in archive.parts(part, kind)
    )
    sections: dict[str, list[Block]] = {}
    for name in (*archive.parts(part, "header"), part, *after):
        section = reader.blocks(archive.xml(name))
        if any(section):
            sections.setdefault(repr(section), section)
    return lay_out([block for section in sections.values() for block in ("", *section)][1:])


def _setting(element: Element, path: str, default: str = "") -> str:
    return attribute(element.find("{*}" + path.replace("/", "/{*}")), "val", default)


def _has(element: Element, path: str) -> bool:
    return element.find("{*}" + path.replace("/", "/{*}")) is not None


def _is_raised(element: Element) -> bool:
    return _setting(element, "rPr/vertAlign") == "superscript"


def _within(element: Element, *names: str) -> Iterator[Element]:
    """The nearest descendants of these names, through content controls and insertions."""
    for child in element:
        if (name := tag(child)) in names:
            yield child
        elif name not in _UNSEEN:
            yield from _within(child, *names)


class _Reader:
    def __init__(self, raised_styles: set[str]) -> None:
        self.raised_styles = raised_styles

    def blocks(self, parent: Element) -> list[Block]:
        blocks: list[Block] = []
        runs: list[Run] = []
        for element in _within(parent, "p", "tbl"):
            if tag(element) == "tbl":
                blocks.append(self._table(element))
                continue
            runs += self._runs(element)
            # Deleting a paragraph's mark joins it to the next.
            if not _has(element, "pPr/rPr/del"):
                blocks.append(join_runs(runs))
                runs = []
            for box in _within(element, "txbxContent"):
                blocks += self.blocks(box)
        return [*blocks, join_runs(runs)] if runs else blocks

    def _table(self, table: Element) -> Table:
        return [self._row(row) for row in _within(table, "tr") if not _has(row, "trPr/del")]

    def _row(self, row: Element) -> list[Cell]:
        skipped = min(int(_setting(row, "trPr/gridBefore", "0")), _MOST_COLUMNS)
        cells = [Cell(columns=skipped)] if skipped > 0 else []
        for element in _within(row, "tc"):
            columns = min(max(int(_setting(element, "tcPr/gridSpan", "1")), 1), _MOST_COLUMNS)
            if cells and _continues(element, "tcPr/hMerge"):
                cells[-1].columns += columns
            elif not _has(element, "tcPr/cellDel"):
                continues = _continues(element, "tcPr/vMerge")
                cells.append(Cell(self.blocks(element), columns, continues=continues))
        return cells

    def _runs(self, paragraph: Element) -> Iterator[Run]:
        for element in _within(paragraph, "r", "oMath"):
            if tag(element) == "oMath":
                follows_another = (before := element.getprevious()) is not None and (
                    tag(before) == "oMath"
                )
                yield "\n" * follows_another + linear(element), False
                continue
            raised = _is_raised(element) or _setting(element, "rPr/rStyle") in self.raised_styles
            font = attribute(element.find("{*}rPr/{*}rFonts"), "ascii")
            for child in element:
                if tag(child) == "t":
                    yield in_unicode(child.text or "", font), raised
                elif tag(child) == "sym":
                    yield _symbol(child), raised
                elif tag(child) == "ruby":
                    yield from self._runs(child)
                else:
                    yield _CHARACTERS.get(tag(child), ""), False


def _continues(cell: Element, merge: str) -> bool:
    return _has(cell, merge) and _setting(cell, merge) != "restart"


def _symbol(element: Element) -> str:
    code = int(attribute(element, "char", "FFFD"), 16)
    character = "\ufffd" if 0xD800 <= code < 0xE000 else chr(code)
    return in_unicode(character, attribute(element, "font"))
