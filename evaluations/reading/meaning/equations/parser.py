"""Finds the equations in a statement: whatever stands before an equals sign and a number."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from evaluations.quantities.notation import UNSIGNED
from evaluations.quantities.units import spelt, unit_named
from evaluations.reading.meaning.equations.expression import Node, Number, Operation, evaluate

_UNIT = spelt()
_TOKEN = re.compile(
    rf"(?P<digits>{UNSIGNED}(?<!\.))"
    rf"(?:(?: |, ?(?={_UNIT}\)))?(?P<unit>{_UNIT})| ?\( ?(?P<bracketed>{_UNIT}) ?\))?"
    r"(?: ?\((?:numeric|linear)\)| of cable)?"
    rf"|(?<=\)) ?(?P<trailing>{_UNIT})|log(?![a-z])|[a-z_][a-z_\d]*|\S"
)
_OPERATORS = frozenset("+-*/^√±") | {"log"}
# A dash, an item's number or a frequency before a formula is no factor of it.
_LABEL = re.compile(
    r"(?:-\|(?!log)|(?:\(\|)?(?:\d\d?|[\d.]+ ?[mg]hz)\|(?:\)\|)?(?:-\||(?=\())(?=.*√))"
    r"(?=.*(?:[√π]|\^\|0\.5))"
)
_MOST_TOKENS = 120


class Token(NamedTuple):
    text: str
    start: int
    number: Number | None = None


class Equation(NamedTuple):
    steps: tuple[Node, ...]
    """The sides with numbers alone that lead to the result. None, if it is merely stated."""
    result: Number
    before: str
    after: str
    is_whole: bool
    """No word stands so near the first step that it could be a part of it."""


def number(digits: str, unit: str | None = None) -> Number:
    if re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3}){2,}|-?[1-9]\d{0,2},\d00", digits):
        digits = digits.replace(",", "")
    return Number(digits, unit_named(unit).name if unit else "")


def equations(text: str) -> Iterator[Equation]:
    sides: list[list[Token]] = [[]]
    for match in _TOKEN.finditer(text):
        if match[0] == "=":
            sides.append([])
        elif match["digits"]:
            found = number(match["digits"], match["unit"] or match["bracketed"])
            sides[-1].append(Token(match[0], match.start(), found))
        elif not match["trailing"]:
            sides[-1].append(Token(match[0], match.start()))
    steps: list[Node] = []
    start, is_whole = 0, False
    for index, side in enumerate(sides):
        if index and (head := _leading_number(side)):
            result, used = head
            last = side[used - 1]
            before = text[: start if steps else side[0].start]
            yield Equation(
                tuple(steps), result, before, text[last.start + len(last.text) :], is_whole
            )
            steps = []
        node, first = _trailing_expression(side)
        if first or node is None:
            steps = []
        if node is not None:
            if not steps:
                start, is_whole = side[first].start, not first or side[first - 1].text in ":,;)"
            steps.append(node)


def _leading_number(side: Sequence[Token]) -> tuple[Number, int] | None:
    sign = side[0].text if side and side[0].text in "+-" else ""
    used = len(sign) + 1
    if len(side) < used or not (found := side[used - 1].number):
        return None
    following = side[used] if len(side) > used else None
    if following and (following.text in _OPERATORS or following.text == "π"):
        return None
    if following and following.text == "(" and not found.unit and _parse(side):
        return None
    result = Number(sign.strip("+") + found.text, found.unit)
    return (result, used) if _is_defined(result) else None


def _trailing_expression(side: Sequence[Token]) -> tuple[Node | None, int]:
    """The longest arithmetic that ends the side, unless it is part of something symbolic."""
    first = len(side)
    while first and _is_arithmetic(side[first - 1]):
        first -= 1
    if len(side) - first > _MOST_TOKENS:
        return None, 0
    if label := _LABEL.match("|".join(token.text for token in side[first:])):
        first += label[0].count("|")
    for start in range(first, len(side)):
        if side[start].text in "+-*/^" and start and side[start - 1].text not in ":,;":
            is_sign = side[start].text == "-" and len(side) - start == 2
            if not (is_sign and side[start + 1].start == side[start].start + 1):
                break
        if node := _parse(side[start:]):
            return node, start
        if start and side[start].text in _OPERATORS:
            break
    return None, 0


def _is_arithmetic(token: Token) -> bool:
    return bool(token.number) or token.text in _OPERATORS or token.text in "()π"


def _is_defined(node: Node) -> bool:
    try:
        return abs(evaluate(node).value) < 1e30
    except (ArithmeticError, ValueError):
        return False


def _parse(tokens: Sequence[Token]) -> Node | None:
    if len(tokens) > _MOST_TOKENS:
        return None
    parser = _Parser(tokens)
    try:
        node = parser.sum()
    except ValueError:
        return None
    return node if not parser.rest and _is_defined(node) else None


class _Parser:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self.rest = list(reversed(tokens))

    def take(self, *signs: str) -> str:
        return self.rest.pop().text if self.sees(*signs) else ""

    def sees(self, *signs: str) -> bool:
        return bool(self.rest) and self.rest[-1].text in signs

    def sum(self) -> Node:
        node = self.product()
        while sign := self.take("+", "-"):
            node = Operation(sign, (node, self.product()))
        return node

    def product(self) -> Node:
        node = self.adjacent()
        while sign := self.take("*", "/") or ("*" if self.sees("√") else ""):
            node = Operation(sign, (node, self.adjacent()))
        return node

    def adjacent(self) -> Node:
        """Factors with no sign between them bind first, as in 1/4π(20)²."""
        node = self.power()
        while self.sees("(", "π", "log") or (
            self.rest and self.rest[-1].number and _ends_in_pi(node)
        ):
            node = Operation("*", (node, self.power()))
        return node

    def power(self) -> Node:
        if sign := self.take("-", "+"):
            node = self.power()
            if sign == "-" and isinstance(node, Number) and node.text[0].isdigit():
                return Number(f"-{node.text}", node.unit)
            return Operation("negate", (node,)) if sign == "-" else node
        node = self.atom()
        return Operation("^", (node, self.power())) if self.take("^") else node

    def atom(self) -> Node:
        if function := self.take("√", "log"):
            return Operation(function, (self.atom(),))
        if self.take("π"):
            return Number("π")
        if self.take("("):
            node = self.sum()
            if self.take(")"):
                return node
        elif self.rest and (found := self.rest.pop().number):
            return found
        raise ValueError("not arithmetic")


def _ends_in_pi(node: Node) -> bool:
    return (node.operands[-1] if isinstance(node, Operation) else node) == Number("π")
