"""How much lighter a job must be to be ok: fewer punches, staggered punches or a lower force.

A lighter job never fails more, so a bisection finds the limit. It runs on all jobs at once.
"""

from collections.abc import Callable, Sequence

import numpy as np
from msgspec import Struct, structs

from press_fatigue.assessment.judgement.criteria import (
    Criterion,
    failed,
    failing,
    future_criteria,
    press_criteria,
)
from press_fatigue.assessment.results.duty import Duty
from press_fatigue.assessment.results.limits import limits
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.mechanics.stages import calculate_force
from press_fatigue.model.arrays import Bools, Floats, Indices, filled
from press_fatigue.model.jobs import Jobs

FORCE_STEPS = 100  # a job without a single kind of punch is scaled in hundredths of its force
FACTOR_STEPS = 20  # a force_factor is advised in steps of 0.05
MIN_FORCE_FACTOR = 0.6  # what staggered or shear-ground punches can reach


class Allowance(Struct, frozen=True):
    """The most that is ok for some jobs of a log. The job that must drop most comes first."""

    jobs: Indices
    punches: Floats  # NaN where the job has no single kind of punch; 0 if even one is too many
    force: Floats  # 0 if no force is low enough
    force_factor: Floats  # with which all its punches are ok; NaN if that is not within reach
    limited_by: list[Criterion]


class _Trials:
    """Some jobs, to be tried again with changes."""

    def __init__(
        self, results: FatigueResults, which: Indices, sections: Sequence[SectionResults]
    ) -> None:
        self.jobs, self.sections, self._model = results.jobs.take(which), sections, results.model
        self.every = np.ones(len(which), dtype=bool)
        self.counted = ~self.jobs.mixed & (self.jobs.punches > 0)
        self.own_count = np.where(self.counted, self.jobs.punches, FORCE_STEPS)

    def with_count(self, count: Floats) -> Duty:
        """Tries another count of punches, or of force steps. The other stages stay the same."""
        scale = count / self.own_count
        cut = np.where(self.counted, scale, 1.0)
        changed = {key: getattr(self.jobs, key) * cut for key in ("perimeter", "blank_perimeter")}
        duty = self._duty(structs.replace(self.jobs, **changed), cut)
        return duty.at_force(duty.forces.cutting * scale / cut)

    def with_force_factor(self, steps: Floats) -> Duty:
        return self._duty(structs.replace(self.jobs, force_factor=steps / FACTOR_STEPS), 1.0)

    def _duty(self, jobs: Jobs, cut_scale: Floats | float) -> Duty:
        """A measured force changes as the calculated one does, or else as the cut does."""
        ratio = self._model.analysis.shear_ratio
        scale = filled(calculate_force(jobs, ratio) / calculate_force(self.jobs, ratio), cut_scale)
        jobs = structs.replace(
            jobs, force=jobs.force * scale, reverse_force=jobs.reverse_force * scale
        )
        return self._model.duty(jobs).in_period(self._model.future_period)

    def criteria(self, duty: Duty) -> list[Criterion]:
        model = self._model
        criteria = press_criteria(model, duty, limits(model, duty))
        for section in self.sections:
            criteria += future_criteria(model, section, model.respond(section.index, duty))
        return criteria

    def is_ok(self, duty: Duty) -> Bools:
        return ~failing(self.criteria(duty), self.every)


def find_allowance(
    results: FatigueResults,
    which: Indices,
    sections: Sequence[SectionResults],
    too_many: float | None = None,
) -> Allowance:
    """Searches below `too_many` punches, or else below the jobs' own counts, which are not ok."""
    trials = _Trials(results, which, sections)
    own, one = trials.own_count, np.ones(len(which))
    high = own if too_many is None else too_many * one
    least, most = (trials.criteria(trials.with_count(count)) for count in (one, high))
    # A section that is ok at both ends is ok between them.
    at_stake = {criterion.section for criterion in failed(least + most)}
    trials.sections = [section for section in sections if section.index in at_stake]

    none = failing(least, trials.every)
    count = _bisect(lambda n: trials.is_ok(trials.with_count(n)), one, np.where(none, 1, high))
    count[none] = 0
    beyond = trials.criteria(trials.with_count(count + 1)) or most
    limiting = np.nan_to_num([criterion.usage for criterion in beyond]).argmax(axis=0)
    force = trials.with_count(np.maximum(count, 1)).forces.cutting * ~none
    factor = _find_force_factors(trials, count < own)

    order = np.argsort(count / own, kind="stable")
    punches = np.where(trials.counted, count, np.nan)
    limited_by = [beyond[row] for row in limiting[order].tolist()]
    return Allowance(which[order], punches[order], force[order], factor[order], limited_by)


def _find_force_factors(trials: _Trials, too_heavy: Bools) -> Floats:
    """A force_factor acts on a calculated cut, and not on a measured force."""
    jobs = trials.jobs
    low = np.full(len(jobs), round(MIN_FORCE_FACTOR * FACTOR_STEPS), dtype=float)
    high = np.ceil(jobs.force_factor * FACTOR_STEPS)
    helps = too_heavy & np.isnan(jobs.force) & (jobs.perimeter > 0) & (low < high)
    if helps.any():
        helps &= trials.is_ok(trials.with_force_factor(low))
    steps = _bisect(lambda n: trials.is_ok(trials.with_force_factor(n)), low, high * helps)
    return np.where(helps, steps / FACTOR_STEPS, np.nan)


def _bisect(is_ok: Callable[[Floats], Bools], low: Floats, high: Floats) -> Floats:
    """Returns the highest whole numbers that are ok, given that `low` is and `high` is not."""
    while (undecided := high - low > 1).any():
        middle = np.where(undecided, (low + high) // 2, low)
        ok = is_ok(middle)
        low, high = np.where(ok, middle, low), np.where(ok, high, middle)
    return low.copy()
