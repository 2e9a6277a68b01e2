"""Forces and moments of a press, against closed forms and what must hold for any shaft."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import press_fatigue
from press_fatigue.mechanics import beam, crank
from tests.helpers import JOBS, assessed, codes, job, leaves, plain_press, press, same, section

CUT = {"thickness": 3, "force": "100 kN", "hours": 10}
PARTS = ("moment_nmm", "torque_nmm", "stress_mpa")


@given(st.floats(0.05, 3.0), st.floats(0.01, 0.6))
def test_the_torque_does_the_work_of_the_ram(alpha, rod_ratio):
    r, rod, angles = 25, 25 / rod_ratio, np.array([alpha - 1e-6, alpha, alpha + 1e-6])
    heights = crank.height_at_angle(angles, r, rod)
    torque = crank.linkage(angles, r, rod, 0).arm[1]
    assert torque == approx((heights[2] - heights[0]) / 2e-6, rel=1e-5)
    assert crank.angle_at_height(heights, r, rod)[1] == approx(alpha)
    largest = np.array([crank.angle_of_largest_arm(r, rod)])
    assert torque <= crank.linkage(largest, r, rod, 0).arm[0] + 1e-9


def test_a_cut_above_the_largest_arm_is_held_there(log):
    found = assessed(log(CUT | {"thickness": 30}, CUT | {"thickness": 45}, on=plain_press()))
    assert [j["contact_angle_deg"] for j in found["jobs"]] == approx([86.2, 86.2], abs=0.05)
    assert found["jobs"][1]["torque_nmm"] == approx(100e3 * 25.055, rel=1e-4)  # r sqrt(1 + (r/l)^2)


def test_a_crank_midway_between_two_bearings(log):
    found = assessed(log(CUT, on=plain_press()))["jobs"][0]
    assert [r["vertical_n"] for r in found["reactions"]] == approx([-50e3, -50e3])
    assert section(found, "crank 1")["moment_nmm"] == approx(found["rod_force_n"] * 400 / 4)
    wide = assessed(log(CUT, on=plain_press(crank__width=80)))["jobs"][0]
    assert section(wide, "crank 1")["moment_nmm"] == approx(found["rod_force_n"] * (100 - 80 / 8))


def test_two_cranks_share_the_load_and_the_torque(log):
    found = assessed(log(CUT, on=plain_press(crank__at=[200, 400])))["jobs"][0]
    shares = [s["torque_nmm"] / found["torque_nmm"] for s in found["sections"]]
    assert shares == [1, 1, 0.5, 0]
    assert section(found, "crank 2")["moment_nmm"] == approx(found["rod_force_n"] / 2 * 100)


@pytest.mark.parametrize(("angle", "up", "side"), [(180, -1, 0), (0, 1, 0), (90, 0, 1)])
def test_a_gear_pushes_on_the_shaft(log, angle, up, side):
    drive = {"at": 0, "gear_diameter": 500, "force_angle": angle}
    found = assessed(log(CUT, on=plain_press(drive=drive)))["jobs"][0]
    tooth = found["torque_nmm"] / 250 / 0.9396926
    far = found["reactions"][1]  # the gear overhangs by a quarter of the span
    assert far["vertical_n"] == approx(-50e3 + up * tooth / 4)
    assert far["horizontal_n"] == approx(-found["side_force_n"] / 2 + side * tooth / 4)


def test_a_crank_exactly_on_a_bearing_bends_nothing(log):
    found = assessed(log(CUT, on=plain_press(crank__at=500)))
    assert [r["vertical_n"] for r in found["jobs"][0]["reactions"]] == approx([0, -1e5], abs=1e-6)
    assert [s["moment_nmm"] for s in found["jobs"][0]["sections"]] == approx([0, 0], abs=1e-3)
    assert [s["name"] for s in found["sections"]] == ["bearing 1", "crank 1"]


def test_an_unloaded_section_has_no_safety_and_no_life(log):
    found = section(assessed(log(CUT, on=plain_press())), "bearing 2")
    assert found["fatigue_safety"] is found["yield_safety"] is None
    assert found["life"]["miner"]["extrapolated_strokes"] is None
    assert found["reliability"]["survival_horizon"] == 1


def test_a_bearings_offset_bends_a_shaft_only_on_three(log):
    def steady_moment(*bearings):
        shaft = plain_press(shaft__bearings=[*bearings])
        found = assessed(log(CUT | {"force": "0.001 N"}, on=shaft))["jobs"][0]
        return section(found, "crank 1")["moment_nmm"]

    assert steady_moment(100, {"at": 500, "offset": 0.1}) == approx(0, abs=1)
    bending, shear = 400**3 / (48 * 210e3 * 4908738.5), 400 / (4 * 0.886364 * 80769.2 * 7853.98)
    lifting = 0.1 / (bending + shear)
    assert steady_moment(100, {"at": 300, "offset": 0.1}, 500) == approx(lifting * 100, rel=1e-5)


def test_the_shaft_is_solved_once_however_many_jobs(log, monkeypatch):
    calls, solve = [], beam.solve
    monkeypatch.setattr(beam, "solve", lambda *a: calls.append(a) or solve(*a))
    path = log(*(job(punches=n) for n in range(1, 200)))
    assert press_fatigue.assess(path).verdict == "act"
    assert len(calls) == 1


def test_a_keyway_with_its_own_kt_does_not_hide_a_step(log):
    keyway = [{"name": "key", "at": 1562, "notch": "keyway", "kt_bending": 1}]
    found = assessed(log(on=press(shaft__sections=keyway)))
    assert section(found, "shoulder at 1562")["kt_bending"] > 2


def test_an_unlisted_step_is_assessed_with_a_warning(log):
    keyway = [{"name": "key", "at": 1562, "notch": "keyway"}]
    found = assessed(log(on=press(shaft__sections=keyway, shaft__extra_sections=False)))
    assert [s["at_mm"] for s in found["sections"]] == [112, 162, 262, 1462, 1562, 1562, 1667]
    listed = section(assessed(JOBS / "jobs.yaml"), "journal 3")  # which has a radius of 1
    assert section(found, "shoulder at 1667")["kt_bending"] == listed["kt_bending"]
    assert codes(found) == ["unlisted-step"]


@st.composite
def presses(draw):
    """A function that gives a random press, or its mirror image."""
    lengths = draw(st.lists(st.integers(50, 400), min_size=2, max_size=5))
    diameters = [draw(st.integers(60, 160)) for _ in lengths]
    end, place = sum(lengths), st.integers(2, sum(lengths) // 10 - 2).map(lambda n: 10 * n)
    bearings = draw(st.lists(place, min_size=2, max_size=4, unique=True))
    extras = [draw(st.sampled_from([{}, {"stiffness": 2e5}, {"offset": 0.02}])) for _ in bearings]
    cranks = draw(st.lists(place, min_size=1, max_size=2, unique=True))
    drive, weight, width = draw(place), draw(place), draw(st.sampled_from([0, 10]))
    gear = draw(st.sampled_from([{}, {"gear_diameter": 600, "force_angle": 30}]))

    def made(mirrored=False):
        at = (lambda x: end - x) if mirrored else int
        segments = [{"length": a, "diameter": d} for a, d in zip(lengths, diameters, strict=True)]
        return plain_press(
            crank__at=[at(x) for x in cranks],
            crank__width=width,
            drive={"at": at(drive), **gear},
            shaft__self_weight=True,
            shaft__segments=segments[:: -1 if mirrored else 1],
            shaft__bearings=[{"at": at(x), **e} for x, e in zip(bearings, extras, strict=True)],
            shaft__loads=[{"at": at(weight), "down": 3000, "side": 500}],
        )

    return made


@given(made=presses())
def test_reactions_balance_the_loads(log, made):
    whole = made()
    found, shaft, drive = assessed(log(CUT, on=whole))["jobs"][0], whole["shaft"], whole["drive"]
    cranks = whole["crank"]["at"]
    forces = [(x, 1e5 / len(cranks), found["side_force_n"] / len(cranks)) for x in cranks]
    forces += [(shaft["loads"][0]["at"], -3000, 500)]
    forces += [(r["at_mm"], r["vertical_n"], r["horizontal_n"]) for r in found["reactions"]]
    if "gear_diameter" in drive:
        tooth = found["torque_nmm"] / 300 / math.cos(math.pi / 9)
        forces += [(drive["at"], tooth * 3**0.5 / 2, tooth / 2)]
    start = 0
    for length, diameter in (segment.values() for segment in shaft["segments"]):
        forces += [(start + length / 2, -length * diameter**2 * math.pi / 4 * 7.85e-6 * 9.80665, 0)]
        start += length
    x, up, side = np.array(forces).T
    sums = [up.sum(), side.sum(), up @ x / start, side @ x / start]
    assert sums == approx([0] * 4, abs=1e-9 * np.abs(up).max())


@given(made=presses(), method=st.sampled_from(["din743", "erdem"]))
def test_a_mirrored_press_has_the_same_stresses(log, made, method):
    one, other = (assessed(log(CUT, on=made(m)), "--method", method) for m in (False, True))
    for key in PARTS:
        figures = [[s[key] for s in found["jobs"][0]["sections"]] for found in (one, other)]
        assert figures[0] == approx(figures[1][::-1], rel=1e-6, abs=1e-6 * max(*figures[0], 1))


def test_every_shape_and_a_mixed_die(log):
    holes = {
        "round 10": 31.41593,
        "square 10": 40,
        "rectangle 4x20": 48,
        "obround 4x20": 44.56637,
        "hexagon 12": 41.56922,
        "triangle 10": 30,
        "perimeter 22.5": 22.5,
    }
    mixed = job(hole=None, punches=None, holes=[{"hole": hole, "punches": 2} for hole in holes])
    found = assessed(log(*(job(hole=hole, punches=1) for hole in holes), mixed))["jobs"]
    perimeters = [*holes.values(), 2 * sum(holes.values())]
    assert [j["cutting_force_n"] for j in found] == approx([348 * p for p in perimeters])


def test_a_jobs_own_figures_win(log):
    jobs = [job(tensile_strength=500), job(tensile_strength=500, shear_strength=300)]
    jobs += [job(force_factor=0.5), job(force="2 tonne", strokes_per_minute=50), job(strokes=7)]
    found = assessed(log(*jobs))["jobs"]
    forces = [50 * math.pi * shear for shear in (400, 300, 174)] + [19613.3]
    assert [j["cutting_force_n"] for j in found[:4]] == approx(forces)
    assert [j["strokes"] for j in found[2:]] == [48000, 24000, 7]


def test_the_built_in_press_is_the_example_and_says_so(file, log):
    bare, named = assessed(file([job()])), assessed(log())
    assert leaves(bare["sections"]) == same(named["sections"])
    assert (bare["built_in_press"], codes(bare)) == (True, ["built-in-press"])
