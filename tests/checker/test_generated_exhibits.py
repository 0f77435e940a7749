import re
from typing import get_args

import pytest

from evaluations.checker.check import check_exhibit
from evaluations.checker.report import Cause
from tests.support.exhibit_layouts import LAYOUTS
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


def corruptions(text, figure):
    """The text with the figure two fifths too low, at each place that it ends a calculation."""
    places = len(figure.partition(".")[2])
    wrong = f"{float(figure) * 0.6:.{places}f}"
    if abs(float(wrong) - float(figure)) > 3 * 10**-places:
        found = [*re.finditer(rf"(?<![\w.]){re.escape(figure)}(?![\w.])", text)]
        yield from (text[: each.start()] + wrong + text[each.end() :] for each in found[-1:])


@pytest.mark.parametrize("seed", range(len(LAYOUTS)))
@pytest.mark.parametrize("kind", KINDS)
def test_no_corrupted_figure_agrees(kind, seed):
    exhibit = clean_exhibit(kind, seed)
    recomputed = check_exhibit(exhibit.text.encode(), "right.txt")["figures"]
    figures = {
        *exhibit.results,
        *(each["printed"] for each in recomputed if "." in each["printed"]),
    }
    texts = [text for figure in sorted(figures) for text in corruptions(exhibit.text, figure)]
    assert texts
    for text in texts:
        assert check_exhibit(text.encode(), "wrong.txt")["outcome"] != "agrees", text
