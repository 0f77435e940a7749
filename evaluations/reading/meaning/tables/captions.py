"""The radio and mode that the lines above a row give it."""

import re
from typing import NamedTuple

from evaluations.reading.document import Line
from evaluations.reading.meaning import names
from evaluations.reading.meaning.headers import describe
from evaluations.reading.meaning.sections import Section

_MOST_CAPTIONS = 8
_LONGEST_TITLE = 200
_LABELS = ("mode", "radio", "channel", "frequency", "chain")


class Subject(NamedTuple):
    radio: str = ""
    mode: str = ""
    caption: str = ""
    """All that the captions say, which may hold a frequency, a band or an antenna too."""


class Captions:
    def __init__(self, sheet: str) -> None:
        self._own = Subject(sheet if names.family(sheet) else "")
        self.subject, self.section, self.title = self._own, Section(), ""
        self._over_table = self._last_text = ""
        self._waiting: list[str] = []
        """Those since the last row. They count only if a row follows."""

    def enter(self, section: Section, line: Line) -> bool:
        """Whether a new section starts, which no table runs into."""
        last, self.section = self.section, section
        if line.table and (section.subject, section.aside) == (last.subject, last.aside):
            return False  # a caption between a table's rows
        is_new = (section.heading, section.aside) != (last.heading, last.aside)
        if section.heading != last.heading and section.in_report:
            self.subject, self._waiting = self._own, []
        return is_new

    def add(self, line: Line) -> None:
        texts = [text for text in line.texts if text not in ":："]
        if len(texts) == 1 and names.is_caption(texts[0]):
            self._waiting.append(texts[0])
        elif said := self._labelled(texts):
            self._waiting += said
        else:
            # Past a sentence, only a known technology or mode can still be a table's caption.
            self._waiting = [c for c in self._waiting if names.family(c) or names.names_mode(c)]
        del self._waiting[:-_MOST_CAPTIONS]
        if len(texts) == 1 and not names.is_note(texts[0]):
            self._last_text = texts[0][:_LONGEST_TITLE].strip("#*: ")

    def _labelled(self, texts: list[str]) -> list[str]:
        """The "Test mode | 802.11b" of a test's own form."""
        if self.section.subject in ("", "product") or len(texts) > 6:
            return []
        return [
            value if describe(label).role == "mode" else f"{label.rstrip(': ')}: {value}"
            for label, value in zip(texts[::2], texts[1::2], strict=False)
            if describe(label).role in _LABELS and names.is_caption(value)
        ]

    def pending(self) -> Subject:
        """What a sentence here would be about."""
        radio, mode = self.subject.radio, ""
        for caption in self._waiting:
            if names.names_mode(caption):
                mode = names.tidy(caption)
            elif names.family(caption):
                radio, mode = names.tidy(caption), ""
        return Subject(radio, mode)

    def take(self, *, starts_table: bool, in_table: bool) -> None:
        """A header or a row has come, so the captions that were waiting are its own."""
        waiting, self._waiting = self._waiting, []
        radio, mode, caption = self.subject
        if starts_table:
            scope = self.section.scope
            mode = names.tidy(scope) if names.names_mode(scope) else ""
            self.title, self._over_table, caption = self._last_text, scope, scope
        self._last_text = ""
        said = ""
        for index, text in enumerate(waiting, 1 - len(waiting)):
            is_known = bool(names.family(text))
            is_named = not self.section.in_report or re.match(r"(?i)module|radio\b", text)
            if names.names_mode(text) or (in_table and not index and not is_known and is_named):
                # "LTE band 4" and then "QPSK" say more of one mode.
                adds = (
                    said and names.traits(said) and names.traits(text) and not names.fit(said, text)
                )
                mode = said = f"{said} {names.tidy(text)}" if adds else names.tidy(text)
            elif names.names_radio(text) and (is_known or (index > -2 and is_named)):
                radio, mode = names.tidy(text), said * self.section.in_report
        if waiting:
            caption = "; ".join(filter(None, [self._over_table, *waiting]))
        self.subject = Subject(radio, mode, caption)
