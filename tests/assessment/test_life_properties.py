"""What must hold for any history."""

import datetime
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.assessment.histories import KEY, checked, cut, inspected
from tests.helpers import assessed, job, leaves, load, press, same, section
from tests.released.test_promises import RELEASES

RANK = ["ok", "watch", "act"].index
days = st.integers(0, 6).map(lambda n: str(datetime.date(2026, 1, 1) + datetime.timedelta(15 * n)))
forces, hours = st.integers(250, 520), st.sampled_from([0.5, 4, 8, 15, 120])
runs = st.builds(cut, forces, hours, days, st.sampled_from([1, 2, 6]))
histories = st.lists(runs, min_size=1, max_size=5)
machines = st.sampled_from([press(), inspected()])


@given(histories, runs, st.data())
def test_adding_a_job_never_lowers_the_life_used(log, jobs, one, data):
    at = data.draw(st.integers(0, len(jobs)))
    assert assessed(log(*jobs[:at], one, *jobs[at:]))["used"] >= assessed(log(*jobs))["used"]


@given(histories, st.sampled_from([0, 300]), st.data())
def test_splitting_jobs_within_their_days_changes_no_life(log, jobs, prior, data):
    parts = [one | {"hours": one["hours"] * share} for one in jobs for share in (0.25, 0.75)]
    shuffled = data.draw(st.permutations([*parts, cut(5000, 0, "2020-01-01")]))
    whole, split = (assessed(log(*each, on=press(prior_hours=prior))) for each in (jobs, shuffled))
    assert leaves(split["sections"]) == same(whole["sections"], rel=1e-5)


@given(
    st.lists(st.tuples(st.integers(60, 130), st.sampled_from([1, 5, 20])), min_size=1, max_size=3),
    st.sampled_from([0.5, 1, 1.2]),
)
def test_work_at_the_advised_count_uses_no_life(log, counts, min_safety):
    past = [job(punches=n, hours=h, date="2026-01-05") for n, h in [*counts, (90, 1)]]
    settings = {"analysis": {"min_safety": min_safety}}
    before = assessed(log(*past, **settings))
    advised = [j["advised_punches"] for j in before["jobs"] if j["advised_punches"]]
    assert advised or before["used"] >= 1
    future = [job(punches=n, hours=1e5, date="2026-06-01") for n in advised]
    assert assessed(log(*past, *future, **settings))["used"] == approx(before["used"], rel=1e-12)


@given(histories, machines, forces, hours)
def test_check_agrees_with_the_log_that_has_the_job(log, jobs, machine, force, duration):
    plan = checked(log(*jobs, on=machine), force, hours=duration)
    before = assessed(log(*jobs, on=machine))
    after = assessed(log(*jobs, cut(force, duration, "2026-09-01"), on=machine))
    assert (plan["used_before"], plan["used_after"]) == approx((before["used"], after["used"]))
    assert plan["verdict"] == max(before["verdict"], after["verdict"], key=RANK)
    assert (plan["stop"], plan["crack_test_hours"]) == (
        before["stop"],
        approx(before["crack_test_hours"]),
    )


@given(histories, forces, hours, st.sampled_from(["consistent", "haibach"]))
def test_check_gives_no_life_back(log, jobs, force, duration, below_limit):
    path = log(*jobs, on=press(prior_hours=500), analysis={"below_limit": below_limit})
    plan = checked(path, force, hours=duration)
    assert plan["used_after"] >= plan["used_before"] == approx(assessed(path)["used"])


@given(histories, st.integers(330, 520))
def test_a_jobs_hours_left_use_the_shaft_up(log, jobs, force):
    plan = checked(log(*jobs), force)
    left = plan["job_hours_left"]
    if plan["used_before"] < 1:
        after = assessed(log(*jobs, cut(force, left or 1e6, "2026-09-01")))
        assert after["used"] == approx(1 if left else plan["used_before"])
        assert plan["job_verdict"] == "act" or not left


def test_the_hours_left_of_a_mix_use_the_shaft_up(log):
    """Going on in many short days is what evenly mixed means."""
    jobs = [cut(450, 1, "2000-01-01"), cut(380, 3, "2000-01-01"), cut(300, 6, "2000-01-01")]
    left = assessed(log(*jobs))["remaining_hours"]
    dates = [str(datetime.date(2000, 1, 2) + datetime.timedelta(n)) for n in range(200)]
    later = [j | {"date": d, "hours": j["hours"] / 10 * left / 200} for d in dates for j in jobs]
    assert assessed(log(*jobs, *later))["used"] == approx(1, abs=0.02)


@pytest.mark.parametrize(
    ("last", "recent", "least_fall"),
    [((440, 100), slice(None), 0.05), ((400, 2000), slice(3, None), 0)],
    ids=["all the work goes on", "a long job ends the life as soon as it counts"],
)
def test_survival_agrees_with_a_monte_carlo_run_of_the_damage_sum(log, last, recent, least_fall):
    """Without torque at the section, every job's slope is 5."""
    notch = {"name": KEY, "at": 1562, "notch": "plain", "kt_bending": 4}
    pure = press(shaft__sections=[notch], drive__at=1767)
    runs = [(440, 150, "2025-01-06"), (560, 10, "2025-06-02"), (430, 60, "2025-09-01")]
    runs += [(*last, "2026-01-05")]
    result = assessed(log(*(cut(*run) for run in runs), on=pure, analysis={"horizon_hours": 500}))
    key = section(result, KEY)
    assert {section(j, KEY)["torque_nmm"] for j in result["jobs"]} == {0}
    ratios = [section(j, KEY)["stress_mpa"] / key["fatigue_limit_mpa"] for j in result["jobs"]]

    chance, shafts = np.random.default_rng(1), 200_000
    strength, stress = (chance.lognormal(0, math.log1p(v * v) ** 0.5, shafts) for v in (0.08, 0.1))
    factor = stress / strength / math.exp(1.96 * math.log1p(0.08**2) ** 0.5)
    past = [(ratio, run[1]) for ratio, run in zip(ratios, runs, strict=True)]
    mix_hours = sum(duration for _, duration in past[recent])
    future = 25 * [(ratio, duration * 20 / mix_hours) for ratio, duration in past[recent]]
    damage, survived = np.zeros(shafts), []
    for work in (past, future):
        for ratio, duration in work:
            limit = np.maximum(1 - damage, 0) ** 0.25
            damage += (ratio * factor >= limit) * duration * 6000 * (ratio * factor) ** 5 / 1e6
        survived.append((damage < 1).mean())
    ours = [key["reliability"][name] for name in ("survival_now", "survival_horizon")]
    assert 0.2 < ours[1] <= ours[0] - least_fall < 0.98
    assert ours == approx(survived, abs=0.0045)  # four standard errors


@pytest.mark.parametrize("case", load(RELEASES[0] / "lives.yaml"), ids=lambda case: case["name"])
def test_without_dates_the_other_rules_give_the_released_lives(log, case):
    jobs = [cut(force, duration, thickness=t) for force, duration, t in case["jobs"]]
    machine = press(prior_hours=case["prior_hours"])
    result = assessed(log(*jobs, on=machine, analysis=case["analysis"]))
    ours = leaves(section(result, case["section"]) | {k: result[k] for k in case["top"]})
    theirs = same(case["figures"] | case["top"], rel=1e-5)
    assert {path: ours[path] for path in theirs} == theirs
