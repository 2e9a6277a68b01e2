"""Small inputs with their right results, which come from a separate calculation.

A case in cases/SUBJECT/expected.yaml has its command under `run`, and some of these keys:

    want        figures that --json must hold, within 0.2 %. A key that ends in ~ gives a range, and
                rows that start with a name or a code are looked up by it.
    doubt       whether there is a doubt
    never_ok    the verdict must not be ok
    says        a pattern that the report, its warnings or its assumptions must hold
    never_says  a pattern that the report and its warnings must not hold
"""

import re
import shlex
from pathlib import Path

import pytest

from tests.helpers import load, run

CASES = [
    pytest.param(file.parent, case, id=f"{file.parent.name}: {case['run'][:60]}")
    for file in sorted((Path(__file__).parent / "cases").glob("*/expected.yaml"))
    for case in load(file)
]


def compare(got, want, path=""):
    if isinstance(want, dict):
        for key, value in want.items():
            if key.endswith("~"):
                assert value[0] <= got[key[:-1]] <= value[1], f"{path}/{key}"
            else:
                compare(got[key], value, f"{path}/{key}")
    elif isinstance(want, list) and (key := next(iter(want[0]))) in ("name", "code"):
        rows = {row[key]: row for row in got}
        for row in want:
            compare(rows[row[key]], row, f"{path}/{row[key]}")
    elif isinstance(want, list):
        for index, pair in enumerate(zip(got, want, strict=True)):
            compare(*pair, f"{path}/{index}")
    else:
        is_number = type(want) in (int, float)
        assert got == (pytest.approx(want, rel=2e-3, abs=1e-9) if is_number else want), path


@pytest.mark.parametrize(("folder", "case"), CASES)
def test_a_case(monkeypatch, folder, case):
    assert case.keys() <= {"run", "want", "doubt", "never_ok", "says", "never_says"}
    monkeypatch.chdir(folder)
    command = shlex.split(case["run"])
    result = run(*command, "--json")
    assert result.status != 2, result.err
    found = result.json
    found = found.get("assessments", [found])[0]
    compare(found, case.get("want", {}))
    assert bool(found["doubts"]) == case.get("doubt", bool(found["doubts"]))
    for source in found.get("sources", ()):
        assert source["rows"] == source["used"] + sum(source["skipped"].values())
    if found["doubts"] or case.get("never_ok"):
        assert found["verdict"] != "ok"
    if case.keys() & {"says", "never_says"}:
        shown = run(*command)
        text = re.sub(r"\S+\.(xlsx|csv|yaml)", "FILE", f"{shown.prose} {shown.err}")
        assumed = " ".join(note["message"] for note in found["assumptions"])
        assert re.search(case.get("says", ""), f"{text} {assumed}", re.IGNORECASE)
        assert not re.search(case.get("never_says", "$^."), text, re.IGNORECASE)
