"""Settles a table's distances against the conditions of use that were given apart from it."""

from copy import deepcopy
from dataclasses import dataclass
from typing import Any, Literal

from evaluations.rules.display import distance, listed

Data = dict[str, Any]
DistanceChoice = Literal["", "table", "conditions"]
"""Whose distance applies where they differ. Empty takes the smaller."""
_EXPOSURE = ("body_part", "population")


@dataclass(frozen=True)
class Disagreement:
    radio: str
    condition: str
    table_mm: float
    condition_mm: float
    applied_mm: float


def distance_to(condition: Data, radio: str) -> float:
    return float(condition.get("radio_distances_mm", {}).get(radio, condition["distance_mm"]))


def settle(
    conditions: list[Data], table: Data, choice: DistanceChoice
) -> tuple[list[Data], list[Disagreement]]:
    """The conditions to use. A table's distance is compared with the radio's closest condition."""
    stated = table.get("conditions", [])
    if not stated or not conditions:
        return conditions or stated, []
    settled, found = deepcopy(conditions), []
    for radio in (each["name"] for each in table.get("radios", [])):
        table_mm = min(distance_to(condition, radio) for condition in stated)
        own_mm, index = min((distance_to(each, radio), at) for at, each in enumerate(settled))
        if table_mm == own_mm:
            continue
        applied_mm = {"table": table_mm, "conditions": own_mm, "": min(table_mm, own_mm)}[choice]
        found.append(Disagreement(radio, settled[index]["name"], table_mm, own_mm, applied_mm))
        if applied_mm != own_mm:
            settled[index].setdefault("radio_distances_mm", {})[radio] = applied_mm
    return settled, found


def settle_use(
    use: Data, table: Data, choice: DistanceChoice
) -> tuple[list[Data], list[Disagreement]]:
    """As `settle`, for a new device, whose one condition is not yet anybody's record."""
    (condition,), found = settle([use], table, choice)
    if "radio_distances_mm" not in condition:
        return [condition], found
    # Only distances are settled: who is exposed, and where, stays as the user chose it.
    exposure = {key: use[key] for key in _EXPOSURE if key in use}
    says_more = any(key in each for each in table["conditions"] for key in _EXPOSURE)
    if all(each.applied_mm == each.table_mm for each in found) and not says_more:
        return [each | exposure for each in table["conditions"]], found
    return [condition | {"name": "Normal use"}], found


def describe(disagreements: list[Disagreement]) -> list[str]:
    radios: dict[tuple[str, float, float, float], list[str]] = {}
    for each in disagreements:
        case = each.condition, each.table_mm, each.condition_mm, each.applied_mm
        radios.setdefault(case, []).append(each.radio)
    return [
        f"The table puts {listed(names)} at {distance(table_mm)}, but “{condition}” is at "
        f"{distance(condition_mm)}. The verdict is for {distance(applied_mm)}."
        for (condition, table_mm, condition_mm, applied_mm), names in radios.items()
    ]
