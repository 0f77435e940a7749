"""The same figures in Word and PDF files. 100 mW into 3 dBi gives 0.0397 mW/cm² at 20 cm."""

import pytest

from evaluations.checker.check import check_exhibit
from tests.checker.test_tables import DENSITY, FED, report, wrong
from tests.reading.office import word
from tests.reading.test_pdf import typeset

SUM = "Both radios together: 0.25/1 + 0.5/1 = 0.75"


def paragraphs(*lines):
    runs = (line.replace("\t", '</w:t><w:tab/><w:t xml:space="preserve">') for line in lines)
    return word("".join(f'<w:p><w:r><w:t xml:space="preserve">{r}</w:t></w:r></w:p>' for r in runs))


def math(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


def squared(text):
    return f"<m:sSup><m:e>{math(text)}</m:e><m:sup>{math(2)}</m:sup></m:sSup>"


def word_equation(figure):
    below = math("4π(20") + squared(")")
    fraction = f"<m:f><m:num>{math(199.5)}</m:num><m:den>{below}</m:den></m:f>"
    whole = math("S=") + fraction + math(f"={figure}") + squared("mW/cm")
    return word(f"<w:p><m:oMath>{whole}</m:oMath></w:p>")


def spaced_table(figure):
    return paragraphs(
        "Frequency   Power   Gain    Power density",
        "(MHz)       (dBm)   (dBi)   (mW/cm2)",
        f"2450        20.0    3.0     {figure}",
    )


def tabbed_list(figure):
    return paragraphs(
        "It feeds 100 mW to a 3.0 dBi whip at 2450 MHz.", f"Safe distance:\t\t{figure} cm"
    )


def drawn(equation):
    return lambda figure: typeset(f"It works at 2450 MHz.\n$ {equation.format(figure)} $")


def in_a_narrow_cell(figure):
    cell = f'"(8.0/5)*√2.4\\n50={figure[:1]}\\n{figure[1:]}"'
    return typeset(f"#table(columns: 3, [Mode], [Power (mW)], [Working], [BLE], [8.0], {cell})")


@pytest.mark.parametrize(
    ("make", "right", "mistaken"),
    [
        (word_equation, "0.0397", "0.0271"),
        (spaced_table, "0.0397", "0.0271"),
        (tabbed_list, "3.98", "2.71"),
        (drawn('S = (100 times 1.995) / (4 pi times 20^2) = {} "mW/cm²"'), "0.0397", "0.0271"),
        (drawn('R = sqrt((100 times 1.995) / (4 pi times 1.0)) = {} "cm"'), "3.98", "2.71"),
        (drawn("8.0 / 5 times sqrt(2.450) = {} <= 3.0"), "2.50", "1.02"),
        (in_a_narrow_cell, "2.50", "2.10"),
    ],
)
def test_a_result_is_judged_however_it_is_set(make, right, mistaken):
    assert check_exhibit(make(right), "exhibit")["outcome"] == "agrees"
    figures = check_exhibit(make(mistaken), "exhibit")["figures"]
    assert [figure["printed"] for figure in figures if not figure["agrees"]] == [mistaken]


def test_a_sum_cannot_vouch_for_a_table_that_was_not_read():
    lost = [
        "Link Carrier Feed Aerial Power density",
        "A 2450 20±1 3.0 0.0271",
        "B 915 9±1 2 0.0031",
    ]
    found = check_exhibit(paragraphs(*lost, SUM), "exhibit")
    assert found["outcome"] == "unreadable"
    assert [each["printed"] for each in found["untraced"]] == ["0.0271", "0.0031"]


def test_results_with_no_inputs_beside_them_are_listed():
    found = report(f"Link|Slots|Ports|{DENSITY}", "A|2|4|0.0271", SUM)
    assert [each["printed"] for each in found["untraced"]] == ["0.0271"]


def test_a_table_of_measurements_is_not_taken_for_lost_results():
    found = check_exhibit(paragraphs("Link Carrier Lid Level", "A 2450 1 19.25", SUM), "exhibit")
    assert (found["outcome"], found["untraced"]) == ("agrees", [])


def test_a_footer_under_a_table_does_not_weaken_its_check():
    rows = ["2412|20.0|3.0|199.5", "2462|20.0|3.0|151.0", "Phone: 020 2400 11|Fax: 020 2400 12"]
    assert list(wrong(f"{FED}|EIRP (mW)", *rows)) == ["151.0"]


def test_a_density_repeated_on_the_next_line_is_checked_but_another_limit_is_not():
    assert list(wrong("Power density: 0.0397 (mW/cm^2)", "0.271 (W/m^2)")) == ["0.271"]
    assert not wrong("Limits: 0.61 mW/cm²", "2.77 W/m²")


def test_distances_at_the_limit_are_checked_though_they_are_round():
    rows = ["2412|20.0|3.03|4.0", "2462|26.0|3.05|5.5"]
    assert list(wrong(f"{FED}|Minimum distance (cm)", *rows)) == ["5.5"]


def test_a_row_that_leaves_out_the_tolerance_which_the_others_add_is_wrong():
    rows = ["2412|19.0|3.0|1|0.0397", "2462|19.0|3.0|1|0.0315"]
    assert list(wrong(f"{FED}|Tolerance (dB)|{DENSITY}", *rows)) == ["0.0315"]
