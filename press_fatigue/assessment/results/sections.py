"""What all the jobs of a log do to one section."""

import math
from functools import cached_property

import numpy as np

from press_fatigue.assessment.results.press_model import Duty, PressModel
from press_fatigue.assessment.results.timeline import Timeline
from press_fatigue.fatigue.accumulation import cycles_left_alone
from press_fatigue.fatigue.cumulative_damage import CumulativeDamage
from press_fatigue.fatigue.damage import RULES, StressSpectrum, present_limit
from press_fatigue.fatigue.method import SectionLoads
from press_fatigue.fatigue.reliability import Reliability, Survival, harmonic_stress, reliability
from press_fatigue.fatigue.sn_curves import cycles_at
from press_fatigue.model.arrays import Floats, quotient

SEVERE_OVERLOAD = 1.5  # times the fatigue limit: one such stroke can start a crack. A judgement.


class SectionResults:
    """The stress and the safeties are the worst of the jobs that ran."""

    def __init__(
        self, model: PressModel, index: int, duty: Duty, shares: Floats, timeline: Timeline
    ) -> None:
        self._model, self._duty, self._timeline, analysis = model, duty, timeline, model.analysis
        self.index, self.site = index, model.sites[index]
        self.name, self.factors = self.site.section.name, model.strengths[index].factors
        self.response = response = model.respond(index, duty)
        slopes = response.slopes if analysis.below_limit == "consistent" else None
        self.spectrum = StressSpectrum(response.curve, response.stress, shares, analysis, slopes)
        self.limit, self.unlimited = response.curve.limit, self.spectrum.unlimited
        self.stress = self.spectrum.highest
        self.fatigue_safety = self.limit / self.stress if self.stress else math.inf
        self.yield_safety = float(response.yield_safety.min(where=duty.ran, initial=math.inf))

        self.damage_by_rule = {
            rule: CumulativeDamage(self.spectrum, timeline.history, rule) for rule in RULES
        }
        damage_by_rule = (
            [self.damage_by_rule["miner"]]
            if self.spectrum.consistent
            else self.damage_by_rule.values()
        )
        self.governing = [
            cumulative for cumulative in damage_by_rule if not math.isnan(cumulative.used)
        ]
        self.cumulative = max(self.governing, key=lambda cumulative: cumulative.used)
        self.used = self.cumulative.used
        self.present_limit = float(self.limit_for(response.curve.slope))

    def limit_for(self, slope: float | Floats | None) -> float | Floats:
        """The stress from which a job with such an S-N slope now uses life."""
        if slope is None or not self.spectrum.consistent:
            return self.limit
        return present_limit(self.limit, slope, self.used)

    @property
    def hours_left(self) -> float:
        return min(cumulative.hours_left for cumulative in self.governing)

    @cached_property
    def open_stress(self) -> float:
        """The highest since the last clean crack test."""
        return float(self.response.stress.max(where=self._timeline.open, initial=0))

    @property
    def has_severe_overload(self) -> bool:
        return not self.unlimited and self.open_stress >= SEVERE_OVERLOAD * self.limit

    @property
    def crack_test_hours(self) -> float:
        return (
            0.0
            if self.has_severe_overload
            else min(cumulative.weak_hours_left for cumulative in self.governing)
        )

    def strokes_left_alone(self) -> Floats:
        """For each job, if only it ran from now on."""
        if self.response.stress.max(initial=0) < self.limit:
            return np.full(len(self.response.stress), math.inf)
        left = [
            cycles_left_alone(cumulative.rates, cumulative.used) for cumulative in self.governing
        ]
        least: Floats = np.fmin.reduce(left)
        return least

    @cached_property
    def survival(self) -> Survival:
        return Survival(self.damage_by_rule["miner"], self._model.method.median_margin)

    @cached_property
    def reliability(self) -> Reliability:
        return reliability(self.spectrum, self.survival)

    @cached_property
    def moment(self) -> Floats:
        return self._model.strengths[self.index].moment(self._loads())

    @cached_property
    def torque(self) -> Floats:
        return self._loads().torque

    def _loads(self) -> SectionLoads:
        return self._model.section_loads(self.index, self._duty.forces)

    @property
    def fatigue_safeties(self) -> Floats:
        return quotient(self.limit, self.response.stress)

    @property
    def harmonic_stress(self) -> float:
        return harmonic_stress(self.spectrum) if self._model.method.harmonic_stress else math.nan

    @property
    def harmonic_strokes(self) -> float:
        return self._model.analysis.damage_sum * cycles_at(
            self.spectrum.curve, self.harmonic_stress
        )
