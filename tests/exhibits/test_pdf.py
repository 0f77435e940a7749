import io
from datetime import date
from itertools import pairwise

import pdfplumber
import pytest

from evaluations.exhibits.compose import compose
from evaluations.exhibits.document import ExportError
from evaluations.exhibits.imprint import Imprint
from evaluations.exhibits.pdf import render_pdf
from evaluations.rules.engine import evaluate
from tests.support.devices import make_device, radio_data
from tests.support.pdf import page_texts, text_of

IMPRINT = Imprint(date(2026, 3, 4), "0123456789abcdef" * 4, "Example Lab", "1 Test Road")


def exhibit(*radios, **fields):
    device = make_device(*radios, **fields)
    return render_pdf(compose(device, evaluate(device), device.rules[0], IMPRINT))


def large_radio(channels):
    radio = radio_data()
    radio["modes"][0]["channels"] = [
        {"label": f"C{n}x", "frequency_mhz": 2400 + n / 10} for n in range(channels)
    ]
    return radio


def test_a_simple_device_fits_two_pages_that_each_identify_themselves():
    pages = page_texts(exhibit(fcc_id="EXAMPLE-1"))
    assert len(pages) == 2
    for number, page in enumerate(pages, start=1):
        for mark in ("DRAFT", "FCC ID EXAMPLE-1", f"Page {number} of 2", "0123456789abcdef"):
            assert mark in page
    assert "No SAR test is required" in pages[0]
    assert "(8 mW / 5 mm) × √2.412 = 2.485, which rounds to 2.5" in " ".join(pages)
    assert "End of report" in pages[1]


def test_only_the_rules_that_were_used_are_printed():
    portable, mobile = text_of(exhibit()), text_of(exhibit(distance_mm=200))
    assert ("4.3.1 a)" in portable, "f/1500" in portable) == (True, False)
    assert ("4.3.1 a)" in mobile, "f/1500" in mobile, "f/300" in mobile) == (False, True, False)
    assert "at least 20 cm" in mobile


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"radios": [radio_data(tune_up="9±1")]}, "SAR testing is required"),
        ({"radios": [radio_data(tune_up="40")], "distance_mm": 200}, "does not meet the limits"),
        ({"radios": [radio_data(tune_up="")]}, "does not show compliance"),
        ({"radios": []}, "does not show compliance"),
        ({"conditions": []}, "does not show compliance"),
    ],
)
def test_anything_but_a_pass_is_said_plainly(fields, words):
    text = text_of(exhibit(**fields))
    assert words in text
    assert "the device meets" not in text


def test_user_text_stays_text():
    typed = '#panic("x") $a_b$ *c* @d <e> \\ ] `f`'
    text = text_of(exhibit(radio_data(mode="#pagebreak()"), name=typed, applicant="= Head"))
    assert typed in text
    assert "#pagebreak()" in text
    assert "= Head" in text


@pytest.mark.parametrize(
    "name", ["深圳市测试有限公司", "株式会社テスト", "주식회사", "Żółć Ελλάς Київ"]
)
def test_names_in_other_scripts_print(name):
    assert name in text_of(exhibit(applicant=name))


@pytest.mark.parametrize("channels", [1, 200])
def test_a_character_that_no_font_has_is_named_rather_than_printed_as_a_box(channels):
    with pytest.raises(ExportError, match="cannot print “🦆”"):
        exhibit(large_radio(channels), name="Duck 🦆")


def test_a_long_label_does_not_overprint_the_next_cell():
    radio = radio_data(mode="802.11ax_HE160_MIMO_Ant1_" + "W" * 40, label="X" * 30)
    with pdfplumber.open(io.BytesIO(exhibit(radio))) as pdf:
        for page in pdf.pages:
            letters = sorted(
                (round(c["top"]), c["x0"], c["x1"]) for c in page.chars if c["text"] in "WX2"
            )
            assert all(a[0] != b[0] or b[1] > a[2] - 1 for a, b in pairwise(letters))
            assert all(x1 < page.width - 40 for _, _, x1 in letters)


def test_a_large_exhibit_has_every_channel_and_repeats_its_headers():
    pages = page_texts(exhibit(large_radio(200)))
    assert all(" ".join(pages).count(f" C{n}x ") == 2 for n in range(200))
    assert all("Mode Channel" in page for page in pages if page.count(" Main ") > 5)


def test_the_same_evaluation_gives_the_same_bytes():
    assert exhibit() == exhibit()
