import pytest

from evaluations.quantities.grammar import scan
from evaluations.quantities.notation import normalise


def read(text):
    return [(each.kind, each.value) for each in scan(normalise(text))]


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("power: -10 dBm", "power", 0.1),
        ("power - 10 dBm", "power", 10),
        ("−10dBm", "power", 0.1),
        ("1.5 kW", "power", 1_500_000),
        ("0 dBW", "power", 1000),
        ("3 mW/MHz", "spectral", 3),
        ("2 W/m²", "density", 0.2),
        ("3 dBd", "gain", 5.15),
        ("10 feet", "length", 3048),
        ("2.412 GHz", "frequency", 2412),
        ("802.11b at 2,5 cm", "length", 25),
    ],
)
def test_a_quantity_is_read_in_the_products_own_unit(text, kind, value):
    assert read(text) == [(kind, pytest.approx(value))]


def test_a_range_and_a_tolerance_are_each_one_quantity():
    band, power = scan("2402-2480 mhz, 9.0±2 dbm")
    assert (band.first.value, band.value) == (2402, 2480)
    assert (power.number, power.step.number, power.unit.name) == ("9.0", "2", "dBm")


def test_a_number_that_could_be_either_of_two_is_refused():
    with pytest.raises(ValueError, match="ambiguous"):
        read("1,234 mW")
