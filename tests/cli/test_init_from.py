"""The files that `init --from` writes for a shop's own table."""

import csv
import shutil

import pytest
import yaml

from tests.helpers import assessed, load, refused, run, write
from tests.reading.tables.workbooks import book_of, saved


@pytest.fixture
def start(tmp_path):
    def started(source):
        result = run("init", tmp_path / "new", "--from", source, "--layout", "eccentric")
        assert result.status == 0, result.err
        return tmp_path / "new", result.prose

    return started


def dies_in(folder):
    return [
        line.split(",")[0] for line in (folder / "dies.csv").read_text("utf-8").splitlines()[1:]
    ]


def test_from_an_export_to_a_verdict(start, tmp_path):
    rows = [["March"], ["Date", "Line", "Tool no", "Shots", "Pieces", "Who: #1"]]
    rows += [["2026-03-02", "P 1", 104, 50, 100], ["2026-03-02", "P/2", "-B", 70, 70]]
    rows += [["2026-03-03", "p 1", "104", 30, 60], ["Total", None, None, 150]]
    folder, steps = start(saved(book_of(Jobs=rows), tmp_path))
    log = load(folder / "jobs.yaml")
    assert log["presses"] == {"P 1": "press-p-1.yaml", "P/2": "press-p-2.yaml"}
    columns = {"date": "Date", "press": "Line", "die": "Tool no", "strokes": "Shots"}
    assert log["tables"] == [{"file": "../log.xlsx", "columns": columns}]
    assert "# ...: 'Who: #1'" in (folder / "jobs.yaml").read_text("utf-8")
    assert (dies_in(folder), "dies.csv (2 dies" in steps) == (["104", "'-B"], True)
    unfilled = run("assess", folder)
    assert (unfilled.status, "for die '104' (80 strokes)" in unfilled.err) == (2, True)

    dies = (folder / "dies.csv").read_text("utf-8").replace(",,,,,,,", ",S235,,2,10,4,,")
    write(folder / "dies.csv", dies)
    results = run("assess", folder, "--json").json["assessments"]
    assert sorted((each["strokes"], each["verdict"]) for each in results) == [
        (70, "watch"),
        (80, "watch"),
    ]
    assert [doubt["code"] for doubt in results[0]["doubts"]] == ["example-press"]


def test_a_counter_ranks_the_dies_by_its_rise(start, file):
    folder, _ = start(file("Die;Counter\nA;9000\nB;9010\nC;9500", "made.csv"))
    assert (dies_in(folder), load(folder / "jobs.yaml")["press"]) == (["C", "B", "A"], "press.yaml")


def test_a_monitors_record(start, file):
    text = "Timestamp,Tool,Peak tonnage (tons)\n" + "2026-03-02 06:00,A,9\n" * 9000
    folder, steps = start(file(text + "2026-03-02 07:00,B,9\n" * 9001, "hits.csv"))
    assert (dies_in(folder), "give the unit of force" in steps) == (["B", "A"], True)
    log = (folder / "jobs.yaml").read_text("utf-8")
    write(folder / "jobs.yaml", log.replace("# units: {force: ...}", "units: {force: US ton}"))
    assert assessed(folder / "jobs.yaml")["strokes"] == 18001


def test_headers_that_are_not_known_are_listed(start, file):
    folder, steps = start(file("dia_prod,molde,golpes\n2026-03-02,7,9", "made.csv"))
    assert "# ...: golpes" in (folder / "jobs.yaml").read_text("utf-8")
    assert "name the column of strokes" in steps


@pytest.mark.parametrize(("name", "message"), [("no.csv", "no such file"), ("a.pdf", "is no CSV")])
def test_what_is_no_table(tmp_path, name, message):
    assert message in refused("init", tmp_path / "new", "--from", tmp_path / name)
    assert not (tmp_path / "new").exists()


def test_a_die_table_that_is_there_is_kept(file, tmp_path):
    dies = file("mine", "dies.csv")
    source = file("Die,Strokes\nA,9", "made.csv")
    assert "dies.csv: is there already" in refused("init", tmp_path, "--from", source)
    assert (dies.read_text("utf-8"), (tmp_path / "jobs.yaml").exists()) == ("mine", False)


@pytest.mark.parametrize("name", ["🔧 1", "<<", "-5", "null", "no", "010", "a: #b", "[x], y"])
def test_any_name_comes_back(start, tmp_path, name):
    rows = [["Press", "Die", "Strokes", f"({name})"], [name, name, 70], ["B", "C", 5]]
    source = tmp_path / "made.csv"
    with source.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    folder, _ = start(source)
    presses = yaml.safe_load((folder / "jobs.yaml").read_text("utf-8"))["presses"]
    assert name in map(str.strip, presses)
    dies = (folder / "dies.csv").read_text("utf-8").replace(",,,,,,,", ",S235,,2,10,4,,")
    write(folder / "dies.csv", dies)
    result = assessed(folder / "jobs.yaml", "--machine", name)
    assert ([die["die"] for die in result["dies"]], result["strokes"]) == ([name], 70)


def test_numbered_strokes_and_scrap_reach_the_log(start, file, tmp_path):
    hits = "".join(f"{number},A,{200 + number % 7}\n" for number in range(1001, 1201))
    folder, _ = start(file("Stroke count,Die,Force (kN)\n" + hits, "hits.csv"))
    assert assessed(folder / "jobs.yaml")["strokes"] == 200
    shutil.rmtree(folder)
    start(file("Werkzeug;Gutteile;Ausschuss;Kraft (kN)\nA;900;100;80", "made.csv"))
    assert assessed(folder / "jobs.yaml")["strokes"] == 1000
