"""Ordinary histories, against figures from a separate calculation. tests/cases has many more."""

from pytest import approx

from tests.assessment.histories import KEY, checked
from tests.helpers import JOBS, ROOT, assessed, section


def test_the_heavy_plate_example():
    result = assessed(JOBS / "heavy-plate.yaml")
    key = section(result, KEY)
    ours = [result[name] for name in ("used", "remaining_hours", "crack_test_hours")]
    ours += [key["present_limit_mpa"], key["life"]["miner"]["strokes"]]
    ours += [result["survival_now"], result["survival_horizon"]]
    assert ours == approx([0.51904, 1167.1, 0, 81.339, 1.5055e7, 0.97351, 0.78773], rel=1e-4)


def test_a_job_that_a_new_shaft_would_bear_uses_the_life_of_a_damaged_one():
    result = checked(ROOT / "tests/cases/verdict/lightened.yaml", 380, hours=10)
    assert result["used_before"] == approx(0.50016, rel=1e-4)
    ten_hours = (1 - result["used_before"]) * 10 / result["job_hours_left"]
    assert result["used_after"] - result["used_before"] == approx(ten_hours)
    assert (result["job_verdict"], result["fatigue_safety"] > 1) == ("watch", True)
