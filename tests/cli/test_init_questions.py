"""The less usual paths through the questions of `init`."""

import datetime
import io
import math
import shutil

import pytest

from press_fatigue import read_log
from tests.cli.foreman import (
    CTRL_C,
    DIRECT,
    FLYWHEEL,
    PAST,
    SIZES,
    answering,
    nameplate,
    punching,
    whole_press,
)
from tests.helpers import JOBS, assessed, codes, load, press, run, write

RECORD = [("Is that right?", ""), ("Read all such files?", "")]
MADE = "Date,Die,Strokes\n2026-03-02,A,9000\n"
SIZED = [*DIRECT, *SIZES["eccentric"], *FLYWHEEL]
NAMED = [*RECORD, ("name or number", "")]  # for a record without a column of presses
DONE = ("anything else", "")


def cut(name, **sizes):
    return [pair for pair in punching(name, **sizes) if "Pieces" not in pair[0]]


def measured(name, force):
    return [(f"Die {name}", "4"), ("Its force", force), ("thickness", "2"), ("Force:", "")]


@pytest.fixture
def init(tmp_path):
    """Runs the questions to their end, on a new table if its text is given."""

    def ran(script, text=None, name="made 03.csv", status=0):
        source = ["--from", write(tmp_path / name, text)] if text else []
        ended, shown = answering([tmp_path, *source], script)
        assert ended == status, shown
        return shown

    return ran


@pytest.fixture
def log(tmp_path):
    return tmp_path / "jobs.yaml"


@pytest.fixture
def shop(tmp_path, log):
    """A log with a finished press, which reads the files made*.csv."""

    def written(columns=None, **rest):
        write(tmp_path / "press.yaml", press(rated_force="630 kN", rated_at=4))
        write(tmp_path / "made 03.csv", MADE)
        table = {"file": "made*.csv", "columns": columns or {"die": "Die", "strokes": "Strokes"}}
        write(log, {"press": "press.yaml", "tables": [table], **rest})

    return written


def forces(log):
    return [job["cutting_force_n"] for job in assessed(log)["jobs"]]


def test_the_places_follow_from_the_caliper_sizes(init, log):
    init([*NAMED, *whole_press("crankshaft"), *cut("A")], MADE)
    found = read_log(log).press
    assert found.shaft.edges == [0, 154, 374, 445, 607, 678, 898]
    assert [bearing.span for bearing in found.shaft.bearings] == [(154, 368), (684, 898)]
    assert (found.drive.at, found.crank.at, found.crank.eccentricity) == (77, (526,), 32)
    radii = {section.at: section.radius for section in found.shaft.sections}
    assert radii == {77: None, 154: 3.5, 374: 12, 445: 11, 607: 11, 678: 12}
    assert codes(assessed(log)) == ["prior-hours"]


def test_what_is_not_known_is_left_out(init, log, tmp_path):
    optional = ("Rated force", "Motor", "between journal", "rod's bearing", "behind", "Mass of")
    script = [
        (question, "?" if any(word in question for word in optional) else answer)
        for question, answer in whole_press()[: -len(PAST)]
        if question not in ("Height above", "Flywheel diameter")
    ]
    past = [(question, "I don't know") for question, _ in PAST if "Shifts" not in question]
    init([*NAMED, *script, *past, *cut("A")], MADE)
    written = load(tmp_path / "press.yaml")
    assert set(written) == {"format", "name", "strokes_per_minute", "crank", "drive", "shaft"}
    assert set(written["shaft"]) == {"material", "segments", "bearings", "sections"}
    assert (written["shaft"]["material"], "width" in written["crank"]) == ("unknown", False)
    assert "radius" not in str(written)


def test_a_geared_overhung_press_with_a_cheek_and_rolling_bearings(init, log):
    sizes = [(q.replace("collar", "cheek"), a) for q, a in SIZES["overhung"][1:]]
    sizes[5:7] = [("Thickness of the cheek", "0"), ("above zero", "60"), ("Width of the", "190")]
    drive = [("under the gear", "138"), ("Overhang", "77"), ("Gear diameter", "900")]
    drive += [("connecting rod", "520"), ("Mass of the gear", "300")]
    kind = [("large gear", "yes"), ("plain bushes", "no"), ("on a cheek", "yes")]
    script = [("Which picture", "3"), *nameplate(), *kind, *sizes, *drive, ("match", "yes"), *PAST]
    init([*NAMED, *script, *cut("A")], MADE)
    found = read_log(log).press
    assert (assessed(log)["crank_kind"], found.drive.gear_diameter) == ("pin", 900)
    assert [bearing.length for bearing in found.shaft.bearings] == [None, None]
    assert "gear shoulder" not in [section.name for section in found.shaft.sections]


def test_a_size_is_changed_at_the_sketch_and_an_unusual_one_is_confirmed(init, log):
    change = [("match", "no"), ("number of the answer", "13"), ("journal and eccentric", "35")]
    change += [("Please confirm", "yes"), ("R35", "yes")]
    init([*NAMED, *whole_press()[: -len(PAST) - 1], *change, *PAST, *cut("A")], MADE)
    shaft = read_log(log).press.shaft
    assert (shaft.sections[-1].radius, shaft.checked, assessed(log)["doubts"]) == (35, True, [])


def test_skipped_sizes_stay_an_example_until_they_are_measured(init, log):
    start = [("Which picture", "2"), *nameplate(), *SIZED[:3]]
    init([*NAMED, *start, ("one main bearing", "skip"), *PAST, *cut("A")], MADE)
    assert [doubt["code"] for doubt in assessed(log)["doubts"]] == ["example-press"]
    run("record", log, "incident", "--force", "500 kN", "--date", "2026-03-09")
    run("record", log, "test", "--result", "clean")

    init([*SIZED[3:], ("match", "yes"), DONE])
    found = read_log(log).press
    assert (found.example, found.prior_hours, found.shaft.material.name) == (
        False,
        16000,
        "42CrMo4",
    )
    assert (found.shaft.incidents[0].force, len(found.shaft.inspections)) == (500e3, 1)


def test_an_example_that_was_edited_by_hand_is_not_replaced_unasked(init, tmp_path):
    run("init", tmp_path, "--from", write(tmp_path / "made.csv", MADE))
    file = tmp_path / "press.yaml"
    write(file, edited := file.read_text("utf-8").replace("radius: 4", "radius: 6"))
    init([("Replace it", ""), ("anything else", "4"), *cut("A"), DONE])
    assert file.read_text("utf-8") == edited
    assert (tmp_path / "dies.csv").read_text("utf-8-sig").splitlines()[1:] == ["A,S235,,2,10,4,,"]


def test_a_twin_gets_the_sizes_but_not_the_past(init, log):
    past = [*PAST[:3], ("hardness", "260 HB"), ("crack test", "2026-01-05")]
    past += [("Result", "no cracks"), ("straight", "y")]
    twin = [("built like", "the same"), ("years", "0"), *PAST[3:]]
    table = "Date,Press,Die,Strokes\n2026-03-02,A,A,9000\n2026-03-02,B,A,90\n"
    init([*RECORD, *whole_press()[: -len(PAST)], *past, *twin, *cut("A")], table)
    first, second = (read_log(log, machine=name).press for name in "AB")
    assert (second.shaft.segments, second.shaft.material) == (
        first.shaft.segments,
        first.shaft.material,
    )
    assert (first.shaft.inspections[0].straight, str(first.shaft.hardness)) == (True, "260 HB")
    assert (second.name, second.prior_hours) == ("B", 0)
    assert (second.shaft.inspections, second.shaft.hardness) == ((), None)


def test_ctrl_c_at_any_question_loses_no_answer(tmp_path):
    script = [*NAMED, *whole_press(), *cut("A")]
    for name in ("whole", "broken"):
        (tmp_path / name).mkdir()
        write(tmp_path / name / "made.csv", MADE)
    answering([tmp_path / "whole", "--from", tmp_path / "whole" / "made.csv"], script)
    arguments = ["--from", tmp_path / "broken" / "made.csv"]
    for number, (_, answer) in enumerate(script):
        last = number == len(script) - 1
        steps = [("", answer), *[(script[-1 if last else number + 1][0], CTRL_C)] * (not last)]
        assert answering([tmp_path / "broken", *arguments], steps)[0] == (0 if last else 130)
        arguments = []
    whole, broken = (
        {path.name: path.read_bytes() for path in (tmp_path / name).iterdir()}
        for name in ("whole", "broken")
    )
    assert broken == whole


def test_columns_that_are_not_recognised_are_chosen(init, log):
    table = "dia_prod,molde,tiempo\n2026-03-02,A,480\n"
    columns = [("Which column has", "3"), ("What is in the column 'tiempo'", "running")]
    columns += [("Is that right?", "2"), ("What is in the column 'molde'", "die"), RECORD[0]]
    init([*columns, ("Which unit", "minutes"), *NAMED[1:], *whole_press(), *cut("A")], table)
    [job] = assessed(log)["jobs"]
    assert (job["die"], job["hours"], job["date"]) == ("A", 8, "2026-03-02")


def test_what_the_reader_finds_unclear_is_asked(init, log):
    table = "Date,Die,Strokes\n03/04/2026,A,900\n05/04/2026,,500\n"
    settings = [("mean the same as in the row above", "yes"), ("dates written", "1")]
    init([*RECORD, *settings, NAMED[-1], *whole_press(), *cut("A")], table)
    result = assessed(log)
    assert [(job["die"], job["date"]) for job in result["jobs"]] == [
        ("A", "2026-04-03"),
        ("A", "2026-04-05"),
    ]
    assert codes(result) == ["prior-hours"]


def test_a_monitors_record_is_added_and_needs_no_dies(init, log, shop):
    shop(dies=[{"die": "A", "force": "90 kN"}])
    table = "Timestamp,Tool,Ch1 load,Ch2 load\n" + "2026-04-01 06:00,B,9,11\n" * 30
    columns = [("one single stroke", ""), ("'Ch1 load'", ""), ("'Ch2 load'", ""), RECORD[0]]
    init([*columns, ("Which unit", "tonne"), RECORD[1]], table, "hits.csv")
    assert (assessed(log)["strokes"], forces(log)) == (9030, pytest.approx([90e3, 20 * 9806.65]))


def test_a_bend_a_draw_and_a_mixed_die(init, log, shop, tmp_path):
    shop()
    write(tmp_path / "made 03.csv", "Die,Strokes\nV,900\nCUP,800\nMIX,700\n")
    bend = [("Die V", "2"), ("material", "450 MPa"), ("thickness", "3,2"), ("bends", "44.5")]
    bend += [
        ("Width of the V", "25"),
        ("blank holder", "?"),
        ("10.9 kN. That is 2 % of the 630", ""),
    ]
    draw = [
        ("Die CUP", "3"),
        ("material", "stel"),
        ("not a known", "300 MPa"),
        ("thickness", "2.4"),
    ]
    draw += [("cup", "75"), ("flat blank", "70"), ("flat blank", "138"), ("Depth", "20")]
    draw += [("blank holder", "86824 N"), ("280.2 kN", "")]
    mixed = [
        ("Die MIX", "1"),
        ("material", "500 MPa"),
        ("thickness", '0.1"'),
        ("Hole", "square 10"),
    ]
    mixed += [("How many", "2"), ("Another", "rectangle 5x15"), ("How many", ""), ("Another", "")]
    init([*bend, *draw, *mixed, ("Force:", "")])
    assert forces(log) == pytest.approx([10909, 193396 + 86824, 120 * 2.54 * 400], rel=1e-4)


def test_a_force_above_the_rating_needs_an_answer_and_can_be_typed_again(init, log, shop):
    shop()
    too_much = [*measured("A", "900 kN")[:-1], ("MORE than the rating", ""), ("is needed", "no")]
    init([*too_much, ("What does it do", "4"), *measured("A", "90 kN")[1:]])
    assert forces(log) == [90e3]


def test_the_remaining_dies_take_a_guess_until_they_are_described(init, log, shop, tmp_path):
    shop()
    write(tmp_path / "made 04.csv", "Date,Die,Strokes\n2026-04-01,B,80\n2026-04-02,C,70\n")
    init([*measured("A", "120 kN"), ("Die B", "stop"), ("B and C", ""), ("thickest", "")])
    assert forces(log) == [120e3] * 3
    init([("anything else", "describe"), *measured("B", "50 kN"), ("Die C", "?"), DONE])
    assert forces(log) == [120e3, 50e3, 120e3]


def test_a_changed_die_keeps_its_past(init, log, shop, tmp_path):
    shop()
    write(tmp_path / "made 04.csv", "Date,Die,Strokes\n2026-04-06,A,500\n")
    init(cut("A", punches="8"))
    change = [("anything else", "2"), ("Name", "Z"), ("No die 'Z'", "a"), ("First day", "1.4.2026")]
    new = [("anything else", "3"), ("Name", "A"), ("described already", "N")]
    init([*change, ("from 2026-04-01", "1"), *cut("A")[1:], *new, *measured("N", "70 kN"), DONE])
    before, after = forces(log)
    assert before == pytest.approx(2 * after)
    assert run("check", log, "--die", "N").status == 0
    again = [*change[:1], ("Name", "A"), ("First day", "2026-04-01"), ("later day", "skip")]
    init(again)


def test_a_die_table_from_a_german_spreadsheet_keeps_its_form(init, log, shop, tmp_path):
    shop(dies="dies.csv")
    table = (
        'Werkzeug;Güte;Dicke (in);Loch;Stempel;Notiz\r\nA;;;;;alt\r\nX;S235;0,04;5 mm;2;"a\r\nb"'
    )
    (tmp_path / "dies.csv").write_bytes(table.encode("windows-1252"))
    sheet = [("Die A", "1"), ("material", "500 MPa"), *cut("A", thickness="1.125")[2:]]
    init([("anything else", "4"), *sheet, DONE])
    assert forces(log) == [pytest.approx(4 * 10 * math.pi * 1.125 * 400)]
    written = (tmp_path / "dies.csv").read_bytes().decode("windows-1252")
    assert written.startswith("Werkzeug;Güte;Dicke (in);Loch;Stempel;Notiz;")
    assert (";alt;" in written, 'X;S235;0,04;5 mm;2;"a\r\nb"' in written) == (True, True)


@pytest.mark.parametrize(
    ("rows", "answers", "strokes"),
    [
        ("2026-04-01,A,500\n", [], 9500),
        ("2026-03-02,A,9000\n2026-04-01,A,500\n", [("replaces them", "yes")], 9500),
        ("2026-03-02,A,9000\n", [("replaces them", "no"), ("all new", "no")], 9000),
    ],
)
def test_a_record_under_another_name_never_counts_twice(init, log, shop, rows, answers, strokes):
    shop(dies=[{"die": "A", "force": "90 kN"}])
    init([RECORD[1], *answers], "Date,Die,Strokes\n" + rows, "export.csv")
    assert assessed(log)["strokes"] == strokes


def test_a_log_of_one_press_gets_a_second(init, log, shop, tmp_path):
    shop({"press": "Line", "die": "Die"}, dies=[{"die": "A", "force": "90 kN"}])
    write(tmp_path / "made 03.csv", "Line,Die,Strokes\nL1,A,9\nL2,A,8\n")
    init([("that you have described", "L2"), ("built like", "skip")])
    assert load(log)["presses"] == {"L2": "press.yaml", "L1": "press-l1.yaml"}


def test_a_row_that_cannot_be_read_is_named_and_the_press_is_kept(init, log, tmp_path):
    table = MADE + "2026-03-03,A,many\n"
    shown = init([*RECORD, ("line 3", ""), NAMED[-1], *whole_press()], table, status=2)
    assert "many" in shown.rpartition("Saved as")[2]
    write(tmp_path / "made 03.csv", MADE)
    init(cut("A"))
    assert assessed(log)["verdict"] == "ok"


def test_without_a_record_it_starts_an_empty_one(init, log, tmp_path):
    shown = init(
        [("Name of that file", "no.csv"), ("no such file", "none"), NAMED[-1], *whole_press()]
    )
    assert "has no jobs yet" in shown
    assert run("check", log, "--force", "100 kN", "--thickness", "2").status == 0
    write(tmp_path / "production.csv", f"Date,Die,Strokes\n{datetime.date.today()},A,9")
    init(cut("A"))
    assert assessed(log)["strokes"] == 9


def test_the_plant_of_the_examples(init, log, tmp_path):
    shutil.copy(JOBS / "plant" / "production.csv", tmp_path)
    record = [("Name of that file", ""), RECORD[0], ("Which unit does 'Run time'", "2"), RECORD[1]]
    presses = [*whole_press(), ("built like", "2"), *PAST[:2], *PAST[3:]]
    init([*record, *presses, ("Die ", "stop"), ("Force, such as", "200 kN"), ("thickest", "3")])
    assert len(run("assess", log, "--json").json["assessments"]) == 2


def test_a_finished_log_is_not_changed(tmp_path):
    folder = shutil.copytree(JOBS / "plant", tmp_path / "plant")
    (folder / "plant.yaml").rename(folder / "jobs.yaml")
    before = {path: path.read_bytes() for path in folder.glob("*.*")}
    script = [("Die ", "stop")]
    assert answering([folder], script)[0] == 0
    after = {path: path.read_bytes() for path in folder.glob("*.*")}
    assert after.pop(folder / "dies.csv").startswith(before.pop(folder / "dies.csv"))
    assert after == before


def test_a_monitor_whose_channels_have_no_telling_names(init, log, shop):
    shop(dies=[{"die": "A", "force": "90 kN"}])
    table = "Time,Left,Right\n" + "2026-04-01 06:00,90,110\n" * 30
    columns = [("Which column has", "Left"), ("'Left'", "measured"), ("one single stroke", "")]
    columns += [("Is that right?", "3"), ("'Right'", "measured"), RECORD[0]]
    init([*columns, ("Which unit", "kN"), RECORD[1]], table, "hits.csv")
    assert forces(log) == [90e3, 200e3]


@pytest.mark.parametrize("is_ours", [True, False])
def test_a_die_table_that_is_there_is_used_only_if_the_user_says_so(init, log, tmp_path, is_ours):
    there = write(tmp_path / "dies.csv", text := "Die,Force (kN),Thickness (mm)\nA,70,2\n")
    script = [*RECORD, ("your table of dies", "yes" if is_ours else "no"), NAMED[-1]]
    init([*script, *whole_press(), *([DONE] if is_ours else measured("A", "80 kN"))], MADE)
    assert (forces(log), there.read_text()) == ([70e3 if is_ours else 80e3], text)


def test_a_stroke_in_bare_inches_is_questioned(init):
    stroke = [("Stroke", "3"), ("very short stroke", ""), ("Stroke", '3"'), ("Height", CTRL_C)]
    init([*NAMED, ("Which picture", "1"), nameplate()[0], *stroke], MADE, status=130)


def test_the_end_of_the_input_keeps_the_answers(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("\n\nNo. 4\n2\n"))
    assert run("init", tmp_path, "--ask", "--from", write(tmp_path / "made.csv", MADE)).status == 2
    assert answering([tmp_path], [("Rated force", CTRL_C)])[0] == 130
