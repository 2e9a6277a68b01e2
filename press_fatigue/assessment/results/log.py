"""All the results of one log, before any judgement."""

import math
from functools import cached_property
from typing import Literal

import numpy as np
from msgspec import structs

from press_fatigue.assessment.results.crack_tests import DueTest, find_due_tests
from press_fatigue.assessment.results.failure import ShaftFailure, find_failure
from press_fatigue.assessment.results.levels import LoadLevels
from press_fatigue.assessment.results.limits import limits
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.assessment.results.timeline import Timeline
from press_fatigue.fatigue.cumulative_damage import Life
from press_fatigue.fatigue.damage import Rule
from press_fatigue.fatigue.updating import MIN_PASSING_SHARE
from press_fatigue.model.arrays import Bools, Floats
from press_fatigue.model.columns import with_empty_columns
from press_fatigue.model.durations import strokes_per_hour
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.log import Log

History = Literal["given", "known"]


class FatigueResults:
    """The results of one history of a log: as it is given, or with only the work that is known.

    Hours that are left are hours at the current workload. They are 0 on a shaft that must stop.
    """

    def __init__(
        self,
        log: Log,
        model: PressModel,
        history: History = "given",
        load_factor: float = 1.0,
        failure: ShaftFailure | None = None,
    ) -> None:
        """`load_factor` scales all forces. `failure` replaces the one that the jobs would give."""
        self.log, self.model, self.history, self._load_factor = log, model, history, load_factor
        self._failure = failure
        self.jobs = jobs = _with_incidents(log)
        duty = model.duty(jobs)
        self.duty = duty = (
            duty if load_factor == 1 else duty.at_force(load_factor * duty.forces.cutting)
        )
        self.limits = limits(model, duty)
        self.strokes, self.hours = float(duty.strokes.sum()), float(duty.hours.sum())
        self.timeline = Timeline(model.press, jobs, duty, known_only=history == "known")
        self.levels = LoadLevels(duty, self.timeline, model.future_period)
        self.sections = [
            SectionResults(model, index, self.levels, self.timeline)
            for index in range(len(model.sites))
        ]
        self.critical = min(self.sections, key=lambda s: (-s.used, s.fatigue_safety))
        self.used = self.critical.used
        self.consistent = self.critical.spectrum.consistent

    @property
    def known(self) -> "FatigueResults":
        """The results without the guesses."""
        has_guesses = self.timeline.prior_hours or self.timeline.guessed.any()
        return self._without_guesses if has_guesses and self.history == "given" else self

    @cached_property
    def _without_guesses(self) -> "FatigueResults":
        return FatigueResults(self.log, self.model, "known", self._load_factor, self._failure)

    @property
    def test_covers_a_guess(self) -> bool:
        return bool(self.timeline.covers_prior or self.timeline.guessed.any())

    @cached_property
    def failure(self) -> ShaftFailure:
        if self._failure is not None:
            return self._failure
        may_be_spent = any(max(s.used, s.standard_damage.used) >= 1 for s in self.sections)
        known = self.known.sections if may_be_spent else []
        return find_failure(self.model.press.shaft, self.sections, self.timeline, known)

    @property
    def stop(self) -> bool:
        return self.failure.stops

    @property
    def unlikely_survivor(self) -> SectionResults | None:
        """The section, if any, that by these figures should hardly have passed its clean test."""
        section = min(self.sections, key=lambda section: section.passing_share)
        return section if section.passing_share < MIN_PASSING_SHARE else None

    @cached_property
    def due_tests(self) -> list[DueTest]:
        return find_due_tests(self.sections, self.jobs, self.levels, self.timeline)

    @property
    def crack_test_hours(self) -> float:
        if self.stop or self.model.press.shaft.untested_incidents:
            return 0.0
        return self.due_tests[0].hours if self.due_tests else math.inf

    @cached_property
    def judged_jobs(self) -> Bools:
        """The jobs whose findings stand: the recent work, and the open jobs that were overloads."""
        overloads = self.duty.forces.cutting > self.limits.available_force
        for section in self.sections:
            if not section.unlimited:
                overloads |= section.response.stress >= section.limit
        timeline = self.timeline
        return timeline.recent | (timeline.open & timeline.work & overloads)

    def worst_job(self, values: Floats, among: Bools | None = None) -> int:
        """The job with the highest value, `among` some jobs or else among those that ran."""
        known = (self.duty.ran if among is None else among) & ~np.isnan(values)
        return int(np.where(known, values, -math.inf).argmax())

    @property
    def hardest_job(self) -> int:
        """The job with the highest stress. A crash is not one, unless nothing else ran."""
        work = self.timeline.work
        return self.worst_job(self.critical.response.stress, work if work.any() else None)

    def most(self, values: Floats) -> float:
        """The highest value of the work: 0 if no job ran, and NaN if no job has such a value."""
        values = values[self.timeline.work]
        return float(np.fmax.reduce(values)) if len(values) else 0.0

    @property
    def fatigue_safety(self) -> float:
        return min(section.fatigue_safety for section in self.sections)

    @property
    def yield_safety(self) -> float:
        return min(section.yield_safety for section in self.sections)

    def survival_after(self, hours: float) -> float:
        """The shaft's survival is that of its weakest section."""
        return min(section.survival.after(hours) for section in self.sections)

    @cached_property
    def survival(self) -> tuple[float, float]:
        """The survival until now, and until the horizon."""
        return self.survival_after(0), self.survival_after(self.model.analysis.horizon_hours)

    @property
    def hours_left(self) -> float:
        return 0.0 if self.stop else min(section.hours_left for section in self.sections)

    def lives(self, section: SectionResults) -> dict[Rule, Life]:
        if not self.stop:
            return section.lives
        return {r: structs.replace(life, remaining_hours=0.0) for r, life in section.lives.items()}

    @property
    def strokes_per_hour(self) -> Floats:
        """The rate of each job, even of one that has not run."""
        duty = self.duty
        usual = np.array(strokes_per_hour(duty.strokes_per_minute))
        rates: Floats = np.divide(duty.strokes, duty.hours, usual, where=duty.ran)
        return rates

    @cached_property
    def job_strokes_left(self) -> Floats:
        """For each job, the strokes that the shaft has left if only that job ran from now on."""
        if self.stop:
            return np.zeros(len(self.jobs))
        strokes: Floats = np.min([section.strokes_left_alone() for section in self.sections], 0)
        return strokes

    @property
    def job_hours_left(self) -> Floats:
        return self.job_strokes_left / self.strokes_per_hour

    @cached_property
    def damage_share(self) -> Floats:
        """Each job's part of Miner's sum at the critical section, with its prior repeats.

        Where no life is used, a rule with a curve below the limit has the shares on that curve.
        """
        miner, history = self.critical.damage_by_rule["miner"], self.levels.history
        if self.consistent:
            damage = self.levels.sum_by_job(miner.damage_by_level)
        else:
            damage = self.levels.sum_by_job(miner.rates.damage * (history.cycles + history.prior))
        return damage / (damage.sum() or math.nan)


def calculate_results(log: Log) -> FatigueResults:
    return FatigueResults(log, PressModel(log.press, log.analysis))


def _with_incidents(log: Log) -> Jobs:
    """Adds each crash of known force after the log's jobs, as one stroke at the rating point."""
    press = log.press
    crashes = [incident for incident in press.shaft.own_incidents if incident.force]
    if not crashes:
        return log.jobs
    one = np.ones(len(crashes))
    return log.jobs.followed_by(
        with_empty_columns(
            Jobs,
            len(crashes),
            number=log.jobs.number.max(initial=0) + 1 + np.arange(len(crashes)),
            incident=one > 0,
            name=np.array([f"incident of {crash.date}" for crash in crashes], dtype=object),
            note=np.array([crash.note for crash in crashes], dtype=object),
            date=np.array([crash.date for crash in crashes], dtype="datetime64[D]"),
            force=np.array([crash.force for crash in crashes]),
            height=one * (press.rated_at or press.crank.die_entry or press.crank.eccentricity),
            force_factor=one,
            strokes=one,
        )
    )
