"""When another reading of a job is a doubt, when a warning, and when nothing at all."""

import pytest

from tests.assessment.histories import TEST_DAY, check, cut, inspected, said
from tests.helpers import assessed, codes, job, press, run

INCHES = job(name="base", material="A36", thickness=".250", hole=".750", punches=4)


def doubts(result):
    assert all(doubt in result["warnings"] for doubt in result["doubts"])
    return [doubt["code"] for doubt in result["doubts"]]


def test_a_doubt_stands_first_and_says_what_the_other_reading_gives(log):
    path = log(cut(380, 1), INCHES | {"punches": 3, "name": "lug"}, INCHES, INCHES | {"punches": 1})
    result = assessed(path)
    assert (result["verdict"], doubts(result)) == ("watch", ["bare-lengths"])
    line = path.read_text().splitlines().index("- material: A36") + 1 + len(INCHES)
    assert result["reasons"][0].startswith(f"{path}, line {line}, job 3 'base': A length")
    assert (
        "In inches it needs 577.6 kN, not 0.9 kN, and the verdict would be act. The same goes for "
        "1 more. Write mm or in"
    ) in result["reasons"][0]
    assert "Please confirm" in said(result)
    assert [f["verdict"] for f in result["findings"]] == [
        "watch",
        "watch",
        "ok",
    ]


def test_a_doubt_does_not_hide_an_act(log):
    result = assessed(log(cut(500, 40), INCHES))
    assert (result["verdict"], doubts(result)) == ("act", ["bare-lengths"])
    assert "crack test" in result["reasons"][0]


def test_a_warning_is_enough_where_the_other_reading_is_ok_too(log):
    for other_jobs in ([], [cut(380, 1)]):
        result = assessed(log(*other_jobs, INCHES | {"punches": 1}))
        assert (doubts(result), codes(result)) == ([], ["bare-lengths"])
        assert "which would not change the verdict. Write" in said(result, "warnings")
    assert "Settle" not in said(result)


def test_a_closed_job_is_in_doubt_only_if_it_would_still_matter(log):
    def after_a_test(hours):
        earlier = INCHES | {"punches": 3, "date": "2026-01-05", "hours": hours}
        return assessed(log(earlier, cut(100, 100, "2026-03-16"), on=inspected()))

    assert (after_a_test(1)["verdict"], after_a_test(50)["verdict"]) == ("ok", "watch")


def test_a_job_that_is_left_out_is_in_no_doubt(log):
    earlier = INCHES | {"date": "2026-01-05"}
    result = assessed(log(earlier, cut(100, 1, TEST_DAY), on=press(shaft__installed=TEST_DAY)))
    assert (result["verdict"], codes(result)) == ("ok", ["earlier-shaft"])


@pytest.mark.parametrize(
    ("punches", "rating", "expected"),
    [(8, None, True), (9, None, False), (9, "440 kN", True), (9, "430 kN", False)],
)
def test_inches_must_be_within_three_times_what_press_or_shaft_can_bear(
    log, punches, rating, expected
):
    """A punch needs 144 kN, and the shaft reaches its fatigue limit at about 400."""
    machine = press(rated_force=rating, rated_at=9) if rating else press()
    assert bool(doubts(assessed(log(INCHES | {"punches": punches}, on=machine)))) == expected


@pytest.mark.parametrize(("punches", "expected"), [(180, True), (195, False)])
def test_as_mm_a_job_must_use_under_a_tenth_of_the_fatigue_limit(log, punches, expected):
    """Beyond what the flywheel's weight takes, which alone is more than that here."""
    machine = press(rated_force="99 MN", rated_at=9, shaft__loads=[{"at": 0, "mass": 1500}])
    result = assessed(log(INCHES | {"punches": punches}, on=machine))
    assert bool(doubts(result)) == expected


def test_lengths_that_can_only_be_mm_speak_for_the_ordinary_others(log):
    small, usual = job(thickness=0.6, hole=2.2, punches=1), job()
    assert doubts(assessed(log(small))) == ["bare-lengths"]
    assert codes(assessed(log(small, usual))) == []
    assert doubts(assessed(log(INCHES, usual))) == ["bare-lengths"]


def test_a_crash_without_strokes_is_weighed_as_one_stroke(log):
    result = assessed(log(job(), cut(900, 0)))
    assert "As one stroke it needs 900.0 kN, and the verdict would be act." in result["reasons"][0]
    assert assessed(log(job(), cut(900, 0, checked=True)))["verdict"] == "ok"


def test_check_gives_no_punch_count_while_the_job_is_in_doubt(log):
    typed = INCHES | {"name": None, "punches": 1}
    plan = check(log(), "--json", **typed).json
    assert (plan["verdict"], plan["job_verdict"], doubts(plan)) == (
        "watch",
        "watch",
        ["bare-lengths"],
    )
    assert (plan["max_punches"], plan["max_force_n"]) == (None, None)
    assert plan["reasons"] == [plan["doubts"][0]["message"]]
    assert plan["warnings"] == plan["doubts"]
    assert plan["reasons"][0].startswith("This job: A length")
    assert "needs 144.4 kN, not 0.2 kN. Write" in plan["reasons"][0]
    assert "Please confirm the job" in check(log(), **typed).prose
    settled = check(log(), "--json", "--checked", **typed).json
    assert (settled["verdict"], settled["max_punches"] > 1000) == ("ok", True)


def test_check_repeats_the_logs_doubts(log):
    plan = check(log(INCHES), "--json", **job()).json
    assert (plan["verdict"], plan["job_verdict"], doubts(plan)) == ("watch", "ok", ["bare-lengths"])
    assert plan["max_punches"] > 0
    assert said(plan, "reasons").count("In inches") == 1


def test_a_doubt_fails_a_fleet_on_watch(log):
    assert run("assess", log(INCHES), log(), "--fail-on", "watch").status == 1
