"""The most punches, or the most force, with which a job is ok and uses no life.

Every criterion is convex in the force, so the counts that are ok have no gaps, and a bisection
finds their end. It runs on all jobs at once. A job that has no single kind of punch (a mixed die,
or only a measured force) is scaled in hundredths of its force.
"""

import math
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.judgement.criteria import (
    Criterion,
    damage_criterion,
    failed,
    failing,
    press_criteria,
    section_criteria,
)
from press_fatigue.assessment.results.limits import limits
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.model.arrays import Floats, Indices

STEPS = 200  # forces that are tried at once in the search for the endurance force


class Allowance(Struct, frozen=True):
    """For some jobs of a log, the most that is ok. The job that must drop most comes first."""

    jobs: Indices
    punches: Floats  # NaN where the job has no single kind of punch; 0 if even one is too many
    force: Floats
    limited_by: list[Criterion]


def allowance(
    results: FatigueResults,
    which: Indices,
    sections: Sequence[SectionResults],
    too_many: float | None = None,
) -> Allowance:
    """Search below `too_many` punches, or else below the jobs' own counts, which are not ok."""
    model, jobs, duty = results.model, results.jobs, results.duty.take(which)
    counted = ~(jobs.mixed | np.isnan(jobs.punches))[which]
    own = np.where(counted, jobs.punches[which], 100)
    unit = duty.forces.cutting / own

    def criteria_at(count: Floats, sections: Sequence[SectionResults]) -> list[Criterion]:
        scaled = model.at_force(duty, unit * count)
        criteria = press_criteria(model, scaled, limits(model, scaled))
        for section in sections:
            response = model.respond(section.index, scaled)
            criteria += section_criteria(model, section, response)
            criteria.append(damage_criterion(section, response))
        return criteria

    every = np.ones(len(own), dtype=bool)
    low, high = np.ones(len(own)), own if too_many is None else np.full(len(own), too_many)
    least, most = criteria_at(low, sections), criteria_at(high, sections)
    # A section that is ok at both ends is ok between them.
    at_stake = {criterion.section for criterion in failed(least + most)}
    sections = [section for section in sections if section.index in at_stake]
    none = failing(least, every)
    low, high = np.where(none, 0, low), np.where(none, 1, high)
    while np.any(high - low > 1):
        middle = (low + high) // 2
        ok = (middle == low) | ~failing(criteria_at(middle, sections), every)
        low, high = np.where(ok, middle, low), np.where(ok, high, middle)

    beyond = criteria_at(high, sections) or most
    limiting = np.nan_to_num([criterion.usage for criterion in beyond]).argmax(axis=0)
    order = np.argsort(low / own, kind="stable")
    punches = np.where(counted, low, np.nan)
    limited_by = [beyond[row] for row in limiting[order].tolist()]
    return Allowance(which[order], punches[order], (unit * low)[order], limited_by)


def endurance_force(results: FatigueResults, hardest_job: int) -> float:
    """The largest force that keeps min_safety against the present limit and yield.

    It is taken at the rating point, or else at the angle of the hardest job.
    """
    if results.stop:
        return 0.0
    model, rated_at = results.model, results.model.press.rated_at
    same = np.zeros(STEPS, dtype=np.intp)
    duty = (
        model.stroke_at(rated_at).take(same) if rated_at else results.duty.take(same + hardest_job)
    )

    forces, sections = np.append(0, np.geomspace(1, 1e12, STEPS - 1)), results.sections
    for _ in range(4):  # each round looks between the last force that is ok and the next
        scaled = model.at_force(duty, forces)
        fails = [
            failing(section_criteria(model, s, model.respond(s.index, scaled)), same == 0)
            for s in sections
        ]
        if not np.any(fails):
            return math.inf
        first = int(np.any(fails, axis=0).argmax())
        if first == 0:
            return 0.0
        sections = [section for section, own in zip(sections, fails, strict=True) if own[first]]
        forces = np.linspace(forces[first - 1], forces[first], STEPS)
    return float(forces[0])
