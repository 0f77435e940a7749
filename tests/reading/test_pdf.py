from io import BytesIO
from pathlib import Path

import pypdfium2
import pytest
import typst

from evaluations.reading.formats.pdf import read_pdf
from evaluations.rules.problems import BadInput

SAMPLES = Path(__file__).parent / "samples"
HEADER = ("Mode", "Frequency (MHz)", "Measured output power (dBm)", "Tune-up (dBm)")
STROKES = {"boxed": "0.5pt", "level rules": "(x: none, y: 0.5pt)", "bare": "none"}


def typeset(source):
    return typst.compile(source.encode(), ignore_system_fonts=True)


def table(rows, stroke, align="center", repeat="true"):
    def cells(row):
        return "".join(f'"{cell}",' for cell in row)

    return (
        f"#table(columns: (2.2cm, 2.6cm, 3cm, 2.4cm), stroke: {stroke}, align: {align},"
        f"table.header(repeat: {repeat}, {cells(HEADER)}), {''.join(map(cells, rows))})"
    )


def cells_of(content):
    return [line.cells for line in read_pdf(content).sheets[0].lines]


@pytest.mark.parametrize("stroke", STROKES)
@pytest.mark.parametrize(
    "align", ["center + horizon", "left", "(x, y) => if y == 0 { left } else { right + bottom }"]
)
def test_a_table_with_wrapped_cells_reads_the_same_however_it_is_drawn(stroke, align):
    rows = [
        ("802.11b", "2412", "9.15", "9 ± 1"),
        ("802.11n HT20 MCS0", "2437", "−3.5", "-3±1"),
        ("BLE", "2402", "", "2~4"),
    ]
    content = typeset(f"Before.\n\n{table(rows, STROKES[stroke], align)}\n\nAfter.")
    assert cells_of(content) == [("Before.",), HEADER, *rows, ("After.",)]


@pytest.mark.parametrize("stroke", STROKES)
@pytest.mark.parametrize("repeat", ["true", "false"])
def test_a_table_runs_over_pages_without_their_heads_and_feet(stroke, repeat):
    rows = [("BLE", str(2402 + n), f"-{n}.5", "1±1") for n in range(50)]
    page = '#set page(header: [Report 17 #h(1fr) Example Ltd], numbering: "1 of 1")\n'
    lines = read_pdf(typeset(page + table(rows, STROKES[stroke], repeat=repeat))).sheets[0].lines
    assert [line.cells for line in lines[:-2] if line.cells != HEADER] == rows
    assert [line.cells for line in lines[-2:]] == [("Report 17 Example Ltd",), ("1 of 2",)]
    assert (lines[1].page, lines[-3].page) == (1, 2)


@pytest.mark.parametrize("turn", ["90deg", "-90deg"])
def test_a_table_printed_on_its_side_is_read_upright(turn):
    rows = [("BLE", "2402", "-1.5", "1±1")]
    source = f"#rotate({turn}, reflow: true)[{table(rows, '0.5pt')}]"
    assert cells_of(typeset(source)) == [HEADER, *rows]


def test_a_watermark_stays_out_of_the_cells():
    rows = [("BLE", "2402", "-1.5", "1±1")]
    mark = "#place(dx: 3cm, rotate(-30deg, text(40pt)[2024 DRAFT]))\n"
    assert cells_of(typeset(mark + table(rows, "0.5pt"))) == [HEADER, *rows]


def test_rows_that_share_a_box_are_parted():
    source = "#table(columns: 3, [Mode], [MHz], [dBm], [BLE], [2402\\ 2480], [1.5\\ 2.5])"
    assert cells_of(typeset(source))[1:] == [("BLE", "2402", "1.5"), ("BLE", "2480", "2.5")]


def test_a_word_processors_merged_cells_are_repeated_and_its_symbols_named():
    lines = cells_of((SAMPLES / "word-processor-boxed.pdf").read_bytes())
    assert ("Limit ≤ 1 mW/cm²",) in lines
    assert lines[3][1:3] == ("Channel", "Frequency (MHz)")
    assert ("802.11n HT20", "CH 11", "2462", "14.20", "16", "39.81") in lines
    assert ("BLE", "CH 39", "2480", "-4.02", "-2", "0.63") in lines


def test_without_rules_a_shared_header_still_reaches_both_its_columns():
    lines = cells_of((SAMPLES / "word-processor-bare.pdf").read_bytes())
    assert lines[3][4:] == ("Maximum tune-up Power (dBm)", "Maximum tune-up Power (mW)")
    assert lines[5] == ("802.11n HT20", "CH 6", "2437", "14.29", "16", "39.81")


def test_a_paragraph_is_one_cell():
    text = " ".join(["The power of 9.5 dBm was measured at 2412 MHz with the lid open."] * 4)
    source = f"#set par(justify: true)\n#set text(hyphenate: false)\n{text}\n\nNext."
    assert cells_of(typeset(source)) == [(text,), ("Next.",)]


def test_a_footnotes_mark_never_joins_a_number_and_an_exponent_is_kept():
    source = "#set super(typographic: false)\nPower 9.5#super[1] dBm\n\nS = 2×10#super[-3]"
    assert cells_of(typeset(source)) == [("Power 9.5 dBm",), ("S = 2×10^−3",)]


def test_a_glyph_with_no_meaning_stays_visible():
    assert cells_of(typeset("Power \\u{e123}3.5 dBm")) == [("Power \ufffd3.5 dBm",)]


def blank_pages(count):
    document, content = pypdfium2.PdfDocument.new(), BytesIO()
    for _ in range(count):
        document.new_page(200, 200)
    document.save(content)
    return content.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: blank_pages(501), "more than 500 pages"),
        (lambda: blank_pages(500), "no text"),
        (lambda: typeset("Power")[:400], "damaged"),
        ((SAMPLES / "user-password.pdf").read_bytes, "needs a password"),
    ],
)
def test_a_pdf_that_cannot_be_read_is_refused_with_its_cause(make, cause):
    with pytest.raises(BadInput, match=cause):
        read_pdf(make())


def test_a_pdf_that_only_forbids_copying_is_read():
    assert cells_of((SAMPLES / "owner-password.pdf").read_bytes()) == [("Power 9.5 dBm",)]


def narrow(rows, stroke, width="1.1cm"):
    cells = "".join(f'"{cell}",' for row in rows for cell in row).replace("\n", "\\n")
    return typeset(
        f"#set par(leading: 0.5em)\n#table(columns: ({width},) * 3, stroke: {stroke},"
        f"align: (x, y) => if y == 0 {{ bottom }} else {{ top }}, {cells})"
    )


@pytest.mark.parametrize("stroke", STROKES)
def test_numbers_and_words_that_a_full_cell_cut_are_whole(stroke):
    rows = [
        ("Gain", "Freq\nuenc\ny", "mW"),
        ("2.5", "2412", "125.\n893"),
        ("2.5", "2462", "0.06\n3"),
    ]
    assert cells_of(narrow(rows, STROKES[stroke])) == [
        ("Gain", "Frequency", "mW"),
        ("2.5", "2412", "125.893"),
        ("2.5", "2462", "0.063"),
    ]


@pytest.mark.parametrize("stroke", STROKES)
def test_a_second_number_in_a_cell_with_room_is_never_joined_to_the_first(stroke):
    rows = [("MHz", "Gain", "dBm"), ("2412", "2.5", "8.25\n9")]
    cells = [cell for row in cells_of(narrow(rows, STROKES[stroke], "3cm")) for cell in row]
    assert " ".join(cells).split()[-2:] == ["8.25", "9"]


def test_a_header_keeps_the_line_that_stands_above_all_the_others():
    rows = [("Mode", "Level\n(dBm)", "Share\nof the\nlimit"), ("BLE", "2.5", "0.12")]
    assert cells_of(narrow(rows, "none", "3cm"))[0][2] == "Share of the limit"


def test_a_header_in_its_own_words_starts_another_table():
    second = "#table(columns: 2, stroke: none, [Ratio of the first radio], [Ratio of both], "
    second += '"0.1", "0.3")'
    first = table([("BLE", "2402", "1.5", "1±1")], "none", "left")
    assert cells_of(typeset(f"{first}\n\n{second}"))[-1] == ("0.1", "0.3")


def test_the_lines_of_a_list_stay_apart_though_they_are_the_longest_on_the_page():
    lines = [f"Highest level that reaches the aerial socket: {x}" for x in ("9 dBm", "7.9 mW")]
    assert cells_of(typeset("\\\n".join(lines))) == [(line,) for line in lines]


def test_an_underline_beside_an_equals_sign_is_no_fraction():
    source = "Gain = 2.5 dBi\\\nPower = #underline[9.5] dBm\\\nLimit = 3.0 mW"
    assert ("Power = 9.5 dBm",) in cells_of(typeset(source))
