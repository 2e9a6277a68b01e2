"""The jobs of a log, gathered by their dies."""

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.arrays import Floats, Indices, Texts, quotient


class DieResults(Struct, frozen=True, kw_only=True):
    """The costliest first. The force and the safety are the worst of the jobs that ran."""

    name: Texts  # empty for the jobs that have none
    jobs: Indices
    strokes: Floats
    hours: Floats
    cutting_force: Floats
    fatigue_safety: Floats  # the lowest of any section
    damage_share: Floats


NO_DIES = DieResults(**dict.fromkeys(DieResults.__struct_fields__, np.empty(0, dtype=object)))


def group_by_die(results: FatigueResults) -> DieResults | None:
    """None if no job has a die."""
    numbers = {name: n for n, name in enumerate(dict.fromkeys(results.jobs.die.tolist()))}
    if not any(numbers):
        return None
    die, duty = np.array([numbers[name] for name in results.jobs.die.tolist()]), results.duty

    def highest(values: Floats) -> Floats:
        most = np.full(len(numbers), np.nan)
        np.fmax.at(most, die[duty.ran], values[duty.ran])
        return most

    use = np.max([section.response.stress / section.limit for section in results.sections], 0)
    safety, share = quotient(1, highest(use)), np.bincount(die, results.damage_share).astype(float)
    order = np.lexsort((safety, -np.nan_to_num(share) if results.used else safety))
    return DieResults(
        name=np.array(list(numbers), dtype=object)[order],
        jobs=np.bincount(die)[order],
        strokes=np.bincount(die, duty.strokes).astype(float)[order],
        hours=np.bincount(die, duty.hours).astype(float)[order],
        cutting_force=highest(duty.forces.cutting)[order],
        fatigue_safety=safety[order],
        damage_share=share[order],
    )
