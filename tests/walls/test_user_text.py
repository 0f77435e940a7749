"""Text that some format would take for code comes out of every one as it was typed."""

import csv
import re
import zipfile
from io import BytesIO, StringIO

import pytest
from django.urls import reverse
from django.utils.html import escape
from lxml import etree

from evaluations.models import Exhibit, Lab, Role, SourceFile, User
from evaluations.services import checks, devices, exhibits, invitations
from evaluations.services.sources import Source
from tests.support import reviewing
from tests.support.pdf import text_of
from tests.walls.marked_lab import marked_device

TEXT = """=1+1"'><xq>&lt;{{7*7}}{%x%}#panic()$a$../\\"""
LINES = f"{TEXT}\r\nBcc: other@example.com"


@pytest.fixture
def device(client, lab, lab_admin, engineer):
    Lab.objects.update(name=TEXT, address=LINES, standing_text=LINES, accreditation=TEXT)
    User.objects.update(name=TEXT)
    lab.refresh_from_db()
    client.force_login(lab_admin)
    return devices.create_device(engineer, lab, marked_device(TEXT), note=LINES)


def test_in_pages(client, device, lab, engineer):
    reviewing.submit(engineer, device, note=LINES)
    check = checks.request_check(engineer, lab, Source(b"text", TEXT))
    for args, names in (
        ([], ["device-list", "review-queue", "check-list", "own-account"]),
        ([device.pk], ["device", "device-edit", "device-history", "device-duplicate"]),
        ([device.pk, 1], ["review"]),
        ([lab.pk], ["lab-settings", "lab-people"]),
        ([check.pk], ["check"]),
    ):
        for name in names:
            page = client.get(reverse(name, args=args)).text
            assert escape(TEXT) in page, name
            assert "<xq" not in page, name


def test_in_exhibits_and_their_file_names(client, device, engineer, run_jobs):
    evaluation, files = device.latest, {}
    for kind in Exhibit.Format.values:
        exhibit = exhibits.request_exhibit(engineer, evaluation, evaluation.input.rules[0], kind)
        run_jobs()
        response = client.get(reverse("exhibit-download", args=[exhibit.pk]))
        assert re.fullmatch(r'attachment; filename="[\w-]+\.\w+"', response["Content-Disposition"])
        files[kind] = response.getvalue()
    assert TEXT in text_of(files["pdf"])
    for kind in ("docx", "xlsx"):
        elements = list(elements_of(files[kind]))
        assert any(TEXT in (element.text or "") for element in elements)
        for element in elements:
            name = etree.QName(element).localname
            assert name != "xq"
            assert name not in ("f", "instrText") or "panic" not in (element.text or "")


def elements_of(office_file):
    with zipfile.ZipFile(BytesIO(office_file)) as archive:
        for name in archive.namelist():
            if name.endswith(".xml"):
                yield from etree.fromstring(archive.read(name)).iter("*")


def test_in_a_csv(client, device):
    text = client.get(reverse("device-csv", args=[device.pk, 1])).getvalue().decode()
    cells = [cell for row in csv.reader(StringIO(text)) for cell in row]
    assert f"'{TEXT}" in cells
    assert not any(cell.startswith("=") for cell in cells)


def test_in_the_name_of_a_source_file(client, device):
    name = Source(b"", '../..\\a"\r\nSet-Cookie: b.html').filename
    SourceFile.objects.create(evaluation=device.latest, name=name, content=b"<xq>")
    response = client.get(reverse("source-file", args=[device.pk, 1]))
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"] == r'attachment; filename="a\"Set-Cookie: b.html"'


def test_in_mail_headers(lab, lab_admin, mailoutbox):
    Lab.objects.update(name=LINES)
    lab.refresh_from_db()
    invitations.invite(lab_admin, lab, "new@example.com", Role.VIEWER, str)
    (mail,) = mailoutbox
    assert mail.recipients() == ["new@example.com"]
    assert mail.message()["Bcc"] is None
    assert mail.subject.endswith(f"{TEXT} Bcc: other@example.com")
