"""Several logs in one call, and `init`."""

import shutil

import pytest

from tests.helpers import JOBS, assessed, job, refused, run, write


@pytest.fixture
def fleet(tmp_path):
    others = shutil.ignore_patterns("plant", "crankshaft*", "old-press*", "*-die.yaml")
    return shutil.copytree(JOBS, tmp_path / "fleet", ignore=others)


def logs(result):
    return [a["file"].replace("\\", "/").split("fleet/")[-1] for a in result.json["assessments"]]


def test_a_folder_gives_its_logs_worst_first(fleet):
    result = run("assess", fleet, "--json")
    assert logs(result) == ["heavy-plate.yaml", "geared.yaml", "jobs.yaml", "erdem-2007.yaml"]
    assert result.status == 1
    assert result.json["assessments"][2] == assessed(fleet / "jobs.yaml")
    assert "pulley-shaft.yaml: This is a file for `shaft`" in result.err
    assert "press.yaml" not in result.err


def test_one_line_for_each_press(fleet):
    lines = run("assess", fleet).out.splitlines()
    assert [line.split()[:2] for line in lines[4:6]] == [
        ["act", "heavy-plate.yaml"],
        ["ok", "geared.yaml"],
    ]
    assert max(map(len, lines)) <= 80


def test_a_shells_wildcard_is_as_good_as_the_folder(fleet):
    assert logs(run("assess", *fleet.iterdir(), fleet / "jobs.yaml", "--json")) == logs(
        run("assess", fleet, "--json")
    )


def test_a_bad_log_does_not_stop_the_others(fleet):
    write(fleet / "geared.yaml", "press: geared-press.yaml\njobs: geared-jobs.csv\n  broken: [")
    result = run("assess", fleet, "--json", "--fail-on", "never", "--csv", fleet / "out")
    assert logs(result) == ["geared.yaml", "heavy-plate.yaml", "jobs.yaml", "erdem-2007.yaml"]
    assert result.status == 2
    assert set(result.json["assessments"][0]) == {"file", "error"}
    assert "geared.yaml, line 3" in result.err
    assert ",error," in (fleet / "out" / "summary.csv").read_text(encoding="utf-8").splitlines()[-1]


def test_a_bad_press_file_names_the_logs_that_it_costs(fleet):
    write(fleet / "press.yaml", "crank: {}")
    result = run("assess", fleet)
    assert "heavy-plate.yaml: is not assessed" in result.err
    assert "4 logs" in result.out


@pytest.mark.parametrize(("entry", "warned"), [("2.0", False), ("2,0", True)])
def test_logs_that_share_a_press_file_get_what_each_gets_alone(fleet, entry, warned):
    press = fleet / "press.yaml"
    text = press.read_text(encoding="utf-8")
    write(press, text.replace("die_entry: 2}", f"die_entry: {entry}}}"))
    together = run("assess", fleet, "--json").json["assessments"]
    for name in ("jobs.yaml", "heavy-plate.yaml"):
        alone = assessed(fleet / name)
        assert alone in together
        assert ("comma-in-braces" in [note["code"] for note in alone["warnings"]]) == warned


def test_what_a_folder_holds_besides(fleet):
    run("assess", fleet, "--csv", fleet / "out")
    (fleet / ".git").mkdir()
    (fleet / "hall 2").mkdir()
    for name in (".git/config.yaml", "~$open.xlsx", "notes.txt"):
        write(fleet / name, "nothing")
    write(fleet / "hall 2" / "bare.yaml", [job()])
    result = run("assess", fleet, "--json")
    assert (len(logs(result)), logs(result)[-1], result.status) == (5, "hall 2/bare.yaml", 1)
    assert "BUILT-IN" in run("assess", fleet).out


def test_a_lock_file_among_the_arguments_is_passed_over(fleet):
    lock = write(fleet / "~$jobs.xlsx", "nothing")
    assert logs(run("assess", lock, fleet / "jobs.yaml", "--json")) == ["jobs.yaml"]


def test_a_linked_folder_is_followed_once(fleet, tmp_path):
    (tmp_path / "hall").mkdir()
    write(tmp_path / "hall" / "bare.yaml", [job()])
    write(tmp_path / "outside.yaml", [job()])
    for name, target in (("a", "hall"), ("b", "hall"), ("itself", "fleet"), ("up", "")):
        (fleet / name).symlink_to(tmp_path / target, target_is_directory=True)
    assert logs(run("assess", fleet, "--json"))[4:] == ["a/bare.yaml"]


def test_the_tables_of_a_broken_log_are_no_logs(tmp_path):
    plant = shutil.copytree(JOBS / "plant", tmp_path / "fleet")
    write(plant / "plant.yaml", (plant / "plant.yaml").read_text("utf-8") + "  broken: [")
    assert logs(run("assess", plant, "--json")) == ["plant.yaml"]


def test_a_folder_without_logs_is_an_error(tmp_path):
    assert "has no YAML, CSV or XLSX files" in refused("assess", tmp_path)
    shutil.copy(JOBS / "press.yaml", tmp_path)
    assert "no job log found" in refused("assess", tmp_path)
    assert "is a press file, not a log" in refused("assess", tmp_path / "press.yaml")


def test_init_writes_files_that_assess_cleanly_and_overwrites_nothing(tmp_path):
    assert run("init", tmp_path / "new").status == 0
    found = assessed(tmp_path / "new" / "jobs.yaml")
    assert ([w["code"] for w in found["warnings"]], found["not_checked"]) == (["example-press"], [])
    (tmp_path / "new" / "jobs.yaml").unlink()
    write(tmp_path / "new" / "press.yaml", "mine")
    assert "is there already" in refused("init", tmp_path / "new")
    assert [path.read_text() for path in (tmp_path / "new").iterdir()] == ["mine"]
