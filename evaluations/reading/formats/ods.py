"""OpenDocument spreadsheets, as LibreOffice saves them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, partial

from evaluations.reading.document import Sheet
from evaluations.reading.formats.archive import Archive, Element, attribute, tag, whole, within
from evaluations.reading.formats.blocks import Block, Paragraph
from evaluations.reading.formats.embedded import read_inner, read_part
from evaluations.reading.formats.number_formats import fraction, plain_number
from evaluations.reading.formats.source import Source
from evaluations.reading.formats.spans import Look, Span, Text, joined, seen
from evaluations.reading.formats.worksheet import NOT_CALCULATED, Worksheet, plain_text
from evaluations.rules.problems import BadInput

_SHOWN_NUMBER = re.compile(r"([^\d]*?)[-−]?[\d.,]*\d(?:E[+-]?\d+)?([^\d]*)")
_ZERO = re.compile(r"0+(?:\.0*)?[a-z]*")
_TELLING = {"font-name", "text-position", "text-underline", "text-line-through", "display"}
_TELLING |= {"row-height", "column-width", "page", "parent"}
_LONGEST_LINEAGE, _MOST_COLUMNS = 50, 16_384


def read_ods(archive: Archive, source: Source, folder: str = "") -> list[Sheet]:
    """An embedded spreadsheet has a folder of its own in its host's archive."""
    root = archive.xml(f"{folder}content.xml")
    if folder and (tag(root) == "math" or root.find("{*}body/{*}chart") is not None):
        return []
    if root.find("{*}body/{*}spreadsheet") is None:
        raise BadInput("This is not a spreadsheet. Save it as DOCX, or paste the table.")
    styles = [archive.xml(name) for name in [f"{folder}styles.xml"] if name in archive]
    return _Reader(archive, folder, source, _Styles([*styles, root])).sheets(root)


def _count(element: Element, name: str) -> int:
    return whole(attribute(element, name)) or 1


def _own_settings(style: Element) -> dict[str, str]:
    own = {key.rpartition("}")[2]: value for group in style for key, value in group.items()}
    # A line is drawn by its style or by its type, and either may be given alone.
    for line in ("text-underline", "text-line-through"):
        if given := {own[key] for key in (f"{line}-style", f"{line}-type") if key in own}:
            own[line] = "none" if "none" in given else "drawn"
    own["page"] = attribute(style, "master-page-name")
    own["parent"] = attribute(style, "parent-style-name")
    return {key: own[key] for key in _TELLING & own.keys()}


class _Styles:
    def __init__(self, roots: list[Element]) -> None:
        self._styles = {
            attribute(style, "name"): _own_settings(style)
            for root in roots
            for style in root.iterfind("*/{*}style")
        }
        self.pages: dict[str | None, Element] = {
            attribute(page, "name"): page for page in roots[0].iterfind("*/{*}master-page")
        }
        self._resolved: dict[str, dict[str, str]] = {}

    def settings(self, name: str) -> dict[str, str]:
        if name not in self._resolved:
            settings: dict[str, str] = {}
            ancestor = name
            for _ in range(_LONGEST_LINEAGE):
                if not ancestor or not (own := self._styles.get(ancestor)):
                    break
                settings, ancestor = own | settings, own["parent"]
            self._resolved[name] = settings
        return self._resolved[name]

    def look(self, name: str, outer: Look) -> Look:
        if not (settings := self.settings(name)):
            return outer

        def has(line: str, default: bool) -> bool:
            return settings[line] != "none" if line in settings else default

        position = settings.get("text-position")
        return Look(
            font=settings.get("font-name", outer.font),
            raised=bool(re.match("super|[1-9]", position)) if position else outer.raised,
            underlined=has("text-underline", outer.underlined),
            struck=has("text-line-through", outer.struck),
            hidden=outer.hidden or settings.get("display") == "none",
        )

    def hides(self, element: Element) -> bool:
        """A sheet, a row or a column."""
        settings = self.settings(attribute(element, "style-name"))
        return (
            attribute(element, "visibility") in ("collapse", "filter")
            or settings.get("display") == "false"
            or bool(_ZERO.fullmatch(settings.get("row-height", settings.get("column-width", ""))))
        )


@dataclass
class _Reader:
    archive: Archive
    folder: str
    source: Source
    styles: _Styles
    column_styles: list[str] = field(default_factory=list)

    def sheets(self, root: Element) -> list[Sheet]:
        tables = root.iterfind("{*}body/{*}spreadsheet/{*}table")
        return [sheet for table in tables for sheet in self._worksheet(table).to_sheets()]

    def _worksheet(self, table: Element) -> Worksheet:
        worksheet = Worksheet(attribute(table, "name"), self.source, self.styles.hides(table))
        row, self.column_styles = 0, []
        for element in within(table, "table-column", "table-row", "shapes"):
            if tag(element) == "shapes":
                worksheet.beside += self._drawn(element)
            elif tag(element) == "table-column":
                left = len(self.column_styles)
                count = min(_count(element, "number-columns-repeated"), _MOST_COLUMNS - left)
                self.column_styles += [attribute(element, "default-cell-style-name")] * count
                worksheet.hidden_columns += [range(left, left + count)] * self.styles.hides(element)
            else:
                rows = range(row, row := row + _count(element, "number-rows-repeated"))
                worksheet.hidden_rows += [rows] * self.styles.hides(element)
                self._read_row(worksheet, element, rows)
        worksheet.beside += self._margins(table)
        return worksheet

    def _read_row(self, worksheet: Worksheet, element: Element, rows: range) -> None:
        left, of_row = 0, attribute(element, "default-cell-style-name")
        for cell in element.iterchildren("{*}table-cell", "{*}covered-table-cell"):
            columns = range(left, left := left + _count(cell, "number-columns-repeated"))
            for shape in cell:
                worksheet.beside += self._drawn(shape) if tag(shape) != "p" else []
            height = _count(cell, "number-rows-spanned")
            width = _count(cell, "number-columns-spanned")
            own = attribute(cell, "style-name") or of_row
            text_in = cache(partial(self._text, cell))
            if height * width == 1 and not any(text_in(Look())):
                continue
            self.source.extent.add(cells=len(rows) * len(columns) - 1)
            for column in columns:
                style = own or "".join(self.column_styles[column : column + 1])
                text = text_in(self.styles.look(style, Look()))
                for row in rows:
                    worksheet.put(row, column, text)
                    if height * width > 1:
                        area = range(row, row + height), range(column, column + width)
                        worksheet.merges.append(area)

    def _drawn(self, shape: Element) -> list[Block]:
        """The text of a shape or a note, and the objects in it."""
        blocks: list[Block] = []
        for element in within(shape, "p", "h", "object", "object-ole"):
            name = self.folder + attribute(element, "href").removeprefix("./").rstrip("/")
            if tag(element) == "object-ole":
                part = name if name in self.archive else ""
                blocks += read_part(self.source, "", self.archive, part)
            elif tag(element) == "object":
                read = partial(read_ods, self.archive, folder=f"{name}/")
                blocks += read_inner(self.source, read, "An embedded object")
            elif any(text := seen(self._spans(element, Look()))):
                blocks.append(Paragraph(text))
        return blocks

    def _margins(self, table: Element) -> list[Block]:
        """The page's head and foot, without the parts that only name the sheet or count pages."""
        page = self.styles.pages.get(
            self.styles.settings(attribute(table, "style-name")).get("page")
        )
        texts = (
            seen(self._spans(paragraph, Look()))
            for margin in (() if page is None else page)
            if attribute(margin, "display") != "false"
            for paragraph in within(margin, "p")
            if next(within(paragraph, "sheet-name", "page-number"), None) is None
            or len("".join(paragraph.itertext())) > 40
        )
        return [Paragraph(text, "running") for text in dict.fromkeys(texts) if any(text)]

    def _text(self, cell: Element, look: Look) -> Text:
        paragraphs = [seen(self._spans(paragraph, look)) for paragraph in cell.iterfind("{*}p")]
        text = joined(paragraphs)
        if text.shown.startswith(("#", "Err:")) and text.shown.strip("#"):
            return text
        if value := _value(cell, text.whole):
            # A format that hides the value leaves an empty paragraph.
            is_hidden = paragraphs and not (text.shown or text.struck)
            return Text(hidden=value) if is_hidden else plain_text(value, look)
        is_string = attribute(cell, "value-type") == "string"
        if attribute(cell, "formula") and not paragraphs and not is_string:
            return plain_text(NOT_CALCULATED, look)
        stored = attribute(cell, "string-value") or attribute(cell, "boolean-value").upper()
        return (
            text if any(text) else Text(hidden=stored) if paragraphs else plain_text(stored, look)
        )

    def _spans(self, element: Element, outer: Look) -> Iterator[Span]:
        look = self.styles.look(attribute(element, "style-name"), outer)
        yield Span(element.text or "", look)
        for child in element:
            if tag(child) == "s":
                yield Span(" " * min(_count(child, "c"), 200), look)
            elif tag(child) in ("tab", "line-break"):
                yield Span("\t" if tag(child) == "tab" else "\n", outer._replace(raised=False))
            elif tag(child) != "annotation":
                yield from self._spans(child, look)
            yield Span(child.tail or "", look)


def _value(cell: Element, shown: str) -> str:
    kind, value = attribute(cell, "value-type"), attribute(cell, "value")
    if kind == "date":
        return attribute(cell, "date-value").replace("T", " ").removesuffix(" 00:00:00")
    if kind == "time":
        return ":".join(re.findall(r"[\d.]+", attribute(cell, "time-value")))
    if kind == "percentage" and value:
        return plain_number(float(value) * 100) + "%"
    return _number(float(value), shown) if kind in ("float", "currency") and value else ""


def _number(value: float, shown: str) -> str:
    """In full, between whatever words its format shows around it."""
    if re.search(r"\d/\d", shown):
        return fraction(value)
    match = _SHOWN_NUMBER.fullmatch(shown[:100])
    if not match or match[1].strip() in ("(", "-", "−"):
        return plain_number(value)
    return match[1] + plain_number(value * 100 if "%" in shown else value) + match[2]
