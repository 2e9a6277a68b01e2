"""What must hold of the verdict for any history, and of its advice when that is followed."""

import datetime
import re

from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.assessment.histories import cut, quick_verdict, said, usual, verdict
from tests.helpers import assessed, changed, findings

RANK = ["ok", "watch", "act", "stop"].index
TEST, TODAY = "2024-06-03", datetime.date.today()
days = st.integers(0, 8).map(lambda n: str(datetime.date(2023, 1, 2) + datetime.timedelta(90 * n)))
forces, hours = st.integers(25, 56).map(lambda n: 10 * n), st.sampled_from([0.1, 5, 60, 400, 2500])
histories = st.lists(st.builds(cut, forces, hours, days), min_size=1, max_size=4)
tests = st.sampled_from([(), (TEST,)])
priors = st.sampled_from([0, 0, 500, 30000])
presses = st.builds(
    usual,
    st.sampled_from(["crankshaft", "crankshaft", "three-bearing"]),
    tests,
    prior_hours=priors,
    shaft__incidents=st.sampled_from([[], [], [{"date": "2024-09-02", "force": "700 kN"}]]),
)
TWO_YEARS = [cut(441, 2000, "2022-01-10"), cut(441, 2000, "2023-01-09")]


def with_test(machine, day):
    test = {"date": str(day), "result": "clean", "straight": True}
    return machine | {
        "shaft": machine["shaft"] | {"inspections": [*machine["shaft"]["inspections"], test]}
    }


@given(histories, priors, st.integers(335, 560), hours)
@example(TWO_YEARS, 0, 340, 2500)
def test_a_clean_test_never_makes_heavy_work_ok(log, jobs, prior, force, duration):
    """Above 333 kN a job is under min_safety against the standard's limit."""
    machine = usual(tests=["2026-06-01"], prior_hours=prior)
    result = assessed(log(*jobs, cut(force, duration, "2025-02-03"), on=machine))
    new = assessed(log(cut(100, 1), on=usual()))
    assert result["verdict"] != "ok"
    assert result["endurance_force_n"] <= new["endurance_force_n"] * (1 + 1e-6)


@given(histories, tests, st.sampled_from([300, 5000, 60000]))
@example([cut(441, 22, "2023-09-04"), cut(250, 205, "2023-09-04")], (TEST,), 37000)
def test_prior_hours_never_give_a_better_verdict_and_never_stop_the_press(log, jobs, tests, prior):
    machines = (usual(tests=tests, prior_hours=hours) for hours in (0, prior))
    known, guessed = (quick_verdict(log(*jobs, on=machine)) for machine in machines)
    assert RANK(guessed) >= RANK(known)
    assert (guessed == "stop") == (known == "stop")


@given(histories, forces, hours)
def test_a_guessed_die_before_the_test_never_gives_a_better_verdict(log, jobs, force, duration):
    """The last job is long enough to be the current workload with and without the guess."""
    jobs, machine = [*jobs, cut(420, 100, "2025-06-02")], usual(tests=[TEST])
    guess, other = {"die": "X", "date": "2021-01-04", "hours": duration}, cut(force)
    guessed = quick_verdict(log(guess, *jobs, on=machine, other_dies=other))
    assert RANK(guessed) >= RANK(quick_verdict(log(*jobs, on=machine)))


ENTER = {
    "hardness": lambda text: {"shaft__hardness": re.search(r"\d+ HB", text)[0]},
    "tooth-force": lambda text: {"drive__force_angle": int(re.search(r"(\d+) degrees", text)[1])},
    "snap-through": lambda text: {"crank__snap_through": 0.1},
}


@settings(max_examples=12)
@given(histories, presses, st.booleans())
@example(TWO_YEARS, usual(), True)
def test_each_what_if_comes_true_when_it_is_entered(log, jobs, machine, assumes_angle):
    if assumes_angle:
        machine = machine | {
            "drive": {k: v for k, v in machine["drive"].items() if k != "force_angle"}
        }
    now = assessed(log(*jobs, on=machine))
    for row in now["what_if"]:
        if row["code"] == "crack-test":
            entered = with_test(machine, TODAY)
        else:
            copy = {key: dict(v) if isinstance(v, dict) else v for key, v in machine.items()}
            entered = changed(copy, ENTER[row["code"]](row["message"]))
        then = assessed(log(*jobs, on=entered))
        assert (then["verdict"], then["endurance_force_n"]) == (
            row["verdict"],
            approx(row["endurance_force_n"]),
        )
        is_stronger = then["endurance_force_n"] >= 1.1 * now["endurance_force_n"]
        assert RANK(verdict(then)) < RANK(verdict(now)) or is_stronger


def test_the_hardness_is_the_least_that_gives_the_best_verdict(log):
    rows = {row["code"]: row for row in assessed(log(*TWO_YEARS, on=usual()))["what_if"]}
    least = int(re.search(r"(\d+) HB", rows["hardness"]["message"])[1])
    results = [
        assessed(log(*TWO_YEARS, on=usual(shaft__hardness=f"{n} HB"))) for n in (least - 1, least)
    ]
    assert [result["verdict"] for result in results] == ["watch", "ok"]
    assert results[1]["what_if"] == []
    assert "hardness" not in [row["code"] for row in results[0]["what_if"]]


def test_what_was_given_is_not_tried_again(log):
    given = usual(crank__snap_through=0.2, shaft__hardness="160 HB")
    assumed = usual(drive__force_angle=None)
    codes = [
        {r["code"] for r in assessed(log(cut(336, 9), on=m))["what_if"]} for m in (given, assumed)
    ]
    assert codes == [set(), {"hardness", "tooth-force", "snap-through"}]


def test_the_dates_that_a_test_needs_are_named_and_are_enough(log):
    recently = TODAY - datetime.timedelta(10)
    jobs = [cut(441, 2000), cut(441, 200, str(recently)), cut(100, 1, "2020-01-06")]
    now = assessed(log(*jobs, on=usual()))
    row = next(row for row in now["what_if"] if row["code"] == "crack-test")
    for text in (row["message"], said(now)):
        assert "cannot cover job 1 without a `date`" in text
        assert "job 2 would still be running: add the `end`" in text
    dated = [
        job | {"date": str(recently), "end": str(TODAY - datetime.timedelta(1))} for job in jobs[:2]
    ]
    assert assessed(log(*jobs, on=with_test(usual(), TODAY)))["verdict"] == "act"
    assert assessed(log(*dated, jobs[2], on=with_test(usual(), TODAY)))["verdict"] == row["verdict"]


@given(
    histories,
    presses,
    st.sampled_from([[], [cut(700, 1, "2024-10-07")], [cut(1200, None, "2024-10-07", strokes=1)]]),
)
def test_following_the_advice_leads_out_of_every_act(log, jobs, machine, overload):
    jobs = [*jobs, *overload]
    assume(quick_verdict(log(*jobs, on=machine)) in ("act", "stop"))
    machine = with_test(machine, "2026-06-01")
    tested = assessed(log(*jobs, on=machine))
    assume("unlikely-test" not in findings(tested))
    assert not tested["stop"]
    advised = [job["advised_force_n"] for job in tested["jobs"] if job["advised_force_n"]]
    lighter = cut(
        f"{min(advised, default=tested['endurance_force_n'] / 2) / 1e3:.4f}", 100, "2026-06-02"
    )
    after = assessed(log(*jobs, lighter, on=machine))
    assert after["verdict"] != "act"
    assert after["used"] == approx(tested["used"]) or machine["prior_hours"]  # whose mix moves


@given(st.lists(st.builds(cut, st.integers(100, 320), hours, days), min_size=1, max_size=3), tests)
def test_an_ok_lasts_up_to_its_reserve_and_no_further(log, jobs, tests):
    def scaled(factor):
        heavier = [job | {"force": f"{int(job['force'][:-3]) * factor:.4f} kN"} for job in jobs]
        return assessed(log(*heavier, on=usual(tests=tests)))

    reserve = scaled(1)["force_reserve"]
    assert scaled(1 + reserve)["verdict"] == "ok"
    assert reserve == 1 or scaled(1.01 + reserve)["verdict"] != "ok"
