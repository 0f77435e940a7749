import pytest

from evaluations.reading.formats import read_document
from evaluations.reading.formats.number_formats import show_number
from evaluations.reading.formats.worksheet import NOT_CALCULATED
from tests.reading.office import FILES, cell, ods, rows_of, run, table, word, workbook, written


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_each_kind_of_workbook_reads_as_its_user_means_it(kind):
    content = workbook() if kind == "xlsx" else (FILES / f"workbook.{kind}").read_bytes()
    document = read_document(content)
    (first,) = document.sheets
    assert {line.number: line.cells for line in first.lines if any(line.cells)} == {
        2: ("频率 Frequency", "频率 Frequency", "Duty"),
        3: ("802.11b", "2412", "12.5%"),
        5: ("#DIV/0!", "2026-03-04", "9.5"),
        6: ("8.25 mW", "±1", "-1.256"),
    }
    assert [(o.what, o.place, o.texts) for o in document.omissions] == [
        ("Row 4 is hidden, and was left out.", "sheet “WLAN”, row 4", ("802.11b", "0.3", "1/4")),
        ("Sheet “Old” is hidden, and was left out.", "sheet “Old”", ("kept",)),
    ]


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (2412, '0.000," GHz"', "2.412 GHz"),
        (-3, r"\+0.0;\-0.0", "-3"),
        (3, '"-"0', "-3"),
        (9.5, "G/通用格式", "9.5"),
        (9.5, "[Red]0.00_ ", "9.5"),
        (0.07, "0%", "7%"),
        (1e300, "d-mmm", "#DATE!"),
    ],
)
def test_a_number_keeps_what_its_format_adds_to_its_meaning(value, code, text):
    assert show_number(value, code) == text


def test_a_formula_saved_without_its_result_is_neither_blank_nor_zero():
    def fill(book, sheet):
        sheet.write_formula("A1", "=8+1", None, "")
        sheet.write_formula("B1", "=8+1")
        sheet.write_formula("C1", "=8+1", None, 9)

    assert rows_of(written(fill)) == [(NOT_CALCULATED, NOT_CALCULATED, "9")]
    assert rows_of(ods('<table-row><table-cell formula="=1"/></table-row>')) == [(NOT_CALCULATED,)]


def test_a_stray_cell_in_the_far_corner_is_read_without_the_cells_between():
    def fill(book, sheet):
        sheet.write("A1", "near")
        sheet.write("XFD1048576", "far")

    lines = read_document(written(fill)).sheets[0].lines
    assert (len(lines), lines[-1].number, lines[-1].cells[-1]) == (3, 1_048_576, "far")


def test_a_word_table_reads_with_its_merges_symbols_and_changes_accepted():
    changed = f"<w:del><w:r><w:delText>7</w:delText></w:r></w:del><w:ins>{run('9')}</w:ins>"
    signs = '<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>' + run("3\uf0b11")
    marked = run("9.5") + run("1", '<w:vertAlign w:val="superscript"/>')
    body = f"<w:p>{run('Before')}</w:p>" + table(
        cell(run("b"), '<w:vMerge w:val="restart"/>') + cell(run("P"), '<w:gridSpan w:val="2"/>'),
        cell("", "<w:vMerge/>") + cell(changed) + cell(signs),
        "<w:trPr><w:del/></w:trPr>" + cell(run("gone")),
        '<w:trPr><w:gridBefore w:val="1"/></w:trPr>' + cell(marked) + cell(""),
        f"<w:tc>{table(cell(run('x')) + cell(run('1')))}<w:p/></w:tc>",
    )
    assert rows_of(word(body, header="Report 7")) == [
        ("Report 7",),
        ("Before",),
        ("b", "P", "P"),
        ("b", "9", "−3±1"),
        ("", "9.5", ""),
        ("x", "1"),
        ("Page",),
    ]


def test_a_word_equation_becomes_a_line_that_means_the_same():
    def m(text):
        return f"<m:r><m:t>{text}</m:t></m:r>"

    def over(top, bottom):
        return f"<m:f><m:num>{top}</m:num><m:den>{bottom}</m:den></m:f>"

    root = f"<m:rad><m:deg/><m:e>{m('2.412')}</m:e></m:rad>"
    square = f"<m:sSup><m:e>{m('20')}</m:e><m:sup>{m('2')}</m:sup></m:sSup>"
    equations = [over(m("10"), m("5")) + m("*") + root, over(m("8+1"), m("4π") + square)]
    body = "".join(f"<w:p><m:oMath>{each}</m:oMath></w:p>" for each in equations)
    assert rows_of(word(body)) == [("10/5*√(2.412)",), ("(8+1)/(4π20^2)",)]
