"""The text of Office's shapes and diagrams."""

from collections.abc import Iterator

from evaluations.reading.formats.archive import Archive, Element, attribute, tag, whole, within
from evaluations.reading.formats.blocks import Block, Paragraph, concealed
from evaluations.reading.formats.embedded import unopened
from evaluations.reading.formats.equations import equation
from evaluations.reading.formats.spans import Look, Span, seen


def read_drawing(archive: Archive, part: str) -> list[Block]:
    if not part:
        return [unopened("A drawing that may hold text")]
    root = archive.xml(part)
    diagrams = (archive.xml(name) for name in archive.parts(part, "diagramData"))
    return [block for drawing in (root, *diagrams) for block in shapes(drawing)]


def shapes(parent: Element) -> list[Block]:
    blocks: list[Block] = []
    for element in within(parent, "grpSp", "sp", "p"):
        if tag(element) != "p":
            is_hidden = attribute(element.find("*/{*}cNvPr"), "hidden") in ("1", "true")
            blocks += concealed(shapes(element)) if is_hidden else shapes(element)
        elif any(text := seen(_spans(element))):
            blocks.append(Paragraph(text))
    return blocks


def _spans(paragraph: Element) -> Iterator[Span]:
    for element in within(paragraph, "r", "fld", "br", "oMath"):
        if tag(element) == "oMath":
            yield from equation(element, _run)
        else:
            yield from _run(element)


def _run(run: Element) -> list[Span]:
    settings = run.find("{*}rPr")
    look = Look(
        font=attribute(run.find("{*}rPr/{*}latin"), "typeface"),
        raised=whole(attribute(settings, "baseline")) > 0,
        underlined=attribute(settings, "u") not in ("", "none"),
        struck=attribute(settings, "strike") in ("sngStrike", "dblStrike"),
    )
    return [Span("\n" if tag(run) == "br" else run.findtext("{*}t") or "", look)]
