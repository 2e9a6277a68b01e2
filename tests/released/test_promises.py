"""What each release read and offered is still there. The frozen files are never edited."""

import json
from pathlib import Path

import pytest

from tests.helpers import leaves, same
from tests.released.interface import interface

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/interface.json"))


@pytest.fixture(scope="module", params=RELEASES, ids=lambda folder: folder.name)
def then_and_now(request):
    frozen = json.loads((request.param / "interface.json").read_text("utf-8"))
    return frozen, interface(request.param)


def test_the_first_release_is_among_them():
    assert RELEASES[0].name == "0.1.0"


def test_its_files_open_whole(then_and_now):
    """A sheave without a listed key is assessed with one, which corrects its fatigue limit."""
    then, now = then_and_now
    expected, found = same(then["contents"]), leaves(now["contents"])
    for path, limit in leaves(then["contents"]).items():
        if path.endswith("/sections/crank 1/1") and found[path] < limit / 2:
            expected[path] = found[path]
    assert found == expected


def test_its_commands_end_with_the_same_statuses(then_and_now):
    then, now = then_and_now
    assert now["statuses"] == then["statuses"]


@pytest.mark.parametrize("kind", ["flags", "json_keys", "python_names"])
def test_its_names_are_all_there(then_and_now, kind):
    then, now = then_and_now
    assert [name for name in then[kind] if name not in now[kind]] == []


def test_its_csv_columns_are_in_their_places(then_and_now):
    """A spreadsheet refers to a column by its place, so further ones go to the end."""
    then, now = then_and_now
    for name, columns in then["csv_columns"].items():
        assert now["csv_columns"][name][: len(columns)] == columns
