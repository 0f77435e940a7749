"""A Word equation as one line of text, such as `10/5*√(2.412)`."""

import re
from collections.abc import Callable, Iterable, Iterator

from evaluations.reading.formats.archive import Element
from evaluations.reading.formats.spans import Look, Span, seen

_WRAPPERS = {"span", "i", "b", "u", "s", "font", "ins"}


def equation(element: Element, spans_of: Callable[[Element], Iterable[Span]]) -> list[Span]:
    """Its line, after what it hides or strikes out. `spans_of` reads one of its runs."""
    reader = _Reader(spans_of)
    line = reader.linear(element)
    return [*reader.left_out, Span(line, Look())]


def _name(name: object) -> str:
    """The clipboard's HTML has the same elements, with a prefix and in lower case."""
    return re.split("[}:]", str(name))[-1].lower()


def _children(element: Element | None, name: str = "") -> Iterator[Element]:
    for child in () if element is None else element:
        if _name(child.tag) in _WRAPPERS:
            yield from _children(child, name)
        elif name in ("", _name(child.tag)):
            yield child


class _Reader:
    def __init__(self, spans_of: Callable[[Element], Iterable[Span]]) -> None:
        self.spans_of = spans_of
        self.left_out: list[Span] = []

    def linear(self, element: Element) -> str:
        kind = _name(element.tag)

        def part(name: str) -> str:
            return "".join(map(self.linear, _children(element, name)))

        def setting(name: str, default: str) -> str:
            found = _children(next(_children(element, f"{kind}pr"), None), name)
            return next((v for e in found for k, v in e.items() if _name(k) == "val"), default)

        match kind:
            case "del" | "movefrom":
                return ""
            case "f":
                return f"{grouped(part('num'))}/{grouped(part('den'))}"
            case "rad":
                degree = part("deg").strip()
                return f"√({part('e')})" if degree in ("", "2") else f"({part('e')})^(1/{degree})"
            case "ssup":
                return f"{_base(part('e'))}^{grouped(part('sup'))}"
            case "ssub":
                return f"{part('e')}_{grouped(part('sub'))}"
            case "ssubsup":
                return f"{part('e')}_{grouped(part('sub'))}^{grouped(part('sup'))}"
            case "d":
                inside = setting("sepchr", "|").join(map(self.linear, _children(element, "e")))
                return setting("begchr", "(") + inside + setting("endchr", ")")
            case "func":
                argument = part("e")
                return part("fname") + (argument if argument.startswith("(") else f"({argument})")
            case "nary":
                return f"{setting('chr', '∫')}({part('e')})"
            case "bar":
                text = part("e")
                return "±" if text == "+" and setting("pos", "bot") == "bot" else text
            case "eqarr" | "m":
                return "\n".join(filter(None, map(self.linear, _children(element))))
            case "mr":
                return " ".join(map(self.linear, _children(element)))
        return self._side_by_side(element)

    def _side_by_side(self, element: Element) -> str:
        """A fraction is bracketed where its neighbour would run into it."""
        pieces: list[tuple[str, Span]] = []
        for child in _children(element):
            if (kind := _name(child.tag)) == "r":
                pieces += [(kind, span) for span in self.spans_of(child) if span.text]
            elif text := self.linear(child):
                pieces.append((kind, Span(text, Look())))
        spans: list[Span] = []
        for index, (kind, span) in enumerate(pieces):
            before = spans[-1].text[-1] if spans else ""
            following = pieces[index + 1][1].text if index + 1 < len(pieces) else ""
            if kind == "f" and (re.match(r"[\w/÷]", before) or re.match(r"[\w(√]", following)):
                span = Span(f"({span.text})", span.look)
            spans.append(span)
        self.left_out += [span for span in spans if span.look.hidden or span.look.struck]
        return seen(spans).shown


def _base(text: str) -> str:
    """An exponent is often hung on no more than a closing bracket, or on a whole unit."""
    text = text.strip()
    is_end = text in (")", "]") or re.fullmatch(r"[mµμu]?W ?/ ?c?m", text)
    return text if is_end else grouped(text)


def grouped(text: str) -> str:
    text = text.strip()
    is_whole = re.fullmatch(r"[\d.,]+|[^\W\d]\w*|√?\([^()]*\)", text)
    return text if is_whole else f"({text})"
