"""`press-fatigue shaft`, against closed forms."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.helpers import JOBS, codes, refused, run
from tests.validation import cantilever

EI, GA, GJ = 210e3 * 306796.16, 0.886364 * 80769.23 * 1963.495, 80769.23 * 613592.3  # at 50 mm
FIXED = {"type": "fixed"}


def shaft(**changes):
    base = {"segments": [{"length": 1000, "diameter": 50}], "bearings": [0, 1000]}
    return base | {"self_weight": False, "shear_deformation": False} | changes


@pytest.fixture
def solved(file):
    def solve(*places, **changes):
        found = run("shaft", file(shaft(**changes)), "--json", *(f"--at={x}" for x in places)).json
        return found | {"at": {point["at_mm"]: point for point in found["points"]}}

    return solve


def test_the_pulley_shaft_example():
    shown = run("shaft", JOBS / "pulley-shaft.yaml").prose
    assert "0 -2803 470 1723" in shown
    assert "Deflection: 6.399 mm at 770 mm" in shown


def test_shear_deformation_adds_to_bending_and_vanishes_when_stiff(solved):
    load, bending = [{"at": 500, "down": 1000}], 1000 * 1000**3 / (48 * EI)
    sag = solved(loads=load, shear_deformation=True)["at"][500]["deflection_mm"]
    assert sag == approx(-bending - 1000 * 1000 / (4 * GA))
    stiff = solved(loads=load, shear_deformation=True, shear_modulus=1e15)
    assert stiff["at"][500]["deflection_mm"] == approx(-bending)


def test_a_springs_reaction_is_counted_once(solved):
    spring = {"at": 500, "stiffness": 48 * EI / 1000**3}  # as stiff as the beam
    found = solved(bearings=[0, spring, 1000], loads=[{"at": 500, "down": 1000}])
    assert [r["vertical_n"] for r in found["reactions"]] == approx([250, 500, 250])
    assert found["at"][500]["deflection_mm"] == approx(-500 / spring["stiffness"])


def test_a_stepped_cantilever(solved):
    halves = [{"length": 500, "second_moment": 2e5}, {"length": 500, "second_moment": 1e5}]
    found = solved(segments=halves, bearings=[{"at": 0, **FIXED}], loads=[{"at": 1000, "down": 10}])
    assert found["at"][1000]["deflection_mm"] == approx(-3 * 10 * 1000**3 / (16 * 210e3 * 1e5))
    assert found["at"][0]["von_mises_mpa"] is found["largest"]["stress"] is None


def test_the_largest_values_lie_between_the_nodes(solved):
    largest = solved(loads=[{"from": 0, "to": 1000, "down": 0, "down_end": 30}])["largest"]
    assert largest["moment"] == approx({"at_mm": 1000 / 3**0.5, "moment_nmm": 30e6 / (9 * 3**0.5)})
    assert largest["deflection"]["at_mm"] == approx(1000 * (1 - (8 / 15) ** 0.5) ** 0.5)
    assert largest["stress"]["at_mm"] == approx(1000 / 3**0.5)


def test_two_planes_own_weight_and_yield_safety(solved):
    found = solved(material="C45", loads=[{"at": 500, "down": 3000, "side": 4000}])["at"][500]
    assert (found["moment_nmm"], found["side_moment_nmm"]) == approx((750e3, -1000e3))
    assert found["yield_safety"] == approx(490 / (1250e3 / 12271.85))
    heavy = solved(self_weight=True)["reactions"]
    assert heavy[0]["vertical_n"] == approx(15.4134 * 9.80665 / 2, rel=1e-5)  # 15.4134 kg


def test_a_hollow_shaft(file):
    tube, tip = {"length": 1000, "diameter": 50, "bore": 25}, {"at": 1000, "torque": "1 kN m"}
    root, end = cantilever(file, tube, tip)
    assert end["twist_rad"] == approx(1e9 / (GJ * 15 / 16))
    assert root["shear_mpa"] == approx(1e6 / (24543.69 * 15 / 16))


def test_a_turned_rectangle(file):
    def tip(turned):
        bar = {"length": 1000, "width": 10, "height": 40, "turned": turned}
        return cantilever(file, bar, {"at": 1000, "down": 10}, shear_deformation=False)

    stiffness = [-10e9 / (3 * 210e3 * tip(angle)[1]["deflection_mm"]) for angle in (0, 45, 90)]
    assert stiffness == approx([53333.33, 28333.33, 3333.333])
    assert [tip(angle)[0]["normal_mpa"] for angle in (0, 90)] == approx([3.75, 15])


def test_torque_and_axial_force_between_two_fixed_ends(solved):
    ends = [{"at": 0, **FIXED}, {"at": 1000, **FIXED}]
    found = solved(100, 900, bearings=ends, loads=[{"at": 250, "torque": 4e5, "axial": 4000}])
    assert [r["torque_nmm"] for r in found["reactions"]] == approx([-3e5, -1e5])
    assert [found["at"][x]["axial_n"] for x in (100, 900)] == approx([3000, -1000])
    assert found["at"][900]["normal_mpa"] == approx(-1000 / 1963.495)
    assert found["at"][250]["twist_rad"] == approx(3e5 * 250 / GJ)


def test_at_a_step_the_smaller_diameter_counts(solved):
    stepped = [{"length": 500, "diameter": 80}, {"length": 500, "diameter": 50}]
    for segments in (stepped, stepped[::-1]):
        found = solved(segments=segments, loads=[{"at": 500, "down": 4000}])
        assert found["at"][500]["normal_mpa"] == approx(1e6 / 12271.85)


@given(
    places=st.lists(st.integers(0, 100).map(lambda n: 10 * n), min_size=4, max_size=6, unique=True),
    kind=st.sampled_from(["pinned", "fixed", "guided"]),
)
def test_maxwells_reciprocity(solved, places, kind):
    a, b, first, *others = places
    stepped = [{"length": 333, "diameter": 70}, {"length": 667, "diameter": 45}]
    supports = [{"at": first, "type": kind}, *({"at": x, "stiffness": 1e4} for x in others)]
    beam = {"segments": stepped, "bearings": supports, "shear_deformation": True}
    one, other = (
        solved(seen, loads=[{"at": pushed, "down": 100}], **beam)["at"][seen]["deflection_mm"]
        for pushed, seen in ((a, b), (b, a))
    )
    assert math.isclose(one, other, rel_tol=1e-7, abs_tol=1e-12)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"bearings": []}, "Nothing holds the shaft up"),
        ({"bearings": [{"at": x, "type": "guided"} for x in (0, 9)]}, "Nothing holds the shaft up"),
        ({"bearings": [500]}, "can turn about its one bearing"),
        ({"bearings": [500, 500]}, "Another bearing is at 500 mm"),
        ({"loads": [{"at": 5, "torque": 9}]}, "the shaft would spin"),
        ({"loads": [{"at": 5, "axial": 9}]}, "the shaft would slide"),
        ({"loads": [{"at": 1001, "down": 9}]}, "load 1, at: 1001 mm is off the shaft"),
        ({"loads": [{"from": 9, "to": 5, "down": 9}]}, "load 1, to: It must lie to the right"),
        ({"loads": [{"at": 5}]}, "load 1: The load needs one of"),
        ({"segments": [{"length": 1000, "diameter": 9, "bore": 9}]}, "bore: It must be under"),
        ({"segments": [{"length": 1000, "width": 9}]}, "segment 1: Give a diameter"),
    ],
)
def test_a_shaft_that_cannot_be(file, changes, message):
    assert message in refused("shaft", file(shaft(**changes)))


def test_a_place_off_the_shaft(file):
    assert "--at: 1200 mm is off the shaft" in refused("shaft", file(shaft()), "--at", "1.2 m")


def test_a_near_mechanism_is_not_solved_without_a_word(solved):
    found = solved(bearings=[0, {"at": 1000, "stiffness": 0.001}], loads=[{"at": 500, "down": 9}])
    assert codes(found) == ["large-deflection"]
