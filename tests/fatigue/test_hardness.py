"""Which hardness readings are believed."""

import math

import pytest

from press_fatigue import read_log
from press_fatigue.fatigue.hardness import believed_hardness, hardness_within_reach
from tests.helpers import plain_press


@pytest.fixture
def shaft(log):
    """Returns a shaft whose grade has 600 MPa, and which is so thin that its size takes none."""
    return lambda **changes: read_log(log(on=plain_press(**changes))).press.shaft


def test_the_readings_within_reach_run_from_the_grade_to_15_per_cent_above_it(shaft):
    readings = hardness_within_reach(shaft())
    assert (readings[0], readings[-1]) == (math.ceil(600 / 3.2), math.floor(690 / 3.2))
    assert not hardness_within_reach(shaft(shaft__hardness="190 HB"))


@pytest.mark.parametrize(("reading", "is_believed"), [("187 HB", True), ("188 HB", False)])
def test_beside_a_measured_strength_only_a_lower_reading_counts(shaft, reading, is_believed):
    measured = shaft(shaft__material__measured=True, shaft__hardness=reading)
    assert bool(believed_hardness(measured)) == is_believed
