"""Entries of `tables`, and several presses in one table."""

import shutil

import jsonschema
import pytest

import press_fatigue
from tests.helpers import JOBS, assessed, codes, load, refused, run
from tests.reading.jobs.shop import (
    D104,
    DIES,
    ON_SMALL,
    SMALL,
    US_TON,
    column,
    forces,
    of_table,
    said,
    small,
)
from tests.reading.tables.workbooks import HEADER, book_of, row, saved

PRODUCTION = """Date,Machine,Die,Shots
2026-03-02,P1,D-104,20000
2026-03-02,P2,207,31000
2026-03-03,p1,f-9,4000
"""
HITS = "Left,Right,Hits\n10,12,5"


@pytest.fixture
def entry(file):
    """A log with one entry of tables."""

    def written(text, on=None, **keys):
        file(text, "t.csv")
        file(DIES, "dies.csv")
        tables = [{"file": "t.csv"} | keys]
        return file({"press": on or small(), "dies": "dies.csv", "tables": tables})

    return written


@pytest.fixture
def plant(file):
    file(PRODUCTION, "production.csv")
    file(DIES, "dies.csv")
    presses = {"P1": str(SMALL), "P2": small(strokes_per_minute=45)}
    return file({"presses": presses, "dies": "dies.csv", "jobs": "production.csv"}, "plant.yaml")


def test_a_shops_own_headers_and_units(entry):
    text = "day;tool;good;bad;on;lead\n02.03.2026;D-104;39800;200;420;A\n03.03.2026;207;5000;;60;B"
    columns = {"date": "day", "pieces": ["good", "bad"], "hours": "on"}
    result = assessed(entry(text, columns=columns, units={"hours": "min"}, ignore="lead"))
    assert (column(result, "strokes"), column(result, "hours")) == ([20000, 5000], [7, 1])
    assert (column(result, "date")[0], codes(result)) == ("2026-03-02", [])


@pytest.mark.parametrize(
    ("headers", "unit", "force"),
    [
        ("Left,Right", "kN", 22e3),
        ("Left (tons),Right [tons]", "US ton", 22 * US_TON),
        ("Left (%),Right %", "%", 88e3),
        ("Left (kN),Right (N)", None, 10012),
    ],
)
def test_channels_are_added_up(entry, headers, unit, force):
    units = {"force": unit} if unit else {}
    log = entry(
        HITS.replace("Left,Right", headers), columns={"force": ["left", "right"]}, units=units
    )
    assert forces(assessed(log)) == [force]


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        (HITS.replace("Left", "Left (tonne)"), {}, "is in 'tonne', but units in the log says 'kN'"),
        (HITS.replace("12", ""), {}, "line 2, job 1, force (Right): The cell is empty"),
        (HITS.replace("Left", "Lfet"), {}, "has no column 'Left' for the force. Did you mean"),
        (HITS.replace("Hits", "Left"), {}, "has several columns 'Left'"),
        (HITS, {"units": {"force": "tons"}}, "units.force: The value is 'tons'. Use N, kN"),
        (HITS, {"units": {"force": "%"}, "on": small(rated_force=None, rated_at=None)}, "rated"),
        (HITS, {"columns": {"Left": "force"}}, "columns.Left: 'Left' is no key of a job"),
        (HITS, {"columns": {"die": ["Left", "Right"]}}, "needs one header"),
        (HITS, {"file": "none/*.csv"}, "no CSV or XLSX file beside the log that matches"),
        (HITS, {"file": "tt.csv"}, "Did you mean 't.csv'?"),
        (HITS, {"row": "hit"}, "Use job or stroke"),
    ],
)
def test_an_entry_that_cannot_be_followed(entry, text, keys, message):
    usual = {"columns": {"force": ["Left", "Right"]}, "units": {"force": "kN"}}
    assert message in refused("assess", entry(text, **usual | keys))


def test_a_pattern_takes_the_shops_tables_in_order_of_name(file, tmp_path):
    for name, count in (("b.csv", 2), ("a.csv", 1), ("~$a.csv", 9), ("read me.md", 9)):
        file(f"Die,Shots\n207,{count}", name)
    file(DIES, "dies.csv")
    log = file({"press": small(), "dies": "dies.csv", "tables": [{"file": "*"}]})
    assert run("assess", log, "--csv", tmp_path).status == 0
    assert column(assessed(log), "strokes") == [1, 2]
    assert len(run("assess", tmp_path, "--json").json["assessments"]) == 1


def test_a_table_that_is_named_twice_is_warned_of(file):
    file("Force (kN),Hits\n90,5", "a.csv")
    log = file({"press": small(), "jobs": "a.csv", "tables": [{"file": "*.csv"}]})
    assert codes(assessed(log)) == ["counted-twice"]


def test_every_sheet_counts_and_repeats_are_named(tmp_path):
    book = book_of(Jan=[HEADER, row(), row(name="b")], Feb=[HEADER, row(name="b"), row(name="c")])
    result = assessed(saved(book, tmp_path), *ON_SMALL)
    assert (result["hours"], column(result, "number")) == (32, [1, 2, 3, 4])
    assert "The sheets 'Jan' and 'Feb' are all read" in said(result)
    assert "row 2 of 'Feb' repeats row 3 of 'Jan'" in said(result)


def test_several_presses_are_a_fleet(plant, tmp_path):
    result = run("assess", plant, "--json", "--csv", tmp_path / "out")
    lines = [(each["press"], each["strokes"]) for each in result.json["assessments"]]
    assert lines == [("P1 (400 kN press)", 24000), ("P2 (400 kN press)", 31000)]
    assert "P2 (400 kN press)" in (tmp_path / "out" / "summary.csv").read_text("utf-8")
    assert run("assess", plant).out.startswith("Fleet")
    assert run("assess", tmp_path, "--json").json == result.json


def test_machine_takes_one_presss_rows(plant, tmp_path):
    first = assessed(plant, "--machine", "p1")
    assert (forces(first), column(first, "number")) == ([D104, 260e3], [1, 3])
    alone = (tmp_path / "production.csv", "--dies", tmp_path / "dies.csv", *ON_SMALL)
    assert assessed(*alone, "--machine", "P2")["strokes"] == 31000
    assert "They name 'P1' and 'P2'" in refused("assess", *alone, "--machine", "P3")
    assert assessed(*alone)["strokes"] == 55000
    assert "'P1' and 'P2', and all count" in said(assessed(*alone))


def test_what_needs_one_press_asks_for_it(plant):
    for command in (("assess", "--explain=1"), ("assess", *ON_SMALL)):
        assert "--machine" in refused(command[0], plant, *command[1:])
        assert run(command[0], plant, *command[1:], "--machine=P1").status == 0
    with pytest.raises(press_fatigue.InputError, match="machine="):
        press_fatigue.assess(plant)
    assert len(press_fatigue.read_log(plant, machine="P2").jobs) == 1


def test_no_row_is_lost_between_the_presses(plant, file):
    file(PRODUCTION + "2026-03-04,P3,207,1\n2026-03-04,,207,1", "production.csv")
    for options in ((), ("--machine", "P1")):
        error = refused("assess", plant, *options)
        assert "line 5, job 4, press: 'P3' is not under presses" in error
        assert "line 6, job 5, press: The value is missing" in error


def test_a_press_without_jobs_is_named(plant, file):
    file(PRODUCTION.replace("P2", "P1"), "production.csv")
    assert "no jobs on the shaft of 'P2'" in said(assessed(plant))
    assert "has no jobs on 'P2'" in refused("assess", plant, "--machine", "P2")


def test_another_presss_faults_do_not_stop_a_machine(plant, file):
    file(PRODUCTION.replace("207,31000", "new,many"), "production.csv")
    assert assessed(plant, "--machine", "P1")["strokes"] == 24000


def test_a_force_alone_acts_where_the_press_is_rated(file):
    result = of_table(file, "Date,Tonnage (US ton),Hits,SPM\n2026-03-02,20,50,60\n2026-03-02,0,2,0")
    assert (forces(result), result["strokes"]) == ([20 * US_TON, 0], 52)
    assert column(result, "contact_angle_deg")[0] == pytest.approx(28.904, abs=1e-3)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "thickness: The value is missing. The force needs a place"),
        ({"height": 60}, "height: The height must be under the press's stroke of 60 mm"),
        ({"height": 30, "ram_stroke": 20}, "ram_stroke: 20 mm is too short"),
        ({"thickness": 9, "ram_stroke": 10}, "ram_stroke: 10 mm is too short"),
        ({"thickness": 1, "ram_stroke": 800}, "must be under twice the rod's length"),
    ],
)
def test_a_force_that_has_nowhere_to_act(log, keys, message):
    path = log({"force": "9 kN", "hours": 1} | keys, on=small(rated_force=None, rated_at=None))
    assert message in refused("assess", path)


def test_the_invented_plant_shows_its_double_hit(tmp_path):
    plant = shutil.copytree(JOBS / "plant", tmp_path / "plant")
    first, second = run("assess", plant, "--json").json["assessments"]
    assert (first["verdict"], second["verdict"]) == ("act", "ok")
    assert first["warnings"] == second["warnings"] == []
    assert "06:12:27" in run("assess", plant / "plant.yaml", "--machine", "P1", "--details").out


def test_the_schema_accepts_what_the_reader_does():
    spare = {"x-spare": {"any": ["thing"]}}
    jsonschema.validate(load(JOBS / "plant" / "plant.yaml") | spare, run("schema").json)
    jsonschema.validate(small() | spare, run("schema", "press").json)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"tables": [{"file": "a.csv", "rows": "stroke"}]}, run("schema").json)


@pytest.mark.parametrize("name", ["production.csv", "monitor/2026-03-06.csv"])
def test_an_export_that_came_without_rows_is_named(tmp_path, name):
    plant = shutil.copytree(JOBS / "plant", tmp_path / "plant")
    header = (plant / name).read_text().splitlines()[0]
    (plant / name).write_text(header + "\n")
    (result,) = run("assess", plant / "plant.yaml", "--machine", "P1", "--json").json["assessments"]
    assert [warning["code"] for warning in result["warnings"]] == ["empty-table"]
    assert name.split("/")[-1] in said(result)


@pytest.mark.parametrize("thickness", ["0.25*", "0.25-", "0.25 (*)", "1/4*"])
def test_a_mark_after_a_number_does_not_hide_the_unit_of_its_header(file, thickness):
    table = f"Material,Thickness (in),Hole (in),Hours (min)\nS235,{thickness},0.5 x 1-,90*\n"
    (job,) = of_table(file, table)["jobs"]
    assert (job["thickness_mm"], job["hours"]) == (6.35, 1.5)
    assert job["perimeter_mm"] == pytest.approx(76.2)
