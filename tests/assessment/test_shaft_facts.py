"""What the press file says of the shaft: its hardness, its keys, its repairs and its crashes."""

import pytest
from pytest import approx

from tests.assessment.histories import KEY, checked, cut, said, usual, verdict
from tests.explain.calculator import followed
from tests.helpers import ROOT, assessed, codes, findings, load, press, refused, run, section

LIGHT = cut(150, 300, "2026-01-05")
CRASH = {"date": "2026-02-03"}
MISALIGNED = load(ROOT / "tests/cases/verdict/bearing-aligned.yaml")


def limit(result):
    return section(result, "journal fillet")["fatigue_limit_mpa"]


@pytest.mark.parametrize(
    ("reading", "tensile"), [("240 HB", 768), ("HV 200", 610), ("120 HBW", 384)]
)
def test_a_hardness_is_a_measured_strength_with_the_grades_yield_ratio(log, reading, tensile):
    """At 145 mm, C45 keeps 75.1 % of its 700 MPa and 67.5 % of its 490 MPa."""
    steel = {"group": "quenched-tempered", "tensile_strength": tensile, "measured": True}
    steel["yield_strength"] = tensile * (0.67454 * 490) / (0.75112 * 700)
    path = log(LIGHT, on=usual(shaft__hardness=reading))
    ours, theirs = assessed(path), assessed(log(LIGHT, on=usual(shaft__material=steel)))
    assert (limit(ours), ours["yield_safety"]) == approx(
        (limit(theirs), theirs["yield_safety"]), rel=1e-4
    )
    assert followed(path, "--explain", 1)["sB"] == approx(tensile)


@pytest.mark.parametrize(
    ("steel", "reading", "is_used"),
    [("C45", 251, True), ("C45", 252, False), ("unknown", 350, True), ("unknown", 351, False)],
)
def test_a_reading_above_the_grade_is_taken_for_a_hardened_skin(log, steel, reading, is_used):
    without = assessed(log(LIGHT, on=usual(shaft__material=steel)))
    result = assessed(log(LIGHT, on=usual(shaft__material=steel, shaft__hardness=f"{reading} HB")))
    assert (limit(result) > limit(without), "hardened-skin" not in codes(result)) == (
        is_used,
        is_used,
    )


def test_an_unknown_steel_is_normalised_c45_and_says_so(log):
    path = log(LIGHT, on=usual(shaft__material="unknown"))
    assert limit(assessed(path)) == limit(assessed(log(LIGHT, on=usual(shaft__material="C45+N"))))
    assert "C45+N, as the steel is unknown" in run("assess", path, "--brief").prose


@pytest.mark.parametrize(
    ("changes", "place", "cure"),
    [
        ({"shaft__hardness": 5}, "shaft.hardness", "such as 230 HB"),
        ({"shaft__hardness": "5 HB"}, "shaft.hardness", "from 80 to 1000"),
        ({"shaft__hardness": "30 HRC"}, "shaft.hardness", "convert from Rockwell"),
        (
            {"shaft__incidents": [{"date": "2190-01-01"}]},
            "incident 1, date",
            "once it has happened",
        ),
        ({"shaft__incidents": [CRASH | {"force": 900}]}, "incident 1, force", "without a unit"),
        (
            {"shaft__bearings": [{"at": 260, "until": "2026-01-01"}, 800]},
            "until",
            "Give the offset",
        ),
        ({"shaft__inspections": [CRASH | {"result": "no crak"}]}, "result", "Use clean or cracked"),
        ({"crank__kind": "round"}, "crank.kind", "eccentric or sheave"),
    ],
)
def test_a_bad_value_is_refused_with_its_line_and_its_cure(log, changes, place, cure):
    [error] = refused("assess", log(LIGHT, on=usual(**changes))).splitlines()
    assert ", line " in error and f"{place}: " in error and cure in error


@pytest.mark.parametrize(
    ("result", "stops"),
    [("no cracks", False), ("OK", False), ("Passed", False), ("failed", True), ("not ok", True)],
)
def test_a_result_in_other_words(log, result, stops):
    machine = usual(shaft__inspections=[CRASH | {"result": result}])
    assert assessed(log(LIGHT, on=machine))["stop"] == stops


@pytest.mark.parametrize(
    ("force", "test", "expected"),
    [
        (None, {"date": "2026-02-02", "straight": True}, "act"),
        (None, {}, "act"),
        (None, {"straight": True}, "ok"),
        ("300 kN", {"date": "2026-02-02"}, "act"),
        ("800 kN", {}, "ok"),
        ("1500 kN", {}, "stop"),
        ("1500 kN", {"straight": True}, "ok"),
    ],
)
def test_a_crash_needs_a_test_on_or_after_its_day(log, force, test, expected):
    crash = CRASH | ({"force": force} if force else {})
    machine = usual(
        shaft__incidents=[crash], shaft__inspections=[CRASH | {"result": "clean"} | test]
    )
    assert verdict(assessed(log(LIGHT, on=machine))) == expected


def test_a_crash_is_one_stroke_that_never_repeats_and_is_no_dies_fault(log):
    job = LIGHT | {"die": "A"}
    machine = usual(shaft__incidents=[CRASH | {"force": "800 kN"}], prior_hours=50_000)
    result = assessed(log(job, on=machine))
    as_job = assessed(log(cut(800, date=CRASH["date"], strokes=1, height=5), on=usual()))
    assert (result["used"], result["remaining_hours"]) == (approx(as_job["used"]), None)
    assert [(die["die"], die["damage_share"]) for die in result["dies"]] == [("A", 0)]
    assert [each["incident"] for each in result["jobs"]] == [False, True]
    assert findings(result).keys() == {"incident", "severe-overload", "life-used"}
    assert checked(log(job, on=machine), 100, hours=1)["used_before"] == result["used"]


def test_a_crash_of_the_old_shaft_does_not_count(log):
    machine = usual(shaft__incidents=[{"date": "2025-12-31"}], shaft__installed="2026-01-01")
    assert assessed(log(LIGHT, on=machine))["verdict"] == "ok"


def misaligned(until, **changes):
    machine = MISALIGNED["press"]
    bearing = {"at": 1170, "offset": -0.8} | ({"until": until} if until else {})
    return machine | {"shaft": machine["shaft"] | {"bearings": [190, bearing, 1420]}} | changes


def test_a_repair_gives_no_life_back_and_ends_the_damage(log):
    first, later = cut(120, 60, "2026-01-05"), cut(120, 150, "2026-02-01")
    before, after = (assessed(log(first, on=misaligned(day))) for day in (None, "2026-02-01"))
    assert "until: DATE" in said(before)
    assert after["used"] == approx(before["used"])
    assert (before["remaining_hours"] > 0, after["remaining_hours"]) == (True, None)
    assert "Align" not in said(after)
    path = log(first, later, on=misaligned("2026-02-01"))
    assert assessed(path)["used"] == approx(before["used"])
    assert checked(path, 120, hours=1000)["used_after"] == approx(before["used"])
    for job in (1, 2):
        stress = section(assessed(path)["jobs"][job - 1], "sheave key")["stress_mpa"]
        assert followed(path, "--explain", job)["s"] == approx(stress, rel=1e-5)


@pytest.mark.parametrize(
    ("job", "prior"),
    [(cut(120, 30), 0), (cut(120, 10, "2026-03-02"), 30)],
    ids=["undated", "prior"],
)
def test_an_offset_acts_on_undated_jobs_and_on_the_prior_hours(log, job, prior):
    result = assessed(log(job, on=misaligned("2026-02-01", prior_hours=prior)))
    assert result["used"] == approx(assessed(log(cut(120, 30), on=misaligned(None)))["used"])


def test_a_steady_load_of_which_a_part_was_removed(log):
    def stresses(*loads):
        jobs = assessed(
            log(cut(100, 1, "2026-01-05"), cut(100, 1, "2026-03-02"), on=press(shaft__loads=loads))
        )
        return [section(job, "journal 1 outer")["stress_mpa"] for job in jobs["jobs"]]

    old, new = {"at": 0, "mass": 900}, {"at": 0, "mass": 300}
    assert stresses(old | {"until": "2026-02-02"}, new) == approx(
        [stresses(old, new)[0], stresses(new)[1]]
    )


@pytest.mark.parametrize(
    ("other", "end", "is_first"),
    [
        ("2025-01-06", "2025-06-03", True),
        ("2025-01-06", "2025-06-02", False),
        ("2025-01-06", None, False),
    ],
)
def test_a_job_that_starts_within_another_may_have_come_first(log, other, end, is_first):
    light, heavy = cut(390, 80, other, end=end), cut(515, 14, "2025-06-02", 3)
    heavy_first = assessed(log(light, heavy | {"date": other}))["used"]
    result = assessed(log(light, heavy))
    assert (result["used"] == approx(heavy_first)) == is_first
    assert result["jobs"][1]["date"] == "2025-06-02"


def test_that_order_does_not_chain(log):
    first = cut(390, 80, "2025-01-06", end="2025-03-03")
    second, heavy = cut(100, 1, "2025-02-03", end="2025-09-01"), cut(515, 14, "2025-06-02", 3)
    assert assessed(log(first, second, heavy))["used"] == approx(assessed(log(heavy))["used"])


@pytest.mark.parametrize(("test", "is_said"), [("2026-02-03", True), ("2026-02-04", False)])
def test_a_job_that_closes_only_just_in_time_is_named(log, test, is_said):
    result = assessed(log(cut(150, 8, "2026-01-05"), on=usual(tests=[test])))
    assert ("job-end" in [note["code"] for note in result["assumptions"]]) == is_said


def test_a_counters_row_ends_on_its_date(log):
    rows = [
        cut(441, None, "2025-01-06", counter=0, checked=True),
        cut(441, None, "2025-06-02", counter=2e6),
    ]
    assert assessed(log(*rows, on=usual(tests=["2025-06-03"])))["used"] == 0


def test_the_kind_of_crank_decides_whether_a_key_is_assumed(log):
    sheave = load(ROOT / "tests/cases/verdict/sheave-without-key.yaml")["press"]

    def notch(crank=None, **settings):
        machine = sheave | {"crank": sheave["crank"] | (crank or {})}
        result = assessed(log(LIGHT, on=machine, analysis=settings))
        return section(result, "crank 1")["notch"], "sheave-key" in codes(result)

    assert notch() == ("keyway", True)
    assert notch({"kind": "eccentric"}) == notch(method="erdem") == ("plain", False)
    forced = assessed(log(LIGHT, on=usual("eccentric", crank__kind="sheave")))
    assert (forced["crank_kind"], codes(forced)) == ("sheave", ["sheave-key"])
    assert "sheave-key" not in codes(assessed(log(LIGHT))) and section(assessed(log(LIGHT)), KEY)


@pytest.mark.parametrize(("seat", "share"), [(95, 0), (99, 0), (117, 0.5), (135, 1), (160, 1)])
def test_the_lever_at_a_sheaves_seat_grows_with_its_shoulder(log, seat, share):
    machine = usual("eccentric", crank__kind="sheave")
    machine["shaft"]["segments"][2]["diameter"] = seat
    values = followed(log(LIGHT, on=machine), "--explain", 1, "--section", "fillet")
    assert values.get("al", 0) == approx(share * 90 / 4)
