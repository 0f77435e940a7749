from pathlib import Path

import docx
from python_calamine import CalamineWorkbook

from tests.support.command import rfexposure

EXAMPLE = Path(__file__).parents[2] / "examples" / "trail-camera.json"


def test_it_writes_a_word_file_on_the_chosen_paper_and_a_workbook(tmp_path):
    word, book = tmp_path / "a.docx", tmp_path / "a.xlsx"
    done = rfexposure("evaluate", EXAMPLE, "--docx", word, "--xlsx", book, "--paper", "a4")
    assert done.returncode == 0
    assert round(docx.Document(word).sections[0].page_height.mm) == 297
    summary = CalamineWorkbook.from_path(book).get_sheet_by_name("Summary").to_python()
    assert summary[4][1:] == ["Pass", "Pass", "Yes"]


def test_two_formats_cannot_share_a_file(tmp_path):
    done = rfexposure("evaluate", EXAMPLE, "--docx", tmp_path / "a", "--xlsx", tmp_path / "a")
    assert done.returncode == 2
    assert "same output file" in done.stderr
    assert not (tmp_path / "a").exists()
