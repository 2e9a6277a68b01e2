"""When each job ran, and what it counts for: the prior hours, the crack tests, the future."""

import datetime

import numpy as np

from press_fatigue.assessment.results.press_model import Duty
from press_fatigue.fatigue.cumulative_damage import LoadHistory
from press_fatigue.model.arrays import Bools, Dates, Floats, Indices, dot
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import Inspection, Shaft

SAMPLE_HOURS = 2000  # about a year's work: it stands for the prior hours, and for the future
CHANGED_HOURS = 100  # so much work after a clean test shows that the work has changed
HOURS_A_DAY = 8
_ROUNDING = 1e-9  # of hours that add up to a round figure


class Timeline:
    """A job without strokes is in none of its sets."""

    def __init__(self, press: Press, jobs: Jobs, duty: Duty) -> None:
        self._hours = duty.hours
        self.tests = _select_tests(press.shaft)
        self.logged = duty.ran & (jobs.number > 0)  # and not only planned
        self.day = _days(jobs, self.logged)
        self.last_day = _last_days(jobs, duty.hours)

        clean = [test for test in self.tests if test.result == "clean"]
        self.clean_test = max((test.date for test in clean), default=None)
        self.open = duty.ran & ~self._ended_before(self.clean_test)
        straight = max((test.date for test in clean if test.straight), default=None)
        self.may_have_bent = duty.ran & ~self._ended_before(straight)

        changed = self.sum_hours(self.open) >= CHANGED_HOURS - _ROUNDING
        self.recent = _sample(self.open if changed else duty.ran, -self.day, duty.hours)
        self.live = self.open | self.recent  # their findings stand
        self.first = _sample(self.logged, self.day, duty.hours)
        self.prior_scale = press.prior_hours / (self.sum_hours(self.first) or np.inf)

        hours, strokes = self.sum_hours(self.recent), dot(duty.strokes, self.recent)
        self.history = LoadHistory(
            cycles=duty.strokes,
            day=self.day,
            prior=self.prior_scale * duty.strokes * self.first,
            closed=duty.ran & ~self.open,
            recent=np.flatnonzero(self.recent),
            per_hour=strokes / hours if hours else 60 * press.strokes_per_minute,
        )

    def sum_hours(self, which: Bools) -> float:
        return dot(self._hours, which)

    def _ended_before(self, date: datetime.date | None) -> Bools:
        if date is None:
            return np.zeros(len(self.day), dtype=bool)
        return self.last_day < np.datetime64(date)


def _select_tests(shaft: Shaft) -> list[Inspection]:
    """Those before it was installed are of another shaft."""
    installed = shaft.installed or datetime.date.min
    return sorted((t for t in shaft.inspections if t.date >= installed), key=lambda t: t.date)


def _days(jobs: Jobs, logged: Bools) -> Indices:
    """A job without a date takes that of the dated job above it. A planned one comes last."""
    dated = logged & ~np.isnat(jobs.date)
    days = np.zeros(len(jobs), dtype=np.intp)
    if dated.any():
        above = np.maximum.accumulate(np.where(dated, np.arange(len(jobs)), dated.argmax()))
        days = jobs.date[above].astype(np.intp)
    return np.where(jobs.number > 0, days, days.max(initial=0) + 1)


def _last_days(jobs: Jobs, hours: Floats) -> Dates:
    """NaT for a job that has no date of its own."""
    days = np.clip(np.ceil(hours / HOURS_A_DAY - _ROUNDING), 1, 1e6).astype("timedelta64[D]")
    by_hours = jobs.date + days - np.timedelta64(1, "D")
    return np.where(np.isnat(jobs.end), by_hours, np.maximum(jobs.end, jobs.date))


def _sample(pool: Bools, day: Indices, hours: Floats) -> Bools:
    """The pool's first whole days that together hold SAMPLE_HOURS, or all of it."""
    if not pool.any():
        return pool
    day = day - day[pool].min()
    enough = np.cumsum(np.bincount(day[pool], hours[pool])) >= SAMPLE_HOURS - _ROUNDING
    return pool & (day <= enough.argmax()) if enough.any() else pool
