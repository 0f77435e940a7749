import csv
import json

import pytest

from tests.support.command import rfexposure

TABLE = "Mode,Frequency (MHz),Power\n=cmd(),2402,6\nGFSK,2480,7\n"


@pytest.fixture
def table(tmp_path):
    (tmp_path / "table.csv").write_text(TABLE)
    return tmp_path / "table.csv"


def test_a_doubt_exits_2_and_names_the_option_that_settles_it(table):
    done = rfexposure("evaluate", table, "--distance", "5mm")
    assert (done.returncode, done.stdout) == (2, "")
    assert "row 2, column “Power”: “6” has no unit" in done.stderr
    assert '--column "Power=ROLE:UNIT"' in done.stderr


def test_a_column_can_be_given_its_meaning(table):
    options = ("--distance", "5mm", "--column", "power=measured:mW", "--format", "json")
    done = rfexposure("evaluate", table, *options)
    rows = json.loads(done.stdout)["assessments"][0]["rows"]
    assert (done.returncode, [row["conducted_mw"] for row in rows]) == (0, [6, 7])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--column", "3=measured:dBm"], "--distance"),
        (["--column", "Pwr=measured:dBm"], "no column “pwr”"),
        (["--table", "2"], "no table 2"),
    ],
)
def test_what_is_missing_or_misnamed_is_refused(table, options, cause):
    done = rfexposure("evaluate", table, *options)
    assert done.returncode == 2
    assert cause in done.stderr


def test_csv_output_has_a_line_for_each_row_and_no_formula(table):
    options = ("--distance", "5mm", "--column", "3=measured:mW", "--format", "csv")
    first, second = csv.DictReader(rfexposure("evaluate", table, *options).stdout.splitlines())
    assert first["mode"] == "'=cmd()"
    # 7 mW / 5 mm × √2.48 = 2.2
    assert (second["method"], second["value"], second["verdict"]) == ("d01-a", "2.2", "pass")
