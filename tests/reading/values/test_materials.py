"""The built-in sheets, shaft steels and gauges, by the names that shops give them."""

import re
import statistics
from collections import Counter

import pytest
from pytest import approx

from press_fatigue.data import tables
from press_fatigue.fatigue.notches import SizedSteel
from press_fatigue.model.materials import ABOVE_MINIMUM
from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.values.materials import MaterialCatalogue, gauge_thickness
from press_fatigue.reading.values.shaft_steels import shaft_steel
from press_fatigue.reading.values.sheet_names import grade_key
from press_fatigue.reading.values.spelling import fold
from tests.helpers import assessed, job, press, run

find = MaterialCatalogue({}).find


def pairs(table):
    return [(typed, meant) for meant, names in table.items() for typed in names.split("|")]


@pytest.mark.parametrize(
    ("typed", "meant"),
    pairs(
        {
            "DC01": "cold-rolled steel|Cold Rolled|SPCC-SD|SECC|DC01 Am|ASTM A1008 CS Type B",
            "DC04": "DC04+ZE|DC04+ZE25/25|cold rolled DC04|EN 10130 DC04|SPCE|1,0338",
            "DD11": "SPHC-P/O|JIS G3131 SPHC|StW 22|A1011 CS type B HRPO",
            "S235": "low carbon steel|hot rolled pickled and oiled|HR P&O|mild steel sheet|S235J2",
            "S355": "S355J2+N|S 355 J0|St 52-3",
            "S355MC": "S355MC|S 355 MC|S355MC pickled|1.0976",
            "S420MC": "1.098|QStE 420 TM",
            "Q235": "Q235B|Q235-A|GB/T 700 Q235B",
            "Q355": "Q345B|Q355D",
            "SS400": "SS400|SS 400|SS400 plate",
            "1010": "SAE 1010|1008/1010|CRS 1010",
            "A572-50": "HSLA 50|A1011 HSLAS Grade 50 class 1|A572 Gr50|ASTM A1008 grade 50",
            "DP600": "DP 600|HCT590X+Z100|DP600 dual phase steel",
            "DX51D": "SGCC|DX51D+Z275 MA|hot-dip galvanized steel|G90 galvanized|Stahl verzinkt",
            "S350GD": "S350GD+Z275|galvanised S350GD",
            "304": "AISI 304 2B|SUS304-BA|304/304L|T304 #4|cold rolled 304|304 annealed",
            "409": "409L|SUS409L|SS 409",
            "430": "430 stainless steel|SS430",
            "301 half hard": "301 1/2 hard|SUS301 ½H|half-hard 301 stainless",
            "301 annealed": "301 soft|301 2B",
            "C75S annealed": "1075 annealed spring steel|C75S+A",
            "C75S hardened": "1095 blue tempered|C67S+QT",
            "M800-50A": "M800-50A electrical steel|50W800",
            "1050-H14": "1050 aluminium H14|A1050P-H24",
            "5052-O": "5052 aluminum O|AL5052-O",
            "5754-H22": "EN AW-5754 H22|AlMg3 H22",
            "C260 hard": "CuZn30 hard|260 brass full hard",
            "C110 soft": "C110 copper soft|C11000 annealed",
        }
    ),
)
def test_a_phrase_that_tells_its_grade(typed, meant):
    assert (find(typed).name, find(typed).generic) == (meant, False)


@pytest.mark.parametrize(
    ("typed", "meant"),
    pairs(
        {
            "S235": "steel sheet|carbon steel",
            "S500MC": "HSLA|A1011 HSLA|cold rolled HSLA steel|1008 HSLA",
            "C75S hardened": "spring steel|65Mn|1075|cold rolled spring steel|DC01 / 65Mn",
            "C75S annealed": "annealed spring steel",
            "M270-35A": "electrical steel|Silicon Steel",
            "301 hard": "301|1.431|304/301",
            "304": "cold rolled stainless steel",
            "6061-T6": "6061|aluminium alloy 6061",
            "3003-H14": "3003 aluminum",
            "C260 half hard": "1/2 hard brass|CuZn37",
        }
    ),
)
def test_a_phrase_that_leaves_grade_or_temper_open_is_a_guess(typed, meant):
    assert (find(typed).name, find(typed).generic) == (meant, True)


@pytest.mark.parametrize(
    "typed",
    [
        *("SPCC-1B", "SPCC-2B", "SPCC-2D", "SPCC 1/2 hard", "DC01+C590", "S235+C", "SGCH"),
        *("304 2H", "304 full hard", "304 spring steel", "201 1/4 hard", "410 hardened"),
        *("301 extra hard", "A1011 SS Grade 50", "A653 grade 80", "HSLA 100", "S960MC"),
        *("AR plate", "hot rolled AR400", "alloy steel", "hardened steel", "tool steel"),
        *("1050 steel", "1060", "1100 steel", "A1018", "5052-H38", "aluminium T6"),
        *("aluminized steel", "copper clad steel", "galvanised brass", "brass soft hard", "2B", ""),
    ],
)
def test_what_may_be_stronger_than_the_grade_in_it_is_not_known(typed):
    assert find(typed) is None


def test_a_harder_temper_is_not_steered_to_its_plain_grade():
    said = MaterialCatalogue({}).explain_unknown("SPCC-1B")
    assert "may be stronger than DC01" in said
    assert "Did you mean" not in said


def test_two_grades_together_are_never_the_weaker():
    grades = [s for s in tables.sheets() if " " not in s.names[0] and s.family != "aluminium"]
    read = 0
    for one in grades:
        for other in grades[::4]:
            if both := find(f"{one.names[0]} / {other.names[0]}"):
                read += 1
                assert both.tensile_strength == max(one.tensile_strength, other.tensile_strength)
    assert read > 1000


def test_a_hot_dip_coating_changes_the_gauge_and_not_the_strength():
    bare, dipped, plated = map(find, ("DP600", "DP600+Z100", "DP600+ZE"))
    assert [sheet.family for sheet in (bare, dipped, plated)] == ["steel", "galvanised", "steel"]
    assert bare.tensile_strength == dipped.tensile_strength == plated.tensile_strength


def test_no_two_names_are_spelt_alike():
    sheets = [name for row in tables.sheets() for name in row.names + row.generic]
    steels = [name for row in tables.shaft_steels() for name in row.names + row.kin]
    for names in (sheets, steels):
        assert [key for key, count in Counter(map(fold, names)).items() if count > 1] == []
        assert [name for name in names if grade_key(name) != fold(name)] == []


def test_a_sheet_is_stronger_than_its_name_promises():
    """These names hold the least yield or tensile strength, which catches a slip in the table."""
    promised = {
        sheet.names[0]: (int(match[1]), sheet.tensile_strength)
        for sheet in tables.sheets()
        if (match := re.match(r"(?:S|Q|SS|SAPH|SPFH|H[CX]T?|DP)(\d{3,4})", sheet.names[0]))
    }
    assert len(promised) > 40
    assert [name for name, (least, used) in promised.items() if not least < used < 2 * least] == []


def test_a_minimum_is_raised_to_where_the_middle_of_a_range_lies():
    ranges = [s for s in tables.sheets() if len(s.tensile) == 2 and not s.unverified]
    usual = statistics.median(s.tensile_strength / s.tensile[0] for s in ranges)
    assert approx(usual, abs=0.02) == ABOVE_MINIMUM
    assert (find("A572-50").tensile_strength, find("DD11").tensile_strength) == (518, 440)


def test_a_guess_and_an_unverified_row_earn_their_warnings(log):
    def codes(material):
        return [note["code"] for note in assessed(log(job(material=material)))["warnings"]]

    assert codes("S355MC") == []
    assert codes("HSLA") == ["generic-material"]
    assert codes("S650MC") == ["unverified-material"]


def test_gauges_follow_their_definitions():
    for number, thickness in tables.gauges()["aluminium"].items():  # Brown and Sharpe's series
        assert thickness == approx(0.127 * 92 ** ((36 - number) / 39), abs=0.002)
    for number in range(3, 15):  # steel gauges are weights, in steps of 10 oz a square foot
        pounds = 10 - (number - 3) * 10 / 16
        assert gauge_thickness(number, "steel") == approx(25.4 * pounds / 41.82, abs=0.002)
        assert gauge_thickness(number, "stainless") == approx(25.4 * pounds / 40, abs=0.002)
    with pytest.raises(UnreadableValue, match="from 8 to 30 gauge"):
        gauge_thickness(5, "galvanised")


@pytest.mark.parametrize(
    ("typed", "meant"),
    pairs(
        {
            "C45+N": "1045 as rolled|C45+N|C45 normalised|1.0503+N",
            "C45": "1045|AISI 1045|45|45#|45 steel|45号钢|S45C|C45|Ck45|1.0503|1045 QT|C45+QT",
            "C40": "EN8|EN 8|080M40",
            "41Cr4": "40Cr|5140|SCr440",
            "34CrMo4": "1.722|35CrMo",
            "42CrMo4": "4140|AISI4140|4140HT|4140 pre-hard|42CrMo|SCM440|1,7225|EN19|42CrMo4+QT",
            "36CrNiMo4": "SAE 4340|EN24T",
            "E335": "St 60|1.006",
            "S355": "S355J2+N|Q345",
        }
    ),
)
def test_a_shaft_steel_is_taken_for_the_nearest_din_grade(typed, meant):
    assert shaft_steel(typed).name.split(",")[0] == meant


def test_a_shaft_steels_name_says_what_was_assumed():
    assert shaft_steel("s45c normalised").name == "C45+N, taken for S45C (as rolled or normalised)"
    assert shaft_steel("1045").name == "C45, taken for 1045 (quenched and tempered)"
    assert shaft_steel("A36").name == "S235, taken for A36"
    assert shaft_steel("St 60").name == "E335"


@pytest.mark.parametrize("typed", ["4140 annealed", "42CrMo4+A", "42CrMo4+N", "4340 as rolled"])
def test_an_untreated_steel_is_not_taken_for_a_tempered_one(typed):
    with pytest.raises(
        UnreadableValue, match=r"\. Give its group, tensile_strength and yield_strength"
    ):
        shaft_steel(typed)


@pytest.mark.parametrize("diameter", [20, 60, 120, 400])
@pytest.mark.parametrize("grade", ["C35", "C40", "C45"])
def test_a_normalised_shaft_is_the_weaker_in_every_size(grade, diameter):
    tempered, normalised = (SizedSteel.of(shaft_steel(n), diameter) for n in (grade, f"{grade}+N"))
    assert normalised.tensile_strength < tempered.tensile_strength
    assert normalised.yield_strength < tempered.yield_strength


@pytest.mark.parametrize(("number", "name"), [(1.722, "34CrMo4"), (1.0503, "C45"), (45, "C45")])
def test_a_press_file_may_give_its_steel_as_a_number(log, number, name):
    one, other = (assessed(log(on=press(shaft__material=steel))) for steel in (number, name))
    assert one["sections"] == other["sections"]


def test_the_report_says_what_the_shafts_steel_was_taken_for(log):
    shown = run("assess", log(on=press(shaft__material="SCM440")), "--details").prose
    assert "42CrMo4, taken for SCM440 (quenched and tempered)" in shown


def test_every_row_has_a_source_or_is_marked():
    listed = run("materials", "--json").json
    assert all(row["unverified"] == (row["source"] is None) for row in listed["sheets"])
    cited = {row["source"] for row in listed["sheets"] + listed["shaft_steels"]}
    assert cited - {None} == {text for key, text in tables.sources().items() if key != "gauges"}


def test_the_listing_has_every_name_whole_and_points_to_the_sources(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    shown = run("materials")
    assert max(map(len, shown.out.splitlines())) <= 80
    names = [name for row in tables.sheets() for name in row.names + row.generic]
    assert [name for name in names if name not in shown.out] == []
    number = re.search(r"^DP600 +650 +600-700 +(\d+)", shown.out, re.MULTILINE)[1]
    assert f'[{number}] SSAB, "Docol DP/DL' in shown.prose
    assert re.search(r"^S650MC +790 +700-880 +\*", shown.out, re.MULTILINE)
