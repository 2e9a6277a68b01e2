"""The findings about jobs that are too heavy, whatever their hours."""

import math

from press_fatigue import wording
from press_fatigue.assessment.judgement.criteria import Criterion, LimitKind, failing
from press_fatigue.assessment.judgement.findings import Finding
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.arrays import Bools
from press_fatigue.model.jobs import Jobs


def job_findings(results: FatigueResults, criteria: list[Criterion], among: Bools) -> list[Finding]:
    """One for each kind of criterion that one of the jobs fails, told at its worst place."""
    by_kind: dict[LimitKind, list[Criterion]] = {}
    for criterion in criteria:
        if failing([criterion], among).any():
            by_kind.setdefault(criterion.kind, []).append(criterion)
    findings = []
    for failed in by_kind.values():
        criterion = max(failed, key=lambda c: c.usage[results.worst_job(c.usage, among)])
        over = failing(failed, among)
        job = results.worst_job(criterion.usage, _told_first(results, criterion, over))
        finding = _finding(results, criterion, job)
        findings.append(Finding(finding.verdict, finding.reason + _others(results.jobs, over)))
    return findings


def _told_first(results: FatigueResults, criterion: Criterion, over: Bools) -> Bools:
    """An overload of the press is graver while no crack test has come after it."""
    untested = over & results.timeline.open
    return untested if criterion.kind == "rating" and untested.any() else over


def _others(jobs: Jobs, over: Bools) -> str:
    """The runs of one die count as one."""
    dies = jobs.die[over].tolist()
    named = set(dies) - {""}
    others = len(named) + dies.count("") - 1
    if not others:
        return f" The die fails this in {len(dies):,} of its runs." if len(dies) > 1 else ""
    count = wording.counted(others, "more die" if all(dies) else "more job")
    return f" {count} also {'fails' if others == 1 else 'fail'} this."


def culprit(jobs: Jobs, job: int) -> str:
    """How a sentence names a job, and its die if it has one."""
    if not jobs.die[job] or not jobs.number[job]:
        return jobs.mention(job)
    return f"die {wording.quoted(jobs.die[job])} (job {jobs.number[job]})"


def _finding(results: FatigueResults, criterion: Criterion, job: int) -> Finding:
    who, limits = wording.sentence(culprit(results.jobs, job)), results.limits
    if criterion.section is not None:
        return _section_finding(results, criterion, job, who)
    if criterion.kind == "rating":
        needs = wording.kilonewtons(results.duty.forces.cutting[job])
        has = wording.kilonewtons(limits.available_force[job])
        reason = f"{who} needs {needs}, but the press has {has} at that height."
        return Finding("watch" if results.timeline.history.closed[job] else "act", reason)
    if criterion.kind == "flywheel":
        slowing = wording.percent(limits.fluctuation[job])
        return Finding("watch", f"{who} slows the flywheel by {slowing}; 1/6 is allowed.")
    needed = limits.power[job] / 1000
    motor = needed / criterion.usage[job]
    return Finding("watch", f"{who} needs {needed:,.2f} kW, and the motor has {motor:g} kW.")


def _section_finding(results: FatigueResults, criterion: Criterion, job: int, who: str) -> Finding:
    assert criterion.section is not None
    section = results.sections[criterion.section]
    leaves = f"{who} leaves section {wording.quoted(section.name)} a {criterion.kind} safety of"
    wanted = f"{results.model.analysis.min_safety:g} is wanted"
    if criterion.kind == "yield":
        safety = section.response.yield_safety[job]
        if safety >= 1:
            return Finding("watch", f"{leaves} {wording.safety(safety)}: {wanted}.")
        # Once a log's job has done so, it is the stop that counts, until the run-out is checked.
        reason = f"{leaves} {wording.safety(safety)}: the shaft bends for good."
        return Finding("watch" if results.jobs.number[job] else "act", reason)
    safety = wording.safety(section.present_limit / section.response.stress[job])
    if not math.isclose(section.present_limit, section.limit, rel_tol=1e-3):
        safety += f" against its present limit of {wording.fixed(section.present_limit, 1)} MPa"
    return Finding("watch", f"{leaves} {safety}: {wanted}.")
