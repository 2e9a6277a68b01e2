"""No input is overwritten, no file is half written, and no report goes stale."""

import csv
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from press_fatigue.reports.saving import SaveError, save
from tests.helpers import JOBS, ROOT, refused, run, write

GOOD = JOBS / "jobs.yaml"
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and limits")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


@pytest.mark.parametrize("name", ["mylog", "mylog.html"])
def test_a_log_with_an_error_is_not_overwritten(tmp_path, name):
    log = write(tmp_path / name, "jobs: [{hole: none}]")
    assert "is an input" in refused("assess", log, GOOD, "--html", log)
    assert log.read_text() == "jobs: [{hole: none}]"


@pytest.mark.parametrize("name", ["press 4", "press.html"])
@pytest.mark.parametrize(
    "text", ["press: {0}\njobs: [{{hole: none}}]", "presses: {{A: './{0}'\n\t not YAML"]
)
def test_a_file_that_an_unreadable_log_names_is_not_overwritten(tmp_path, name, text):
    press = Path(shutil.copy(JOBS / "press.yaml", tmp_path / name))
    log = write(tmp_path / "log.yaml", text.format(name))
    before = contents(tmp_path)
    assert "is an input" in refused("assess", log, GOOD, "--html", press)
    assert contents(tmp_path) == before


def test_a_press_file_with_an_error_is_not_overwritten(tmp_path):
    press = write(tmp_path / "press.html", "crank: none")
    assert "is an input" in refused("assess", JOBS / "plant", "--press", press, "--html", press)
    assert press.read_text() == "crank: none"


def test_our_own_table_is_kept_once_a_log_names_it(tmp_path):
    run("assess", GOOD, "--csv", tmp_path / "out")
    before = contents(tmp_path / "out")
    log = write(tmp_path / "log.yaml", "jobs: out/jobs.csv\nanalysis: none")
    assert "is an input" in refused("assess", log, GOOD, "--csv", tmp_path / "out")
    assert contents(tmp_path / "out") == before


def test_a_page_replaces_only_a_page(tmp_path):
    notes = write(tmp_path / "notes", "ours")
    assert "was not written by --html" in refused("assess", GOOD, "--html", notes)
    for _ in range(2):
        assert run("assess", GOOD, "--html", tmp_path / "report").status == 0


def test_a_fleet_in_which_every_log_fails_leaves_no_stale_report(tmp_path):
    fleet, out = Path(shutil.copytree(JOBS / "plant", tmp_path / "fleet")), tmp_path / "out"
    options = ("--csv", out, "--html", out / "report.html")
    assert run("assess", fleet, *options).status != 2
    headers = {path.name: rows(path)[0] for path in out.glob("*.csv")}
    with (fleet / "plant.yaml").open("a") as log:
        log.write("analysis: none  # see ../out/report.html\n")

    assert run("assess", fleet, *options).status == 2
    assert {path.name: rows(path)[0] for path in out.glob("*.csv")} == headers
    header, failure = rows(out / "summary.csv")
    assert failure[header.index("verdict")] == "error"
    assert "analysis" in failure[header.index("error")]
    for name in ("jobs", "reactions", "stresses", "life", "die_summary"):
        assert len(rows(out / f"{name}.csv")) == 1
    page = (out / "report.html").read_text("utf-8")
    assert ("analysis" in page, "<svg" in page) == (True, False)


KILLED = """
import os, signal, sys
from pathlib import Path
from press_fatigue.reports.saving import save

folder, steps = Path(sys.argv[1]), int(sys.argv[2])

def count(event, arguments):
    global steps
    if event in ("open", "os.rename", "os.link", "os.remove"):
        steps -= 1
        if steps == 0:
            os.kill(os.getpid(), signal.SIGKILL)

sys.addaudithook(count)
save({folder / name: ["new"] * 9000 for name in "ab"})
"""


@posix
def test_a_kill_at_any_step_leaves_every_file_whole(tmp_path):
    states = set()
    for step in range(1, 40):
        files = [write(tmp_path / name, "old") for name in "ab"]
        done = subprocess.run([sys.executable, "-c", KILLED, tmp_path, str(step)], cwd=ROOT)
        states.add(tuple(file.read_text() for file in files))
        if done.returncode == 0:
            break
    new = "new" * 9000
    assert states == {("old", "old"), (new, "old"), (new, new)}


def test_an_error_restores_the_files_on_a_disk_without_hard_links(tmp_path, monkeypatch):
    files = [write(tmp_path / name, "old") for name in "ab"]
    replace = Path.replace

    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(Path, "hardlink_to", refuse)
    monkeypatch.setattr(Path, "replace", lambda a, b: (refuse if b.name == "b" else replace)(a, b))
    with pytest.raises(SaveError, match="open in another program"):
        save(dict.fromkeys(files, b"new"))
    assert contents(tmp_path) == {"a": b"old", "b": b"old"}


def command(*arguments, **options):
    return subprocess.Popen([sys.executable, "-m", "press_fatigue", *arguments], **options)


@posix
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_output_that_is_cut_short_is_an_error(tmp_path, monkeypatch, unbuffered):
    import resource

    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    size = len(run("materials", "--json").out) - 5

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    with (tmp_path / "out").open("w") as out:
        assert command("materials", "--json", stdout=out, preexec_fn=limit).wait() == 2


@posix
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_pipe_that_does_not_block_gets_everything(log, monkeypatch, unbuffered):
    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    path = log(*[{"force": "90 kN", "thickness": 1, "hours": 1}] * 200)
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    with command("assess", path, "--json", stdout=writer), open(reader) as pipe:  # noqa: PTH123
        os.close(writer)
        assert pipe.read() == run("assess", path, "--json").out


def test_the_page_needs_no_backend_of_matplotlib(tmp_path, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "not-installed")
    page = tmp_path / "page.html"
    assert command("assess", GOOD, "--html", page, stdout=subprocess.DEVNULL).wait() == 0
    assert "<svg" in page.read_text("utf-8")
