"""Each line of the verdict's table, on both sides of its edge."""

import pytest
from pytest import approx

from tests.assessment.histories import (
    AFTER,
    BEFORE,
    BENDS,
    KEY,
    LIGHT,
    RATED,
    TEST_DAY,
    TWISTS,
    TWO_WAYS,
    checked,
    cut,
    inspected,
    said,
    verdict,
)
from tests.helpers import (
    assessed,
    findings,
    press,
    run,
    section,
)


def hours_that_use(log, share, force=500):
    return share / assessed(log(cut(force, 1)))["used"]


@pytest.mark.parametrize(
    ("jobs", "machine", "expected", "code", "words"),
    [
        ([cut(100, 1)], press(), "ok", "no-damage", "No job exceeds the fatigue limit"),
        ([cut(340, 1)], press(), "ok", "no-damage", "is 1.20, at 'eccentric key'"),
        ([cut(345, 1)], press(), "watch", "fatigue", "1.19 at 'eccentric key' (required: 1.2)"),
        ([cut(500, 1), cut(50, 1e4)], press(), "watch", "fatigue", "Job 1 needs 500.0 kN"),
        ([cut(500, 1), cut(50, 10)], press(), "act", "crack-test", "is due in 190 hours"),
        ([cut(500, 40)], press(), "act", "crack-test", "is due now"),
        ([cut(500, 400)], press(), "stop", "low-survival", "'eccentric key' is likely"),
        ([cut(1100, strokes=1), cut(50, 1e4)], press(), "stop", "yielded", "Job 1 exceeded"),
        ([cut(100, 1)], inspected({"result": "cracked"}), "stop", "crack", TEST_DAY),
        ([cut(201, 1)], press(**RATED), "act", "rating", "201.0 kN, but the press has only 200.0"),
        ([cut(200, 1)], press(**RATED), "ok", "no-damage", ""),
        ([cut(201, 1, BEFORE)], inspected(**RATED), "watch", "rating", "needs 201.0 kN"),
        ([cut(290, 1, BEFORE), cut(201, 1, AFTER)], inspected(**RATED), "act", "rating", "Job 2"),
        ([cut(201, 1, BEFORE), LIGHT], inspected(**RATED), "ok", "no-damage", ""),
        ([cut(50, 1)], press(flywheel={"inertia": 3}), "watch", "flywheel", "18.2 % (limit: 16.7"),
        ([cut(50, 1)], press(flywheel={"inertia": 0.3}), "watch", "flywheel", "more energy than"),
        ([cut(50, 1)], press(motor={"power": "100 W"}), "watch", "motor", "0.13 kW, but the motor"),
        ([cut(500, 2, BEFORE), LIGHT], inspected(), "ok", "life-used", "uses no more of it"),
    ],
)
def test_verdicts(log, jobs, machine, expected, code, words):
    result = assessed(log(*jobs, on=machine))
    first = result["findings"][0]
    assert (verdict(result), first["code"], first["verdict"]) == (expected, code, result["verdict"])
    assert words in first["message"]
    assert result["reasons"] == [finding["message"] for finding in result["findings"]]


@pytest.mark.parametrize(("force", "statuses"), [(100, "000"), (380, "100"), (700, "110")])
def test_the_exit_status(log, force, statuses):
    path = log(cut(force, 1))
    runs = [run("assess", path, "--fail-on", level) for level in ("watch", "act", "never")]
    assert "".join(str(each.status) for each in runs) == statuses


@pytest.mark.parametrize(("share", "expected"), [(0.299, "ok"), (0.33, "watch"), (0.95, "watch")])
def test_the_life_used(log, share, expected):
    """The test of so few strokes shows next to no strength, but it clears the shaft of a crack."""
    heavy = cut(800, hours_that_use(log, share, 800), BEFORE)
    jobs = [heavy, cut(20, 200, AFTER)]
    used = assessed(log(*jobs))["used"]
    result = assessed(log(*jobs, on=inspected()))
    f = section(result, KEY)["strength_factor"]
    assert (used, verdict(result)) == (approx(share), expected)
    assert used * f**-8 <= result["used"] <= used * f**-5  # the slope lies between 5 and 8
    assert ("at every examination" in said(result)) == (share > 0.3)
    assert "Replace" not in said(result)


@pytest.mark.parametrize(("share", "expected"), [(0.999, "act"), (1.001, "stop")])
def test_a_rule_that_does_not_learn_stops_the_press_when_the_life_is_used(log, share, expected):
    heavy = cut(500, hours_that_use(log, share), BEFORE)
    result = assessed(log(heavy, on=inspected(), analysis={"below_limit": "haibach"}))
    assert (verdict(result), section(result, KEY)["strength_factor"]) == (expected, 1)
    assert ("Replace the shaft" in said(result)) == (expected == "stop")


@pytest.mark.parametrize("rule", ["consistent", "haibach"])
def test_prior_hours_can_end_the_life_but_do_not_stop_the_press(log, rule):
    settings = {"analysis": {"below_limit": rule}}
    result = assessed(log(cut(500, 10), on=press(prior_hours=1000), **settings))
    assert (verdict(result), result["used"] > 1, result["remaining_hours"]) == ("act", True, 0)
    assert ("Replace the shaft" in result["advice"][0]) == (rule == "haibach")
    assert result["jobs"][0]["advised_force_n"] is None
    assert verdict(assessed(log(cut(500, 1000), on=press(prior_hours=1), **settings))) == "stop"


def test_the_horizon_is_how_far_a_crack_test_makes_it_act(log):
    jobs = [cut(500, 1), cut(50, 1000)]
    due = assessed(log(*jobs))["crack_test_hours"]
    results = [assessed(log(*jobs, analysis={"horizon_hours": h})) for h in (due, 0.999 * due)]
    assert [verdict(result) for result in results] == ["act", "watch"]
    assert f"within {int(due):,} hours" in said(results[1])


@pytest.mark.parametrize(("hours", "expected"), [(108, "act"), (122, "watch")])
def test_the_default_horizon_is_2000_hours(log, hours, expected):
    result = assessed(log(cut(500, 1), cut(50, hours)))
    assert (result["crack_test_hours"], verdict(result)) == (approx(2000, rel=0.08), expected)


def test_a_test_is_due_at_30_per_cent_and_then_after_30_per_cent_of_what_was_left(log):
    life = hours_that_use(log, 1)
    assert assessed(log(cut(500, 0.1 * life)))["crack_test_hours"] == approx(0.2 * life)
    jobs = [cut(500, 0.4 * life, BEFORE), cut(500, 0.05 * life, AFTER)]
    result = assessed(log(*jobs, on=inspected()))
    longer = life * 0.45 / result["used"]  # the life on the curve that the test has raised
    assert life < longer < 1.05 * life
    assert result["crack_test_hours"] == approx(0.3 * (longer - 0.4 * life) - 0.05 * life)
    assert result["remaining_hours"] == approx(longer - 0.45 * life)


@pytest.mark.parametrize(("times", "expected"), [(1.499, "watch"), (1.501, "act")])
def test_one_blow_from_one_and_a_half_times_the_limit(log, times, expected):
    weightless = press(shaft__self_weight=False, shaft__loads=[])
    force = f"{checked(log(on=weightless), 100)['fatigue_safety'] * times * 100:.4f}"
    result = assessed(log(cut(100, 100), cut(force, strokes=1), on=weightless))
    assert 1 / result["fatigue_safety"] == approx(times)
    assert (verdict(result), result["crack_test_hours"] == 0) == (expected, expected == "act")
    assert ("severe-overload" in findings(result)) == (expected == "act")
    assert ("next examination" in said(result)) == (expected == "watch")


def test_min_safety_applies_to_yield_too(log):
    soft = press(
        shaft__material={"group": "structural", "tensile_strength": 900, "yield_strength": 100}
    )
    results = [
        assessed(log(cut(280, 1), on=soft, analysis={"method": "erdem", "min_safety": wanted}))
        for wanted in (1.05, 1.2)
    ]
    assert 1.05 < results[0]["yield_safety"] < 1.2 < results[0]["fatigue_safety"]
    assert [verdict(result) for result in results] == ["ok", "watch"]
    assert "a yield safety factor of 1.1" in results[1]["reasons"][0]
    lax = checked(log(on=soft, analysis={"method": "erdem", "min_safety": 0.5}), 400, hours=1)
    assert (lax["yield_safety"] < 1, lax["job_verdict"]) == (True, "act")


def test_the_critical_section_has_used_the_most_life_though_another_has_less_safety(log):
    jobs = [cut(**BENDS, strokes=10), cut(**TWISTS, hours=10)]
    result = assessed(log(*jobs, on=TWO_WAYS))
    assert section(result, "bent")["fatigue_safety"] < section(result, "twisted")["fatigue_safety"]
    assert result["critical_section"] == "twisted"
    assert result["used"] == section(result, "twisted")["life"]["miner"]["used"]
    assert "Other sections that exceed" in run("assess", log(*jobs, on=TWO_WAYS), "--details").out


def test_the_hours_left_are_the_least_of_any_section(log):
    jobs = [cut(**TWISTS, hours=20, date="2025-01-06"), cut(20, 2000, "2025-03-03")]
    jobs.append(cut(**BENDS, hours=0.5, date=AFTER))
    result = assessed(log(*jobs, on=TWO_WAYS))
    left = section(result, "bent")["life"]["miner"]["remaining_hours"]
    assert (result["critical_section"], result["remaining_hours"]) == ("twisted", left)
    assert "hours left at 'bent'" in said(result, "reasons")
    assert [j["hours_left"] is None for j in result["jobs"]] == [False, True, False]


def test_miner_alone_governs_the_consistent_rule_and_the_most_cautious_any_other(log):
    jobs = [cut(500, 1), cut(300, 100)]
    path = log(*jobs)
    result = assessed(path)
    lives = section(result, KEY)["life"]
    assert result["used"] == lives["miner"]["used"] < lives["corten_dolan"]["used"]
    assert "they count every stroke" in run("assess", path, "--details").prose

    path = log(*jobs, analysis={"below_limit": "haibach"})
    result = assessed(path)
    key = section(result, KEY)
    assert result["used"] == key["life"]["corten_dolan"]["used"] == lives["corten_dolan"]["used"]
    assert result["used"] > key["life"]["miner"]["used"]
    assert result["remaining_hours"] == key["life"]["corten_dolan"]["remaining_hours"]
    assert key["present_limit_mpa"] == key["fatigue_limit_mpa"]
    assert "(Corten-Dolan)" in said(result, "reasons")
    assert "every lighter stroke counts too" in run("assess", path, "--details").prose


def test_a_finding_is_told_at_its_worst_job_and_counts_the_others(log):
    jobs = [cut(350, 1), cut(390, 1, name="worst"), cut(100, 1), cut(360, 1)]
    assert assessed(log(*jobs))["reasons"][0].startswith("Job 2 'worst' needs 390.0 kN")
    for count, others in (
        (2, "1 more job is also over this limit."),
        (4, "2 more jobs are also over this limit."),
    ):
        assert assessed(log(*jobs[:count]))["reasons"][0].endswith(others)
    assert assessed(log(jobs[0]))["reasons"][0].endswith("(required: 1.2).")
    worn = assessed(log(cut(500, 20, BEFORE), cut(330, 200, AFTER), on=inspected()))
    safety = section(worn, KEY)["present_limit_mpa"] / section(worn["jobs"][1], KEY)["stress_mpa"]
    assert f"of {safety * 100 // 1 / 100} at 'eccentric key' after the damage" in said(
        worn, "reasons"
    )


def test_where_no_life_is_used_there_are_no_shares_of_damage(log):
    path = log(cut(380, 100), cut(200, 5000))
    shown = run("assess", path).prose
    assert "the heaviest first" in shown
    assert "Share of" not in shown
    assert [j["damage_share"] for j in assessed(path)["jobs"]] == [None, None]
    cliff = run(
        "assess", log(cut(380, 100), analysis={"below_limit": "haibach"}), "--details"
    ).prose
    assert "the earlier ones will have used" in cliff


def test_more_than_100000_hours_are_not_counted_out(log):
    result = assessed(log(cut(420, strokes=1), cut(100, 2000)))
    assert "has over 100,000 hours" in said(result, "reasons")
    assert "within" not in said(result)


def test_a_job_just_at_the_rating_is_not_counted_with_one_over_it(log):
    result = assessed(log(cut(200, 1), cut(201, 1), on=press(**RATED)))
    assert result["reasons"][0].endswith("at that height.")


def test_a_finding_of_a_section_is_told_at_its_worst_job_even_if_that_is_closed(log):
    result = assessed(log(cut(390, 1, BEFORE), cut(360, 1, AFTER), on=inspected()))
    assert "Job 1 needs" in said(result, "reasons")


def test_a_lowered_limit_is_named_only_where_it_shows(log):
    results = [assessed(log(cut(500, hours))) for hours in (1, 0.01)]
    assert ["after the damage" in said(result, "reasons") for result in results] == [True, False]


def test_a_blow_is_told_at_the_section_that_it_loads_most_for_its_limit(log):
    jobs = [cut(210, strokes=1, thickness=0.2), cut(120, strokes=1, thickness=20)]
    result = assessed(log(cut(10, 100), *jobs, on=TWO_WAYS))
    safeties = [section(result, name)["fatigue_safety"] for name in ("bent", "twisted")]
    assert safeties[0] < safeties[1] < 1 / 1.5
    assert "A crack test is due now: job 2 loaded 'bent'" in said(result, "reasons")


def test_a_log_that_has_not_run_needs_no_flywheel_and_no_motor(log):
    result = assessed(log(cut(100, 0, checked=True)))
    assert (result["needed_inertia_kgm2"], result["needed_motor_power_w"]) == (0, 0)
