"""What a job's own stroke, height and reverse force do."""

import math

import numpy as np
import pytest
from msgspec import structs
from pytest import approx

from press_fatigue import read_log
from press_fatigue.assessment.judgement.press_notes import checks_not_made, press_assumptions
from press_fatigue.assessment.log import Assessment
from press_fatigue.assessment.results.limits import limits
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.explain.job import trace_job
from tests.explain.calculator import followed
from tests.helpers import ROOT, assessed, job, load, plain_press, press, run, section

CUT = {"force": "200 kN", "thickness": 3, "hours": 8}
RATED = load(ROOT / "press_fatigue" / "cli" / "templates" / "press.yaml")


def first_job(log, on=RATED, **changes):
    keys = {key: value for key, value in (CUT | changes).items() if value is not None}
    return assessed(log(keys, on=on))["jobs"][0]


def stress(log, method="din743", **changes):
    result = assessed(log(CUT | changes, on=plain_press()), "--method", method)
    return section(result, "crank 1")["stress_mpa"]


def test_a_short_stroke_has_the_figures_of_a_separate_calculation(log):
    short = first_job(log, ram_stroke=20)
    ours = [short[key] for key in ("contact_angle_deg", "torque_nmm", "available_force_n")]
    assert ours == approx([59.385, 3_171_900, 383_490], rel=1e-4)


def test_the_presss_own_stroke_and_the_sheets_own_height_change_nothing(log):
    keys = ("contact_angle_deg", "torque_nmm", "available_force_n")
    plain, spelt_out = first_job(log), first_job(log, ram_stroke=60, height=5)
    assert [spelt_out[key] for key in keys] == approx([plain[key] for key in keys])


def test_each_job_has_its_own_stroke(log):
    strokes = [{"ram_stroke": 8}, {}, {"ram_stroke": 20}]
    together = assessed(log(*(CUT | stroke for stroke in strokes), on=RATED))["jobs"]
    alone = [first_job(log, **stroke) for stroke in strokes]
    for key in ("torque_nmm", "available_force_n"):
        assert [j[key] for j in together] == approx([j[key] for j in alone])


def test_a_height_wins_over_the_contact_angle(log):
    fixed = plain_press(crank__contact_angle=20)
    assert first_job(log, on=fixed)["contact_angle_deg"] == approx(20)
    assert first_job(log, on=fixed, height=5)["contact_angle_deg"] == approx(35.77, abs=0.01)


def test_a_reverse_force_is_a_share_of_the_force(log):
    assert stress(log, reverse_force="40 kN") == approx(stress(log))
    assert stress(log, reverse_force="100 kN") == approx(stress(log, snap_through=0.5))
    assert stress(log, reverse_force="20 kN", snap_through=0.5) == stress(log, snap_through=0.5)
    assert stress(log, snap_through=0) < stress(log)


@pytest.mark.parametrize("method", ["din743", "erdem"])
def test_a_larger_reverse_force_is_never_lighter(log, method):
    rising = [stress(log, method, reverse_force=f"{kn} kN") for kn in (100, 200, 300, 600)]
    assert rising == sorted(rising)
    assert rising[-1] > 1.5 * rising[0]


def test_shear_on_a_punch_lowers_the_force_but_not_the_work(log):
    jobs = [job(force_factor=factor) for factor in (1, 0.5, 1.5)]
    flat, ground, dull = (j["work_j"] for j in assessed(log(*jobs))["jobs"])
    assert (ground, dull) == approx((flat, 1.5 * flat))


def test_the_motor_limits_a_shear_ground_die(file):
    die = ("--material=S235", "--thickness=6", "--hole=20", "--punches=4", "--force-factor=0.5")
    result = run("check", file(press()), *die, "--json").json
    assert (result["job_verdict"], result["max_punches"]) == ("watch", 2)
    assert result["work_j"] == approx(1889.2, rel=1e-4)


def duty_of(log, on=RATED, **columns):
    given = read_log(log(CUT, on=on))
    model = PressModel(given.press, given.analysis)
    jobs = structs.replace(given.jobs, **{key: np.array([x]) for key, x in columns.items()})
    return model, model.duty(jobs)


def test_scaling_a_job_keeps_its_share(log):
    _, duty = duty_of(log, reverse_force=300e3)
    assert duty.at_force(np.array([100e3])).forces.reverse == approx([150e3])


def test_a_reverse_force_beside_no_force_bends_as_that_force_would(log):
    shaft = plain_press()
    model, pulled = duty_of(log, on=shaft, force=0.0, reverse_force=200e3)
    _, pushed = duty_of(log, on=shaft, snap_through=0.0)
    one, other = (model.section_loads(1, duty) for duty in (pulled, pushed))
    assert model.strengths[1].moment(one) == approx(model.strengths[1].moment(other))
    assert one.torque == [0]
    assert 0 < model.respond(1, pulled).stress < model.respond(1, pushed).stress
    assert pulled.at_force(np.zeros(1)).forces.reverse == [200e3]


def test_a_dry_stroke_asks_nothing(log):
    model, duty = duty_of(log, on=plain_press(), force=0.0, thickness=math.nan)
    assert (model.respond(1, duty).stress, limits(model, duty).power) == ([0], [0])


def test_without_a_thickness_the_force_acts_at_the_rating_point(log):
    model, duty = duty_of(log, thickness=math.nan)
    assert duty.forces.alpha == model.stroke_at(4).forces.alpha
    asked = limits(model, duty)
    assert asked.available_force == approx([400e3])
    assert np.isnan([asked.work, asked.fluctuation, asked.power]).all()


@pytest.mark.parametrize("method", ["din743", "erdem"])
@pytest.mark.parametrize(
    "keys",
    [
        {"ram_stroke": 20},
        {"height": 12},
        {"snap_through": 0.6},
        {"reverse_force": "90 kN"},
        {"reverse_force": "300 kN"},
    ],
)
def test_the_working_of_a_jobs_own_keys(log, keys, method):
    path = log(CUT | keys, on=RATED)
    result = assessed(path, "--method", method)
    reported = section(result, result["critical_section"])["stress_mpa"]
    assert followed(path, "--method", method, "--explain", 1)["s"] == approx(reported, rel=1e-5)


def test_a_job_without_a_thickness_is_named_as_assumed_and_as_not_checked(log):
    given = read_log(log(CUT | {"name": "coins"}, on=RATED))
    jobs = structs.replace(given.jobs, thickness=np.array([math.nan]))
    figures = Assessment(structs.replace(given, jobs=jobs)).fatigue
    assumed = {note.code: note.message for note in press_assumptions(figures)}
    assert "'coins' is taken to act at rated_at" in assumed["force-height"]
    assert [note.code for note in checks_not_made(figures)] == ["flywheel", "motor"]
    steps = [step for stage in trace_job(figures, 0, 0) for step in stage.steps]
    assert [(step.value, step.origin) for step in steps if step.symbol == "hk"] == [(4, "assumed")]
