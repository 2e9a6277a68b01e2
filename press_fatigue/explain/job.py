"""The working of one job at one section, from the sheet to the life. Angles are in degrees."""

from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.explain import din743, erdem
from press_fatigue.explain.die import explain_die
from press_fatigue.explain.life import explain_life
from press_fatigue.explain.loads import explain_crank, explain_moments
from press_fatigue.explain.steps import CalculationTrace, Chapter
from press_fatigue.fatigue.din743 import Din743Section
from press_fatigue.fatigue.erdem import ErdemSection


def trace_job(results: FatigueResults, job: int, section: int) -> list[Chapter]:
    model, trace = results.model, CalculationTrace(results.log.given)
    explain_die(trace, results, job)
    explain_crank(trace, results, job)
    loads = model.section_loads(section, results.duty)
    explain_moments(trace, results, job, section, loads)
    match model.strengths[section]:
        case Din743Section() as strength:
            din743.explain(trace, strength, loads, results.duty.ran, job)
        case ErdemSection() as strength:
            erdem.explain(trace, strength, loads, results.duty.ran, job)
    explain_life(trace, results, job, results.sections[section])
    return trace.chapters
