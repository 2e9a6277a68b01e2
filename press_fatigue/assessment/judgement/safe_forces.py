"""The largest force that keeps min_safety and uses no life: for the press, and for each die."""

import math

import numpy as np

from press_fatigue.assessment.judgement.criteria import failing, future_criteria
from press_fatigue.assessment.results.dies import DieResults
from press_fatigue.assessment.results.duty import Duty
from press_fatigue.assessment.results.limits import available_force
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.arrays import Floats

TRIALS = 200  # forces that are tried at once
MAX_FORCE = 1e12  # N
TOLERANCE = 1e-7  # of the force


def endurance_force(results: FatigueResults, hardest_job: int) -> float:
    """The press's safe force: at its rating point, or else at the angle of its hardest job."""
    model, rated_at = results.model, results.model.press.rated_at
    duty = model.stroke_at(rated_at) if rated_at else results.duty.take(np.array([hardest_job]))
    return float(_largest_forces(results, duty)[0])


def die_limits(results: FatigueResults, dies: DieResults) -> Floats:
    """Each die's safe force, within the rating, at the worst angle and reverse share of its runs.

    Strokes at under half of the die's highest force are left out: they are trials or misfeeds.
    """
    duty, die, limits = results.duty, dies.row_of_job, np.full(len(dies.name), np.nan)
    force, linkage = duty.forces.cutting, duty.forces.linkage
    runs = np.flatnonzero(
        results.timeline.work & (force > 0) & (force >= dies.cutting_force[die] / 2)
    )
    if not len(runs):
        return limits
    kinds = np.column_stack([linkage.alpha, linkage.eccentricity, duty.snap_through])[runs]
    _, firsts, kind_of_run = np.unique(kinds, axis=0, return_index=True, return_inverse=True)
    distinct = duty.take(runs[firsts])
    rating = available_force(results.model, distinct.forces.linkage)
    safe = np.fmin(_largest_forces(results, distinct), rating)
    np.fmin.at(limits, die[runs], safe[kind_of_run.ravel()])
    return limits


def _largest_forces(results: FatigueResults, duty: Duty) -> Floats:
    """Each round tries a row of forces for each job, between the last that is ok and the next."""
    model, count = results.model, len(duty.ran)
    if results.stop:
        return np.zeros(count)
    steps, jobs = max(TRIALS // count, 3), np.arange(count)
    trials = duty.in_period(model.future_period).take(jobs.repeat(steps))
    every, sections = np.ones(count * steps, dtype=bool), results.sections
    low, high = np.ones(count), np.full(count, MAX_FORCE)
    while (high > low * (1 + TOLERANCE)).any():
        forces = np.geomspace(low, high, steps, axis=1)
        scaled = trials.at_force(forces.ravel())
        criteria = (future_criteria(model, s, model.respond(s.index, scaled)) for s in sections)
        fails = np.reshape([failing(own, every) for own in criteria], (-1, count, steps))
        first = np.where(fails.any(axis=(0, 2)), fails.any(axis=0).argmax(axis=1), steps)
        low, high = (forces[jobs, np.clip(at, 0, steps - 1)] for at in (first - 1, first))
        at_stake = fails[:, jobs, np.minimum(first, steps - 1)]
        sections = [s for s, own in zip(sections, at_stake, strict=True) if own.any()]
    return np.select([high <= 1 + TOLERANCE, low >= MAX_FORCE / 2], [0.0, math.inf], low)
