"""Keeps the places that name a radio right when radios are renamed or removed."""

from collections.abc import Mapping
from typing import Any

from evaluations.importers.grid import Data


def follow_radios(data: Data, names: Mapping[str, str]) -> None:
    """Update a device file. `names` maps the old name of each radio that stays to its new one."""

    def spacings(stored: list[Data]) -> list[Data]:
        return [
            spacing | {"radios": [names[radio] for radio in spacing["radios"]]}
            for spacing in stored
            if all(radio in names for radio in spacing["radios"])
        ]

    def by_radio(stored: dict[str, Any]) -> dict[str, Any]:
        return {names[radio]: value for radio, value in stored.items() if radio in names}

    data["antenna_spacings"] = spacings(data.get("antenna_spacings", []))
    for condition in data["conditions"]:
        condition["peak_spacings"] = spacings(condition.get("peak_spacings", []))
        for key in ("radio_distances_mm", "reported_sar_w_kg"):
            condition[key] = by_radio(condition.get(key, {}))
    if stored := data.get("simultaneous"):
        groups = [[names[radio] for radio in group if radio in names] for group in stored]
        data["simultaneous"] = [
            new
            for new, old in zip(groups, stored, strict=True)
            if len(new) > 1 or len(new) == len(old)
        ]
