"""How a web page's text looks, from its tags and its style sheets."""

import re
from collections import defaultdict

from evaluations.reading.formats.archive import Element
from evaluations.reading.formats.spans import Look

Style = dict[str, str]

_NOT_FOR_SCREEN = re.compile(
    r"/\*.*?(?:\*/|\Z)|<!--|-->|@media print *\{(?:[^{}]*\{[^{}]*\})*", re.S
)
_DECLARATION = re.compile(r"""(?<![-\w])([-\w]+)\s*:((?:"[^"]*"|\\.|[^;])*)""")
_DECORATIONS = ("text-decoration", "text-decoration-line")
_TELLING = re.compile(
    r"display|visibility|font-family|vertical-align|text-(?:decoration(?:-line)?|line-through)"
    r"|mso-(?:hide|element|ignore|number-format|footnote-id|special-character|outline-level)"
)


def _declared(text: str) -> Style:
    return {
        name: value.replace("!important", "").strip()
        for name, value in _DECLARATION.findall(text.lower())
        if _TELLING.fullmatch(name)
    }


class StyleSheet:
    """Knows the selectors that Office writes: a tag, a class, the two together, and an id."""

    def __init__(self, root: Element) -> None:
        self._rules: dict[str, Style] = defaultdict(dict)
        self._known: dict[tuple[str, ...], Style] = {}
        sheets = (s.text or "" for s in root.iter("style") if s.get("media") != "print")
        for rule in _NOT_FOR_SCREEN.sub("", "".join(sheets)).split("}"):
            selectors, _, body = rule.rpartition("{")
            if style := _declared(body):
                for selector in re.split("[{;]", selectors)[-1].lower().split(","):
                    self._rules[selector.strip()] |= style

    def style(self, element: Element) -> Style:
        get = element.get
        key = str(element.tag), get("class", ""), get("id", ""), get("style", "")
        if key not in self._known:
            self._known[key] = self._cascade(*(text.lower() for text in key))
        return self._known[key]

    def _cascade(self, name: str, class_names: str, identity: str, own: str) -> Style:
        classes = class_names.split()
        selectors = [name, *(f"{tag}.{each}" for tag in ("", name) for each in classes)]
        style: Style = {}
        for selector in [*selectors, f"#{identity}"]:
            style |= self._rules.get(selector, {})
        return style | _declared(own)


def is_hidden(element: Element, style: Style) -> bool:
    return (
        style.get("display") == "none"
        or style.get("visibility") in ("hidden", "collapse")
        or style.get("mso-hide") in ("all", "screen")
        or style.get("mso-number-format", "").replace("\\", "").strip("\"'") == ";;;"
        or "hidden" in element.attrib
        or (element.tag, element.get("height")) == ("tr", "0")
        or (element.tag, element.get("width")) == ("col", "0")
    )


def look_of(element: Element, style: Style, outer: Look) -> Look:
    """Whether it is hidden is left to the caller, since a row hides otherwise than a word."""
    if not style and element.tag not in ("font", "sup", "u", "s", "strike"):
        return outer
    decoration = " ".join(style.get(name, "") for name in _DECORATIONS)
    # Excel gives a cell its first word's font, and undoes that for the words that follow.
    is_plain = element.tag == "font" and "none" in decoration
    line = style.get("text-line-through", "none" if is_plain else "")
    return Look(
        font=style.get("font-family", element.get("face", outer.font)).partition(",")[0],
        raised=outer.raised
        or element.tag == "sup"
        or style.get("vertical-align") == "super"
        or "mso-footnote-id" in style
        or style.get("mso-special-character") == "footnote",
        underlined=element.tag == "u"
        or "underline" in decoration
        or (outer.underlined and "none" not in decoration),
        struck=element.tag in ("s", "strike")
        or "line-through" in decoration
        or (line != "none" and (outer.struck or bool(line))),
        hidden=outer.hidden,
    )
