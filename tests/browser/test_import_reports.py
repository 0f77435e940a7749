from playwright.sync_api import expect

from tests.browser.steps import download_text, follow, press, serve_to, set_up_lab
from tests.browser.test_accessibility import Audit
from tests.support.reports import report_pdf

DROP = """files => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of files)
        dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""
BOOST = "In boost mode the output may reach 19 dBm."


def test_two_dropped_reports_lead_to_an_exhibit(page, tmp_path):
    wifi = report_pdf("802.11b", [(2412, 12.5), (2462, 13.5)], gain_dbi=2.5, remark=BOOST)
    ble = report_pdf("BLE", [(2402, 1.5)], gain_dbi=0.5)
    audit = Audit(page)
    verdict = page.get_by_role("region", name="Verdict if saved")
    with serve_to(page, tmp_path) as server:
        set_up_lab(page, server)
        follow(page, "New device")
        page.evaluate(DROP, [("wifi.pdf", list(wifi)), ("ble.pdf", list(ble))])
        expect(page.get_by_role("region", name="Questions").get_by_role("img")).to_be_visible()
        audit()
        page.get_by_text("Leave it out").click()
        expect(verdict).to_contain_text("3 channels read from wifi.pdf and ble.pdf")
        expect(page.get_by_label("Leave it out")).to_be_checked()

        page.get_by_role("row", name="2462").hover()
        expect(page.locator("rect.pointed-at")).to_have_attribute("data-channels", "1")
        page.get_by_role("row", name="2462").focus()
        page.keyboard.press("ArrowDown")
        expect(page.locator("[data-pointed]")).to_contain_text("ble.pdf, page 2")

        page.get_by_role("heading", name="2 radios").click()
        page.get_by_role("button", name="Join").last.click()
        expect(page.get_by_role("heading", name="1 radio")).to_be_visible()
        audit()
        press(page, "Split off BLE")
        expect(page.get_by_role("heading", name="2 radios")).to_be_visible()

        page.get_by_label("Mobile, 20 cm").check()
        page.get_by_label("Model", exact=True).fill("GS-8")
        expect(verdict).to_contain_text("Pass")
        press(page, "Save and evaluate")
        expect(page.get_by_role("link", name="ble.pdf")).to_be_visible()
        press(page, "Export PDF")
        text = download_text(page)
    for words in ("Garden sensor", "GS-8", "Example Gardens Ltd.", "13.5", "2402"):
        assert words in text
    assert audit.violations == []
