"""Published figures, and the two mistakes of the thesis's worksheet."""

import numpy as np
import pytest
from pytest import approx

from press_fatigue.fatigue.reliability import normal_cdf
from tests import validation
from tests.helpers import JOBS, ROOT, assessed, run
from tests.validation import COMPARISONS, THESIS, thesis_column


@pytest.mark.parametrize("comparison", COMPARISONS, ids=lambda c: c.pairs.__name__)
def test_outside_figures(comparison, tmp_path):
    deviations = comparison.deviations(tmp_path)
    assert all(deviation <= comparison.tolerance for deviation in deviations), max(deviations)
    docs = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8")
    assert validation.table_row(comparison, deviations) in docs


@pytest.mark.parametrize("name", validation.MEASURED_BY)
def test_measured_lives(file, name):
    docs = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8")
    assert validation.measured_row(file, name) in docs


def test_beams_round_to_the_printed_figures(file):
    printed = [(ours, *shown) for _, ours, shown in validation.beam_figures(file) if shown]
    assert len(printed) > 200
    for ours, shown in printed:
        digits = f"{shown:.6f}".rstrip("0")
        last = len(digits.partition(".")[2]) or len(digits.rstrip("0.")) - len(digits) + 1
        assert abs(ours) == approx(shown, abs=0.501 * 10**-last)


def test_thesis_lives_of_section_4_from_the_command_line():
    shown = run("life", JOBS / "erdem-2007-section-4.yaml").prose
    assert "Palmgren-Miner unlimited 1.44231e18" in shown
    assert "Corten-Dolan unlimited 1.53128e18" in shown
    assert "Marin unlimited 1.528" in shown


def worksheet_reactions(crank, shaft_weight, flywheel):
    """The three-support formula with the worksheet's S. x runs from the bearing at 1717 mm."""
    a1, a2 = 205, 1505
    loads = [(-crank, 102.5), (shaft_weight, 881), (flywheel, 1717)]  # down is positive
    r = sum(force * (a2 - x) for force, x in loads)
    # The mistake: this bracket should be subtracted, and should hold the crank's load alone.
    on_short_span, *outside = (force * (a1 - x) ** 3 for force, x in loads)
    s = sum(force * (a2 - x) ** 3 for force, x in loads) + a2 / a1 * (on_short_span - sum(outside))
    middle = ((a2**2 - a1**2) * r - s) / (2 * a1 * (a2 - a1) ** 2)
    first = (sum(force * x for force, x in loads) - middle * a1) / a2
    return [first, middle, sum(force for force, _ in loads) - first - middle]


def test_the_mistake_in_the_three_support_formula_gives_the_printed_reactions():
    job, printed = assessed(JOBS / "erdem-2007.yaml")["jobs"][0], THESIS["reactions_of_job_1"]
    assert worksheet_reactions(job["radial_y_n"], 138, 290) == approx(printed["vertical"], rel=1e-5)
    assert worksheet_reactions(job["radial_x_n"], 0, 0) == approx(printed["horizontal"], rel=1e-5)
    assert job["reactions"][1]["vertical_n"] != approx(printed["vertical"][1], rel=0.1)


def test_the_mistake_in_the_mean_stress_gives_the_printed_reliability():
    ours = run("life", JOBS / "erdem-2007-section-4.yaml", "--json").json["reliability"]
    stress, printed = thesis_column("stress_4"), THESIS["reliability_of_section_4"]
    mean = ours["mean_mpa"] / len(
        stress
    )  # the mistake: divided by the number of jobs once too often
    deviation = np.sqrt(((stress - mean) ** 2).sum() / (len(stress) - 1))
    assert (mean, deviation) == approx((printed["mean"], printed["deviation"]), rel=1e-6)
    assert round(normal_cdf((ours["equivalent_mpa"] - mean) / deviation), 3) == printed["value"]
