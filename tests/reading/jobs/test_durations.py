"""Pieces, counters and clock times, in place of hours and strokes."""

import datetime

import pytest

import press_fatigue
from tests.helpers import assessed, codes, job, refused
from tests.reading.jobs.shop import DIES, ON_SMALL, SMALL, column, doubts, of_table, said, small
from tests.reading.tables.workbooks import HEADER, book_of, row, saved


@pytest.fixture
def dies(file):
    return "--dies", file(DIES, "dies.csv")


def test_pieces_are_divided_by_those_of_a_stroke(file, dies):
    table = "Die,Pieces,Cavities,Hits\nD-104,400,,\nD-104,400,8,\n207,400,,\n207,n/a,,7"
    assert column(of_table(file, table, *dies), "strokes") == [200, 50, 400, 7]


def test_a_counter_rises_by_date_and_then_by_row(file, dies):
    table = (
        "Date,Die,Counter\n2026-03-04,207,900\n2026-03-02,,0\n2026-03-03,207,70\n2026-03-03,207,100"
    )
    result = of_table(file, table, *dies)
    assert (column(result, "strokes"), doubts(result)) == ([800, 70, 30], [])


def test_the_first_reading_is_a_doubt_only_if_its_die_is_heavy(file, dies):
    for first, expected in (("207", []), ("F-9", ["no-strokes"])):
        result = of_table(file, f"Die,Counter\n{first},5000\n207,5100", *dies)
        assert (column(result, "strokes"), doubts(result)) == ([0, 100], expected)
        assert codes(result) == ["no-strokes"]


@pytest.mark.parametrize("times", [("14:00", "06:00", "06:00"), ("", "", "")])
def test_readings_with_the_newest_first(file, dies, times):
    rows = zip((3, 3, 2), times, (118, 99, 60), strict=True)
    table = "".join(f"2026-03-0{day} {time},207,{count}\n" for day, time, count in rows)
    assert column(of_table(file, f"Date,Die,Counter\n{table}", *dies), "strokes") == [19, 39, 0]


@pytest.mark.parametrize(
    ("headers", "cells", "strokes"),
    [
        ("Good pieces,Scrap", "900,100", 500),
        ("Gutteile,Ausschuss", "900,", 450),
        ("Sağlam adet,Hurda adet", "900,100", 500),
        ("Sağlam,Hurda,Shots", "900,100,700", 700),
        ("OK,NG,Shots", "900,100,490", 500),
        ("Good,Scrap,Hours", "900,100,1", 5400),
        ("Scrap,Shots", "9000,7", 7),
        ("OK,Shots", "yes,7", 7),
        ("Hits (x1000),Note", "1.250,a", 1250),
        ("Hübe in Tsd,Note", "2,a", 2000),
        ("Pieces x100,Note", "3,a", 150),
    ],
)
def test_counts(file, dies, headers, cells, strokes):
    assert of_table(file, f"Die,{headers}\nD-104,{cells}", *dies)["strokes"] == strokes


@pytest.mark.parametrize(
    ("header", "strokes"),
    [("Runs (x1000)", 2000), ("Runs [k]", 2000), ("Runs (M)", 2e6), ("Runs (good)", 2)],
)
def test_a_factor_counts_in_a_header_that_the_log_names(file, dies, header, strokes):
    file(f"Die,{header}\nD-104,2", "t.csv")
    log = file({"press": small(), "tables": [{"file": "t.csv", "columns": {"strokes": "Runs"}}]})
    assert column(assessed(log, *dies), "strokes") == [strokes]


def test_each_press_has_its_own_counter_through_all_files(file, dies):
    file("Press,Die,Counter\nA,207,100\nB,207,9000", "1.csv")
    file("Press,Die,Counter\nB,207,9005\na,207,130", "2.csv")
    result = assessed(file({"press": small(), "tables": [{"file": "?.csv"}]}), *dies)
    assert column(result, "strokes") == [0, 0, 5, 30]


def test_a_fall_names_both_rows_and_is_mended_by_the_strokes(file, dies):
    table = "Die,Counter,Strokes\n207,500,\n207,40,\n207,100,"
    error = refused("assess", file(table, "t.csv"), *ON_SMALL, *dies)
    assert "line 3" in error and "t.csv, line 2" in error
    mended = of_table(file, table.replace("40,", "40,45"), *dies)
    assert column(mended, "strokes") == [0, 45, 60]


@pytest.mark.parametrize(
    ("start", "end", "hours", "last_day"),
    [
        ("06:00", "13:30", 7.5, "2026-03-02"),
        ("22:00", "06:00", 8, "2026-03-03"),
        ("10:00 AM", "12:30 PM", 2.5, "2026-03-02"),
        ("16:00", "24:00", 8, "2026-03-02"),
        ("2026-03-02 06:00", "2026-03-04T07:00:00", 49, "2026-03-04"),
        ("06:00", "2026-03-03 07:00", 25, "2026-03-03"),
        ("3/2/2026 22:00", "3/13/2026 22:00", 264, "2026-03-13"),
        ("2026-03-02T01:00+01:00", "2026-03-02T04:00+02:00", 2, "2026-03-02"),
    ],
)
def test_start_and_end(file, dies, start, end, hours, last_day):
    table = file(f"Date,Die,Start,End\n2026-03-02,207,{start},{end}", "t.csv")
    jobs = press_fatigue.read_log(table, press=SMALL, dies=dies[1]).jobs
    assert (jobs.hours[0], str(jobs.end[0])) == (hours, last_day)


def test_dates_and_times_in_columns_of_their_own(file, dies):
    table = "Start date,Start time,End date,End time,Die\n2026-03-02,06:00,2026-03-03,08:00,207"
    assert of_table(file, table, *dies)["hours"] == 26


def test_a_workbooks_times_give_the_date_too(tmp_path, dies):
    start = datetime.datetime(2026, 3, 2, 22)
    rows = [["Die", "Start", "Finish"], [207, start, datetime.time(5, 30)]]
    [only] = assessed(saved(book_of(Jobs=rows), tmp_path), *ON_SMALL, *dies)["jobs"]
    assert (only["date"], only["hours"]) == ("2026-03-02", 7.5)


@pytest.mark.parametrize(
    ("start", "end", "message"),
    [
        ("06:00", "", "end: The value is missing"),
        ("06:00", "zinc", "end: 'zinc' is not a time"),
        ("2026-03-02", "2026-03-03", "start: The value has no time of day"),
        ("2026-03-04 06:00", "2026-03-02 07:00", "end: The end is before the start"),
        ("03/04/2026 22:00", "03/05/2026 06:00", "either way round"),
    ],
)
def test_times_that_give_no_hours(file, dies, start, end, message):
    table = file(f"Die,Start,End\n207,{start},{end}", "t.csv")
    assert message in refused("assess", table, *ON_SMALL, *dies)


def test_a_speed_of_zero_is_no_speed(log):
    assert assessed(log(job(hours=None, strokes=600, strokes_per_minute=0)))["hours"] == 0.1
    assert assessed(log(job(strokes_per_minute=0)))["strokes"] == assessed(log(job()))["strokes"]


@pytest.mark.parametrize(
    ("header", "amounts", "cause"),
    [
        ("Run time", (120, 90, 105), "minutes"),
        ("Strokes", (1204000, 1214000, 1223500), "counter"),
        ("Run time", (24, 24, 24), None),
        ("Run time", (8, 8, 900), None),
    ],
)
def test_more_work_than_the_dates_have_room_for(file, header, amounts, cause):
    rows = "".join(f"2026-03-0{day},90,1,{n}\n" for day, n in enumerate(amounts, start=2))
    result = of_table(file, f"Date,Force (kN),Thickness,{header}\n{rows}")
    assert codes(result) == (["overfull-days"] if cause else [])
    assert (cause or "") in said(result)


def test_a_merged_duration_is_not_repeated(tmp_path):
    book = book_of(Jobs=[HEADER, row(), row(hours=None)])
    book["Jobs"].merge_cells("F2:F3")
    assert "row 3, job 2 'a', hours: The cell is merged" in refused("assess", saved(book, tmp_path))

    book = book_of(Jobs=[[*HEADER, "strokes"], [*row(), 40000], [*row(hours=None), 600]])
    book["Jobs"].merge_cells("F2:F3")
    result = assessed(saved(book, tmp_path), *ON_SMALL)
    assert (result["strokes"], codes(result)) == (40600, ["merged-total"])
    assert result["hours"] == pytest.approx(8 + 600 / 5400)
