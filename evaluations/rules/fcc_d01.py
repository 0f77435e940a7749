"""KDB 447498 D01 v06: SAR test exclusion under 20 cm, and MPE from there."""

import math
from collections.abc import Iterable

from evaluations.rules.display import before_rounding, figure, plain, unrounded, value_and_limit
from evaluations.rules.method import Caution, Method, RuleSet, Source
from evaluations.rules.mpe import MPE
from evaluations.rules.result import Check, MethodDescription
from evaluations.rules.units import round_half_up, within

NUMERIC_THRESHOLD = {"body": 3.0, "extremity": 7.5}
MIN_DISTANCE_MM = 5.0


def rule_distance_mm(distance_mm: float) -> float:
    return max(round_half_up(distance_mm), MIN_DISTANCE_MM)


def exclusion_value(power_mw: float, distance_mm: float, frequency_mhz: float) -> float:
    """Clause 4.3.1 a) before any rounding: (P / d) · √f, with f in GHz and d at least 5 mm.

    >>> round(exclusion_value(9.12, 5, 2412), 2)
    2.83
    """
    return power_mw / max(distance_mm, MIN_DISTANCE_MM) * math.sqrt(frequency_mhz / 1000)


def _rounding_line(source: Source, power_mw: float) -> str:
    line = f"P = {before_rounding(power_mw)} mW rounds to {round_half_up(power_mw):.0f} mW"
    distance_mm = rule_distance_mm(source.distance_mm)
    if distance_mm != source.distance_mm:
        line += f"; d = {plain(source.distance_mm)} mm counts as {distance_mm:.0f} mm"
    return line


class _Exclusion(Method):
    def cautions(self, source: Source, check: Check) -> Iterable[Caution]:
        if within(check["unrounded"], check["limit"]) != check["passed"]:
            value, limit = value_and_limit(check)
            yield Caution(
                "rounding-decides",
                f"The rule's rounding gives {value}, but unrounded it is {unrounded(check)}, on "
                f"the other side of the limit of {limit}. The rounded value decides; expect a "
                "reviewer to ask.",
            )


class ClauseA(_Exclusion):
    id = "d01-a"
    unit = ""
    description: MethodDescription = {
        "title": "SAR test exclusion up to 50 mm",
        "label": "4.3.1 a)",
        "clause": "KDB 447498 D01 v06, 4.3.1 a)",
        "scope": "100 to 6000 MHz, up to 50 mm",
        "formula": "(P / d) · √f ≤ 3.0 for 1-g SAR, or 7.5 for 10-g extremity SAR",
        "formula_typst": (
            'P / d dot sqrt(f) <= cases(3.0 quad "head and body (1-g SAR)", '
            '7.5 quad "extremities (10-g SAR)")'
        ),
        "explanation": (
            "P is the time-averaged maximum conducted power, tune-up tolerance included, rounded "
            "to whole mW. d is the separation, rounded to whole mm and never less than 5 mm. f is "
            "in GHz. The result is rounded to one decimal place before it is compared."
        ),
        "table": None,
        "evidence": "filed",
        "evidence_note": "",
    }

    def applies(self, source: Source) -> bool:
        return 100 <= source.frequency_mhz <= 6000 and rule_distance_mm(source.distance_mm) <= 50

    def value(self, source: Source) -> float | None:
        if source.conducted_mw is None:
            return None
        return round_half_up(self._from_rounded_inputs(source, source.conducted_mw), 1)

    def _from_rounded_inputs(self, source: Source, power_mw: float) -> float:
        return exclusion_value(
            round_half_up(power_mw), rule_distance_mm(source.distance_mm), source.frequency_mhz
        )

    def limit(self, source: Source) -> float:
        return NUMERIC_THRESHOLD[source.body_part]

    def break_points_mhz(self, source: Source, high_mhz: float) -> Iterable[float]:
        return (100, 6000)

    def explain(self, source: Source, check: Check) -> None:
        power_mw = source.conducted_mw
        assert power_mw is not None
        distance_mm = rule_distance_mm(source.distance_mm)
        frequency_ghz = source.frequency_mhz / 1000
        check["unrounded"] = exclusion_value(power_mw, source.distance_mm, source.frequency_mhz)
        check["threshold_mw"] = check["limit"] * distance_mm / math.sqrt(frequency_ghz)
        exact = before_rounding(self._from_rounded_inputs(source, power_mw), 1)
        check["working"] = [
            _rounding_line(source, power_mw),
            f"({round_half_up(power_mw):.0f} mW / {distance_mm:.0f} mm) × √{frequency_ghz:.7g} "
            f"= {exact}, which rounds to {check['value']:.1f}",
            f"Without rounding: ({figure(power_mw)} mW / "
            f"{plain(max(source.distance_mm, MIN_DISTANCE_MM))} mm) × √{frequency_ghz:.7g} "
            f"= {unrounded(check)}",
        ]


def _no_method(source: Source) -> str:
    if source.is_mobile:
        return "MPE limits exist only from 0.3 to 100,000 MHz"
    return "exclusion is calculated only from 100 to 6000 MHz and up to 50 mm"


RULE_SET = RuleSet(
    id="fcc-d01",
    description={
        "title": "FCC KDB 447498 D01",
        "market": "United States",
        "citation": "47 CFR 1.1310, 2.1091 and 2.1093, with FCC KDB 447498 D01 v06",
        "identifiers": {"fcc_id": "FCC ID"},
    },
    methods=(ClauseA(), MPE),
    sums=(),
    no_method=_no_method,
    no_term="Sums are not calculated.",
    distance_steps_mm=(51, 200),
)
