"""An EIRP or ERP that a sentence gives without the numbers that it came from."""

import re
from collections.abc import Iterator

from evaluations.checker.equations.arithmetic import radiated_dbm
from evaluations.checker.equations.expression import combine
from evaluations.checker.equations.nearby import MW_IN, Place, in_db
from evaluations.checker.equations.parser import DIGITS, number
from evaluations.checker.inputs import Amount
from evaluations.checker.mistakes import conclude
from evaluations.checker.readings import DIPOLE
from evaluations.checker.report import Cause

_RADIATED = re.compile(
    rf"\be(?P<isotropic>i?)rp(?P<formula> ?=[^=]*[a-z][^=]*[*+/^][^=]*)?"
    rf" ?(?:=|:|is|of)? ?(?P<digits>-?{DIGITS}) ?(?P<unit>dbm|mw|w)\b(?! ?[-+*/])"
)
_FIELD = re.compile(rf"({DIGITS}) ?dbuv/m ?\(?(?:@|at) ?([1-9]\d?) ?m\b")
_NOT_WORKED_OUT = re.compile(
    r"measured|limit|thresh|allow|permi|tune|toleran|averag|duty|loss|array|mimo"
)


def check_radiated(place: Place, worked: set[str]) -> None:
    """It may have been measured, so only its formula or its own sentence's inputs convict it."""
    text, nearby = place.statement.text, place.nearby
    for match in _RADIATED.finditer(text):
        figure = number(match["digits"], match["unit"])
        if figure.text in worked or place.statement.is_cell:
            continue
        is_erp, formula = not match["isotropic"], match["formula"] or ""
        is_from_field = "30" in formula or bool(re.search(r"95\.\d|104\.\d", formula))
        rights = list(_from_field(place, is_erp) if is_from_field else _from_gain(place, is_erp))
        rights = [
            r.from_db().times(1 / MW_IN[figure.unit]) if figure.unit in MW_IN else r for r in rights
        ]
        printed = place.printed(figure)
        right = next((each for each in rights if printed.follows(each.low, each.high)), None)
        before = text[: match.start()]
        has_inputs = formula or (re.search(r"\d ?(?:dbm|m?w)\b", before) and "dbi" in before)
        has_more_terms = len(re.findall(r"[-+*/]", formula)) > 1 + is_erp
        around = " ".join(nearby.texts[:-1]) + before
        is_plain = is_from_field or not (has_more_terms or _NOT_WORKED_OUT.search(around))
        if right or (rights and has_inputs and is_plain):
            cause: Cause = "field-strength" if is_from_field else "unexplained"
            what = "ERP" if is_erp else "EIRP"
            conclude(printed, what, right or rights[0], place.tally, otherwise=cause)


def _from_field(place: Place, is_erp: bool) -> Iterator[Amount]:
    for level, distance_m in reversed(_FIELD.findall(" ".join(place.nearby.texts))):
        for kind in dict.fromkeys([is_erp, False]):
            yield radiated_dbm(number(level).amount, float(distance_m), is_erp=kind)


def _from_gain(place: Place, is_erp: bool) -> Iterator[Amount]:
    nearby = place.nearby
    fed = [power for power in nearby.recent(nearby.powers) if power.quantity == "conducted"]
    inputs = nearby.inputs(place.context)
    for power in fed:
        for gain in inputs.gains_dbi:
            for duty in inputs.duties:
                level = in_db(power.mw.times(duty / (DIPOLE if is_erp else 1)))
                yield combine("+", level, gain)
