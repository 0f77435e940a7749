"""Gathers spans and Word's fields into paragraphs, for a Word file or its HTML."""

import re
from dataclasses import dataclass, field

from evaluations.reading.formats.blocks import Block, Kind, Paragraph
from evaluations.reading.formats.embedded import unopened
from evaluations.reading.formats.fields import drawn
from evaluations.reading.formats.spans import PICTURE, Look, Span, seen
from evaluations.reading.formats.symbols import FINAL

_FIGURE_PT = 45
_NEARBY, _LONGEST_CODE = 50, 1000


@dataclass
class _Field:
    look: Look
    start: int
    """Where its spans begin among the paragraph's."""
    code: list[str] = field(default_factory=list)
    is_separated: bool = False
    """Its instruction has ended, and its stored result follows."""


@dataclass
class Flow:
    blocks: list[Block] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)
    anchored: list[Block] = field(default_factory=list)
    """Text boxes and objects, which follow the paragraph that they stand in."""
    _fields: list[_Field] = field(default_factory=list)

    def mark_field(self, mark: str, look: Look) -> None:
        if mark == "begin":
            self._fields.append(_Field(look, len(self.spans)))
        elif self._fields:
            current = self._fields[-1]
            if not current.is_separated:
                self.instruct("")
                current.is_separated = True
            if mark == "end":
                self._end_field(self._fields.pop())

    def instruct(self, code: str) -> None:
        """Symbols and the results of other fields may stand in an instruction too."""
        if self._fields and not (current := self._fields[-1]).is_separated:
            current.code += [*(span.text for span in self.spans[current.start :]), code]
            del self.spans[current.start :]

    def add_picture(self, look: Look, height_pt: float) -> None:
        """A tall one that starts its paragraph is a figure, not a sign in a number."""
        if height_pt < _FIGURE_PT or any(span.text.strip() for span in self.spans[-_NEARBY:]):
            self.spans.append(Span(PICTURE, look))

    def _end_field(self, ended: _Field) -> None:
        if any(span.text.strip() for span in self.spans[ended.start : ended.start + _NEARBY]):
            return
        code = "".join(ended.code).strip()[:_LONGEST_CODE]
        name = re.split(r"(?<==)|[^\w=]", code, maxsplit=1)[0].upper()
        if name in ("LINK", "INCLUDETEXT", "DDE", "DDEAUTO", "DATABASE"):
            self.anchored.append(unopened("A linked file"))
        text = drawn(name, code[len(name) :].strip(), ended.look.font)
        self.spans.append(Span(text, ended.look._replace(font=FINAL)))

    def end_paragraph(self, kind: Kind = "text", *, as_browser: bool = False) -> None:
        """A field that goes on ends here, so that one without an end swallows nothing."""
        text = seen(self.spans)
        if as_browser:
            text = text._replace(shown=re.sub(" +", " ", text.shown).strip(" \n"))
        if any(text) or not as_browser:
            self.blocks.append(Paragraph(text, kind))
        self.blocks += self.anchored
        self.spans, self.anchored, self._fields = [], [], []
