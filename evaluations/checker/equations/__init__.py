"""Calculations written out in text: equations, conversions and stated results."""

import re
from collections import Counter
from contextlib import suppress
from itertools import dropwhile, groupby

from evaluations.checker.equations.arithmetic import check_arithmetic
from evaluations.checker.equations.conversions import check_conversions
from evaluations.checker.equations.formulas import check_formula
from evaluations.checker.equations.labelled import check_labelled
from evaluations.checker.equations.nearby import Nearby, Place
from evaluations.checker.equations.radiated import check_radiated
from evaluations.checker.equations.stated import Stated, check_stated, stated_results
from evaluations.checker.inputs import Context, Tally
from evaluations.reading.meaning.contents import Contents
from evaluations.reading.meaning.equations.expression import Number
from evaluations.reading.meaning.equations.parser import Equation, equations


def check_prose(contents: Contents, context: Context, tally: Tally) -> None:
    """Call it after the tables are read, so that a result repeated from one is known as such."""
    stated: list[Stated] = []
    has_tables = bool(tally.figures or tally.untraced)
    facts = {key: list(group) for key, group in groupby(contents.facts, lambda f: id(f.statement))}
    for _, statements in groupby(contents.statements, lambda each: each.passage.sheet):
        nearby = Nearby(has_tables)
        for statement in statements:
            place = Place(statement, facts.get(id(statement), []), nearby, context, tally)
            nearby.read(statement, place.facts)
            check_conversions(place)
            worked = set()
            for equation in equations(statement.text) if "=" in statement.text else ():
                # A label that ends in a number, such as "WLAN 5 GHz", is no step.
                steps = tuple(dropwhile(lambda step: isinstance(step, Number), equation.steps))
                if steps:
                    is_whole = equation.is_whole or steps != equation.steps
                    _check(equation._replace(steps=steps, is_whole=is_whole), place)
                    worked.add(equation.result.text)
            with suppress(ValueError):
                check_labelled(place)
            with suppress(ValueError, ArithmeticError):
                check_radiated(place, worked)
            stated += stated_results(place, worked)
    text = " ".join(
        cell for sheet in contents.sheets for line in sheet.lines for cell in line.cells
    )
    counts = Counter(re.findall(r"\d+\.\d+", text))
    for each in stated:
        check_stated(each, stands_once=counts[each.figure.text] == 1)


def _check(equation: Equation, place: Place) -> None:
    try:
        if not check_formula(equation, place):
            check_arithmetic(equation, place)
    except (ArithmeticError, ValueError):
        place.untraced(equation.result, "Its numbers are outside what can be worked out.")
