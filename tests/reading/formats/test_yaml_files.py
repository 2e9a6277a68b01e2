"""YAML's traps, what cannot be, and the limits."""

import jsonschema
import pytest
import yaml

from press_fatigue.reading.formats import files
from press_fatigue.reading.formats import yaml as yaml_tree
from tests.helpers import JOBS, assessed, codes, job, load, press, refused, run

REST = "material: S235, hole: 5, punches: 10"
STEPS = [{"length": 1767, "diameter": 100}]


def test_a_decimal_comma_in_braces_is_joined_again(file):
    found = assessed(file(f"- {{thickness: 0,8, {REST}, strokes: 1,200,000}}"))
    assert (found["jobs"][0]["thickness_mm"], found["strokes"]) == (0.8, 1.2e6)
    assert codes(found).count("comma-in-braces") == 1


def test_yaml_gives_no_value_a_type(file):
    line = "- {name: no, material: 1.0330, thickness: 1, hole: 5, punches: 010, hours: 7:30}"
    found = assessed(file(line))["jobs"][0]
    assert [found[key] for key in ("name", "material", "punches", "hours")] == [
        "no",
        "1.0330",
        10,
        7.5,
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"- {{thickness: 1, 5, {REST}, hours: 1}}", "line 1, job 1: '5' is not a known key"),
        (f"- {{thickness: 1, {REST}, hours: 1, hours: 2}}", "hours: The key is given twice"),
        (f"- {{thickness: 1, {REST}, hours: 1, Saat: 2}}", "Saat: The key is given twice"),
        (f"- {{thickness:1, {REST}, hours: 1}}", "Put a space after the colon"),
        (f"- {{thicknes: 1, {REST}, hours: 1}}", "Did you mean 'thickness'?"),
        (f"- {{thickness: 1, {REST}, hours: 1", "line 1: This is not valid YAML"),
        (f"- {{thickness: 1, {REST}}}", "hours: The value is missing. Give hours or strokes"),
        ("jobs: []\njobs: []", "line 2, jobs: The key is given twice (first on line 1)"),
        ("jobs:\n\t- a", "line 2: This is not valid YAML"),
        ("jobs: []\n---\njobs: []", "line 3: A second document"),
        ("jobs: !!python/object/apply:os.getcwd []", "is a YAML tag"),
        ("jobs: &a [*a]", "*a needs a finished &a"),
        ("format: 2\nnovelty: 1", "Upgrade press-fatigue"),
        ("materails: {a: &m {shear_strength: 9}, b: *m}", "Did you mean 'materials'?"),
        ("analysys: {}", "Did you mean 'analysis'?"),
        ("analysis: {load_scatter: 8}", "For per cent, write 8 %"),
        ("analysis: {method: erdm}", "Did you mean 'erdem'?"),
        ("jobs: nowhere.csv", "There is no file 'nowhere.csv'"),
        ("jobs: {thickness: 1}", "a list is needed"),
        ("press:\njobs: []", "line 1, press: This is nothing"),
        ("jobs: []", "has no jobs"),
        ("jobs: []\n# \x7f", "line 2: The line has a character that YAML does not allow"),
        ("", "is empty"),
        ("just words", "not keys and values"),
    ],
)
def test_a_trap_or_a_slip(file, text, message):
    assert message in refused("assess", file(text))


def test_a_decimal_comma_in_a_list_of_places(file):
    def with_bearings(text):
        return file((JOBS / "press.yaml").read_text().replace("[212, 1512, 1717]", text))

    arguments = (JOBS / "jobs.yaml", "--press")
    assert "could be one number or two" in refused(
        "assess", *arguments, with_bearings("[212,5, 1717]")
    )
    assert assessed(*arguments, with_bearings("[212,1512,1717]"))["verdict"] == "ok"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"shaft__bearings": [212, 1800]}, "bearing 2: 1800 mm is off the shaft"),
        ({"shaft__bearings": [212, 212]}, "Another bearing is at 212 mm"),
        ({"shaft__bearings": [212]}, "shaft.bearings: The list needs at least 2"),
        ({"shaft__segments": STEPS}, "where the diameter does not change"),
        ({"shaft__segments": []}, "shaft.segments: The list needs at least 1"),
        ({"shaft__sections": [{"at": -1, "notch": "plain"}]}, "section 1, at: -1 mm is off"),
        (
            {"shaft__sections": [{"at": 9, "notch": "groove", "radius": 1}]},
            "diameter: The value is missing",
        ),
        ({"shaft__sections": [{"at": 9, "notch": "cross-hole", "radius": 40}]}, "leaves nothing"),
        ({"shaft__sections": [{"name": "a", "at": 9, "notch": "plain"}] * 2}, "Another section"),
        ({"shaft__material__yield_strength": 700}, "is above the tensile strength"),
        ({"shaft__loads": [{"at": 0}]}, "load 1: The load needs a mass"),
        ({"shaft__self_weight": "maybe"}, "Use true or false"),
        ({"crank__rod_length": 25}, "crank.rod_length: It must be longer than the eccentricity"),
        ({"crank__at": [300, 600, 900]}, "one or two"),
        ({"crank__at": 1750}, "reaches past the shaft's end"),
        ({"crank__snap_thru": 0.3}, "Did you mean 'snap_through'?"),
        ({"crank": None}, "crank: The value is missing"),
        ({"drive": 0}, "a block of keys is needed"),
        ({"rated_at": 5}, "rated_force: The value is missing"),
        ({"rated_force": 60, "rated_at": 5}, "without a unit"),
        ({"motor": {"power": 4}}, "without a unit"),
        ({"flywheel": {"mass": 290}}, "needs its inertia"),
    ],
)
def test_a_press_that_cannot_be(log, changes, message):
    assert message in refused("assess", log(on=press(**changes)))


def test_all_errors_come_at_once_and_in_order(file):
    file(press(crank__eccentricity="wide", shaft__bearings=[212, 9999]), "press.yaml")
    jobs = "".join(f"  - {{name: j{n}, thickness: 0, {REST}, hours: x}}\n" for n in range(15))
    lines = refused("assess", file(f"press: press.yaml\njobs:\n{jobs}", "log.yaml")).splitlines()
    assert ["press.yaml, line" in line for line in lines[:3]] == [True, True, False]
    assert "log.yaml, line 3, job 1 'j0', thickness" in lines[2]
    assert lines[20:] == ["error: ... and 12 more (32 errors in all)"]


def test_anchors_and_merges(file):
    text = f"""
usual: &usual {{{REST}, thickness: 1, hours: 8}}
x-spare: 3
jobs:
  - *usual
  - &thick {{<<: *usual, thickness: 2}}
  - {{<<: [*thick, *usual], hours: 1}}
"""
    found = assessed(file(text))["jobs"]
    assert [(j["thickness_mm"], j["hours"]) for j in found] == [(1, 8), (2, 8), (2, 1)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1254"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    text = f"jobs:\n  - {{name: Işık ağı, thickness:\xa01, {REST}, hours: 1}}\n"
    (tmp_path / "log.yaml").write_bytes(text.replace("\n", line_end).encode(encoding))
    assert assessed(tmp_path / "log.yaml")["jobs"][0]["name"] == "Işık ağı"


def test_pyyaml_without_its_c_parser(file, monkeypatch):
    path = file(f"- {{thickness: 0,8, {REST}, hours: 7:30}}")
    expected = assessed(path)
    monkeypatch.setattr(yaml_tree, "LOADER", yaml.SafeLoader)
    assert assessed(path) == expected
    assert "does not allow" in refused("assess", file("a: \x7f"))


def test_the_limits(file, tmp_path):
    assert "more than 32 levels" in refused("assess", file("[" * 10_000))
    assert "more than 32 levels" in refused("assess", file("- " * 33 + "x"))
    chain = "a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(40))
    assert "more than 32 levels" in refused("assess", file(chain))
    assert "more than 10,000 keys" in refused("assess", file("a: 1\n" * 10_001))
    laughs = "a0: &a0 [x, x]\n" + "".join(
        f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)
    )
    assert "more than 1,000,000 nodes" in refused("assess", file(laughs))
    assert "more than 500,000" in refused("assess", file("jobs:\n" + "  - {a: 1}\n" * 500_001))
    table = file("thickness,hole,hours\n" + "1,5,8\n" * 501_000, "long.csv")
    assert "more than 500,000" in refused("assess", table)
    with (tmp_path / "huge.yaml").open("wb") as huge:
        huge.truncate(files.MAX_BYTES + 1)
    assert "larger than 100 MB" in refused("assess", tmp_path / "huge.yaml")


def test_the_schema_passes_the_examples_and_knows_the_keys(tmp_path):
    run("init", tmp_path)
    schemas = {kind: run("schema", kind).json for kind in ("log", "press")}
    examples = {
        "log": [
            JOBS / "jobs.yaml",
            JOBS / "erdem-2007.yaml",
            JOBS / "geared.yaml",
            tmp_path / "jobs.yaml",
        ],
        "press": [JOBS / "press.yaml", JOBS / "geared-press.yaml", tmp_path / "press.yaml"],
    }
    for kind, paths in examples.items():
        for path in paths:  # an editor takes a date for text
            jsonschema.validate(
                yaml.safe_load(path.read_bytes().replace(b": 20", b": x20")), schemas[kind]
            )
    jsonschema.validate([job()], schemas["log"])
    for wrong in (
        {"jobs": [job(thicknes=1)]},
        {"jobs": [job(thickness=-1)]},
        load(JOBS / "press.yaml"),
    ):
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(wrong, schemas["log"])
