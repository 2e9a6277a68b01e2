"""Every row of a table ends in one counted place."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from press_fatigue.reading.formats import files
from tests.helpers import assessed, codes, leaves, refused, run
from tests.reading.jobs.shop import DIES, column, doubts, installed, small
from tests.reading.tables.workbooks import book_of

OTHER = {"force": "50 kN", "thickness": 1}
HEAD = "Date,Shift,Die,Shots"
ROWS = "2026-03-02,1,207,300\n2026-03-02,2,K-9,200"


@pytest.fixture
def shop(file):
    """A log with dies, other_dies and one entry for the tables t0.csv, t1.csv and so on."""

    def written(*texts, on=None, other=OTHER, **entry):
        for old in file(DIES, "dies.csv").parent.glob("t?.csv"):
            old.unlink()
        for number, text in enumerate(texts):
            file(text, f"t{number}.csv")
        log = {"press": on or small(), "dies": "dies.csv", "tables": [{"file": "t?.csv"} | entry]}
        return file(log | ({"other_dies": other} if other else {}))

    return written


def skipped(result):
    return [source["skipped"] for source in result["sources"]]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        (",,K-9 Total,200", "total"),
        (",,K-9 Ergebnis,200", "total"),
        (",,Gesamtergebnis,500", "total"),
        (",,Genel Toplam,500", "total"),
        (",,Total March,499", "total"),
        ("Average,,,250", "total"),
        ("2026-03-02 Total,,,500", "total"),
        ("Total,,K-9,200", "total"),
        ("Total,,207,500", "total"),
        ("2026-03-02,Subtotal,,500", "total"),
        ("2026-03-02,,K-9 Total,200", "total"),
        (',,,"500.0"', "total"),
        ("2026-03-03,1,,", "idle"),
        ("2026-03-03,1,-,0", "idle"),
        (",,#DEĞER!,#DEĞER!", "idle"),
        (",,FALSCH,0", "idle"),
        (",,Err:502,Err:502", "idle"),
        ("Week 10", "text"),
        (",see the other list,,", "text"),
        (HEAD, "text"),
        ("2026-03-03,1,SUM-5,500", None),
        (",,SUM-5,7", None),
        ("2026-03-03,1,Total Gym lid,7", None),
        ("2026-03-03,1,Max,7", None),
        ("2026-03-03,total loss,K-9,500", None),
        (",,207,500", None),
        (",,,200", None),
    ],
)
def test_a_row_is_a_job_or_has_its_reason(shop, row, reason):
    result = assessed(shop(f"{HEAD}\n{ROWS}\n{row}\n2026-03-04,1,207,9"))
    assert (skipped(result), len(result["jobs"])) == (
        [{reason: 1} if reason else {}],
        3 + (not reason),
    )


def test_the_rows_of_other_presses_and_shafts_are_counted(file):
    table = "Date,Press,Die,Shots\n2025-01-01,A,207,1\n2026-03-02,A,207,2\n"
    table += "2026-03-09,A,207,3\n2026-03-03,B,207,4"
    file(table, "t.csv"), file(DIES, "dies.csv")
    log = file(
        {
            "presses": {"A": installed("2026-01-01"), "B": small()},
            "dies": "dies.csv",
            "jobs": "t.csv",
        }
    )
    [source] = assessed(log, "--machine=A")["sources"]
    assert (source["rows"], source["used"], source["strokes"]) == (4, 2, 5)
    assert source["skipped"] == {"other_press": 1, "old_shaft": 1}
    assert (source["first_date"], source["last_date"]) == ("2026-03-02", "2026-03-09")
    assert assessed(log, "--machine=A") in run("assess", log, "--json").json["assessments"]


def test_a_row_counts_as_often_as_in_the_file_that_has_it_most_often(shop):
    row, undated = "\n2026-03-02,1,207,300", "\n,1,207,1"
    result = assessed(shop(HEAD + row * 2 + undated, HEAD + row * 3 + undated, HEAD + row))
    assert (result["strokes"], skipped(result)) == (902, [{}, {"duplicate": 2}, {"duplicate": 1}])
    assert (codes(result)[1:], doubts(result)) == (["duplicate-rows"], [])


def test_a_repeated_row_is_a_doubt_if_it_could_change_the_verdict(shop):
    def result(strokes):
        text = f"Date,Force (kN),Thickness,Shots\n2026-03-02,370,1,{strokes}\n2026-09-02,9,1,900000"
        return assessed(shop(*[text] * 9))

    assert {tuple(doubts(result(n))) for n in (1, 3000, 10_000, 30_000, 100_000)} == {
        (),
        ("duplicate-rows",),
    }


def as_csv(rows, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


runs = st.lists(
    st.tuples(st.sampled_from(["207", "D-104", "K-9"]), st.integers(1, 9000)),
    min_size=2,
    max_size=4,
)
extras = st.sets(st.sampled_from(["labelled", "bare", "idle", "header", "title"]))


@settings(max_examples=60)
@given(
    st.lists(st.tuples(runs, extras), min_size=1, max_size=4),
    st.integers(0, 9),
    st.sampled_from(",;"),
    st.sampled_from(["{}", "{:,}"]),
)
def test_subtotals_idle_rows_headers_and_overlaps_change_no_figure(
    shop, days, overlap, separator, form
):
    header, clean, messy = HEAD.split(","), [], []
    for day, (jobs, more) in enumerate(days, start=1):
        rows = [
            [f"2026-03-0{day}", n, die, form.format(count)] for n, (die, count) in enumerate(jobs)
        ]
        total = form.format(sum(count for _, count in jobs))
        added = {
            "labelled": ["", "", f"{jobs[-1][0]} Total", total],
            "bare": ["", "", "", total],
            "idle": [f"2026-03-0{day}", 9, "", ""],
            "header": header,
            "title": ["Next day"],
        }
        clean += rows
        messy += rows + [added[kind] for kind in sorted(more)]
    messy.append(["Grand Total", "", "", sum(count for jobs, _ in days for _, count in jobs)])
    before = assessed(shop(as_csv([header, *clean], separator)))
    after = assessed(
        shop(as_csv([header, *messy], separator), as_csv([header, *clean[-overlap:]], separator))
    )
    keys = ("strokes", "hours", "used", "jobs", "dies", "sections")
    assert leaves([after[key] for key in keys]) == leaves([before[key] for key in keys])
    for source, rows in zip(after["sources"], (messy, clean[-overlap:]), strict=True):
        assert source["rows"] == len(rows) == source["used"] + sum(source["skipped"].values())
    assert sum(source["strokes"] for source in after["sources"]) == after["strokes"]


def test_a_row_of_lost_references_is_a_doubt(shop):
    assert doubts(assessed(shop(f"{HEAD}\n{ROWS}\n#REF!,#REF!,#REF!,#REF!"))) == ["lost-row"]


@pytest.mark.parametrize("title", [False, True])
def test_an_empty_die_below_a_named_one(shop, title):
    table = (
        "Date,Die,Shots\n" + (",F-9 new,\n2026-03-02,,5" if title else "2026-03-02,F-9,5") + "\n,,7"
    )
    filled = assessed(shop(table, fill_down=["die", "date"]))
    assert (len(filled["dies"]), column(filled, "date"), doubts(filled)) == (
        1,
        ["2026-03-02"] * 2,
        [],
    )
    assert doubts(assessed(shop(table))) == ["empty-die"]
    assert doubts(assessed(shop(table, checked=True))) == []
    assert "fill_down: [die]" in refused("assess", shop(table, other=None))


def test_a_press_that_is_an_error_is_a_doubt(shop):
    table = "Press,Die,Shots\nP1,207,5\n#NV,F-9,7"
    assert doubts(assessed(shop(table), "--machine=P1")) == ["failed-lookup"]


@pytest.mark.parametrize(
    ("dates", "on", "code", "is_doubt"),
    [
        (("26/03/16", "26/03/27"), None, "year-first", False),
        (("26.03.16", "26.03.17"), "2020-01-01", "year-first", True),
        (("26/03/16", "26/03/16"), "2020-01-01", "year-first", True),
        (("16/03/26", "27/03/26"), "2020-01-01", None, False),
        (("16.03.26", "16.03.26"), "2020-01-01", None, False),
        (("13/01/25", "13/09/25", "13/02/26"), "2020-01-01", None, False),
    ],
)
def test_a_date_that_may_have_the_year_first(shop, dates, on, code, is_doubt):
    table = "Date,Die,Shots\n" + "".join(f"{date},207,5\n" for date in dates)
    result = assessed(shop(table, on=on and installed(on)))
    assert (("year-first" in codes(result)), ("year-first" in doubts(result))) == (
        bool(code),
        is_doubt,
    )
    for order in ("ymd", "dmy"):
        assert "year-first" not in codes(
            assessed(shop(table, on=on and installed(on), date_order=order))
        )


def test_date_order_settles_day_and_month(shop):
    for order, date in (("dmy", "2026-04-03"), ("mdy", "2026-03-04")):
        assert column(
            assessed(shop("Date,Die,Shots\n03/04/2026,207,5", date_order=order)), "date"
        ) == [date]


@pytest.mark.parametrize(
    ("header", "cell", "setting"),
    [
        ("Force,Hits", "60,5", "`units`"),
        ("Force (kN),Hits", '"1,250",5', "`decimal"),
        ("Date,Die,Hits", "45/03/16,207,5", "`date_order"),
    ],
)
def test_a_fault_of_a_whole_column_is_one_error_that_names_its_key(shop, header, cell, setting):
    texts = [header + f"\n{cell}{number}" * 30 for number in range(3)]
    [error] = refused("assess", shop(*texts)).splitlines()
    assert setting in error
    assert "89 more rows" in error


def test_a_very_long_cell_is_named_as_such(shop):
    error = refused("assess", shop(f"{HEAD},Note\n{ROWS},{'x' * 140_000}"))
    assert ("line 3: A cell has more than 131,072 characters" in error, "quote" in error) == (
        True,
        False,
    )


def test_jobs_above_the_header_are_a_doubt(file):
    table = "Material,Hole,Punches,Hours\nS235,50,9,8\nMaterial,Thickness,Hole,Hours\nS235,1,5,8"
    assert doubts(assessed(file(table, "t.csv"))) == ["unread-rows"]


def test_days_across_in_a_workbook(shop, tmp_path):
    rows = [
        ["March"],
        ["Tool", "02.03.2026", "03.03.2026", "Sum"],
        [207, 5, 7, 12],
        ["F-9", None, 0, 0],
        ["K", 1, None, 1],
        ["Total", 6, 7, 13],
    ]
    book_of(Plan=rows).save(tmp_path / "t.xlsx")
    result = assessed(shop(file="t.xlsx"))
    assert [(j["date"][-1], j["die"], j["strokes"]) for j in result["jobs"]] == [
        ("2", "207", 5),
        ("3", "207", 7),
        ("2", "K", 1),
    ]
    assert (result["sources"][0]["used"], skipped(result)) == (2, [{"idle": 1, "total": 1}])


def test_the_limit_stops_the_reading_where_it_is_passed(shop, monkeypatch, tmp_path):
    monkeypatch.setattr(files, "MAX_JOBS", 250)
    tables = ["Die,Shots" + f"\n207,{n}" * 100 for n in (1, 2, 3)]
    assert "t2.csv: There are more than" in refused("assess", shop(*tables, "\0"))
    book_of(Jobs=[["Die", "Shots"], *[[207, 5]] * 900]).save(tmp_path / "t.xlsx")
    assert "There are more than" in refused("assess", shop(file="t.xlsx"))
