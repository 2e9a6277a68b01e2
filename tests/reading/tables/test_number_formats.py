"""A cell is what it shows."""

import csv
import datetime
import re
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils.datetime import MAC_EPOCH

from tests.helpers import JOBS, assessed, close, codes, refused, run
from tests.reading.tables.workbooks import FORCE, HEADER, Shown, book_of, edited, opened, row, saved

PRESS = ("--press", JOBS / "press.yaml")
FIGURES = {
    "thickness": "thickness_mm",
    "force": "cutting_force_n",
    "force_factor": "cutting_force_n",
}


def one_cell(folder, header, value, number_format):
    """A workbook of one job, in which the column of `header` has that cell."""
    key = header.split()[0]
    headers = [header if name == key else name for name in dict.fromkeys([*HEADER, key])]
    return saved(book_of(Jobs=[headers, row(**{key: Shown(value, number_format)})]), folder)


@pytest.mark.parametrize(
    ("header", "value", "number_format", "wanted"),
    [
        ("thickness", 0.25, '0.000"”"', 6.35),
        ("thickness", 0.25, '0.0\\"', 6.35),
        ("thickness", 0.25, "General\\ \\i\\n", 6.35),
        ("thickness", 0.25, "0.00 [$in-409]", 6.35),
        ("thickness", 0.25, '[$-407][Blue]0.00" in"_);[Red]\\(0.00" in"\\)', 6.35),
        ("thickness", 0.25, '[<1]0.000" in";0.0" mm"', 6.35),
        ("thickness", 2.5, '[<1]0.000" in";0.0" mm"', 2.5),
        ("thickness", 2.5, "0.0 mm", 2.5),
        ("thickness", 1.125, '"t="0.0" mm thick"', 1.125),
        ("thickness", 0.3, '# ?/?\\"', 7.62),
        ("thickness", 0.3125, '# ??/16" in"', 7.9375),
        ("thickness", 800, '0" µm"', 0.8),
        ("thickness", 2.5, '_-* #,##0.00\\ "€"_-', 2.5),
        ("thickness", 2.5, "0.00E+00", 2.5),
        ("thickness", 2.5, ";;;", 2.5),
        ("thickness", "1/4", '@\\"', 6.35),
        ("thickness", 0.25, '@" in"', 6.35),
        ("thickness", 2.5, "@", 2.5),
        ("thickness", 1.2, '0.0"t"', 1.2),
        ("thickness", 2.5, "Standard", 2.5),
        ("force", 250_400, '0,.0" kN"', 250_400),
        ("thickness (in)", 0.25, "# ?/?", 6.35),
        ("thickness (in)", 2, '0" mm"', 2),
        ("hole", 2.5, '"Ø"0.000" in"', "round 63.5"),
        ("hole", 12, '0" square"', "square 12"),
        ("hole", 12, '"□"0', "square 12"),
        ("hole", 5, "\\R0", "round 10"),
        ("hole", 420, '0"x"00" slot"', "obround 4x20"),
        ("hole (in)", 1.125, '"hex "0.0', "hexagon 28.575"),
        ("force_factor", 1.2, "0%", 1.2 * FORCE),
        ("force_factor (%)", 1.2, "0%", 1.2 * FORCE),
        ("force_factor", 120, '0"%"', 1.2 * FORCE),
        ("force", 250_400, '#,##0," kN"', 250_400),
        ("strokes", 450_400, '0,"k"', 450_400),
        ("strokes", 1_234_567, '0.0,," M"', 1_234_567),
        ("strokes", 1500, "#\\ ##0", 1500),
        ("strokes", 1500, '#,##0" Stk."', 1500),
        ("hours", 5, '0" days"', 120),
        ("hours", 7.5, "# ?/?", 7.5),
        ("hours", 730, '0":"00', 7.5),
        ("hours", 7.5 / 24, "[mm]", 7.5),
        ("hours (min)", 7.5 / 24, "[mm]", 7.5),
        ("hours (min)", 7.5 / 24, "[ss]", 7.5),
        ("hours (min)", 7.5 / 24, "h:mm:ss", 7.5),
        ("material", 235, "\\S0", "S235"),
        ("name", 12, '"P-"0000', "P-0012"),
        ("name", 12, "0000", "0012"),
    ],
)
def test_a_format(tmp_path, header, value, number_format, wanted):
    job = assessed(one_cell(tmp_path, header, value, number_format), *PRESS)["jobs"][0]
    key = header.split()[0]
    assert job[FIGURES.get(key, key)] == close(wanted, rel=1e-9)


@pytest.mark.parametrize(
    ("header", "value", "number_format", "message"),
    [
        ("thickness", 0.25, "# ?/?", "could be 0.25 mm or, in inches, 6.35 mm"),
        ("thickness", 0.25, '0.00" kg"', "'kg' is no unit of it"),
        ("thickness", -2, '0" mm";[Red]0" mm thick"', "must be above zero"),
        ("hours", 3, '0" shifts"', "'shifts' is no unit of it"),
        ("hours", -0.25, "[h]:mm", "-6:00"),
        ("hours", 8, "dd.mm.yyyy", "the date 1900-01-08"),
        ("hours", 1e9, "dd.mm.yyyy", "not a number"),
        ("hours (min)", 7.5 / 24, "h:mm", "could be 7.5 or 450"),
        ("force", 60, '0" t"', "could be 60 tonne"),
    ],
)
def test_a_format_that_leaves_no_figure(tmp_path, header, value, number_format, message):
    assert message in refused("assess", one_cell(tmp_path, header, value, number_format))


@pytest.mark.parametrize("mac", [False, True])
@pytest.mark.parametrize(
    "number_format",
    ["h:mm", "[h]:mm:ss", "mm:ss.0", "h:mm AM/PM", 'd" days "h:mm', "[$-F400]h:mm:ss", "[hh]"],
)
def test_a_duration_is_whole_in_any_time_format(tmp_path, number_format, mac):
    hours = [7.5, 24, 120, 60 * 24, 9000.25]
    book = book_of(Jobs=[HEADER, *(row(hours=Shown(h / 24, number_format)) for h in hours)])
    if mac:
        book.epoch = MAC_EPOCH
    jobs = assessed(saved(book, tmp_path), *PRESS)["jobs"]
    assert [job["hours"] for job in jobs] == pytest.approx(hours)


@pytest.mark.parametrize("system", ["1900", "1904", "iso"])
def test_dates_and_their_times(tmp_path, system):
    midnight, morning = datetime.datetime(2026, 3, 4), datetime.datetime(2026, 3, 4, 8, 15, 30)
    cells = [
        Shown(midnight, "dd.mm.yy"),
        Shown(midnight, "m/d/yy h:mm"),
        Shown(morning, "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy"),
        Shown(morning, "h:mm"),
        Shown(morning.time(), "h:mm:ss"),
    ]
    book = book_of(Jobs=[HEADER, cells])
    book.iso_dates = system == "iso"
    if system == "1904":
        book.epoch = MAC_EPOCH
    [grid], _ = opened(saved(book, tmp_path))
    assert next(grid.rows)[1] == [
        "2026-03-04",
        "2026-03-04 00:00:00",
        "2026-03-04 08:15:30",
        "2026-03-04 08:15:30",
        "8:15:30",
    ]


def test_a_japanese_built_in_date(tmp_path):
    path = saved(book_of(Jobs=[HEADER, [Shown(46085, "mm-dd-yy")]]), tmp_path)
    [grid], _ = opened(edited(path, ('numFmtId="14"', 'numFmtId="55"')))
    assert next(grid.rows)[1] == ["2026-03-04"]


def test_a_zero_shown_as_a_dash_is_empty_unless_it_is_the_only_count(tmp_path):
    zero = Shown(0, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"??_);_(@_)')
    rows = [[*HEADER, "strokes", "force_factor"], [*row(), zero, zero], row(hours=zero)]
    jobs = assessed(saved(book_of(Jobs=rows), tmp_path), *PRESS)["jobs"]
    assert [job["hours"] for job in jobs] == [8, 0]
    assert jobs[0]["cutting_force_n"] == pytest.approx(FORCE)


@pytest.mark.parametrize(
    ("header", "value", "number_format", "strokes", "code"),
    [
        ("strokes", 45_000_000, "#,##0,", 45_000, "scaled-cell"),
        ("hours", 1, '0" day"', 144_000, "number"),
    ],
)
def test_a_bold_reading_is_told(tmp_path, header, value, number_format, strokes, code):
    result = assessed(one_cell(tmp_path, header, value, number_format), *PRESS)
    assert (result["strokes"], codes(result)) == (strokes, [code])


def mixed(value):
    whole, part = divmod(Fraction(value), 1)
    return " ".join(str(each) for each in (whole, part) if each)


def clock(hours):
    return f"{int(hours)}:{round(hours % 1 * 60):02}"


# Each format with what a spreadsheet shows in it. None rounds the values that are drawn for it.
PLAIN = {
    "General": "{:g}".format,
    "0.0000": "{:.4f}".format,
    "0.0000E+00": "{:.4E}".format,
    "#,##0.0000_);[Red](#,##0.0000)": "{:,.4f} ".format,
    "# ??/??": mixed,
    "0.00%": "{:.2%}".format,
    '0.0000" pints"': "{:.4f} pints".format,
}
LENGTHS = PLAIN | {
    '0.0000" in"': "{:.4f} in".format,
    '0.0000"”"': "{:.4f}”".format,
    "0.0000\\ \\c\\m": "{:.4f} cm".format,
    '# ??/??\\"': lambda value: f'{mixed(value)}"',
    '[<0.5]0.0000" in";0.0000" mm"': lambda v: f"{v:.4f} {'in' if v < 0.5 else 'mm'}",
    '[$-407]General" mm"': "{:g} mm".format,
}
THICKNESSES = LENGTHS | {'"t="0.0000': "t={:.4f}".format, '0.0000" thick"': "{:.4f} thick".format}
HOLES = LENGTHS | {
    '"Ø"0.0000" in"': "Ø{:.4f} in".format,
    'General" square"': "{:g} square".format,
    '"hex "# ??/??\\"': lambda value: f'hex {mixed(value)}"',
    "\\RGeneral": "R{:g}".format,
}
COUNTS = {"0": str, "000": "{:03}".format, '0" pcs"': "{} pcs".format, '"x"0': "x{}".format}
HOURS = PLAIN | {
    'General" days"': "{:g} days".format,
    'General" Std."': "{:g} Std.".format,
    '0.00" min"': "{:.2f} min".format,
}


def cells(values, formats):
    def cell(value, code):
        return Shown(value, code), formats[code](value)

    return st.builds(cell, st.sampled_from(values), st.sampled_from(list(formats)))


def times(hours, code):
    return Shown(hours / 24, code), clock(hours) + (":00" if "ss" in code else "")


JOB = st.tuples(
    cells([0.0625, 0.25, 0.5, 1, 1.5], THICKNESSES),
    cells([0.1875, 0.75, 2.5, 12], HOLES),
    cells([1, 4, 32], COUNTS),
    cells([0.25, 7.5, 120], HOURS)
    | st.builds(times, st.sampled_from([0.25, 31.5]), st.sampled_from(["[h]:mm", "[h]:mm:ss"])),
    cells([0.75, 1, 1.25], {code: PLAIN[code] for code in ("General", "0.00%", "# ??/??")}),
)
HEADERS = st.tuples(
    st.sampled_from(["thickness", "thickness (mm)", "thickness (in)"]),
    st.sampled_from(["hole", "hole (mm)", "hole (in)"]),
    st.just("punches"),
    st.sampled_from(["hours", "run time (min)"]),
    st.sampled_from(["force_factor", "force_factor (%)"]),
)


def outcome(path):
    """The jobs and the verdict, or the line and the key of each error."""
    result = run("assess", path, "--json", *PRESS)
    if result.status == 2:
        places = re.findall(r"(?:row|line) (\d+), job \d+, (\w+):", result.err)
        assert places, result.err
        return places
    [assessment] = result.json["assessments"]
    return assessment["jobs"], assessment["verdict"]


@settings(max_examples=100)
@given(HEADERS, st.lists(JOB, min_size=1, max_size=2))
def test_a_workbook_and_its_csv_give_the_same_result_or_refusal(tmp_path, headers, jobs):
    stored, shown = ([["S235", *(cell[side] for cell in job)] for job in jobs] for side in (0, 1))
    with (tmp_path / "log.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([["material", *headers], *shown])
    workbook = saved(book_of(Jobs=[["material", *headers], *stored]), tmp_path)
    assert outcome(workbook) == outcome(tmp_path / "log.csv")
