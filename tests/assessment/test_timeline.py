"""The order of the work, open and closed jobs, the recent work and the prior hours."""

import math

import pytest
from pytest import approx

from press_fatigue import read_log
from press_fatigue.assessment.results.log import calculate_results
from tests.assessment.histories import AFTER, BEFORE, RATED, TEST_DAY, cut, inspected, said
from tests.helpers import (
    assessed,
    codes,
    press,
    refused,
    run,
)

HEAVY, MIDDLE = 500, 390  # the second wears only a shaft that is a fifth used


def used(log, *jobs, **rest):
    return assessed(log(*jobs, **rest))["used"]


def test_a_job_under_the_limit_counts_only_after_the_damage_that_lowers_it(log):
    heavy, middle = (cut(force, 20) for force in (HEAVY, MIDDLE))
    early, late = {"date": "2026-01-05"}, {"date": "2026-01-06"}
    alone, both = used(log, heavy), used(log, middle, heavy)
    assert both > 1.2 * alone
    assert used(log, heavy | late, middle | early) == alone
    assert used(log, middle | late, heavy | early) == both
    assert used(log, middle | early, heavy | early) == both

    light = cut(50, 1)
    assert used(log, light | early, middle, light | late, heavy) == alone
    assert used(log, light | late, middle, light | early, heavy) == both
    assert used(log, heavy, light | late, middle | early) == alone
    idle = cut(50, 0)
    assert used(log, light | early, middle, idle | late, heavy) == both


def test_the_order_that_is_assumed_is_shown(log):
    dated, undated = cut(HEAVY, 1, "2026-01-05"), cut(HEAVY, 1)
    shown = [
        said(assessed(log(*jobs)), "assumptions") for jobs in ([dated], [dated, undated], [undated])
    ]
    assert ["order of their dates" in text for text in shown] == [True, True, False]
    assert ["the dated job above it" in text for text in shown] == [False, True, False]
    assert ["The log has no dates" in text for text in shown] == [False, False, True]


@pytest.mark.parametrize(
    ("heavy", "cure"),
    [
        (cut(380, 8, "2026-03-01"), None),
        (cut(380, 8.1, "2026-03-01"), "add its `end`"),
        (cut(380, 16, "2026-02-28"), None),
        (cut(380, 1, TEST_DAY), "add its `end`"),
        (cut(380, 1, "2026-03-03"), ""),
        (cut(380, 1), "its own `date`"),
    ],
)
def test_a_job_is_closed_if_its_last_day_is_before_the_test(log, heavy, cure):
    jobs = [cut(100, 1, "2026-01-05"), heavy, cut(100, 100, "2026-03-16")]
    result = assessed(log(*jobs, on=inspected({"date": "2026-01-01"}, {})))
    assert result["verdict"] == ("ok" if cure is None else "watch")
    assert (f"The test of {TEST_DAY} does not count for job 2" in said(result)) == bool(cure)
    assert (cure or "") in said(result)


def test_a_missing_date_is_blamed_only_where_one_could_close_the_job(log):
    later = assessed(log(cut(100, 1, TEST_DAY), cut(380, 1), on=inspected()))
    assert "its own `date`" not in said(later)
    assert "its own `date`" in said(assessed(log(cut(380, 1), on=inspected())))
    crash = assessed(log(cut(1200, strokes=1), on=inspected({"straight": True})))
    assert "job 1 without a `date`" in said(crash)


@pytest.mark.parametrize(("hours", "expected"), [(99.9, "watch"), (100, "ok")])
def test_a_hundred_hours_after_the_test_show_that_the_work_has_changed(log, hours, expected):
    parts = [cut(100, hours / 1000, "2026-03-16")] * 1000  # whose sum is rounded
    result = assessed(log(cut(380, 1, "2026-01-05"), *parts, on=inspected()))
    assert result["verdict"] == expected
    assert ("end once 100 hours of lighter work" in said(result)) == (expected == "watch")


@pytest.mark.parametrize(("hours", "hours_left"), [(1999, True), (2000, False)])
def test_the_recent_work_is_the_last_whole_days_that_hold_2000_hours(log, hours, hours_left):
    jobs = [cut(100, 500, "2024-01-08"), cut(HEAVY, 1, "2025-01-06"), cut(100, 50, "2025-01-06")]
    result = assessed(log(*jobs, cut(100, hours, "2025-06-02")))
    life = 1 / result["used"]  # in hours of the heavy job
    left = approx((life - 1) * 2050, rel=2e-3)  # at the very end the light jobs count too
    assert result["remaining_hours"] == (left if hours_left else None)
    last = "2,050 hours (3 jobs, dated 2025-01-06 to" if hours_left else "2,000 hours (1 job, dated"
    assert f"the log's last {last}" in said(result, "assumptions")
    assert result["verdict"] == "watch"  # the heavy job is still open


def test_the_recent_work_goes_on_at_its_own_speed(log):
    slow = cut(HEAVY, 2000, "2025-01-06", strokes=6000)
    result = assessed(log(cut(100, 5000, "2020-01-06"), slow))
    assert result["remaining_hours"] == approx((1 / result["used"] - 1) * 2000)
    assert result["jobs"][1]["hours_left"] == approx(result["remaining_hours"])


def test_a_job_that_has_not_run_has_hours_left_at_its_speed(log):
    idle = cut(HEAVY, 0, strokes_per_minute=50)
    for settings in ({}, {"below_limit": "haibach"}):
        result = assessed(log(cut(100, 1), idle, analysis=settings))
        assert result["jobs"][0]["hours_left"] is None
    result = assessed(log(cut(100, 1), idle))
    assert result["jobs"][1]["hours_left"] == approx(2 / used(log, cut(HEAVY, 1)))


def test_prior_hours_repeat_the_first_whole_days_that_hold_2000_hours(log):
    first = [cut(100, 1500, "2024-01-08"), cut(HEAVY, 1, "2025-01-06", strokes_per_minute=50)]
    first.append(cut(100, 999, "2025-01-06"))
    later = cut(HEAVY, 1, "2025-09-01")
    result, one_hour = assessed(log(*first, later, on=press(prior_hours=5000))), used(log, later)
    assert result["used"] == approx((2 * 0.5 + 0.5 + 1) * one_hour)
    assert [j["damage_share"] for j in result["jobs"]] == approx([0, 0.6, 0, 0.4])
    assert "jobs as the log's first 2,500 hours" in said(result, "assumptions")
    assert "prior-hours" not in codes(result)


def test_prior_hours_come_first_and_lower_the_limit_for_the_log(log):
    jobs = [cut(MIDDLE, 5, "2026-01-05"), cut(HEAVY, 5, "2026-01-06")]
    shares = [
        assessed(log(*jobs, on=press(prior_hours=h)))["jobs"][0]["damage_share"] for h in (5, 40)
    ]
    assert shares[0] == 0 < shares[1]


@pytest.mark.parametrize(("prior", "warned"), [(100, False), (101, True)])
def test_prior_hours_from_a_short_log_are_warned_of(log, prior, warned):
    assert (
        "prior-hours" in codes(assessed(log(cut(100, 10), on=press(prior_hours=prior))))
    ) == warned


def test_a_test_covers_the_prior_hours_from_30_days_before_the_log(log):
    life = 1 / used(log, cut(HEAVY, 1))
    machine = inspected(prior_hours=0.2 * life)
    too_early, covering = (
        assessed(log(cut(HEAVY, 0.05 * life, day), on=machine))
        for day in ("2026-04-02", "2026-04-01")
    )
    assert too_early["crack_test_hours"] == approx(0.05 * life)
    assert covering["crack_test_hours"] == approx((0.3 * 0.8 - 0.05) * life, rel=0.01)
    undated = assessed(log(cut(HEAVY, 0.05 * life), on=machine))
    assert undated["crack_test_hours"] == too_early["crack_test_hours"]


def test_tests_before_the_shaft_was_installed_are_of_another(log):
    jobs = [cut(100, 1, "2026-04-01")]
    stops = [
        assessed(log(*jobs, on=inspected({"result": "cracked"}, shaft__installed=day)))["stop"]
        for day in ("2026-03-01", TEST_DAY, "2026-03-03")
    ]
    assert stops == [True, False, False]


def test_a_test_or_a_shaft_from_the_future(log):
    machine = inspected({"date": "2190-01-01"}, shaft__installed="2190-01-02")
    error = refused("check", log(on=machine), "--thickness=1", "--force=1 kN")
    assert "date: 2190-01-01 is in the future" in error
    assert "2190-01-02" not in error  # a shaft that is not in yet is only a warning


def test_the_last_test_is_in_the_heading(log):
    machine = inspected({"straight": True, "note": "dye"}, {"date": "2026-01-01"})
    assert (
        f"Crack tests: 2, the last on {TEST_DAY}: clean and straight (dye)"
        in run("assess", log(on=machine)).out
    )


def test_under_another_rule_too_the_prior_hours_go_into_the_shares_of_damage(log):
    jobs = [cut(HEAVY, 2000, "2024-01-08"), cut(HEAVY, 1000, "2026-01-05")]
    path = log(*jobs, on=press(prior_hours=1000), analysis={"below_limit": "haibach"})
    assert [j["damage_share"] for j in assessed(path)["jobs"]] == approx([0.75, 0.25])


def test_the_prior_repeats_of_a_single_stroke_count(log):
    jobs = [cut(HEAVY, strokes=1), cut(100, strokes=5999)]
    assert used(log, *jobs, on=press(prior_hours=0.5)) == approx(1.5 * used(log, *jobs))


def test_the_shortest_job_takes_its_day(log):
    blow = cut(700, 1e-12, TEST_DAY)
    assert assessed(log(blow, cut(100, 200, "2026-03-16"), on=inspected()))["verdict"] == "act"


def test_a_far_heavier_job_does_not_move_ahead_of_the_day_before(log):
    blow = cut(950, date="2026-01-06", strokes=6000)
    assert used(log, cut(MIDDLE, 20, "2026-01-05"), blow) == used(log, blow) > 0.3


def results_of(log, *jobs, **rest):
    return calculate_results(read_log(log(*jobs, **rest)))


def test_only_closed_work_is_tested_work_and_a_crash_is_no_work(log):
    machine = inspected(shaft__incidents=[{"date": BEFORE, "force": "90 kN"}])
    jobs = cut(100, 3, BEFORE), cut(100, 5, AFTER), cut(100, 0, BEFORE)
    timeline = results_of(log, *jobs, on=machine).timeline
    assert timeline.work.tolist() == timeline.logged.tolist() == [True, True, False, False]
    assert timeline.tested.tolist() == [True, False, False, False]
    assert (timeline.tested_hours, timeline.open_hours) == (3, 5)


@pytest.mark.parametrize("straight", [True, False])
def test_only_a_check_of_the_run_out_shows_that_a_job_has_bent_nothing(log, straight):
    results = results_of(log, cut(100, 3, BEFORE), on=inspected({"straight": straight}))
    assert results.timeline.may_have_bent.tolist() == [not straight]


def test_a_job_that_never_ran_does_not_start_the_log(log):
    jobs = cut(100, 0, "2026-01-05"), cut(100, 3, "2026-06-01")
    assert not results_of(log, *jobs, on=inspected(prior_hours=500)).timeline.covers_prior


def test_after_a_repair_the_future_and_the_prior_hours_have_their_own_stresses(log):
    weight = [{"at": 1614.5, "down": "45 kN", "until": TEST_DAY}]
    before, after = cut(350, 1, BEFORE), cut(350, 1, AFTER)
    ended = results_of(log, before, on=press(shaft__loads=weight))
    assert 0 < ended.used < 0.1
    assert ended.hours_left == ended.job_hours_left[0] == math.inf
    prior = results_of(log, after, on=press(shaft__loads=weight, prior_hours=1))
    assert prior.used == approx(ended.used)


def test_the_prior_hours_are_no_part_of_what_a_new_die_has_done(log):
    def due(prior_hours):
        jobs = cut(405, 300, BEFORE, die="old"), cut(415, 1, AFTER, die="new")
        results = results_of(log, *jobs, on=inspected(prior_hours=prior_hours))
        return next(test.hours for test in results.due_tests if test.cause == "new-die")

    assert due(3000) == approx(due(0))


@pytest.mark.parametrize(("changes", "height"), [({}, 2), (RATED, 5)])
def test_crashes_follow_the_jobs_as_strokes_at_the_rating_point(log, changes, height):
    crashes = [{"date": day, "force": "300 kN"} for day in (BEFORE, AFTER)]
    machine = press(shaft__incidents=crashes, **changes)
    results = results_of(log, cut(100, 1, BEFORE), cut(150, 1, BEFORE), on=machine)
    assert results.jobs.number.tolist() == [1, 2, 3, 4]
    assert results.jobs.height[2:].tolist() == [height, height]
    assert (results.hardest_job, results.crack_test_hours) == (1, 0)


def test_the_first_job_of_a_log_may_be_ordered_on_the_day_of_a_longer_one(log):
    within, long = cut(100, 1, "2026-01-07"), cut(100, 1, "2026-01-05", end="2026-01-09")
    days = results_of(log, within, long, cut(100, 1, "2026-01-12")).levels.history.day
    assert (days - days.min()).tolist() == [0, 0, 7]


def test_a_job_under_the_first_limit_has_its_hours_counted_on_a_damaged_shaft(log):
    jobs = cut(430, 20, BEFORE), cut(100, 0, BEFORE), cut(400, 0, BEFORE)
    hours = results_of(log, *jobs).job_hours_left
    assert hours[0] < hours[2] < hours[1] == math.inf


def test_work_that_exceeds_the_limit_only_since_a_counterweight_went_uses_life(log):
    weights = [{"at": 1614.5, "down": "45 kN"}, {"at": 1614.5, "down": "-45 kN", "until": TEST_DAY}]
    results = results_of(log, cut(350, 1, BEFORE), on=press(shaft__loads=weights))
    assert results.used == 0
    assert results.hours_left < 500


def test_after_a_repair_a_damaged_shaft_may_not_bear_what_a_new_one_would(log):
    weight = [{"at": 1614.5, "down": "25 kN", "until": TEST_DAY}]
    results = results_of(log, cut(400, 30, BEFORE), on=press(shaft__loads=weight))
    assert results.critical.future_response.stress[0] < results.critical.limit
    assert results.job_hours_left[0] == approx(results.hours_left)
    assert results.hours_left < 500
