import random
from contextlib import suppress

import pytest

from evaluations.importers.read import read_input
from evaluations.quantities import cells
from evaluations.quantities.levels import parse_level
from evaluations.quantities.tune_up import parse_tune_up
from evaluations.rules.problems import BadInput
from evaluations.rules.validation import build_device
from tests.support.media import as_docx, as_spaced_text, as_tabbed_text
from tests.support.office import convert
from tests.support.random_tables import SHAPES, random_document, random_table
from tests.support.tables import evaluated

PIECES = [*'0123456789.,;:±+-~/()@%e \t\n"|=<', "dBm", "mW", "MHz", "dBi", "dBuV/m", "Ant1", "９"]
PIECES += ["1e999", "nan", "0", "Frequency", "Power (dBm)", "Tolerance", "EIRP (mW)", "Duty", "㎒"]


@pytest.mark.parametrize("shape", SHAPES)
def test_a_table_reads_back_as_the_device_that_it_was_written_from(shape):
    for seed in range(SHAPES.index(shape), 420, len(SHAPES)):
        channels, content = random_table(seed)
        reading = read_input(content, "table.csv")
        assert reading.problems == [], seed
        result = evaluated(reading)
        rows = result["assessments"][0]["rows"]
        read = [(row["mode"], row["frequency_mhz"]) for row in rows]
        assert read == [(channel.mode, channel.frequency_mhz) for channel in channels], seed
        for row, power, channel in zip(rows, result["powers"], channels, strict=True):
            assert row["conducted_mw"] == pytest.approx(channel.max_mw, rel=1e-3), seed
            assert power["average_dbm"] == pytest.approx(channel.measured_dbm, abs=0.005), seed
            assert power["gain_dbi"] == pytest.approx(channel.gain_dbi, abs=0.005), seed


def is_asked_about(seed, content):
    """If it is not, it must be the device that was laid out, with each channel once."""
    channels, distance_mm, _ = random_document(seed)
    reading = read_input(content)
    if reading.problems:
        return True
    assert [each["distance_mm"] for each in reading.data["conditions"]] == [distance_mm], seed
    result = evaluated(reading)
    assert [(p["frequency_mhz"], p["max_dbm"], p["gain_dbi"]) for p in result["powers"]] == [
        pytest.approx((c.frequency_mhz, c.target_dbm + 1, c.gain_dbi), abs=0.011) for c in channels
    ], seed
    assert len(reading.data["radios"]) == len({"802.11" in c.mode for c in channels}), seed
    return False


@pytest.mark.parametrize(
    ("write", "seeds"),
    [(as_tabbed_text, range(60)), (as_spaced_text, range(300, 350)), (as_docx, range(120, 141))],
)
def test_a_document_reads_back_as_its_device_or_rarely_as_a_question(write, seeds):
    asked = [seed for seed in seeds if is_asked_about(seed, write(random_document(seed)[2]))]
    assert len(asked) <= len(seeds) / 20


def test_so_does_a_pdf(tmp_path):
    files = {f"{seed}.docx": as_docx(random_document(seed)[2]) for seed in range(140, 152)}
    pdfs = convert(files, "pdf", tmp_path)
    asked = [name for name, pdf in pdfs.items() if is_asked_about(int(name[:-5]), pdf)]
    assert len(asked) <= 1


def test_a_mangled_table_is_read_or_refused_and_never_crashes():
    outcomes = set()
    for seed in range(600):
        rng = random.Random(seed)
        text = list(random_table(seed)[1].decode("latin-1").replace("\0", "").lstrip("ÿþ"))
        for _ in range(rng.randint(1, 6)):
            at = rng.randrange(len(text))
            text[at : at + rng.randint(0, 6)] = rng.choices(PIECES, k=rng.randint(1, 2))
        with suppress(BadInput):
            reading = read_input("".join(text).encode(), "table.csv")
            outcomes.add(bool(reading.problems))
            assert reading.problems or build_device(reading.data).radios, seed
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    "parse",
    [cells.parse_frequency, cells.parse_gain, cells.parse_distance, cells.parse_duty, parse_tune_up,
     lambda text: parse_level(text, "dBm"), lambda text: parse_level(text, "mW")],
)  # fmt: skip
def test_a_mangled_cell_is_read_or_refused_and_never_crashes(parse):
    rng, read = random.Random(1), 0
    texts = ["".join(rng.choices(PIECES, k=rng.randint(1, 7))) for _ in range(3000)]
    for text in [*texts, "1" * 5000, "1,1" * 3000, "1 " * 5000 + "x"]:
        with suppress(ValueError):
            read += parse(text) is not None
    assert 0 < read < len(texts)
