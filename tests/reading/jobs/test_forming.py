"""The bends, draws and springs of a die, and its versions."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import press_fatigue
from press_fatigue.model.forming import Bend, Draw
from press_fatigue.reading.options import Options
from press_fatigue.reading.planned import read_planned_job, read_planned_job_by_press
from tests.helpers import assessed, codes, refused, run
from tests.reading.jobs.shop import ON_SMALL, S235, SMALL, column, doubts, forces, of_table, small

SHEET = {"material": "S235", "thickness": 1}
CUP = {"draw_diameter": 30, "blank_diameter": 54, "draw_depth": 15}
RUN = {"die": "A", "hours": 1}


@pytest.fixture
def jobs(log):
    def read(*rows, job=RUN):
        dies = [{"die": "A"} | row for row in rows]
        return press_fatigue.read_log(log(job, on=small(), dies=dies)).jobs

    return read


def test_the_rows_of_a_die_add_up(jobs):
    found = jobs(
        SHEET | {"hole": 54},
        {"hole": 6, "punches": 3, "bend_length": 60},
        CUP | {"added_force": "15 kN"},
        {"bend_length": 20, "die_opening": 6, "work": "1.5 kJ", "added_force": "15 kN"},
    )
    assert found.forming[0] == (Bend(60), Bend(20, 6), Draw(30, 54, 15))
    assert (found.perimeter[0], found.blank_perimeter[0]) == pytest.approx(
        (72 * math.pi, 54 * math.pi)
    )
    assert (found.added_force[0], found.work[0]) == (15e3, 1500)


def test_a_job_changes_one_size_or_replaces_the_stages_of_a_kind(jobs):
    rows = SHEET | CUP | {"bend_length": 60}, {"bend_length": 20}
    assert jobs(*rows, job=RUN | {"draw_depth": 9}).forming[0] == (
        Bend(60),
        Bend(20),
        Draw(30, 54, 9),
    )
    assert jobs(*rows, job=RUN | {"bend_length": 80}).forming[0] == (Bend(80), Draw(30, 54, 15))


@pytest.mark.parametrize(
    ("stage", "strength"), [({}, "nan"), (CUP, "435.0"), ({"added_force": "5 kN"}, "435.0")]
)
def test_a_measured_force_keeps_the_strength_that_shares_it_among_stages(jobs, stage, strength):
    assert str(jobs(SHEET | {"hole": 5, "force": "90 kN"} | stage).tensile_strength[0]) == strength


def test_a_draw_places_a_measured_force(log):
    unrated = small(rated_force=None, rated_at=None)
    drawn, high = (
        log({"force": "90 kN", "hours": 1} | keys, on=unrated) for keys in (CUP, {"height": 15})
    )
    assert column(assessed(drawn), "contact_angle_deg") == column(
        assessed(high), "contact_angle_deg"
    )


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        (
            {"draw_diameter": 30, "draw_depth": 15},
            "blank_diameter",
            "Give draw_diameter, blank_diameter and",
        ),
        ({"blank_diameter": 54, "draw_depth": 15}, "draw_diameter", "has no draw_diameter"),
        ({"die_opening": 8, "hole": 5}, "bend_length", "Give the length of the bend"),
        (CUP | {"blank_diameter": 28}, "blank_diameter", "Give the diameter of the flat blank"),
        (CUP | {"draw_depth": 60}, "draw_depth", "the stroke is only 60 mm"),
        ({"bend_length": 9, "die_opening": 120}, "die_opening", "the stroke is only 60 mm"),
    ],
)
def test_an_impossible_stage_is_one_error_with_its_die_key_and_cure(log, keys, key, words):
    [error] = refused(
        "assess", log(RUN, RUN, on=small(), dies=[{"die": "A"} | SHEET | keys])
    ).splitlines()
    assert f"die 1 'A', {key}: " in error
    assert words in error


def test_a_table_with_all_columns_of_a_draw_must_fill_them(file):
    dies = file(
        "Die,Material,Thickness,Draw diameter,Blank diameter,Draw depth\nA,S235,1,30,,15",
        "dies.csv",
    )
    error = refused("assess", file("Die,Hits\nA,9", "t.csv"), "--dies", dies)
    assert "line 2, die 1 'A', blank_diameter: The draw of die 'A' has no blank_diameter" in error


def test_a_table_that_lacks_a_column_of_its_only_load_is_told_which(file):
    headers, cells = "Material,Thickness,Draw diameter,Draw depth", "S235,1,30,15"
    dies = file(f"Die,{headers}\nA,{cells}", "dies.csv")
    [error] = refused("assess", file("Die,Hits\nA,9\nA,5", "t.csv"), "--dies", dies).splitlines()
    assert "line 2, die 1 'A': The draw of die 'A' has no blank_diameter. Give" in error
    assert "more row" not in error
    [error] = refused("assess", file(f"Hits,{headers}\n9,{cells}", "t.csv")).splitlines()
    assert "line 2, job 1: The draw has no blank_diameter. Give" in error


@pytest.mark.parametrize(
    ("keys", "code"),
    [({}, None), ({"blank_diameter": 67}, "drawing-ratio"), ({"draw_depth": 31}, "deep-draw")],
)
def test_an_unusual_draw_is_warned_of(log, keys, code):
    found = set(codes(assessed(log(SHEET | CUP | keys | {"hours": 1}, on=small()))))
    assert found & {"drawing-ratio", "deep-draw"} == {code} - {None}


@pytest.mark.parametrize(
    "headers",
    [
        "Bend length;Die opening;Draw diameter;Blank diameter;Draw depth;Added force (kN);"
        "Work (kJ)",
        "Biegelänge;Gesenkweite;Ziehdurchmesser;Rondendurchmesser;Ziehtiefe;"
        "Niederhalterkraft (kN);Arbeit (kJ)",
        "Büküm boyu;Kalıp açıklığı;Çekme çapı;Taslak çapı;Çekme derinliği;Ek kuvvet (kN);İş (kJ)",
    ],
)
def test_the_headers_in_three_languages(file, headers):
    table = file(f"Material;Thickness;Hits;{headers}\nS235;1;9;60;8;30;54;15;15;1,5", "t.csv")
    found = press_fatigue.read_log(table, press=SMALL).jobs
    assert (found.forming[0], found.added_force[0], found.work[0]) == (
        (Bend(60, 8), Draw(30, 54, 15)),
        15e3,
        1500,
    )


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Work", ("4711", "4712")),
        ("Work (h)", ("3", "4")),
        ("From", ("Meier", "Acme")),
        ("From", ("45012", "45013")),
        ("Die opening", ("250", "260")),
        ("Blank diameter", ("80", "80")),
    ],
)
def test_a_die_table_may_use_these_words_for_other_things(file, header, cells):
    dies = file(
        f"Die,Material,Thickness,Hole,Punches,{header}\nA,S235,1,5,1,{cells[0]}\nA,S235,1,9,1,{cells[1]}",
        "d.csv",
    )
    result = of_table(file, "Die,Hits\nA,9", "--dies", dies)
    assert (forces(result), codes(result)) == ([14 * math.pi * S235], ["extra-columns"])


def test_a_bend_in_inches_without_a_unit_is_a_doubt(file):
    assert doubts(of_table(file, "Material,Thickness,Bend length,Hits\nA36,.250,30,9")) == [
        "bare-lengths"
    ]


VERSIONS = """Die,Gültig ab,Material,Thickness,Hole,Punches
A,01.06.2026,S235,1,5,3
A,,S235,1,5,2
A,02.03.2026,S235,1,5,4
A,02.03.2026,,,5,4
B,2026-03-02,S235,1,5,5
"""


def test_a_job_takes_the_version_of_its_date(file):
    days = ["2026-03-01", "2026-03-02", "2026-05-31", "2026-06-01", ""]
    table = "Date,Die,Hits\n2020-01-01,B,9\n" + "".join(f"{day},A,9\n" for day in days)
    dies = ("--dies", file(VERSIONS, "dies.csv"))
    assert column(of_table(file, table, *dies), "punches") == [5, 2, 8, 8, 3, 8]
    latest = run("check", SMALL, *dies, "--die=A", "--json").json["cutting_force_n"]
    assert latest == pytest.approx(3 * 5 * math.pi * S235)


def test_a_version_inherits_nothing(log):
    dies = [{"die": "A", "hole": 5} | SHEET, {"die": "A", "punches": 4, "from": "2026-03-02"}]
    path = log(
        RUN | {"date": "2026-04-01"}, dies=dies, other_dies={"force": "1 kN", "thickness": 1}
    )
    assert "A row with `from` takes nothing" in refused("assess", path)


@given(
    st.lists(
        st.tuples(st.integers(1, 28), st.integers(1, 9)), max_size=3, unique_by=lambda v: v[0]
    ),
    st.integers(1, 28),
)
def test_a_later_version_changes_no_earlier_job(file, versions, day):
    table = file(
        "Date,Die,Hits\n" + "".join(f"2026-03-{n:02},A,9\n" for n in range(1, 29)), "t.csv"
    )
    rows = [
        "Die,From,Force (kN),Thickness",
        "A,,100,1",
        *(f"A,2026-03-{n:02},{10 * k},1" for n, k in versions if n < day),
    ]

    def read(*more):
        return press_fatigue.read_log(
            table, press=SMALL, dies=file("\n".join([*rows, *more]), "d.csv")
        ).jobs.force.tolist()

    assert read(f"A,2026-03-{day:02},7,1") == read()[: day - 1] + [7e3] * (29 - day)


def test_check_takes_several_stages():
    typed = {"material": ["S235"], "thickness": ["1"], "bend_length": ["60", "20"], "hole": ["5"]}
    assert read_planned_job(SMALL, Options(), typed)[1].forming[0] == (Bend(60), Bend(20))
    options = ("--material=S235", "--thickness=1", "--bend-length=60", "--bend-length=20")
    assert "once for each --bend-length" in refused("check", SMALL, *options, "--die-opening=8")
    assert "--blank-diameter: " in refused(
        "check", SMALL, *options[:2], "--draw-diameter=9", "--draw-depth=9"
    )


def test_a_planned_job_is_read_for_each_press(file):
    short = small(crank=small()["crank"] | {"eccentricity": 5}, rated_at=2)
    plant = file({"presses": {"P1": small(), "P2": short}})

    def plan(thickness):
        return read_planned_job_by_press(
            plant, Options(), {"force": ["50 %"], "thickness": [thickness]}
        )

    found = plan("9")
    assert (found["P1"][0].machine, found["P1"][1].force.tolist()) == ("P1", [200e3])
    assert "do not clear the press's stroke" in str(found["P2"])
    with pytest.raises(press_fatigue.InputError, match="--thickness"):
        plan("90")


@pytest.mark.parametrize(
    "text",
    [
        "dia_prod,molde,golpes\n2026-03-02,7,9",
        "Date,Die,Shots\n2026-03-02,7,9",
        "Date,Die,Qty\n2026-03-02,7,9",
    ],
)
def test_an_export_that_needs_a_log_says_how_to_get_one(file, text):
    table = file(text, "made.csv")
    assert refused("assess", table, *ON_SMALL).endswith(f"press-fatigue init --from {table}\n")


def test_a_mistyped_cell_needs_no_log(file):
    assert (
        "init"
        not in refused(
            "assess", file("Force (kN),Hits\n90,many", "made.csv"), *ON_SMALL
        ).rpartition("csv")[2]
    )
