"""A tonnage monitor's record, with a row for each stroke."""

import datetime
import hashlib
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import press_fatigue
from press_fatigue.reading.formats import csv, files
from press_fatigue.reading.jobs.monitor_csv import CsvStream
from press_fatigue.reading.log import read_log
from press_fatigue.reading.options import Options
from tests.helpers import assessed, codes, refused, run
from tests.reading.jobs.shop import DIES, column, doubts, installed, small
from tests.reading.tables.workbooks import book_of

START = datetime.datetime(2026, 3, 2, 23, 58)
HEAD = "Timestamp,Tool,Ch1 (%),Ch2 (%),Reverse (%)"
ENTRY = {
    "file": "monitor.csv",
    "row": "stroke",
    "columns": {"force": ["Ch1", "Ch2"], "reverse_force": "Reverse"},
}


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    """So that a short file is streamed as a long one is."""
    monkeypatch.setattr(csv, "BLOCK_BYTES", 1000)


def lines(count=300, stamp="%Y-%m-%d %H:%M:%S"):
    """Past midnight, with a double hit at 00:01:20, on line 202."""
    channels = {200: "58.5,61.5"}
    return [HEAD] + [
        f"{START + datetime.timedelta(seconds=n):{stamp}},{'F-9' if n > 50 else 'Bügel'},"
        f"{channels.get(n, f'{20 + n % 3 / 2},21.0')},-8"
        for n in range(count)
    ]


@pytest.fixture
def monitor(file, tmp_path):
    def written(rows, encoding="utf-8", end="\n", on=None, more=(), **entry):
        (tmp_path / "monitor.csv").write_bytes(end.join(rows).encode(encoding))
        file(DIES, "dies.csv")
        return file({"press": on or small(), "dies": "dies.csv", "tables": [ENTRY | entry, *more]})

    return written


def folded(log):
    read = press_fatigue.read_log(log)
    keys = ("date", "die", "force", "reverse_force", "strokes")
    return [getattr(read.jobs, key).tolist() for key in keys], read.hardest_hits


def test_strokes_are_folded_by_day_die_and_force(monitor, tmp_path):
    path = monitor(lines())
    result, read = assessed(path), press_fatigue.read_log(path)
    assert (result["verdict"], result["strokes"], len(result["jobs"])) == ("act", 300, 10)
    assert set(column(result, "cutting_force_n")) == {164e3, 166e3, 168e3, 480e3}
    first = read.hardest_hits[0]
    assert (first.time, first.die, first.force) == ("2026-03-03 00:01:20", "F-9", 480e3)
    assert (first.usual_force, len(read.hardest_hits)) == (166e3, 5)
    checksum = hashlib.sha256((tmp_path / "monitor.csv").read_bytes()).hexdigest()
    assert read.inputs[-1].sha256 == checksum


def test_plain_blocks_are_left_to_pandas(monitor, monkeypatch):
    monkeypatch.setattr(
        CsvStream, "read_carefully", lambda *_: pytest.fail("a block was not plain")
    )
    german = [line.replace(",", ";").replace(".", ",") for line in lines()]
    ended = [HEAD, *(f"{line}," for line in lines()[1:])]
    for rows in (lines(), german, ended, lines(stamp="%d %b %Y %I:%M:%S %p")):
        assert assessed(monitor([*rows, ""], "cp1252", "\r\n"))["strokes"] == 300


@pytest.mark.parametrize(
    ("change", "encoding", "end"),
    [
        (lambda line: line, "utf-16", "\r\n"),
        (lambda line: line, "utf-16-be", "\n"),
        (lambda line: line, "utf-8-sig", "\r"),
        (lambda line: line, "cp1252", "\n\n"),
        (lambda line: line.replace(",", ";").replace(".", ","), "utf-8", "\n"),
        (lambda line: line.replace(",", "\t"), "utf-8", "\n"),
        (lambda line: line.replace(",", " , "), "utf-8", "\n"),
        (lambda line: '"' + line.replace(",", '","').replace(".", ",") + '"', "utf-8", "\n"),
        (lambda line: line.replace(".0,", ".000,").replace(".5,", ".500,"), "utf-8", "\n"),
        (lambda line: line.replace("21.0", "21 %"), "utf-8", "\n"),
        (lambda line: line.replace(" 0", "T0").replace(" 2", "T2"), "utf-8", "\n"),
        (lambda line: line + ',"a\nb"', "utf-8", "\n"),
        (lambda line: f"{HEAD}\n{line}" if ":30," in line else line, "utf-8", "\n"),
    ],
)
def test_every_way_to_save_it_gives_the_same(monitor, change, encoding, end):
    rows = [line.replace("-8", "-8.25") for line in lines()]
    clean = folded(monitor(rows))
    assert folded(monitor([change(line) for line in rows], encoding, end)) == clean


def test_the_date_and_the_time_in_two_columns(monitor):
    clean = folded(monitor(lines()))
    rows = [HEAD.replace("Timestamp", "Day,Time"), *lines(stamp="%d.%m.%Y,%H:%M:%S")[1:]]
    assert folded(monitor(rows, columns=ENTRY["columns"] | {"date": ["Day", "Time"]})) == clean


def test_a_workbook_and_many_files_fold_alike(monitor, file, tmp_path):
    clean = folded(monitor(lines()))
    book_of(Hits=[line.split(",") for line in lines()]).save(tmp_path / "monitor.xlsx")
    assert folded(monitor([], file="monitor.xlsx")) == clean
    for start in (1, 101, 201):
        file("\n".join([HEAD, *lines()[start : start + 100]]), f"part {start:03}.csv")
    assert folded(monitor([], file="part *.csv")) == clean


@pytest.mark.parametrize("line", [3, 150, 301])
@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",21.0,-", ",,-", "force (Ch2 (%)): The cell is empty"),
        (",21.0,-", ",ERR,-", "force (Ch2 (%)): 'ERR' is not"),
        (",21.0,-", ",nan,-", "'nan' is not"),
        (",21.0,-", ",inf,-", "'inf' is not"),
        (",21.0,-", ",True,-", "'True' is not"),
        (",21.0,-", ",-21,-", "must be at least 0"),
        (",21.0,-", ",21,5,-", "has more cells"),
        (",21.0,-", ",2\x001,-", "has a control character"),
        (",-8", "", "reverse_force: The value is missing"),
        ("2026-03", "2026-13", "is not a date"),
    ],
)
def test_a_bad_row_is_an_error_with_its_line(monitor, line, old, new, message):
    rows = lines()
    rows[line - 1] = rows[line - 1].replace(old, new)
    error = refused("assess", monitor(rows))
    assert f"monitor.csv, line {line}" in error
    assert message in error


def test_a_grouped_thousand_is_not_taken_for_a_light_hit(monitor):
    rows = ["Datum;Kraft (kN)", *["02.03.2026;95"] * 200, "02.03.2026;1.050"]
    result = run("assess", monitor(rows, columns={}), "--json")
    assert result.status == 2 or max(column(result.json["assessments"][0], "cutting_force_n")) > 1e6


def test_a_dies_name_stays_text_in_every_block(monitor):
    rows = ["Die,Force (kN)", *["007,95", "1e3,95"] * 200]
    assert folded(monitor(rows, columns={}))[0][1] == ["007", "1e3"]


def test_the_limits_are_those_of_the_folded_jobs(monitor, monkeypatch):
    monkeypatch.setattr(files, "MAX_BYTES", 3000)
    assert assessed(monitor(lines()))["strokes"] == 300
    monkeypatch.setattr(files, "MAX_JOBS", 50)
    rows = [HEAD, *(f"2026-03-02,die {n},1,1,1" for n in range(51))]
    assert "more than 50 jobs" in refused("assess", monitor(rows))


def test_hits_on_an_earlier_shaft_are_left_out(monitor):
    rows = [line.replace("03-03 00:01:20", "03-01 00:01:20") for line in lines()]
    hits = press_fatigue.read_log(monitor(rows, on=installed("2026-03-02"))).hardest_hits
    assert [hit.force for hit in hits] == [168e3] * 5


def test_per_cent_is_of_each_presss_own_rating(file):
    file("Press,Force (%)\n" + "A,50\nB,50\n" * 200, "monitor.csv")
    presses = {"A": small(), "B": small(rated_force="200 kN")}
    log = file({"presses": presses, "tables": [{"file": "monitor.csv", "row": "stroke"}]})
    for machine, force in (("A", 200e3), ("B", 100e3)):
        read = press_fatigue.read_log(log, machine=machine)
        assert (read.jobs.force.tolist(), read.jobs.strokes.tolist()) == ([force], [200])
        assert [hit.force for hit in read.hardest_hits] == [force] * 5
    file("Press,Force (%)\n" + "A,50\n" * 200 + "C,1\n", "monitor.csv")
    assert "line 202, press: 'C' is not under presses" in refused("assess", log)


def test_a_channel_that_is_left_out_is_a_doubt(monitor):
    one = {"force": "Ch1", "reverse_force": "Reverse"}
    assert doubts(assessed(monitor(lines(50), columns=one))) == ["unused-load"]
    assert doubts(assessed(monitor(lines(50), columns=one, ignore="Ch2"))) == []
    under_the_dies_force = monitor(lines(100), columns=one, ignore="Ch2")
    assert doubts(assessed(under_the_dies_force)) == ["low-force"]


def test_a_usual_force_far_under_the_dies_is_a_doubt_but_a_light_stroke_is_none(monitor, file):
    def doubts_of(usual):
        rows = ["Die,Force (kN)", "A,0", "A,20", *[f"A,{usual}"] * 9]
        dies = file("Die,Material,Thickness,Hole,Punches\nA,S355,4,20,4", "heavy.csv")
        return codes(assessed(monitor(rows, columns={}), "--dies", dies))

    assert (doubts_of(120), doubts_of(400)) == (["low-force"], [])


def test_a_day_that_jobs_cover_too_is_warned_of(monitor, file):
    file("Date,Die,Shots\n2026-03-01,207,5\n2026-03-03,207,5", "made.csv")
    [warning] = assessed(monitor(lines(), more=[{"file": "made.csv"}]))["warnings"]
    assert "made.csv, line 3, job 2, date: A table of strokes also covers 2026-03-03" in str(
        warning
    )


def test_a_long_read_tells_how_far_it_is(monitor):
    shares = []
    read_log(monitor(lines()), Options(progress=shares.append))
    assert (len(shares) > 5, shares, shares[-1]) == (True, sorted(shares), 1)


strokes = st.tuples(st.integers(3800, 4300) | st.integers(0, 5000), st.integers(0, 900))


@given(st.lists(strokes, min_size=1, max_size=120))
def test_folding_keeps_the_hardest_hit_and_never_lowers_the_damage(monitor, strokes):
    rows = ["Die,Force (kN),Reverse force (kN)", *(f"F-9,{f / 10},{r / 10}" for f, r in strokes)]
    together = assessed(monitor(rows, columns={}))
    each = [f"{rows[0]},Hits", *(f"{line},1" for line in rows[1:])]
    apart = assessed(monitor(each, columns={}, row="job"))
    assert together["strokes"] == apart["strokes"] == len(strokes)
    assert max(column(together, "cutting_force_n")) == pytest.approx(100 * max(strokes)[0])
    for one, other in zip(together["sections"], apart["sections"], strict=True):
        assert one["life"]["miner"]["used"] >= other["life"]["miner"]["used"] * (1 - 1e-9)


def outcome(path):
    """Everything that was read, or the errors without their lines."""
    try:
        log = press_fatigue.read_log(path)
    except press_fatigue.InputError as error:
        return re.sub(r"line \d+", "", str(error))
    keys = ("date", "die", "force", "reverse_force", "strokes", "strokes_per_minute")
    jobs = sorted(map(str, zip(*(getattr(log.jobs, key).tolist() for key in keys), strict=True)))
    notes = sorted(note.code for note in (*log.warnings, *log.doubts))
    return jobs, log.sources, notes, [hit.force for hit in log.hardest_hits]


ODD_CELLS = [
    "",
    "-",
    "0",
    "-0.2",
    "-30",
    "1.050",
    "1,050",
    "20,5",
    "1e2",
    "+7",
    "(8.5)",
    "7 kN",
    " 9 ",
    "inf",
    "nan",
    "TRUE",
]
ODD_CELLS += [
    "#N/A",
    "Total",
    "F-9 Total",
    "SUM-5",
    "Max",
    "Tool",
    "007",
    '"20.5"',
    "1772452800",
    "2026-03-09 08:75",
    "08:00",
    "2026-13-01",
]
ODD_ROWS = [
    "",
    ";;;;",
    "Average;;20.5;3;",
    "Time;Tool;Force (kN);Reverse force (kN);Max load",
    "Shift 2",
    ";;0;0;",
    "2026-03-02 09:00;;;;",
]


@settings(max_examples=400)
@given(
    st.sampled_from(["20.5", "20", "20,5", "179,720"]),
    st.sampled_from(ODD_ROWS) | st.tuples(st.integers(0, 4), st.sampled_from(ODD_CELLS)),
    st.booleans(),
)
def test_both_readers_agree_wherever_a_row_stands(monitor, monkeypatch, usual, odd, dated):
    rows = [f"2026-03-02 08:{n // 60:02}:{n % 60:02};F-9;{usual};2;0" for n in range(90)]
    if not isinstance(odd, str):
        cells = rows[0].split(";")
        cells[odd[0]] = odd[1]
        odd = ";".join(cells)

    def read(position):
        whole = [ODD_ROWS[3], *rows[:position], odd, *rows[position:]]
        whole = whole if dated else [line.partition(";")[2] for line in whole]
        return outcome(monitor(whole, columns={"date": "Time"} if dated else {}))

    quick = [read(position) for position in (0, 45, 90)]
    with monkeypatch.context() as patch:
        patch.setattr(CsvStream, "read_quickly", lambda *_: None)
        assert quick == [read(45)] * 3


def test_blank_lines_and_dry_strokes_stay_with_pandas(monitor, monkeypatch):
    monkeypatch.setattr(
        CsvStream, "read_carefully", lambda *_: pytest.fail("a block was not plain")
    )
    rows = ["Force (kN),Reverse force (kN)", *["0,0"] * 400, *["", "95.5,9", ",", "0,0"] * 200]
    assert assessed(monitor(rows, columns={}))["strokes"] == 800


def test_an_unused_load_is_a_doubt_wherever_it_stands(monitor):
    rows = ["Force (kN),Ch3", *["95,0"] * 500]
    assert doubts(assessed(monitor(rows, columns={}))) == []
    assert doubts(assessed(monitor([*rows, "95,4"], columns={}))) == ["unused-load"]


def channel_rows():
    """Each stroke of `lines` as a row for each of its two channels. Two strokes share a second."""
    rows = ["Timestamp,Tool,Channel,Force (%),Reverse (%)"]
    for line in lines()[1:]:
        time, tool, *channels, _ = line.split(",")
        rows += [
            f"{time[:-1]}{int(time[-1]) // 2 * 2},{tool},{n},{c},-4" for n, c in enumerate(channels)
        ]
    return rows


def test_the_rows_of_a_strokes_channels_add_up(monitor):
    columns, clean = {"reverse_force": "Reverse"}, folded(monitor(lines()))[0]
    path = monitor(channel_rows(), columns=columns)
    assert folded(path)[0] == clean
    [source] = assessed(path)["sources"]
    assert (source["used"], source["strokes"], doubts(assessed(path))) == (600, 300, [])
    assert doubts(assessed(monitor(channel_rows()[:-1], columns=columns))) == ["missing-channel"]


def test_overlapping_records_count_each_stroke_once(monitor, file):
    clean = folded(monitor(lines()))
    file("\n".join(lines()[:251]), "part 1.csv")
    file("\r\n".join([HEAD, *lines()[101:], "Total,,6000,6300,-2400"]), "part 2.csv")
    path = monitor([], file="part *.csv")
    result = assessed(path)
    assert (folded(path), "duplicate-rows" in codes(result)) == (clean, True)
    counts = [(s["rows"], s["strokes"], s["skipped"]) for s in result["sources"]]
    assert counts == [(250, 250, {}), (201, 50, {"duplicate": 150, "total": 1})]


def test_a_sum_without_a_label_is_no_stroke(monitor):
    rows = ["Date,Force (kN)", *["2026-03-02,95.5"] * 200, ",19100"]
    assert assessed(monitor(rows, columns={}))["sources"][0]["skipped"] == {"total": 1}


def test_a_factor_in_a_header_counts_beside_the_logs_unit(monitor):
    for header in ("Peak (x10 kN)", "Peak [10 kN]", "Peak (kN x 10)", "Peak (x10)"):
        path = monitor([f"No,{header}", "1,9.5"], columns={"force": "Peak"}, units={"force": "kN"})
        assert column(assessed(path), "cutting_force_n") == [95e3]
