"""Where jobs have dies, the report ranks dies, and tells each die's findings once."""

import csv

import pytest
from pytest import approx

import press_fatigue
from tests.assessment.histories import cut, said
from tests.helpers import assessed, job, run

SHEET = {"material": "S235", "thickness": 1, "hole": 5}
DIES = [
    {"die": "light", **SHEET, "punches": 10},
    {"die": "sieve", **SHEET, "punches": 80},
    {"die": "=plate", "force": "500 kN", "thickness": 2},
]


@pytest.fixture
def shop(log):
    runs = [{"die": "light", "hours": 100}, *[{"die": "sieve", "hours": 4}] * 3]
    runs += [{"die": "sieve", "hours": 1, "thickness": 1.1}, {"die": "=plate", "hours": 1}]
    runs += [{"die": "=plate", "strokes": 0, "force": "900 kN", "checked": True}, cut(100, 7)]
    return log(*runs, dies=DIES)


def test_each_die_has_its_sums_and_its_worst_run(shop):
    result = assessed(shop)
    assert [(d["die"], d["jobs"], d["hours"]) for d in result["dies"]] == [
        ("sieve", 4, 13),
        ("=plate", 2, 1),
        ("light", 1, 100),
    ]
    for die in result["dies"]:
        runs = [j for j in result["jobs"] if j["die"] == die["die"] and j["strokes"]]
        safeties = [s["fatigue_safety"] or 1e9 for j in runs for s in j["sections"]]
        assert die["strokes"] == sum(j["strokes"] for j in runs)
        assert die["cutting_force_n"] == max(j["cutting_force_n"] for j in runs)
        assert die["fatigue_safety"] == approx(min(safeties))
        assert die["damage_share"] == approx(sum(j["damage_share"] for j in runs))
    shown = run("assess", shop).prose
    table = shown.partition("cost the most life first")[2].partition("Bearing")[0]
    assert [table.count(name) for name in ("=plate", "sieve", "light")] == [1, 1, 1]


def test_where_no_life_is_used_the_heaviest_die_comes_first(log):
    runs = [{"die": "light", "hours": 1e6}, {"die": "sieve", "punches": 12, "hours": 1}]
    for settings in ({}, {"below_limit": "haibach"}):
        path = log(*runs, dies=DIES, analysis=settings)
        assert [die["die"] for die in assessed(path)["dies"]] == ["sieve", "light"]
    assert "the heaviest first" in run("assess", path).out


def test_findings_and_advice_come_once_for_a_die(shop, log):
    result = assessed(shop)
    assert "Die '=plate' needs" in said(result, "reasons")
    assert "1 more die is also over this limit." in said(result, "reasons")
    least = min(j["advised_punches"] for j in result["jobs"] if j["die"] == "sieve")
    assert least < result["jobs"][1]["advised_punches"]
    most = result["jobs"][5]["advised_force_n"] / 1e3
    assert [
        line.partition(" (")[0].partition(", or")[0]
        for line in result["advice"]
        if "In future" in line
    ] == [
        f"In future, run die '=plate' at no more than {most} kN",
        f"In future, run die 'sieve' with at most {least} punches, not 80",
    ]
    assert said(result).count("`from: DATE`") == 1
    alone = assessed(log(*[{"die": "sieve", "hours": 0.1}] * 2, dies=DIES))
    assert "more die" not in said(alone, "reasons")


def test_more_dies_than_are_named_are_counted(log):
    dies = [{"die": f"D{n}", **SHEET, "punches": 66 + n} for n in range(5)]
    runs = [{"die": die["die"], "hours": 0.1} for die in dies] * 2
    assert "Lighten 2 more dies" in said(assessed(log(*runs, dies=dies)))
    mixed = assessed(log(*runs, job(punches=65, hours=0.1), dies=dies))
    assert "Lighten 3 more jobs" in said(mixed)
    assert "5 more jobs are also over" in said(mixed, "reasons")


def test_the_die_summary_is_written_where_there_are_dies_and_is_never_stale(shop, log, tmp_path):
    def rows():
        with (tmp_path / "out" / "die_summary.csv").open(encoding="utf-8-sig") as file:
            return list(csv.DictReader(file))

    run("assess", log(), "--csv", tmp_path / "out")
    assert not (tmp_path / "out" / "die_summary.csv").exists()
    run("assess", log(), shop, "--csv", tmp_path / "out")
    dies = assessed(shop)["dies"]
    assert [row["die"] for row in rows()] == ["sieve", "'=plate", "light"]
    assert [float(row["fatigue_safety"]) for row in rows()] == [d["fatigue_safety"] for d in dies]
    assert press_fatigue.assess(shop).table("die_summary")["jobs"].tolist() == [4, 2, 1]
    run("assess", log(), "--csv", tmp_path / "out")
    assert rows() == []
    assert assessed(log())["dies"] == []
