"""A shaft that is cracked, bent or likely to have a crack."""

import pytest

from tests.assessment.histories import (
    AFTER,
    BEFORE,
    LIGHT,
    RATED,
    STRAIGHT,
    cut,
    inspected,
    said,
    verdict,
)
from tests.helpers import assessed, findings, press, run


@pytest.mark.parametrize(
    ("tests", "expected"),
    [
        ([{}], "stop"),
        ([STRAIGHT], "ok"),
        ([STRAIGHT | {"date": BEFORE}], "stop"),
        ([STRAIGHT | {"date": "2026-01-01"}, {}], "stop"),
        ([STRAIGHT | {"date": "2026-01-06"}, {}], "ok"),
        ([STRAIGHT, STRAIGHT | {"date": "2026-01-01"}], "ok"),
        ([STRAIGHT, {"date": "2026-02-01", "result": "cracked"}], "stop"),
    ],
)
def test_a_yielded_shaft_stops_until_it_is_found_straight(log, tests, expected):
    result = assessed(log(cut(1200, date=BEFORE, strokes=1), LIGHT, on=inspected(*tests)))
    assert verdict(result) == expected


def test_a_stop_names_the_worst_yield_that_is_not_yet_checked(log):
    blows = [
        cut(kn, date=day, strokes=1) for kn, day in [(2000, BEFORE), (1100, AFTER), (1200, AFTER)]
    ]
    result = assessed(log(*blows, on=inspected(STRAIGHT)))
    assert result["reasons"][0].startswith("Job 3 exceeded the yield limit at 'eccentric key'")
    assert said(result, "reasons").count("permanently bent") == 1
    assert "run-out" in result["advice"][0]
    assert result["advice"][0].endswith("test --result clean --straight")
    [advice] = assessed(log(*blows, on=inspected({"result": "cracked"})))["advice"]
    assert advice.startswith("Stop the press. Replace the shaft.")
    assert advice.endswith("new-shaft")


def test_a_straightened_shaft_is_watched_until_the_work_has_changed(log):
    result = assessed(
        log(cut(1200, date=BEFORE, strokes=1), cut(100, 99, AFTER), on=inspected(STRAIGHT))
    )
    assert verdict(result) == "watch"


def test_a_stopped_shaft_has_no_hours_anywhere(log):
    path = log(cut(500, 20), cut(100, 1), on=inspected({"result": "cracked"}))
    result = assessed(path)
    lives = [life for s in result["sections"] for life in s["life"].values()]
    assert {life["remaining_hours"] for life in lives} == {0}
    assert {j["hours_left"] for j in result["jobs"]} == {0}
    assert {j["advised_force_n"] for j in result["jobs"]} == {None}
    assert 0 < result["survival_now"] < 1
    assert result["advice"][0].startswith("Stop")
    assert "unlimited" not in run("assess", path).out


def test_a_stopped_shaft_comes_first_in_a_fleet(log):
    cracked = log(cut(100, 1), on=inspected({"result": "cracked"}))
    logs = [
        log(cut(100, 1)),
        log(cut(200, 1)),
        log(cut(380, 1)),
        log(cut(500, 20)),
        log(cut(500, 40)),
    ]
    files = [each["file"] for each in run("assess", *logs, cracked, "--json").json["assessments"]]
    assert files == [str(path) for path in [cracked, *logs[::-1]]]
    assert "STOP" in run("assess", *logs, cracked).out


def test_a_likely_crack_is_told_at_its_worst_section_with_the_presss_overloads(log):
    result = assessed(log(cut(800, 400), on=press(**RATED)))
    assert result["reasons"][0].startswith("A crack at 'eccentric key' is likely")
    assert findings(result)["rating"] == "act"


def test_the_press_stops_where_half_of_such_shafts_would_have_cracked(log):
    results = [assessed(log(cut(force, 2000, BEFORE))) for force in range(474, 486, 2)]
    assert [r["stop"] for r in results] == [r["survival_now"] < 0.5 for r in results]
    assert {r["stop"] for r in results} == {True, False}


def test_a_stop_for_low_survival_lasts_until_a_test_and_asks_for_no_new_shaft(log):
    job = cut(520, 200, BEFORE)
    before, after = assessed(log(job)), assessed(log(job, on=inspected()))
    assert (before["stop"], after["stop"], after["survival_now"]) == (True, False, 1)
    assert "replace" not in (said(before) + said(after)).lower()


def test_a_fleet_is_sorted_by_verdict_before_the_life_used(log):
    logs = [log(cut(201, 1), on=press(**RATED)), log(cut(500, 1), cut(50, 1e4)), log(cut(300, 1))]
    found = run("assess", *logs[::-1], "--json").json["assessments"]
    assert [each["verdict"] for each in found] == ["act", "watch", "ok"]


def test_a_low_survival_from_a_guess_is_not_called_a_strong_shaft(log):
    result = assessed(log(cut(600, strokes=20), on=press(prior_hours=5000)))
    assert verdict(result) == "act"
    assert "rests on work that is only guessed" in said(result, "reasons")
    assert "Most are stronger" not in said(result, "reasons")
