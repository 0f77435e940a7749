"""Arithmetic as a tree, and its value over the printed precision of its numbers."""

import math
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from evaluations.quantities.amount import Amount

_BINARY: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}
_UNARY: dict[str, Callable[[float], float]] = {
    "√": math.sqrt,
    "log": math.log10,
    "negate": operator.neg,
}


@dataclass(frozen=True)
class Number:
    text: str
    unit: str = ""

    @property
    def amount(self) -> Amount:
        return Amount.exactly(math.pi) if self.text == "π" else Amount.printed(self.text)


@dataclass(frozen=True)
class Operation:
    sign: str
    operands: tuple["Node", ...]


Node = Number | Operation


class Factor(NamedTuple):
    node: Node
    exponent: float

    @property
    def value(self) -> float:
        return evaluate(self.node).value

    @property
    def unit(self) -> str:
        return self.node.unit if isinstance(self.node, Number) else ""


def evaluate(node: Node) -> Amount:
    """A bare whole number is a constant. Raises ArithmeticError or ValueError if undefined."""
    if isinstance(node, Number):
        amount = node.amount
        if node.unit == "%":
            return amount.times(0.01)
        is_constant = not node.unit and node.text.lstrip("-").isdigit()
        return Amount.exactly(amount.value) if is_constant else amount
    if node.sign in _UNARY:
        value, *ends = map(_UNARY[node.sign], evaluate(node.operands[0]))
        return Amount(value, min(ends), max(ends))
    left, right = map(evaluate, node.operands)
    if node.sign == "^" and isinstance(node.operands[1], Number) and right.value in (0.5, 2, 3):
        right = Amount.exactly(right.value)  # though the unit of the whole may follow it
    if node.sign == "^" and isinstance(base := node.operands[0], Number) and right.value == 2:
        # A distance such as 0.2 m is chosen, and does not stand for 0.15 to 0.25.
        left = Amount.exactly(left.value) if len(base.text.lstrip("0.")) == 1 else left
    return combine(node.sign, left, right)


def combine(sign: str, left: Amount, right: Amount) -> Amount:
    apply = _BINARY[sign]
    value = apply(left.value, right.value)
    ends = [value, *(apply(one, other) for one in left[1:] for other in right[1:])]
    if not all(abs(end) < 1e30 for end in ends):
        raise OverflowError
    return Amount(value, min(ends), max(ends))


def numbers(node: Node) -> Iterator[Number]:
    if isinstance(node, Number):
        yield node
    else:
        for operand in node.operands:
            yield from numbers(operand)


def terms(node: Node, sign: int = 1) -> list[tuple[int, Node]]:
    """What is added (1) and taken away (−1)."""
    match node:
        case Operation("+" | "-" as between, (left, right)):
            return terms(left, sign) + terms(right, sign if between == "+" else -sign)
    return [(sign, node)]


def factors(node: Node, exponent: float = 1) -> list[Factor]:
    """A product, however it is bracketed, as the power to which each part is raised."""
    match node:
        case Operation("*", (left, right)) if left == right:
            return factors(left, exponent * 2)
        case Operation("*", (left, right)):
            return factors(left, exponent) + factors(right, exponent)
        case Operation("/", (left, right)):
            return factors(left, exponent) + factors(right, -exponent)
        case Operation("√", (inside,)):
            return factors(inside, exponent / 2)
        case Operation("^", (base, power)) if _is_square_or_root(base, power):
            return factors(base, exponent * evaluate(power).value)
    return [Factor(node, exponent)]


def _is_square_or_root(base: Node, power: Node) -> bool:
    is_from_db = base == Number("10") and isinstance(power, Operation)
    return evaluate(power).value in (2, 0.5) and not is_from_db
