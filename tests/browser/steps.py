"""What a person does in the browser."""

from contextlib import closing, contextmanager

import pdfplumber

from tests.support.cast import PASSWORD
from tests.support.processes import serve

EMAIL = "first@example.com"


@contextmanager
def serve_to(page, data_dir, **env):
    """The tab closes first, or a request that the server cut off would count as a fault."""
    with serve(data_dir, **env) as server, closing(page):
        yield server


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).click()
    page.wait_for_load_state()


def cell(page, column, row):
    return page.get_by_label(f"{column}, row {row}", exact=True)


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def paste(page, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")


def sign_in(page):
    page.get_by_label("Email").fill(EMAIL)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")


def set_up_lab(page, server):
    page.goto(server.setup_url)
    page.get_by_label("Lab name").fill("North Lab")
    page.get_by_label("Your name").fill("First Admin")
    page.get_by_label("Email").fill(EMAIL)
    for field in page.get_by_label("Password").all():
        field.fill(PASSWORD)
    press(page, "Create the lab")


def type_device(page, name, tune_up):
    follow(page, "New device")
    page.get_by_label("Name").fill(name)
    page.get_by_label("Antenna gain").fill("1")
    cell(page, "Radio", 1).fill("WLAN")
    cell(page, "Mode", 1).fill("802.11b")
    for row, frequency in enumerate(["2412", "2437", "2462"], 1):
        cell(page, "Frequency", row).fill(frequency)
        cell(page, "Tune-up", row).fill(tune_up)


def download_text(page):
    with page.expect_download() as download:
        page.get_by_role("link", name="Download PDF").click()
    assert download.value.suggested_filename.endswith(".pdf")
    with pdfplumber.open(download.value.path()) as pdf:
        return " ".join(" ".join(sheet.extract_text() for sheet in pdf.pages).split())
