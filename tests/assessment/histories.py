"""Short ways to write a shaft's history, on the example press.

Its critical section has a fatigue limit of 97 MPa, which a cut of about 410 kN reaches.
"""

from press_fatigue import read_log
from press_fatigue.assessment.log import Assessment
from tests.helpers import ROOT, changed, load, plain_press, press, run

KEY = "eccentric key"
BEFORE, TEST_DAY, AFTER = "2026-01-05", "2026-03-02", "2026-03-16"
STRAIGHT = {"straight": True}
RATED = {"rated_force": "200 kN", "rated_at": 5}

# One section is loaded by the force, and the other, between the drive and a bearing, by the torque.
TWO_WAYS = plain_press(
    shaft__sections=[
        {"name": "bent", "at": 300, "notch": "plain", "kt_bending": 3},
        {"name": "twisted", "at": 50, "notch": "plain", "kt_torsion": 30},
    ],
    shaft__extra_sections=False,
)
BENDS, TWISTS = {"kilonewtons": 160, "thickness": 0.2}, {"kilonewtons": 85, "thickness": 20}


def cut(kilonewtons, hours=None, date=None, thickness=2, **more):
    keys = {"date": date, "force": f"{kilonewtons} kN", "thickness": thickness, "hours": hours}
    return {key: value for key, value in (keys | more).items() if value is not None}


LIGHT = cut(100, 200, AFTER)


def inspected(*tests, **changes):
    """The press, with some crack tests; by default one that was clean."""
    tests = [{"date": TEST_DAY, "result": "clean"} | test for test in tests or [{}]]
    return press(shaft__inspections=tests, **changes)


def usual(kind="crankshaft", tests=(), **changes):
    """A press of tests/cases, with clean tests on some days. The crankshaft's limit is 398 kN."""
    inspections = [{"date": day, "result": "clean"} for day in tests]
    changes = {"shaft__inspections": inspections} | changes
    return changed(load(ROOT / "tests" / "cases" / f"{kind}.yaml"), changes)


def weighted(kilonewtons, **changes):
    """A plain shaft with a weight and one notch at its crank."""
    return plain_press(
        shaft__loads=[{"at": 300, "down": f"{kilonewtons} kN"}],
        shaft__sections=[{"name": "middle", "at": 300, "notch": "plain", "kt_bending": 3}],
        shaft__extra_sections=False,
        **changes,
    )


def check(log, *options, **typed):
    options += tuple(f"--{k.replace('_', '-')}={v}" for k, v in typed.items() if v is not None)
    return run("check", log, *options)


def checked(log, kilonewtons, **typed):
    return check(log, "--json", **{"force": f"{kilonewtons} kN", "thickness": 2} | typed).json


def verdict(result):
    return "stop" if result["stop"] else result["verdict"]


def quick_verdict(log):
    """Without the what-if rows of --json, which take most of the time."""
    result = Assessment(read_log(log))
    return "stop" if result.fatigue.stop else result.verdict


def said(result, key="advice"):
    return " ".join(each if isinstance(each, str) else each["message"] for each in result[key])
