from itertools import pairwise
from xml.etree import ElementTree

from evaluations.exhibits.plot import figures
from evaluations.rules.engine import evaluate
from evaluations.rules.validation import build_device
from tests.support.devices import radio_data, result_of
from tests.support.random_devices import random_device

SVG = "{http://www.w3.org/2000/svg}"


def test_clause_as_curve_is_where_the_rounding_rule_turns():
    # At 5 mm and 2480 MHz, 9.49 mW passes and 9.5 mW does not.
    (plot,) = result_of(radio_data("R", 2480))["assessments"][0]["plots"]
    assert {limit for mhz, limit in plot["curves"][0]["line"] if mhz <= 2480} == {9.5}


def test_a_pass_is_drawn_under_the_line_and_a_miss_over_it():
    for tune_up, is_under in (("5", True), ("12", False)):
        result = result_of(radio_data(tune_up=tune_up))
        (figure,) = figures(result, result["assessments"][0])
        svg = ElementTree.fromstring(figure.svg)
        line_y = float(svg.find(f"{SVG}polyline").get("points").split()[0].split(",")[1])
        ring_y = float(svg.findall(f"{SVG}circle")[-1].get("cy"))
        assert (ring_y > line_y) == is_under


def test_no_channel_of_any_device_is_on_the_wrong_side_of_its_curve():
    seen = 0
    for seed in range(120):
        result = evaluate(build_device(random_device(seed)))
        (assessment,) = result["assessments"]
        assert all(ElementTree.fromstring(f.svg) is not None for f in figures(result, assessment))
        for curve in (curve for plot in assessment["plots"] for curve in plot["curves"]):
            for row in assessment["rows"]:
                if (row["method"], row["distance_mm"]) != (curve["method"], curve["distance_mm"]):
                    continue
                (check,) = (each for each in row["checks"] if each["method"] == row["method"])
                value, mhz = (row | check)[curve["of"]], row["frequency_mhz"]
                spans = pairwise(curve["line"] * (1 + (len(curve["line"]) == 1)))
                a, b = next((a, b) for a, b in spans if a[0] <= mhz <= b[0])
                assert (value <= (b if mhz == b[0] else a)[1]) == check["passed"], seed
                seen += 1
    assert seen > 200
