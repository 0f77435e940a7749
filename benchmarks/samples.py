"""Dual-band Wi-Fi devices. No two in a run are alike, so no cache can answer for the work."""

from itertools import count, cycle, product
from random import Random
from typing import Any

from evaluations.rules.device import FORMAT, Device
from evaluations.rules.validation import build_device

RULES = "fcc-d01"

_BANDS = {
    "WLAN 2.4 GHz": [(number, 2407 + 5 * number) for number in range(1, 12)],
    "WLAN 5 GHz": [
        (number, 5000 + 5 * number)
        for number in (*range(36, 65, 4), *range(100, 145, 4), *range(149, 166, 4))
    ],
}
_RATES = [
    f"802.11{standard} MCS{mcs}" for mcs, standard in product(range(8), ("n HT20", "ax HE20"))
]
_FEW_CHANNELS = 100
_serials = count(1)


def wifi_device(channels: int) -> Device:
    """A small one is measured on low, middle and high channels; a large one on all of them."""
    serial = next(_serials)
    random, left, bands = Random(serial), channels, cycle(_BANDS.items())
    modes: dict[str, list[dict[str, Any]]] = {name: [] for name in _BANDS}
    while left:
        radio, plan = next(bands)
        if channels <= _FEW_CHANNELS:
            plan = [plan[0], plan[len(plan) // 2], plan[-1]]
        plan = plan[:left]
        modes[radio].append(_mode(len(modes[radio]), plan, random))
        left -= len(plan)
    return build_device(
        {
            "format": FORMAT,
            "name": f"Wi-Fi camera {serial}",
            "model": f"WC-{serial}",
            "fcc_id": f"EXAMPLE-WC{serial}",
            "applicant": "Example Ltd",
            "rules": [RULES],
            "conditions": [{"name": "Body-worn", "distance_mm": 10}],
            "radios": [
                {"name": name, "gain_dbi": round(random.uniform(0, 3), 2), "modes": its_modes}
                for name, its_modes in modes.items()
            ],
            "simultaneous": [list(_BANDS)],
        }
    )


def _mode(index: int, plan: list[tuple[int, int]], random: Random) -> dict[str, Any]:
    setting, rate = divmod(index, len(_RATES))
    target_dbm = random.randrange(6, 17) / 2
    return {
        "name": _RATES[rate] + f", setting {setting + 1}" * bool(setting),
        "tune_up": f"{target_dbm:g}±1",
        "channels": [
            {
                "label": str(number),
                "frequency_mhz": frequency_mhz,
                "measurements": [
                    {"value": round(target_dbm + random.uniform(-0.9, 0.9), 2), "unit": "dBm"}
                ],
            }
            for number, frequency_mhz in plan
        ],
    }
