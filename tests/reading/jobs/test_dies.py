"""Jobs that take their load from a die."""

import math
import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import press_fatigue
from tests.helpers import assessed, codes, leaves, refused, run, same
from tests.reading.jobs.shop import (
    D104,
    D207,
    DC01,
    DIES,
    ON_SMALL,
    S235,
    SMALL,
    column,
    doubts,
    forces,
    of_table,
    said,
    small,
)
from tests.reading.tables.workbooks import book_of

PLATE = {"die": "A", "material": "S235", "thickness": 2, "hole": 10, "punches": 4}
CUT = 4 * math.pi * 10 * 2 * S235


def test_a_production_table_with_a_die_table(file):
    table = (
        "Date,Die,Shift,Shots\n2026-03-02,d-104 ,1,200\n2026-03-02,207.0,1,310\n2026-03-03,F-9,2,4"
    )
    result = of_table(file, table, "--dies", file(DIES, "dies.csv"))
    assert forces(result) == [D104, D207, 260e3]
    assert column(result, "strokes") == [200, 310, 4]
    assert column(result, "hole")[0] == "4 x round 10 + 2 x rectangle 12x20"
    assert {die["die"] for die in result["dies"]} == {"D-104", "207", "F-9"}


def test_a_jobs_name_is_tried_and_a_die_table_may_list_parts(file):
    dies = file("Part,Force (kN),Thickness\nlid,90,1", "dies.csv")
    assert forces(of_table(file, "Part,Hits\nLid,5", "--dies", dies)) == [90e3]


@pytest.mark.parametrize(
    ("die", "job", "force"),
    [
        ({}, {"thickness": 3}, 1.5 * CUT),
        ({}, {"punches": 8}, 2 * CUT),
        ({}, {"hole": 20}, 2 * CUT),
        ({}, {"force": "70 kN"}, 70e3),
        ({"shear_strength": 500}, {"material": "DC01"}, CUT * DC01 / S235),
        ({"shear_strength": 500}, {"tensile_strength": 435}, CUT),
        ({"thickness": "16 ga"}, {"material": "304"}, 4 * math.pi * 10 * 1.5875 * 496),
        ({"force": "99 kN"}, {}, 99e3),
        ({"force": "99 kN"}, {"thickness": 2, "material": "St 37", "punches": 4}, 99e3),
        ({"force": "99 kN"}, {"thickness": 3}, 1.5 * 99e3),
        ({"force": "99 kN"}, {"thickness": 1}, 99e3 / 2),
        ({"force": "99 kN"}, {"punches": 8}, 2 * 99e3),
        ({"force": "99 kN"}, {"material": "DC01"}, 99e3 * DC01 / S235),
        ({"force": "99 kN"}, {"material": "coil 7", "thickness": 1}, 99e3),
        ({"force": "99 kN"}, {"force_factor": 0.5, "punches": 8}, 2 * 99e3),
        ({"force": "99 kN", "material": None}, {"thickness": 3, "punches": 2}, 1.5 * 99e3),
        ({"force": "9 kN", "material": None}, {"material": "S235"}, CUT),
        ({"force": "99 kN", "hole": None, "punches": None}, {"thickness": 3}, 1.5 * 99e3),
        ({"force": "99 kN", "hole": None, "punches": None}, {"thickness": 1}, 99e3),
        ({"force": "99 kN"}, {"peak_force": "70 kN"}, 99e3),
        ({"force": "99 kN"}, {"peak_force": "170 kN"}, 170e3),
        ({"peak_force": "170 kN"}, {"force": "99 kN"}, 99e3),
        ({"peak_force": "70 kN"}, {}, CUT),
    ],
)
def test_what_the_job_gives_wins(log, die, job, force):
    die = {key: value for key, value in (PLATE | die).items() if value is not None}
    assert forces(assessed(log({"die": "a", "hours": 1} | job, dies=[die]))) == [force]


def test_unknown_dies_are_one_error_with_the_most_strokes_first(file):
    dies = file(DIES + "E-1,,,,,,\n", "dies.csv")
    table = file("Die,Shots\nX,5\nE-1,70\n207,1\nx,6\nY,900", "table.csv")
    error = refused("assess", table, "--dies", dies, *ON_SMALL)
    assert "die 'Y' (900 strokes), 'E-1' (70 strokes) and 'X' (11 strokes)." in error
    assert error.count("error") == 1
    assert "--dies" in refused("assess", table, *ON_SMALL)


def test_other_dies_fill_in_only_what_is_not_whole(log):
    jobs = [{"die": "A", "strokes": 300}, {"die": "B", "strokes": 100}]
    path = log(*jobs, dies=[PLATE], other_dies={"force": "150 kN", "thickness": 2})
    assert forces(assessed(path)) == [CUT, 150e3]
    assert press_fatigue.read_log(path).jobs.assumed_load.tolist() == [False, True]


def test_a_misspelt_material_does_not_fall_back_on_other_dies(log):
    jobs, other = [{"die": "A", "hours": 1}] * 3, {"force": "1 kN", "thickness": 1}
    error = refused("assess", log(*jobs, dies=[PLATE | {"material": "S253"}], other_dies=other))
    assert error.count("die 1 'A', material: 'S253' is not a known material") == 1


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (
            "207,DC01,1.5,8,1,1,",
            "line 6, die 5 '207', thickness: The value differs from that of die '207'",
        ),
        ("207,S355,1,8,1,1,", "material: The value differs"),
        ("207,,,,3,,", "hole: The value is missing"),
        (",DC01,1,8,1,1,", "line 6, die 5, die: The value is missing"),
        ("Z,DC01,thin,8,1,1,", "dies.csv, line 6, die 5 'Z', thickness: 'thin' is not"),
        ("Z,DC01,1,5,8,1,1,90", "line 6: The row has more cells"),
    ],
)
def test_a_fault_in_the_die_table(file, row, message):
    table, dies = file("Die,Shots\n207,1", "table.csv"), file(DIES + row, "dies.csv")
    assert message in refused("assess", table, "--dies", dies, *ON_SMALL)


def test_a_second_row_of_a_die_need_not_repeat_the_sheet(file):
    dies = file(DIES.replace("D-104,S235,2,rect", "D-104,,,rect"), "dies.csv")
    assert forces(of_table(file, "Die,Shots\nD-104,1", "--dies", dies)) == [D104]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-8-sig"])
def test_a_german_die_table(file, tmp_path, encoding):
    text = "Werkzeugliste\r\nWerkzeug;Werkstoff;Blechdicke;Loch;Stempel\r\nBügel;S235;2,0;10;4\r\n"
    (tmp_path / "dies.csv").write_bytes(text.encode(encoding))
    result = of_table(file, "Kalıp no,Baskı sayısı\nBÜGEL,7", "--dies", tmp_path / "dies.csv")
    assert (forces(result), result["strokes"]) == ([CUT], 7)


def test_one_workbook_may_hold_the_jobs_and_the_dies(file, tmp_path):
    jobs, dies = [["Date", "Die", "Shots"], ["2026-03-02", 104, 9]], [[*PLATE], [*PLATE.values()]]
    dies[1][0] = "104"
    book_of(Dies=dies, Jobs=jobs).save(tmp_path / "shop.xlsx")
    log = {
        "press": small(),
        "dies": "shop.xlsx",
        "tables": [{"file": "shop.xlsx", "sheet": "Jobs"}],
    }
    assert forces(assessed(file(log))) == [CUT]


def test_a_row_of_a_stop_needs_no_die(file):
    table = "Date,Die,Shots\n2026-03-02,,0\n2026-03-03,207,5\nTotal,,5"
    result = of_table(file, table, "--dies", file(DIES, "dies.csv"))
    assert (column(result, "strokes"), codes(result)) == ([5], ["totals-row"])
    table = file("Date,Die,Shots\n2026-03-02,,4", "table.csv")
    assert "die: The value is missing" in refused("assess", table, "--dies", file(DIES, "dies.csv"))


def test_a_warning_about_a_dies_figure_names_the_die_table(file):
    dies = file("Die,Material,Thickness,Hole,Punches\nA,S235,4 mm,2,1", "dies.csv")
    assert "dies.csv, line 2" in said(of_table(file, "Die,Shots\nA,1", "--dies", dies))


def test_a_log_may_still_keep_its_anchors_under_dies(file):
    text = f"""
press: {SMALL}
dies: {{a: &a {{material: S235, thickness: 2, hole: 10, punches: 4}}}}
tables: [&b {{hours: 1}}]
jobs: [{{<<: [*a, *b]}}]
"""
    assert forces(assessed(file(text))) == [CUT]


def test_check_takes_a_die(file):
    check = ("check", SMALL, "--dies", file(DIES, "dies.csv"), "--json", "--die")
    assert run(*check, "d-104").json["cutting_force_n"] == pytest.approx(D104)
    assert run(*check, "207", "--thickness=2").json["cutting_force_n"] == pytest.approx(2 * D207)
    assert "Did you mean 'D-104'" in refused(*check, "D-140")
    assert "--dies" in refused("check", SMALL, "--die", "207")


def test_check_takes_several_holes_as_a_mixed_die():
    check = ("check", SMALL, "--material=S235", "--thickness=2", "--hole=10", "--hole=12x20")
    mixed = run(*check, "--punches=4", "--punches=2", "--json").json
    assert mixed["cutting_force_n"] == pytest.approx(D104)
    assert "once for each --hole" in refused(*check, "--punches=4")
    assert "--hole" in refused(*check, "--hole=wide")


holes = st.fixed_dictionaries(
    {"hole": st.sampled_from([4, 9.5, "square 8", "oval 4x20"]), "punches": st.integers(1, 9)}
)
dies = st.fixed_dictionaries(
    {
        "material": st.sampled_from(["S235", "DC01", "304"]),
        "thickness": st.sampled_from([0.8, 2, "14 ga"]),
        "force_factor": st.sampled_from([1, 1.3]),
        "snap_through": st.sampled_from([0.1, 0.5]),
        "pieces_per_stroke": st.integers(1, 4),
        "holes": st.lists(holes, min_size=1, max_size=3),
    }
)
runs = st.lists(st.tuples(st.integers(0, 2), st.integers(1, 10**6)), min_size=1, max_size=6)


@given(st.lists(dies, min_size=3, max_size=3), runs)
def test_dies_and_production_are_the_jobs_written_out(file, dies, runs):
    keys = [key for key in dies[0] if key != "holes"]
    table = [["die", *keys, "hole", "punches"]] + [
        [f"D{number}", *(die[key] for key in keys), group["hole"], group["punches"]]
        for number, die in enumerate(dies)
        for group in die["holes"]
    ]
    file("\n".join(",".join(map(str, row)) for row in table), "dies.csv")
    file("Tool,Pieces\n" + "".join(f"D{die},{count}\n" for die, count in runs), "made.csv")
    apart = assessed(file({"press": small(), "dies": "dies.csv", "jobs": "made.csv"}))
    jobs = [
        dies[die] | {"die": f"D{die}", "strokes": count / dies[die]["pieces_per_stroke"]}
        for die, count in runs
    ]
    written = assessed(file({"press": small(), "jobs": jobs}))
    for finding in (*apart["findings"], *written["findings"]):  # a doubt names its own file
        finding["message"] = re.sub(r"^.*, line \d+, ", "", finding["message"])
    keys = ("verdict", "jobs", "sections", "dies", "findings")
    assert leaves([apart[key] for key in keys]) == same([written[key] for key in keys])


@pytest.mark.parametrize(
    ("listed", "typed", "notes"),
    [
        (["104"], "0104", ["die-name"]),
        (["0104"], "104", ["die-name"]),
        (["104"], '="0104"', ["die-name"]),
        (["104.10"], "104.1", ["die-name"]),
        (["0104", "104"], "0104", []),
        (["Stößel"], "Sto\u0308ßel", []),
        (["D-104"], "Ｄ\u2011１０４\u200b", []),
        (["D 104"], "D_x000d_104", []),
    ],
)
def test_a_name_that_was_changed_on_its_way_finds_its_die(file, listed, typed, notes):
    rows = [f"{name},{90 + number},1" for number, name in enumerate(listed)]
    dies = file("\n".join(["Die,Force (kN),Thickness", *rows]), "dies.csv")
    result = of_table(file, f"Die,Hits\n{typed},5", "--dies", dies)
    assert (forces(result), column(result, "die"), codes(result)) == ([90e3], listed[:1], notes)


def test_a_name_that_fits_several_dies_is_a_doubt(log):
    dies = [PLATE | {"die": name} for name in ("0104", "00104")]
    path = log({"die": "104", "hours": 1}, dies=dies, other_dies={"force": "1 kN", "thickness": 1})
    assert doubts(assessed(path)) == ["die-name"]


def test_a_thickness_in_inches_without_its_unit_does_not_lighten_a_measured_die(log):
    die = {
        "die": "A",
        "material": "A36",
        "thickness": "0.25 in",
        "hole": "0.75 in",
        "force": "390 kN",
    }
    job = {"die": "A", "thickness": ".250", "hours": 1}
    assert doubts(assessed(log(job, on=small(), dies=[die]))) == ["bare-lengths"]


optional_keys = st.fixed_dictionaries(
    {},
    optional={
        "material": st.sampled_from(["S235", "304", "coil 7"]),
        "tensile_strength": st.sampled_from([300, 700]),
        "thickness": st.sampled_from([1, 2.5]),
        "hole": st.sampled_from([10, "square 20"]),
        "punches": st.integers(1, 5),
        "bend_length": st.just(40),
    },
)


@settings(max_examples=150)
@given(
    optional_keys,
    optional_keys,
    st.sampled_from(["force", "peak_force"]),
    st.sampled_from(["thickness", "tensile_strength"]),
)
def test_a_thicker_or_stronger_sheet_never_lowers_a_force(log, die, own, measured, key):
    assume(measured == "force" or "coil 7" not in (die.get("material"), own.get("material")))
    values = [0.5, 1, 2.05, 2.5, 4] if key == "thickness" else [200, 300, 435, 700, 900]
    jobs = [{"die": "A", "hours": 1} | own | {key: value} for value in values]
    found = column(
        assessed(log(*jobs, on=small(), dies=[{"die": "A", measured: "99 kN"} | die])),
        "cutting_force_n",
    )
    assert found == sorted(found)
    assert found[-1] >= 99e3 or die.keys() & own.keys()
