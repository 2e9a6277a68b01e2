"""Which rows "what would change this" has, and how far the forces of an ok could rise."""

import pytest
from pytest import approx

from press_fatigue import read_log
from press_fatigue.assessment.log import Assessment
from tests.assessment.histories import AFTER, BEFORE, RATED, cut, inspected, usual
from tests.helpers import assessed, plain_press, press

MEASURED = {"shaft__material__measured": True}


def rows(path):
    return {row["code"]: row for row in assessed(path)["what_if"]}


def safe_force(path):
    """In kN."""
    return Assessment(read_log(path)).present_limits.force / 1e3


def test_a_row_that_improves_the_verdict_gives_the_force_that_entering_it_gives(log):
    job = cut(1.03 * safe_force(log(cut(100, 1))), 1)
    [row] = rows(log(job, on=press(**MEASURED))).values()
    entered = safe_force(log(job, on=press(crank__snap_through=0.1, **MEASURED)))
    assert (row["code"], row["verdict"]) == ("snap-through", "ok")
    assert row["endurance_force_n"] == approx(1e3 * entered)
    assert f"the verdict would be ok, with a safe force of {int(entered)}." in row["message"]


def test_without_a_better_verdict_a_row_must_raise_the_safe_force_by_a_tenth(log):
    job = cut(405, 0.01)
    now = safe_force(log(job))
    assert now < safe_force(log(job, on=press(crank__snap_through=0.1))) < 1.1 * now
    found = rows(log(job))
    assert "snap-through" not in found
    assert found["hardness"]["verdict"] == assessed(log(job))["verdict"] == "watch"
    assert found["hardness"]["endurance_force_n"] > 1.1e3 * now
    # 1.15 times the grade's 600 MPa is 215.6 HB.
    assert found["hardness"]["message"].startswith("With a hardness of 215 HB, the verdict")


def test_the_snap_through_is_not_tried_where_the_work_gives_its_own(log):
    force = 1.03 * safe_force(log(cut(100, 1)))
    assert rows(log(cut(force, 1, snap_through=0.2), cut(9, 0), on=press(**MEASURED))) == {}


@pytest.mark.parametrize(
    ("jobs", "machine", "verdict"),
    [
        ([cut(250, 1, BEFORE)], press(**RATED), "watch"),  # an overload of the press
        ([cut(1500, 0.001, BEFORE)], press(), "act"),  # that is better than a stop for a yield
        ([cut(441, 3000)], usual(), "watch"),  # a job without a date
        ([cut(441, 3000, "2024-01-08")], usual(shaft__inspections=[]), "watch"),
        ([cut(250, 1, BEFORE)], inspected({"result": "cracked"}, **RATED), None),
    ],
)
def test_a_clean_test_is_tried_wherever_one_is_called_for(log, jobs, machine, verdict):
    row = rows(log(*jobs, on=machine)).get("crack-test")
    assert (row and row["verdict"]) == verdict


def test_the_tooth_force_is_tried_every_15_degrees(log):
    def safety(angle):
        path = log(job, on=usual(drive__force_angle=angle))
        return Assessment(read_log(path)).fatigue.fatigue_safety

    job = cut(325, 1, height=5)
    best, *_, worst = sorted(range(0, 360, 15), key=safety, reverse=True)
    message = rows(log(job, on=usual(drive__force_angle=None)))["tooth-force"]["message"]
    assert message.startswith(f"With a tooth force at {best} degrees, the verdict would be ok")
    assert f"With the worst force_angle, {worst}, the verdict would be watch" in message


@pytest.mark.parametrize(
    ("margin", "reserve"),
    [(1.005, 0), (1.015, 0.01), (1.805, 0.8), (1.995, 0.99), (3, 1), (0.9, None)],
)
def test_without_steady_loads_the_reserve_is_the_margin_to_the_safe_force(log, margin, reserve):
    force = safe_force(log(cut(10, 1), on=plain_press())) / margin
    assert assessed(log(cut(force, 1), on=plain_press()))["force_reserve"] == reserve


def test_the_force_after_a_clean_test_is_given_only_while_such_a_test_is_awaited(log):
    def awaits(*jobs, **rest):
        return Assessment(read_log(log(*jobs, **rest))).awaits_test

    blow = cut(700, 0.001, AFTER)
    assert awaits(blow)
    assert not awaits(cut(100, 1))
    assert not awaits(blow, analysis={"below_limit": "haibach"})
    assert not awaits(cut(100, 1, BEFORE), blow, on=inspected())  # it is not the first test
    assert awaits(cut(100, 1, BEFORE), cut(430, 250, AFTER), on=inspected())  # no life is left
