"""Dies that bend, draw and push against springs, and the limits of the press that go with them."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from press_fatigue import read_log
from press_fatigue.mechanics.die_load import calculate_die_load
from tests.assessment.histories import said
from tests.helpers import JOBS, assessed, findings, load, run

SHEET = {"tensile_strength": 400, "thickness": 2}
CUT = {"hole": 20, "punches": 6}
BEND = {"bend_length": 300, "die_opening": 16}
DRAW = {"blank_diameter": 90, "draw_diameter": 50, "draw_depth": 20}
SPRINGS = {"added_force": "30 kN"}

STAGES = st.fixed_dictionaries(
    {
        "cut": st.fixed_dictionaries(
            {"hole": st.sampled_from([5, 20, 90]), "punches": st.integers(1, 4)}
        ),
        "bend": st.fixed_dictionaries(
            {"bend_length": st.integers(20, 600), "die_opening": st.integers(10, 80)}
        ),
        "draw": st.fixed_dictionaries(
            {
                "blank_diameter": st.just(90),
                "draw_diameter": st.integers(45, 80),
                "draw_depth": st.integers(3, 60),
            }
        ),
        "springs": st.fixed_dictionaries({"added_force": st.integers(1, 90).map("{} kN".format)}),
    }
)


def crank_press(**changes):
    return load(JOBS / "crankshaft.yaml")["press"] | changes


@pytest.fixture
def jobs(log):
    """The results of some jobs on one sheet, each of which runs for an hour."""

    def calculate(*loads, **changes):
        path = log(*[SHEET | {"hours": 1} | keys for keys in loads], on=crank_press(**changes))
        return assessed(path)["jobs"]

    return calculate


@given(stages=STAGES, order=st.permutations(["cut", "bend", "draw", "springs"]))
def test_adding_a_stage_never_lowers_the_force_the_torque_or_the_work(jobs, stages, order):
    # Springs alone are no die. Given after a draw, they correct the holder that was assumed.
    order.remove("springs")
    order.insert(1, "springs")
    loads = [{}]
    for name in order:
        loads.append(loads[-1] | stages[name])
    first = 2 if order[0] == "draw" else 1
    results = jobs(*loads[first:])
    for key in ("cutting_force_n", "torque_nmm", "work_j"):
        figures = [result[key] for result in results]
        assert all(b >= a * (1 - 1e-6) for a, b in pairwise(figures)), key


@given(stages=STAGES)
def test_a_die_with_only_holes_is_not_changed_by_the_other_jobs_of_the_log(jobs, stages):
    whole = stages["cut"] | stages["bend"] | stages["draw"] | stages["springs"]
    (alone,), (among, _) = jobs(stages["cut"]), jobs(stages["cut"], whole)
    for key in ("cutting_force_n", "contact_angle_deg", "torque_nmm", "work_j", "reverse_force_n"):
        assert among[key] == approx(alone[key])
    perimeter = math.pi * stages["cut"]["hole"] * stages["cut"]["punches"]
    assert alone["cutting_force_n"] == approx(perimeter * 2 * 320)
    assert alone["work_j"] == approx(0.6 * alone["cutting_force_n"] * 0.002)


@given(stages=STAGES, reverse=st.sampled_from([0, 0.05, 0.4]), safety=st.sampled_from([1, 1.2]))
def test_a_die_that_runs_at_its_limit_uses_no_life(log, stages, reverse, safety):
    die = {"die": "D", **SHEET, **stages["cut"], **stages["bend"], "snap_through": reverse}
    machine, settings = crank_press(rated_force="5000 kN"), {"min_safety": safety}

    def at(**force):
        job = {"die": "D", "strokes": 5e7, "checked": True, **force}
        return assessed(log(job, on=machine, dies=[die], analysis=settings))

    limit = at(strokes=1)["dies"][0]["limit_force_n"]
    assert at(force=f"{limit} N")["used"] == 0
    assert at(force=f"{limit} N")["fatigue_safety"] == approx(safety, rel=2e-3)


def test_a_die_that_works_higher_up_has_a_lower_limit(log):
    dies = [{"die": "low", **SHEET, **CUT}, {"die": "high", **SHEET, **CUT, "height": 40}]
    runs = [{"die": die["die"], "hours": 1} for die in dies]
    result = assessed(log(*runs, on=crank_press(), dies=dies))
    limits = {die["die"]: die["limit_force_n"] for die in result["dies"]}
    assert limits["high"] < result["endurance_force_n"] < limits["low"]


@given(punches=st.integers(1, 30), month=st.integers(4, 11))
def test_a_later_version_of_a_die_never_changes_the_life_used_before(log, punches, month):
    die = {"die": "D", "material": "S235", "thickness": 1, "hole": 5, "punches": 80}
    later = die | {"from": f"2026-{month:02}-01", "punches": punches}
    past = {"die": "D", "date": "2026-03-02", "hours": 8}
    used = assessed(log(past, dies=[die]))["used"]
    assert used > 0
    assert assessed(log(past, dies=[die, later]))["used"] == used
    since = {"die": "D", "date": "2026-12-01", "hours": 8}
    assert assessed(log(past, since, dies=[die, later]))["used"] >= used


def test_a_measured_force_is_shared_in_the_calculated_proportions(jobs):
    die = CUT | BEND | SPRINGS
    (calculated,) = jobs(die)
    (measured,) = jobs(die | {"force": f"{1.5 * calculated['cutting_force_n']} N"})
    assert [stage["stage"] for stage in measured["stages"]] == ["cut", "bend", "holder"]
    assert [stage["force_n"] for stage in measured["stages"]] == approx(
        [1.5 * stage["force_n"] for stage in calculated["stages"]]
    )
    assert measured["contact_angle_deg"] == approx(calculated["contact_angle_deg"])
    assert measured["work_j"] == approx(1.5 * calculated["work_j"])


def test_only_the_cut_snaps_through(jobs):
    cut, whole, formed = jobs(CUT, CUT | BEND | SPRINGS, DRAW)
    assert whole["reverse_force_n"] == approx(cut["reverse_force_n"])
    assert cut["reverse_force_n"] == approx(0.2 * cut["cutting_force_n"])
    assert formed["reverse_force_n"] == 0


def test_a_height_wins_over_the_stages_and_a_given_work_over_the_calculated(jobs):
    placed, plain = jobs(CUT | DRAW | {"height": 6, "work": "1.5 kJ"}, CUT | {"height": 6})
    assert placed["contact_angle_deg"] == approx(plain["contact_angle_deg"])
    assert placed["work_j"] == 1500


def test_advice_on_punches_keeps_the_other_stages_and_comes_true(jobs, log):
    die = {"hole": 20, "punches": 16} | BEND | SPRINGS
    (heavy,) = jobs(die)
    most = heavy["advised_punches"]
    assert 1 < most < jobs({"hole": 20, "punches": 16, "height": 8})[0]["advised_punches"]
    fitting, too_many = jobs(die | {"punches": most}, die | {"punches": most + 1})
    assert fitting["limited_by"] is None
    assert too_many["advised_punches"] == most


@pytest.mark.parametrize(("hole", "is_offered"), [(130, True), (300, False)])
def test_staggered_punches_are_offered_where_they_are_enough(log, hole, is_offered):
    blank = {"tensile_strength": 400, "thickness": 5, "hole": hole, "strokes": 10}
    result = assessed(log(blank, on=crank_press()))
    factor = result["jobs"][0]["advised_force_factor"]
    assert ("staggered or" in said(result)) == (factor is not None) == is_offered
    if is_offered:
        assert 0.6 <= factor < 1
        assert assessed(log(blank | {"force_factor": factor}, on=crank_press()))["verdict"] == "ok"


@pytest.mark.parametrize(
    ("keys", "changes", "is_found"),
    [
        ({"reverse_force": "99 kN"}, {}, False),
        ({"reverse_force": "101 kN"}, {}, True),
        ({"snap_through": 0.3}, {}, True),
        ({"reverse_force": "101 kN"}, {"rated_reverse_force": "150 kN"}, False),
        ({"force": "550 kN"}, {}, False),  # the press's own snap_through gives 110 kN
    ],
)
def test_a_jobs_own_reverse_force_is_held_against_a_tenth_of_the_rating(
    log, keys, changes, is_found
):
    job = {"force": "400 kN", "thickness": 2, "hours": 1} | keys
    found = findings(assessed(log(job, on=crank_press(**changes))))
    assert [verdict for code, verdict in found.items() if "reverse" in code] == ["watch"] * is_found


def test_single_strokes_are_checked_at_the_speed_of_the_press(jobs):
    rates = [CUT, CUT | {"strokes_per_minute": 18.9}, CUT | {"strokes_per_minute": 19}]
    running, hand_fed, slow = jobs(*rates)
    assert hand_fed["strokes"] == approx(18.9 * 60)
    assert hand_fed["speed_fluctuation"] == approx(running["speed_fluctuation"])
    assert slow["speed_fluctuation"] > 3.9 * running["speed_fluctuation"]
    (slowed,) = jobs(rates[1], variable_speed=True)
    assert slowed["speed_fluctuation"] > slow["speed_fluctuation"]


def test_the_stages_show_in_the_report_the_page_the_working_and_check(tmp_path):
    path, page = JOBS / "progressive-die.yaml", tmp_path / "page.html"
    outputs = [
        run("assess", path, "--html", page).out,
        page.read_text("utf-8"),
        run("check", path, "--die", "B-12").out,
    ]
    for text in outputs:
        stages = text.partition("Stages of the dies")[2]
        assert all(name in stages for name in ("cut", "bend", "holder"))
    assert "force of the bend" in run("assess", path, "--explain", 2).out


def test_the_example_cup_takes_the_work_that_a_hand_calculation_gives():
    """The draw is 53.6 kN over 25 mm, the holder 18 kN over 26 mm, the blank 70.1 kN over 1 mm."""
    (cup,) = assessed(JOBS / "drawing-die.yaml")["jobs"]
    assert cup["work_j"] == approx(0.65 * 53.6 * 25 + 18 * 26 + 0.6 * 70.1, rel=2e-3)


def first_load(log, **keys):
    jobs = read_log(log({"hours": 1} | keys, on=crank_press())).jobs
    return calculate_die_load(jobs, shear_ratio=0.8, cut_start=np.array([4.0]))


def test_a_bend_without_an_opening_has_one_of_eight_thicknesses(log):
    [force] = first_load(log, **SHEET, bend_length=300).force
    assert force == approx(1.33 * 400 * 300 * 2**2 / 16)


def test_a_bend_takes_its_tensile_strength_from_a_shear_strength(log):
    by_shear = first_load(log, shear_strength=320, thickness=2, **BEND)
    assert by_shear.force == approx(first_load(log, **SHEET, **BEND).force)


@pytest.mark.parametrize(
    ("keys", "work"),
    [({}, 0.65 * 100 * 30), ({"height": 1}, 0.6 * 100 * 2), (CUT, 0.6 * 100 * 2)],
)
def test_a_force_high_above_the_sheet_does_the_work_of_forming_unless_it_cuts(log, keys, work):
    found = first_load(log, **{"force": "100 kN", "thickness": 2, "height": 30} | keys)
    assert found.work == approx([work])


def test_a_measured_bend_of_an_unknown_sheet_cuts_nothing(log):
    found = first_load(log, force="100 kN", **BEND)
    assert (found.cut_share, found.work) == (approx([0]), approx([0.65 * 100 * 8]))


def test_a_blank_is_cut_one_thickness_above_its_draw(log):
    found = first_load(log, **SHEET, **DRAW, hole=90, punches=1)
    starts = {stage.kind: start[0] for stage, start in zip(found.stages, found.starts, strict=True)}
    assert starts == {"cut": 0, "blank": 22, "draw": 20, "holder": 22}


def test_a_shallow_blank_starts_no_lower_than_a_cut(log):
    found = first_load(log, **SHEET, **DRAW | {"draw_depth": 1}, hole=90, punches=1)
    assert found.starts[1] == approx([4])


def test_a_bend_on_a_shorter_stroke_starts_at_a_larger_angle(jobs):
    usual, short = jobs(CUT | BEND, CUT | BEND | {"ram_stroke": 40})
    assert short["contact_angle_deg"] > usual["contact_angle_deg"]
