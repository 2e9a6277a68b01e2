"""What a clean test shows of a shaft's strength, and what it does not."""

import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from tests.assessment.histories import KEY, checked, cut, inspected, said, usual
from tests.explain.calculator import followed
from tests.helpers import JOBS, assessed, findings, load, press, run, section

TEST, FILLET = "2025-01-06", "journal fillet"
TWO_YEARS = [cut(441, 2000, "2023-01-09"), cut(441, 2000, "2024-01-08")]
LATER = "2025-01-13"


def factor(result, name=FILLET):
    return section(result, name)["strength_factor"]


@pytest.mark.parametrize("case", load(Path(__file__).parent / "untested-lives.yaml"))
def test_without_a_test_the_life_and_the_survival_are_the_released_ones(log, case):
    jobs = [cut(force, hours, date, thickness) for force, thickness, hours, date in case["jobs"]]
    result = assessed(log(*jobs, on=usual(case["press"])))
    ours = [result[key] for key in ("used", "survival_now", "survival_horizon")]
    assert ours == approx(case["figures"], rel=1e-5)
    assert {each["strength_factor"] for each in result["sections"]} == {1}


def test_the_factor_and_the_survival_agree_with_a_monte_carlo_run(log):
    """Of many shafts, those that crack before the test are taken out. Every slope is 5 here."""
    notch = {"name": KEY, "at": 1562, "notch": "plain", "kt_bending": 4}
    tests = [{"date": TEST, "result": "clean"}]
    pure = press(shaft__sections=[notch], drive__at=1767, shaft__inspections=tests)
    runs = [(620, 10, "2024-01-08"), (530, 300, "2024-03-04"), (640, 100, LATER)]
    result = assessed(log(*(cut(*each) for each in runs), on=pure, analysis={"horizon_hours": 300}))
    key = section(result, KEY)
    ratios = [section(j, KEY)["stress_mpa"] / key["fatigue_limit_mpa"] for j in result["jobs"]]

    chance, shafts = np.random.default_rng(3), 400_000
    strength, stress = (chance.lognormal(0, math.log1p(v * v) ** 0.5, shafts) for v in (0.08, 0.1))
    limit = math.exp(1.96 * math.log1p(0.08**2) ** 0.5) * strength / stress  # over the standard's
    damage, whole = np.zeros(shafts), []
    for ratio, hours in zip([*ratios, ratios[-1]], (10, 300, 100, 300), strict=True):
        counts = ratio / limit >= np.maximum(1 - damage, 0) ** 0.25
        damage += counts * hours * 6000 * (ratio / limit) ** 5 / 1e6
        whole.append(damage < 1)
    _, passed, now, later = whole

    weak_share = (limit < 1).mean()
    assert 0.3 < passed.mean() < 0.9
    assert key["strength_factor"] == approx(np.quantile(limit[passed], weak_share), rel=1e-3)
    ours = [key["reliability"][name] for name in ("survival_now", "survival_horizon")]
    assert ours[1] < ours[0] < 0.97
    assert ours == approx([now[passed].mean(), later[passed].mean()], abs=0.004)


def test_the_factor_is_just_above_the_stress_of_a_million_heavy_strokes(log):
    result = assessed(log(*TWO_YEARS, on=usual(tests=[TEST])))
    assert 1 < factor(result) * result["fatigue_safety"] < 1.04
    light = assessed(log(cut(150, 2000, "2023-01-09"), on=usual(tests=[TEST])))
    assert {each["strength_factor"] for each in light["sections"]} == {1}


@pytest.mark.parametrize("scatter", [0, 0.02, 0.3])
def test_the_users_scatter_changes_the_survival_but_not_the_strength(log, scatter):
    jobs, machine = [cut(520, 2000, "2023-01-09"), cut(540, 100, LATER)], usual(tests=[TEST])
    settings = {"strength_scatter": scatter, "load_scatter": scatter}
    own, default = (assessed(log(*jobs, on=machine, analysis=each)) for each in (settings, {}))
    assert (factor(own), own["used"]) == (factor(default), default["used"])
    assert (own["survival_horizon"] == default["survival_horizon"]) == (scatter == 0)


def test_a_new_shafts_figures_and_the_other_rules_ignore_a_test(log):
    before, after = (
        section(assessed(log(*TWO_YEARS, on=usual(tests=t))), FILLET) for t in ([], [TEST])
    )
    assert after["fatigue_safety"] == before["fatigue_safety"]
    assert after["reliability"]["strokes_90"] == before["reliability"]["strokes_90"]
    assert after["life"]["miner"]["strokes"] == before["life"]["miner"]["strokes"]
    assert after["life"]["marin"] == before["life"]["marin"]


def test_the_working_leads_to_the_factor_on_a_pocket_calculator(log):
    path = log(*TWO_YEARS, cut(470, 50, LATER), on=usual(tests=[TEST]))
    values, result = followed(path, "--explain", 3), assessed(path)
    assert values["f"] == approx(factor(result), rel=1e-5)
    assert values["Palmgren-Miner Dn"] == approx(result["used"], rel=1e-5)
    # Four thousand hours are far more than a million strokes, so mt is the safety factor.
    safety = section(result["jobs"][0], FILLET)["fatigue_safety"]
    assert values["zt"] == approx((math.log(safety) + values["cm"]) / values["sig"], rel=1e-4)


@pytest.mark.parametrize(("force", "is_retested"), [(400, False), (441, True)])
def test_a_retest_is_due_only_where_the_verdict_relies_on_the_test(log, force, is_retested):
    result = assessed(
        log(cut(force, 20 if force == 400 else 900, "2024-01-08"), on=usual(tests=[TEST]))
    )
    assert (factor(result) >= 1.01, "retest" in findings(result)) == (is_retested, is_retested)
    assert (result["crack_test_hours"] == 900) == is_retested


@pytest.mark.parametrize(("hours", "expected"), [(1499, "watch"), (1500, "act"), (2500, "act")])
def test_a_tested_shaft_is_act_within_a_quarter_of_the_horizon(log, hours, expected):
    result = assessed(log(*TWO_YEARS, cut(441, hours, LATER), on=usual(tests=[TEST])))
    assert (findings(result)["retest"], result["crack_test_hours"]) == (
        expected,
        max(2000 - hours, 0),
    )


def test_a_new_die_is_tested_as_on_a_new_shaft(log):
    past, machine = [job | {"die": "A"} for job in TWO_YEARS], usual(tests=[TEST])
    new = cut(430, 20, LATER, die="B")
    result = assessed(log(*past, new, on=machine))
    assert result["crack_test_hours"] == approx(assessed(log(new, on=usual()))["crack_test_hours"])
    assert "die 'B'" in result["reasons"][0]
    for known in (new | {"die": "A"}, new | {"die": ""}, new | {"force": "390 kN"}):
        assert assessed(log(*past, known, on=machine))["crack_test_hours"] == approx(1980)


def test_one_stroke_of_a_new_die_is_severe_against_the_standards_limit(log):
    past, machine = [job | {"die": "A"} for job in TWO_YEARS], usual(tests=[TEST])
    blows = [cut(610, date=LATER, strokes=1, die=die) for die in "AB"]
    assert [assessed(log(*past, b, on=machine))["crack_test_hours"] == 0 for b in blows] == [
        False,
        True,
    ]


def test_an_unlikely_test_asks_for_the_inputs_and_not_for_another_test(log):
    result = assessed(log(cut(650, 2000, "2023-01-09"), on=usual(tests=[TEST])))
    assert (findings(result)["unlikely-test"], result["stop"]) == ("watch", False)
    assert result["advice"][0].startswith("Check the forces")
    assert "for cracks" not in said(result)
    assert "is due" not in said(result, "reasons")


@pytest.mark.parametrize(
    ("jobs", "prior", "history"),
    [
        ([cut(441, 22, "2024-09-02"), cut(250, 205, "2024-09-02")], 37000, "known"),
        ([cut(400, 14, "2024-09-02"), cut(200, 1990, "2024-01-02")], 8000, "given"),
        ([cut(441, 22, "2025-03-03")], 37000, "given"),
    ],
)
def test_the_worse_history_is_reported_with_the_prior_hours_as_entered(log, jobs, prior, history):
    result = assessed(log(*jobs, on=usual(tests=[TEST], prior_hours=prior)))
    assert (result["history"], result["prior_hours"]) == (history, prior)
    is_covered = jobs[0]["date"] < TEST
    assert ("written as a dated job" in said(result, "assumptions")) == is_covered


def test_a_guessed_die_stays_in_the_totals_and_in_the_current_workload(log):
    guessed = {"date": "2023-01-09", "die": "X", "hours": 3000}
    path = log(guessed, on=usual(tests=[TEST]), other_dies={"force": "450 kN", "thickness": 2})
    result, new = assessed(path), assessed(log(cut(450, 1), on=usual()))
    assert (result["history"], result["hours"], result["used"]) == ("known", 3000, 0)
    assert result["remaining_hours"] == approx(new["remaining_hours"] + 1)


def test_while_the_first_test_is_due_the_text_gives_the_force_after_it(log):
    path = log(*TWO_YEARS, on=usual())
    result, tested = assessed(path), assessed(log(*TWO_YEARS, on=usual(tests=[TEST])))
    force = tested["endurance_force_n"] // 100 / 10
    assert f"Safe force: {force} kN at 5 mm" in run("assess", path).prose
    assert "but only after a clean test" in run("assess", path).prose
    assert (result["endurance_force_n"], checked(path, 100)["max_force_n"]) == (0, 0)


def test_that_force_allows_for_the_damage_that_a_test_leaves(log):
    """A new shaft would bear more, but this one has used half of its life."""
    job = cut(515, 26, "2026-01-05", 3)
    tested, new = assessed(log(job, on=inspected())), assessed(log(job | {"hours": 1e-6}))
    assert tested["endurance_force_n"] < 0.9 * new["endurance_force_n"]
    assert (
        f"Safe force: {tested['endurance_force_n'] // 100 / 10} kN" in run("assess", log(job)).prose
    )


def test_an_ok_shaft_with_an_unknown_past_is_advised_a_first_test(log):
    light = cut(200, 100, "2024-01-08")
    machines = [usual(prior_hours=900), usual(), usual(tests=[TEST], prior_hours=900)]
    results = [assessed(log(light, on=machine)) for machine in machines]
    assert {result["verdict"] for result in results} == {"ok"}
    assert ["tested for cracks once" in said(result) for result in results] == [True, False, False]


def test_the_old_press_goes_from_act_to_watch(log):
    story = load(JOBS / "old-press.yaml")
    assert assessed(JOBS / "old-press.yaml")["verdict"] == "watch"
    del story["press"]["shaft"]["inspections"]
    untested = assessed(log(*story["jobs"], on=story["press"], dies=story["dies"]))
    assert (untested["verdict"], untested["stop"], untested["used"] > 1) == ("act", False, True)
