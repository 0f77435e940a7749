"""Formatted text, parted into what its author sees and what is hidden or struck out."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from evaluations.reading.formats.superscripts import Run, join_runs
from evaluations.reading.formats.symbols import in_unicode

PICTURE = "\ufffc"
"""Holds the place of something drawn in a line, until it is known whether a number touches it."""

_UNDERLINED = {"+": "±", "＋": "±", "<": "≤", ">": "≥"}
_ONE_NUMBER = re.compile(r"\d[.,]?\0[-+−.,]?\d")


class Look(NamedTuple):
    """The formatting that changes what a text says."""

    font: str = ""
    raised: bool = False
    underlined: bool = False
    struck: bool = False
    hidden: bool = False


class Span(NamedTuple):
    text: str
    look: Look


class Text(NamedTuple):
    """A paragraph's or a cell's."""

    shown: str = ""
    hidden: str = ""
    struck: str = ""

    @property
    def whole(self) -> str:
        return " ".join(filter(None, self))

    def concealed(self) -> "Text":
        return Text(hidden=self.whole.replace(PICTURE, "").strip())


def joined(texts: Iterable[Text], separator: str = "\n") -> Text:
    kinds = zip(*texts, strict=True)
    return Text(*(separator.join(filter(None, map(str.strip, kind))) for kind in kinds))


def seen(spans: Iterable[Span]) -> Text:
    """
    >>> seen([Span("8", Look()), Span("+", Look(underlined=True)), Span("1", Look())]).shown
    '8±1'
    >>> seen([Span("8", Look()), Span("or", Look(struck=True)), Span("9", Look())])
    Text(shown='8 9', hidden='', struck='or')
    """
    spans = [span for span in spans if span.text]
    if not any(look.raised or look.underlined or look.struck or look.hidden for _, look in spans):
        return Text("".join(in_unicode(text, look.font) for text, look in spans))
    runs: list[Run] = []
    left_out: dict[str, list[str]] = {"hidden": [], "struck": []}
    for kind, group in groupby(spans, key=_fate):
        stretch = [(in_unicode(text, look.font), look.raised) for text, look in group]
        text = "".join(text for text, _ in stretch)
        if kind == "underlined" and (sign := _UNDERLINED.get(text.strip())):
            runs.append((text.replace(text.strip(), sign), False))
        elif kind not in left_out:
            runs += stretch
        else:
            left_out[kind] += join_runs(stretch).replace(PICTURE, "").split()
            # A struck tab or line break still parts what stands around it.
            breaks = re.sub(r"[^\t\n]", "", text) if kind == "struck" else ""
            runs.append((breaks or (" " if kind == "struck" and text.isspace() else "\0"), False))
    shown = join_runs(_kept_apart(runs))
    return Text(shown, " ".join(left_out["hidden"]), " ".join(left_out["struck"]))


def _fate(span: Span) -> str:
    look = span.look
    return "hidden" if look.hidden else "struck" if look.struck else "underlined" * look.underlined


def _kept_apart(runs: list[Run]) -> Iterator[Run]:
    """A gap, marked by a null, closes unless that would make one number of two."""
    before = ""
    for index, (text, raised) in enumerate(runs):
        if text == "\0":
            after = "".join(text[:2] for text, _ in runs[index + 1 : index + 3])
            text = " " if _ONE_NUMBER.search(f"{before}\0{after}") else ""
        before = (before + text)[-2:]
        yield text, raised
