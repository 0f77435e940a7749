import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.needs import require


@pytest.fixture
def page():
    """A tab in the system's Chromium. A breach of the content security policy fails the test.

    Playwright keeps an event loop running, which Django's ORM refuses, so it ends with the test.
    """
    names = ("chromium", "chromium-browser", "google-chrome")
    chromium = next(filter(None, map(shutil.which, names)), None)
    require(chromium, "Chromium is not installed")
    faults = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(viewport={"width": 1280, "height": 900})
        page.set_default_timeout(30_000)
        expect.set_options(timeout=30_000)
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        yield page
        browser.close()
    assert faults == []
