"""What would mend a verdict. Life that is used stays used, so all of it is about the future."""

import math
from collections.abc import Sequence

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.judgement.allowances import Allowance, allowance
from press_fatigue.assessment.judgement.criteria import damage_criterion, failed_criteria, failing
from press_fatigue.assessment.judgement.shaft_advice import closing_advice, outlook, shaft_advice
from press_fatigue.assessment.judgement.steady import steady_stresses
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.notes import Note

NAMED_JOBS = 3


class Advice:
    """`allowed` is for the jobs to lighten, and `rows` are one of its rows for each die or job."""

    def __init__(self, results: FatigueResults, doubts: Sequence[Note]) -> None:
        criteria, live = failed_criteria(results), results.timeline.live
        criteria += [damage_criterion(s, s.response) for s in results.sections if not s.unlimited]
        heavy = failing(criteria, live)
        steady = steady_stresses(results, criteria, live) if heavy.any() else []
        mended = [each.section.index for each in steady]
        to_lighten = failing([c for c in criteria if c.section not in mended], live)

        self.allowed: Allowance | None = None
        self.rows: list[int] = []
        if to_lighten.any() and not results.stop and results.used < 1:
            sections = [section for section in results.sections if section.index not in mended]
            self.allowed = allowance(results, np.flatnonzero(to_lighten), sections)
            self.rows = _one_for_each_die(results.jobs, self.allowed)

        self.lines = shaft_advice(results) + [each.advice for each in steady[:1]]
        if doubts:
            self.lines.append("Settle each doubt as it says above, and assess again.")
        if self.allowed:
            self.lines += _reductions(results.jobs, self.allowed, self.rows)
        if not results.stop and results.used < 1:
            self.lines += closing_advice(results, heavy) + outlook(results, heavy)
        elif results.failure.bend and not (results.failure.crack or results.failure.used_up):
            bent = np.arange(len(results.jobs)) == results.failure.bend.job
            self.lines += closing_advice(results, bent)


def _one_for_each_die(jobs: Jobs, allowed: Allowance) -> list[int]:
    """Of a die's runs, the one that allows the least, so that the advice holds for them all."""
    dies = jobs.die[allowed.jobs].tolist()
    if not any(dies):
        return list(range(len(dies)))
    least = np.where(np.isnan(allowed.punches), allowed.force, allowed.punches).tolist()
    by_force = np.isnan(allowed.punches).tolist()
    rows: dict[object, int] = {}
    for row, die in enumerate(dies):
        key = (die, by_force[row]) if die else row
        if key not in rows or least[row] < least[rows[key]]:
            rows[key] = row
    return list(rows.values())


def _reductions(jobs: Jobs, allowed: Allowance, rows: list[int]) -> list[str]:
    advice = [_reduction(jobs, allowed, row) for row in rows[:NAMED_JOBS]]
    if rest := rows[NAMED_JOBS:]:
        noun = "more die" if all(jobs.die[allowed.jobs[rest]]) else "more job"
        advice.append(
            f"Lighten {wording.counted(len(rest), noun)}, as the table of jobs to lighten shows."
        )
    return advice


def _reduction(jobs: Jobs, allowed: Allowance, row: int) -> str:
    job, punches, limit = int(allowed.jobs[row]), allowed.punches[row], allowed.limited_by[row]
    who = f"die {wording.quoted(jobs.die[job])}" if jobs.die[job] else jobs.mention(job)
    if allowed.force[row] == 0:
        return f"Do not run {who} on this press again: even at its lightest it fails on {limit}."
    if math.isnan(punches):
        most = wording.most_kilonewtons(allowed.force[row])
        return f"In future, keep {who} to a force of {most} kN at most (limit: {limit})."
    return (
        f"In future, run {who} with at most {wording.counted(punches, 'punch')}, not "
        f"{jobs.punches[job]:,.0f} (limit: {limit})."
    )
