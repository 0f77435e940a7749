"""The verdicts of `engine.evaluate` without its headroom, working or findings, for each edit."""

from typing import NamedTuple

from evaluations.rules.assessment import headline, row_points
from evaluations.rules.device import Device
from evaluations.rules.engine import device_summary
from evaluations.rules.result import Verdict, worst_assessment
from evaluations.rules.standalone import worst_point
from evaluations.rules.study import Study


class Glance(NamedTuple):
    verdict: Verdict
    summary: str
    channels: list[tuple[Verdict, float | None]]
    """Each channel's verdict and share of its limit, in its worst condition and rule set."""


def glance(device: Device) -> Glance:
    study = Study(device)
    points = [row_points(scene) for _, scene in study.scenes]
    headlines = [
        headline(scene, condition, study.transmitters, of_scene)
        for (condition, scene), of_scene in zip(study.scenes, points, strict=True)
    ]
    worst = worst_assessment(headlines)
    channels = (worst_point(list(of_channel)) for of_channel in zip(*points, strict=True))
    return Glance(
        worst["verdict"] if worst else "incomplete",
        device_summary(device, worst),
        [
            (
                point.verdict,
                point.ratio if point.deciding and point.verdict != "incomplete" else None,
            )
            for point in channels
        ],
    )
