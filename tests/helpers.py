"""Running the command as a user does, on files that a test writes."""

import contextlib
import io
import json
import re
from dataclasses import dataclass
from pathlib import Path

import pytest
import yaml

from press_fatigue import cli
from press_fatigue.data.tables import LOADER

ROOT = Path(__file__).parent.parent
JOBS = ROOT / "jobs"
DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
JOB = {"material": "S235", "thickness": 1, "hole": 5, "punches": 10, "hours": 8}


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status != 2 or self.out, self.err
        return json.loads(self.out, parse_constant=lambda name: pytest.fail(f"{name} in JSON"))

    @property
    def prose(self):
        """Standard output without its line breaks and boxes."""
        return " ".join(re.sub("[\u2500-\u257f]", " ", self.out).split())


def run(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with (
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        pytest.raises(SystemExit) as ended,
    ):
        cli.run([str(argument) for argument in arguments])
    assert "a fault in press-fatigue" not in err.getvalue(), err.getvalue()
    return Run(ended.value.code, out.getvalue(), err.getvalue())


def assessed(log, *options):
    result = run("assess", log, "--json", *options)
    assert result.status != 2, result.err
    return result.json["assessments"][0]


def refused(*arguments):
    """The error message of a command that must end with status 2."""
    result = run(*arguments)
    assert (result.status, result.out) == (2, "")
    return result.err


def load(path):
    return yaml.load(path.read_text(encoding="utf-8"), LOADER)


def write(path, content):
    text = (
        content if isinstance(content, str) else yaml.dump(content, None, DUMPER, sort_keys=False)
    )
    path.write_text(text, encoding="utf-8")
    return path


def press(**changes):
    """The example press. A key such as crank__width changes one deep inside; None removes it."""
    return changed(load(JOBS / "press.yaml"), changes)


def plain_press(**changes):
    """A uniform, weightless shaft with the crank midway between two bearings: easy by hand."""
    shaft = {
        "material": {"group": "structural", "tensile_strength": 600, "yield_strength": 380},
        "segments": [{"length": 600, "diameter": 100}],
        "bearings": [100, 500],
        "self_weight": False,
    }
    crank = {"at": 300, "eccentricity": 25, "rod_length": 375, "friction": 0, "kind": "eccentric"}
    whole = {"strokes_per_minute": 100, "crank": crank, "drive": {"at": 0}, "shaft": shaft}
    return changed(whole, changes)


def changed(whole, changes):
    for path, value in changes.items():
        *parents, key = path.split("__")
        block = whole
        for parent in parents:
            block = block[parent]
        block[key] = value
        if value is None:
            del block[key]
    return whole


def job(**changes):
    return {key: value for key, value in (JOB | changes).items() if value is not None}


def section(result, name):
    return next(found for found in result["sections"] if found["name"] == name)


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


def findings(result):
    """The verdict of each finding, by its code."""
    return {finding["code"]: finding["verdict"] for finding in result["findings"]}


def leaves(value, path=""):
    """Every figure and text of a JSON value, by its path."""
    if not isinstance(value, dict | list):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {k: v for key, item in items for k, v in leaves(item, f"{path}/{key}").items()}


def same(expected, rel=1e-9):
    return {path: close(value, rel) for path, value in leaves(expected).items()}


def close(value, rel):
    return pytest.approx(value, rel=rel, abs=1e-7) if isinstance(value, int | float) else value
