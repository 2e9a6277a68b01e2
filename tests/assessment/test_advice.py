"""Advice improves the verdict when it is followed."""

import re

import pytest
from pytest import approx

from tests.assessment.histories import (
    AFTER,
    BEFORE,
    BENDS,
    KEY,
    LIGHT,
    RATED,
    TWISTS,
    TWO_WAYS,
    checked,
    cut,
    inspected,
    said,
    weighted,
)
from tests.helpers import JOBS, assessed, findings, job, load, press

HEAVY = load(JOBS / "heavy-plate.yaml")["jobs"]


def test_following_the_advice_takes_heavy_plate_from_act_to_watch(log):
    past = [one | {"date": "2025-01-06"} for one in HEAVY]
    before = assessed(log(*past))
    assert before["advice"][0].startswith("Test 'eccentric key' for cracks now. Then run: press-")
    assert "100 hours of lighter work" in before["advice"][-1]
    assert "`date`" not in said(before)
    counts = [j["advised_punches"] for j in before["jobs"]]
    assert counts[:2] == [None, None]
    for n in (2, 3):
        assert f"at most {counts[n]} punches, not {HEAVY[n]['punches']}" in said(before)

    def after(more):
        future = [
            one | {"punches": count + more, "date": "2026-03-16", "hours": 50}
            for one, count in zip(HEAVY[2:], counts[2:], strict=True)
        ]
        return assessed(log(*past, *future, on=inspected()))

    assert (before["verdict"], after(0)["verdict"]) == ("act", "watch")
    assert after(0)["used"] == approx(assessed(log(*past, on=inspected()))["used"])
    assert findings(after(0)) == {"life-used": "watch"}  # which stays used
    assert [j["advised_punches"] for j in after(1)["jobs"]] == [None] * 4 + counts[2:]


def test_a_mixed_die_and_a_measured_force_are_advised_a_force(log):
    mixed = job(hole=None, punches=None, holes=[{"hole": 9, "punches": 36}, {"hole": 5}])
    result = assessed(log(cut(400, 1, thickness=1), mixed))
    for each in result["jobs"]:
        force = each["advised_force_n"] / 1e3
        assert each["advised_punches"] is None
        assert assessed(log(cut(f"{force:.4f}", 1, thickness=1)))["verdict"] == "ok"
        assert assessed(log(cut(f"{1.013 * force:.4f}", 1, thickness=1)))["verdict"] == "watch"
        assert f"at no more than {force * 10 // 1 / 10} kN" in said(result)


def test_the_jobs_that_must_drop_most_are_named_and_the_others_counted(log):
    jobs = [job(punches=n, hours=0.1) for n in (66, 70, 10, 67, 69, 68)]
    lines = [
        line for line in assessed(log(*jobs))["advice"] if "ighten" in line or "future" in line
    ]
    assert [line[:20] for line in lines[:3]] == [f"In future, run job {n}" for n in (2, 5, 6)]
    assert lines[3].startswith("Lighten 2 more jobs")
    assert "Lighten" not in said(assessed(log(*jobs[:4])))


def test_a_job_with_one_punch_too_many_at_its_lightest(log):
    result = assessed(log(job(hole=340, punches=1, hours=0.1)))
    assert result["jobs"][0]["advised_punches"] == 0
    assert "run job 1 with staggered or shear-ground punches" in said(result)
    assert "Move job 1 to a larger press" in said(
        assessed(log(job(hole=600, punches=1, hours=0.01)))
    )
    assert assessed(log(job(hole=170, punches=2, hours=0.1)))["jobs"][0]["advised_punches"] == 1


def test_a_closed_job_that_is_no_longer_recent_gets_no_advice(log):
    jobs = [cut(380, 1, "2026-01-05"), cut(100, 100, "2026-03-16")]
    result = assessed(log(*jobs, on=inspected()))
    assert (result["advice"], result["jobs"][0]["advised_force_n"]) == ([], None)


def test_every_section_that_is_due_is_named(log):
    advice = assessed(log(cut(100, 100), cut(900, strokes=1)))["advice"]
    names = "'eccentric key', 'journal 3' and 'journal 2 outer'"
    assert advice[0].startswith(f"Test {names} for cracks now.")


def test_where_a_journals_fillet_governs_the_pins_is_to_be_tested_too(file):
    machine = load(JOBS / "crankshaft.yaml")["press"]
    machine = load(JOBS / machine) if isinstance(machine, str) else machine
    result = assessed(file({"press": machine, "jobs": [cut(100, 100), cut(1400, strokes=1)]}))
    named = next(line for line in result["advice"] if "for cracks" in line)
    assert "journal" in result["critical_section"]
    assert "pin" in named


def test_a_job_that_uses_life_is_advised_on_though_min_safety_lets_it_pass(log):
    result = assessed(log(cut(450, 1), analysis={"min_safety": 0.5}))
    force = result["jobs"][0]["advised_force_n"]
    assert force % 4500 == approx(0, abs=1e-6)  # in hundredths of its own force
    used = [assessed(log(cut(f"{f / 1e3:.1f}", 1)))["used"] for f in (force, force + 4500)]
    assert used[0] == 0 < used[1]


def test_the_limit_that_is_named_is_the_one_that_a_further_punch_fails(log):
    """A weight takes most of the section's limit. Far heavier, a job fails the rating by more."""
    machine = weighted(40, rated_force="60 kN", rated_at=9)
    plan = checked(log(on=machine), 200, hours=1)
    assert (plan["max_force_n"] < 60e3, plan["limited_by"]) == (True, "middle")
    assert "(limit: the rating)" in said(assessed(log(cut(250, 1), on=press(**RATED))))


def test_a_job_that_is_too_heavy_with_one_punch_is_told_the_limit_of_that_one(log):
    result = assessed(log(job(hole=240, punches=2, hours=0.001), on=press(**RATED)))
    assert (result["jobs"][0]["advised_punches"], result["jobs"][0]["limited_by"]) == (0, "rating")


def test_jobs_that_get_the_same_advice_share_one_action(log):
    assert "run job 1 and job 2 at no more than" in said(assessed(log(cut(380, 1), cut(380, 2))))


def test_sections_are_named_with_the_most_damaged_first(log):
    result = assessed(log(cut(**BENDS, hours=28), cut(**TWISTS, hours=28), on=TWO_WAYS))
    assert "Test 'bent' and 'twisted' for cracks" in said(result)


def test_a_test_is_due_where_only_work_under_the_first_limit_uses_life(log):
    def advice(hours):
        jobs = [cut(500, 25, BEFORE), cut(390, hours, AFTER), LIGHT]
        return said(assessed(log(*jobs, on=inspected())))

    assert re.search(f"Test '{KEY}' for cracks [^.]*within", advice(10))
    assert advice(60).startswith(f"Test '{KEY}' for cracks now.")


def test_every_overloaded_section_is_named_however_many_there_are(log):
    notches = [{"name": f"s{n}", "at": 270 + n, "notch": "keyway"} for n in range(8)]
    machine = TWO_WAYS | {"shaft": TWO_WAYS["shaft"] | {"sections": notches}}
    advice = said(assessed(log(cut(200, 0.01), on=machine)))
    assert [n for n in range(8) if f"'s{n}'" not in advice] == []


@pytest.mark.parametrize("light", [cut(100, 1), cut(100, 1, "2026-03-02")])
def test_only_a_heavy_job_that_is_open_is_asked_for_its_dates(log, light):
    advice = said(assessed(log(cut(380, 1, BEFORE), light, on=inspected())))
    assert "does not count for" not in advice
    assert advice.endswith("are logged after the clean test.")
