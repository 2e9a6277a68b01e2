"""The rows of the tables about jobs: one for each die, and one for each job that has no die."""

import math
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.log import Assessment
from press_fatigue.model.arrays import Floats, quotient
from press_fatigue.model.jobs import Jobs


class Entries(Struct, frozen=True, kw_only=True):
    """A die is shown by its worst job. The columns go by job, and hold the die's totals there."""

    shown: Sequence[int]  # the costliest first
    total: int
    by_die: bool
    strokes: Floats
    hours: Floats
    damage_share: Floats
    fatigue_safety: Floats  # the lowest of any section
    jobs: Jobs

    def label(self, job: int) -> str:
        """A die's name, or a job's number with what a foreman knows it by."""
        jobs = self.jobs
        if self.by_die and jobs.die[job]:
            return str(jobs.die[job])
        date = "" if np.isnat(jobs.date[job]) else f"{jobs.date[job]} "
        known_by = jobs.name[job] or f"{date}{jobs.die[job] or jobs.material[job]}".strip()
        if not jobs.number[job]:
            return str(jobs.die[job] or "this job")
        return f"{jobs.number[job]}: {known_by}" if known_by else str(jobs.number[job])

    @property
    def heading(self) -> str:
        if not self.by_die:
            return "<Job"
        return "<Die" if all(self.jobs.die[self.shown]) else "<Die or job"

    @property
    def selection(self) -> str:
        """The end of a title, for a table that leaves entries out."""
        return f" ({len(self.shown)} of {self.total:,})" if len(self.shown) < self.total else ""


def choose_entries(result: Assessment, count: int | None, every_job: bool = False) -> Entries:
    """Takes the `count` entries that cost the most life. The hardest is always among them."""
    results, dies = result.fatigue, None if every_job else result.dies
    duty, stands_for = results.duty, np.arange(len(results.jobs))
    if dies:
        stands_for = np.where(results.jobs.die != "", dies.worst_job[dies.row_of_job], stands_for)

    def total(values: Floats) -> Floats:
        return np.bincount(stands_for, values, len(values)).astype(float)

    use = np.max([section.response.stress / section.limit for section in results.sections], 0)
    share, jobs = total(results.damage_share), np.flatnonzero(np.bincount(stands_for))
    cost = share if results.used else np.zeros(len(share))
    order = jobs[np.lexsort((-np.where(duty.ran, use, -1)[jobs], -cost[jobs]))]
    shown, hardest = order[:count].tolist(), int(stands_for[results.hardest_job])
    return Entries(
        shown=shown if hardest in shown else [*shown[:-1], hardest],
        total=len(jobs),
        by_die=bool(dies),
        strokes=total(duty.strokes),
        hours=total(duty.hours),
        damage_share=share,
        fatigue_safety=quotient(1, use),
        jobs=results.jobs,
    )


def single_entry(jobs: Jobs) -> Entries:
    """The one row of a planned job, which has no totals."""
    none = np.full(1, math.nan)
    totals = dict.fromkeys(("strokes", "hours", "damage_share", "fatigue_safety"), none)
    return Entries(shown=[0], total=1, by_die=False, jobs=jobs, **totals)
