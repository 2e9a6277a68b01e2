"""Small files of the kinds that shops have, each with the result that it must give."""

import re
import shlex
from pathlib import Path

import pytest

from tests.helpers import assessed, load

CASES = Path(__file__).parent / "cases"


def compare(found, expected):
    """A key that ends in ~ gives a range."""
    if isinstance(expected, dict):
        for key, value in expected.items():
            if key.endswith("~"):
                assert value[0] <= found[key[:-1]] <= value[1], key
            else:
                compare(found[key], value)
    elif isinstance(expected, list):
        for pair in zip(found, expected, strict=True):
            compare(*pair)
    else:
        assert found == (expected if isinstance(expected, str) else pytest.approx(expected, 2e-3))


@pytest.mark.parametrize("case", load(CASES / "expected.yaml"), ids=lambda c: c["run"].split()[1])
def test_a_case(monkeypatch, case):
    monkeypatch.chdir(CASES)
    result = assessed(*shlex.split(case["run"])[1:])
    compare(result, case.get("want", {}))
    assert result["doubts"] or not case.get("doubt")
    assert result["verdict"] != "ok" or not (case.get("doubt") or case.get("never_ok"))
    assert re.search(case.get("says", ""), str(result["warnings"]))
    for source in result["sources"]:
        assert source["rows"] == source["used"] + sum(source["skipped"].values())
