"""What a table of strokes tells beyond its jobs."""

import numpy as np

from press_fatigue.model.arrays import Bools, Floats
from press_fatigue.model.columns import rows_by
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.log import Hit
from press_fatigue.reading.blocks.places import Places
from press_fatigue.reading.jobs.parts import JobSource
from press_fatigue.wording import list_some

SHOWN_HITS = 5


def usual_forces(jobs: Jobs, folded: Bools) -> Floats:
    """Each job's force; for folded strokes, their die's median without its dry strokes."""
    usual = jobs.force.copy()
    for rows in rows_by(np.where(jobs.die == "", jobs.name, jobs.die), folded).values():
        cutting = rows[jobs.force[rows] > 0]
        rising = cutting[np.argsort(jobs.force[cutting])]
        if len(rising):
            so_far = np.cumsum(jobs.strokes[rising])
            usual[rows] = jobs.force[rising[np.searchsorted(so_far, so_far[-1] / 2)]]
    return usual


def hardest_hits(parts: list[JobSource], jobs: Jobs, usual: Floats, kept: Bools) -> tuple[Hit, ...]:
    hits = []
    for part in parts:
        for stroke in part.hardest or ():
            for row in np.flatnonzero(kept & (jobs.number == part.first + stroke.number)):
                day = "" if np.isnat(jobs.date[row]) else jobs.date[row]
                time, die = f"{day} {stroke.clock}".strip(), jobs.die[row] or jobs.name[row]
                hits.append(Hit(time, die, stroke.force, float(usual[row])))
    return tuple(sorted(hits, key=lambda hit: -hit.force)[:SHOWN_HITS])


def warn_of_overlap(jobs: Jobs, folded: Bools, kept: Bools, places: Places) -> None:
    dated = folded & kept & ~np.isnat(jobs.date)
    if not dated.any():  # np.unique would import numpy.ma, and slow every start
        return
    days = np.unique(jobs.date[dated])
    first = np.searchsorted(days, jobs.date)
    after = np.searchsorted(days, np.fmax(jobs.date, jobs.end), side="right")
    both = (first < after) & kept & ~folded
    shared = list_some([str(day) for day in np.unique(days[first[both]])])
    message = f"a table of strokes also covers {shared} on this press. Both count."
    places.warn("counted-twice", both, "date", message)
