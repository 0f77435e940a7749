"""How Word's text looks, from its styles and its own formatting."""

import re
from collections.abc import Iterable

from evaluations.reading.formats.archive import Element, attribute, is_on, tag
from evaluations.reading.formats.spans import Look

_Settings = dict[str, Element]
_HEADING = re.compile(r"heading ?[1-9]", re.IGNORECASE)
_TELLING = {"rFonts", "vertAlign", "u", "strike", "dstrike", "vanish", "outlineLvl"}
_LONGEST_LINEAGE = 50


def _settings(element: Element | None, *groups: str) -> _Settings:
    """In an equation, a run has two groups of the same name."""
    children = () if element is None else element
    return {
        tag(setting): setting for group in children if tag(group) in groups for setting in group
    }


class Styles:
    def __init__(self, roots: Iterable[Element]) -> None:
        self._styles: dict[str, Element] = {}
        self._resolved: dict[str, _Settings] = {}
        self._defaults: _Settings = {}
        self._normal = ""
        for root in roots:
            self._defaults = _settings(root.find("{*}docDefaults/{*}rPrDefault"), "rPr")
            for style in root.iterfind("{*}style"):
                self._styles[name := attribute(style, "styleId")] = style
                is_default = attribute(style, "default") in ("1", "true", "on")
                if is_default and attribute(style, "type") == "paragraph":
                    self._normal = name

    def of_paragraph(self, paragraph: Element) -> str:
        return attribute(paragraph.find("{*}pPr/{*}pStyle"), "val") or self._normal

    def is_heading(self, paragraph: Element) -> bool:
        name = self.of_paragraph(paragraph)
        level = (self._inherited(name) | _settings(paragraph, "pPr")).get("outlineLvl")
        if level is not None:
            return attribute(level, "val") != "9"  # which is body text
        title = attribute(self._styles[name].find("{*}name"), "val") if name in self._styles else ""
        return bool(_HEADING.fullmatch(title or name))

    def look(self, run: Element, paragraph_style: str) -> Look:
        own = _settings(run, "rPr")
        of_paragraph = self._inherited(paragraph_style)
        of_run = self._inherited(attribute(own.get("rStyle"), "val"))
        settings = self._defaults | of_paragraph | of_run | own

        def toggled(name: str) -> bool:
            """Set by both of its styles, it is off again."""
            if name in own or (name not in of_paragraph and name not in of_run):
                return is_on(settings.get(name))
            return is_on(of_paragraph.get(name)) != is_on(of_run.get(name))

        return Look(
            font=attribute(settings.get("rFonts"), "ascii"),
            raised=attribute(settings.get("vertAlign"), "val") == "superscript",
            underlined=is_on(settings.get("u")),
            struck=toggled("strike") or is_on(settings.get("dstrike")),
            hidden=toggled("vanish"),
        )

    def _inherited(self, name: str) -> _Settings:
        if name not in self._resolved:
            settings: _Settings = {}
            ancestor = name
            for _ in range(_LONGEST_LINEAGE):
                if not ancestor or (style := self._styles.get(ancestor)) is None:
                    break
                settings = _settings(style, "rPr", "pPr") | settings
                ancestor = attribute(style.find("{*}basedOn"), "val")
            self._resolved[name] = {key: settings[key] for key in _TELLING & settings.keys()}
        return self._resolved[name]
