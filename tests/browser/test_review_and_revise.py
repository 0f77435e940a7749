import sys

from playwright.sync_api import expect

from tests.browser.steps import EMAIL, cell, follow, press, serve_to, set_up_lab, type_device
from tests.support.cast import PASSWORD
from tests.support.pdf import text_of
from tests.support.processes import run

ADD_REVIEWER = """
import os, django
os.environ["DJANGO_SETTINGS_MODULE"] = "rfexposure.settings"
django.setup()
from evaluations.models import Lab, Membership, Role, User
user = User.objects.create_user("second@example.com", os.environ["PASSWORD"], name="Second Reader")
Membership.objects.create(user=user, lab=Lab.objects.get(), role=Role.REVIEWER)
"""


def become(page, email):
    address = page.url
    press(page, "Sign out")
    page.get_by_label("Email").fill(email)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    expect(page.get_by_role("heading", name="Devices", exact=True)).to_be_visible()
    page.goto(address)


def set_tune_up(page, link, tune_up):
    follow(page, link)
    for row in (1, 2, 3):
        cell(page, "Tune-up", row).fill(tune_up)
    press(page, "Save and evaluate")


def open_review(page):
    press(page, "Submit")
    expect(page.get_by_role("region", name="Review")).to_contain_text("In review")
    become(page, "second@example.com")
    follow(page, "Review")
    follow(page, "Open the review of Trail camera")


def approve(page):
    for warning in page.get_by_role("checkbox").all():
        warning.check()
    page.get_by_label("Your password").fill(PASSWORD)
    press(page, "Approve and issue")


def issued_pdf(page, revision):
    with page.expect_download() as download:
        report = page.get_by_role("group", name=f"0001, revision {revision}")
        report.get_by_role("link", name="Download issued PDF").click()
    return download.value.path().read_bytes()


def verify(page, content):
    file = {"name": "report.pdf", "mimeType": "application/pdf", "buffer": content}
    page.get_by_label("PDF").set_input_files(file)
    press(page, "Verify")
    return expect(page.get_by_role("status"))


def test_two_people_take_a_device_to_its_second_revision(page, tmp_path):
    with serve_to(page, tmp_path) as server:
        set_up_lab(page, server)
        type_device(page, "Trail camera", "9±1")
        press(page, "Save and evaluate")
        added = run(tmp_path, "-c", ADD_REVIEWER, command=[sys.executable], PASSWORD=PASSWORD)
        assert added.returncode == 0, added.stderr
        standing = page.get_by_role("region", name="Review")

        follow(page, "Submit for review")
        open_review(page)
        page.get_by_label("What has to change").fill("The customer declares 8±1 dBm.")
        press(page, "Return")
        expect(standing).to_contain_text("The customer declares 8±1 dBm.")

        become(page, EMAIL)
        set_tune_up(page, "Make the corrections", "8±1")
        follow(page, "Submit for review")
        open_review(page)
        approve(page)
        first = issued_pdf(page, 1)
        assert "Second Reader" in text_of(first)
        assert "DRAFT" not in text_of(first)

        become(page, EMAIL)
        set_tune_up(page, "Edit", "7±1")
        expect(page.get_by_text("The device has moved on to version 3")).to_be_visible()
        follow(page, "Submit for review")
        page.get_by_label("Reason for the revision").fill("New firmware lowers the power.")
        open_review(page)
        expect(page.get_by_role("region", name="Submission")).to_contain_text("7±1")
        approve(page)
        second = issued_pdf(page, 2)
        assert "New firmware lowers the power." in text_of(second)
        assert issued_pdf(page, 1) == first

        press(page, "Export XLSX")
        expect(page.get_by_role("link", name="Download XLSX")).to_be_visible()

        follow(page, "Verify")
        verify(page, first).to_contain_text("Issued, but replaced")
        verify(page, second).to_contain_text("Issued, and current")
        verify(page, second + b"\n").to_contain_text("Not issued by your lab")
        page.close()  # or what it is still fetching fails with the server
