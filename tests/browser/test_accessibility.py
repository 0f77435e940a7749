"""axe-core on every page, and the main path without a mouse."""

from urllib.parse import urlsplit

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.steps import EMAIL, cell, follow, keys, press, serve_to, set_up_lab, sign_in
from tests.support.cast import PASSWORD
from tests.support.filed import WRONG
from tests.support.pdf import text_of
from tests.support.totp import code_now

TABLET = {"width": 768, "height": 1024}
"""Narrow enough for tables to scroll, which the keyboard must then be able to do."""

OPTIONS = {"resultTypes": ["violations"], "preload": False}
"""To preload a style sheet's imports, axe would write a style element, which the site forbids."""

PLAIN_PAGES = """
    / /?q=nothing /review/ /verify/ /checks/ /calculator/ /rules/ /api/v1/docs
    /devices/1/edit/ /devices/1/duplicate/ /devices/1/import/ /devices/1/history/
    /labs/1/ /labs/1/events/ /labs/1/people/ /labs/1/people/1/
    /account/ /account/tokens/ /accounts/password/change/ /accounts/reauthenticate/ /accounts/2fa/
    /accounts/password/reset/ /accounts/password/reset/done/ /accounts/password/reset/key/1-old/
    /admin/ /admin/evaluations/user/ /admin/evaluations/user/1/change/ /admin/evaluations/lab/add/
    /admin/evaluations/device/1/change/ /admin/evaluations/mode/1/change/
"""


class Audit:
    def __init__(self, page):
        self.page, self.violations = page, []

    def __call__(self):
        self.page.wait_for_load_state()
        self.violations += [
            (urlsplit(self.page.url).path, rule["id"], rule["nodes"][0]["html"])
            for rule in Axe().run(self.page, options=OPTIONS).response["violations"]
            if rule["impact"] in ("serious", "critical")
        ]


def tab_to(page, control):
    control.wait_for()
    page.wait_for_load_state()
    for _ in range(80):
        if control.evaluate("control => control === document.activeElement"):
            return
        keys(page, "Tab")
    raise AssertionError(f"Tab does not reach {control}")


def enter(page, role, name):
    tab_to(page, page.get_by_role(role, name=name, exact=True))
    keys(page, "Enter")


def type_into(page, control, text):
    tab_to(page, control)
    page.keyboard.type(text)


def key_in_an_exhibit(page, audit):
    type_into(page, page.get_by_label("Email"), EMAIL)
    type_into(page, page.get_by_label("Password"), PASSWORD + "\n")
    page.get_by_role("heading", name="Devices", exact=True).wait_for()
    audit()
    enter(page, "link", "New device")
    type_into(page, page.get_by_label("Name"), "Trail camera")
    type_into(page, page.get_by_label("Antenna gain"), "1")
    type_into(page, cell(page, "Radio", 1), "WLAN")
    for column, text in {"Mode": "802.11b", "Frequency": "2462", "Tune-up": "9±1"}.items():
        type_into(page, cell(page, column, 1), text)
    expect(page.get_by_role("status", name="Unsaved result")).to_contain_text("3.1")
    audit()
    keys(page, "Enter", "Escape")
    enter(page, "button", "Save and evaluate")
    expect(page.get_by_role("region", name="Verdict")).to_contain_text("SAR testing is required")
    enter(page, "button", "Export PDF")
    with page.expect_download() as download:
        enter(page, "link", "Download PDF")
    audit()
    return text_of(download.value.path().read_bytes())


def visit_pages_that_follow_a_form(page, url, audit):
    page.goto(f"{url}/devices/new/")
    press(page, "Save and evaluate")
    page.get_by_role("alert").first.wait_for()
    audit()

    page.goto(f"{url}/devices/1/import/")
    page.get_by_label("Paste the power").fill("Mode,Frequency (MHz),Tune-up (dBm)\nb,2412,8±1")
    press(page, "Preview the import")
    page.get_by_role("heading", name="Check the import").wait_for()
    audit()
    press(page, "Save and evaluate")
    page.wait_for_url(f"{url}/devices/1/")
    page.goto(f"{url}/devices/1/history/2/submit/")
    audit()
    press(page, "Submit")
    follow(page, "Review this version")
    audit()
    for path in ("/review/", "/devices/1/compare/"):
        page.goto(url + path)
        audit()

    page.goto(f"{url}/checks/")
    page.get_by_label("Paste an exhibit").fill(WRONG)
    press(page, "Check")
    page.locator("#disagreeing").wait_for()
    audit()

    page.goto(f"{url}/labs/1/people/")
    page.get_by_label("Email").fill("second@example.com")
    press(page, "Invite")
    invitation = page.get_by_label("Copy this link").input_value()

    page.goto(f"{url}/accounts/2fa/totp/activate/")
    audit()
    page.get_by_label("Authenticator code").fill(code_now(page.locator("#totp-key").inner_text()))
    press(page, "Turn on")
    audit()
    press(page, "Sign out")
    sign_in(page)
    page.get_by_role("heading", name="Enter your code").wait_for()
    audit()
    page.goto(invitation)
    audit()


def test_the_keyboard_alone_makes_an_exhibit_and_no_page_has_a_serious_violation(page, tmp_path):
    audit = Audit(page)
    page.set_viewport_size(TABLET)
    with serve_to(page, tmp_path) as server:
        page.goto(server.setup_url)
        audit()
        set_up_lab(page, server)
        press(page, "Sign out")
        audit()

        exhibit = key_in_an_exhibit(page, audit)
        assert "Trail camera" in exhibit
        assert "SAR testing is required" in exhibit

        for path in PLAIN_PAGES.split():
            assert page.goto(server.url + path).ok, path
            audit()
        visit_pages_that_follow_a_form(page, server.url, audit)
        page.close()  # or what it is still fetching fails with the server
    assert audit.violations == []
