"""Logs that are kept in a spreadsheet."""

import datetime
import zipfile

import openpyxl
import pytest

from tests.helpers import JOBS, assessed, codes, load, refused

HEAD, ROW = "name,material,thickness,hole,punches,hours", "a,S235,0.8,5,10,7.5"
PRESS = ("--press", JOBS / "press.yaml")
KEYS = ("date", "material", "tensile_strength", "thickness", "hole", "punches", "hours")
REAL = [[job[key] for key in KEYS] for job in load(JOBS / "jobs.yaml")["jobs"]]


def workbook(path, formats=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cell, number_format in (formats or {}).items():
        sheet[cell].number_format = number_format
    book.save(path)
    return path


def figures(found):
    return [(j["cutting_force_n"], j["strokes"]) for j in found["jobs"]]


def as_real_log(file, table):
    named = {"press": str(JOBS / "press.yaml"), "analysis": {"shear_ratio": 0.577}, "jobs": table}
    found, clean = assessed(file(named)), assessed(JOBS / "jobs.yaml")
    assert (found["jobs"], found["sections"]) == (clean["jobs"], clean["sections"])
    return found


def test_the_real_log_as_a_turkish_excel_saves_it(file, tmp_path):
    lines = ["Pres iş kayıtları;;;;;;", ";;;;;;"]
    lines += ["TARİH;Malzeme;Çekme dayanımı (MPa);Kalınlık (mm);Delik çapı;Zımba sayısı;Saat"]
    for date, *rest in REAL:
        lines += [";".join([f"{date:%d.%m.%Y}", *(str(cell).replace(".", ",") for cell in rest)])]
    lines += ["TOPLAM;;;;;;1424"]
    (tmp_path / "işler.csv").write_bytes("\r\n".join(lines).encode("cp1254"))
    assert codes(as_real_log(file, "işler.csv")) == ["totals-row"]


def test_the_real_log_as_a_workbook(file, tmp_path):
    workbook(tmp_path / "log.xlsx", Cover=[["Job log", 2005]], Jobs=[["Title"], [], KEYS, *REAL])
    assert codes(as_real_log(file, "log.xlsx")) == []


@pytest.mark.parametrize(
    ("text", "notes"),
    [
        (f"{HEAD}\n{ROW}".replace(",", "\t"), []),
        (f"sep=;\n{HEAD}\n{ROW}".replace(",", ";").replace(".", ","), []),
        (f'{HEAD}\na,S235,"0,8",5,10,"7,5"', []),
        (f"Press 3, March\n\n{HEAD}\n,,,,,\n{ROW}\n\n", []),
        (f"{HEAD}\n{ROW}\n{HEAD}\n", []),
        (f"{HEAD},\n{ROW},\n", []),
        (f"{HEAD}\n{ROW},\n", []),
        (f"{HEAD},strokes\n{ROW},-\n", []),
        (f'{HEAD}\n"a, ""b""\nc" , S235 , 0.8,5,10,7:30', []),
        (f'{HEAD},note\n{ROW},"dull: 1, 2, 5, 7, 9, 11, 12\nreground: 1, 2, 5, 7, 9"', []),
        (f'{HEAD},note\n{ROW},"dull:\n1,2,5,7,9,11,12\nreground"', []),
        (f'{HEAD}\n"a, b, c, d, e, f\nand g",S235,0.8,5,10,7.5', []),
        (f"{HEAD}\n,,cm,cm,-,min\na,S235,0.08,0.5,10,450", []),
        ("Job,GRADE,Thickness (cm),Hole_Diameter,Punch Count,Minutes\na,S235,0.08,5,10,450", []),
        ("material,thickness mm,hole size,punches,SPM,hits\nS235,0.8,5,10,100,45000", []),
        ("material,thickness,shape,hole,punches,hours\nS235,0.8,round,5,10,7.5", []),
        (f"{HEAD},Saat\n{ROW},7.5", ["extra-columns"]),
        (f"{HEAD},Saat\n{ROW},8", ["unused-load", "extra-columns"]),
        (f"{HEAD},Werkstoff\n{ROW},S355", ["unused-load", "extra-columns"]),
        (f"{HEAD},Bend lenght\n{ROW},8", ["unused-load", "extra-columns"]),
        (f"{HEAD},Operator,Shift\n{ROW},K,2", ["extra-columns"]),
        (f"Day,Gauge,Qty,{HEAD}\nMonday,22,900,{ROW}", ["extra-columns"]),
        (f"{HEAD}\n{ROW}\nTotal,,,,10,7.5", ["totals-row"]),
        (f"{HEAD}\n{ROW}\nTotal,,0.8,5,10,7.5", ["totals-row"]),
        (f"{HEAD}\n{ROW}\n,,,,,7.5", ["totals-row"]),
        (f"{HEAD}\n{ROW}\nChecked by the foreman", ["text-row"]),
        (f"{HEAD}\nTotal,S235,0.8,5,10,7.5", []),
    ],
)
def test_a_layout_gives_the_clean_tables_figures(file, text, notes):
    found = assessed(file(text, "typed.csv"), *PRESS)
    assert figures(found) == figures(assessed(file(f"{HEAD}\n{ROW}", "clean.csv"), *PRESS))
    assert sorted(codes(found)) == sorted(notes)


def test_units_and_gauges_in_the_header(file):
    inches = file(
        "Material,Thickness (in),Hole (in),Punches,Hours\nS235,1/16,1/4 x 1,1,1\nS235,2 mm,.5,1,1",
        "a.csv",
    )
    found = assessed(inches)["jobs"]
    assert [(j["thickness_mm"], j["hole"]) for j in found] == [
        (1.5875, "rectangle 6.35x25.4"),
        (2, "round 12.7"),
    ]
    gauges = file("Material,Gauge,Hole,Punches,Hours\nS235,16,5,1,1", "b.csv")
    assert assessed(gauges)["jobs"][0]["thickness_mm"] == 1.51892


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEAD}\na,S235,0,8,5,10,7", "line 2: The row has more cells than the header"),
        (
            f"{HEAD},note\n{ROW},\na,S235,1,5,5,10,7,",
            "line 3: The row has more cells than the header",
        ),
        (f'{HEAD}\n"{ROW}\n{ROW}', "line 2: The row has a quote"),
        (f'{HEAD}\n"{ROW}\nb",S235,1,5,1,1', "line 2: The row has a quote"),
        (f'{HEAD},note\n{ROW},"dull\n{ROW},punch 2"', "line 2: The row has a quote"),
        (
            f'{HEAD},note\n{ROW},"dull\n{ROW},punch 2"'.replace(",", ", "),
            "line 2: The row has a quote",
        ),
        (f"{HEAD}\n{ROW}\n,,,,,9", "line 3, job 2, thickness: The value is missing"),
        (f"{HEAD.replace('punches', 'punchs')}\n{ROW}", "Did you mean 'punches'?"),
        (f"{HEAD},Unit\n{ROW},in", "column 'Unit' is unclear"),
        (f"{HEAD},Strength (MPa)\n{ROW},900", "Name it tensile_strength or shear_strength"),
        (f"{HEAD.replace('punches', 'holes')}\n{ROW}", "column 'holes' is unclear"),
        (f"{HEAD.replace('punches', 'Qty')}\n{ROW}", "column 'Qty' is unclear"),
        (f"{HEAD}\n{ROW}\n\ndate,{HEAD}\n2026-01-01,{ROW}", "line 4: The row has more cells"),
        (f"{HEAD},Shear str.\n{ROW},900", "Name it tensile_strength or shear_strength"),
        (f"{HEAD},Force (ton)\n{ROW},60", "could be 60 tonne"),
        ("material;thickness;hole;hours\nS235;1;5;1.125", "1.125 could be 1.125 or 1125"),
        ("material,hole,hours\nS235,5,1", "has no column thickness"),
        (ROW, "has no header row"),
    ],
)
def test_a_table_that_would_be_misread(file, text, message):
    assert message in refused("assess", file(text, "log.csv"))


def test_a_decimal_comma_that_pushes_a_number_into_the_note_is_warned_of(file):
    shifted = file(f"{HEAD},note\n{ROW}\na,S235,1,5,5,10,7", "log.csv")
    assert codes(assessed(shifted, *PRESS)) == ["number-in-note"]


def test_an_empty_punch_count_is_warned_of(file):
    assert codes(assessed(file(f"{HEAD}\na,S235,1,5,,8", "log.csv"), *PRESS)) == ["one-punch"]


@pytest.mark.parametrize(
    ("name", "encoding"), [("Müller Größe", "cp1252"), ("Žiga", "cp1252"), ("şerit", "utf-16")]
)
def test_encodings(tmp_path, name, encoding):
    (tmp_path / "log.csv").write_bytes(f"{HEAD}\n{name},S235,1,Ø5,1,1".encode(encoding))
    assert assessed(tmp_path / "log.csv")["jobs"][0]["name"] == name


def test_a_foreign_code_page_and_damaged_utf8_do_not_pass_silently(tmp_path):
    (tmp_path / "a.csv").write_bytes(f"{HEAD}\nРешетка,S235,1,5,1,1".encode("cp1251"))
    assert codes(assessed(tmp_path / "a.csv", *PRESS)) == ["encoding"]
    (tmp_path / "b.csv").write_bytes(f"{HEAD}\nçığ,S235,1,5,1,1\n".encode() + b"\xff,S235,1,5,1,1")
    assert "line 3: The line has a byte that is not utf-8" in refused("assess", tmp_path / "b.csv")


def test_a_workbooks_cells(tmp_path):
    rows = [
        HEAD.split(","),
        [4711, 1.033, 1.125, 5, 10, datetime.time(7, 30)],
        ["b", 304, 0.0625, 5, 10, datetime.timedelta(hours=31.5)],
        ["c", 1.4301, "1,5", 5, 10, 1.25],
    ]
    formats = {"C3": '0.000" in"', "F4": "h:mm"}
    found = assessed(workbook(tmp_path / "log.xlsx", formats, Jobs=rows))["jobs"]
    assert [
        (j["name"], j["tensile_strength_mpa"], j["thickness_mm"], j["hours"]) for j in found
    ] == [
        ("4711", 340, 1.125, 7.5),
        ("b", 620, 1.5875, 31.5),
        ("c", 620, 1.5, 30),
    ]


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (datetime.date(2026, 5, 1), "A spreadsheet may have made it of a number"),
        ("=1+1", "is a formula without a value"),
        (True, "not a number"),
    ],
)
def test_a_cell_that_is_no_number(tmp_path, cell, message):
    path = workbook(tmp_path / "log.xlsx", Jobs=[HEAD.split(","), [], ["a", "S235", 1, 5, cell, 8]])
    said = refused("assess", path)
    assert "log.xlsx, sheet 'Jobs', row 3, job 1 'a', punches: " in said
    assert message in said


def test_the_sheet_that_is_named(tmp_path):
    sheets = {name: [HEAD.split(","), [name, "S235", 1, 5, 1, 8]] for name in ("Jan", "Feb")}
    path = workbook(tmp_path / "log.xlsx", **sheets)
    named = assessed(path, "--sheet", "feb", *PRESS)
    assert (named["jobs"][0]["name"], codes(named)) == ("Feb", [])
    assert "Use Jan or Feb" in refused("assess", path, "--sheet", "Q3")


def test_a_workbook_that_cannot_be_read(file, tmp_path):
    assert "is damaged" in refused("assess", file("words", "log.xlsx"))
    assert "Save it as XLSX or CSV" in refused("assess", file("words", "log.xls"))
    with (
        zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as bomb,
        bomb.open("xl/worksheets/sheet1.xml", "w") as part,
    ):
        for _ in range(101):
            part.write(bytes(10**6))
    assert "unpacks to more than 100 MB" in refused("assess", tmp_path / "bomb.xlsx")
