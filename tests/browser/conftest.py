import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.needs import require

STRICT_POLICY = "default-src 'self'; img-src 'self' data:"


@pytest.fixture
def page():
    """A tab in the system's Chromium, under a strict content security policy.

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
        page.route("**/devices/**", _with_policy)
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        yield page
        browser.close()
    assert faults == []


def _with_policy(route):
    if route.request.method != "GET":
        return route.continue_()
    response = route.fetch(max_redirects=0)
    headers = response.headers | {"content-security-policy": STRICT_POLICY}
    return route.fulfill(response=response, headers=headers)
