"""The docs show what the product does."""

import re
import shlex

import pytest
from msgspec import structs

from press_fatigue.model import analysis, log, materials, press, shaft
from press_fatigue.reading.keys import Job
from tests.helpers import JOBS, ROOT, leaves, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_docs_show_real_output(monkeypatch):
    monkeypatch.chdir(ROOT)
    text = "".join(page.read_text("utf-8") for page in PAGES)
    examples = re.findall(r"```console\n\$ press-fatigue (.*)\n([^$]*?)```", text)
    assert len(examples) >= 5
    for command, shown in examples:
        lines = (line.rstrip() for line in run(*shlex.split(command)).out.splitlines())
        for line in shown.splitlines():
            assert line in ("...", "") or line in lines, (command, line)  # in this order


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]
            assert anchor in anchors, file


def test_the_docs_name_every_key():
    text = "".join(page.read_text("utf-8") for page in PAGES)
    blocks = [
        analysis.Analysis,
        Job,
        log.TableEntry,
        log.LogFile,
        materials.OwnSheet,
        press.Press,
        press.Crank,
        press.Drive,
    ]
    blocks += [press.Flywheel, press.Motor, shaft.Shaft, shaft.Steel, shaft.Section, shaft.Bearing]
    blocks += [shaft.Segment, shaft.Inspection]
    keys = {field.encode_name for block in blocks for field in structs.fields(block)}
    assert [key for key in keys if not re.search(rf"`(\w+\.)?{key}`", text)] == []


def test_the_json_keys_are_the_documented_ones():
    """Programs rely on them, so a key that goes missing must not pass unnoticed."""
    planned = ("--material=304", "--thickness=1", "--hole=5")
    commands = [
        ("assess", JOBS / "heavy-plate.yaml", JOBS / "none.yaml", "--curve=log-log"),
        ("assess", JOBS / "plant" / "plant.yaml", JOBS / "drawing-die.yaml"),
        ("check", JOBS / "jobs.yaml", *planned),
        ("check", JOBS / "plant" / "plant.yaml", *planned),
        ("check", JOBS / "jobs.yaml", "--material=304", "--thickness=.250", "--hole=.750"),
    ]
    commands += [("life", JOBS / "erdem-2007-section-4.yaml", "--at-stress=450"), ("materials",)]
    commands += [("shaft", JOBS / "pulley-shaft.yaml")]
    paths = [path for command in commands for path in leaves(run(*command, "--json").json)]
    cut = (re.sub(r"(/analysis|/gauges_mm)/.*", r"\1", path) for path in paths)
    written = {key for path in cut for key in re.findall(r"[a-z]\w+", path)} - {"format"}
    block = (ROOT / "docs" / "data.md").read_text("utf-8").split("```")[1]
    keys_only = re.sub(r"#.*|^\w+|<.*?>", "", block, flags=re.MULTILINE)
    assert set(re.findall(r"\b[a-z]\w+", keys_only)) == written
