"""The figures and the conditions that the findings state."""

import re

import pytest
from pytest import approx

from press_fatigue import read_log
from press_fatigue.assessment.log import Assessment
from tests.assessment.histories import AFTER, BEFORE, RATED, TEST_DAY, cut, inspected, usual
from tests.helpers import press

REPAIR = "2026-02-02"


@pytest.fixture
def assess(log):
    return lambda *jobs, **rest: Assessment(read_log(log(*jobs, **rest)))


def finding(result, code):
    return next((each for each in result.findings if each.code == code), None)


def figure(text, before):
    return float(re.search(rf"{before} ([0-9.]*[0-9])", text)[1])


def test_a_blow_is_told_in_times_of_the_limit(assess):
    result = assess(cut(700, 0.001))
    message = finding(result, "severe-overload").message
    assert figure(message, "to") == approx(1 / result.fatigue.fatigue_safety, abs=0.006)


def test_a_test_that_is_due_says_whether_a_crack_may_be_there_already(assess):
    assert "is possible from then on" in finding(assess(cut(430, 1)), "crack-test").message
    assert "may have started a crack" in finding(assess(cut(430, 90)), "crack-test").message


@pytest.mark.parametrize(("force", "words"), [("90 kN", "no crack test"), (None, "and run-out")])
def test_a_crash_of_unknown_force_needs_the_run_out_too(assess, force, words):
    crash = {"date": AFTER} | ({"force": force} if force else {})
    result = assess(cut(100, 1, BEFORE), on=press(shaft__incidents=[crash]))
    assert f"{words} has followed the crash" in finding(result, "incident").message


def test_the_strength_that_a_test_has_shown_is_told_in_per_cent(assess):
    result = assess(cut(441, 3000, "2024-01-08"), on=usual(tests=[TEST_DAY]))
    shown = figure(finding(result, "no-damage").message, "the shaft is")
    assert shown == approx(100 * (result.fatigue.critical.strength_factor - 1), abs=0.5)


def test_a_life_that_is_just_used_up_is_told_with_the_share_of_sound_shafts(assess):
    result = assess(cut(430, 160))
    assert 1 < result.fatigue.used < 2
    assert finding(result, "life-used").verdict == "watch"
    assert "more than 100 % of its life. Most are stronger" in finding(result, "life-used").message


def test_only_a_tested_shaft_is_watched_for_its_survival(assess):
    jobs = cut(430, 20, BEFORE), cut(430, 1, AFTER)
    tested, untested = assess(*jobs, on=inspected()), assess(*jobs)
    assert max(tested.fatigue.survival[1], untested.fatigue.survival[1]) < 0.975
    assert finding(tested, "survival").verdict == "watch"
    assert finding(untested, "survival") is None


def test_an_overload_is_told_at_the_job_that_no_test_has_followed(assess):
    jobs = cut(290, 1, BEFORE), cut(250, 1, AFTER), cut(100, 1, AFTER)
    rating = finding(assess(*jobs, on=inspected(**RATED)), "rating")
    assert (rating.verdict, rating.message[:18]) == ("act", "Job 2 needs 250.0 ")
    closed = finding(assess(jobs[0], jobs[2], on=inspected(**RATED)), "rating")
    assert (closed.verdict, closed.message[:18]) == ("watch", "Job 1 needs 290.0 ")


@pytest.mark.parametrize(
    ("changes", "limit"),
    [({}, "20.0 kN, which is 10 % of the rating)"), ({"rated_reverse_force": "30 kN"}, "30.0 kN)")],
)
def test_a_reverse_load_is_told_with_its_limit(assess, changes, limit):
    result = assess(cut(100, 1, reverse_force="40 kN"), on=press(**RATED, **changes))
    assert f"reverse load of 40.0 kN (limit: {limit}" in finding(result, "reverse-rating").message


def test_a_motor_is_told_with_both_powers(assess):
    result = assess(cut(100, 1, work="3 kJ"))  # 5 kW at 100 strokes a minute, before any losses
    message = finding(result, "motor").message
    assert figure(message, "needs") == approx(result.fatigue.limits.power[0] / 1e3, abs=0.005)
    assert message.endswith("but the motor has 4 kW.")


def test_a_fatigue_safety_says_when_damage_has_lowered_it(assess):
    fresh, damaged = assess(cut(400, 1)), assess(cut(430, 40))
    new_shaft = finding(fresh, "fatigue").message
    assert figure(new_shaft, "factor of") == approx(fresh.fatigue.fatigue_safety, abs=0.01)
    assert "at 'eccentric key' (required" in new_shaft
    lowered = finding(damaged, "fatigue").message
    assert figure(lowered, "factor of") < damaged.fatigue.fatigue_safety - 0.03
    assert "at 'eccentric key' after the damage so far (required" in lowered


@pytest.mark.parametrize(
    ("force", "tests", "stands"), [(338, [], True), (338, [TEST_DAY], False), (320, [], False)]
)
def test_an_overload_from_before_a_repair_stands_until_a_test(assess, force, tests, stands):
    machine = press(
        shaft__loads=[{"at": 1614.5, "down": "45 kN", "until": REPAIR}],
        shaft__inspections=[{"date": day, "result": "clean"} for day in tests],
    )
    result = assess(cut(force, 0.01, BEFORE), on=machine)
    critical = result.fatigue.critical
    assert (critical.stress > critical.limit) == (force == 338)
    found = finding(result, "fatigue")
    assert ("before the repair" in found.message) if stands else found is None


def test_a_yield_safety_is_told_as_it_is_where_less_than_1_is_required(assess):
    jobs, tests = [cut(1500, 0.001, BEFORE)], inspected({"straight": True})
    result = assess(*jobs, on=tests, analysis={"min_safety": 0.5})
    message = finding(result, "yield").message
    assert figure(message, "factor of") == approx(result.fatigue.yield_safety, abs=0.01)
    assert message.endswith("(required: 0.5): the shaft may be permanently bent.")
    assert figure(finding(result, "fatigue").message, "factor of") < 0.3


def test_prior_hours_that_use_up_the_life_are_named(assess):
    result = assess(cut(430, 1), on=press(prior_hours=160), analysis={"below_limit": "haibach"})
    assert "with the prior hours, and has none left" in finding(result, "life-used").message


def test_a_rule_that_learns_nothing_stops_as_soon_as_the_life_is_used(assess):
    result = assess(cut(430, 160), analysis={"below_limit": "haibach"})
    assert 1 < result.fatigue.used < 2
    assert [each.code for each in result.findings if each.verdict == "act"] == ["life-used-up"]


def test_only_a_low_survival_is_put_down_to_a_guess(assess):
    result = assess(cut(430, 1), on=press(prior_hours=160))
    assert "Most are stronger" in finding(result, "life-used").message


def test_a_blow_is_told_before_another_reason_for_a_test_that_is_due_now(assess):
    codes = [each.code for each in assess(cut(700, 5)).findings if "test is due" in each.message]
    assert codes == ["severe-overload"]


def test_a_rule_that_learns_nothing_does_not_stop_for_its_survival(assess):
    result = assess(cut(560, 900), analysis={"below_limit": "haibach"})
    assert result.fatigue.survival[0] < 0.5
    assert [each.code for each in result.findings if each.verdict == "act"] == ["life-used-up"]
