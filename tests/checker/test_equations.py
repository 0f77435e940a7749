"""Expected values were worked by hand: 8/5 × √2.45 = 2.504, and 100 × 2 / (4π × 20²) = 0.03979."""

import pytest

from evaluations.checker.context import context_of
from evaluations.checker.equations import check_prose
from evaluations.checker.inputs import Tally
from tests.checker.reading import contents_of

BAND = "The radio works at 2450 MHz.\n"
GIVEN = f"{BAND}P = 100 mW\nG = 2\nR = 20 cm\n"


def checked(text):
    contents, tally = contents_of(f"RF exposure\nAssessment\n\n{text}"), Tally()
    check_prose(contents, context_of(contents), tally)
    return tally


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("8/5*√2.45 = 2.50 ≤ 3.0", "2.50"),
        ("(8 mW / 5 mm) x sqrt(2.45 GHz) = 2.5", "2.5"),
        ("[(8mW)/(5mm)]X[√2.45]=2.504", "2.504"),
        ("8/5√2.45=2.50", "2.50"),
        ("8 • 2.45^0.5 / 5 = 2,50", "2,50"),
        ("(8/5) × √(2450/1000) = 1.6 × 1.565 = 2.50", "2.50"),
        (r"$\frac{8\,\text{mW}}{5\,\text{mm}} \cdot \sqrt{2.45} = 2.50 \leq 3$", "2.50"),
        ("Value = (P/d) × √f\n= (8/5) ×\n√2.45\n= 2.50", "2.50"),
        ("BT (2450 MHz) (8/5)*√2.45 = 2.50", "2.50"),
        ("- 8/5*(2.45)^1/2 = 2.50", "2.50"),
        ("8/5*1.565 = 2.50 < 3.0", "2.50"),
        (f"{BAND}S = 100*2/4*π*20^2 = 0.0398", "0.0398"),
        (f"{BAND}S = 100*2/(4*π*202) = 0.0398", "0.0398"),
        (f"{BAND}S = 200/5026.5 = 0.0398", "0.0398"),
        ("Both chains: 10.0 dBm + 10.0 dBm = 13.0 dBm", "13.0"),
        ("10^(9.03/10)/5*√2.45 = 2.50", "2.50"),
        ("(8/5) × √2.45 / 7.5 = 0.334 W/kg", "0.334"),
        ("3 × 5 / √2.45 = 9.58 mW", "9.58"),
        (f"{BAND}S = PG/4πR² = (100 × 2)/(4π × 20²) = 0.0398 mW/cm²", "0.0398"),
        (f"{BAND}S = 200 mW / 4π(20 cm)² = 3.98E-02 mW/cm2", "3.98e-02"),
        (f"{BAND}S = 200/(4*3.14*400) = 3.98 × 10⁻² mW/cm^2", "3.98e-2"),
        (f"{BAND}S = 100*2/(4*3.14*20*20) = 0.0398", "0.0398"),
        (f"{BAND}S = 30 × 0.100 × 2.00 / (377 × 0.2²) = 0.398 W/m²", "0.398"),
        (f"{BAND}R = √(100 × 2 / (4π × 1)) = 3.99 cm", "3.99"),
        (f"{GIVEN}S = PG/4πR² = 0.0398 mW/cm²", "0.0398"),
        (f"{GIVEN}The power density is 0.0398 mW/cm², below the limit of 1.0 mW/cm².", "0.0398"),
        (f"{BAND}Power: 8 mW at 5 mm.\nResult = 2.5 < 3.0", "2.5"),
        ("x = −log10(60 / (3060 × √2.45)) = 1.902", "1.902"),
        ("Pth = 3060 mW × (5 / 200)^1.902 = 2.74 mW", "2.74"),
        ("0.12/1 + 0.3/0.6 = 0.62 < 1", "0.62"),
        ("Sum of the ratios: 12% + 30.5% = 42.5%", "42.5"),
        ("EIRP = 96.7 dBµV/m − 95.2 = 1.5 dBm", "1.5"),
        ("EIRP = 96.7 + 20 log(3) − 104.8 = 1.44 dBm", "1.44"),
        ("ERP = 96.7 − 97.4 = −0.7 dBm", "-0.7"),
        ("EIRP = (0.0684 V/m × 3 m)² / 30 = 1.40 mW", "1.40"),
        ("96.7 dBuV/m at 3 m gives an EIRP of 1.40 mW", "1.40"),
        ("9.6 dBm + 1 dBi = 10.6 dBm", "10.6"),
        ("-3.5 dBm + 1.5 dBi = 0.63 mW", "0.63"),
        ("13dbm=20mW", "20"),
        ("It gives -3.8 dBm (0.42 mW).", "0.42"),
        ("The antenna has 2 dBi (numeric 1.58).", "1.58"),
        ("3 dBi converts to a factor of 2.0", "2.0"),
        ("The tune-up is 9±1 dBm, so at most 10 dBm is sent.", "10"),
    ],
)
def test_a_right_calculation_agrees_however_it_is_written(text, printed):
    tally = checked(text)
    assert all(each["agrees"] for each in tally.figures)
    assert [each["printed"] for each in tally.figures if each["what"] != "Limit"] == [printed]
    assert not tally.untraced


@pytest.mark.parametrize(
    ("text", "cause", "right"),
    [
        ("8.0/5*√2.45 = 1.02", "divided-by-root", 2.504),
        ("8.0/(5*√2.45) = 1.02", "divided-by-root", 2.504),
        ("8.0/5*√2.45 = 0.250", "decimal-slipped", 2.504),
        ("The power is 6.0 dBm.\n6.0/5*√2.45 = 1.88", "dbm-as-mw", 1.246),
        (f"{BAND}The gain is 6.0 dBi.\n100*2.00/(4*π*20^2) = 0.0398", "gain-20log", 0.0792),
        (f"{BAND}100*2/(4*π*20) = 0.796 mW/cm²", "unexplained", 0.03979),
        (f"{GIVEN}S = 0.00398 mW/cm²", "decimal-slipped", 0.03979),
        (f"{GIVEN}S = 100/(4*π*20^2) = 0.0199", "gain-left-out", 0.03979),
        ("17.0 dBm = 17.0 mW", "dbm-as-mw", 50.12),
        ("6.0 dBi (numeric 2.00)", "gain-20log", 3.981),
        ("EIRP = 96.7 dBµV/m − 104.8 = −8.1 dBm, measured at 3 m", "field-strength", 1.47),
        ("9.6 dBm + 2.0 dBi = 10.6 dBm", "unexplained", 11.6),
    ],
)
def test_a_wrong_calculation_is_recomputed_and_its_cause_named(text, cause, right):
    [figure] = checked(text).figures
    assert (figure["agrees"], figure["cause"]) == (False, cause)
    assert figure["recomputed"] == pytest.approx(right, rel=0.01)


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("0.4 + 0.5 = 0.9 ≤ 1", "pass"),
        ("0.7 + 0.5 = 0.9 ≤ 1", "evaluation-required"),
        ("0.7 W/kg + 0.5 W/kg = 1.2 W/kg", "pass"),
        ("70% + 50% = 120% < 100%", "evaluation-required"),
    ],
)
def test_a_sum_has_the_verdict_of_its_terms(text, verdict):
    assert checked(text).verdicts == [verdict]


@pytest.mark.parametrize(
    "text",
    [
        "(power, mW) / (distance, mm) · √f(GHz) ≤ 3.0 for 1-g SAR",
        "The power density limit is 0.61 mW/cm², from f/1500 = 0.61",
        "EIRP = E + 20 log d − 104.8",
        "Channels 2402-2480 MHz = 79 channels; π = 3.1416",
        "Power / gain: 10 dBm / 2 dBi",
        "Antenna 1 dBi (0), at 10 dBm or 100 mW",
        "1/0 = 5 and 9^9^9^9 = 1 and √(-1) = 2 and 1e99 dBm = 1 mW",
        "(" * 900 + "1" + ")" * 900 + " = 2",
    ],
    ids=lambda text: text[:30],
)
def test_what_is_no_calculation_gives_no_figure(text):
    assert not checked(GIVEN + text).figures


def test_a_result_with_no_inputs_is_listed_as_untraced():
    tally = checked("The power density is 0.0398 mW/cm².")
    assert ([each["printed"] for each in tally.untraced], tally.figures) == (["0.0398"], [])
