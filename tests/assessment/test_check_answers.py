"""The answer of `check`: yes, yes for some strokes, or no; and the best of several presses."""

import math

import pytest

from press_fatigue import read_log
from press_fatigue.assessment.planned_job import Plan
from press_fatigue.assessment.results.log import calculate_results
from press_fatigue.reading.options import Options
from press_fatigue.reading.planned import read_planned_job
from tests.assessment.histories import check, checked, cut, inspected, usual
from tests.helpers import JOBS, assessed, job, press

LIGHT = cut(150, 100, "2025-01-06")
TWO_YEARS = cut(441, 4000, "2023-01-09")


def title(result):
    return result.out.partition("╭─ ")[2].partition(" ─")[0]


@pytest.mark.parametrize(
    ("past", "force", "answer", "words"),
    [
        (LIGHT, 200, "yes", "Yes"),
        (LIGHT, 360, "yes", "Yes, but the margin is small"),
        (LIGHT, 441, "limited", "Yes, for at most 170,000 strokes"),
        (LIGHT, 610, "no", "No"),
        (LIGHT, 640, "no", "No"),
        (cut(441, 60, "2025-01-06"), 150, "yes", "Yes"),
        (cut(441, 60, "2025-01-06"), 400, "no", "No, not before a crack test"),
        (TWO_YEARS, 150, "no", "No, not before a crack test"),
        (cut(520, 2000, "2023-01-09"), 150, "no", "No: STOP THE PRESS"),
    ],
)
def test_the_answer(log, past, force, answer, words):
    path = log(past, on=usual())
    assert checked(path, force)["answer"] == answer
    assert title(check(path, force=f"{force} kN", thickness=2)) == words


def test_a_harmless_job_gets_yes_on_a_shaft_that_is_act(log):
    result = check(log(cut(441, 60, "2025-01-06"), on=usual()), force="150 kN", thickness=2)
    assert (title(result), result.status) == ("Yes", 1)
    assert "The shaft: ACT. A crack test is due now." in result.prose


@pytest.mark.parametrize("tests", [(), ("2025-01-06",)], ids=["new", "tested"])
def test_the_strokes_that_are_allowed_leave_no_test_overdue(log, tests):
    past, machine = TWO_YEARS if tests else LIGHT, usual(tests=tests)
    most = checked(log(past, on=machine), 441)["max_strokes"]
    runs = [cut(441, None, "2026-01-05", strokes=count) for count in (most, 1.1 * most)]
    due = [assessed(log(past, each, on=machine))["crack_test_hours"] for each in runs]
    assert due[0] > 0 == due[1]


def test_a_job_beyond_the_flywheel_gets_no(log):
    plan = checked(log(LIGHT, on=usual(flywheel={"inertia": 0.1})), 150)
    assert (plan["answer"], plan["job_verdict"], plan["limited_by"]) == ("no", "watch", "flywheel")


def test_several_presses_give_a_row_each_with_the_best_first():
    plant = JOBS / "plant" / "plant.yaml"
    result = check(plant, "--json", "--fail-on=watch", force="350 kN", thickness=2)
    best, worst = result.json["checks"]
    assert [(p["press"][:2], p["answer"]) for p in (best, worst)] == [("P2", "yes"), ("P1", "no")]
    assert (result.status, worst["verdict"]) == (0, "act")
    assert best | {"format": 1} == checked(plant, 350, machine="P2")
    shown = check(plant, force="350 kN", thickness=2).prose
    assert shown.index("P2 Yes") < shown.index("P1 No")


def test_a_press_that_cannot_take_the_job_comes_last(file):
    presses = {"short": usual("eccentric"), "long": usual()}
    path = file({"presses": presses, "jobs": [job(press=name) for name in presses]})
    result = check(path, "--json", force="50 kN", height=60)
    long, short = result.json["checks"]
    assert (long["answer"], short["press"], "stroke" in short["error"]) == ("yes", "short", True)
    assert "short No" in check(path, force="50 kN", height=60).prose


def plan(path, kilonewtons, **typed):
    keys = {"force": f"{kilonewtons} kN", "thickness": "2 mm"} | typed
    return Plan(*read_planned_job(path, Options(), {key: [text] for key, text in keys.items()}))


@pytest.mark.parametrize("force", [415, 600])
def test_the_strokes_that_are_allowed_are_those_until_a_test_to_two_digits(log, force):
    new_life = calculate_results(read_log(log(cut(force, 1)))).critical.lives["miner"].strokes
    until_a_test = 0.3 * new_life
    digit = 10 ** (len(str(int(until_a_test))) - 2)
    assert plan(log(cut(50, 1)), force).max_strokes == until_a_test // digit * digit


def test_of_two_presses_that_say_yes_the_safer_comes_first(log):
    weaker, stronger = (log(cut(50, 1), on=press(shaft__hardness=h)) for h in ("170 HB", "210 HB"))
    assert plan(stronger, 100).rank < plan(weaker, 100).rank


def test_the_answer_after_a_test_is_given_only_where_a_test_is_in_the_way(log):
    spent = log(cut(430, 160, "2026-01-05"))
    assert plan(spent, 100).after_clean_test.before.timeline.is_tested
    assert plan(log(cut(50, 1)), 1500).after_clean_test is None
    assert plan(log(cut(50, 1), on=inspected({"result": "cracked"})), 100).after_clean_test is None


@pytest.mark.parametrize("typed", [{}, {"hours": "1"}])
def test_on_a_shaft_with_no_life_left_no_force_is_called_safe(log, typed):
    findings = plan(log(cut(430, 160, "2026-01-05")), 100, **typed).job_findings
    [message] = [finding.message for finding in findings if finding.code == "uses-life"]
    assert "no force is known to be safe" in message


def test_a_short_run_above_the_limit_is_judged_by_the_life_that_it_uses(log):
    found = plan(log(cut(50, 1)), 430, hours="1")
    assert [finding.code for finding in found.job_findings] == ["fatigue"]
    assert any(f.message.startswith("With the job added: ") for f in found.findings)


def test_a_job_that_is_ok_needs_no_staggered_punches(log):
    sheet = {"material": ["S235"], "thickness": ["1 mm"], "hole": ["5 mm"], "punches": ["2"]}
    assert math.isnan(Plan(*read_planned_job(log(cut(50, 1)), Options(), sheet)).force_factor)


def test_a_heavy_job_on_a_shaft_with_no_life_left_keeps_its_other_findings(log):
    findings = plan(log(cut(430, 160, "2026-01-05")), 430, hours="1").job_findings
    assert {finding.code for finding in findings} == {"fatigue", "uses-life"}


def test_a_planned_job_is_act_for_yield_only_if_it_would_bend_the_shaft(log):
    def yield_verdict(force):
        findings = plan(log(cut(50, 1)), force, hours="0.0002").job_findings
        return next(finding.verdict for finding in findings if finding.code == "yield")

    bends_at = 1000 * calculate_results(read_log(log(cut(1000, 1)))).yield_safety
    assert [yield_verdict(round(share * bends_at)) for share in (0.9, 1.1)] == ["watch", "act"]
