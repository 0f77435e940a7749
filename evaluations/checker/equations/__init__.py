"""Calculations written out in text: equations, conversions and stated results."""

from contextlib import suppress

from evaluations.checker.equations.arithmetic import check_arithmetic
from evaluations.checker.equations.conversions import check_conversions
from evaluations.checker.equations.expression import Operation
from evaluations.checker.equations.formulas import check_formula
from evaluations.checker.equations.labelled import check_labelled
from evaluations.checker.equations.nearby import Nearby, Place
from evaluations.checker.equations.parser import Equation, equations
from evaluations.checker.equations.stated import Stated, check_stated, stated_results
from evaluations.checker.equations.typeset import statements
from evaluations.checker.inputs import Context, Tally
from evaluations.importers.sheets import Sheet


def check_prose(sheets: list[Sheet], context: Context, tally: Tally) -> None:
    """Call it after the tables are read, so that a result repeated from one is known as such."""
    stated: list[Stated] = []
    for sheet in sheets:
        nearby = Nearby()
        for statement in statements(sheet):
            nearby.read(statement)
            place = Place(statement, nearby, context, tally)
            check_conversions(place)
            worked = set()
            for equation in equations(statement.text) if "=" in statement.text else ():
                if equation.steps and isinstance(equation.steps[0], Operation):
                    _check(equation, place)
                    worked.add(equation.result.text)
            with suppress(ValueError):
                check_labelled(place)
            stated += stated_results(place, worked)
    for each in stated:
        check_stated(each)


def _check(equation: Equation, place: Place) -> None:
    try:
        if not check_formula(equation, place):
            check_arithmetic(equation, place)
    except (ArithmeticError, ValueError):
        place.untraced(equation.result, "Its numbers are outside what can be worked out.")
