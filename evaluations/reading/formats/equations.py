"""A Word equation as one line of text, such as `10/5*√(2.412)`."""

import re

from evaluations.reading.formats.archive import Element, attribute, tag


def linear(element: Element | None) -> str:
    if element is None:
        return ""

    def part(name: str) -> str:
        return linear(element.find(f"{{*}}{name}"))

    def setting(name: str, default: str) -> str:
        return attribute(element.find(f"{{*}}{tag(element)}Pr/{{*}}{name}"), "val", default)

    match tag(element):
        case "t":
            return element.text or ""
        case "del" | "moveFrom":
            return ""
        case "f":
            return f"{grouped(part('num'))}/{grouped(part('den'))}"
        case "rad":
            degree = part("deg").strip()
            return f"√({part('e')})" if degree in ("", "2") else f"({part('e')})^(1/{degree})"
        case "sSup":
            return f"{_base(element.find('{*}e'))}^{grouped(part('sup'))}"
        case "sSub":
            return f"{part('e')}_{grouped(part('sub'))}"
        case "sSubSup":
            return f"{part('e')}_{grouped(part('sub'))}^{grouped(part('sup'))}"
        case "d":
            inside = setting("sepChr", "|").join(map(linear, element.iterfind("{*}e")))
            return setting("begChr", "(") + inside + setting("endChr", ")")
        case "func":
            argument = part("e")
            return part("fName") + (argument if argument.startswith("(") else f"({argument})")
        case "nary":
            return f"{setting('chr', '∫')}({part('e')})"
        case "eqArr" | "m":
            return "\n".join(filter(None, map(linear, element)))
        case "mr":
            return " ".join(map(linear, element))
    return _side_by_side(element)


def _side_by_side(element: Element) -> str:
    """A fraction is bracketed where its neighbour would run into it."""
    pieces = [(tag(child), text) for child in element if (text := linear(child))]
    line = ""
    for index, (kind, text) in enumerate(pieces):
        following = pieces[index + 1][1] if index + 1 < len(pieces) else ""
        if kind == "f" and (re.match(r"[\w/÷]", line[-1:]) or re.match(r"[\w(√]", following)):
            text = f"({text})"
        line += text
    return line


def _base(element: Element | None) -> str:
    """An exponent is often hung on no more than a closing bracket, or on a whole unit."""
    text = linear(element).strip()
    is_end = text in (")", "]") or re.fullmatch(r"[mµμu]?W ?/ ?c?m", text)
    return text if is_end else grouped(text)


def grouped(text: str) -> str:
    text = text.strip()
    is_whole = re.fullmatch(r"[\d.,]+|[^\W\d]\w*|√?\([^()]*\)", text)
    return text if is_whole else f"({text})"
