"""Web pages, and the HTML that Excel and Word put on the clipboard or save as “.xls”."""

import re
from dataclasses import dataclass, field

from lxml import etree

from evaluations.reading.document import Sheet
from evaluations.reading.formats.blocks import Block, Cell, Table, lay_out
from evaluations.reading.formats.extent import Extent
from evaluations.reading.formats.superscripts import Run, join_runs
from evaluations.reading.formats.symbols import in_unicode
from evaluations.rules.problems import BadInput

_START = re.compile(
    r"\s*(?:Version:\d[^<]{0,2000})?"
    r"<(?:!doctype html|!--|\?xml|(?:html|head|meta|body|style|table|tbody|thead|col|colgroup|tr"
    r"|div|p|span|b|h\d|br|font|title|center|section|google-sheets-html-origin)[\s>/])",
    re.IGNORECASE,
)
_UNSEEN = {"head", "script", "style", "title", "template", "xml", "del"}
_PARAGRAPHS = {"p", "div", "br", "li", "pre", "caption", "hr", "dt", "dd", "section", "blockquote"}
_PARAGRAPHS |= {f"h{level}" for level in range(1, 7)}
_RAISED = re.compile(r"vertical-align: ?super|mso-footnote-id|mso-special-character: ?footnote")
_FONT = re.compile(r"(?<![-\w])font-family:\s*([^;,}]+)")
_CLASS_RULE = re.compile(r"\.([\w-]{1,40})\s*\{([^{}]{0,2000})\}")
_MOST_COLUMNS, _MOST_ROWS = 1000, 65534  # as browsers have it


def is_html(text: str) -> bool:
    return bool(_START.match(text[:5000]))


def read_html(text: str) -> Sheet:
    Extent().add(cells=text.count("<") // 2)
    if text.lstrip().startswith("Version:"):
        text = text[text.index("<") :]
    # Word's markers of this form are not comments, and what they enclose is shown.
    text = re.sub(r"<!\[(?:if [^\]<]{0,80}|endif)\]>", "", text)
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    root = etree.fromstring(text.encode(), parser)
    if any(error.level_name == "FATAL" for error in parser.error_log):
        raise BadInput("The page is damaged or nested too deeply to be read in full.")
    if root is None:
        return Sheet("", [])
    styles = dict(_CLASS_RULE.findall("".join(s.text or "" for s in root.iter("style"))))
    return lay_out(_Flow(styles).read(root))


def _span(cell: etree._Element, name: str, most: int) -> int:
    digits = re.match(r"\s*(\d{1,9})", cell.get(name, ""))
    count = int(digits[1]) if digits else 1
    return min(count, most) or (most if name == "rowspan" else 1)


@dataclass
class _Flow:
    """Gathers the paragraphs and tables inside one element."""

    styles: dict[str, str]
    blocks: list[Block] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)
    table: Table | None = None

    def read(self, element: etree._Element) -> list[Block]:
        self._enter(element, raised=False, font="", preformatted=False)
        self._end_paragraph()
        return self.blocks

    def _enter(self, element: etree._Element, raised: bool, font: str, preformatted: bool) -> None:
        rules = [self.styles.get(name, "") for name in element.get("class", "").split()]
        style = ";".join([element.get("style", ""), *rules]).lower()
        raised = raised or element.tag == "sup" or bool(_RAISED.search(style))
        font = named[1] if (named := _FONT.search(style)) else element.get("face", font)
        preformatted = preformatted or element.tag == "pre"

        def write(text: str | None) -> None:
            text = text or ""
            text = text if preformatted else re.sub(r"\s+", " ", text)
            self.runs.append((in_unicode(text, font), raised))

        write(element.text)
        for child in element:
            if child.tag == "tr":
                self._add_row([cell for cell in child.iter("td", "th") if _row_of(cell) is child])
            elif child.tag in ("td", "th"):
                self._add_cell(child)
            elif child.tag not in _UNSEEN:
                breaks = child.tag in _PARAGRAPHS or child.tag == "table"
                if breaks:
                    self._end_paragraph()
                self._enter(child, raised, font, preformatted)
                if breaks:
                    self._end_paragraph()
                if child.tag == "table":
                    self.table = None
            write(child.tail)

    def _add_row(self, cells: list[etree._Element]) -> None:
        self._end_paragraph()
        if self.table is None:
            self.table = []
            self.blocks.append(self.table)
        self.table.append([self._cell(cell) for cell in cells])

    def _add_cell(self, cell: etree._Element) -> None:
        """One outside any row, as a fragment of a table has."""
        if self.table is None:
            self._add_row([cell])
        else:
            self.table[-1].append(self._cell(cell))

    def _cell(self, cell: etree._Element) -> Cell:
        blocks = _Flow(self.styles).read(cell)
        columns = _span(cell, "colspan", _MOST_COLUMNS)
        # Excel spans text that merely overflows into empty cells.
        if "mso-ignore:colspan" in cell.get("style", "").replace(" ", ""):
            return Cell(blocks, columns, overflows=True)
        return Cell(blocks, columns, _span(cell, "rowspan", _MOST_ROWS))

    def _end_paragraph(self) -> None:
        if text := re.sub(" +", " ", join_runs(self.runs)).strip(" \n"):
            self.blocks.append(text)
        self.runs = []


def _row_of(cell: etree._Element) -> etree._Element | None:
    return next(cell.iterancestors("tr"), None)
