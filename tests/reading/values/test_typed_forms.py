"""Values as people type them. Each gives the result of its clean form, or a clear refusal."""

import pytest
from pytest import approx

from tests.helpers import JOBS, assessed, close, codes, job, press, refused, run


def cases(key, figure, forms):
    return [(key, typed, figure, value) for value, texts in forms.items() for typed in texts]


FORMS = [
    *cases("strokes", "strokes", {1e6: ["1e6"], 2e6: ["2.0e6", "2,0E+06"], 10: ["010"]}),
    *cases(
        "strokes",
        "strokes",
        {
            1.2e6: [
                "1 200 000",
                "1,200,000",
                "1.200.000",
                "1\u202f200\u202f000",
                "1'200'000",
                "12,00,000",
            ]
        },
    ),
    *cases(
        "thickness",
        "thickness_mm",
        {
            0.8: ["0,8", "0.8", ",8", "0,800"],
            3: ["3 mm", "3MM", "0.3 cm", "３"],
            0.762: [".030 in", "0.03 inches"],
            7.9375: ['5/16"', "5/16 in", "5/16''"],
            31.75: ['1 1/4"', '1-1/4"', "1¼″", "1.250 in"],
            12.7: ["½”"],
            1.51892: ["16 ga", "16GA", "16 ga.", "#16", "gauge 16"],
            3.4163: ["No. 10 gauge"],
            0.91186: ["20 gage"],
        },
    ),
    *cases(
        "shear_strength",
        "shear_strength_mpa",
        {
            400: ["400 MPa", "400 N/mm²", "400 n/mm2", "40 daN/mm²"],
            392.266: ["40 kg/mm2", "40 kgf/mm^2"],
            344.7379: ["50000 psi", "50 ksi"],
        },
    ),
    *cases(
        "force",
        "cutting_force_n",
        {
            2e4: ["20000 N", "20 kN"],
            19613.3: ["2 tf", "2 tonne", "2 metric tons"],
            17792.89: ["2 US ton"],
        },
    ),
    *cases(
        "hours",
        "hours",
        {7.5: ["7.5", "7,5", "7:30", "07:30:00", "7 h 30 min", "7h30", "450 min", "7½"]},
    ),
    *cases(
        "hole",
        "hole",
        {
            "round 6": ["6", "Ø6", "ø 6 mm", "d6", "⌀6", "6 dia", "Round 6"],
            "round 40": ["Φ40"],
            "square 10": ["10x10 square", "square 10", "10 SQ"],
            "square 8": ["8x8 kare"],
            "obround 4x20": ["4x20 oval", "oblong 4 x 20", "slot 4×20 mm", "obround 4*20"],
            "obround 4.5x20.5": ["4,5x20,5 oval"],
            "hexagon 12": ["hex 12", "hex12", "altıgen 12"],
            "rectangle 50x10": ["50 x 10", "50X10", "dikdörtgen 50x10"],
            "rectangle 12.7x25.4": ['1/2 x 1"', '1/2" x 25.4 mm'],
        },
    ),
    *cases(
        "hole",
        "hole",
        {
            "round 38.1": ['1.5" round punch', "1-1/2 in dia. hole", "R.75 in", "1,5 Zoll"],
            "round 10": ["R5", "r = 5 mm", "radius 5", "5 mm radius", "Rundloch 10", "10 OD"],
            "ring 30x12": [
                "30 OD x 12 ID",
                "OD30 ID12",
                "OD 30 / ID 12",
                "30ODx12ID",
                "Ø30 O.D. x Ø12 I.D.",
                "30 mm OD, 12 mm ID",
                "washer 30x12",
            ],
            "ring 25.4x12.7": ['1" OD x 1/2" ID', '1 OD x 1/2" ID'],
            "rounded 20x10x2": ["20x10 R2", "rect 20 x 10, r=2", "Rechteck 20x10 (R2)"],
            "rounded 10x10x1": ["square 10 R1", "10 sq R1"],
            "round 19.05": ['Ø.750"', "⌀.75 in", 'OD.750"', "dia.19.05"],
            "hexagon 13": ["SW13", "Sechskant 13", "hex 13 A/F"],
            "square 9": ["Vierkant 9", "9 mm square hole"],
        },
    ),
    *cases(
        "thickness",
        "thickness_mm",
        {
            1.2: ["t1.2", "t=1.2mm", "T 1,2", "1.2t", "1.2 mm THK", "s = 1,2", "1,2 mm dick"],
            9.525: ['3/8" thick', "0.375 in. thick", "375 thou", 't.375"'],
            1.5: ["1500 µm", "1,500 um", "ca. 1,5 mm"],
            31.75: ["1,250 in"],
        },
    ),
    *cases(
        "strokes",
        "strokes",
        {
            450_000: ["450,000", "450.000 Hübe", "450k", "0,45 Mio.", "~450000 shots"],
            20_000: ["20,000", "20.000 Stk."],
            1500: ["1,500", "1.500"],
            1.25e6: ["1.250M"],
        },
    ),
    *cases("punches", "punches", {4: ["4x", "x4", "4 holes", "4 Stück"], 1500: ["1,500"]}),
    *cases(
        "shear_strength",
        "shear_strength_mpa",
        {344.7379: ["50,000 psi", "50.000 psi", "50,000 ksi"], 1200: ["1,200", "1.200 MPa"]},
    ),
    *cases("force", "cutting_force_n", {2e4: ["20,000 N"], 177928.86: ["40,000 lbf"]}),
    *cases(
        "hours",
        "hours",
        {7.5: ["7 Std. 30 Min.", "7:30 Std.", "450 Minuten"], 30: ["1d 6h", "1 day, 6:00:00"]},
    ),
    *cases(
        "date",
        "date",
        {
            "2026-03-04": ["4. März 2026", "04. Mrz 26", "Mi, 04.03.2026 8:15 Uhr"],
            "2026-03-02": [
                "2026-03-02 08:00:00+00",
                "2026-03-02 08:00:00.123 CET",
                "2026-03-02T08:00:00,5+01:00[Europe/Berlin]",
                "2026-03-02 08:00 Europe/Istanbul",
                "Mon, 02 Mar 2026 08:00:00 GMT",
                "March 2, 2026 8:00:00 PM EST",
                "2026-03-02 08:00 UTC+3",
                "20260302T080000Z",
                "20260302080000",
                "1772452800",
                "1772452800123",
                "46083.25",
            ],
            "2026-10-05": ["5. Okt. 2026", "Monday, October 5, 2026"],
        },
    ),
    *cases(
        "material",
        "tensile_strength_mpa",
        {
            435: ["St 37", "st-37", "S235 JR", "Mild Steel"],
            475: ["A-36", "ASTM A36"],
            620: ["304", "1.4301", "PASLANMAZ ÇELİK", "AISI 304", "304 stainless", "SS304"],
            340: ["1.0330", "1.033", "1008"],
            110: ["3003-0", "3003-O"],
            240: ["Alüminyum", "AL 5052-H32"],
        },
    ),
    *cases(
        "date",
        "date",
        {
            "2026-03-04": [
                "2026-03-04",
                "04.03.2026",
                "4 Mar 2026",
                "March 4th, 2026",
                "4 Mart 2026",
                "2026-03-04 08:15",
            ]
        },
    ),
]


def one_job(key, typed):
    """In block style and unquoted, as it would be typed by hand."""
    if typed.startswith(("#", ",")):
        typed = f"'{typed}'"
    lines = [f"{k}: {v}" for k, v in job(**{key: typed}).items()]
    return "- " + "\n  ".join(lines)


@pytest.mark.parametrize(("key", "typed", "figure", "value"), FORMS)
def test_a_typed_form(file, key, typed, figure, value):
    assert assessed(file(one_job(key, typed)))["jobs"][0][figure] == close(value, rel=1e-6)


@pytest.mark.parametrize(
    ("key", "typed", "message"),
    [
        ("force", "60 ton", "could be 60 tonne (588.4 kN) or 60 US ton (533.8 kN)"),
        ("force", "60", "without a unit"),
        ("hours", "1,500", "1,500 could be 1.5 or 1500"),
        ("punches", "4.000", "4.000 could be 4 or 4000"),
        ("force", "1,500 kN", "1,500 could be 1.5 or 1500"),
        ("hours", "1.200", "1.200 could be 1.2 or 1200"),
        ("strokes", "1,2,000", "not a number"),
        ("strokes", "2 x 500", "not a number"),
        ("strokes", "10⁶", "like 1e6"),
        ("strokes", "1e999", "must be at most"),
        ("thickness", "5/16", "could be 0.3125 mm or, in inches, 7.9375 mm"),
        ("thickness", "1 2", "not a number"),
        ("thickness", "1-2", "not a number"),
        ("thickness", "3 kg", "'kg' is no unit of it"),
        ("thickness", "0", "must be above zero"),
        ("thickness", "-1", "must be above zero"),
        ("thickness", ".nan", "not a number"),
        ("thickness", "no", "not a number"),
        ("thickness", "50 ga", "gauge, not 50"),
        ("thickness", "48", "do not clear the press's stroke of 50 mm"),
        ("thickness", "[1, 2]", "not a list"),
        ("punches", "2.5", "a whole number"),
        ("hours", "7:75", "not a number"),
        ("hole", "sqare 10", "Did you mean square?"),
        ("hole", "square 10x12", "do not fit a square"),
        ("hole", "2 x Ø6", "not a hole"),
        ("hole", "oval 5", "do not fit"),
        ("hole", "M6", "not a hole"),
        ("hole", "t3", "not a hole"),
        ("hole", "12 ID", "is no unit"),
        ("hole", "30 OD x 30 ID", "do not fit a ring"),
        ("hole", "30 OD x 12", "do not fit a round"),
        ("hole", "10 R2", "do not fit a round"),
        ("hole", "20x10 R6", "do not fit a rectangle"),
        ("hole", "R1/4", "in inches"),
        ("hole", "4 holes 6", "is no unit"),
        ("thickness", "thk.3", "not a number"),
        ("thickness", "Ø6", "not a number"),
        ("hole", "-6", "above zero"),
        ("material", "S253", "Did you mean 'S275', 'S235'"),
        ("material", "304 aluminium", "not a known material"),
        ("date", "31.02.2026", "not a date"),
    ],
)
def test_a_refused_form(file, key, typed, message):
    said = refused("assess", file(one_job(key, typed), "log.yaml"))
    line = [*job(**{key: typed})].index(key) + 1
    assert f"log.yaml, line {line}, job 1, {key}: " in said
    assert message in said


@pytest.mark.parametrize(
    ("material", "inches"), [("DC01", 0.0598), ("galv", 0.0635), ("316", 0.0625), ("brass", 0.0508)]
)
def test_a_gauge_goes_by_the_family_and_is_shown(log, material, inches):
    path = log(job(material=material, thickness="16 ga"))
    assert assessed(path)["jobs"][0]["thickness_mm"] == approx(inches * 25.4)
    assert "from the gauge: 16 ga" in run("assess", path, "--details").prose


def test_a_gauge_without_a_series_is_refused(log):
    assert "several gauges" in refused("assess", log(job(material="copper", thickness="16 ga")))
    unnamed = job(material=None, tensile_strength=400, thickness="16 ga")
    assert "depends on the metal" in refused("assess", log(unnamed))


@pytest.mark.parametrize(("other", "hours"), [("0.8", 1500), ("0,8", 1.5)])
def test_the_rest_of_the_file_settles_a_number_and_that_is_said(file, other, hours):
    found = assessed(file([job(hours="1,500", thickness=other)]), "--press", JOBS / "press.yaml")
    assert (found["hours"], codes(found)) == (hours, ["number"])


def test_a_sensible_range_wins_over_the_rest_of_the_file(log):
    path = log(job(thickness="0,8", shear_strength="50,000 psi"))
    assert assessed(path)["jobs"][0]["shear_strength_mpa"] == approx(344.7379)


def test_a_bare_strength_is_never_taken_for_its_small_reading(file):
    assert "could be 50 or 50000" in refused("assess", file([job(tensile_strength="50,000")]))


def test_a_count_that_may_have_the_files_own_decimals_is_not_guessed(file):
    assert "could be 450 or" in refused("assess", file([job(thickness="0,8", strokes="450,000")]))


@pytest.mark.parametrize(
    ("hole", "parts"),
    [
        ("30 OD x 12 ID", ["30", "12"]),
        ("20x10 R5", ["obround 10x20"]),
        ("square 10 R5", ["10"]),
    ],
)
def test_a_shape_cuts_as_the_simpler_ones_that_it_equals(log, hole, parts):
    jobs = assessed(log(*(job(hole=each) for each in [hole, *parts])))["jobs"]
    whole, *forces = (each["cutting_force_n"] for each in jobs)
    assert whole == approx(sum(forces))


def test_a_name_or_a_grade_settles_nothing(file):
    path = file([job(hours="1,500", name="v2.5", material="1.4301")])
    assert "could be" in refused("assess", path)


def test_a_press_file_and_the_settings_take_the_same_forms(log):
    typed = press(crank__eccentricity="2,5 cm", motor={"power": "5.364088 hp"}, rated_force="50 tf")
    typed |= {"SPM": typed.pop("strokes_per_minute"), "Rated At (cm)": 0.5}
    clean = press(rated_force="490332.5 N", rated_at=5)
    one = assessed(log(on=typed, Analysis={"Load Scatter": "8 %", "method": "DIN 743"}))
    other = assessed(log(on=clean, analysis={"load_scatter": 0.08}))
    assert (one["jobs"], one["analysis"]) == (other["jobs"], other["analysis"])


def test_a_shaft_steel_by_name(log):
    figures = {"group": "structural", "tensile_strength": 570, "yield_strength": 335}
    named, given = (assessed(log(on=press(shaft__material=m))) for m in ("St 60", figures))
    assert named["sections"] == given["sections"]
    assert "'42CrMo4'" in refused("assess", log(on=press(shaft__material="42CrMo5")))


def test_the_shops_own_materials_come_first(log):
    own = {"S235": {"tensile_strength": 400}, "Coil 7": {"shear_strength": 250}}
    jobs = [
        job(thickness="16 ga"),
        job(material="coil-7"),
        job(material="odd", tensile_strength=500),
    ]
    found = assessed(log(*jobs, materials=own))
    assert [j["shear_strength_mpa"] for j in found["jobs"]] == [320, 250, 400]
    assert "needs a tensile_strength" in refused(
        "assess", log(materials={"x": {"family": "steel"}})
    )


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"tensile_strength": 37}, "low-strength"),
        ({"tensile_strength": 65, "material": "304"}, "low-strength"),
        ({"shear_strength": 50000, "punches": 1, "hole": 1, "thickness": 0.2}, "high-strength"),
        ({"hole": 0.5}, "small-hole"),
        ({"thickness": 0.06}, "thin-sheet"),
        ({"material": "steel"}, "generic-material"),
        ({"material": "6082-T6"}, "unverified-material"),
        ({"strokes": 1e6}, "strokes-and-hours"),
    ],
)
def test_a_warning_about_many_jobs_is_given_once(log, changes, code):
    assert codes(assessed(log(*[job(**changes) for _ in range(30)]))) == [code]


def test_dates_go_by_the_rest_of_their_column(log):
    def first(*dates):
        return assessed(log(*(job(date=date) for date in dates)))["jobs"][0]["date"]

    assert first("03/04/2026", "25/04/2026") == "2026-04-03"
    assert first("03/04/2026", "04/25/2026") == "2026-03-04"
    assert first("03/04/2026") is None


def test_installed_drops_earlier_jobs_and_needs_clear_dates(log):
    machine = press(shaft__installed="2026-03-20")
    jobs = [
        job(date="2026-03-19", punches=900),
        job(date="2026-03-20"),
        job(date="05/06/2026"),
        job(),
    ]
    found = assessed(log(*jobs, on=machine))
    assert ([j["number"] for j in found["jobs"]], found["verdict"]) == ([2, 3, 4], "ok")
    assert codes(found) == ["unclear-date", "undated", "earlier-shaft"]
    said = refused("assess", log(job(date="03/04/2026"), on=machine))
    assert "could be 2026-04-03 or 2026-03-04" in said


def test_every_listed_material_can_be_used(log):
    listed = run("materials", "--json").json
    names = {
        n: s["tensile_strength_mpa"]
        for s in listed["sheets"]
        for n in s["names"] + s["generic_names"]
    }
    found = assessed(log(*(job(material=name) for name in names)))
    assert [j["tensile_strength_mpa"] for j in found["jobs"]] == [*names.values()]
    assert "42CrMo4" in run("materials").out
    assert "S355 (595 MPa)" in run("assess", JOBS / "geared.yaml", "--details").prose
