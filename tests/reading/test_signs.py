"""A sign between two numbers is read however Word stores it, or else spoils its cell."""

import pytest

from tests.reading.office import cell, cells, omissions_of, paragraph, rows_of, run, table, word

SYM = '<w:sym w:font="Symbol" w:char="F0B1"/>'
PICTURE = "<w:r><w:drawing><wp:inline/></w:drawing></w:r>"
PLOT = '<w:r><w:drawing><wp:inline><wp:extent cy="2000000"/></wp:inline></w:drawing></w:r>'


def mark(kind):
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def code(text):
    return f"<w:r><w:instrText>{text}</w:instrText></w:r>"


def field(instruction, result=""):
    return mark("begin") + code(instruction) + (result and mark("separate") + result) + mark("end")


NESTED = mark("begin") + field("REF a", run("7")) + mark("separate") + run("±") + mark("end")


def clipboard_field(instruction, result=""):
    def comment(kind, text=""):
        return f"<!--[if supportFields]><span\nstyle='mso-element:{kind}'></span>{text}<![endif]-->"

    return comment("field-begin", instruction) + result + comment("field-end")


def clipboard_equation(math):
    stored = f"<!--[if gte msEquation 12]><m:oMath>{math}</m:oMath><![endif]-->"
    return stored + "<![if !msEquation]><span><img src=a.png></span><![endif]>"


@pytest.mark.parametrize(
    ("between", "sign"),
    [
        (field(r' SYMBOL 177 \f "Symbol" \s 10 '), "±"),
        (field(r"symbol 0xB1 \f Symbol"), "±"),
        (field(r'SYMBOL 45 \f "Symbol"'), "−"),
        (field(r'SYMBOL 150 \f "Arial"'), "–"),
        (field(r"SYMBOL 8764 \u"), "∼"),
        (field("SYMBOL 177", run("±")), "±"),
        (mark("begin") + code("SYMBOL 1") + code("77") + mark("end"), "±"),
        (r"""<w:fldSimple w:instr='SYMBOL 177 \f "Symbol"'/>""", "±"),
        (f'<w:fldSimple w:instr="REF a1">{run("~")}</w:fldSimple>', "~"),
        (field(r"EQ \o\ac(+,_)"), "±"),
        (NESTED, "±"),
        (f"<m:oMath><m:r>{SYM}</m:r></m:oMath>", "±"),
        (run("+", '<w:u w:val="single"/>'), "±"),
        (run("+", '<w:u w:val="none"/>'), "+"),
        (field('XE "power 7"'), ""),
        (PICTURE, "\ufffd"),
        (PLOT, "\ufffd"),
        ('<w:r><w:object><o:OLEObject ProgID="Equation.3"/></w:object></w:r>', "\ufffd"),
        ('<w:r><w:sym w:font="Wingdings" w:char="0031"/></w:r>', "\ufffd"),
        ('<w:r><w:sym w:char=""/></w:r>', "\ufffd"),
        (field("SYMBOL 9999999"), "\ufffd"),
        (field(r"EQ \a(1,2)"), "\ufffd"),
    ],
)
def test_a_sign_in_a_word_cell(between, sign):
    content = word(table(cell(run("8.0") + between + run("1"))))
    assert (rows_of(content), omissions_of(content)) == ([(f"8.0{sign}1",)], [])


@pytest.mark.parametrize(
    ("between", "sign"),
    [
        (clipboard_field(r"SYMBOL 177 \f &quot;Symbol&quot;"), "±"),
        (clipboard_field("SYMBOL 177", "<span style='font-family:Symbol'>±</span>"), "±"),
        (clipboard_field("REF a1", "~"), "~"),
        (clipboard_equation('<i><m:r><m:rPr><m:sty m:val="p"/></m:rPr>±</m:r></i>'), "±"),
        ("<u>+</u>", "±"),
        ("<img src=a.png>", "\ufffd"),
        ("<!-- 5 -->", ""),
    ],
)
def test_a_sign_in_a_pasted_cell(between, sign):
    assert rows_of(f"<table><tr><td>8.0{between}1</table>") == [(f"8.0{sign}1",)]


def test_an_equation_reads_the_same_on_the_clipboard_and_as_a_field():
    fraction = "<m:f><m:num><i><m:r>10</m:r></i></m:num><m:den><m:r>5</m:r></m:den></m:f>"
    root = "<m:rad><m:deg></m:deg><m:e><span><m:r><s>5</s>2.4</m:r></span></m:e></m:rad>"
    page = "<p>" + clipboard_equation(fraction + root)
    as_field = word(paragraph(field(r"EQ \f(10,5)\r(,2.4)")))
    assert rows_of(page) == rows_of(as_field) == [("(10/5)√(2.4)",)]
    assert omissions_of(page) == [("struck", "row 1", ("5",))]


def test_a_picture_spoils_only_a_cell_whose_number_it_may_be_part_of():
    rows = (
        cell(PICTURE) + cell(PICTURE + run("Report")),
        cell(PICTURE + run("3")) + cell(run("9.0 ") + PICTURE),
        cells("2412") + cell(PICTURE),
        cells("2412") + cell(PLOT),
    )
    assert rows_of(word(table(*rows))) == [
        ("", "Report"),
        ("\ufffd3", "9.0 \ufffd"),
        ("2412", "\ufffd"),
        ("2412", ""),
    ]


def test_a_field_without_an_end_swallows_nothing():
    body = paragraph(mark("begin") + code("PAGE") + run("9 dBm")) + paragraph(run("After"))
    assert rows_of(word(body)) == [("9 dBm",), ("After",)]


def test_an_underlined_phrase_keeps_its_plus():
    runs = "".join(run(text, '<w:u w:val="single"/>') for text in ("BT", "+", "WLAN"))
    assert rows_of(word(paragraph(runs))) == [("BT+WLAN",)]
