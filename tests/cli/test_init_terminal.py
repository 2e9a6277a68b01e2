"""From an untidy export to a page to sign, and on through the next month, with no editor."""

import math
import os
import re

import pytest

from tests.cli.foreman import (
    CTRL_C,
    DIRECT,
    FLYWHEEL,
    PAST,
    SIZES,
    at_terminal,
    export,
    nameplate,
    punching,
    whole_press,
)
from tests.helpers import assessed, run

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
RECORD = [("Is that right?", ""), ("Read all such files?", "")]
NOT_IN_A_TABLE = ("Gap from", "Free distance", "oil hole", "on a cheek")  # they only set places


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("layout", SIZES)
def test_two_commands_give_the_page(tmp_path, layout):
    export(tmp_path / "Output March 2026.xlsx", 3, ("P1", 104, 9000), ("P1", "B-7", 50000))
    *first, (journal, diameter) = SIZES[layout][: 1 + (layout == "overhung")]
    later = SIZES[layout][len(first) + 1 :]
    before_the_break = [
        *RECORD,
        ("Which picture", "9"),
        ("not one of the choices", layout),
        ("Rated force", "63"),
        ("without a unit", "63 t"),
        ("could be 63 tonne", "63 tonne"),
        ("Stroke in mm", "I don't know"),
        ("This answer is needed", "46"),
        ("Height above", "back"),
        *nameplate()[1:4],
        ("Motor power", "I don't know"),
        *DIRECT,
        *first,
        (journal, "thick"),
        ("not a number", diameter + "0"),
        ("Please confirm", ""),
        (journal, diameter),
        (later[0][0], CTRL_C),
    ]
    status, shown = at_terminal(tmp_path, ["--from", "Output March 2026.xlsx"], before_the_break)
    assert (status, "Output *.xlsx" in shown, "Traceback" in shown) == (130, True, False)

    after_it = [*later, *FLYWHEEL, ("Does this match", "yes"), *PAST, *punching("B-7")]
    after_it += [("Die 104", "?"), ("Force, such as", ""), ("thickest sheet, in mm [2]", "")]
    status, shown = at_terminal(tmp_path, [], after_it)
    assert (status, "assess jobs.yaml --html report.html" in shown) == (0, True)

    result = assessed(tmp_path / "jobs.yaml", "--html", tmp_path / "report.html")
    assert (result["strokes"], result["prior_hours"], result["doubts"]) == (59000, 16000, [])
    assert [note["code"] for note in result["not_checked"] if note["code"] == "motor"] == ["motor"]
    page = (tmp_path / "report.html").read_text("utf-8")
    tables = page[page.index("Fillets and other notches") : page.index("Hours before the log")]
    cells = re.findall(r"[\d.]+", " ".join(re.findall(r"<td[^>]*>([^<]*)", tables)))
    typed = [*SIZES[layout], *FLYWHEEL, *nameplate()[1:4]]
    assert [a for q, a in typed if q not in NOT_IN_A_TABLE and a not in cells] == []
    assert ("63 t" in tables, "42CrMo4" in tables, "Signature" in page) == (True, True, True)
    files = {"Output March 2026.xlsx", "jobs.yaml", "dies.csv", "press-p1.yaml", "report.html"}
    assert set(contents(tmp_path)) == files


def test_the_next_month(tmp_path):
    log = tmp_path / "jobs.yaml"
    export(tmp_path / "Output 2026-03.xlsx", 3, ("P1", "B-7", 50000))
    march = [*RECORD, *whole_press(), *punching("B-7")]
    assert at_terminal(tmp_path, ["--from", "Output 2026-03.xlsx"], march)[0] == 0
    assert assessed(log)["verdict"] == "ok"
    before = contents(tmp_path)

    runs = ("P1", "B-7", 20000), ("P1", "-5", 7000), ("P2 🔧", "B-7", 3000)
    export(tmp_path / "Output 2026-04.xlsx", 4, *runs)
    assert run("assess", log).status == 2  # until the new press and die are described
    april = [("built like one of your other", "2"), *PAST[:2], *PAST[3:]]
    april += [*punching("-5", "3", "square 20", "2"), ("anything else", "")]
    assert at_terminal(tmp_path, [], april)[0] == 0
    after = contents(tmp_path)
    assert after["press-p1.yaml"] == before["press-p1.yaml"]
    assert after["dies.csv"].startswith(before["dies.csv"])
    assert set(before["jobs.yaml"].splitlines()) < set(after["jobs.yaml"].splitlines())
    first, second = (assessed(log, "--machine", name) for name in ("P1", "P2 🔧"))
    assert (first["verdict"], first["strokes"], second["strokes"]) == ("ok", 77000, 3000)
    forces = {die["die"]: die["cutting_force_n"] for die in first["dies"]}
    assert forces["-5"] / forces["B-7"] == pytest.approx(3 * 160 / (2 * 40 * math.pi))

    def record(*what):
        assert run("record", log, *what, "--machine", "P1").status == 0
        return assessed(log, "--machine", "P1")["verdict"]

    assert record("incident", "--note", "double blank", "--date", "2026-04-21") == "act"
    assert record("test", "--result", "clean", "--straight") == "ok"
    job = ("--material", "S355", "--thickness", "4", "--hole", "20", "--machine", "P1")
    assert run("check", log, *job, "--punches", "1").status == 0
    assert run("check", log, *job, "--punches", "12").status == 1


def test_no_ask_asks_nothing_on_a_terminal(tmp_path):
    assert at_terminal(tmp_path, ["--no-ask"], [])[0] == 0
    assert set(contents(tmp_path)) == {"jobs.yaml", "press.yaml"}
