"""When each job ran, and what it counts for: the prior hours, the crack tests and the future."""

import datetime

import numpy as np

from press_fatigue.assessment.results.duty import Duty
from press_fatigue.fatigue.cumulative_damage import LoadHistory, Workload
from press_fatigue.model.arrays import Bools, Dates, Floats, Indices, dot
from press_fatigue.model.durations import strokes_per_hour
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.press import Press

SAMPLE_HOURS = 2000  # about a year's work: it stands for the prior hours, and for the future
CHANGED_HOURS = 100  # so much work after a clean test shows that the work has changed
HOURS_A_DAY = 8
TEST_BEFORE_LOG = 30  # days: a test so shortly before the log still covers the prior hours
_ROUNDING = 1e-9  # of hours that add up to a round figure


class Timeline:
    """Sorts jobs into open, closed and recent work. Jobs with no strokes are left out.

    With `known_only`, the guesses do no damage: the prior hours, and the closed jobs that took the
    load of other_dies.
    """

    def __init__(self, press: Press, jobs: Jobs, duty: Duty, known_only: bool) -> None:
        self._press, self._jobs, self._duty = press, jobs, duty
        self.work = duty.ran & ~jobs.incident
        self.logged = self.work & (jobs.number > 0)  # and not only planned
        self.day = _find_days(jobs, self.logged)
        self.last_day = _find_last_days(jobs, duty.hours)

        self.clean_test = press.shaft.last_clean_test()
        self.closed = duty.ran & self._came_before(self.clean_test)
        self.open = duty.ran & ~self.closed
        self.may_have_bent = duty.ran & ~self._came_before(
            press.shaft.last_clean_test(straight=True)
        )

        self.open_hours = self.sum_hours(self.open & self.work)
        changed = self.open_hours >= CHANGED_HOURS - _ROUNDING
        self.recent = self._latest(self.open & self.work if changed else self.work)
        self.first = _sample(self.logged, self.day, duty.hours)

        self.guessed = self.closed & jobs.assumed_load
        self.counted = duty.ran & ~(self.guessed & known_only)
        has_prior = self.first.any() and not known_only
        self.prior_hours = press.prior_hours if has_prior else 0.0
        self.prior_scale = self.prior_hours / (self.sum_hours(self.first) or np.inf)
        self.covers_prior = bool(self.prior_hours) and self._is_tested_near_the_start()

        self.tested = self.closed & self.counted & self.work
        self.tested_hours = self.sum_hours(self.tested) + self.prior_hours * self.covers_prior
        self.is_tested = bool(self.covers_prior or self.tested.any())  # a test covers some work

    def sum_hours(self, which: Bools) -> float:
        return dot(self._duty.hours, which)

    def load_history(self) -> LoadHistory:
        strokes = self._duty.strokes
        return LoadHistory(
            cycles=strokes * self.counted,
            day=_find_order_days(self._jobs, self.day, self.logged),
            prior=self.prior_scale * strokes * self.first,
            closed=self.closed,
            prior_closed=self.covers_prior,
            workload=self._workload(self.recent),
        )

    def open_workload(self) -> Workload:
        """The workload that the log would have if it held only the open jobs."""
        return self._workload(self._latest(self.open & self.work))

    def _workload(self, which: Bools) -> Workload:
        hours, strokes = self.sum_hours(which), self._duty.strokes[which]
        usual = strokes_per_hour(self._press.strokes_per_minute)
        per_hour = float(strokes.sum() / hours if hours else usual)
        return Workload(np.flatnonzero(which), strokes / (strokes.sum() or 1), per_hour)

    def _latest(self, pool: Bools) -> Bools:
        return _sample(pool, -self.day, self._duty.hours)

    def _came_before(self, test: datetime.date | None) -> Bools:
        """A job must have ended before the day of a test. A crash may be tested on its own day."""
        if test is None:
            return np.zeros(len(self.day), dtype=bool)
        day = np.datetime64(test)
        return np.where(self._jobs.incident, self.last_day <= day, self.last_day < day)

    def _is_tested_near_the_start(self) -> bool:
        dates = self._jobs.date[self.logged & ~np.isnat(self._jobs.date)]
        if self.clean_test is None or not len(dates):
            return False
        earliest = dates.min() - np.timedelta64(TEST_BEFORE_LOG, "D")
        return bool(np.datetime64(self.clean_test) >= earliest)


def _find_days(jobs: Jobs, logged: Bools) -> Indices:
    """A job without a date takes that of the dated job above it. A planned job comes last."""
    dated = logged & ~np.isnat(jobs.date)
    days = np.zeros(len(jobs), dtype=np.intp)
    if dated.any():
        above = np.maximum.accumulate(np.where(dated, np.arange(len(jobs)), dated.argmax()))
        days = np.where(jobs.incident, jobs.date, jobs.date[above]).astype(np.intp)
    return np.where(jobs.number > 0, days, days.max(initial=0) + 1)


def _find_order_days(jobs: Jobs, days: Indices, logged: Bools) -> Indices:
    """A job that starts while others are running may have done its strokes before theirs.

    So it is ordered on the first day of the earliest job whose given end lies after its start.
    """
    spans = np.flatnonzero(logged & (jobs.end > jobs.date))
    if not len(spans):
        return days
    spans = spans[np.argsort(days[spans], kind="stable")]
    latest_end = np.maximum.accumulate(jobs.end[spans].astype(np.intp))
    earliest = np.searchsorted(latest_end, days, side="right")
    first_days = np.append(days[spans], days.max())[earliest]
    return np.where(jobs.number > 0, np.minimum(days, first_days), days)


def _find_last_days(jobs: Jobs, hours: Floats) -> Dates:
    """A job without an end ran 8 hours a day. A job without a date has no last day."""
    days = np.clip(np.ceil(hours / HOURS_A_DAY - _ROUNDING), 1, 1e6).astype("timedelta64[D]")
    by_hours = jobs.date + days - np.timedelta64(1, "D")
    return np.where(np.isnat(jobs.end), by_hours, np.maximum(jobs.end, jobs.date))


def _sample(pool: Bools, day: Indices, hours: Floats) -> Bools:
    """Returns the pool's first whole days that together hold SAMPLE_HOURS, or all of the pool."""
    if not pool.any():
        return pool
    day = day - day[pool].min()
    enough = np.cumsum(np.bincount(day[pool], hours[pool])) >= SAMPLE_HOURS - _ROUNDING
    return pool & (day <= enough.argmax()) if enough.any() else pool
