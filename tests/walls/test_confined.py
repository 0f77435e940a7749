import os
import sys
import time

import pytest

from evaluations.importers import own_table
from evaluations.reading.formats import is_plain_text
from evaluations.rules.problems import BadInput
from evaluations.services import checks, confined, imports, labs
from evaluations.services.sources import Source
from tests.walls.marked_lab import picture

TABLE = b"Frequency (MHz),Power (dBm)\n2412,9\n"


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on address space")
def test_a_reader_that_needs_too_much_memory_is_refused(monkeypatch):
    monkeypatch.setattr(confined, "MEMORY_MB", 200)
    assert confined.run(bytes, 3) == b"\0\0\0"
    with pytest.raises(BadInput, match="more than 200 MB of memory"):
        confined.run(bytes, 300 * 2**20)


def test_a_reader_that_hangs_is_stopped(monkeypatch):
    monkeypatch.setattr(confined, "SECONDS", 1)
    with pytest.raises(BadInput, match="seconds to read"):
        confined.run(time.sleep, 60)


def test_a_reader_that_dies_is_a_refusal():
    with pytest.raises(BadInput, match="stopped its reader"):
        confined.run(os._exit, 1)


def test_what_a_reader_prints_is_no_part_of_its_answer():
    assert confined.run(os.write, 1, b"noise") == 5


@pytest.mark.parametrize("content", [b"%PDF-1.7", b"<td colspan=999>", "<td>".encode("utf-16")])
def test_what_can_unfold_is_not_plain_text(content):
    assert not is_plain_text(content)


def test_every_upload_but_a_short_text_has_the_deadline(monkeypatch, lab, lab_admin, run_jobs):
    monkeypatch.setattr(confined, "SECONDS", 0)

    def problems(content):
        return str(imports.read(lab_admin, lab, [Source(content)]).reading.problems)

    assert "seconds to read" not in problems(TABLE)
    assert "seconds to read" in problems(TABLE * 200)
    assert "seconds to read" in problems(own_table.template_xlsx())
    with pytest.raises(BadInput, match="seconds to read"):
        labs.change_settings(lab_admin, lab, {}, logo=picture())
    check = checks.request_check(lab_admin, lab, Source(TABLE))
    run_jobs()
    check.refresh_from_db()
    assert check.status == "failed"
    assert "seconds to read" in check.error
