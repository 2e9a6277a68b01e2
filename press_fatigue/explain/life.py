"""The working from a job's stress to its damage, and to the life."""

import math

import numpy as np

from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.explain.crack_test import explain_test
from press_fatigue.explain.steps import CalculationTrace
from press_fatigue.fatigue.accumulation import cycles_left_alone
from press_fatigue.fatigue.cumulative_damage import WEAK_SHAFT, CumulativeDamage
from press_fatigue.fatigue.damage import RULES
from press_fatigue.fatigue.sn_curves import cycles_at

_DAMAGE_PER_STROKE = {
    "miner": "1/(Ni*K)",
    "corten_dolan": "(s/s1)^dc/(N1*K)",
    "marin": "(s/s1)^ym/(Ni*K)",
}


def explain_life(
    trace: CalculationTrace, results: FatigueResults, job: int, section: SectionResults
) -> None:
    trace.chapter("Life")
    if not section.spectrum.loaded[job]:
        trace.remark("This job has no strokes or no stress here, so it does no damage.")
        return
    _strokes(trace, results, job)
    trace.setting("K", "analysis.damage_sum", results.model.analysis.damage_sum)
    _reference(trace, section)
    if not results.timeline.counted[job]:
        trace.remark("The job's load is a guess, so it does no damage in the known history.")
    limit = explain_test(trace, results, section)
    for rule, cumulative in section.damage_by_rule.items():
        if math.isnan(cumulative.rates.damage[job]):
            continue
        trace.chapter(f"Life by {RULES[rule]}")
        if rule == "miner" and section.spectrum.consistent:
            _consistent_rates(trace, section, job, limit)
        else:
            _rates_on_curve(trace, section, cumulative, job)
        _accumulate(trace, results, cumulative, job)
        if cumulative in section.governing:
            _what_is_left(trace, results, section, cumulative, job, limit)
        else:
            trace.remark("For comparison only: the verdict goes by Palmgren-Miner.")


def _strokes(trace: CalculationTrace, results: FatigueResults, job: int) -> None:
    jobs, duty, timeline = results.jobs, results.duty, results.timeline
    if math.isnan(jobs.strokes[job]):
        trace.take("h", "hours", jobs.hours[job], "h")
        trace.take("spm", "strokes per minute", duty.strokes_per_minute[job], "1/min")
        trace.step("ni", "the job's strokes", "h*60*spm", duty.strokes[job])
    else:
        trace.take("ni", "the job's strokes", duty.strokes[job])
        trace.take("h", "its hours", duty.hours[job], "h", "calculated")
    if repeats := results.levels.history.prior[results.levels.prior][job]:
        trace.take("H0", "prior_hours", results.model.press.prior_hours, "h")
        first = timeline.sum_hours(timeline.first)
        trace.take("H1", "hours of the log's first days", first, "h", "calculated")
        trace.step("np", "its repeats in the prior hours", "ni*H0/H1", repeats)


def _reference(trace: CalculationTrace, section: SectionResults) -> None:
    spectrum, analysis = section.spectrum, section.spectrum.analysis
    trace.setting("dc", "analysis.corten_dolan_exponent", analysis.corten_dolan_exponent)
    trace.setting("y", "analysis.marin_exponent", analysis.marin_exponent)
    curve, stress = spectrum.curve, spectrum.stress[spectrum.reference]
    if math.isfinite(life := cycles_at(curve, stress)):
        excess, meaning = spectrum.excess[spectrum.reference], f"the {analysis.reference} stress"
        trace.take("s1", f"{meaning} of the log", stress, "MPa", "calculated")
        trace.take("N1", "life at that stress", life, "strokes", "calculated")
        trace.take("x1", "slope of the curve there", curve.slope_at(excess), "", "calculated")
        exponent = curve.marin_exponent(analysis.marin_exponent, excess)
        trace.step("ym", "Marin's exponent", "y - x1" if exponent else "max(y - x1, 0)", exponent)


def _consistent_rates(
    trace: CalculationTrace, section: SectionResults, job: int, limit: str
) -> None:
    slopes, rates, step = section.spectrum.slopes, section.damage_by_rule["miner"].rates, trace.step
    assert slopes is not None
    step("ki", "the job's own slope", "(u_b^2 + u_t^2)/(u_b^2/5 + u_t^2/8)", slopes[job])
    step("di", "its damage per stroke", f"(s/{limit})^ki/(1e6*K)", rates.damage[job])
    formula = f"max(0, 1 - (s/{limit})^(ki - 1))"
    step("Ti", "the damage from which it counts", formula, rates.threshold[job])


def _rates_on_curve(
    trace: CalculationTrace, section: SectionResults, cumulative: CumulativeDamage, job: int
) -> None:
    damage = cumulative.rates.damage[job]
    has_life = math.isfinite(cycles_at(section.spectrum.curve, section.response.stress[job]))
    formula = (
        _DAMAGE_PER_STROKE[cumulative.rule]
        if has_life or cumulative.rule == "corten_dolan"
        else "0"
    )
    trace.step("di", "the job's damage per stroke", formula, damage)
    if math.isfinite(life := cumulative.life.extrapolated_strokes):
        share = section.spectrum.shares[job]
        others = np.delete(section.spectrum.shares * cumulative.rates.damage, job).sum()
        trace.take("c", "the job's share of the log's strokes", share, origin="calculated")
        trace.take("do", "c*di, summed over the other jobs", others, origin="calculated")
        trace.step("N", "life of the log's mix on the curve", "1/(c*di + do)", life, "strokes")


def _accumulate(
    trace: CalculationTrace, results: FatigueResults, cumulative: CumulativeDamage, job: int
) -> None:
    sequence, threshold = cumulative.sequence, cumulative.rates.threshold[job]
    if threshold == math.inf:
        trace.remark("No job reaches the fatigue limit, so no stroke counts.")
        return
    symbols = []
    for turn in np.flatnonzero(sequence.rows == job).tolist():
        prior, done = turn < sequence.prior, cumulative.damage[turn]
        before, own, strokes = ("Bp", "Dp", "np") if prior else ("Bi", "Di", "ni")
        what = "its repeats" if prior else "the job"
        if threshold > 0:
            so_far = cumulative.damage[:turn].sum()
            trace.take(before, f"damage before {what}", so_far, origin="calculated")
            why = f"as {before} has reached Ti" if done else f"as {before} is under Ti"
        else:
            why = "which counts from the start"
        trace.step(own, f"damage of {what}, {why}", f"{strokes}*di" if done else "0", done)
        symbols.append(own)
    others = cumulative.damage[sequence.rows != job].sum()
    trace.take("Do", "damage of the other jobs and their repeats", others, origin="calculated")
    trace.step("Dn", "damage until now", " + ".join([*symbols, "Do"]), cumulative.used)
    trace.step("used", "life used", "100*Dn", 100 * cumulative.used, "%")


def _what_is_left(
    trace: CalculationTrace,
    results: FatigueResults,
    section: SectionResults,
    cumulative: CumulativeDamage,
    job: int,
    limit: str,
) -> None:
    if not cumulative.used:
        return
    if section.spectrum.consistent:
        formula = f"{limit}*max(1 - Dn, 0)^(1/(k - 1))"
        trace.step("Sp", "present fatigue limit", formula, section.present_limit, "MPa")
    if results.stop:
        trace.remark("The press must stop, so it has no hours left.")
        return
    left = cycles_left_alone(cumulative.rates, cumulative.used)[results.levels.future][job]
    meaning, hours = "hours left here, if only this job ran", left / results.strokes_per_hour[job]
    if not math.isfinite(hours):
        trace.remark("If only this job ran from now on, it would use no life here.")
    elif results.duty.period[job] == results.model.future_period:
        trace.step("hi", meaning, "max(1 - Dn, 0)/di*h/ni", hours, "h")
    else:
        trace.take("hi", f"{meaning} after the repair", hours, "h", "calculated")
    if math.isfinite(cumulative.hours_left):
        trace.take(
            "left", "hours left at the current workload", cumulative.hours_left, "h", "calculated"
        )
    meaning = f"damage of a weak shaft, with {WEAK_SHAFT:g} K since the last clean test"
    trace.take("Dw", meaning, cumulative.weak_used, origin="calculated")
    if due := [test.hours for test in results.due_tests if test.section is section]:
        trace.take("test", "hours until a crack test is due here", due[0], "h", "calculated")
