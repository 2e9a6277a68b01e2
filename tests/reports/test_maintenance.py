"""`maintenance.csv` gives a planner one rounded row for each press."""

import csv
import shutil

import pytest

from tests.helpers import JOBS, ROOT, job, press, run, write

CASES = ROOT / "tests" / "cases" / "verdict"


def rows(folder, delimiter=","):
    with (folder / "maintenance.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


@pytest.mark.parametrize("semicolons", [False, True])
def test_its_figures_are_those_of_the_json_rounded_to_the_safe_side(tmp_path, semicolons):
    logs = (JOBS / "heavy-plate.yaml", JOBS / "plant", *["--semicolons"] * semicolons)
    results = run("assess", *logs, "--json", "--csv", tmp_path).json["assessments"]
    table = rows(tmp_path, ";" if semicolons else ",")
    assert list(table[0])[:2] == ["press", "file"]
    for row, result in zip(table, results, strict=True):
        assert (row["press"], row["verdict"]) == (result["press"], result["verdict"])
        assert row["worst_die"] == next((die["die"] for die in result["dies"]), "")
        assert ("," in row["fatigue_safety"]) == semicolons
        safety, used = (
            float(row[key].replace(",", ".")) for key in ("fatigue_safety", "life_used_percent")
        )
        assert 0 <= result["fatigue_safety"] - safety < 0.01
        assert 0 <= used - 100 * result["used"] < 0.1
    assert table[0]["first_action"] in results[0]["advice"][0]


def test_unlimited_is_written_out_and_a_force_has_the_unit_of_the_rating(log, tmp_path):
    jobs = job(date="2026-01-05", die="=A"), job(date="2026-02-02", die="=A")
    path = log(*jobs, on=press(rated_force="40 tonne", rated_at=4))
    [result] = run("assess", path, "--json", "--csv", tmp_path).json["assessments"]
    [row] = rows(tmp_path)
    assert (row["hours_left"], row["hours_to_next_test"]) == ("unlimited", "unlimited")
    assert (row["period"], row["worst_die"]) == ("2026-01-05 to 2026-02-02", "'=A")
    assert row["force_unit"] == "t"
    assert 0 <= result["endurance_force_n"] / 9806.65 - float(row["safe_force"]) < 0.1


def test_a_shaft_that_must_stop_or_be_tested_has_no_plain_safe_force(tmp_path):
    run(
        "assess",
        CASES / "crack-found.yaml",
        CASES / "two-years.yaml",
        "none.yaml",
        "--csv",
        tmp_path,
    )
    unread, cracked, untested = rows(tmp_path)
    assert (unread["verdict"], "no such file" in unread["first_action"]) == ("error", True)
    assert (cracked["safe_force"], cracked["hours_left"]) == ("", "0")
    assert cracked["first_action"].startswith("Stop")
    assert untested["safe_force"].endswith("after a clean test")
    assert (untested["hours_to_next_test"], untested["life_used_percent"]) == ("0", "more than 100")


def test_it_is_replaced_and_is_never_taken_for_a_log(tmp_path):
    folder = shutil.copytree(JOBS / "plant", tmp_path / "plant")
    first, second = (run("assess", folder, "--csv", folder / "out") for _ in range(2))
    assert (first.status != 2, len(rows(folder / "out"))) == (True, 2)
    assert second == first


def test_a_shops_own_file_of_that_name_stays(tmp_path):
    own = write(tmp_path / "maintenance.csv", "press,file,greased\nP1,3,May\n")
    result = run("assess", JOBS / "jobs.yaml", "--csv", tmp_path)
    assert (result.status, f"warning: {own}" in result.err) == (0, True)
    assert own.read_text() == "press,file,greased\nP1,3,May\n"
    assert (tmp_path / "summary.csv").exists()
