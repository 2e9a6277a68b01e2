"""Webs, throws and bushes in the terminal's sketch and on the page."""

import re
from itertools import pairwise

import pytest

from press_fatigue import read_log
from press_fatigue.model.layout import find_layout
from press_fatigue.reports.page.outline import outline
from press_fatigue.reports.size_tables import size_tables
from tests.helpers import leaves, press, run
from tests.mechanics.presses import crankshaft, eccentric, overhung, rounds, two_pins


def test_the_sketch_shows_webs_the_throw_and_each_bush(log):
    shown = run("assess", log(on=crankshaft()), "--details").out
    rod, pin, axis, bushes = shown.split("\n\n")[1].splitlines()[:4]
    webs = [column for column, mark in enumerate(pin) if mark == "#"]
    assert webs[0] < rod.index("C") < rod.rindex("C") < webs[-1]
    assert (pin[rod.index("C")], axis[rod.index("C")]) == ("=", " ")
    assert bushes.replace("-", "").split() == ["[^]", "[^]"]
    assert bushes.index("^") > (bushes.index("[") + bushes.index("]")) / 2
    assert "bushes from 188 to 458, 884 to 1154   ^ bearings act at 400, 942" in shown


@pytest.mark.parametrize(
    ("made", "labels"),
    [
        (crankshaft, ["Web", "Rod on the pin, throw 65 mm", "Bush", "Where a bearing acts"]),
        (eccentric, ["Rod on the eccentric, throw 15 mm", "Bush"]),
    ],
)
def test_the_page_draws_them_too(log, tmp_path, made, labels):
    run("assess", log(on=made()), "--html", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text("utf-8")
    assert [label for label in labels if f">{label}</text>" not in page] == []


def cells(path):
    return [cell for table in size_tables(read_log(path)) for row in table.rows for cell in row]


def labels_of(path, folder):
    """The texts of the page's first picture, each with its x and y."""
    run("assess", path, "--html", folder / "page.html")
    picture = (folder / "page.html").read_text("utf-8").split("<svg")[1].split("</svg>")[0]
    found = re.findall(r'<text [^>]*x="([\d.]+)" y="([\d.]+)"[^>]*>([^<]*)<', picture)
    return [(float(x), float(y), text) for x, y, text in found]


@pytest.mark.parametrize("made", [crankshaft, eccentric, overhung, two_pins, press])
def test_every_number_that_was_typed_is_in_the_tables(log, made):
    shown = re.findall(r"[\d.]+", " ".join(cells(log(on=made()))))
    typed = {f"{v:g}" for v in leaves(made()).values() if isinstance(v, int | float)}
    assert typed - {*shown} == set()


def test_a_mistyped_fillet_is_in_the_drawing_and_in_the_table(log, tmp_path):
    machine = crankshaft()
    machine["shaft"]["sections"][2]["radius"] = 21
    path = log(on=machine)
    texts = [text for _, _, text in labels_of(path, tmp_path)]
    assert (texts.count("R21"), texts.count("R13")) == (1, 3)
    assert {"Ø145", "web 225", "283", "270", "194", "671"} <= {*texts}
    row = ["journal fillet", "shoulder", "471", "145", "21", "ground"]
    assert row in size_tables(read_log(path))[0].rows
    assert "<td>21</td>" in (tmp_path / "page.html").read_text("utf-8")


def test_what_was_not_typed_is_marked_as_assumed(log, tmp_path):
    bare = log(on=eccentric(shaft__sections=None, shaft__material="unknown"))
    assert cells(bare).count("1 (assumed)") == 2
    assert {"C45+N (assumed)", "0.2 (assumed)", "not measured", "not given"} <= {*cells(bare)}
    assert [text for _, _, text in labels_of(bare, tmp_path)].count("R1?") == 2
    known = {"crank__snap_through": 0.2, "shaft__hardness": "230 HB", "rated_force": "63 tonne"}
    assert {"0.2", "230 HB", "63 t", "6.3 t (assumed)"} <= {*cells(log(on=eccentric(**known)))}


def test_the_dimensions_of_short_segments_do_not_overlap(log, tmp_path):
    segments = rounds((5, 101), (5, 102), (5, 103), (1740, 104), (6, 105), (6, 106))
    labels = labels_of(log(on=press(shaft__segments=segments, shaft__sections=None)), tmp_path)
    diameters = [(x, text) for x, _, text in labels if text.startswith("Ø")]
    assert [text for _, text in sorted(diameters)] == [f"Ø{d}" for d in range(101, 107)]
    assert all(b - a > 22 for (a, _), (b, _) in pairwise(diameters))  # four characters of 8 points


def test_a_fillet_is_drawn_with_its_radius_on_the_thinner_part(log):
    machine = read_log(log(on=overhung())).press
    above, below = outline(machine, find_layout(machine)).fillets(720, 8)
    assert (above[0], above[1], above[-1]) == ((720, 60), (712, 60), pytest.approx((720, 68)))
    assert below == [(x, -y) for x, y in above]
