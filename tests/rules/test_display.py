from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evaluations.rules.display import against, before_rounding, share


@settings(derandomize=True)
@given(st.floats(1e-6, 1e6), st.integers(1, 10), st.sampled_from([-1, 1]))
def test_a_printed_value_is_never_on_the_wrong_side_of_its_limit(limit, closeness, side):
    value, shown_limit = map(Decimal, against(limit * (1 + side * 10**-closeness), limit))
    assert (value > shown_limit) == (side == 1)


@pytest.mark.parametrize(
    ("ratio", "text"),
    [(0.9333, "93 %"), (1, "100 %"), (1.0004, "100.04 %"), (0.9996, "99.96 %"), (2e-5, "< 0.1 %")],
)
def test_only_a_value_at_the_limit_reads_100_percent(ratio, text):
    assert share(ratio) == text


def test_a_value_just_under_a_half_is_not_shown_as_the_half():
    assert before_rounding(9.49996) == "9.49996"
