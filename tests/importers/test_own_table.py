import csv
import random
from io import BytesIO, StringIO

import pytest
from python_calamine import CalamineWorkbook

from evaluations.importers import own_table
from evaluations.importers.read import read_input
from evaluations.reading.formats import read_document
from evaluations.rules.problems import BadInput
from evaluations.rules.validation import build_device
from tests.reading.office import parts_of, rows_of
from tests.support.random_devices import channels_of, random_device
from tests.support.stored import every_field, sized, sized_data

EXPORTS = [own_table.export_csv, own_table.export_xlsx, own_table.export_device_file]
AWKWARD = ["=1+1", "+A", "-3", "-x", "@a", "'q", "''", '"', ",a,", "a;b|c", "007", "1.50", "1e3"]
AWKWARD += ["<r>x</r>", "_x0041_", "频率", "9¹", "a\u2028b", "%PDF-1.4", "{=A1}", "a: b", "1/4"]


def imported(content):
    reading = read_input(content)
    assert reading.is_whole_device
    return build_device(reading.data)


def awkward_device(seed):
    rng, data = random.Random(seed), random_device(seed)
    data["name"] = rng.choice(AWKWARD)
    data["data_source"] = "\n".join("\t".join(rng.sample(AWKWARD, 3)) for _ in range(3))
    for radio in data["radios"]:
        for mode in radio["modes"]:
            mode["name"] = rng.choice(AWKWARD[: rng.choice([2, 99])])
            mode["tune_up"] = rng.choice(["", "-3±1"])
            mode["gain_dbi"] = rng.choice([None, rng.random()])
    for channel in channels_of(*data["radios"]):
        channel["label"] = rng.choice(AWKWARD)
        channel["tune_up"] = rng.choice(["", "-3±1", channel["tune_up"]])
        channel["measurements"] = [
            {"value": rng.random(), "unit": rng.choice(["dBm", "mW"]), "chain": chain}
            | {"detector": rng.choice(["peak", "average"])}
            for chain in rng.sample(AWKWARD, rng.randint(0, 2))
        ]
    return build_device(data)


@pytest.mark.parametrize("export", EXPORTS)
def test_an_export_imports_back_as_the_same_device(export):
    bare = [sized(radios=[]), sized(radios=[{"name": "Idle"}], simultaneous=[]), sized(0)]
    for device in (every_field(), *bare, *map(awkward_device, range(40))):
        assert imported(export(device)) == device


def test_details_too_long_for_one_cell_come_back_whole():
    device = sized(unit_corrections=[f"{n} " + "频 x " * 400 + "." for n in range(40)])
    assert imported(own_table.export_xlsx(device)) == device


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", "{=A1}"])
def test_exported_text_is_never_a_formula(text):
    data = sized_data(name=text)
    data["radios"][0]["modes"][0]["name"] = text
    device = build_device(data)
    assert not [c for row in csv_rows(device) for c in row if c.startswith(tuple("=+-@"))]
    content = own_table.export_xlsx(device)
    assert b"<f" not in parts_of(content)["xl/worksheets/sheet1.xml"]
    sheet = CalamineWorkbook.from_filelike(BytesIO(content)).get_sheet_by_index(0)
    assert sheet.to_python()[1][:4] == ["WLAN", text, "", 2412]


def csv_rows(device):
    return list(csv.reader(StringIO(own_table.export_csv(device).decode("utf-8-sig"))))


def saved(rows, delimiter=","):
    file = StringIO()
    csv.writer(file, delimiter=delimiter).writerows(rows)
    return file.getvalue().encode()


@pytest.mark.parametrize("delimiter", ",;\t")
def test_edited_added_and_removed_rows_are_honoured(delimiter):
    rows = csv_rows(sized(3))
    rows[1][4] = "12±1"
    rows[3] = ["BLE", "GFSK", "", "2480", "3"]
    device = imported(saved(rows, delimiter))
    assert [(r.name, c.frequency_mhz, c.tune_up or m.tune_up) for r, m, c in device.channels()] == [
        ("WLAN", 2412, "12±1"),
        ("WLAN", 2412.001, "5±1"),
        ("BLE", 2480, "3"),
    ]


def refusal(rows):
    with pytest.raises(BadInput) as error:
        imported(saved(rows))
    return [problem.place for problem in error.value.problems]


def test_every_bad_cell_and_added_column_is_named():
    rows = csv_rows(sized(2))
    rows[0].append("Cable loss")
    rows[1].append("2")
    rows[1][3], rows[2][5] = "high", "n/a"
    rows.append(["WLAN", "802.11g", "", "2412", "20"])
    assert set(refusal(rows)) == {
        "row 1, column “Cable loss”",
        "row 2, column “Frequency (MHz)”",
        "row 3, column “Average (dBm)”",
        f"row {len(rows)}",
    }


def test_a_value_out_of_range_is_named_at_its_cell():
    rows = csv_rows(sized(2))
    rows[2][10] = "900"
    index = rows.index(["Condition 1", "Distance (mm)", "5"])
    rows[index][2] = "-5"
    expected = {"row 3, column “Gain (dBi)”", f"row {index + 1}, “Distance (mm)”"}
    assert set(refusal(rows)) == expected


def test_a_radio_renamed_only_in_its_rows_does_not_slip_out_of_its_group():
    rows = csv_rows(every_field())
    rows[3][0] = "Fob"
    assert refusal(rows) == ["row 4, column “Radio”"]


@pytest.mark.parametrize("template", [own_table.template_csv, own_table.template_xlsx])
def test_the_blank_template_is_an_ordinary_table(template):
    assert rows_of(template()) == [own_table.TEMPLATE_HEADERS]
    assert own_table.read_own_table(read_document(template()).sheets) is None


def test_a_filled_template_is_read():
    reading = read_input(own_table.template_csv() + "WLAN,b,1,2412,8.5,8±1,1.5,100,5".encode())
    [(_, mode, channel)] = build_device(reading.data).channels()
    assert (reading.problems, mode.name, channel.frequency_mhz) == ([], "b", 2412)
