"""Formulas, merged cells, hidden rows and several sheets."""

import tracemalloc

import pytest
import xlsxwriter
from openpyxl.worksheet.formula import ArrayFormula

from tests.helpers import JOBS, assessed, codes, refused
from tests.reading.tables.workbooks import FORCE, HEADER, book_of, edited, opened, row, saved

PRESS = ("--press", JOBS / "press.yaml")
NO_VALUE = "The cell is a formula without a value"
CALCULATED = (' fullCalcOnLoad="1"', "")  # as Excel and LibreOffice save it


def by_xlsxwriter(folder, rows, more=lambda sheet: None):
    with xlsxwriter.Workbook(folder / "log.xlsx") as book:
        sheet = book.add_worksheet()
        for line, cells in enumerate(rows):
            sheet.write_row(line, 0, cells)
        more(sheet)
    return folder / "log.xlsx"


def test_the_zero_that_stands_in_for_a_formulas_value(tmp_path):
    path = by_xlsxwriter(tmp_path, [HEADER, row(), row(hours="=8-8")])
    assert f"row 3, job 2 'a', hours: {NO_VALUE}" in refused("assess", path)
    assert [job["hours"] for job in assessed(edited(path, CALCULATED))["jobs"]] == [8, 0]


def test_a_formula_with_a_value_or_in_an_unused_column(tmp_path):
    def more(sheet):
        sheet.write_formula("F2", "=15*8", None, 120)

    path = by_xlsxwriter(tmp_path, [[*HEADER, "Cost"], [*row(), "=F2*90"]], more)
    assert assessed(path)["hours"] == 120


def test_a_formula_that_gives_an_empty_text_is_an_empty_cell(tmp_path):
    path = saved(book_of(Jobs=[[*HEADER, "force_factor"], [*row(), '=""']]), tmp_path)
    edited(path, ('<c r="G2">', '<c r="G2" t="str">'))
    assert assessed(path)["jobs"][0]["cutting_force_n"] == pytest.approx(FORCE)


@pytest.mark.parametrize("writer", ["openpyxl", "xlsxwriter"])
def test_every_cell_of_an_array_formula_lacks_its_value(tmp_path, writer):
    rows = [[*HEADER, "force_factor"], row(), row()]
    if writer == "openpyxl":
        book = book_of(Jobs=rows)
        book["Jobs"]["G2"] = ArrayFormula("G2:G3", "=C2:C3/2")
        path = saved(book, tmp_path)
    else:
        path = by_xlsxwriter(tmp_path, rows, lambda s: s.write_array_formula("G2:G3", "=C2:C3/2"))
    assert refused("assess", path).count(f"force_factor: {NO_VALUE}") == 2


def test_a_shared_formula_without_a_value(tmp_path):
    path = saved(book_of(Jobs=[HEADER, row(punches="=C2"), row(punches="=C3")]), tmp_path)
    first, second = '<f t="shared" ref="E2:E3" si="0">C2</f>', '<f t="shared" si="0"/>'
    edited(path, ("<f>C2</f>", first), ("<f>C3</f>", second))
    assert refused("assess", path).count(f"punches: {NO_VALUE}") == 2


@pytest.mark.parametrize("calculated", [True, False])
def test_formulas_filled_down_past_the_last_job(tmp_path, calculated):
    spare = [[None] * 5 + ["=(I1-H1)*24", number] for number in range(2, 40)]
    path = by_xlsxwriter(tmp_path, [[*HEADER, "No."], [*row(), 1], *spare])
    result = assessed(edited(path, CALCULATED) if calculated else path, *PRESS)
    assert ([job["hours"] for job in result["jobs"]], codes(result)) == ([8], ["extra-columns"])


def test_the_csv_of_such_rows(file):
    lines = [",".join([*HEADER, "date"]), "a,S235,2,5,10,8,", ",,,,,0.00,", ",#N/A,#N/A,,,0:00,"]
    result = assessed(file("\n".join([*lines, ",,,,,0,2026-03-04"]), "log.csv"), *PRESS)
    assert (len(result["jobs"]), codes(result)) == (1, [])


def test_a_job_made_only_of_formulas_is_not_taken_for_such_a_row(tmp_path):
    linked = [f"=Plan!{column}1" for column in "ABCDEF"]
    assert NO_VALUE in refused("assess", by_xlsxwriter(tmp_path, [HEADER, row(), linked]))


@pytest.mark.parametrize("count", ["=B1*2", "#REF!"])
def test_a_dated_row_whose_count_is_lost_is_kept(tmp_path, count):
    [grid], _ = opened(by_xlsxwriter(tmp_path, [["date", "strokes"], ["2026-03-04", count]]))
    assert [line for line, _ in grid.rows] == [2]


def merged(folder, rows, *areas):
    book = book_of(Jobs=rows)
    for area in areas:
        book["Jobs"].merge_cells(area)
    return saved(book, folder)


def test_a_merged_cell_reaches_every_row_that_it_spans(tmp_path):
    rows = [[*HEADER, "force_factor"], [*row(), 1.5], row(), row(material="S355"), row()]
    path = merged(tmp_path, rows, "G2:G4", "B4:B5")
    jobs = assessed(path)["jobs"]
    assert [job["material"] for job in jobs] == ["S235", "S235", "S355", "S355"]
    forces = [job["cutting_force_n"] for job in jobs]
    assert forces[:3] == pytest.approx([1.5 * FORCE, 1.5 * FORCE, 1.5 * forces[3]])
    assert opened(path)[0][0].merged == {6: [(2, 4)], 1: [(4, 5)]}


def test_a_job_that_is_two_rows_tall_counts_once(tmp_path):
    areas = [f"{column}2:{column}3" for column in "ABCDEF"]
    path = merged(tmp_path, [HEADER, row(), [], row()], *areas)
    assert (assessed(path)["hours"], opened(path)[0][0].merged) == (16, {})


def test_a_merged_title_and_a_header_of_two_rows(tmp_path):
    upper, lower = ["name", "Sheet", None, "Die", None, "hours"], [None, *HEADER[1:5]]
    rows = [["Press 3"], upper, lower, row()]
    path = merged(tmp_path, rows, "A1:F1", "A2:A3", "B2:C2", "D2:E2", "F2:F3")
    assert [(job["name"], job["hours"]) for job in assessed(path)["jobs"]] == [("a", 8)]


def test_a_header_merged_over_the_row_of_units(tmp_path):
    path = merged(tmp_path, [HEADER, [None, None, "cm"], row()], "A1:A2", "B1:B2", "F1:F2")
    assert assessed(path)["jobs"][0]["thickness_mm"] == 20


def test_hidden_rows_count_and_that_is_said(tmp_path):
    book = book_of(Jobs=[HEADER, row(), row(), row()])
    for line in (3, 4, 9):
        book["Jobs"].row_dimensions[line].hidden = True
    result = assessed(saved(book, tmp_path), *PRESS)
    assert (result["hours"], codes(result)) == (24, ["hidden-rows"])
    assert "but it counts. The same goes for 1 more row" in result["warnings"][0]["message"]


def sheets_read(book, folder):
    grids, problems = opened(saved(book, folder))
    told = [
        [(note.code, note.message.split("'")[1]) for note in notes]
        for notes in (problems.doubts, problems.warnings)
    ]
    return [grid.place.sheet for grid in grids], *told


def test_every_sheet_with_the_same_columns_is_read(tmp_path):
    book = book_of(
        Cover=[["Job log"]],
        Jan=[HEADER, row()],
        Feb=[["February"], HEADER[::-1], row()[::-1]],
        Mar=[[*HEADER, "note", "force_factor"], row()],
        Apr=[[*HEADER[1:5], "strokes"], row()[1:]],
        May=[HEADER],
        Grades=[["material", "tensile_strength"], ["S235", 400]],
    )
    assert sheets_read(book, tmp_path) == (["Jan", "Feb", "Mar", "Apr"], [], [])


@pytest.mark.parametrize(
    "rows",
    [
        [["name", "material", "thickness", "hole", "hours"], ["b", "S235", 8, 20, 8]],
        [["name", "force (kN)", "hours"], ["b", 900, 8]],
        [row(name="b")],
        [list("uvwxyz"), row(name="b")],
    ],
)
def test_a_sheet_that_looks_like_jobs_and_is_not_read_is_a_doubt(tmp_path, rows):
    book = book_of(Jan=[HEADER, row()], Feb=rows)
    assert sheets_read(book, tmp_path) == (["Jan"], [("unread-sheet", "Feb")], [])


def test_a_hidden_sheet_and_a_summary_are_only_named(tmp_path):
    book = book_of(Jan=[HEADER, row()], Old=[HEADER, row()], Sums=[["name", "hours"], ["a", 8]])
    book["Old"].sheet_state = "hidden"
    warned = [("other-sheets", "Old"), ("other-sheets", "Sums")]
    assert sheets_read(book, tmp_path) == (["Jan"], [], warned)


def test_an_overload_on_a_later_sheet_is_never_ok(tmp_path):
    heavy = row(thickness=8, hole=40)
    read = assessed(saved(book_of(Jan=[HEADER, row()], Feb=[HEADER, heavy]), tmp_path), *PRESS)
    unread = assessed(saved(book_of(Jan=[HEADER, row()], Feb=[heavy]), tmp_path), *PRESS)
    assert (read["verdict"], unread["verdict"]) == ("act", "watch")


def test_strict_ooxml(tmp_path):
    usual, strict = "http://schemas.openxmlformats.org/", "http://purl.oclc.org/ooxml/"
    path = edited(
        by_xlsxwriter(tmp_path, [HEADER, row()]),
        (f"{usual}spreadsheetml/2006/main", f"{strict}spreadsheetml/main"),
        (f"{usual}officeDocument/2006/relationships", f"{strict}officeDocument/relationships"),
    )
    assert assessed(path)["hours"] == 8


def test_text_in_runs_with_a_reading_aid_and_a_line_break(tmp_path):
    runs = '<r><t>ve</t></r><r><rPr><b/></rPr><t>nt_x000D_2</t></r><rPh sb="0"><t>x</t></rPh>'
    path = edited(by_xlsxwriter(tmp_path, [HEADER, row()]), ("<t>a</t>", runs))
    assert assessed(path)["jobs"][0]["name"] == "vent 2"


def test_cells_without_their_addresses(tmp_path):
    path = by_xlsxwriter(tmp_path, [HEADER, row()])
    edited(path, (' r="2"', ""), *((f' r="{column}2"', "") for column in "ABCDEF"))
    assert assessed(path)["hours"] == 8


def test_xml_with_entities_is_refused(tmp_path):
    path = by_xlsxwriter(tmp_path, [HEADER, row()])
    edited(path, ("<sst ", '<!DOCTYPE sst [<!ENTITY a "a">]><sst '))
    assert "is damaged" in refused("assess", path)


def test_a_column_far_to_the_right_is_read(tmp_path):
    def more(sheet):
        sheet.write_column("XFD1", ["force_factor", 1.5])

    [job] = assessed(by_xlsxwriter(tmp_path, [HEADER, row()], more))["jobs"]
    assert job["cutting_force_n"] == pytest.approx(1.5 * FORCE)


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_memory_follows_the_cells_that_there_are(tmp_path, file, kind):
    """Padded to the header, these rows would take 64 MB."""
    rows = [[*HEADER, *(f"c{number}" for number in range(4000))], *[row()] * 2000]
    if kind == "csv":
        path = file("\n".join(",".join(map(str, cells)) for cells in rows), "log.csv")
    else:
        path = by_xlsxwriter(tmp_path, rows, lambda sheet: sheet.write("XFD1048576", "end"))
    tracemalloc.start()
    try:
        [grid], _ = opened(path)
        count, (_, peak) = len(list(grid.rows)), tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert count == 2000
    assert peak < 20e6


def test_a_table_without_a_known_header_says_what_it_has_and_needs(tmp_path, file):
    rows = [["Pers 3"], ["Onderdeel", "Plaatdikte", "Gat"], ["a", 2, 5]]
    text = "\n".join(";".join(map(str, cells)) for cells in rows)
    for path in (file(text, "log.csv"), saved(book_of(Jobs=rows), tmp_path)):
        said = refused("assess", path)
        assert "Its first row has 'Onderdeel', 'Plaatdikte' and 'Gat'" in said
        assert "thickness" in said


@pytest.mark.parametrize(
    ("area", "number_format", "expected"),
    [
        ("C2:C9", '0.000" in"', ["conditional-format"]),
        ("H2:H9", '0.000" in"', []),
        ("C2:C9", "0.00", []),
    ],
)
def test_a_conditional_format_that_shows_a_unit_is_a_doubt(tmp_path, area, number_format, expected):
    with xlsxwriter.Workbook(tmp_path / "log.xlsx") as book:
        sheet = book.add_worksheet()
        for line, cells in enumerate([HEADER, row()]):
            sheet.write_row(line, 0, cells)
        rule = {
            "type": "cell",
            "criteria": "<",
            "value": 9,
            "format": book.add_format({"num_format": number_format}),
        }
        sheet.conditional_format(area, rule)
    assert codes(assessed(tmp_path / "log.xlsx", *PRESS)) == expected
