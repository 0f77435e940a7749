import gzip
import random
import struct

import pytest

from evaluations.importers.own_table import export_csv, read_own_table
from evaluations.reading.formats import read_document
from evaluations.rules.problems import BadInput
from tests.reading.office import FILES, ods, parts_of, revised, word, workbook, zipped
from tests.support.stored import every_field

SHEET = "xl/worksheets/sheet1.xml"
REPEATED = (
    '<table-row number-rows-repeated="1000000">'
    '<table-cell number-columns-repeated="16000"><p>1</p></table-cell></table-row>'
)


def with_sheet(xml):
    return zipped(parts_of(workbook()) | {SHEET: xml})


def lying_about_its_size():
    content = bytearray(zipped({"content.xml": bytes(5_000_000)}))
    struct.pack_into("<I", content, content.rindex(b"PK\x01\x02") + 24, 100)
    return bytes(content)


def with_an_encrypted_package():
    """An old workbook's container, with its stream named as in an encrypted XLSX or DOCX."""
    old, new = (n.ljust(32, "\0").encode("utf-16-le") for n in ("Workbook", "EncryptedPackage"))
    return (FILES / "locked.xls").read_bytes().replace(old, new)


def with_sectors_in_a_circle():
    """The table of an old workbook's short sectors leads from the second back to the first."""
    content = bytearray((FILES / "workbook.xls").read_bytes())
    (sector,) = struct.unpack_from("<I", content, 60)
    struct.pack_into("<II", content, 512 * (sector + 1), 1, 0)
    return bytes(content)


def merged_to_the_far_corner():
    cells = '<row><c><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
    merge = '<mergeCells><mergeCell ref="A1:XFD1048576"/></mergeCells>'
    return with_sheet(f"<worksheet><sheetData>{cells}</sheetData>{merge}</worksheet>")


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "empty"),
        (lambda: b" \r\n\t", "empty"),
        (word, "empty"),
        (lambda: bytes(20 * 2**20 + 1), "20 MB"),
        (lambda: zipped({"content.xml": bytes(100 * 2**20 + 1)}), "100 MB"),
        (lying_about_its_size, "damaged"),
        (lambda: ods(REPEATED), "2,000,000 cells"),
        (merged_to_the_far_corner, "2,000,000 cells"),
        (lambda: b"<table><tr>" + b"<td colspan=1000>1" * 3000, "2,000,000 cells"),
        (lambda: with_sheet("<a>" + "<b/>" * 4_000_001 + "</a>"), "4,000,000"),
        (lambda: with_sheet('<!DOCTYPE a [<!ENTITY e "9">]><a>&e;</a>'), "damaged"),
        (lambda: b"<div>" * 5000 + b"9", "nested too deeply"),
        (lambda: b"<div>" + b"<v:textbox>" * 250 + b"9", "nested too deeply"),
        (with_sectors_in_a_circle, "damaged"),
        (lambda: b"1\n" * 300_000, "200,000 rows"),
        (with_an_encrypted_package, "password"),
        ((FILES / "locked.xls").read_bytes, "password"),
        ((FILES / "locked.ods").read_bytes, "password"),
        ((FILES / "old.doc").read_bytes, "old Word"),
        (lambda: rb"{\rtf1\ansi 9}", "RTF"),
        (lambda: b"\x89PNG\r\n\x1a\n", "picture"),
        (lambda: b"\xff\xd8\xff\xe0", "picture"),
        (lambda: zipped({"table.csv": "a,1"}), "archive"),
        (lambda: gzip.compress(b"a,1"), "archive"),
        (lambda: b'<?xml version="1.0"?><Workbook/>', "XML"),
        (lambda: random.Random(1).randbytes(4000), "not a text file"),
        (lambda: workbook()[:2000], "damaged"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(make, cause):
    with pytest.raises(BadInput, match=cause):
        read_document(make())


def damage(rng, content):
    content = bytearray(content)
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(content) + 1)
        content[at : at + rng.choice([1, 1, 1, 9])] = [rng.choice(b'\x00\xff09-,"<\n[')]
    return bytes(content)


@pytest.mark.parametrize(
    "make",
    [
        workbook,
        (FILES / "workbook.xls").read_bytes,
        (FILES / "workbook.ods").read_bytes,
        revised,
        (FILES / "revised.xls").read_bytes,
        (FILES / "embedding.xls").read_bytes,
        (FILES / "embedding.ods").read_bytes,
        (FILES / "embedding.docx").read_bytes,
        lambda: export_csv(every_field()),
        lambda: b"<table><tr><td rowspan=2>b<td>9<sup>1</sup><tr><td colspan=2>8</table>",
    ],
)
def test_a_damaged_file_is_read_or_refused_and_never_crashes(make, capsys):
    rng, whole, outcomes = random.Random(4), make(), set()
    for _ in range(80):
        if whole.startswith(b"PK") and rng.random() < 0.7:
            parts = parts_of(whole)
            name = rng.choice(sorted(parts))
            content = zipped(parts | {name: damage(rng, parts[name])})
        else:
            content = damage(rng, whole)
        try:
            read_own_table(read_document(content).sheets)
            outcomes.add("read")
        except BadInput:
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}
    assert capsys.readouterr().out == ""
