"""JSON, CSV and the Python API carry the same figures."""

import csv
import errno
import os
import sys
from pathlib import Path

import pytest

import press_fatigue
from press_fatigue.reports import csv_tables as csv_report
from press_fatigue.reports import json as json_report
from tests.helpers import JOBS, assessed, job, press, refused, run, write

HEAVY = JOBS / "heavy-plate.yaml"


def rows(path, delimiter=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("options", [[], ["--semicolons"]])
def test_the_csv_figures_are_the_jsons(tmp_path, monkeypatch, options):
    monkeypatch.setattr(csv_report, "CHUNK", 3)
    monkeypatch.setattr(json_report, "CHUNK", 3)
    found = assessed(HEAVY, "--csv", tmp_path, *options)
    expected = {
        "summary": [found | found["analysis"]],
        "jobs": found["jobs"],
        "reactions": [r | {"number": j["number"]} for j in found["jobs"] for r in j["reactions"]],
        "stresses": [s | {"number": j["number"]} for j in found["jobs"] for s in j["sections"]],
        "life": [
            s | s["reliability"] | life for s in found["sections"] for life in s["life"].values()
        ],
    }
    for name, records in expected.items():
        assert (tmp_path / f"{name}.csv").read_bytes().startswith(b"\xef\xbb\xbfpress")
        table = rows(tmp_path / f"{name}.csv", ";" if options else ",")
        for row, record in zip(table, records, strict=True):
            assert row["press"] == "Perforating press"
            for key, value in record.items():
                if value is None:
                    assert row[key] == ""
                elif isinstance(value, float):
                    assert ("." not in row[key]) if options else ("," not in row[key])
                    assert float(row[key].replace(",", ".")) == value


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1+2", "@SUM(A1)", "\t=1"])
def test_a_name_is_no_formula_in_a_spreadsheet(log, tmp_path, name):
    sections = [{"name": name, "at": 1614.5, "notch": "keyway"}]
    path = log(job(name=name, note=name), on=press(name=name, shaft__sections=sections))
    assert assessed(path, "--csv", tmp_path / "out")["jobs"][0]["name"] == name.strip()
    for table in (tmp_path / "out").iterdir():
        cells = [cell for row in rows(table) for cell in row.values()]
        assert f"'{name.strip()}" in cells
        assert name.strip() not in cells


def test_a_chosen_setting_is_in_every_output(tmp_path):
    options = ("--method", "erdem", "--curve", "log-log")
    shown = run("assess", HEAVY, *options, "--csv", tmp_path, "--html", tmp_path / "page.html").out
    for settings in (assessed(HEAVY, *options)["analysis"], rows(tmp_path / "summary.csv")[0]):
        assert (settings["method"], settings["curve"]) == ("erdem", "log-log")
    assert "erdem, log-log curve" in shown
    assert "erdem, log-log curve" in (tmp_path / "page.html").read_text("utf-8")


def test_the_terminals_units_are_its_labels():
    found, shown = assessed(HEAVY)["jobs"][3], run("assess", HEAVY, "--details").prose
    assert "deg kN kN kN kN kN N m" in shown
    forces = [
        found[f"{name}_force_n"] for name in ("cutting", "rod", "side", "tangential", "radial")
    ]
    cells = [f"{force / 1000:.1f}" for force in forces] + [f"{found['torque_nmm'] / 1000:,.0f}"]
    assert " ".join(cells) in shown
    assert f"Motor, kW 4 {found['motor_power_w'] / 1000:.2f} 4.00" in shown


def test_json_is_ascii_and_the_same_bytes_every_time(log):
    path = log(job(name="ızgara 😀"))
    first, second = run("assess", path, "--json"), run("assess", path, "--json")
    assert first.out == second.out
    assert first.out.isascii()
    assert first.json["assessments"][0]["jobs"][0]["name"] == "ızgara 😀"


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_file_name_that_is_no_unicode(file, tmp_path):
    path = file({"press": press(name=None), "jobs": [job(hole=0.5)]}, os.fsdecode(b"\xe7elik.yaml"))
    assert assessed(path, "--csv", tmp_path)["press"] == "?elik"
    assert rows(tmp_path / "summary.csv")[0]["press"] == "?elik"


def test_a_log_that_cannot_be_read_is_in_the_json(tmp_path):
    result = run("assess", tmp_path / "none.yaml", "--json")
    assert result.status == 2
    assert "There is no such file" in result.json["assessments"][0]["error"]


@pytest.mark.parametrize("stage", ["writing", "moving"])
def test_a_failed_write_changes_no_file(tmp_path, monkeypatch, stage):
    run("assess", JOBS / "jobs.yaml", "--csv", tmp_path)
    (tmp_path / "jobs.csv").unlink()
    before, calls = contents(tmp_path), []
    owner, name = (os, "fsync") if stage == "writing" else (Path, "replace")
    real = getattr(owner, name)

    def fails_the_fifth_time(*arguments):
        calls.append(arguments)
        if len(calls) == 5:
            raise OSError(errno.ENOSPC, "No space left on device")
        return real(*arguments)

    monkeypatch.setattr(owner, name, fails_the_fifth_time)
    assert "No space left on device" in refused("assess", HEAVY, "--csv", tmp_path)
    assert contents(tmp_path) == before


def test_a_shops_own_files_are_never_replaced(tmp_path):
    log = write(tmp_path / "jobs.csv", (JOBS / "geared-jobs.csv").read_text("utf-8"))
    before = contents(tmp_path)
    assert "was not written by --csv" in refused("assess", log, "--csv", tmp_path)
    assert "End it in .html" in refused("assess", HEAVY, "--html", log)
    assert "cannot be written" in refused("assess", HEAVY, "--csv", log)
    assert "is a folder" in refused("assess", HEAVY, "--html", tmp_path)
    assert contents(tmp_path) == before


def test_the_api_does_what_the_command_does():
    result = press_fatigue.assess(HEAVY)
    assert (result.verdict, result.critical_section, result.warnings) == (
        "act",
        "eccentric key",
        [],
    )
    assert result.to_dict() == assessed(HEAVY)
    assert result.reasons == assessed(HEAVY)["reasons"]
    assert result.table("jobs")["cutting_force_n"][3] == 516096
    erdem = press_fatigue.assess(press_fatigue.read_log(str(HEAVY), method="erdem"))
    assert erdem.to_dict() == assessed(HEAVY, "--method", "erdem")
    with pytest.raises(press_fatigue.InputError, match="no such file"):
        press_fatigue.read_log("none.yaml")
    with pytest.raises(ValueError, match="no table"):
        result.table("job")
