from datetime import date
from itertools import count, islice

import pytest

from evaluations.checker.check import check_exhibit
from evaluations.exhibits.export import export
from evaluations.exhibits.imprint import Imprint
from evaluations.rules.engine import evaluate
from evaluations.rules.validation import build_device
from evaluations.services.demo import invented_devices
from tests.support.random_devices import random_device

IMPRINT = Imprint(date(2026, 3, 4), "0" * 64)


def with_a_result(devices):
    """Each device under each of its rule sets that calculates something."""
    for device in devices:
        assessments = evaluate(device)["assessments"]
        calculated = {a["rules"] for a in assessments if any(row["checks"] for row in a["rows"])}
        for rules in sorted(calculated):
            yield pytest.param(device, rules, id=f"{device.name}-{rules}")


# Successive seeds take the rule sets in turn.
SEEDED = islice(with_a_result(build_device(random_device(seed)) for seed in count()), 12)


@pytest.mark.parametrize("kind", ["pdf", "docx"])
@pytest.mark.parametrize(("device", "rules"), [*with_a_result(invented_devices()), *SEEDED])
def test_our_own_exhibit_agrees_whether_or_not_the_device_passes(device, rules, kind):
    content = export(kind, device, evaluate(device), rules, IMPRINT)
    report = check_exhibit(content, f"exhibit.{kind}")
    assert [figure for figure in report["figures"] if not figure["agrees"]] == []
    assert report["outcome"] == "agrees", report["summary"]
