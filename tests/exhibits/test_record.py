"""What an exhibit says of its lab, its approval and its selection of channels."""

import io
import re
from dataclasses import replace
from datetime import date

import pdfplumber
from PIL import Image

from evaluations.exhibits.export import export
from evaluations.exhibits.imprint import Approval, Imprint, Revision
from evaluations.rules.engine import evaluate
from tests.support.devices import make_device, radio_data
from tests.support.pdf import page_texts, text_of

DRAFT = Imprint(date(2026, 3, 2), "ab" * 32, "Example Lab", prepared_by="王小明")
REVISIONS = (Revision(1, date(2026, 3, 4), ""), Revision(2, date(2026, 4, 1), "New antenna"))
APPROVAL = Approval("RFX-7", REVISIONS, "김민수", "Reviewer", changes=("The gain is now 2 dBi.",))


def exhibit(*radios, **imprint):
    device = make_device(*radios)
    return export("pdf", device, evaluate(device), "fcc-d01", replace(DRAFT, **imprint))


def test_an_issued_revision_names_itself_on_every_page_and_what_it_replaces():
    pages = page_texts(exhibit(approval=APPROVAL))
    assert all("Report RFX-7, revision 2" in page and "DRAFT" not in page for page in pages)
    text = " ".join(pages)
    for words in ("Revision 1 of 2026-03-04", "New antenna", "now 2 dBi", "김민수", "王小明"):
        assert words in text
    assert "no second person" not in text
    assert "no second person" in text_of(exhibit(approval=replace(APPROVAL, by_its_author=True)))


def test_an_issued_exhibit_keeps_a_finding_but_not_its_advice_to_the_engineer():
    radio = radio_data(tune_up="", measurements=[{"value": 5, "unit": "dBm"}])
    draft, issued = text_of(exhibit(radio)), text_of(exhibit(radio, approval=APPROVAL))
    assert "Ask the maker" in draft
    assert "Ask the maker" not in issued
    assert "no tune-up tolerance is declared" in issued


def test_a_mode_that_is_named_after_its_radio_is_named_once():
    radio = radio_data("Link", mode="Link", duty_percent=50, duty_reason="TDMA")
    assert "Duty cycle of 50 % for Link: TDMA." in text_of(exhibit(radio))


def test_the_labs_settings_are_printed():
    logo = io.BytesIO()
    Image.new("RGB", (600, 40), "navy").save(logo, "PNG")
    words = {"accreditation": "Cert 12", "standing_text": "Whole only", "signatories": "Manager"}
    content = exhibit(logo_png=logo.getvalue(), paper="a4", **words)
    assert all(each in text_of(content) for each in words.values())
    with pdfplumber.open(io.BytesIO(content)) as pdf:
        assert round(pdf.pages[0].width) == 595
        (image,) = pdf.pages[0].images
        assert image["x1"] < pdf.pages[0].width / 2


def test_the_worst_of_each_mode_can_stand_for_all():
    radio = radio_data()
    channels = [{"label": f"C{mhz}x", "frequency_mhz": mhz} for mhz in (2412, 2462, 2437)]
    radio["modes"] = [{"name": n, "tune_up": t, "channels": channels} for n, t in ("A8", "B5")]
    text = text_of(exhibit(radio, worst_only=True))
    assert re.findall(r"C\d+x", text) == ["C2462x"] * 4
    assert "All 6 channels were evaluated" in text
