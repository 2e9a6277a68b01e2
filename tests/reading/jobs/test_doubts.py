"""Readings that may hide an overload, and how each is settled."""

import random

import pytest

from tests.helpers import JOBS, assessed, codes, job, run
from tests.reading.jobs.shop import ON_SMALL, SMALL, doubts, of_table, said, small

HEAD = "Material,Thickness,Hole,Punches,Hits"
IN_DOUBT = [
    ("bare-lengths", f"{HEAD}\nA36,.250,.750,4,2000", "In inches"),
    ("bare-lengths", f"{HEAD}\nA36,10 ga,2.000,3,2000", "In inches"),
    ("bare-lengths", f"{HEAD}\nA36,0.25,0.75,4,2000", "In inches"),
    ("low-strength", "Tensile,Thickness (in),Hole (in),Punches,Hits\n65,.25,.75,4,9", "In ksi"),
    ("low-strength", f"{HEAD},Rm\nS235,4,20,5,9,42", "In kgf/mm2"),
    ("low-force", f"{HEAD},Tonnage (tonne)\nS355,4,20,5,9,15", "all channels"),
    ("unused-load", f"{HEAD},Max load\nDC01,2,10,4,9,60", "'Max load'"),
    ("unused-load", f"{HEAD},Presskraft (kN)\nDC01,2,10,4,9,600", "600.0 kN"),
    ("unused-load", f"{HEAD},Peak tonnage\nDC01,2,10,4,9,60", "'Peak tonnage'"),
    ("unused-load", f"{HEAD},Reverse load\nS355,3,10,4,9,40", "'Reverse load'"),
    ("no-strokes", f"{HEAD}\nS235,2,10,4,9\nS235,8,10,14,0", "As one stroke"),
    ("one-punch", f"{HEAD}\nDC01,1,5,30,9\nS235,3,20,,9", "largest count"),
]


@pytest.mark.parametrize(("code", "table", "words"), IN_DOUBT)
def test_a_doubt_keeps_the_verdict_from_ok(file, code, table, words):
    result = of_table(file, table)
    assert (result["verdict"], doubts(result)) == ("watch", [code])
    assert words in result["doubts"][0]["message"]
    assert f"table.csv, line {table.count(chr(10)) + 1}" in result["doubts"][0]["message"]


@pytest.mark.parametrize("table", [table for _, table, _ in IN_DOUBT])
def test_checked_settles_it(file, table):
    header, *rows = table.splitlines()

    def with_column(cell):
        return of_table(file, "\n".join([f"{header},Checked", *(f"{row},{cell}" for row in rows)]))

    assert with_column("yes")["verdict"] == "ok"
    assert with_column("no")["verdict"] == with_column("AB")["verdict"] == "watch"
    file(table, "table.csv")
    log = file({"tables": [{"file": "table.csv", "checked": True}]})
    assert assessed(log, *ON_SMALL)["verdict"] == "ok"


def test_ignore_settles_an_unused_column(file):
    file(f"{HEAD},Max load\nDC01,2,10,4,9,60", "table.csv")
    log = file({"tables": [{"file": "table.csv", "ignore": ["max load"]}]})
    assert codes(assessed(log, *ON_SMALL)) == []


def test_a_dies_doubt_is_told_and_settled_at_the_die(file, log):
    dies = file("Die,Material,Thickness,Hole,Punches\nA,A36,.250,.750,4", "dies.csv")
    [doubt] = of_table(file, "Die,Shots\nA,5\nA,6", "--dies", dies)["doubts"]
    assert "dies.csv, line 2" in doubt["message"]

    die = {"die": "A", "material": "A36", "thickness": ".250", "hole": ".750", "checked": True}
    plain = {"die": "A", "punches": 4, "hours": 1}
    assert doubts(assessed(log(plain, on=small(), dies=[die]))) == []
    own = plain | {"thickness": ".375", "hole": ".500"}
    assert doubts(assessed(log(own, on=small(), dies=[die]))) == ["bare-lengths"]


def test_an_own_sheets_bare_strength(log):
    heavy = job(material="coil", thickness=4, hole=20, punches=5)
    for strength, expected in ((42, ["low-strength"]), ("42 MPa", [])):
        path = log(heavy, on=small(), materials={"coil": {"tensile_strength": strength}})
        assert doubts(assessed(path)) == expected


def test_inches_and_ksi_together_are_a_doubt(file):
    table = "Tensile,Thickness,Hole,Punches,Hits\n65,.250,.750,4,9"
    assert "bare-lengths" in doubts(of_table(file, table))


def test_a_warning_is_enough_where_the_other_reading_is_ok_too(file):
    result = of_table(file, f"{HEAD}\nS235,2,10,4,9\nS235,1,5,1,0")
    assert (result["verdict"], doubts(result), codes(result)) == ("ok", [], ["no-strokes"])
    assert "would not change the verdict" in said(result)


def test_check_gives_no_punch_count_until_it_is_settled():
    check = ("check", SMALL, "--material=A36", "--thickness=.500", "--hole=1.000", "--json")
    assert (doubts(run(*check).json), run(*check).json["max_punches"]) == (["bare-lengths"], None)
    assert run(*check, "--checked").json["max_punches"] > 0


@pytest.mark.parametrize(
    "table",
    [
        "Material,Thickness (mm),Hole (mm),Punches,Hits\n304,0.25,0.75,40,9",
        f"{HEAD}\n304,0.25 mm,0.75,4,9",
        f"{HEAD}\n304,0.25,0.75,4,9\nS235,2,10,4,9",
        f"{HEAD},Rm\n1050-O,3,20,8,9,80",
        f"{HEAD},Load no,Last run,Coil weight (t),Loaded by\nS235,2,10,4,9,4711,2026-03-02,90,7",
        f"{HEAD},Load\nS235,2,10,4,9,by hand",
        f"{HEAD},Force (kN)\nS235,2,10,4,9,60",
    ],
)
def test_what_only_looks_like_a_doubt(file, table):
    assert doubts(of_table(file, table)) == []


def test_the_examples_raise_none():
    results = run("assess", JOBS, "--json").json["assessments"]
    assert len(results) > 6
    assert [result["doubts"] for result in results] == [[]] * len(results)


@pytest.mark.parametrize("seed", range(40))
def test_ordinary_metric_logs_raise_none(log, seed):
    chance = random.Random(seed)
    jobs = [
        job(
            material=chance.choice(["DC01", "S235", "304", "5052-H32"]),
            thickness=(thickness := chance.choice([0.2, 0.3, 0.5, 0.8, 1, 1.5, 2, 3])),
            hole=chance.choice(
                [size for size in (0.8, 1, 1.5, 2, 3, 5, 8, 20) if size > thickness]
            ),
            punches=chance.choice([1, 2, 4, 12, 40]),
        )
        for _ in range(chance.randint(3, 12))
    ]
    assert doubts(assessed(log(*jobs, on=chance.choice([small(), None])))) == []
