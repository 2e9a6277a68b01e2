"""`check`."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.assessment.histories import KEY, RATED, check, checked, cut, inspected, said
from tests.helpers import (
    JOBS,
    assessed,
    job,
    plain_press,
    press,
    refused,
    section,
)

PUNCHED = job(hours=None)


@given(
    machine=st.sampled_from(["press.yaml", "geared-press.yaml"]),
    method=st.sampled_from(["din743", "erdem"]),
    thickness=st.floats(0.3, 12).map(lambda t: f"{t:.2f} mm"),
    hole=st.sampled_from(["3", "12", "square 20", "oval 8x30"]),
    speed=st.sampled_from([20, 60, 400]),
)
def test_max_punches_is_ok_and_one_more_is_not(machine, method, thickness, hole, speed):
    def alone(punches):
        typed = {"thickness": thickness, "hole": hole, "strokes_per_minute": speed}
        return check(
            JOBS / machine, "--json", "--method", method, **PUNCHED | typed | {"punches": punches}
        ).json

    most = alone(7)["max_punches"]
    assert most == 0 or alone(most)["job_verdict"] == "ok"
    assert alone(most + 1)["job_verdict"] != "ok"


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({}, "eccentric key"),
        (RATED, "rating"),
        ({"flywheel": {"inertia": 3}}, "flywheel"),
        ({"motor": {"power": "100 W"}}, "motor"),
    ],
)
def test_check_names_the_limit(file, changes, limit):
    assert check(file(press(**changes)), "--json", **PUNCHED).json["limited_by"] == limit


def test_check_takes_typed_forms_and_a_log_without_jobs(file):
    empty = file(
        {
            "press": press(),
            "jobs": [],
            "materials": {"coil": {"tensile_strength": 400, "family": "steel"}},
        }
    )
    found = check(
        empty, "--json", material="coil", punches=10, thickness="16 ga", hole="oval 4x20"
    ).json
    assert found["cutting_force_n"] == approx(10 * 44.56637 * 0.0598 * 25.4 * 320)
    assert (found["verdict"], found["used_before"], found["used_after"]) == ("ok", 0, None)


def test_check_names_every_option_that_is_wrong():
    said = refused(
        "check", JOBS / "press.yaml", "--material=S23", "--thickness=1,500", "--punches=0"
    )
    for part in (
        "--material: 'S23'",
        "--thickness: 1,500 could",
        "--punches: ",
        "--hole: The value is missing",
    ):
        assert part in said


@pytest.mark.parametrize(
    ("force", "hours", "machine", "verdicts"),
    [
        (100, None, press(), ("ok", "ok")),
        (380, None, press(), ("watch", "watch")),
        (380, 10, press(), ("watch", "watch")),
        (420, None, press(), ("act", "act")),
        (420, 0.01, press(), ("watch", "watch")),
        (420, 100, press(), ("watch", "act")),
        (1200, 0.001, press(), ("act", "act")),
        (210, 1, press(**RATED), ("act", "act")),
    ],
)
def test_the_jobs_own_verdict_and_the_whole(log, force, hours, machine, verdicts):
    path = log(cut(100, 2000), on=machine)
    result = check(path, "--json", force=f"{force} kN", thickness=2, hours=hours)
    plan = result.json
    assert (plan["job_verdict"], plan["verdict"], plan["stop"]) == (*verdicts, False)
    assert result.status == (verdicts[1] == "act")
    assert said(plan, "reasons").count("gives a fatigue safety factor") == (force > 350)
    assert (plan["used_after"] is None) == (hours is None)


def test_a_job_without_a_duration_is_told_how_soon_it_would_use_the_shaft_up(log):
    plan = checked(log(), 500)
    assert plan["job_hours_left"] == approx(1 / assessed(log(cut(500, 1)))["used"])
    assert f"use up the shaft's life in {int(plan['job_hours_left'])} hours" in plan["reasons"][0]
    slow = checked(log(), 500, hours=2, strokes=6000)
    assert slow["job_hours_left"] == approx(2 * plan["job_hours_left"])


def test_under_another_rule_the_first_stroke_makes_the_earlier_ones_count(log):
    settings = {"analysis": {"below_limit": "haibach"}}
    left = checked(log(cut(380, 100), **settings), 500)["job_hours_left"]
    assert assessed(log(cut(380, 100), cut(500, left), **settings))["used"] == approx(1, rel=1e-4)


def test_the_margin_is_that_to_the_present_limit(log):
    path = log(cut(500, 15, "2026-01-05"), cut(100, 200, "2026-03-16"), on=inspected())
    key, plan = section(assessed(path), KEY), checked(path, 200)
    safety = plan["fatigue_safety"] * key["present_limit_mpa"] / key["fatigue_limit_mpa"]
    assert plan["reasons"][0].endswith(f"is {safety * 100 // 1 / 100:.2f}, at '{KEY}'.")
    assert plan["reasons"][1].startswith("In the log: The shaft has used 24.")
    assert checked(log(), 200)["reasons"][1:] == []


def test_a_light_job_does_not_make_the_logs_verdict_better(log):
    path = log(cut(500, 10, "2026-01-05"), on=inspected())
    plan = checked(path, 100, hours=200)
    assert (assessed(path)["verdict"], plan["job_verdict"], plan["verdict"]) == ("act", "ok", "act")
    assert plan["reasons"][0].startswith("In the log: A crack test")
    assert "for cracks within" in said(plan)
    assert "If the job runs" not in said(plan)


@pytest.mark.parametrize(("hours", "when"), [(500, "before it ends"), (1, "hours after it")])
def test_a_planned_job_neither_stops_the_press_nor_makes_a_test_due_today(log, hours, when):
    plan = checked(log(cut(100, 10)), 500, hours=hours)
    assert (plan["verdict"], plan["stop"], plan["crack_test_hours"]) == ("act", False, None)
    assert plan["reasons"][0].startswith("With the job added: ")
    [advice] = plan["advice"]
    assert advice.startswith("If the job runs as planned, a crack test of 'eccentric key'")
    assert advice.endswith(f"{when}.")


def test_a_test_that_is_due_now_is_repeated(log):
    plan = checked(log(cut(500, 30)), 500, hours=1)
    assert plan["crack_test_hours"] == 0
    assert "cracks now" in said(plan)
    assert "If the job runs" not in said(plan)


def test_a_stopped_shaft_is_allowed_nothing(log):
    path = log(job(), cut(1200, strokes=1))
    plan = check(path, "--json", **job()).json
    assert (plan["verdict"], plan["stop"], plan["job_hours_left"]) == ("act", True, 0)
    assert (plan["max_punches"], plan["max_force_n"], plan["endurance_force_n"]) == (None, None, 0)
    assert plan["reasons"][0].startswith("Job 2 exceeded the yield limit")
    shown = check(path, **job()).prose
    assert "Stop the press" in shown
    assert "at most" not in shown


def test_a_planned_job_never_stands_for_the_prior_hours(file):
    plan = checked(file(press(prior_hours=6000)), 500, hours=1)
    assert plan["used_after"] == checked(file(press()), 500, hours=1)["used_after"]
    assert "The 6,000 prior hours" in said(plan, "not_checked")


@pytest.mark.parametrize("date", [None, "2026-01-05"])
def test_a_planned_job_runs_after_all_of_the_log(log, date):
    """The log's job would count only on a shaft that the planned one had worn."""
    plan = checked(log(cut(390, 20, date)), 500, hours=20)
    assert plan["used_after"] == approx(checked(log(), 500, hours=20)["used_after"])


def test_a_yield_safety_under_min_safety_is_no_bend(log):
    plan = checked(log(), 900, strokes=1)
    assert "a yield safety factor of 1.09 at 'eccentric key' (required: 1.2)." in said(
        plan, "reasons"
    )
    lax = log(on=press(flywheel=None, motor=None), analysis={"min_safety": 0.1})
    verdicts = [checked(lax, force, strokes=1)["job_verdict"] for force in (950, 1020)]
    assert verdicts == ["ok", "act"]


def test_the_assumptions_speak_of_the_log_and_not_of_the_planned_job(log):
    path = log(cut(500, 1, "2026-01-05"))
    shown = [said(checked(path, 100, hours=hours), "assumptions") for hours in (1, None)]
    assert ["log's last 1 hours (1 job" in text for text in shown] == [True, True]


@pytest.mark.parametrize(("past", "planned", "wears"), [(20, 0.05, True), (0.05, 20, False)])
def test_a_job_that_reaches_the_present_limit_by_either_slope_needs_a_duration(
    log, past, planned, wears
):
    """Half the life lowers the limit to 90 % by a thick sheet's slope, and 88 % by a thin one's."""
    notch = {"at": 200, "notch": "plain", "kt_bending": 3, "kt_torsion": 30}
    machine = plain_press(shaft__sections=[notch], shaft__extra_sections=False)

    def force(share_of_limit, thickness):
        safety = checked(log(on=machine), 100, thickness=thickness)["fatigue_safety"]
        return f"{100 * safety * share_of_limit:.4f}"

    hourly = assessed(log(cut(force(1.2, past), 1, thickness=past), on=machine))["used"]
    path = log(cut(force(1.2, past), 0.5 / hourly, thickness=past), on=machine)
    plan = checked(path, force(0.892, planned), thickness=planned)
    assert ("would use up" in plan["reasons"][0]) == wears
    assert (plan["job_verdict"], plan["job_hours_left"] is not None) == ("act", wears)


def test_a_job_without_a_duration_adds_one_stroke(log):
    settings = {"analysis": {"below_limit": "haibach"}}
    life = 1 / assessed(log(cut(900, strokes=1), **settings))["used"]
    left = checked(log(cut(0, 1, checked=True), **settings), 900)["job_hours_left"]
    assert 6000 * left == approx(life - 1, abs=0.4)


def test_the_most_punches_on_a_shaft_that_bears_nothing_or_everything(log):
    sagging = press(shaft__loads=[{"at": 0, "down": "70 kN"}])
    beyond = [{"at": 550, "notch": "plain"}]
    unloaded = plain_press(shaft__sections=beyond, shaft__extra_sections=False)
    logs = [log(job(hours=0.001, checked=True), on=machine) for machine in (sagging, unloaded)]
    found = [check(path, "--json", "--checked", **job()).json["max_punches"] for path in logs]
    assert found == [0, 10**9]
