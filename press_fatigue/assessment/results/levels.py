"""The stress levels of a log's damage sum."""

import numpy as np
from msgspec import structs

from press_fatigue.assessment.results.duty import Duty
from press_fatigue.assessment.results.timeline import Timeline
from press_fatigue.fatigue.cumulative_damage import LoadHistory, Workload
from press_fatigue.model.arrays import Floats


class LoadLevels:
    """Each job is one level, unless a repair has ended a bearing's offset or a steady load.

    Then each job is three levels, whose stresses differ: as it ran, as it is repeated in the prior
    hours, and as it would run in future. The slices `past`, `prior` and `future` select them.
    """

    def __init__(self, duty: Duty, timeline: Timeline, future_period: int) -> None:
        self.count = count = len(duty.ran)
        self._copies = 3 if future_period else 1
        starts = (0, count, 2 * count) if future_period else (0, 0, 0)
        self.past, self.prior, self.future = (slice(start, start + count) for start in starts)
        self._timeline, self.duty = timeline, duty
        if future_period:
            periods = np.concatenate([duty.period, np.repeat([0, future_period], count)])
            ran = np.concatenate([duty.ran, np.zeros(2 * count, dtype=bool)])
            copied = duty.take(np.tile(np.arange(count), 3))
            self.duty = structs.replace(copied, period=periods, ran=ran)

        history = timeline.load_history()
        self.history = structs.replace(
            history,
            cycles=self._place(history.cycles, self.past),
            prior=self._place(history.prior, self.prior),
            day=np.tile(history.day, self._copies),
            closed=np.tile(history.closed, self._copies),
            workload=self._in_future(history.workload),
        )
        self.shares = self._place(duty.strokes / (duty.strokes.sum() or 1), self.past)
        self.also_run = self.history.prior > 0
        self.also_run[self.history.workload.levels] = True

    @property
    def open_history(self) -> LoadHistory:
        """The history of a new shaft that has run only the open jobs."""
        history = self.history
        return structs.replace(
            history,
            cycles=history.cycles * ~history.closed,
            prior=0 * history.prior,
            workload=self._in_future(self._timeline.open_workload()),
        )

    def sum_by_job(self, values: Floats) -> Floats:
        sums: Floats = values.reshape(self._copies, self.count).sum(axis=0)
        return sums

    def _place(self, values: Floats, levels: slice) -> Floats:
        placed = np.zeros(self._copies * self.count)
        placed[levels] = values
        return placed

    def _in_future(self, workload: Workload) -> Workload:
        return structs.replace(workload, levels=workload.levels + self.future.start)
