"""What would mend a verdict. Life that is used stays used, so all of it is about future work."""

import math

from press_fatigue.assessment.calculation import Calculation
from press_fatigue.assessment.punches import Allowance
from press_fatigue.assessment.verdict import CRACK_TEST_USE, crack_test_hours
from press_fatigue.model import figures as show

NAMED_JOBS = 3


def advice(found: Calculation, allowed: Allowance | None) -> list[str]:
    said = crack_test_advice(found)
    weakest = min(found.sections, key=lambda section: section.yield_safety)
    if weakest.yield_safety < 1:
        said.insert(0, f"Stop, and check the shaft for bending at {show.quoted(weakest.name)}.")
    if allowed is None:
        return said
    count = len(allowed.jobs)
    said += [_reduction(found, allowed, row) for row in range(min(count, NAMED_JOBS))]
    if count > NAMED_JOBS:
        rest = show.counted(count - NAMED_JOBS, "more job")
        said.append(f"Lighten {rest}, as the table of jobs to lighten shows.")
    return said


def crack_test_advice(found: Calculation) -> list[str]:
    due, name = crack_test_hours(found), show.quoted(found.critical.name)
    if due == math.inf:
        return []
    if due == 0:
        worn = [
            s for s in found.sections if s.life.used >= CRACK_TEST_USE and s is not found.critical
        ]
        names = [show.quoted(s.name) for s in sorted(worn, key=lambda s: -s.life.used)]
        more = f" The same goes for {show.first_of(names)}." if names else ""
        return [
            f"Have section {name} tested for cracks now: 30 % of its life or more is used.{more}"
        ]
    return [
        f"Have section {name} tested for cracks within {show.hours(due)} hours of this job mix, "
        "when 30 % of its life is used."
    ]


def _reduction(found: Calculation, allowed: Allowance, row: int) -> str:
    job, punches = int(allowed.jobs[row]), allowed.punches[row]
    who, limit = found.jobs.mention(job), allowed.limited_by[row]
    if allowed.force[row] == 0:
        return f"Do not run {who} on this press again: even at its lightest it fails on {limit}."
    if math.isnan(punches):
        most = show.most_kilonewtons(allowed.force[row])
        return f"In future, keep {who} to a force of {most} kN at most (limit: {limit})."
    return (
        f"In future, run {who} with at most {show.counted(punches, 'punch')}, not "
        f"{found.jobs.punches[job]:,.0f} (limit: {limit})."
    )


def cliff(found: Calculation) -> str | None:
    """One job above the fatigue limit makes every lighter stroke count. Say how much that is."""
    critical = found.critical
    if not critical.unlimited:
        over = (critical.response.stress >= critical.limit) & found.duty.ran
        lighter = float(found.damage_share[~over].sum())
        return (
            f"The fatigue limit at {show.quoted(critical.name)} is passed by "
            f"{found.jobs.mention_all(over, found.damage_share)}. That makes every lighter stroke "
            f"count, the earlier ones too; they do {show.percent(lighter)} of the damage."
        )
    used = critical.life.extrapolated_used
    if critical.fatigue_safety >= found.chain.analysis.min_safety or not used:
        return None
    return (
        f"The life is unlimited only while no job passes the fatigue limit at "
        f"{show.quoted(critical.name)}. After one that does, every stroke counts, the earlier "
        f"ones too: extrapolated, they have used {show.percent(used)}."
    )
