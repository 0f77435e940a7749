import pytest

from evaluations.quantities import cells


@pytest.mark.parametrize(
    ("parse", "text", "expected"),
    [
        (cells.parse_frequency, "2412", (2412, None)),
        (cells.parse_frequency, "2 480 ㎒", (2480, None)),
        (cells.parse_frequency, "125 kHz", (0.125, None)),
        (cells.parse_frequency, "2412MHz ~ 2462MHz", (2412, 2462)),
        (cells.parse_frequency, "2.4-2.5 GHz", (2400, 2500)),
        (cells.parse_gain, "0 dBd", 2.15),
        (cells.parse_gain, "−1,5 dBi", -1.5),
        (cells.parse_distance, "<5", 5),
        (cells.parse_distance, "0 ㎜", 0),
        (cells.parse_distance, "20 cm", 200),
        (cells.parse_duty, "11.00%", 11),
        (cells.parse_duty, "1/4", 25),
    ],
)
def test_a_cell_reads_as_it_is_meant(parse, text, expected):
    assert parse(text) == expected


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        (cells.parse_frequency, "high", "not a frequency"),
        (cells.parse_gain, "2 dBm", "not a gain"),
        (cells.parse_distance, "<20 cm", "upper bound"),
        (cells.parse_distance, "-5", "negative"),
        (cells.parse_duty, "1/0", "more than 0"),
        (cells.parse_duty, "101", "at most 100"),
    ],
)
def test_a_doubtful_cell_is_refused_with_its_cause(parse, text, cause):
    with pytest.raises(ValueError, match=cause):
        parse(text)
