"""How Word's text looks, from its styles and its own formatting."""

import re
from collections.abc import Iterable

from evaluations.reading.formats.archive import Element, attribute, is_on, tag
from evaluations.reading.formats.spans import Look

_Settings = dict[str, Element]
_HEADING = re.compile(r"heading ?[1-9]", re.IGNORECASE)
_TELLING = {"rFonts", "vertAlign", "u", "strike", "dstrike", "vanish", "outlineLvl"}
_TELLING |= {"name", "basedOn", "pStyle", "rStyle"}
_LONGEST_LINEAGE = 50


def _settings(groups: Iterable[Element]) -> _Settings:
    return {name: each for group in groups for each in group if (name := tag(each)) in _TELLING}


class Styles:
    def __init__(self, roots: Iterable[Element]) -> None:
        self._own: dict[str, _Settings] = {}
        self._resolved: dict[str, _Settings] = {}
        self._plain: dict[str, Look] = {}
        self._defaults: _Settings = {}
        self._normal = ""
        for root in roots:
            self._defaults = _settings(root.iterfind("{*}docDefaults/{*}rPrDefault/{*}rPr"))
            for style in root.iterfind("{*}style"):
                name = attribute(style, "styleId")
                self._own[name] = _settings([style, *style.iterchildren("{*}rPr", "{*}pPr")])
                is_default = attribute(style, "default") in ("1", "true", "on")
                if is_default and attribute(style, "type") == "paragraph":
                    self._normal = name

    def of_paragraph(self, paragraph: Element) -> str:
        own = _settings(paragraph.iterchildren("{*}pPr"))
        return attribute(own.get("pStyle"), "val") or self._normal

    def is_heading(self, paragraph: Element, style: str) -> bool:
        settings = self._inherited(style) | _settings(paragraph.iterchildren("{*}pPr"))
        if (level := settings.get("outlineLvl")) is not None:
            return attribute(level, "val") != "9"  # which is body text
        return bool(_HEADING.fullmatch(attribute(settings.get("name"), "val", style)))

    def look(self, run: Element, paragraph_style: str) -> Look:
        if own := _settings(run.iterchildren("{*}rPr")):
            return self._look(own, paragraph_style)
        if paragraph_style not in self._plain:
            self._plain[paragraph_style] = self._look({}, paragraph_style)
        return self._plain[paragraph_style]

    def _look(self, own: _Settings, paragraph_style: str) -> Look:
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
                if not ancestor or not (own := self._own.get(ancestor)):
                    break
                settings, ancestor = own | settings, attribute(own.get("basedOn"), "val")
            self._resolved[name] = settings
        return self._resolved[name]
