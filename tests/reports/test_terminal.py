"""What a person sees, in a pipe and on a terminal."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from press_fatigue import __version__
from press_fatigue.assessment import log as assess
from tests.helpers import JOBS, ROOT, job, load, press, run

COMMAND = [sys.executable, "-m", "press_fatigue"]
CHECK = ("--material", "S355", "--thickness", "3", "--hole", "12", "--hours", "9")


def process(*arguments, **environment):
    return subprocess.run([*COMMAND, *arguments], capture_output=True, env=os.environ | environment)


@pytest.mark.parametrize(
    "arguments",
    [
        ("assess", JOBS / "jobs.yaml", "--all"),
        ("assess", JOBS / "erdem-2007.yaml", "--curve", "log-log"),
        ("assess", JOBS / "heavy-plate.yaml", "--explain", "4"),
        ("assess", JOBS / "geared.yaml", "--all"),
        ("check", JOBS / "geared.yaml", *CHECK),
        ("life", JOBS / "erdem-2007-section-4.yaml", "--at-stress", "450"),
        ("shaft", JOBS / "pulley-shaft.yaml"),
    ],
)
def test_a_report_is_within_80_columns_and_ascii_but_for_its_lines(arguments):
    shown = run(*arguments).out.replace(str(ROOT), "")
    assert re.sub("[\u2500-\u257f]", "", shown).isascii()
    assert "\x1b" not in shown
    assert 20 < max(map(len, shown.splitlines())) <= 80


EXAMPLES = [
    *([path] for path in sorted(JOBS.glob("*.yaml")) if "jobs" in load(path)),
    *([JOBS / "plant" / "plant.yaml", "--machine", name] for name in ("P1", "P2")),
]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: Path(example[-1]).name)
def test_an_example_has_a_short_report_with_the_whole_chain_and_the_panel_last(
    example, monkeypatch
):
    monkeypatch.chdir(ROOT)
    path, *options = example
    report = run("assess", path.relative_to(ROOT), *options).out
    lines, panel = report.splitlines(), report[report.index("╭") :].splitlines()
    assert len(lines) <= 90
    assert len(panel) <= 24
    assert panel[-1].startswith("╰")
    chain = ("Forces", "Bearing reactions", "Section stresses", "Palmgren-Miner", "Corten-Dolan")
    assert [word for word in (*chain, "Marin", "Reliability") if word not in report] == []


def test_long_names_and_large_figures_wrap_no_number(log):
    sections = [{"name": "a very long name " * 4, "at": 1614.5, "notch": "keyway"}]
    huge = job(name="long " * 30, punches=123456, hours=None, strokes=987654321)
    shown = run("assess", log(huge, on=press(shaft__sections=sections))).out
    assert max(map(len, shown.splitlines())) <= 80
    assert "987,654,321" in shown


def test_a_long_log_shows_its_heaviest_jobs_and_all_shows_every_one(log):
    path = log(*(job(name=f"<{n}>", punches=n % 50 + 1, hours=n) for n in range(1, 351)))
    assert len(set(re.findall(r"<\d+>", run("assess", path).out))) == 5
    assert "<349>" in run("assess", path, "--details").out
    assert len(set(re.findall(r"<\d+>", run("assess", path, "--all").out))) == 350


def test_the_sketch_shows_bearings_crank_and_critical_section():
    shown = run("assess", JOBS / "geared.yaml", "--details").out
    above, body, below = shown.split("\n\n")[1].splitlines()[:3]
    marks = [(above, "D"), (below, "^"), (above, "C"), (body, "X")]
    places = [line.index(mark) for line, mark in marks] + [above.rindex("C"), below.rindex("^")]
    assert places == sorted(set(places))


def test_a_users_text_stays_text(log):
    name = "[bold]x[/] :smile: \x1b[2J\u202e"
    result = run("assess", log(job(name=name, hole=0.5), on=press(name=name)))
    assert result.out.count("[bold]x[/] :smile: ?[2J?") == 4
    assert "[bold]x[/]" in result.err
    assert "\x1b" not in result.out + result.err


def test_the_built_in_press_is_named_in_every_output(file, tmp_path):
    bare = file([job()])
    result = run("assess", bare, "--csv", tmp_path, "--html", tmp_path / "page.html")
    texts = [
        result.out[:300],
        result.out.partition("╭")[2],
        result.err,
        run("check", bare, *CHECK).out,
    ]
    texts += [run("assess", bare, *more).out for more in (["--json"], ["--explain", "1"])]
    texts += [path.read_text("utf-8") for path in tmp_path.iterdir() if path != bare]
    assert ["BUILT-IN EXAMPLE PRESS" in text for text in texts] == [True] * 13


def test_a_console_without_unicode(log):
    done = process("assess", log(job(name="ızgara 網")), PYTHONIOENCODING="cp437")
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"?zgara ?" in done.stdout


def on_a_terminal(*arguments, **environment):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    environment = os.environ | {"TERM": "xterm"} | environment
    with subprocess.Popen([*COMMAND, *arguments], stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        shown = b""
        try:
            while chunk := os.read(ours, 65536):
                shown += chunk
        except OSError:  # how Linux ends it
            pass
    os.close(ours)
    return shown.decode()


def test_a_terminal_gets_colour_and_progress_unless_no_color_is_set():
    shown = on_a_terminal("assess", JOBS)
    assert "\x1b[31mact" in shown
    assert "Assessing" in shown
    assert not re.search(r"\x1b\[[0-9;]*3[1-8][;m]", on_a_terminal("assess", JOBS, NO_COLOR="1"))
    assert "Assessing" not in run("assess", JOBS).err


@pytest.mark.parametrize("option", ["--all", "--json"])
def test_a_closed_pipe_keeps_the_exit_status(option):
    arguments = [*COMMAND, "assess", JOBS / "jobs.yaml", option]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 0)


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], "numpy|yaml"),
        (["assess", JOBS / "jobs.yaml"], "pandas|matplotlib|jinja2|openpyxl"),
    ],
)
def test_slow_libraries_are_imported_only_where_they_are_used(arguments, unwanted):
    imported = process(*arguments, PYTHONPROFILEIMPORTTIME="1").stderr.decode()
    assert re.search(r"\| +typer$", imported, re.MULTILINE)
    assert not re.search(rf"\| +({unwanted})$", imported, re.MULTILINE)


def test_version_completion_and_usage():
    assert run("--version").out == f"press-fatigue {__version__}\n"
    words = {"COMP_WORDS": "press-fatigue assess --method e", "COMP_CWORD": "3"}
    assert process(_PRESS_FATIGUE_COMPLETE="complete_bash", **words).stdout.split() == [b"erdem"]
    for wrong in (
        ["--section", "x"],
        ["--semicolons"],
        ["--explain", "1", "--json"],
        ["--method", "x"],
    ):
        assert run("assess", JOBS / "jobs.yaml", *wrong).status == 2


def test_a_fault_of_our_own_gives_no_traceback_and_no_verdict(monkeypatch, capsys):
    from press_fatigue import cli

    monkeypatch.delenv("PRESS_FATIGUE_DEBUG")
    monkeypatch.setattr(assess, "calculate_results", lambda *_: 1 / 0)
    with pytest.raises(SystemExit) as ended:
        cli.run(["assess", str(JOBS / "jobs.yaml")])
    assert ended.value.code == 2
    assert "There is no verdict" in capsys.readouterr().err
