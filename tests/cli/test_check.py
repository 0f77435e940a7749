import json
import subprocess
import sys

import pytest

from rfexposure.cli import main
from tests.reading.drawn import pdf
from tests.support.command import rfexposure
from tests.support.filed import RIGHT, WRONG


@pytest.fixture(autouse=True)
def _exhibits(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "right.md").write_text(RIGHT)
    (tmp_path / "wrong.md").write_text(WRONG)


def test_each_file_gets_its_line_and_nothing_is_written(tmp_path):
    done = rfexposure(
        *("check", "missing.pdf", "-", "right.md", "--format", "json"),
        stdin=WRONG.encode(),
        RFEXPOSURE_DATA_DIR=str(tmp_path / "data"),
    )
    reports = [json.loads(line) for line in done.stdout.splitlines()]
    assert [(each["file"], each["outcome"]) for each in reports] == [
        ("missing.pdf", "unreadable"),
        ("-", "disagrees"),
        ("right.md", "agrees"),
    ]
    assert reports[0].keys() == reports[2].keys()
    assert done.returncode == 2
    assert done.stderr.startswith("rfexposure: missing.pdf: The file cannot be read")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["right.md", "wrong.md"]


def test_the_exit_code_is_that_of_the_worst_file():
    assert main(["check", "right.md"]) == 0
    assert main(["check", "wrong.md", "right.md"]) == 1


def test_the_text_gives_the_conclusion_then_the_cause_then_the_coverage(capsys):
    main(["check", "wrong.md"])
    text = capsys.readouterr().out
    order = ["wrong.md: disagrees", "conclusion", "printed 1.28", "divided-by-root", "Coverage"]
    places = [text.index(words) for words in order]
    assert places == sorted(places)


@pytest.mark.parametrize("kind", ["text", "json"])
def test_control_characters_never_reach_the_terminal(tmp_path, capsys, kind):
    steering = "\x1b[2J\x9b2J\u202e"
    (tmp_path / "odd.md").write_text(WRONG.replace("802.11b", f"802.11b{steering}"), "utf-8")
    main(["check", "odd.md", f"gone{steering}.md", "--format", kind])
    shown = "".join(capsys.readouterr())
    assert "802.11b" in shown
    assert shown.replace("\n", "").isprintable()


@pytest.mark.skipif(sys.platform == "win32", reason="memory is not watched there")
def test_a_pdf_that_draws_itself_without_end_is_refused():
    program = (
        "from evaluations.services import confined; confined.MEMORY_MB = 200\n"
        "from rfexposure.cli import main; main(['check', '-'])"
    )
    content = pdf("/Form Do", form="0 0 m 9 9 l S /Form Do /Form Do")
    done = subprocess.run([sys.executable, "-c", program], input=content, capture_output=True)
    assert done.returncode == 2
    assert b"200 MB of memory" in done.stderr
