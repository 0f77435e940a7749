"""Works out a formula, so that the workbook holds figures for viewers that do not calculate."""

import ast
import math
import operator
import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any

NAME = re.compile(r"\[([\w.-]+)\]")

_Step = Callable[[Mapping[str, Any]], Any]


def _numbers(values: Iterable[Any]) -> list[float]:
    flat = (each for value in values for each in (value if isinstance(value, list) else [value]))
    return [each for each in flat if not isinstance(each, str)]


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "ABS": abs,
    "AND": lambda *values: all(values),
    "COUNT": lambda *values: len(_numbers(values)),
    "COUNTIF": list.count,
    "INT": math.floor,
    "ISNUMBER": lambda value: not isinstance(value, str),
    "LOG10": math.log10,
    "MAX": lambda *values: max(_numbers(values), default=0),
    "MIN": lambda *values: min(_numbers(values), default=0),
    "NOT": operator.not_,
    "OR": lambda *values: any(values),
    "PI": lambda: math.pi,
    "SQRT": math.sqrt,
    "SUM": lambda *values: sum(_numbers(values)),
}
_OPERATORS: dict[type[ast.AST], Callable[[Any, Any], Any]] = {
    ast.Add: lambda a, b: float(a) + float(b),
    ast.Sub: operator.sub,
    ast.Mult: lambda a, b: float(a) * float(b),
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


def calculate(formula: str, values: Mapping[str, Any]) -> Any:
    """Write `-(a^b)` and `(a^b)^c` with their brackets: Excel and Python differ without them."""
    return _parse(formula)(values)


@cache
def _parse(formula: str) -> _Step:
    python = re.sub(r"(?<![<>])=", "==", formula).replace("<>", "!=").replace("^", "**")
    return _step(ast.parse(NAME.sub(r'["\1"]', python), mode="eval").body)


def _step(node: ast.expr) -> _Step:
    match node:
        case ast.Constant(constant):
            return lambda _: constant
        case ast.List([ast.Constant(str(name))]):
            return operator.itemgetter(name)
        case ast.UnaryOp(ast.USub(), operand):
            inner = _step(operand)
            return lambda values: -inner(values)
        case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
            apply, one, other = _OPERATORS[type(sign)], _step(left), _step(right)
            return lambda values: apply(one(values), other(values))
        case ast.Call(ast.Name("IF"), arguments):
            test, then, otherwise = map(_step, arguments)
            return lambda values: then(values) if test(values) else otherwise(values)
        case ast.Call(ast.Name("IFERROR"), arguments):
            return _or_else(*map(_step, arguments))
        case ast.Call(ast.Name(called), arguments):
            function, steps = _FUNCTIONS[called], list(map(_step, arguments))
            return lambda values: function(*[step(values) for step in steps])
    raise SyntaxError(f"Not a spreadsheet formula: {ast.unparse(node)}")


def _or_else(attempt: _Step, fallback: _Step) -> _Step:
    def step(values: Mapping[str, Any]) -> Any:
        try:
            return attempt(values)
        except (ArithmeticError, TypeError, ValueError):
            return fallback(values)

    return step
