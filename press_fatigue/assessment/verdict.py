"""The verdict and its reasons."""

import math
from collections.abc import Iterable

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.calculation import Calculation
from press_fatigue.assessment.criteria import Criterion, LimitKind
from press_fatigue.fatigue.damage import RULES
from press_fatigue.model import figures as show
from press_fatigue.model.arrays import Bools
from press_fatigue.model.verdicts import VERDICTS, Verdict

CRACK_TEST_USE = 0.3  # real parts break at damage sums from here on


class Finding(Struct, frozen=True):
    verdict: Verdict
    reason: str


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=VERDICTS.index, default="ok")


def crack_test_hours(found: Calculation) -> float:
    """The hours of this job mix until 30 % of the life is used by any rule; 0 once it is."""
    return max(CRACK_TEST_USE * found.critical.life.strokes - found.so_far, 0) / found.per_hour


def life_findings(found: Calculation) -> list[Finding]:
    critical, life = found.critical, found.critical.life
    if critical.unlimited:
        return []
    due, horizon = crack_test_hours(found), found.chain.analysis.horizon_hours
    reason = (
        f"Section {show.quoted(critical.name)} has used {show.percent(life.used)} of its life "
        f"({RULES[critical.worst_rule]})"
    )
    if life.remaining_hours > 0:
        reason += f", and has {show.hours(life.remaining_hours)} hours of this job mix left."
    else:
        reason += ", and has none left."
    if 0 < due <= horizon:
        reason += f" It reaches 30 % within the next {show.fixed(horizon)} hours."
    return [Finding("act" if due <= horizon else "ok", reason)]


def job_findings(found: Calculation, criteria: list[Criterion]) -> list[Finding]:
    """One finding for each kind of criterion that a job fails, told at its worst place."""
    by_kind: dict[LimitKind, list[Criterion]] = {}
    for criterion in criteria:
        if found.most(criterion.usage) > 1:
            by_kind.setdefault(criterion.kind, []).append(criterion)
    findings = []
    for failed in by_kind.values():
        criterion = max(failed, key=lambda c: found.most(c.usage))
        findings.append(_finding(found, criterion, offending(found, failed)))
    return findings


def offending(found: Calculation, criteria: list[Criterion]) -> Bools:
    over: Bools = np.any([criterion.usage > 1 for criterion in criteria], axis=0)
    return over & found.duty.ran


def _finding(found: Calculation, criterion: Criterion, over: Bools) -> Finding:
    job, limits = found.worst_job(criterion.usage), found.limits
    others = int(over.sum()) - 1
    who = found.jobs.mention(job)
    who = who[0].upper() + who[1:]
    more = f" {show.counted(others, 'more job')} also fail{'s' * (others == 1)} this." * bool(
        others
    )

    if criterion.section is not None:
        section = found.sections[criterion.section]
        safety = section.fatigue_safety if criterion.kind == "fatigue" else section.yield_safety
        yields = criterion.kind == "yield" and safety < 1
        wanted = f"{found.chain.analysis.min_safety:g} is wanted"
        reason = (
            f"{who} leaves section {show.quoted(section.name)} a {criterion.kind} safety of "
            f"{show.safety(safety)}: {'the shaft bends for good' if yields else wanted}."
        )
        return Finding("act" if yields else "watch", reason + more)
    if criterion.kind == "rating":
        reason = (
            f"{who} needs {show.kilonewtons(found.duty.forces.cutting[job])}, but the press has "
            f"{show.kilonewtons(limits.available_force[job])} at that height."
        )
        return Finding("act", reason + more)
    if criterion.kind == "flywheel":
        slowing = show.percent(limits.fluctuation[job])
        return Finding("watch", f"{who} slows the flywheel by {slowing}; 1/6 is allowed.{more}")
    needed = limits.power[job] / 1000
    reason = (
        f"{who} needs {needed:,.2f} kW, and the motor has {needed / criterion.usage[job]:g} kW."
    )
    return Finding("watch", reason + more)


def margin(found: Calculation) -> str:
    """Why an unlimited life is unlimited."""
    critical = found.critical
    if not found.strokes:
        return "No job has any strokes, so there is nothing to assess."
    if critical.fatigue_safety == math.inf:
        return "No job loads any of the sections that were assessed."
    return (
        f"No job reaches the fatigue limit, so the life is unlimited. The weakest section is "
        f"{show.quoted(critical.name)}, with a fatigue safety of "
        f"{show.safety(critical.fatigue_safety)}."
    )


def judge(found: Calculation, criteria: list[Criterion]) -> tuple[Verdict, list[str]]:
    """The verdict, and its reasons with the gravest first."""
    findings = life_findings(found) + job_findings(found, criteria)
    if found.critical.unlimited:
        findings.append(Finding("ok", margin(found)))
    findings.sort(key=lambda finding: -VERDICTS.index(finding.verdict))
    return findings[0].verdict, [finding.reason for finding in findings]
