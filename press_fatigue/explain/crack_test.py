"""The working of the strength factor f, which a clean crack test gives."""

import math

from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.explain.steps import CalculationTrace
from press_fatigue.fatigue.reliability import Z_975, normal_cdf
from press_fatigue.fatigue.updating import MIN_PASSING_SHARE, SurvivalAfterTest
from press_fatigue.model.analysis import Analysis


def explain_test(trace: CalculationTrace, results: FatigueResults, section: SectionResults) -> str:
    """Returns the symbol of the fatigue limit that Miner's sum takes."""
    survival, timeline = section.survival, results.timeline
    if section.strength_factor == 1 or not isinstance(survival, SurvivalAfterTest):
        return "WK_b"
    usual, step, c = Analysis(), trace.step, results.model.method.median_margin
    sigma, log_margin = survival.at_test.deviation, survival.at_test.log_margin
    f = section.strength_factor
    trace.chapter(f"Strength that the clean test of {timeline.clean_test} shows")
    trace.take("vR", "usual scatter of strength", usual.strength_scatter, origin="assumed")
    trace.take("vL", "usual scatter of load", usual.load_scatter, origin="assumed")
    step("sig", "deviation of both", "sqrt(ln(1 + vR^2) + ln(1 + vL^2))", sigma)
    step("cm", "margin of the median shaft", f"{Z_975:.6g}*sqrt(ln(1 + vR^2))", c)
    trace.take("ht", "hours that the test covers", timeline.tested_hours, "h", "calculated")
    meaning = "largest factor on their stresses that leaves Miner's sum under 1"
    trace.take("mt", meaning, math.exp(log_margin), origin="calculated")
    step("zt", "standard score of the tested work", "(ln(mt) + cm)/sig", (log_margin + c) / sigma)
    trace.take("R0", "share of shafts that pass: Phi(zt)", section.passing_share, "", "looked up")
    step("zc", "standard score of the fatigue limit", "cm/sig", c / sigma)
    trace.take("Rc", "share of shafts above it: Phi(zc)", normal_cdf(c / sigma), "", "looked up")
    score = (c - math.log(f)) / sigma
    formula = f"max(R0, {MIN_PASSING_SHARE:g})*Rc"
    step("Rf", "share of all shafts above the new limit", formula, normal_cdf(score))
    trace.take("zf", "its standard score: Phi(zf) = Rf", score, origin="looked up")
    step("f", "strength factor", "exp(cm - sig*zf)", f)
    step("St", "fatigue limit of the tested shaft", "f*WK_b", section.tested_limit, "MPa")
    trace.remark("Phi is the standard normal distribution, as in any table of it.")
    trace.remark(
        "For tested work of n strokes at one stress s, mt = WK_b/s*max(1, (1e6*K/n)^(1/k))."
    )
    return "St"
