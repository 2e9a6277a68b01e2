"""The limits of dies and the advice on lighter work, held against trying each value in turn."""

import math

import pytest
from pytest import approx

from press_fatigue import read_log
from press_fatigue.assessment.log import Assessment
from tests.assessment.histories import AFTER, BEFORE, cut, inspected, quick_verdict, usual
from tests.helpers import job, plain_press, press

PUNCHED = job(thickness=3, hole=10, punches=13)  # 426 kN, where 342 kN are safe


def assess(log, *jobs, **rest):
    return Assessment(read_log(log(*jobs, **rest)))


def limits(log, *jobs):
    result = assess(log, *jobs, on=plain_press())
    return dict(zip(result.dies.name, result.present_limits.die_forces, strict=True))


def codes(result):
    return [action.code for action in result.actions]


def advice(result):
    return [action.text for action in result.actions if action.code == "lighten"]


@pytest.mark.parametrize("count", [1, 80])
def test_without_steady_loads_a_dies_limit_follows_from_its_safety_factor(log, count):
    jobs = [cut(50, 1, die=f"D{n}", height=1 + n / 4) for n in range(count)]
    result = assess(log, *jobs, on=plain_press())
    found, exact = result.present_limits.die_forces, 50e3 * result.dies.fatigue_safety / 1.2
    assert found == approx(exact, rel=2e-7)
    assert (found <= exact * (1 + 1e-12)).all()


@pytest.mark.parametrize(
    ("force", "hours", "counts"), [(50, 1, True), (49, 1, False), (90, 0, False), (0, 1, False)]
)
def test_a_run_higher_up_lowers_the_limit_unless_it_is_a_trial(log, force, hours, counts):
    usual_run, higher = cut(100, 1, die="A"), cut(force, hours, die="A", height=20)
    alone, both = limits(log, usual_run)["A"], limits(log, usual_run, higher)["A"]
    assert (both < 0.99 * alone) if counts else (both == approx(alone))


def test_a_die_that_only_ran_dry_has_no_limit(log):
    assert math.isnan(limits(log, cut(100, 1, die="A"), cut(0, 1, die="B"))["B"])


def test_a_dies_worst_run_is_the_heaviest_that_ran(log):
    runs = [cut(force, hours, die="A") for force, hours in ((50, 1), (300, 0), (90, 1), (70, 1))]
    assert assess(log, *runs).dies.worst_job.tolist() == [2]


@pytest.mark.parametrize(
    "keys", [{}, {"force": "420 kN"}, {"force": "400 kN", "reverse_force": "120 kN"}]
)
def test_the_advised_punches_are_the_most_that_are_ok(log, keys):
    def with_punches(count):
        forces = {key: f"{int(text[:3]) * count / 13} kN" for key, text in keys.items()}
        return log(PUNCHED | forces | {"punches": count, "hours": 0.01})

    allowed = Assessment(read_log(with_punches(13))).present_limits.lightening.allowed
    [most] = allowed.punches.tolist()
    assert [quick_verdict(with_punches(count)) for count in (most, most + 1)] == ["ok", "watch"]
    lighter = Assessment(read_log(with_punches(most)))
    assert allowed.force == approx(lighter.fatigue.duty.forces.cutting)
    assert math.isnan(allowed.force_factor[0]) == bool(keys)


def test_the_advised_force_is_the_last_hundredth_that_is_ok(log):
    result = assess(log, cut(400, 0.01))
    most = 4e3 * math.floor(result.safe_force / 4e3)
    assert result.present_limits.lightening.allowed.force == approx([most])
    assert advice(result)[0].startswith(f"In future, run job 1 at no more than {most / 1e3:.0f}.")


@pytest.mark.parametrize(("punches", "factor"), [(11, 0.9), (13, 0.75), (17, 0.6), (18, None)])
def test_the_advised_force_factor_is_the_last_step_that_is_ok(log, punches, factor):
    heavy = PUNCHED | {"punches": punches, "hours": 0.01}
    [text] = advice(assess(log, heavy))
    assert f"with at most 10 punches, not {punches}" in text
    assert text.partition("force_factor of ")[2].startswith(f"{factor} ") == bool(factor)
    assert quick_verdict(log(heavy | {"force_factor": (factor or 0.55) + 0.05})) == "watch"
    assert factor is None or quick_verdict(log(heavy | {"force_factor": factor})) == "ok"


def test_one_punch_may_be_all_that_is_allowed_or_already_too_many(log):
    two = job(thickness=3, hole=70, punches=2, hours=0.01)
    assert "with at most 1 punch, not 2" in advice(assess(log, two))[0]
    assert "move-job" in codes(assess(log, two | {"hole": 120}))


def test_the_advice_for_a_die_is_that_for_its_run_that_allows_the_least(log):
    runs = [PUNCHED | {"die": "A", "hours": 0.01, "thickness": t} for t in (3, 3.5, 3.2)]
    result = assess(log, *runs, cut(400, 0.01, die="B"), cut(400, 0.01))
    [alone] = advice(assess(log, runs[1]))
    assert advice(result)[0] == alone
    assert "run die 'B' and job 5 at no more than" in advice(result)[1]
    assert "die-version" in codes(result)


def test_three_kinds_of_advice_are_given_and_the_other_jobs_counted(log):
    counts = (20, 19, 18, 17, 16)
    result = assess(log, *(job(thickness=2, hole=10, punches=n, hours=0.01) for n in counts))
    assert [f"not {n}" in text for n, text in zip(counts, advice(result), strict=False)] == [
        True
    ] * 3
    assert "Lighten 2 more jobs" in " ".join(action.text for action in result.actions)
    assert "die-version" not in codes(result)


def test_a_hardness_is_advised_only_against_fatigue(log):
    rated = press(rated_force="200 kN", rated_at=5)
    assert "hardness" in codes(assess(log, cut(400, 0.01)))
    assert "hardness" not in codes(assess(log, cut(250, 0.01), on=rated))
    assert "hardness" not in codes(assess(log, cut(1500, 0.001)))  # the press must stop


def test_a_test_that_is_soon_due_comes_before_lighter_work_and_a_later_one_after_it(log):
    retest = assess(log, cut(441, 3000, "2024-01-08"), on=usual(tests=["2026-03-02"]))
    assert codes(retest)[:2] == ["crack-test", "lighten"]
    brief = assess(log, cut(430, 0.01, BEFORE), cut(50, 1900, AFTER))
    assert codes(brief)[:2] == ["lighten", "crack-test"]


def test_a_heavy_job_that_the_test_just_misses_is_asked_for_its_end_once(log):
    result = assess(log, cut(400, 20, "2026-03-01"), on=inspected())
    assert codes(result).count("add-end") == 1
    cracked = inspected({}, {"date": "2026-04-01", "result": "cracked"})
    assert "add-end" not in codes(assess(log, cut(400, 20, "2026-03-01"), on=cracked))


def allowance(log, heavy):
    return assess(log, heavy | {"hours": 0.01}).present_limits.lightening.allowed


def test_fewer_punches_take_their_share_off_a_measured_force_with_springs(log):
    # The 10 punches cut with 328 kN, and the springs take a tenth of that.
    die = job(thickness=3, hole=10, added_force=f"{math.pi * 10 * 3 * 348} N", force="440 kN")
    allowed = allowance(log, die)
    assert (allowed.punches, allowed.force) == (approx([7]), approx([440e3 * 8 / 11]))


def test_the_force_that_one_punch_may_take_is_that_of_one_punch(log):
    allowed = allowance(log, job(thickness=3, hole=70, punches=2))
    assert allowed.force == approx([math.pi * 70 * 3 * 348])


def test_a_mixed_die_is_advised_a_share_of_its_whole_force(log):
    holes = [{"hole": 10, "punches": 8}, {"hole": 20, "punches": 2}]
    heavy = job(thickness=3, hole=None, punches=None, holes=holes, added_force="33 kN")
    [share] = 100 * allowance(log, heavy).force / (math.pi * 120 * 3 * 348 + 33e3)
    assert share == approx(round(share))
    assert 70 < share < 85


def test_no_lighter_work_is_advised_against_a_limit_that_is_used_up(log):
    assert assess(log, cut(430, 160)).present_limits.lightening.allowed is None


def test_the_force_after_a_test_takes_no_guess_for_proof(log):
    jobs, guess = [cut(430, 60, BEFORE)], {"prior_hours": 150}
    awaiting = assess(log, *jobs, on=press(**guess))
    tested = assess(log, *jobs, on=inspected(**guess))
    assert (awaiting.awaits_test, tested.fatigue.history) == (True, "known")
    assert awaiting.safe_force == approx(tested.safe_force)


def test_a_die_with_a_measured_run_and_a_calculated_one_gets_advice_for_each(log):
    runs = PUNCHED | {"die": "A", "hours": 0.01}, cut(400, 0.01, die="A")
    assert len(advice(assess(log, *runs))) == 2
    assert len(advice(assess(log, runs[0], PUNCHED | {"hours": 0.01, "punches": 12}))) == 2
