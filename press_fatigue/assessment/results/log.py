"""All the figures of one log, before any judgement."""

import math
from functools import cached_property

import numpy as np
from msgspec import structs

from press_fatigue.assessment.results.failure import ShaftFailure, find_failure
from press_fatigue.assessment.results.limits import limits
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.assessment.results.timeline import Timeline
from press_fatigue.fatigue.cumulative_damage import Life
from press_fatigue.fatigue.damage import Rule
from press_fatigue.model.arrays import Bools, Floats
from press_fatigue.model.jobs import Jobs


class FatigueResults:
    """Hours that are left are those of the recent work, and are 0 on a shaft that must stop."""

    def __init__(self, model: PressModel, jobs: Jobs, failure: ShaftFailure | None = None) -> None:
        """`breakdown` is the log's own, where a job is only planned: a plan breaks no shaft."""
        self.model, self.jobs = model, jobs
        self.duty = duty = model.duty(jobs)
        self.limits = limits(model, duty)
        self.strokes, self.hours = float(duty.strokes.sum()), float(duty.hours.sum())
        self.timeline = Timeline(model.press, jobs, duty)
        shares = duty.strokes / (self.strokes or 1)
        self.sections = [
            SectionResults(model, index, duty, shares, self.timeline)
            for index in range(len(model.sites))
        ]
        self.critical = min(self.sections, key=lambda s: (-s.used, s.fatigue_safety))
        self.used = self.critical.used
        self.failure = failure or find_failure(self.sections, self.timeline)
        self.stop = self.failure.stops

    def worst_job(self, values: Floats, among: Bools | None = None) -> int:
        """The one with the highest value, of the jobs that ran or `among` some others."""
        known = (self.duty.ran if among is None else among) & ~np.isnan(values)
        return int(np.where(known, values, -math.inf).argmax())

    @property
    def hardest_job(self) -> int:
        return self.worst_job(self.critical.response.stress)

    def most(self, values: Floats) -> float:
        """Of the jobs that ran: 0 if none did, and NaN if none of them has such a value."""
        values = values[self.duty.ran]
        return float(np.fmax.reduce(values)) if len(values) else 0.0

    @property
    def fatigue_safety(self) -> float:
        return min(section.fatigue_safety for section in self.sections)

    @property
    def yield_safety(self) -> float:
        return min(section.yield_safety for section in self.sections)

    @property
    def survival(self) -> tuple[float, float]:
        """Now and at the horizon. The shaft's is its weakest section's."""
        odds = [section.reliability for section in self.sections]
        return min(r.survival_now for r in odds), min(r.survival_horizon for r in odds)

    @property
    def hours_left(self) -> float:
        return 0.0 if self.stop else min(section.hours_left for section in self.sections)

    @property
    def crack_test_hours(self) -> float:
        return 0.0 if self.stop else min(section.crack_test_hours for section in self.sections)

    def lives(self, section: SectionResults) -> dict[Rule, Life]:
        lives = {rule: cumulative.life for rule, cumulative in section.damage_by_rule.items()}
        if self.stop:
            return {
                rule: structs.replace(life, remaining_hours=0.0) for rule, life in lives.items()
            }
        return lives

    @property
    def strokes_per_hour(self) -> Floats:
        """Of each job, even one that has not run."""
        duty = self.duty
        return np.divide(duty.strokes, duty.hours, 60 * duty.strokes_per_minute, where=duty.ran)

    @cached_property
    def job_strokes_left(self) -> Floats:
        """For each job, if only it ran from now on: the least of any section."""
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
        critical, history = self.critical, self.timeline.history
        if critical.spectrum.consistent:
            damage = critical.damage_by_rule["miner"].damage_by_level
        else:
            damage = critical.damage_by_rule["miner"].rates.damage * (
                history.cycles + history.prior
            )
        return damage / (damage.sum() or math.nan)
