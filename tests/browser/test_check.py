from playwright.sync_api import expect

from tests.browser.steps import follow, press, serve_to, set_up_lab
from tests.support.filed import RIGHT, WRONG

DROP = """files => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files))
        dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""


def test_dropped_exhibits_are_checked_and_the_wrong_one_becomes_a_device(page, tmp_path):
    with serve_to(page, tmp_path) as server:
        set_up_lab(page, server)
        page.get_by_role("link", name="Check", exact=True).click()
        page.wait_for_url("**/checks/")
        page.evaluate(DROP, {"right.md": RIGHT, "wrong.md": WRONG})
        expect(page.get_by_role("row", name="right.md")).to_contain_text("Agrees")
        expect(page.get_by_role("row", name="wrong.md")).to_contain_text("Disagrees")

        follow(page, "wrong.md")
        expect(page.locator("#disagreeing mark")).to_have_text("1.28")
        follow(page, "Continue from it")
        expect(page.get_by_label("FCC ID")).to_have_value("2AXYZ-TC1")
        press(page, "Save and evaluate")
        expect(page.get_by_role("heading", level=1)).to_have_text("wrong")
        expect(page.locator(".summary")).to_contain_text("3.1")
