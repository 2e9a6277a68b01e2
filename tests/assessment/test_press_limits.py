"""The rating, the flywheel and the motor, and the force that the shaft bears for ever."""

import numpy as np
import pytest
from msgspec import structs
from pytest import approx

from press_fatigue import read_log
from press_fatigue.assessment.log import Assessment
from tests.assessment.histories import RATED, checked, cut, inspected
from tests.helpers import (
    JOBS,
    assessed,
    codes,
    job,
    load,
    plain_press,
    press,
    run,
)

HEAVY = load(JOBS / "heavy-plate.yaml")["jobs"]


def test_available_force_by_hand(log):
    """With r = 25 and l = 375 the arm is 15.4036 mm at 5 mm, and 21.3783 mm at 11.4 mm."""
    jobs = [cut(1, 1, thickness=t) for t in (1, 3, 9.4)]
    found = assessed(log(*jobs, on=plain_press(**RATED)))["jobs"]
    assert [j["available_force_n"] for j in found] == approx([200e3, 200e3, 144105], rel=1e-5)
    rubbing = assessed(log(*jobs, on=plain_press(crank__friction=0.05, crank__kind=None, **RATED)))[
        "jobs"
    ][2]
    assert rubbing["available_force_n"] == approx(2e5 * (15.4036 + 6.5833) / 27.9616, rel=1e-5)


def test_a_check_that_cannot_be_made_is_listed_with_its_key(log):
    found = assessed(log(on=plain_press()))
    said = " ".join(note["message"] for note in found["not_checked"])
    assert all(key in said for key in ("rated_force", "flywheel.inertia", "motor.power"))
    assert found["jobs"][0]["available_force_n"] is found["jobs"][0]["speed_fluctuation"] is None
    assert codes(assessed(log(on=plain_press(rated_force="1 MN")))) == ["no-rated-at"]


def test_the_flywheel_and_motor_that_are_needed_just_do(log):
    found = assessed(log(*HEAVY))
    wheel, motor = {"inertia": found["needed_inertia_kgm2"]}, found["needed_motor_power_w"]
    jobs = assessed(log(*HEAVY, on=press(flywheel=wheel)))["jobs"]
    assert max(j["speed_fluctuation"] for j in jobs) == approx(1 / 6)
    assert max(j["motor_power_w"] for j in jobs) == motor
    geared = assessed(log(*HEAVY, on=press(flywheel=wheel | {"ratio": 2})))["jobs"]
    assert max(j["speed_fluctuation"] for j in geared) == approx(1 / 24)


@pytest.mark.parametrize("min_safety", [1.2, 2])
@pytest.mark.parametrize("past", [[], [cut(515, 12, "2026-01-05")]], ids=["new", "worn"])
def test_the_endurance_force_is_the_last_that_is_ok_at_the_rating_point(log, past, min_safety):
    machine = press(rated_force="900 kN", rated_at=9, flywheel=None, motor=None)
    path = log(cut(50, 1), *past, on=machine, analysis={"min_safety": min_safety})
    force = assessed(path)["endurance_force_n"]
    at, over = (checked(path, f"{force * f / 1e3:.4f}", thickness=7) for f in (0.99999, 1.00001))
    assert (at["job_verdict"], over["job_verdict"]) == ("ok", "watch")
    assert at["endurance_force_n"] == force
    shown = run("assess", path).prose
    assert f"Safe force: {force // 100 / 10} kN at 9 mm" in shown or "after a clean test" in shown
    assert "Perforating press, 900 kN" in shown


def test_without_a_rating_point_the_endurance_force_is_at_the_hardest_jobs_angle(log):
    path = log(cut(100, 1, thickness=1), cut(300, 1, thickness=6), cut(100, 1, thickness=9))
    force = assessed(path)["endurance_force_n"]
    assert checked(path, f"{force / 1e3:.4f}", thickness=6)["fatigue_safety"] == approx(1.2)


def test_yield_can_set_the_endurance_force(log):
    soft = {"group": "structural", "tensile_strength": 900, "yield_strength": 100}
    path = log(cut(50, 1), on=press(shaft__material=soft), analysis={"method": "erdem"})
    force = assessed(path)["endurance_force_n"]
    assert checked(path, f"{force / 1e3:.4f}")["yield_safety"] == approx(1.2)


def test_a_shaft_that_bears_nothing_or_everything(log):
    assert assessed(log(on=inspected({"result": "cracked"})))["endurance_force_n"] == 0
    sagging = press(shaft__loads=[{"at": 0, "down": "200 kN"}])
    assert assessed(log(job(hours=1e-3), on=sagging))["endurance_force_n"] == 0
    beyond = [{"at": 550, "notch": "plain"}]
    unloaded = plain_press(shaft__sections=beyond, shaft__extra_sections=False)
    assert assessed(log(on=unloaded))["endurance_force_n"] is None


def test_without_steady_loads_the_endurance_force_is_inverse_to_min_safety(log):
    """So many values meet the search's steps in every way."""
    read = read_log(log(on=plain_press(shaft__sections=[{"at": 300, "notch": "keyway"}])))
    products = []
    for wanted in np.linspace(1, 3, 200).tolist():
        analysis = structs.replace(read.analysis, min_safety=wanted)
        products.append(
            wanted * Assessment(structs.replace(read, analysis=analysis)).present_limits.force
        )
    assert products == approx([products[0]] * 200)
