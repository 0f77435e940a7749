"""What is hidden or struck out is not among a document's lines, and is listed."""

import pytest

from evaluations.reading.formats import read_document
from evaluations.rules.problems import BadInput
from tests.reading.office import (
    FILES,
    cell,
    cells,
    ods,
    omissions_of,
    paragraph,
    parts_of,
    revised,
    rows_of,
    run,
    table,
    word,
    written,
    zipped,
)

SHEET = "xl/worksheets/sheet1.xml"
STYLES = """
<w:style w:type="character" w:styleId="Gone"><w:rPr><w:vanish/></w:rPr></w:style>
<w:style w:type="character" w:styleId="Heir"><w:basedOn w:val="Gone"/></w:style>
<w:style w:type="character" w:styleId="Old"><w:rPr><w:strike/></w:rPr></w:style>
<w:style w:type="character" w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>
<w:style w:type="paragraph" w:styleId="Guide"><w:rPr><w:vanish/></w:rPr></w:style>
"""


def edited(content, part, old, new):
    parts = parts_of(content)
    assert old in parts[part].decode()
    return zipped(parts | {part: parts[part].decode().replace(old, new)})


def small():
    def fill(book, sheet):
        sheet.set_column("B:B", 30)
        sheet.write_row("A1", ["MHz", "dBm"])
        sheet.write_row("A2", [2412, 9])
        book.add_worksheet("BLE").write("A1", "GFSK")

    return written(fill)


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_each_kind_of_workbook_gives_what_shows_and_lists_the_rest(kind):
    content = revised() if kind == "xlsx" else (FILES / f"revised.{kind}").read_bytes()
    lines = read_document(content).sheets[0].lines
    assert [(line.number, line.cells) for line in lines[:6]] == [
        (1, ("Kestrel", "Kestrel", "", "Kestrel")),
        (2, ("Mode", "MHz", "", "dBm")),
        (3, ("b", "2412", "", "16")),
        (5, ("n", "2462", "", "8±1")),
        (7, ("", "5180", "", "")),
        (8, ("", "", "", "")),
    ]
    assert {(" ".join(line.cells).replace(":", ""), line.kind) for line in lines[6:]} == {
        ("Tune-up 17 dBm", "text"),
        ("Gain 2 dBi", "text"),
        ("Measured again", "text"),
        ("Report 7", "running"),
    }
    assert omissions_of(content) == [
        ("struck", "sheet “WLAN”, row 3", ("", "", "", "7")),
        ("struck", "sheet “WLAN”, row 4", ("g", "2437", "", "21")),
        ("hidden", "sheet “WLAN”, row 7", ("stale", "", "", "3")),
        ("hidden", "sheet “WLAN”", ("Duty (%)", "25", "30")),
    ]


@pytest.mark.parametrize(
    ("part", "old", "new", "rows", "texts"),
    [
        (SHEET, 'width="30.7109375"', 'width="0"', [("MHz", ""), ("2412", "")], ("dBm", "9")),
        (SHEET, '<row r="2"', '<row r="2" ht="0"', [("MHz", "dBm")], ("2412", "9")),
        (
            SHEET,
            "</sheetData>",
            '</sheetData><mergeCells><mergeCell ref="A2:B2"/></mergeCells>',
            [("MHz", "dBm"), ("2412", "2412")],
            ("", "9"),
        ),
        (
            "xl/workbook.xml",
            'name="WLAN"',
            'name="WLAN" state="veryHidden"',
            [("GFSK",)],
            ("MHz\tdBm", "2412\t9"),
        ),
    ],
)
def test_a_workbook_hides_in_other_ways_too(part, old, new, rows, texts):
    content = edited(small(), part, old, new)
    (omission,) = read_document(content).omissions
    assert (rows_of(content), omission.texts) == (rows, texts)
    assert "hidden" in omission.what


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        (SHEET, '<c r="B2"', '<c r="" s="" t=""'),
        (SHEET, '<c r="B2"', '<c r="B2" s="99"'),
        (SHEET, '<row r="2"', '<row r="" ht="" hidden=""'),
        (SHEET, 'min="2" max="2"', 'min="" max="" hidden="1"'),
        (SHEET, "</sheetData>", '</sheetData><mergeCells><mergeCell ref=""/></mergeCells>'),
        ("xl/styles.xml", 'numFmtId="0" fontId="0"', 'numFmtId="" fontId=""'),
        ("xl/_rels/workbook.xml.rels", "styles.xml", "gone.xml"),
        ("xl/workbook.xml", "</sheets>", '<sheet name="M" state="veryHidden" r:id=""/></sheets>'),
    ],
)
def test_an_empty_attribute_or_a_missing_extra_changes_nothing(part, old, new):
    content = edited(small(), part, old, new)
    assert (rows_of(content), omissions_of(content)) == ([("MHz", "dBm"), ("2412", "9")], [])


def test_a_visible_sheet_that_is_missing_is_unopened():
    parts = parts_of(small())
    del parts["xl/worksheets/sheet2.xml"]
    assert omissions_of(zipped(parts)) == [("unopened", "sheet “BLE”", ())]


def test_a_merged_cell_shows_though_its_first_row_is_hidden():
    def fill(book, sheet):
        sheet.merge_range("A1:A2", "802.11b")
        sheet.write_column("B1", [5, 6])
        sheet.set_row(0, options={"hidden": True})

    assert rows_of(written(fill)) == [("802.11b", "6")]


def test_a_filter_gives_few_omissions_that_still_hold_every_row():
    row = '<table-row visibility="{}"><table-cell><p>{}</p></table-cell></table-row>'
    content = ods(
        row.format("visible", "dBm") + "".join(row.format("filter", n) for n in range(900))
    )
    omissions = read_document(content).omissions
    assert len(omissions) == 101
    assert [text for o in omissions for text in o.texts] == [str(n) for n in range(900)]
    assert all("hidden" in omission.what for omission in omissions)


@pytest.mark.parametrize(
    ("properties", "shown", "kinds"),
    [
        ("<w:vanish/>", "12", ["hidden"]),
        ('<w:vanish w:val="0"/>', "712", []),
        ('<w:rStyle w:val="Heir"/>', "12", ["hidden"]),
        ('<w:rStyle w:val="Gone"/><w:vanish w:val="false"/>', "712", []),
        ('<w:rStyle w:val="Loop"/><w:webHidden/>', "712", []),
        ("<w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>", "712", []),
        ("<w:strike/>", "12", ["struck"]),
        ("<w:dstrike/>", "12", ["struck"]),
        ('<w:rStyle w:val="Old"/>', "12", ["struck"]),
    ],
)
def test_word_hides_and_strikes_directly_or_by_a_style(properties, shown, kinds):
    content = word(table(cells("b") + cell(run("7", properties) + run("12"))), styles=STYLES)
    assert rows_of(content) == [("b", shown)]
    assert omissions_of(content) == [(kind, "row 1", ("", "7")) for kind in kinds]


def test_two_styles_that_both_hide_a_run_show_it():
    runs = run("guidance") + run("shown", '<w:rStyle w:val="Gone"/>')
    content = word(paragraph(runs, '<w:pStyle w:val="Guide"/>'), styles=STYLES)
    assert (rows_of(content), omissions_of(content)[0][2]) == ([("shown",)], ("guidance",))


@pytest.mark.parametrize(
    ("before", "after", "shown"),
    [("8", "15", "8 15"), ("8.", "5", "8. 5"), ("8", ".5", "8 .5"), ("-", "5", "-5")],
)
@pytest.mark.parametrize("mark", ["<w:strike/>", "<w:vanish/>"])
def test_leaving_a_run_out_never_makes_one_number_of_two(before, after, shown, mark):
    assert rows_of(word(table(cell(run(before) + run("or", mark) + run(after))))) == [(shown,)]


def test_a_word_row_that_is_not_seen_leaves_no_gap_in_its_table():
    struck = cell(run("g", "<w:strike/>")) + cell(run("20", "<w:strike/>"))
    hidden = "<w:trPr><w:hidden/></w:trPr>" + cells("a", "21")
    document = read_document(word(table(cells("b", "9"), struck, hidden, cells("n", "8"))))
    assert [line.cells for line in document.sheets[0].lines] == [("b", "9"), ("n", "8")]
    assert [(o.what, o.place, o.texts) for o in document.omissions] == [
        ("“g 20” is struck out, and was left out.", "row 2", ("g", "20")),
        ("Row 3 is hidden, and was left out.", "row 3", ("a", "21")),
    ]


def test_a_merged_word_cell_shows_only_its_first_text():
    first, further = '<w:vMerge w:val="restart"/>', "<w:vMerge/>"
    content = word(
        table(
            cell(run("8"), first) + cells("a"),
            cell(run("5"), further) + cell(run("b"), further),
        )
    )
    assert rows_of(content) == [("8", "a"), ("8", "b")]
    assert omissions_of(content) == [("hidden", "row 2", ("5", ""))]


@pytest.mark.parametrize(
    ("markup", "kind"),
    [
        ("<span style='display:none;mso-hide:all'>7</span>12", "hidden"),
        ("<span style='mso-hide:all'>7</span>12", "hidden"),
        ("<span class=gone>7</span>12", "hidden"),
        ("<i hidden>7</i>12", "hidden"),
        ("<s>7</s>12", "struck"),
        ("<strike><b>7</b></strike>12", "struck"),
        ("<span style='TEXT-DECORATION: line-through'>7</span>12", "struck"),
        ("<span class=old>7<font class=font5>12</font></span>", "struck"),
        ("<s>7</s><span class=printed>12</span>", "struck"),
    ],
)
def test_a_page_hides_and_strikes_by_tag_or_by_style(markup, kind):
    page = f"""<style><!-- /* x */ span.gone, p.gone {{display:none}}
        .old {{text-decoration:line-through}} .font5 {{text-decoration:none}}
        @media print {{ .printed {{display:none}} }} --></style>
        <table><tr><td>b<td>{markup}</table>"""
    assert (rows_of(page), omissions_of(page)) == ([("b", "12")], [(kind, "row 1", ("", "7"))])


def test_excels_clipboard_hides_rows_columns_and_formats():
    page = r"""<table><col width=64><col width=0 style='display:none'><col width=64>
        <tr><td>Mode<td>Duty<td>dBm
        <tr height=0 style='display:none'><td rowspan=3>b<td>20<td>5
        <tr><td>25<td>9<![if !supportAnnotations]><a>[1]</a><![endif]>
        <tr><td>30<td style='mso-number-format:"\;\;\;"'>4</table>"""
    assert rows_of(page) == [("Mode", "", "dBm"), ("b", "", "9"), ("b", "", "")]
    assert [texts for _, _, texts in omissions_of(page)] == [
        ("b", "20", "5"),
        ("", "", "4"),
        ("Duty", "25", "30"),
    ]


def test_a_hidden_cell_takes_no_room_unless_its_column_is_hidden():
    stray = "<table><tr><td>a<td>b<td>c<tr><td colspan=2>1<td hidden>2<td>3</table>"
    column = "<table><tr><td>a<td hidden>b<td>c<tr><td>1<td hidden>2<td>3</table>"
    assert rows_of(stray)[1] == ("1", "1", "3")
    assert rows_of(column) == [("a", "", "c"), ("1", "", "3")]


def test_a_table_in_markdown_lists_what_it_strikes_out():
    text = "Power\n\n<table><tr><td>b</td><td><s>7</s>12</td></tr></table>"
    assert omissions_of(text) == [("struck", "row 3", ("", "7"))]


def test_a_file_that_shows_nothing_says_why():
    with pytest.raises(BadInput, match="“9 dBm” is hidden"):
        read_document(word(paragraph(run("9 dBm", "<w:vanish/>"))))
