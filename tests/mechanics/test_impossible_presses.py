"""Presses that cannot be as their files say."""

import datetime

import pytest

from press_fatigue import read_log
from tests.helpers import assessed, codes, job, plain_press, press, refused
from tests.mechanics.presses import crankshaft, eccentric, overhung, rounds, two_pins


def with_segment(index, **keys):
    shaft = crankshaft()
    shaft["shaft"]["segments"][index] = keys
    return shaft


def bushes(*spans):
    return crankshaft(shaft__bearings=[{"at": at, "length": length} for at, length in spans])


def as_collars(**changes):
    segments = rounds((188, 135), (283, 145), (90, 225), (220, 180), (90, 225), (283, 145))
    return crankshaft(shaft__segments=segments, **changes)


@pytest.mark.parametrize(
    ("shaft", "said"),
    [
        (
            with_segment(2, length=90),
            "segment 3, diameter: The value is missing. For a crank's web",
        ),
        (with_segment(2, length=90, diameter=225, web_width=225), "Give one of the two"),
        (with_segment(2, length=90, web_width=90), "must be more than the 180 mm beside it"),
        (with_segment(0, length=188, web_width=300), "from 0 to 188 mm is beside no crank"),
        (crankshaft(crank__at=500), "500 mm is in the web from 471 to 561 mm"),
        (crankshaft(crank__width=240), "runs into a web. Its pin runs from 561 to 781 mm"),
        (bushes((340, 270), (1019, 270)), "bearing 1, length: The bush from 205 to 475 mm runs"),
        (bushes((323, 270), (1030, 270)), "reaches past the shaft's end"),
        (bushes((260, 140), (380, 140), (1019, 270)), "bearing 2: It overlaps the bearing at 260"),
    ],
)
def test_what_cannot_be_built_is_refused(log, shaft, said):
    assert said in " ".join(refused("assess", log(on=shaft)).split())


@pytest.mark.parametrize(
    ("shaft", "code", "said"),
    [
        (press(shaft__bearings=[212, 1612, 1717]), "bearing-in-crank", "inside the crank"),
        (plain_press(crank__at=500), "bearing-in-crank", "inside the crank"),
        (crankshaft(shaft__bearings=[500, 1019]), "bearing-in-crank", "inside a web"),
        (crankshaft(shaft__bearings=[565, 1019]), "bearing-in-crank", "inside the crank pin"),
        (crankshaft(shaft__bearings=[1019, 458, 188]), "bush-as-two", "{at: 323, length: 270}"),
    ],
)
def test_a_doubt_stands_until_the_shaft_is_checked(log, shaft, code, said):
    path = log(job(punches=1, hole="5 mm"), on=shaft)
    (doubt,) = read_log(path).doubts
    assert (doubt.code, said in doubt.message) == (code, True)
    assert assessed(path)["verdict"] == "watch"
    shaft["shaft"]["checked"] = True
    assert assessed(log(job(punches=1, hole="5 mm"), on=shaft))["verdict"] == "ok"


def test_following_the_doubt_gives_the_true_stress(log):
    full = {"force": "1000 kN", "thickness": 5, "strokes": 3e7}
    as_two = assessed(log(full, on=crankshaft(shaft__bearings=[188, 458, 884, 1154])))
    as_one = assessed(log(full, on=bushes((323, 270), (1019, 270))))
    assert as_two["verdict"] != "ok"
    assert as_two["fatigue_safety"] > 1.2 * as_one["fatigue_safety"]


@pytest.mark.parametrize("made", [press, crankshaft, eccentric, overhung, two_pins])
def test_an_ordinary_press_raises_no_doubt(log, made):
    assert read_log(log(on=made())).doubts == ()


def test_two_close_bearings_alone_are_no_doubt(log):
    assert read_log(log(on=plain_press(shaft__bearings=[50, 200]))).doubts == ()


@pytest.mark.parametrize(
    ("shaft", "warned"),
    [
        (plain_press(rated_force="149 kN", rated_at=2), ["unlikely"]),
        (plain_press(rated_force="150 kN", rated_at=2), []),
        (plain_press(rated_force="1200 kN", rated_at=2), []),
        (plain_press(rated_force="1201 kN", rated_at=2), ["unlikely"]),
        (as_collars(), ["round-webs", "sheave-key"]),
        (as_collars(shaft__checked=True), ["sheave-key"]),
    ],
)
def test_what_is_unlikely_earns_a_warning(log, shaft, warned):
    assert codes(assessed(log(on=shaft))) == warned


def test_a_section_inside_a_web_earns_one_too(log):
    shaft = crankshaft()
    shaft["shaft"]["sections"].append({"at": 500, "notch": "cross-hole", "radius": 4})
    assert codes(assessed(log(on=shaft))) == ["in-web"]


@pytest.mark.parametrize(("hours", "warned"), [(240, False), (241, True)])
def test_prior_hours_must_fit_after_the_shaft_was_installed(log, hours, warned):
    shaft = press(prior_hours=hours, shaft__installed=datetime.date(2025, 1, 1))
    result = assessed(log(job(date=datetime.date(2025, 1, 11), hours=100), on=shaft))
    assert ("prior-hours-installed" in codes(result)) == warned


def test_a_shaft_file_takes_no_key_that_it_would_ignore(file):
    beam = {"segments": rounds((600, 100)), "bearings": [{"at": 100, "length": 80}, 500]}
    assert "'length' is not a known key" in refused("shaft", file(beam))
