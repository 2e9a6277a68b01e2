"""Where weights or a bearing's offset are to blame, and not the jobs."""

import pytest

from tests.assessment.histories import KEY, checked, cut, said, weighted
from tests.helpers import assessed, job, press, section

WORN_BEARING = [212, {"at": 1512, "offset": -0.6}, 1717]


@pytest.mark.parametrize(
    ("weight", "force", "min_safety", "idle_share", "blamed"),
    [
        (40, 58, 1.2, (0.5, 0.55), True),
        (40, 68, 1.2, (0.45, 0.5), False),
        (40, 68, 2.1, (0.45, 0.5), True),
    ],
)
def test_a_weight_is_blamed_for_half_the_stress_or_where_it_fails_alone(
    log, weight, force, min_safety, idle_share, blamed
):
    """The weight alone takes 41 MPa of a limit of 80."""
    jobs = [cut(0, 0.001, checked=True), cut(force, 0.001)]
    result = assessed(log(*jobs, on=weighted(weight), analysis={"min_safety": min_safety}))
    idle, worst = (section(each, "middle")["stress_mpa"] for each in result["jobs"])
    assert idle_share[0] < idle / worst < idle_share[1]
    limit = section(result, "middle")["fatigue_limit_mpa"]
    told = (
        f"{idle:.1f} MPa with the press running empty, and {worst:.1f} MPa under the worst job "
        f"(fatigue limit: {limit:.1f} MPa)."
    )
    assert (told in said(result, "reasons"), "belt's pull" in said(result)) == (blamed, blamed)
    assert (result["jobs"][1]["advised_force_n"] is None) == blamed


@pytest.mark.parametrize(("offset", "by_offset"), [(-0.2, True), (-0.13, False)])
def test_an_offset_is_blamed_if_it_makes_more_than_half_the_idle_stress(log, offset, by_offset):
    def idle(offset):
        machine = weighted(100, shaft__bearings=[100, {"at": 400, "offset": offset}, 600])
        return assessed(log(cut(0, 0.001, checked=True), cut(1, 0.001), on=machine))

    aligned, result = idle(0), idle(offset)
    assert 0.4 < result["fatigue_safety"] / aligned["fatigue_safety"] < 0.6
    advice = said(result)
    assert ("Align" in advice, "belt's pull" in advice) == (by_offset, not by_offset)


def test_only_the_worst_of_several_such_sections_is_told(log):
    """'bearing 2' has the highest stress, but twice the limit."""
    machine = press(shaft__bearings=WORN_BEARING, shaft__loads=[{"at": 0, "down": "70 kN"}])
    path = log(cut(100, 0.001), on=machine)
    for result in (assessed(path), checked(path, 100, hours=0.001)):
        assert said(result).count("until: DATE") == 1
        assert "most of the stress at 'journal 2 inner'" in said(result, "reasons")
    assert said(assessed(path), "reasons").count("most of the stress") == 1


def test_a_bearings_offset_is_advised_on_and_not_the_jobs(log):
    jobs = [job(punches=n, hours=0.1) for n in range(5, 20)]
    result = assessed(log(*jobs, on=press(shaft__bearings=WORN_BEARING)))
    assert "A bearing's offset causes most of the stress" in said(result, "reasons")
    assert "Align or renew the bearings" in said(result)
    assert "run job" not in said(result)
    assert {j["advised_punches"] for j in result["jobs"]} == {None}
    assert assessed(log(*jobs))["verdict"] == "ok"
    plan = checked(log(on=press(shaft__bearings=WORN_BEARING)), 100, hours=1)
    assert "Align or renew the bearings" in said(plan)


def test_a_heavy_flywheel_is_not_blamed_on_a_small_offset(log):
    bearings = [212, {"at": 1512, "offset": -0.01}, 1717]
    machine = press(shaft__bearings=bearings, shaft__loads=[{"at": 0, "down": "70 kN"}])
    result = assessed(log(job(hours=0.1), cut(400, 0.1), on=machine))
    assert "The steady load on the shaft causes most" in said(result, "reasons")
    assert "belt's pull" in said(result)
    assert result["jobs"][1]["limited_by"] == KEY  # a job's own fault is still advised on
