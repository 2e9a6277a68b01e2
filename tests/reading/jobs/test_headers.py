"""A header means the same beside any other, and a table opens with any text under a known word."""

import csv
import io
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import assessed, codes, refused, run
from tests.reading.jobs.shop import (
    ON_SMALL,
    US_TON,
    column,
    doubts,
    forces,
    installed,
    of_table,
    said,
)
from tests.reading.tables.workbooks import HEADER, book_of, row, saved

HEAD, ROW = "Material,Thickness,Hole,Punches,Hours", "S235,2,10,4,8"
# These words lighten no job. The others are synonyms of a key that can, such as Shots and Stempel.
HARMLESS = (
    "Height, Die, Line, Press, Tool, Counter, Checked, Peak, Pieces, Cavities, Peak tonnage, Form, "
    "Work, From, Die opening, Blank diameter, Draw depth, Good, Scrap, Work Center, Channel"
)
WORDS = (
    f"{HARMLESS}, Start, End, Finish, Shots, Reverse tonnage, snap_through, Timestamp, Datum, "
    "Stempel, Zugfestigkeit, Dicke, Hubzahl, Stunden, Kraft, End date, Posting Date, Bend length, "
    "Spring force, Ram stroke, Height above BDC"
)
CELLS = ["", "0", "1", "-3", "0,5", "1.500", "1e30", "zinc", "yes", "06:00", "2020-01-01", "5 %"]
CELLS += ["03/04/2026", "12 kN", "900 kN", "#N/A", "Total", "nan", "9999999"]
WHOLE = [
    {"Material": "S235", "Thickness": "1.125", "Hole": "10", "Hours": "8"},
    {"Date": "2026-03-02", "Thickness": "2", "Tonnage (kN)": "200", "Hits": "5000"},
]
later_columns = st.tuples(
    st.sampled_from(WORDS.split(", ")),
    st.sampled_from(["", "", " (kN)", " (%)", " (tons)", " (mm)"]),
    st.lists(st.sampled_from(CELLS), min_size=2, max_size=2),
    st.integers(1, 2),
)


@settings(max_examples=300)
@given(st.sampled_from(WHOLE), st.lists(later_columns, min_size=1, max_size=4), st.booleans())
def test_whatever_such_columns_hold(file, whole, later, in_front):
    press = ("--press", file(installed("2026-01-01"), "press.yaml"))

    def result_of(columns):
        text = io.StringIO()
        csv.writer(text).writerows(zip(*columns, strict=True))
        return assessed(file(text.getvalue(), "table.csv"), *press)

    own = [(header, cell, cell) for header, cell in whole.items()]
    more = [(word + unit, *cells) for word, unit, cells, times in later for _ in range(times)]
    before, after = result_of(own), result_of(more + own if in_front else own + more)
    if any(word not in HARMLESS.split(", ") for word, *_ in later):
        return
    for key in ("cutting_force_n", "strokes", "contact_angle_deg"):
        pairs = zip(column(before, key), column(after, key), strict=True)
        assert all(then <= now for then, now in pairs), key
    assert after["fatigue_safety"] <= before["fatigue_safety"]


def test_columns_that_nothing_needs_are_listed(file):
    result = of_table(file, f"{HEAD},Tool,Pieces,Height,Finish\n{ROW},T1,100,0.5,zinc")
    assert (result["strokes"], result["dies"][0]["die"]) == (43200, "T1")
    assert "columns are not used: 'Pieces', 'Height' and 'Finish'." in said(result)


def test_of_two_forces_the_larger_counts(file):
    cut = column(of_table(file, f"{HEAD}\n{ROW}"), "cutting_force_n")[0]
    result = of_table(file, f"{HEAD},Peak tonnage (US ton)\n{ROW},60\n{ROW},8\n{ROW},")
    assert (forces(result), codes(result)) == ([60 * US_TON, cut, cut], ["lighter-column"])
    table = "Force (kN),Peak force (kN),Hits\n90,70,1\n90,110,1\n,80,1"
    assert forces(of_table(file, table)) == [90e3, 110e3, 80e3]


def test_a_reverse_force_counts_whether_or_not_it_is_named(file):
    def safety(reverse, **entry):
        file(f"Thickness,Tonnage (kN),Reverse tonnage (kN),Hits\n1,310,{reverse},9", "t.csv")
        return assessed(file({"tables": [{"file": "t.csv"} | entry]}), *ON_SMALL)["fatigue_safety"]

    named = safety(10, columns={"reverse_force": "Reverse tonnage"})
    assert safety(-217) == safety("(217)") == safety(217) < safety("") < safety(10) == named


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("Zugfestigkeit", "hoch", ["unread-cell"]),
        ("Kraftfaktor", "0", ["unread-cell"]),
        ("Bend length", "long", ["unread-cell"]),
        ("Draw depth", "12", ["unread-cell"]),
        ("Shots", "many", []),
        ("Datum", "Montag", []),
        ("Form", "F-12", []),
        ("Work", "WO-4711", []),
    ],
)
def test_a_load_is_read_or_raises_a_doubt(file, header, cell, expected):
    result = of_table(file, f"{HEAD},{header}\n{ROW},{cell}")
    assert (doubts(result), result["hours"]) == (expected, 8)
    assert codes(result)
    file(f"{HEAD},{header}\n{ROW},{cell}", "t.csv")
    assert codes(assessed(file({"tables": [{"file": "t.csv", "ignore": header}]}), *ON_SMALL)) == []


def test_a_cell_that_its_row_needs_is_an_error_under_any_word(file):
    table = file("Werkstoff,Dicke,Loch,Hübe\nS235,dünn,10,8\nS235,2,10,viele", "t.csv")
    first, second = refused("assess", table).splitlines()
    assert ("line 2, job 1, thickness: 'dünn'" in first, "line 3, job 2, strokes" in second) == (
        True,
        True,
    )


def test_a_log_whose_jobs_all_ran_on_the_old_shaft_opens(file):
    press = ("--press", file(installed("2026-01-01"), "press.yaml"))
    result = assessed(file(f"Datum,{HEAD}\n02.03.2025,{ROW}", "t.csv"), *press)
    assert (result["verdict"], doubts(result), result["strokes"]) == ("watch", ["no-jobs"], 0)


def test_height_is_read_under_its_longer_name(file):
    def angle(header):
        return column(of_table(file, f"{HEAD},{header}\n{ROW},12"), "contact_angle_deg")[0]

    assert angle("Height") == angle("Other") < angle("Height above BDC")
    assert angle("Ram stroke") > angle("Other")
    assert codes(of_table(file, f"{HEAD},Height above BDC\n{ROW},500")) == ["unread-cell"]


def test_known_words_make_no_header_of_a_title_or_of_another_sheet(file, tmp_path):
    assert of_table(file, f"Press,Line,Date,Tool,Start\n{HEAD}\n{ROW}")["hours"] == 8
    book = book_of(Dies=[["Die", "Press", "Part", "Cavities"], [1, 2, 3, 4]], Jobs=[HEADER, row()])
    assert assessed(saved(book, tmp_path))["hours"] == 8


def test_german_headers_and_a_line_break_in_one(file):
    german = 'Datum;Teil;Werkstoff;"Blech-\ndicke";Lochdurchmesser;Stempel;Hübe\n'
    result = of_table(file, f"{german}02.03.2026;Lasche;S235;2,0;10;4;43200")
    assert result["sections"] == of_table(file, f"{HEAD}\n{ROW}")["sections"]
    assert (column(result, "name"), codes(result)) == (["Lasche"], [])


def test_memory_follows_the_cells_that_there_are(file):
    header = ",".join([HEAD, *(f"load {number}" for number in range(1000))])
    table = file("\n".join([header, *[ROW] * 3000]), "wide.csv")
    run("assess", file(f"{HEAD}\n{ROW}", "first.csv"))  # so that no import is measured
    tracemalloc.start()
    status = run("assess", table).status
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert status == 0
    assert peak < 8 * 1000 * 3000 / 2  # half of a pointer for each column of each row


@pytest.mark.parametrize("header", ["Mean", "Mean stress (MPa)", "Mittelspannung", "Sm"])
def test_a_column_of_mean_stresses_stops_life(file, header):
    curve = {"form": "log-log", "points": [[1e3, 800], [1e6, 200]]}
    spectrum = file({"curve": curve, "levels": "levels.csv"})
    file(f"Amplitude,{header},Cycles\n300,0,10\n300,250,10", "levels.csv")
    assert "line 3, level 2: The column" in refused("life", spectrum)
    file(f"Amplitude,{header},Cycles\n300,0,10", "levels.csv")
    assert run("life", spectrum).status == 0
