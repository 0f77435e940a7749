from typing import get_args

import pytest

from evaluations.checker.check import check_exhibit
from evaluations.checker.report import Cause
from tests.support.random_exhibits import KINDS, clean_exhibit, mistaken_exhibit

SEEDS = range(10)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", KINDS)
def test_a_clean_exhibit_agrees_and_every_result_is_recomputed(kind, seed):
    exhibit = clean_exhibit(kind, seed)
    report = check_exhibit(exhibit.content, exhibit.name)
    assert [figure for figure in report["figures"] if not figure["agrees"]] == [], exhibit.text
    assert report["outcome"] == "agrees", exhibit.text
    assert set(exhibit.results) <= {figure["printed"] for figure in report["figures"]}, exhibit.text
    assert report["recomputed_verdict"] == "pass", exhibit.text


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("cause", get_args(Cause))
def test_a_planted_mistake_is_found_and_named(cause, seed):
    exhibit = mistaken_exhibit(cause, seed)
    report = check_exhibit(exhibit.content, exhibit.name)
    assert report["outcome"] == "disagrees", exhibit.text
    causes = {figure["cause"] for figure in report["figures"] if not figure["agrees"]}
    assert causes == {cause}, exhibit.text
