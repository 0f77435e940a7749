"""What each part of a document is about, so that another test's figures never offer a power."""

import re
from typing import NamedTuple

from evaluations.quantities.grammar import is_value, scan
from evaluations.quantities.notation import normalise
from evaluations.reading import vocabulary
from evaluations.reading.document import Line, Passage, Sheet
from evaluations.reading.meaning import names

_NUMBERED = re.compile(
    r"(?:(?:appendix|annex|clause|section) (?:[a-z]\d?|\d\d?)\b|[a-z](?=\.\d)|\d\d?(?!\d))"
    r"(?P<levels>(?: ?\. ?\d\d?(?!\d)){0,4}+)[ .:)-]++(?![mg]hz|db|[cm]?[mw]\b|g\b|[km]bps)"
)
_SENTENCE = re.compile(
    r"\b(?:is|are|was|were|be|shall|must|has|have|use|set|refer|see|same as)\b|=|\.{4}"
    r"|[a-z]{2} \d\d?$"
)
_MOST_WORDS = 16
_MOST_PLAIN_WORDS = 7


class Section(NamedTuple):
    heading: Passage | None = None
    """The one that gave it its subject."""
    subject: str = ""
    """A key of the vocabulary's subjects or other tests, or empty."""
    part: str = ""
    has_emissions: bool = False
    """Whether its heading names emissions, beside the fundamental or not."""
    scope: str = ""
    """The nearest numbered heading that names a mode or a radio."""
    in_report: bool = False
    """Whether the document reports other tests too, as an exhibit or a lone table does not."""

    @property
    def title(self) -> str:
        return self.heading.quote if self.heading else ""

    @property
    def is_another_test(self) -> bool:
        return self.subject in vocabulary.OTHER_TESTS

    @property
    def aside(self) -> str:
        """What it is about, if that is not the device."""
        if self.is_another_test:
            return self.subject
        is_of_test = self.subject == "power" and self.part not in ("", "results")
        return self.part if self.in_report and (is_of_test or self.part == "test equipment") else ""


def subject_of(title: str) -> str:
    """
    >>> subject_of("peak power spectral density"), subject_of("output power and psd")
    ('spectral density', 'power')
    """
    other = _first(vocabulary.OTHER_TESTS, title)
    subject = _first(vocabulary.SUBJECTS, title)
    names_both = re.search(r"\b(?:output|transmit\w*) power(?! spectral| density)|fundam", title)
    is_own = subject == "exposure" or (names_both and "uncertain" not in title)
    return subject if is_own else other or subject


def _first(table: dict[str, str], text: str) -> str:
    return next((key for key, pattern in table.items() if re.search(pattern, text)), "")


def outline(sheet: Sheet) -> list[Section]:
    """Each line's section."""
    headings = [_heading(line) for line in sheet.lines]
    top = Section(in_report=_is_report([title for _, title in filter(None, headings)]))
    numbered: list[tuple[int, Section]] = []
    section, sections = top, []
    for line, heading in zip(sheet.lines, headings, strict=True):
        # Outside a report, a short line such as "Duty cycle" is no reason to skip what follows.
        if heading and (top.in_report or heading[0] or line.kind == "heading"):
            depth, title = heading
            above = section if top.in_report or _first(vocabulary.PARTS, title) else top
            if depth:
                numbered = [each for each in numbered if each[0] < depth]
                above = numbered[-1][1] if numbered else top
            section = _under(above, title, sheet.passage(line), is_inner=depth != 1)
            if not depth and section == above._replace(part="") and above.part == "a limit":
                section = above  # such as the clause that sets the limit, in bold
            if depth and (names.names_mode(title) or names.family(title)) and names.traits(title):
                section = section._replace(scope=" ".join(line.texts))
            if depth:
                numbered.append((depth, section))
        sections.append(section)
    return sections


def _is_report(titles: list[str]) -> bool:
    """An exhibit may have a section on one other test, such as the duty cycle."""
    subjects = set(map(subject_of, titles))
    tests = subjects & vocabulary.OTHER_TESTS.keys() - {"measurement uncertainty"}
    has_equipment = any(_first(vocabulary.PARTS, title) == "test equipment" for title in titles)
    signs = len(tests) + ("power" in subjects) + has_equipment
    return signs > 1 and len(tests) > ("exposure" in subjects)


def _under(above: Section, title: str, passage: Passage, *, is_inner: bool) -> Section:
    subject, part = subject_of(title), _first(vocabulary.PARTS, title)
    # "Antenna 1" or "Description of the test" is a step of the test that it stands in.
    is_of_test = is_inner and (above.subject == "power" or above.is_another_test)
    if not subject or (subject == "product" and is_of_test):
        return above._replace(part=part)
    if is_inner and subject == above.subject and part:
        return above._replace(part=part)
    has_emissions = bool(re.search(vocabulary.OTHER_TESTS["emissions"], title))
    has_emissions |= is_inner and above.has_emissions and "fundamental" in title
    return Section(passage, subject, "", has_emissions, above.scope, above.in_report)


def _heading(line: Line) -> tuple[int, str] | None:
    """Its depth, 0 if it has no number, and its words."""
    texts = line.texts
    if line.kind == "running" or not texts or len(texts) > (1 if line.table else 4):
        return None
    if len(texts) > 2 and all(text[0].isdigit() for text in texts):
        return None  # such as the columns "1 slot", "2 slots" and "3 slots"
    text = normalise(" ".join(texts)[:200]).strip("#* ")
    number = _NUMBERED.match(text)
    title = text[number.end() :] if number else text
    if (
        _SENTENCE.search(title)
        or title.count(" ") >= _MOST_WORDS
        or not re.search("[a-z]{3}", title)
    ):
        return None
    has_figure = any(each.kind in ("power", "gain", "length") for each in scan(title))
    has_figure |= any(map(is_value, texts[2:]))
    if number and not has_figure and not re.search(r"(\S+ ){5}\S+\.$", title):
        return (0 if line.table else 1 + number["levels"].count(".")), title
    if len(texts) > 1 or has_figure or title.endswith(".") or text.startswith("("):
        return None
    is_known = subject_of(title) or _first(vocabulary.PARTS, title)
    is_short = title.count(" ") < _MOST_PLAIN_WORDS and not re.search(r": ?\w", title)
    return (0, title) if line.kind == "heading" or (is_known and is_short) else None
