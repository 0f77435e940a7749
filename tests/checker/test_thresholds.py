import pytest

from evaluations.checker.inputs import Tally
from evaluations.checker.tables.thresholds import check_threshold_tables
from evaluations.reading.formats import read_document

CLOSE = "MHz,5,10,15,mm\n150,39,77,116,\n900,16,32,47,\n2450,10,19,29,"
DISTANT = "MHz,50,60,70\n150,387,397,407\n2450,96,196,296"
BELOW_100_MHZ = "MHz,< 50,50,60\n100,237,474,481\n10,474,948,961\n1,711,1422,1442"
SAR_BASED = "MHz,5,10,15\n300,39,65,88\n2450,3,10,22"
IN_GHZ_AND_CM = "GHz,0.5,1,1.5\n0.3,39,65,88\n2.45,2.7,10,22"


def figures(table):
    tally = Tally()
    check_threshold_tables(read_document(table.replace(",", "\t").encode()).sheets, tally)
    return tally.figures


@pytest.mark.parametrize("table", [CLOSE, DISTANT, BELOW_100_MHZ, SAR_BASED, IN_GHZ_AND_CM])
def test_every_cell_of_a_quoted_table_agrees_and_is_no_result(table):
    found = [(figure["agrees"], figure["is_result"]) for figure in figures(table)]
    assert found == [(True, False)] * 3 * table.count("\n")


def test_a_miscopied_cell_is_the_only_one_called_wrong():
    wrong = [figure for figure in figures(CLOSE.replace("47", "74")) if not figure["agrees"]]
    assert [(figure["printed"], figure["line"]) for figure in wrong] == [("74", 3)]


def test_another_markets_table_is_left_alone():
    assert figures("MHz,5,10,15\n450,52,70,88\n835,17,30,42\n2450,4,7,15") == []
