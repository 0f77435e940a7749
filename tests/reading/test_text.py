import pytest

from evaluations.reading.formats import read_document
from evaluations.reading.formats.encoding import decode
from evaluations.reading.formats.text import read_text
from tests.reading.office import rows_of

TABLE = [("Mode", "MHz", "dBm"), ("GFSK", "2402", "1.5"), ("8DPSK", "2480", "8±1")]
NOTE = "Note: measured at 25 C, low, middle and high; see the report."


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("separator", [",", ", ", ";", "\t", "|", " | "])
def test_titles_and_notes_neither_upset_the_separator_nor_are_cut(separator, end):
    lines = ["Acme, Inc", *map(separator.join, TABLE), NOTE]
    assert rows_of(end.join(lines)) == [("Acme, Inc",), *TABLE, (NOTE,)]


@pytest.mark.parametrize("separator", [";", "\t"])
def test_decimal_commas_are_not_separators(separator):
    table = [("MHz", "Power, dBm", "Gain, dBi"), ("2402", "-1,25", "1,5"), ("2480", "3,5", "1,5")]
    assert rows_of("\n".join(map(separator.join, table))) == table


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ('a,"b, ""c""\nd",1\ne,f,2', [("a", 'b, "c"\nd', "1"), ("e", "f", "2")]),
        ("sep=;\na,1;b,2", [("a,1", "b,2")]),
        ('"5 inch\t1\nb\t2', [('"5 inch', "1"), ("b", "2")]),
        ('b\t1\n"\t2\n"\t3', [("b", "1"), ('"', "2"), ('"', "3")]),
        ("| **a** | b |\n|:--|--:|\n| x\\|y | 2 |", [("a", "b"), ("x|y", "2")]),
        ("f,P\n2402,A: 9; B: 8\n2480,7", [("f", "P"), ("2402", "A: 9; B: 8"), ("2480", "7")]),
    ],
)
def test_quotes_ditto_marks_and_markdown_lose_no_row(text, rows):
    assert rows_of(text) == rows


def test_columns_set_apart_by_spaces_keep_their_decimal_commas():
    table = [
        ("Mode", "Frequency (MHz)", "Power (dBm)"),
        ("b", "2412", "1,25"),
        ("g", "2437", "3,5"),
    ]
    assert rows_of("\n".join("".join(cell.ljust(20) for cell in row) for row in table)) == table


def test_lines_are_numbered_as_the_user_sees_them():
    lines = read_document(b"Title\n\na,1\nb,2\n").sheets[0].lines
    assert [line.number for line in lines if any(line.cells)] == [1, 3, 4]


ASIAN = ["gbk", "cp932", "euc_kr", "cp950"]
SAMPLES = [
    *((e, t) for e in [*ASIAN, "cp1252", "utf-8", "utf-16", "utf-16-be"] for t in ["8±1", "8 ± 1"]),
    *((e, t) for e in [*ASIAN, "utf-8"] for t in ["7.6～9.6", "-3～-1", "96 dBμV/m"]),
    *(("cp1252", t) for t in ["96 dBµV/m", "Fréquence", "Größe", "2402–2480", "it’s “8”", "25 °C"]),
    *(
        ("gbk", t)
        for t in ["频率 Frequency", "模式 Mode", "功率（dBm）", "增益", "深圳市科技有限公司"]
    ),
    *(("cp932", t) for t in ["周波数 Frequency", "モード", "出力 Power", "株式会社"]),
    *(("euc_kr", t) for t in ["주파수 Frequency", "모드 Mode", "출력", "2480 ㎒", "7∼9"]),
    *(("cp950", t) for t in ["頻率 Frequency", "天線增益", "功率 Power"]),
    *(("utf-8", t) for t in ["Fréquence", "Частота", "频率"]),
]


@pytest.mark.parametrize(("encoding", "cell"), SAMPLES)
def test_one_sign_or_word_is_enough_to_tell_the_encoding(encoding, cell):
    text = f"Mode,Power\nGFSK,{cell}\n"
    assert decode(text.encode(encoding)) == text


def test_merged_html_cells_are_repeated_and_a_footnote_mark_joins_no_number():
    page = """Version:1.0\nStartHTML:0105\n<html><head><style>.font5 {vertical-align:super;}</style>
    </head><body><!--StartFragment--><p>Gain 2&nbsp;dBi</p><table>
    <tr><td rowspan=2>b<td colspan=2><p>mW/cm<sup>2</sup><o:p></o:p></p><td rowspan=2>5
    <tr><td>9.5<sup>1</sup><td>8<font class=font5>2)</font>
    <tr><td colspan=2 style='mso-ignore:colspan'>Long<td>2×10<sup>-3</sup>
    <td><del>7</del>3 <span style='font-family:Symbol'>m</span>W</table>"""
    assert rows_of(page) == [
        ("Gain 2 dBi",),
        ("b", "mW/cm²", "mW/cm²", "5"),
        ("b", "9.5", "8", "5"),
        ("Long", "", "2×10^-3", "3 µW"),
    ]


def test_rows_without_a_table_and_a_table_inside_a_frame_are_read():
    rows = "<tr><td>a</td><td>1</td></tr><tr><td>b</td><td>2</td></tr>"
    assert rows_of(rows) == [("a", "1"), ("b", "2")]
    framed = f"<table><tr><td>BLE<table>{rows}</table></td></tr></table>"
    assert rows_of(framed) == [("BLE",), ("a", "1"), ("b", "2")]


def test_a_markdown_cell_loses_its_emphasis():
    sheet = read_text("| Mode | Power |\n|---|---|\n| <b>11b</b> | <u>9.5</u> |")
    assert sheet.lines[1].cells == ("11b", "9.5")


@pytest.mark.parametrize(
    "table", ["| Mode | Power |\n|--|--|\n| BLE | 1.5 |", "Mode  Power\nBLE   1.5"]
)
def test_a_markdown_heading_is_one(table):
    lines = read_text(f"## 4 Output power, 2.4 GHz\n{table}").lines
    assert [(line.kind, line.cells) for line in lines] == [
        ("heading", ("4 Output power, 2.4 GHz",)),
        ("text", ("Mode", "Power")),
        ("text", ("BLE", "1.5")),
    ]


@pytest.mark.parametrize("gap", [",", ", ", " ", "  ", "\t"])
def test_a_header_that_starts_with_a_number_sign_is_no_heading(gap):
    text = f"# Frequency (MHz){gap}Power (dBm)\n2402{gap}1.5"
    assert read_text(text).lines[0].kind == "text"
