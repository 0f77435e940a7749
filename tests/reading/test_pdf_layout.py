import sys
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pytest
from PIL import Image

from evaluations.reading.formats import read_document
from evaluations.reading.formats.pdf_pictures import page_pieces
from evaluations.rules.problems import BadInput
from evaluations.services import confined
from tests.reading.drawn import grid, pdf, rule, text

ROWS = [("Mode", "MHz", "dBm"), ("BLE", "2402", "1.5"), ("BLE", "2480", "-2.5")]
EDGES = (100, 200, 300, 400)
TABLE = grid(300, EDGES, ROWS)
OTHER = [("Antenna", "Gain"), ("Chip", "2.5")]


def lines_of(*pages, **options):
    return read_document(pdf(*pages, **options)).sheets[0].lines


def cells_of(*pages, **options):
    return [line.cells for line in lines_of(*pages, **options)]


def tables_of(*pages):
    tables = {}
    for line in lines_of(*pages):
        if line.table:
            tables.setdefault(line.table, []).append(line.cells)
    return list(tables.values())


def test_every_line_has_its_box():
    sentence, header, *_ = lines_of(text(100, 250, "Results") + TABLE)
    assert sentence.box == pytest.approx((100, 241, 133, 252), abs=1)
    assert header.box == pytest.approx((100, 300, 400, 320), abs=0.5)


@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
@pytest.mark.parametrize("turn", ["1 0 0 1 0 0", "0 1 -1 0 842 0", "-1 0 0 -1 595 842"])
def test_a_page_is_read_and_pictured_the_way_up_that_its_text_is(turn, rotate):
    mark = "100 522 20 20 re f\n"  # fills the top left of the first cell
    content = pdf(f"{turn} cm {TABLE}{mark}", rotate=rotate)
    lines = read_document(content).sheets[0].lines
    assert [line.cells for line in lines] == ROWS
    [png] = page_pieces(content, [(1, lines[0].box)])
    picture = Image.open(BytesIO(png)).convert("L")
    assert picture.size == (round(320 * 110 / 72), round(40 * 110 / 72))
    assert (picture.getpixel((30, 30)), picture.getpixel((460, 30))) == (0, 255)


def test_a_picture_is_bounded_and_needs_a_page_that_exists():
    content = pdf(TABLE).replace(b"MediaBox[0 0 595 842]", b"MediaBox[0 0 9000 9000]")
    for png in page_pieces(content, [(1, (0, 0, 9000, 9000)), (1, (-90, -90, -50, -50))]):
        assert Image.open(BytesIO(png)).size == (1400, 1400)
    with pytest.raises(BadInput, match="no page 2"):
        page_pieces(content, [(2, (0, 0, 9, 9))])


def test_a_table_in_a_scaled_form_is_read():
    [header, *rest] = lines_of("0.8 0 0 0.8 20 0 cm /Form Do", form=TABLE)
    assert [line.cells for line in (header, *rest)] == ROWS
    assert header.table
    assert header.box[0::2] == pytest.approx((100, 340), abs=0.5)


def test_rules_a_little_out_of_line_make_no_column():
    drawn = grid(300, EDGES, ROWS[:1]) + grid(320, (100, 205, 298, 400), ROWS[1:])
    assert tables_of(drawn) == [ROWS]


@pytest.mark.parametrize(
    "other", [grid(360, (100, 250, 400), OTHER), grid(310, (420, 490, 560), OTHER)]
)
def test_tables_that_touch_or_stand_side_by_side_keep_their_own_columns(other):
    assert tables_of(TABLE + other) == [ROWS, OTHER]


def test_a_table_without_side_rules_or_in_a_frame_keeps_its_cells():
    open_sided = TABLE
    for y in (300, 320, 340):
        open_sided = open_sided.replace(rule(100, y, 100, y + 20), "")
        open_sided = open_sided.replace(rule(400, y, 400, y + 20), "")
    assert tables_of(open_sided) == [ROWS]
    assert cells_of("40 40 515 762 re S\n" + text(100, 250, "Results") + TABLE) == [
        ("Results",),
        *ROWS,
    ]


def test_a_merged_cell_that_a_page_break_cuts_keeps_its_text():
    first = grid(700, EDGES, [ROWS[0], ("BLE", "2402", "1.5"), (None, "2426", "1.6")])
    second = grid(60, EDGES, [("", "2440", ""), (None, "2480", "1.8")])
    third = text(100, 200, "Antennas") + grid(300, EDGES, ROWS)
    assert tables_of(first, second, third) == [
        [*ROWS[:2], ("BLE", "2426", "1.6"), ("BLE", "2440", ""), ("BLE", "2480", "1.8")],
        ROWS,
    ]


def test_a_boxed_head_is_running_but_a_caption_and_a_header_that_repeat_are_not():
    def page(number):
        head = grid(20, (50, 300, 550), [("Example Ltd", f"Seite {number} von 3"), ("Model", "X")])
        caption = text(100, 80, "Channel: 2437MHz")
        return head + caption + grid(90, EDGES, [ROWS[0], ("BLE", "2402", f"{number}.5")])

    lines = lines_of(page(1), page(2), page(3))
    assert [line.cells for line in lines if line.kind == "running"] == [
        ("Example Ltd", "Seite 1 von 3"),
        ("Model", "X"),
    ]
    assert [line.cells for line in lines if line.page == 3] == [
        ("Channel: 2437MHz",),
        ROWS[0],
        ("BLE", "2402", "3.5"),
    ]


def test_headings_are_bold_or_large_and_stay_whole():
    title = "6. EN 300 328 4.3.2.2 - RF Output Power"
    lines = lines_of(
        text(100, 150, title, "B")
        + text(100, 180, "Limits", size=14)
        + text(100, 210, "The power stays below the limit in each mode.")
        + text(100, 240, "ETSI EN 300 328 V2.2.2")
        + TABLE.replace("/R", "/B")
    )
    assert [(line.kind, *line.cells) for line in lines[:5]] == [
        ("heading", title),
        ("heading", "Limits"),
        ("text", "The power stays below the limit in each mode."),
        ("text", "ETSI EN 300 328 V2.2.2"),
        ("text", *ROWS[0]),
    ]


def test_struck_text_is_left_out_and_mentioned_even_where_it_touches_the_new():
    # In 10 point Helvetica "8.5" is 13.9 points wide.
    drawn = grid(300, EDGES, [ROWS[0], ("BLE", "2402", "8.515")]) + rule(305, 331, 318.9, 331)
    document = read_document(pdf(drawn))
    assert document.sheets[0].lines[1].cells == ("BLE", "2402", "15")
    assert [(o.kind, o.place, o.texts) for o in document.omissions] == [
        ("struck", "page 1", ("8.5",))
    ]


def test_a_line_that_runs_on_past_the_text_or_under_it_strikes_nothing_out():
    drawn = text(100, 200, "9.5 dBm") + rule(50, 197, 400, 197) + rule(100, 201.5, 138, 201.5)
    assert cells_of(drawn) == [("9.5 dBm",)]


def test_an_ocr_layer_is_read_and_a_page_without_text_is_passed_over():
    document = read_document(pdf("0 0 595 842 re f", text(100, 200, "Power 9.5 dBm", mode=3)))
    assert [(line.page, line.cells) for line in document.sheets[0].lines] == [
        (2, ("Power 9.5 dBm",))
    ]
    assert not document.omissions


def test_text_drawn_twice_is_read_once_and_symbols_by_their_meaning():
    twice = text(100, 200, "11.5") + text(100.3, 200, "11.5")
    assert cells_of(twice + text(120, 200, "\\261", "S") + text(125.5, 200, "1")) == [("11.5±1",)]


def test_text_on_its_side_fills_its_cell():
    label = "BT /R 8 Tf 0 1 -1 0 120 488 Tm (802.11b) Tj ET\n"
    rows = [ROWS[0], ("", "2412", "9.1"), (None, "2462", "9.2")]
    assert cells_of(grid(300, EDGES, rows) + label)[1:] == [
        ("802.11b", "2412", "9.1"),
        ("802.11b", "2462", "9.2"),
    ]


def test_a_plot_of_many_segments_leaves_the_table_alone():
    trace = "".join(f"{100 + n / 100} {100 + n * 7919 % 200} l " for n in range(40_000))
    mesh = "".join(rule(100, y, 500, y) for y in range(540, 741, 20))
    mesh += "".join(rule(x, 540, x, 740) for x in range(100, 501, 40))
    assert cells_of(f"100 100 m {trace} S\n{mesh}{TABLE}") == ROWS


def test_threads_can_read_at_once():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(cells_of, [TABLE] * 16)) == [ROWS] * 16


def test_text_far_off_the_page_is_passed_over():
    far = "99999999 0 0 99999999 0 0 cm " * 2 + text(100, 200, "1") + text(300, 200, "2")
    assert cells_of(TABLE + far) == ROWS


def test_cells_drawn_over_one_another_lose_no_number():
    drawn = (
        text(100, 200, "2412", size=40) + text(105, 200, "9", size=1) + text(120, 200, "7", size=1)
    )
    assert set("".join(cells_of(drawn + text(300, 200, "5"))[0])) >= set("2412975")


def test_a_page_crowded_with_signs_and_bars_is_still_read():
    places = [(10 + 28 * column, 120 + 12 * row) for row in range(19) for column in range(20)]
    drawn = "".join(text(x, y, "a=1") + rule(x + 18, y - 3, x + 26, y - 3) for x, y in places)
    drawn += "".join(text(10, 360 + 4 * row, "letters " * 40, size=3) for row in range(100))
    assert " ".join(map(" ".join, cells_of(drawn))).count("a=1") == len(places)


@pytest.mark.skipif(sys.platform != "linux", reason="the limit on memory is Linux's")
def test_a_form_that_draws_itself_without_end_stops_only_its_own_process(monkeypatch):
    monkeypatch.setattr(confined, "MEMORY_MB", 400)
    with pytest.raises(BadInput, match=r"stopped its reader|of memory"):
        confined.run(read_document, pdf("/Form Do", form=f"{TABLE}/Form Do /Form Do"))
