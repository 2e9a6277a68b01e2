"""`assess --explain`: every printed line is worked out again, as on a pocket calculator."""

import pytest
from pytest import approx

from tests.assessment.histories import KEY, cut
from tests.explain.calculator import followed
from tests.helpers import JOBS, assessed, job, press, refused, run, section
from tests.mechanics.presses import crankshaft

RULES = ("Palmgren-Miner", "Corten-Dolan", "Marin")
NOTCHES = [
    {"name": "groove", "at": 1400, "notch": "groove", "radius": 2, "diameter": 108},
    {"name": "oil way", "at": 1580, "notch": "cross-hole", "radius": 3, "roughness": 8},
    {"name": "hub", "at": 60, "notch": "press-fit"},
    {"name": "own", "at": 1667, "notch": "shoulder", "radius": 2, "kt_bending": 2.2},
]


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("heavy-plate.yaml", []),
        ("geared.yaml", []),
        ("erdem-2007.yaml", []),
        ("erdem-2007.yaml", ["--curve", "log-log"]),
    ],
)
@pytest.mark.parametrize("number", [1, 4])
def test_the_working_leads_to_the_reports_figures(name, options, number):
    values, found = (
        followed(JOBS / name, *options, "--explain", number),
        assessed(JOBS / name, *options),
    )
    own, critical = found["jobs"][number - 1], found["critical_section"]
    for rule, life in zip(RULES, section(found, critical)["life"].values(), strict=True):
        assert values.get(f"{rule} used", 0) == approx(100 * life["used"], rel=1e-5)
        if rule != "Palmgren-Miner" or "erdem" in name:
            assert values[f"{rule} N"] == approx(life["extrapolated_strokes"], rel=1e-5)
    figures = (own["cutting_force_n"], section(own, critical)["stress_mpa"])
    assert (values["Fk"], values["s"]) == approx(figures, rel=1e-5)


@pytest.mark.parametrize("method", ["din743", "erdem"])
@pytest.mark.parametrize("name", ["groove", "oil way", "hub", "own", "crank 1", "shoulder at 262"])
def test_the_working_of_every_notch(log, method, name):
    path = log(job(hole="hex 9", punches=30), on=press(shaft__sections=NOTCHES))
    values = followed(path, "--method", method, "--explain", 1, "--section", name)
    assert values["s"] == approx(
        section(assessed(path, "--method", method), name)["stress_mpa"], rel=1e-5
    )


@pytest.mark.parametrize(
    "hole",
    ["6", "square 6", "9x4", "9x4 R1", "oval 9x4", "triangle 6", "ring 9x4", "perimeter 30"],
)
def test_the_working_of_every_hole(log, hole):
    path = log(job(hole=hole))
    values = followed(path, "--explain", 1)
    perimeter = assessed(path)["jobs"][0]["perimeter_mm"]
    assert (values["P"], "p" in values) == (approx(perimeter, rel=1e-5), True)


@pytest.mark.parametrize(
    "keys",
    [
        {"bend_length": 200},
        {"hole": 90, "punches": 1, "blank_diameter": 90, "draw_diameter": 50, "draw_depth": 20},
        {"bend_length": 200, "added_force": "20 kN", "force": "150 kN"},
        {"hole": None, "punches": None, "bend_length": 90, "die_opening": 12, "work": "300 J"},
    ],
)
def test_the_working_of_a_die_with_several_stages(log, keys):
    path = log(job(**keys))
    values, found = followed(path, "--explain", 1), assessed(path)
    own = found["jobs"][0]
    stress = section(own, found["critical_section"])["stress_mpa"]
    assert values["s"] == approx(stress, rel=1e-5)
    assert values.get("A", 300) == approx(own["work_j"], rel=1e-5)


def test_the_working_of_a_deep_throw_on_a_thin_narrow_web(log):
    web = {"length": 62, "web_width": 215}
    journal, pin = {"length": 311, "diameter": 145}, {"length": 220, "diameter": 180}
    segments = [{"length": 160, "diameter": 135}, journal, web, pin, web, journal]
    shaft = crankshaft(
        shaft__segments=segments,
        shaft__sections=[{"name": "pin", "at": 533, "notch": "shoulder", "radius": 13}],
        shaft__bearings=[300, 990],
        crank__at=643,
        crank__eccentricity=138,
        crank__rod_length=900,
    )
    path = log(job(), on=shaft)
    values, own = followed(path, "--explain", 1, "--section", "pin"), section(assessed(path), "pin")
    assert min(values["md"], values["mn"], values["mt"]) > 0
    assert (values["Kw_b"], values["Kw_t"]) == approx((own["kt_bending"], own["kt_torsion"]), 1e-5)


def test_each_input_says_where_it_came_from():
    shown = run("assess", JOBS / "geared.yaml", "--explain", "Hinge Leaves").out
    assert "t = 3.03784 mm  (thickness 11 ga steel; looked up)" in shown
    assert "(tensile strength of DC01; looked up)" in shown
    assert "(crank.friction; assumed)" in shown
    assert "(eccentricity; given)" in shown


def test_a_job_or_section_that_is_not_there_or_not_alone(log):
    path = log(job(name="grille"), job(name="grille"), job(name="1"))
    assert "Write 'job 1' or 'job 2'" in refused("assess", path, "--explain", "grille")
    assert "Write 'job 1' or 'job 3'" in refused("assess", path, "--explain", "1")
    assert "Working for job 1 'grille'" in run("assess", path, "--explain", "job 1").out
    assert "a number from 1 to 3" in refused("assess", path, "--explain", "9")
    assert "Did you mean 'journal 3'" in refused(
        "assess", path, "--explain", "2", "--section", "jornal 3"
    )


@pytest.mark.parametrize("below_limit", ["consistent", "haibach", "original"])
@pytest.mark.parametrize("number", [1, 2, 3])
def test_the_working_of_a_jobs_damage(log, below_limit, number):
    jobs = [cut(390, 5, "2026-01-05"), cut(500, 5, "2026-01-06"), cut(200, 5, "2026-01-07")]
    path = log(*jobs, on=press(prior_hours=45), analysis={"below_limit": below_limit})
    values, result = followed(path, "--explain", number), assessed(path)
    own, key = result["jobs"][number - 1], section(result, KEY)
    damage = values["Palmgren-Miner Dp"] + values["Palmgren-Miner Di"]
    assert damage == approx(own["damage_share"] * key["life"]["miner"]["used"], rel=1e-5)
    if below_limit == "consistent":
        assert values["Palmgren-Miner Sp"] == approx(key["present_limit_mpa"], rel=1e-5)
        assert values.get("Palmgren-Miner hi", 0) == approx(own["hours_left"] or 0, rel=1e-5)


def test_the_working_says_why_a_job_counts_or_not(log):
    jobs = [cut(390, 5, "2026-01-07"), cut(500, 10, "2026-01-06")]
    shown = run("assess", log(*jobs, on=press(prior_hours=15)), "--explain", 1).prose
    assert "damage of its repeats, as Bp is under Ti" in shown
    assert "damage of the job, as Bi has reached Ti" in shown
