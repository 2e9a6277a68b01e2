"""Everything about a job's key follows from its one declaration."""

import csv
import io
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec import structs

import press_fatigue
from press_fatigue.reading.fields import FIELDS, NEW_DIE_HEADERS, list_keys
from press_fatigue.reading.keys import Die, JobRow, StrokeRow, find_key
from press_fatigue.reading.options import Options
from press_fatigue.reading.planned import read_planned_job
from tests.helpers import ROOT, assessed, leaves, run
from tests.reading.jobs.shop import SMALL, installed
from tests.reading.tables.workbooks import book_of

BASE = {"material": "S235", "thickness": "1 mm", "hole": "5 mm", "punches": "2"}
LOAD_KEYS = [key for key in list_keys("load") if FIELDS[key].is_used_in("check")]


def words(key):
    """Every header of a key. By itself, "height" is no header."""
    field = FIELDS[key]
    others = re.split(", | [|] ", field.headers)
    return [word for word in [key, *others] if word and word != "height"]


def as_csv(rows):
    text = io.StringIO()
    headers = list({header: None for row in rows for header in row})
    csv.writer(text).writerows([headers, *([row.get(h, "") for h in headers] for row in rows)])
    return text.getvalue()


def load_columns(jobs):
    labels = ("number", "die", "hours", "date", "material")
    return {k: str(v.tolist()) for k, v in structs.asdict(jobs).items() if k not in labels}


@pytest.mark.parametrize("key", LOAD_KEYS)
def test_a_key_of_a_load_works_in_every_place(file, tmp_path, key):
    group = FIELDS[key].group if FIELDS[key].merge == "add" else ""
    own = {k: FIELDS[k].example for k in (list_keys(group=group) if group else [key])}
    rest = {k: value for k, value in BASE.items() if k not in own}
    load, on_die = rest | own, [{"die": "A", "hours": 1}]

    def read(**log):
        return load_columns(press_fatigue.read_log(file({"press": str(SMALL)} | log)).jobs)

    def table(name, *rows):
        return file(as_csv([{words(k)[0]: v for k, v in row.items()} for row in rows]), name).name

    expected = read(jobs=[load | {"hours": 1}])
    assert expected != read(jobs=[BASE | {"hours": 1}])
    assert read(jobs=table("jobs.csv", load | {"hours": 1})) == expected
    rows = [[*(words(k)[-1] for k in load), "hours"], [*load.values(), 1]]
    book_of(Jobs=rows).save(tmp_path / "jobs.xlsx")
    assert read(jobs="jobs.xlsx") == expected
    assert read(jobs=[on_die[0] | own], dies=[{"die": "A"} | rest]) == expected
    for parts in ([load], [rest, own], [own, rest], [{"note": "x"}, rest, own]):
        dies = [{"die": "A"} | part for part in parts]
        assert read(jobs=on_die, dies=dies) == expected
        assert read(jobs=on_die, dies=table("dies.csv", *dies)) == expected
    other = read(jobs=on_die, other_dies=load)
    assert other | {"assumed_load": "[False]"} == expected

    typed = {k: [value] for k, value in load.items()}
    assert load_columns(read_planned_job(SMALL, Options(), typed)[1]) == expected
    options = [f"--{k.replace('_', '-')}={value}" for k, value in load.items()]
    [job] = assessed(file({"press": str(SMALL), "jobs": [load | {"hours": 1}]}))["jobs"]
    checked = run("check", SMALL, *options, "--json").json
    assert [checked[k] for k in ("cutting_force_n", "work_j")] == [
        job["cutting_force_n"],
        job["work_j"],
    ]


def test_the_schema_has_every_key():
    schema = run("schema").json
    for block, noun in (("jobs", "job"), ("dies", "die")):
        keys = {
            k: f.example
            for k, f in FIELDS.items()
            if f.is_used_in(noun) and k not in ("holes", "checked")
        }
        jsonschema.validate({block: [keys]}, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"jobs": [{"from": "2026-03-02"}]}, schema)


def test_no_word_means_two_keys():
    for key, field in FIELDS.items():
        definition = Die if key == "from" else StrokeRow if key == "channel" else JobRow
        for word in [*words(key), *filter(None, field.fallback_headers.split(", "))]:
            assert find_key(definition, word).field == key, word
    assert {key: find_key(Die, header).field for key, header in NEW_DIE_HEADERS.items()} == {
        k: k for k in NEW_DIE_HEADERS
    }


PROOF = """
import json, sys, press_fatigue
from press_fatigue.reading.options import Options
from press_fatigue.reading.planned import read_planned_job
from pathlib import Path
found = [press_fatigue.read_log(name).jobs for name in ("job.yaml", "die.yaml", "table.csv")]
typed = {"force": ["9 kN"], "thickness": ["1"], "stripper_travel": ["0.8 cm"]}
found.append(read_planned_job(Path("job.yaml"), Options(), typed)[1])
print(json.dumps([jobs.stripper_travel.tolist() for jobs in found]))
"""


def test_the_recipe_for_a_new_key(file, tmp_path):
    text = (ROOT / "docs" / "development.md").read_text("utf-8")
    declaration, column = re.findall(r"```text\n +(.*)\n", text.partition("## A new key")[2])
    package = shutil.copytree(Path(press_fatigue.__file__).parent, tmp_path / "press_fatigue")
    for name, before, line in (
        ("reading/fields.py", '    Field("ram_stroke"', declaration),
        ("model/jobs.py", "    ram_stroke: Floats", column),
    ):
        source = (package / name).read_text("utf-8")
        (package / name).write_text(source.replace(before, f"    {line}\n{before}"), "utf-8")
    file([BASE | {"hours": 1, "stripper_travel": 8}], "job.yaml")
    dies = [{"die": "A"} | BASE, {"die": "A", "hole": 9, "stripper_travel": "8 mm"}]
    file({"dies": dies, "jobs": [{"die": "A", "hours": 1}]}, "die.yaml")
    file(as_csv([BASE | {"hours": 1, "Abstreiferweg (cm)": 0.8}]), "table.csv")

    def python(*arguments):
        done = subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    assert json.loads(python("-c", PROOF)) == [[8]] * 4
    assert "--stripper-travel" in python("-m", "press_fatigue", "check", "--help")


CELLS = {
    "name": ["lid", "tray"],
    "die": ["A", "B", ""],
    "press": ["P1"],
    "date": ["2025-03-02", "2026-03-02", "04.03.2026", ""],
    "tensile_strength": ["1000", "300", ""],
    "shear_strength": ["500", ""],
    "punches": ["1", "9", ""],
    "force_factor": ["0.7", "1.3", ""],
    "force": ["12 kN", "450 kN", ""],
    "peak_force": ["12 kN", "450 kN", ""],
    "reverse_force": ["1 kN", "90 kN", ""],
    "snap_through": ["0.05", "0.5", ""],
    "height": ["12", ""],
    "ram_stroke": ["40", ""],
    "bend_length": ["60", ""],
    "added_force": ["15 kN", ""],
    "work": ["1 kJ", ""],
    "strokes": ["5", "900000", ""],
    "strokes_per_minute": ["20", "0", ""],
    "pieces": ["4000", ""],
    "good_pieces": ["9000000", "7", ""],
    "pieces_per_stroke": ["2", ""],
    "start": ["06:00"],
    "end": ["2026-03-05 09:00"],
}
NEEDED = {
    "material": ["S235", "304"],
    "thickness": ["1", "3"],
    "hole": ["10", "square 20"],
    "hours": ["0.1", "500"],
}


@settings(max_examples=120)
@given(st.sets(st.sampled_from(sorted(CELLS)), max_size=7), st.booleans(), st.data())
def test_swapping_headers_for_synonyms_changes_no_result(file, keys, with_dies, data):
    cells = NEEDED | {key: CELLS[key] for key in sorted(keys)}
    row = st.fixed_dictionaries({key: st.sampled_from(texts) for key, texts in cells.items()})
    rows = data.draw(st.lists(row, min_size=1, max_size=3))
    options = ["--press", file(installed("2026-01-01"), "press.yaml")]
    options += ["--dies", file("Die,Force (kN),Thickness\nA,200,2", "dies.csv")] * with_dies

    def result(headers):
        table = file(
            as_csv([{headers[key]: cell for key, cell in row.items()} for row in rows]), "t.csv"
        )
        found = leaves(assessed(table, *options))
        return {path: value for path, value in found.items() if not path.endswith("/message")}

    synonyms = {key: data.draw(st.sampled_from(words(key))) for key in cells}
    assert result(synonyms) == result({key: words(key)[0] for key in cells})
