"""A radiated power that a sentence gives without the numbers that it came from."""

import math
import re
from collections.abc import Iterator

from evaluations.checker.equations.arithmetic import radiated_dbm
from evaluations.checker.equations.conversions import in_unit_of
from evaluations.checker.equations.nearby import Place, as_printed
from evaluations.checker.mistakes import conclude
from evaluations.checker.readings import DIPOLE
from evaluations.checker.report import Cause
from evaluations.quantities.amount import Amount
from evaluations.reading.meaning.equations.expression import combine
from evaluations.reading.meaning.facts import Fact

_FORMULA = re.compile(r"\bei?rp ?=([^=]*[a-z][^=]*[*+/^][^=]*)= ?$")
_GIVES = re.compile(
    r"(?:[ ,:=()→]|max\w*|is|gives|or|an|of|ei?rp|equals|corresponds to|which|to){1,14}"
)
_MAY_BE_LOWER = re.compile("measured|averag|duty|loss")
_NOT_WORKED_OUT = re.compile(
    r"measured|limit|thresh|allow|permi|tune|toleran|averag|duty|loss|array|mimo"
)


def check_radiated(place: Place, worked: set[str]) -> None:
    """It may have been measured, so only its formula or its own sentence's inputs convict it."""
    for index, fact in enumerate(place.facts):
        is_own = fact.role == "power" and not (fact.reason or fact.repeats or fact.is_term)
        if not is_own or fact.quantity.number in worked or fact.quantity.step:
            continue
        before = place.statement.text[: fact.quantity.start]
        formula = found[1] if (found := _FORMULA.search(before)) else ""
        earlier = [each.role for each in place.facts[:index]]
        follows_field = "field" in earlier[-2:] and "site" in earlier[-2:]
        is_converted = follows_field and bool(_GIVES.fullmatch(fact.label))
        if (
            is_converted
            or _is_from_field_above(fact, place)
            or re.search(r"30|95\.\d|104\.\d", formula)
        ):
            rights = list(_from_field(fact, place))
            _settle(fact, rights, place, "field-strength")
        elif fact.power_kind in ("eirp", "erp") and not place.statement.in_table:
            has_inputs = formula or {"power", "gain"} <= set(earlier)
            has_more = len(re.findall(r"[-+*/]", formula)) > 1 + (fact.power_kind == "erp")
            around = " ".join(place.nearby.texts[:-1]) + before
            is_plain = has_inputs and not (has_more or _NOT_WORKED_OUT.search(around))
            rights = [*_from_gain(fact, place), *([] if has_inputs else _from_field(fact, place))]
            is_doubtful = _has_one_source(place, index) and not _MAY_BE_LOWER.search(around)
            _settle(fact, rights, place, "unexplained" if is_plain else None, is_doubtful)


def _has_one_source(place: Place, index: int) -> bool:
    """Whether a conducted power stands before it, and the document has one gain for that."""
    powers = [fact for fact in place.facts[:index] if fact.role == "power"]
    is_fed = all(fact.power_kind in (None, "conducted") and not fact.is_term for fact in powers)
    return bool(powers) and is_fed and len(place.context.inputs.gains_dbi) == 1


def _is_from_field_above(fact: Fact, place: Place) -> bool:
    """Whether it is the first power after a field strength, and is lower than that gives."""
    nearby = place.nearby
    if not (nearby.recent(nearby.fields) and fact.power_kind in ("eirp", "erp")):
        return False
    is_first = all(
        count == nearby.count for count, _ in nearby.powers[-8:] if count >= nearby.fields[-1][0]
    )
    lowest_dbm = min((each.low for each in _from_field(fact, place)), default=-math.inf)
    is_mean = re.search("averag|duty|loss", " ".join(nearby.texts))
    return is_first and not is_mean and fact.amount.to_db().high < lowest_dbm


def _settle(
    fact: Fact,
    rights_dbm: list[Amount],
    place: Place,
    cause: Cause | None,
    is_doubtful: bool = False,
) -> None:
    printed = as_printed(fact)
    rights = [in_unit_of(fact, each.from_db()) for each in rights_dbm]
    right = next((each for each in rights if printed.follows(each.low, each.high)), None)
    if right or (rights and (cause or is_doubtful)):
        what = fact.power_kind.upper() if fact.power_kind else "Power from field strength"
        conclude(
            printed,
            what,
            right or rights[0],
            place.tally,
            is_certain=bool(cause),
            otherwise=cause or "unexplained",
        )


def _from_field(fact: Fact, place: Place) -> Iterator[Amount]:
    nearby = place.nearby
    own = [each for each in nearby.fields[-8:] if each[0] == nearby.count]
    for level in nearby.recent(own or nearby.fields):
        for distance_m in nearby.recent(nearby.sites):
            for is_erp in dict.fromkeys([fact.power_kind == "erp", False]):
                yield radiated_dbm(level, distance_m, is_erp=is_erp)


def _from_gain(fact: Fact, place: Place) -> Iterator[Amount]:
    nearby = place.nearby
    fed = [power for power in nearby.recent(nearby.powers) if power.quantity == "conducted"]
    inputs = nearby.inputs(place.context)
    for power in fed:
        for gain in inputs.gains_dbi:
            for duty in inputs.duties:
                level = power.mw.times(duty / (DIPOLE if fact.power_kind == "erp" else 1))
                yield combine("+", level.to_db(), gain)
