"""Presses as they are built: pins between webs, integral eccentrics, bushes, and keys in hubs."""

import copy

import pytest
from pytest import approx

from press_fatigue import read_log
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.assessment.results.sites import pin_fillets_beside
from tests.explain.calculator import followed
from tests.helpers import JOBS, assessed, changed, codes, load, plain_press, press, run, section
from tests.mechanics.presses import LAYOUTS, crankshaft, eccentric, mirrored, overhung, two_pins

CUT = {"force": "300 kN", "thickness": 3, "hours": 4000}
KINDS = [crankshaft, eccentric, overhung, two_pins, press]


def chain_of(path):
    given = read_log(path)
    return PressModel(given.press, given.analysis)


@pytest.mark.parametrize(
    ("made", "force", "thickness", "torque", "sections"),
    [
        (
            crankshaft,
            550,
            5,
            21_530_000,
            {
                "journal fillet": (2.1928, 1.2801),
                "pin fillet": (2.7845, 1.4406),
                "far journal fillet": (2.1928, 1.501),
            },
        ),
        (
            eccentric,
            170,
            1.5,
            2_477_900,
            {"fillet": (1.9049, 1.8207), "far fillet": (1.9049, 1.9519), "key": (0, 6.2411)},
        ),
        (
            lambda: overhung(
                crank__kind="eccentric", crank__journal_diameter=95, crank__eccentric_diameter=175
            ),
            220,
            1,
            4_483_700,
            {
                "nose fillet": (1.8198, 1.3763),
                "bearing 2": (1, 1.4266),
                "journal fillet": (1.8941, 1.7932),
            },
        ),
    ],
)
def test_the_figures_of_a_separate_calculation(log, made, force, thickness, torque, sections):
    result = assessed(log(CUT | {"force": f"{force} kN", "thickness": thickness}, on=made()))
    assert (result["verdict"], result["warnings"]) == ("ok", [])
    assert result["critical_section"] == next(iter(sections))
    assert result["jobs"][0]["torque_nmm"] == approx(torque, rel=1e-4)
    for name, expected in sections.items():
        ours = section(result, name)
        assert (ours["kt_bending"] or 0, ours["fatigue_safety"]) == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("made", "kinds", "said", "acts_at"),
    [
        (crankshaft, ["pin"], "a pin between webs", [458 - 58, 884 + 58]),
        (eccentric, ["integral eccentric"], "an integral eccentric", [226 - 35, 329 + 35]),
        (overhung, ["sheave"], "a sheave", [290 - 60, 712 - 60]),
        (two_pins, ["pin", "pin"], "a pin between webs", [280 - 30, 700, 1120 + 30]),
        (press, ["sheave"], "a sheave", [212, 1512, 1717]),
    ],
)
def test_the_kind_of_crank_and_where_its_bushes_act(log, made, kinds, said, acts_at):
    path = log(CUT, on=made())
    model = chain_of(path)
    assert (model.crank_kinds, model.acts_at) == (kinds, acts_at)
    assert f"is taken as {said}" in run("assess", path, "--details").prose
    assert section(assessed(path), "bearing 1")["at_mm"] == acts_at[0]


def test_an_eccentric_needs_room_for_the_whole_stroke(log):
    throws = (22.5, 22.6)  # it is 45 mm thicker than its journals
    kinds = [chain_of(log(on=eccentric(crank__eccentricity=e))).crank_kinds[0] for e in throws]
    assert kinds == ["integral eccentric", "sheave"]


def test_a_journals_fillet_takes_the_moment_a_quarter_diameter_further_in(log):
    bare = eccentric(shaft__loads=None, shaft__self_weight=False)
    job = assessed(log(CUT, on=bare))["jobs"][0]
    for name in ("fillet", "far fillet"):  # each is 40 mm from where its bush acts
        assert section(job, name)["moment_nmm"] == approx(job["rod_force_n"] / 2 * (40 + 70 / 4))


def test_but_not_where_the_moment_falls_towards_the_crank(log):
    nose = plain_press(
        crank__at=650,
        crank__eccentricity=10,
        shaft__segments=[{"length": 600, "diameter": 100}, {"length": 100, "diameter": 130}],
    )
    job = assessed(log(CUT, on=nose))["jobs"][0]
    assert section(job, "shoulder at 600")["moment_nmm"] == approx(job["rod_force_n"] * 50)


def kt_of(log, shaft, name="pin fillet"):
    return section(assessed(log(CUT, on=shaft)), name)["kt_bending"]


def test_a_distant_support_or_a_second_crank_takes_pure_bending(log):
    def on_points(gap):
        return crankshaft(shaft__bearings=[471 - gap, 871 + gap])

    near, far = (kt_of(log, on_points(gap)) for gap in (174, 175))  # 1.2 d is 174
    assert near == approx(2.7845, rel=1e-4)
    assert far > 1.15 * near
    one_pin = two_pins(crank__at=430)
    one_pin["shaft"]["segments"][5:8] = [{"length": 260, "diameter": 100}]
    one_pin["shaft"]["sections"] = one_pin["shaft"]["sections"][:1]
    one_pin["shaft"]["bearings"][1] = 620
    assert kt_of(log, two_pins()) > 1.1 * kt_of(log, one_pin)


def test_a_web_does_not_weaken_the_steel(log):
    assert (
        "at 180 mm the shaft's steel has 509 MPa"
        in run("assess", log(on=crankshaft()), "--details").prose
    )


def with_pin_fillet(**keys):
    shaft = crankshaft()
    shaft["shaft"]["sections"][3] |= keys
    return shaft


def with_webs(thickness):
    """The pin grows as the webs shrink, and stays round its fillets."""
    shaft = crankshaft()
    segments, sections = shaft["shaft"]["segments"], shaft["shaft"]["sections"]
    segments[2]["length"] = segments[4]["length"] = thickness
    segments[3]["length"] = 400 - 2 * thickness
    sections[3]["at"], sections[4]["at"] = 471 + thickness, 871 - thickness
    return changed(shaft, {"crank__width": 0})


def test_outside_the_fits_a_ratio_is_held_unless_that_would_flatter(log):
    by_radius = [kt_of(log, with_pin_fillet(radius=r)) for r in (1, 4.35, 17.4, 20)]
    assert by_radius[0] > 1.5 * by_radius[1]
    assert by_radius[2] == approx(by_radius[3])
    by_web = [kt_of(log, with_webs(thickness)) for thickness in (30, 54, 144, 160)]
    assert by_web[0] > 1.3 * by_web[1]
    assert by_web[2] == approx(by_web[3])
    warnings = assessed(log(CUT, on=with_pin_fillet(radius=1)))["warnings"]
    assert [w["code"] for w in warnings if "r/d = 0.0069" in w["message"]] == ["notch-range"]


def test_no_kt_at_a_web_is_under_that_of_a_round_collar(log):
    webs = changed(with_webs(144), {"crank__eccentricity": 14})
    collars = copy.deepcopy(webs)
    for segment in collars["shaft"]["segments"]:
        segment["diameter"] = segment.pop("web_width", None) or segment["diameter"]
    pairs = zip(*(assessed(log(CUT, on=s))["sections"] for s in (webs, collars)), strict=True)
    ratios = [
        a[k] / b[k] for a, b in pairs for k in ("kt_bending", "kt_torsion") if a["at_mm"] == 471
    ]
    assert min(ratios) == 1


def test_an_undercut_or_a_split_segment_does_not_hide_the_web(log):
    usual = kt_of(log, crankshaft())
    assert kt_of(log, with_pin_fillet(notch="groove", diameter=178)) == approx(usual)
    split = crankshaft()
    split["shaft"]["segments"][3:4] = [{"length": a, "diameter": 180} for a in (60, 100, 60)]
    assert kt_of(log, split) == approx(usual)
    assert kt_of(log, with_pin_fillet(kt_bending=2)) == 2


def test_the_pins_fillets_go_with_their_own_journals(log):
    sites = chain_of(log(on=two_pins())).sites
    beside = {s.section.at: [f.section.at for f in pin_fillets_beside(sites, s)] for s in sites}
    assert {at: pins for at, pins in beside.items() if pins} == {
        300: [360, 500],
        560: [500, 360],
        840: [900, 1040],
        1100: [1040, 900],
    }


@pytest.mark.parametrize("method", ["din743", "erdem"])
@pytest.mark.parametrize("made", KINDS)
def test_a_mirrored_press_of_any_kind_has_the_same_verdict(log, made, method):
    one, other = (assessed(log(CUT, on=s), "--method", method) for s in (made(), mirrored(made())))
    assert (one["verdict"], codes(one)) == (other["verdict"], codes(other))
    for key in ("stress_mpa", "kt_bending", "kt_torsion"):
        ours, theirs = ([s[key] or 0 for s in result["sections"]] for result in (one, other))
        assert ours == approx(theirs[::-1], rel=1e-6, abs=1e-6)


def with_key(name, at):
    shaft = press()
    next(s for s in shaft["shaft"]["sections"] if s["name"] == name)["at"] = at
    return shaft


@pytest.mark.parametrize("at", [1614, 1614.5, 1615, 1616.5])
def test_moving_a_key_within_its_hub_changes_no_verdict(log, at):
    plate = {"force": "410 kN", "thickness": 4, "hours": 2000}
    result = assessed(log(plate, on=with_key("eccentric key", at)))
    assert (result["verdict"], result["critical_section"]) == ("act", "eccentric key")
    assert result["fatigue_safety"] == approx(0.99376, rel=5e-3)


@pytest.mark.parametrize("notch", ["keyway", "press-fit"])
@pytest.mark.parametrize(
    ("width", "at", "share"),
    [(0, 20, 1), (0, 19, 0), (0, 400, 1), (0, 401, 0), (300, 450, 1), (300, 451, 0)],
)
def test_a_key_carries_its_hubs_torque_and_an_idle_one_is_named(log, notch, width, at, share):
    key = {"name": "key", "at": at, "notch": notch}
    shaft = plain_press(drive={"at": 120}, crank__width=width, shaft__sections=[key])
    result = assessed(log(CUT | {"force": "50 kN"}, on=shaft))
    job = result["jobs"][0]
    assert section(job, "key")["torque_nmm"] == share * job["torque_nmm"]
    assert codes(result) == ([] if share else ["no-torque"])


@pytest.mark.parametrize(
    ("name", "stresses"),
    [
        (
            "heavy-plate",
            [
                38.0735,
                46.1843,
                40.9016,
                57.7458,
                35.8643,
                41.9721,
                64.187,
                79.8865,
                122.226,
                89.6469,
                0.00801898,
            ],
        ),
        (
            "geared",
            [21.6007, 29.3343, 40.0857, None, None, 79.2298, None, None, 0.0232871],
        ),
        ("erdem-2007", [23.5792, 20.8739, 18.5479, 25.9756, 53.2383, 48.9847, 71.2634]),
    ],
)
def test_the_example_presses_have_the_stresses_of_release_0_1(name, stresses):
    ours = [s["stress_mpa"] for s in assessed(JOBS / f"{name}.yaml")["sections"]]
    # Those that are left out lie at a sheave, whose key and seat shoulders count now.
    assert ours == approx(
        [theirs or own for own, theirs in zip(ours, stresses, strict=True)], rel=1e-5
    )


def test_a_usual_crankshaft_is_short_of_its_rating_and_says_so(log):
    example = load(JOBS / "crankshaft.yaml")["press"]
    path = log({"force": "1000 kN", "thickness": 5, "hours": 1}, on=example)
    assert assessed(path)["fatigue_safety"] < 1
    assert "under 1 at its full rating" in run("assess", path, "--details").prose
    assert assessed(JOBS / "crankshaft.yaml")["verdict"] == "ok"


@pytest.mark.parametrize("method", ["din743", "erdem"])
@pytest.mark.parametrize(
    ("shaft", "name"),
    [
        (crankshaft(), "journal fillet"),
        (crankshaft(), "far journal fillet"),
        (crankshaft(), "pin fillet"),
        (crankshaft(crank__eccentricity=170), "journal fillet"),
        (with_pin_fillet(radius=30), "pin fillet"),
        (with_pin_fillet(notch="groove", diameter=178), "pin fillet"),
        (with_webs(30), "pin fillet"),
        (with_webs(160), "journal fillet"),
        (two_pins(), "pin fillet"),
        (two_pins(), "shoulder at 840"),
        (eccentric(), "far fillet"),
        (overhung(), "bearing 2"),
        (with_key("eccentric key", 1615), "eccentric key"),
    ],
)
def test_the_working_of_every_layout(log, shaft, name, method):
    path = log(CUT, on=shaft)
    values = followed(path, "--method", method, "--explain", 1, "--section", name)
    reported = section(assessed(path, "--method", method), name)
    assert values["s"] == approx(reported["stress_mpa"], rel=1e-5)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_init_writes_each_layout_so_that_it_assesses_cleanly(tmp_path, layout):
    assert run("init", tmp_path, "--layout", layout).status == 0
    result = assessed(tmp_path / "jobs.yaml")
    assert ([w["code"] for w in result["warnings"]], result["not_checked"]) == (
        ["example-press"],
        [],
    )
    model = chain_of(tmp_path / "jobs.yaml")
    outside = model.press.crank.at[0] > model.acts_at[-1]
    assert (model.crank_kinds, len(model.acts_at), outside) == LAYOUTS[layout]
