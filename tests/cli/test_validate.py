from dataclasses import replace

import pytest

from evaluations.reference.cases import load_cases
from rfexposure.cli import main, validate
from tests.support.command import rfexposure
from tests.support.pdf import page_texts, text_of

CASES = load_cases()


def test_this_installation_agrees_and_gets_a_report_to_sign(tmp_path):
    done = rfexposure("validate", "--pdf", "report.pdf", cwd=tmp_path)
    total = f"{len(CASES)} of {len(CASES)} cases agree."
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.endswith(f"{total}\n")
    first = " ".join(done.stdout.splitlines()[1].split())
    assert first.startswith("1 agrees expected 2.83 computed 2.8328")
    assert first.endswith("FCC ID 2AFA8-S1")
    assert [path.name for path in tmp_path.iterdir()] == ["report.pdf"]
    front = page_texts((tmp_path / "report.pdf").read_bytes())[0]
    for words in (total, "Python 3.", "Only a worked example of ours", "Signature", "Approved by"):
        assert words in front


@pytest.mark.parametrize("wrong", [{"expected": "2.93"}, {"method": "mpe"}])
def test_one_wrong_or_missing_figure_fails_the_run(wrong, monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(validate, "load_cases", lambda: [replace(CASES[0], **wrong), CASES[1]])
    assert main(["validate", "--pdf", str(tmp_path / "report.pdf")]) == 1
    for text in (capsys.readouterr().out, text_of((tmp_path / "report.pdf").read_bytes())):
        assert text.count("DIFFERS") == 1
        assert "1 of 2 cases agree" in text


def test_no_cases_validate_nothing(monkeypatch):
    monkeypatch.setattr(validate, "load_cases", list)
    assert main(["validate"]) == 1


def test_a_report_that_cannot_be_written_is_bad_input(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(validate, "load_cases", lambda: CASES[:1])
    assert main(["validate", "--pdf", str(tmp_path / "absent" / "report.pdf")]) == 2
    assert "cannot be written" in capsys.readouterr().err
