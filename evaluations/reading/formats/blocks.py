"""Paragraphs, tables and embedded files, as a web page or a Word file has them."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from evaluations.reading.document import Document, Omission
from evaluations.reading.formats.spans import Text

Kind = Literal["text", "heading", "running"]


class Paragraph(NamedTuple):
    text: Text = Text()
    kind: Kind = "text"


@dataclass
class Cell:
    blocks: list["Block"] = field(default_factory=list)
    columns: int = 1
    rows: int = 1
    continues: bool = False
    """Merged with the cell above, which is how Word says it."""
    overflows: bool = False
    """The columns after its first are empty, not merged."""


@dataclass
class Row:
    cells: list[Cell]
    hidden: bool = False


@dataclass
class Table:
    rows: list[Row] = field(default_factory=list)
    hidden_columns: set[int] = field(default_factory=set)
    kind: Kind = "text"


Block = Paragraph | Table | Document | Omission


def running(blocks: Iterable[Block]) -> list[Block]:
    """As a page's head or foot."""
    return [
        Paragraph(block.text, "running")
        if isinstance(block, Paragraph)
        else replace(block, kind="running")
        if isinstance(block, Table)
        else block
        for block in blocks
    ]


def concealed(blocks: Iterable[Block]) -> list[Block]:
    """With all their text hidden. What is hidden need not be opened."""
    hidden: list[Block] = []
    for block in blocks:
        if isinstance(block, Paragraph):
            hidden += [Paragraph(block.text.concealed())] * any(block.text.concealed())
        elif isinstance(block, Table):
            hidden.append(replace(block, rows=[Row(row.cells, True) for row in block.rows]))
        elif isinstance(block, Document):
            rows = ("\t".join(line.cells) for sheet in block.sheets for line in sheet.lines)
            what = "An embedded file is hidden, and was left out."
            hidden.append(Omission("hidden", what, texts=tuple(filter(str.strip, rows))))
        else:
            hidden.append(Omission("hidden", "An object is hidden, and was left out."))
    return hidden
