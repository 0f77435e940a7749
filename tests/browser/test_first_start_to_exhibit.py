from playwright.sync_api import expect

from tests.browser.steps import (
    cell,
    download_text,
    follow,
    press,
    serve_to,
    set_up_lab,
    sign_in,
    type_device,
)


def test_a_new_installation_leads_to_a_downloaded_exhibit(page, tmp_path):
    with serve_to(page, tmp_path) as server:
        set_up_lab(page, server)
        press(page, "Sign out")
        sign_in(page)

        type_device(page, "Trail camera 相机", "9±1")
        cell(page, "Average", 2).fill("nine")
        press(page, "Save and evaluate")
        page.get_by_role("link", name="Row 2, Average").click()
        expect(cell(page, "Average", 2)).to_be_focused()
        cell(page, "Average", 2).fill("8.5")

        # The first row names the radio and the mode, which must outlive it.
        cell(page, "Peak", 1).click()
        press(page, "Remove rows")
        expect(cell(page, "Mode", 1)).to_have_value("802.11b")
        press(page, "Add row")
        expect(cell(page, "Radio", 4)).to_be_focused()
        press(page, "Save and evaluate")
        verdict = page.get_by_role("region", name="Verdict")
        expect(verdict).to_contain_text("SAR testing is required")
        expect(verdict).to_contain_text("3.1")

        follow(page, "Edit")
        for row in (1, 2):
            cell(page, "Tune-up", row).fill("7.6~9.6")
        press(page, "Add condition")
        page.keyboard.type("On a desk")
        page.keyboard.press("Tab")
        page.keyboard.type("20 cm")
        press(page, "Save and evaluate")
        expect(verdict).to_contain_text("Pass")
        expect(page.get_by_role("heading", name="On a desk")).to_be_visible()
        page.get_by_role("button", name="at 2462 MHz").first.click()
        expect(page.locator(".arithmetic:visible")).to_contain_text("4.3.1")

        press(page, "Export PDF")
        text = download_text(page)
        # 9.6 dBm rounds to 9 mW, and 9 / 5 × √2.462 = 2.8.
        for words in ("Trail camera", "相机", "North Lab", "DRAFT", "802.11b", "2462", "2.8"):
            assert words in text
        assert "SAR testing is required" not in text

        follow(page, "History 2")
        follow(page, "Version 1")
        press(page, "Export PDF")
        assert "SAR testing is required" in download_text(page)

        # A long page fetches a row's arithmetic when it is opened.
        page.goto(f"{server.url}/devices/1/import/")
        rows = "".join(f"\nb,{mhz},8±1" for mhz in range(2412, 2442))
        page.get_by_label("Paste the power").fill(f"Mode,Frequency (MHz),Tune-up (dBm){rows}")
        press(page, "Preview the import")
        press(page, "Save and evaluate")
        page.get_by_role("button", name="at 2420 MHz").first.click()
        expect(page.locator(".arithmetic:visible")).to_contain_text("(8 mW / 5 mm) × √2.42 =")
