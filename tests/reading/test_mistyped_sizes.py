"""A size that is typed ten times too large or too small never improves the verdict in silence."""

import copy
import re

import numpy as np
import pytest

from press_fatigue import InputError, read_log
from press_fatigue.assessment.log import Assessment
from press_fatigue.cli.init import TEMPLATES
from tests.helpers import JOBS, ROOT, changed, leaves, load, run

LAYOUTS = ("press", "crankshaft", "eccentric", "overhung", "three-bearing")
NO_SIZES = ("/format", "/force_angle")  # 18 degrees is as possible a direction as 180
WORK = [
    {"force": "250 kN", "thickness": 3, "hours": 100},
    {"force": "150 kN", "thickness": 8, "hours": 100},
]


def template(name):
    press = load(TEMPLATES / f"{name}.yaml")
    del press["example"]
    return press


def mistyped(press):
    """Each press that differs in one figure, with that figure's path and factor."""
    for path, value in leaves(press).items():
        figure = re.fullmatch(r"([\d.]+)( k[NW])?", str(value))
        for factor in (10, 0.1) if figure and value and not path.endswith(NO_SIZES) else ():
            wrong = block = copy.deepcopy(press)
            *keys, last = (int(key) if key.isdigit() else key for key in path.split("/")[1:])
            for key in keys:
                block = block[key]
            block[last] = f"{float(figure[1]) * factor:g}{figure[2] or ''}"
            yield f"{path} x {factor}", wrong


def margins(result):
    """Every margin that a verdict depends on. If none grows, no job's verdict can improve."""
    results, limits = result.fatigue, result.fatigue.limits
    motor = result.log.press.motor.power / limits.power.max()
    shaft = [results.fatigue_safety, results.yield_safety, 1 / results.strokes]
    return np.array([*shaft, limits.available_force.min(), 1 / limits.fluctuation.max(), motor])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_size_at_ten_times_and_at_a_tenth(log, layout):
    right = Assessment(read_log(log(*WORK, on=template(layout))))
    assert right.warnings == []
    improving, silent = [], []
    for mistake, press in mistyped(template(layout)):
        try:
            wrong = Assessment(read_log(log(*WORK, on=press)))
        except InputError:
            continue
        if (margins(wrong) > 1.005 * margins(right)).any():
            improving.append(mistake)
            silent += [] if wrong.warnings else [mistake]
    assert (silent, len(improving) > 5) == ([], True)


@pytest.mark.parametrize(
    "mistake",
    [
        {"strokes_per_minute": 900},
        {"rated_at": 40},
        {"crank__rod_length": 4000},
        {"flywheel__inertia": 320},
        {"motor__power": "40 kW"},
        {"shaft__sections": [{"at": 140, "notch": "shoulder", "radius": 20}]},
    ],
)
def test_checked_settles_the_doubt(log, mistake):
    press = changed(template("press"), mistake)
    assert [doubt.code for doubt in read_log(log(on=press)).doubts] == ["unlikely-size"]
    assert read_log(log(on=changed(press, {"shaft__checked": True}))).doubts == ()


@pytest.mark.parametrize(
    "unusual",
    [
        {"strokes_per_minute": 1200, "crank__eccentricity": 8, "motor__power": "37 kW"},
        {"strokes_per_minute": 12, "crank__eccentricity": 200, "crank__rod_length": 900},
        {"rated_at": 13, "flywheel": {"inertia": 60, "ratio": 3}},
    ],
    ids=["high speed", "deep drawing", "large flywheel"],
)
def test_unusual_but_real_presses_raise_no_doubt(log, unusual):
    assert read_log(log(on=changed(template("press"), unusual))).doubts == ()


def test_the_examples_and_cases_raise_no_false_alarm():
    results = run("assess", JOBS, ROOT / "tests" / "cases" / "verdict", "--json").json
    doubted = {
        result["file"].rpartition("/")[2]
        for result in results["assessments"]
        if any(note["code"].startswith("unlikely-s") for note in result.get("doubts", []))
    }
    assert doubted == {"fillet-too-large.yaml", "gear-too-large.yaml"}
