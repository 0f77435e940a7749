"""The one way in: a device in, a result out."""

from collections.abc import Iterator

from evaluations.rules import result
from evaluations.rules.assessment import assess
from evaluations.rules.device import Device
from evaluations.rules.findings import find
from evaluations.rules.power import describe_power
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.result import (
    Alternative,
    Assessment,
    Headline,
    MethodDescription,
    Result,
    worst_assessment,
)
from evaluations.rules.study import Study
from evaluations.rules.version import VERSION


def evaluate(device: Device) -> Result:
    study = Study(device)
    assessments = [
        assess(scene, condition, study.transmitters) for condition, scene in study.scenes
    ]
    worst = worst_assessment(assessments)
    return {
        "format": result.FORMAT,
        "engine": VERSION,
        "verdict": worst["verdict"] if worst else "incomplete",
        "summary": device_summary(device, worst),
        "ratio": worst["ratio"] if worst else None,
        "assessments": assessments,
        "findings": find(study, assessments),
        "alternatives": list(_alternatives(study)),
        "powers": [describe_power(transmitter) for transmitter in study.transmitters],
        "rule_sets": {rules: RULE_SETS[rules].description for rules in device.rules},
        "methods": _methods_used(device, assessments),
    }


def device_summary(device: Device, worst: Headline | None) -> str:
    if worst is None:
        return "No verdict yet: no condition of use is given."
    context = [worst["condition"]] if len(device.conditions) > 1 else []
    if len(device.rules) > 1:
        context.append(RULE_SETS[worst["rules"]].description["title"])
    if not context:
        return worst["summary"]
    return f"{worst['summary'].removesuffix('.')} ({', '.join(context)})."


def _alternatives(study: Study) -> Iterator[Alternative]:
    for missed in study.device.rules:
        if study.verdict_under(missed) in ("pass", "incomplete"):
            continue
        chosen = RULE_SETS[missed].description
        for rules, other in RULE_SETS.items():
            same_market = rules != missed and other.description["market"] == chosen["market"]
            if same_market and study.verdict_under(rules) == "pass":
                message = (
                    f"The device misses under {chosen['title']} but passes under "
                    f"{other.description['title']}. A filing uses one of them throughout."
                )
                yield {"missed": missed, "rules": rules, "message": message}


def _methods_used(device: Device, assessments: list[Assessment]) -> dict[str, MethodDescription]:
    used = result.methods_in(assessments)
    return {
        test.id: test.description
        for rules in device.rules
        for test in (*RULE_SETS[rules].with_options(device.options).methods, *RULE_SETS[rules].sums)
        if test.id in used
    }
