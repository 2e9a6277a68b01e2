"""The results of a log's jobs, summed up for each die."""

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.arrays import Floats, Indices, Texts, quotient


class DieResults(Struct, frozen=True, kw_only=True):
    """One row for each die, the costliest first. The force and the safety factor are the worst."""

    name: Texts  # empty for the jobs that have none
    row_of_job: Indices  # each job's row here; -1 for a crash, which is not blamed on a die
    worst_job: Indices  # the one that loads the shaft most
    jobs: Indices
    strokes: Floats
    hours: Floats
    cutting_force: Floats
    fatigue_safety: Floats  # the lowest of any section
    damage_share: Floats


NO_DIES = DieResults(**dict.fromkeys(DieResults.__struct_fields__, np.empty(0, dtype=object)))


def group_by_die(results: FatigueResults) -> DieResults | None:
    """Returns None if no job has a die."""
    jobs, duty = np.flatnonzero(~results.jobs.incident), results.duty
    names = results.jobs.die[jobs].tolist()
    codes = {name: code for code, name in enumerate(dict.fromkeys(names))}
    if not any(codes):
        return None
    die, ran = np.array([codes[name] for name in names]), duty.ran[jobs]

    def total(values: Floats) -> Floats:
        return np.bincount(die, values[jobs]).astype(float)

    def highest(values: Floats) -> Floats:
        most = np.full(len(codes), np.nan)
        np.fmax.at(most, die[ran], values[jobs][ran])
        return most

    use = np.max([section.response.stress / section.limit for section in results.sections], 0)
    safety, share = quotient(1, highest(use)), total(results.damage_share)
    order = np.lexsort((safety, -np.nan_to_num(share) if results.used else safety))
    by_use = np.lexsort((-use[jobs], ~ran, die))
    row_of_job = np.full(len(results.jobs), -1)
    row_of_job[jobs] = np.argsort(order)[die]
    return DieResults(
        name=np.array(list(codes), dtype=object)[order],
        row_of_job=row_of_job,
        worst_job=jobs[by_use[np.diff(die[by_use], prepend=-1) > 0]][order],
        jobs=np.bincount(die)[order],
        strokes=total(duty.strokes)[order],
        hours=total(duty.hours)[order],
        cutting_force=highest(duty.forces.cutting)[order],
        fatigue_safety=safety[order],
        damage_share=share[order],
    )
