"""`record` edits a press file, and nothing else in it."""

import codecs
import datetime
import json
import re
import shlex
import shutil

import pytest
import yaml
from hypothesis import example, given
from hypothesis import strategies as st

from press_fatigue import read_log
from press_fatigue.editing import yaml_text
from press_fatigue.editing.press_file import PressFile
from press_fatigue.model.shaft import Hardness, Incident, Inspection
from tests.helpers import JOBS, job, press, refused, run, write

TODAY = datetime.date.today()
DAY = datetime.date(2026, 3, 2)
CLEAN = ("test", "--result", "clean", "--date", DAY)
LINE = "{date: 2026-03-02, result: clean}"
PRESS = """\
# Pres ölçüleri
name:   'Kalıp presi'   # spaced as its owner likes
strokes_per_minute: 100
prior_hours: 5000  # a guess
crank: { at: 300,eccentricity: 25, rod_length: 375 }
drive: {at: 0}
shaft:
    material: C45
    segments:
    - {length: 600, diameter: 100}
    bearings: [100, 500]  # both new
        # measured in May

# The end.
"""


@pytest.fixture
def shop(tmp_path):
    """Writes a log and its press file, and returns both."""

    def written(text=PRESS, jobs=None):
        jobs = jobs or [job(date="2026-01-05"), job(date="2026-04-06")]
        path = tmp_path / "press.yaml"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return write(tmp_path / "jobs.yaml", {"press": "press.yaml", "jobs": jobs}), path

    return written


def recorded(*arguments):
    result = run("record", *arguments)
    assert result.status == 0, result.err
    return result


def shaft(log, **options):
    return read_log(log, **options).press.shaft


def with_test(text):
    return text.replace("May\n", f"May\n    inspections:\n      - {LINE}\n")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "windows-1254"),
    ],
)
def test_only_the_new_lines_differ(shop, mark, encoding, line_end):
    def saved(text):
        return mark + text.replace("\n", line_end).encode(encoding)

    log, file = shop(saved(PRESS))
    shown = recorded(log, *CLEAN).out
    assert file.read_bytes() == saved(with_test(PRESS))
    assert f"   14 +       - {LINE}" in shown.splitlines()
    recorded(log, "incident", "--note", "çift sac 💥", "--force", "90 tonne")
    assert shaft(log).incidents == (Incident(TODAY, pytest.approx(882598.5), "çift sac 💥"),)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("inspections:  # none yet\n", f"inspections:  # none yet\n      - {LINE}\n"),
        ("inspections: []", f"inspections: [{LINE}]"),
        ("inspections: null # none", f"inspections: [{LINE}] # none"),
        ("Inspections: [OLD] # one", f"Inspections: [OLD, {LINE}] # one"),
        ("inspections: [\n      OLD,\n    ]", f"inspections: [\n      OLD,\n      {LINE},\n    ]"),
        ("inspections:\n    - OLD\t# one\n", f"inspections:\n    - OLD\t# one\n    - {LINE}\n"),
        (
            "inspections:\n     - date: 2025-01-01\n       result: ok\n       note: |\n        a\n",
            "inspections:\n     - date: 2025-01-01\n       result: ok\n       note: |\n        a\n"
            f"     - {LINE}\n",
        ),
    ],
)
@pytest.mark.parametrize("rest", ["", "\n    self_weight: true\n"])
def test_each_way_to_write_the_list(shop, before, after, rest):
    def text(lines):
        lines = lines.replace("OLD", "{date: 2025-01-01, result: clean}")
        return PRESS.partition("\n# The end")[0] + f"    {lines}{rest}"

    log, file = shop(text(before))
    recorded(log, *CLEAN)
    assert file.read_text("utf-8") == text(after)


@pytest.mark.parametrize("style", ["block", "flow", "json"])
@pytest.mark.parametrize("key", ["press", "presses"])
def test_a_press_inside_the_log(file, style, key):
    machine = press(prior_hours=900)
    presses = machine if key == "press" else {"A": press(), "B": machine}
    whole = {key: presses, "jobs": [job(date="2026-04-06", press=name) for name in "BB"]}
    text = json.dumps(whole, indent=1)
    log = file(text if style == "json" else yaml.dump(whole, default_flow_style=style == "flow"))
    for event in (CLEAN, ("hardness", "230", "HB"), ("hardness", "240 hv10")):
        recorded(log, *event, "--machine", "b")
    assert shaft(log, machine="B").hardness == Hardness(240, "HV")
    recorded(log, "new-shaft", "--date", "2026-04-01", "--machine", "B")
    changed = (json.loads if style == "json" else yaml.safe_load)(log.read_text())
    mine = changed["press"] if key == "press" else changed["presses"]["B"]
    assert (str(mine["shaft"].pop("installed")), len(mine["shaft"].pop("inspections"))) == (
        "2026-04-01",
        1,
    )
    mine["prior_hours"] = 900
    assert changed == whole


def test_a_crack_stops_the_press_until_the_shaft_is_replaced(shop):
    log, file = shop()
    recorded(log, "hardness", "230 HB")
    assert "STOP" in recorded(log, "test", "--result", "failed", "--date", DAY).out.upper()
    assert "still counts" in recorded(log, *CLEAN).err
    assert run("assess", log).status == 1

    recorded(log, "new-shaft", "--date", "2026-03-09")
    assert run("assess", log).status == 0
    assert (read_log(log).press.prior_hours, shaft(log).hardness) == (0, None)
    assert "# old shaft: prior_hours: 5000  # a guess\n" in file.read_text("utf-8")


def test_the_same_entry_twice_changes_nothing(shop):
    log, file = shop()
    events = [("new-shaft", "--date", DAY), ("hardness", "230 HB"), CLEAN, ("incident",)]
    for event in events:
        recorded(log, *event)
    before = file.read_bytes()
    for event in events:
        assert "Nothing was changed" in recorded(log, *event).out
    assert file.read_bytes() == before
    recorded(log, *CLEAN, "--straight")
    assert shaft(log).inspections == (Inspection(DAY, "clean"), Inspection(DAY, "clean", True))


def test_an_earlier_day_corrects_that_of_the_new_shaft(shop):
    log, _ = shop()
    recorded(log, "new-shaft", "--date", DAY)
    recorded(log, "hardness", "230 HB")
    recorded(log, "new-shaft", "--date", "2026-02-02")
    assert (str(shaft(log).installed), str(shaft(log).hardness)) == ("2026-02-02", "230 HB")
    assert "no effect" in recorded(log, "incident", "--date", "2026-01-09").err


def test_a_new_shaft_does_not_have_the_measured_strength_of_the_old_one(shop):
    steel = "{group: structural, tensile_strength: 600, yield_strength: 380, measured: true}"
    log, _ = shop(PRESS.replace("C45", steel))
    recorded(log, "new-shaft", "--date", DAY)
    assert not shaft(log).material.measured


@pytest.mark.parametrize(
    ("jobs", "options", "told"),
    [
        (None, [], "no verdict yet"),
        ([job(), job()], [], "the log has 2 such jobs"),
        (None, ["--date", "2020-01-01"], "no job from 2020-01-01 to 2026-01-05"),
    ],
)
def test_what_a_new_shaft_means_for_the_jobs(shop, jobs, options, told):
    result = recorded(shop(jobs=jobs)[0], "new-shaft", *options)
    assert told in result.out + result.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["test"], "needs --result"),
        (["test", "--result", "maybe"], "Use clean or cracked"),
        (["test", "clean", "--result", "clean"], "takes only options"),
        (["hardness", "5"], "from 80 to 1000"),
        (["hardness"], "needs the reading"),
        (["hardness", "230 HB", "--date", DAY], "--date cannot be used"),
        (["incident", "--force", "90"], "--force"),
        (["incident", "--date", "03/04/2026"], "could be"),
        (["new-shaft", "--date", TODAY + datetime.timedelta(1)], "in the future"),
        (["incident", "--machine", "P9"], "P9"),
    ],
)
def test_bad_input_changes_nothing(shop, arguments, message):
    log, file = shop()
    assert message in refused("record", log, *arguments)
    assert file.read_bytes() == PRESS.encode()


def test_a_table_needs_its_press_file(shop, file):
    _, mine = shop()
    table = file("material,thickness,hole,punches,hours\nS235,1,5,2,8", "made.csv")
    assert "--press FILE" in refused("record", table, *CLEAN)
    assert "--press FILE" in refused("record", file([job()]), *CLEAN)
    recorded(table, *CLEAN, "--press", mine)
    assert mine.read_text("utf-8") == with_test(PRESS)
    assert "no verdict yet" in recorded(mine, "hardness", "200 HB").out


def test_the_advised_command_works_as_it_is_printed(shop, file):
    _, path = shop()
    table = file("date,die,strokes\n2026-01-05,D-1,900000", "my jobs.csv")
    dies = file("die,force (kN),thickness (mm)\nD-1,600,4", "dies.csv")
    report = run("assess", table, "--press", path, "--dies", dies, "--json").json
    advice = "\n".join(report["assessments"][0]["advice"])
    recorded(*shlex.split(re.search("press-fatigue record (.* test .*)", advice)[1]))
    assert len(shaft(table, press=path, dies=dies).inspections) == 1


def test_each_press_of_a_plant_has_its_own_record(tmp_path):
    log = shutil.copytree(JOBS / "plant", tmp_path / "plant") / "plant.yaml"
    assert "--machine" in refused("record", log, *CLEAN)
    recorded(log, *CLEAN, "--machine", "p2")
    assert [len(shaft(log, machine=name).inspections) for name in ("P1", "P2")] == [0, 1]


@pytest.mark.parametrize(
    "presses", [{"presses": {"A": "press.yaml", "B": "./press.yaml"}}, {"press": "press.yaml"}]
)
def test_a_file_that_presses_share_is_refused(shop, file, presses):
    _, shared = shop()
    log = file(presses | {"jobs": [job(press="A"), job(press="B")]})
    assert "belongs to one shaft" in refused("record", log, *CLEAN, "--machine", "A")
    assert shared.read_bytes() == PRESS.encode()


@pytest.mark.parametrize("other", ["*a", "{<<: *a, name: B}"])
@pytest.mark.parametrize("machine", "AB")
def test_lines_that_presses_share_are_refused(file, other, machine):
    text = f"presses:\n  A: &a {json.dumps(press())}\n  B: {other}\njobs: [{job(press='A')}]"
    log = file(text)
    assert LINE in refused("record", log, *CLEAN, "--machine", machine)
    assert log.read_text() == text


def test_a_crash_is_recorded_while_the_export_has_an_error(shop):
    log, file = shop(jobs=[job(thickness="thick")])
    assert "no verdict" in recorded(log, "incident").err
    assert f"- {{date: {TODAY}}}" in file.read_text("utf-8")


def test_an_entry_that_would_close_the_log_is_refused(shop):
    log, file = shop(jobs=[job(date="02/04/2026")])
    assert "Nothing was recorded" in refused("record", log, "new-shaft", "--date", DAY)
    assert file.read_bytes() == PRESS.encode()


def test_a_faulty_edit_never_reaches_the_file(shop, monkeypatch):
    log, file = shop()
    monkeypatch.setattr(yaml_text, "flow", lambda *_, **__: "{date: 2026-03-02, result: cracked}")
    assert "cannot be edited safely" in refused("record", log, *CLEAN)
    assert file.read_bytes() == PRESS.encode()


def test_an_edit_by_someone_else_is_not_lost(shop, monkeypatch):
    log, file = shop()
    monkeypatch.setattr(PressFile, "check", lambda _: write(file, PRESS + "# mine\n"))
    assert "changed by another program" in refused("record", log, *CLEAN)
    assert file.read_text("utf-8").endswith("# mine\n")


@given(st.text() | st.sampled_from(["<<", "null", "~", "-5", "010", "7:30", "a: b", "1,5", "😀"]))
@example("two\nlines 😀")
def test_any_text_comes_back(text):
    for ascii_only in (False, True):
        written = yaml_text.flow({"note": text}, ascii_only)
        assert (yaml.safe_load(written), "\n" in written) == ({"note": text}, False)
