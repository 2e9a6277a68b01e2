"""What all the jobs of a log do to one section: its stresses, safety factors, damage and life."""

import math
from functools import cached_property

import numpy as np
from msgspec import structs

from press_fatigue.assessment.results.levels import LoadLevels
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.assessment.results.timeline import Timeline
from press_fatigue.fatigue.accumulation import cycles_left_alone
from press_fatigue.fatigue.cumulative_damage import CumulativeDamage, Life
from press_fatigue.fatigue.damage import RULES, Rule, StressSpectrum, present_limit
from press_fatigue.fatigue.method import SectionLoads
from press_fatigue.fatigue.reliability import Reliability, Survival, harmonic_stress, reliability
from press_fatigue.fatigue.sn_curves import cycles_at
from press_fatigue.fatigue.updating import SurvivalAfterTest
from press_fatigue.model.arrays import Floats, quotient


class SectionResults:
    """The stress and the safety factors are the worst of the jobs that ran.

    Three fatigue limits belong to a section. `limit` is the standard's, S. A clean crack test
    raises it to `tested_limit`, f S. The damage so far lowers that to `present_limit`.
    """

    def __init__(
        self, model: PressModel, index: int, levels: LoadLevels, timeline: Timeline
    ) -> None:
        self._model, self._levels, self._timeline = model, levels, timeline
        analysis = model.analysis
        self.index, self.site = index, model.sites[index]
        self.name, self.factors = self.site.section.name, model.strengths[index].factors
        whole = model.respond(index, levels.duty)
        self.response, self.future_response = whole.take(levels.past), whole.take(levels.future)
        slopes = whole.slopes if analysis.below_limit == "consistent" else None
        self.spectrum = spectrum = StressSpectrum(
            whole.curve, whole.stress, levels.shares, analysis, slopes, levels.also_run
        )
        self.limit, self.stress = whole.curve.limit, spectrum.highest
        self.unlimited = spectrum.unlimited  # no job reaches the standard's limit
        self.fatigue_safety = self.limit / self.stress if self.stress else math.inf
        self.yield_safety = float(whole.yield_safety.min(where=levels.duty.ran, initial=math.inf))

        self.damage_by_rule = {r: CumulativeDamage(spectrum, levels.history, r) for r in RULES}
        self.standard_damage = self.damage_by_rule["miner"]  # Miner's sum against S
        self.learns = spectrum.consistent and timeline.is_tested
        self.strength_factor, self.passing_share = 1.0, 1.0
        if self.learns and isinstance(survival := self.survival, SurvivalAfterTest):
            self.strength_factor = survival.strength_factor
            self.passing_share = survival.passing_share
        if self.strength_factor > 1:
            tested = spectrum.strengthened(self.strength_factor)
            self.damage_by_rule["miner"] = CumulativeDamage(tested, levels.history, "miner")
        self.tested_limit = self.strength_factor * self.limit

        rules = ["miner"] if spectrum.consistent else RULES
        sums = (damage for rule, damage in self.damage_by_rule.items() if rule in rules)
        self.governing = [damage for damage in sums if not math.isnan(damage.used)]
        self.cumulative = max(self.governing, key=lambda damage: damage.used)
        self.used = self.cumulative.used
        self.present_limit = float(self.limit_for(whole.curve.slope))

    def limit_for(self, slope: float | Floats | None) -> float | Floats:
        """The stress from which a job with such an S-N slope now uses life."""
        if slope is None or not self.spectrum.consistent:
            return self.limit
        return present_limit(self.tested_limit, slope, self.used)

    @property
    def design_limit(self) -> float:
        """The limit that jobs are held against. A test never raises it above S."""
        return min(self.limit, self.present_limit)

    @property
    def hours_left(self) -> float:
        return min(damage.hours_left for damage in self.governing)

    @cached_property
    def open_stress(self) -> float:
        """The highest stress since the last clean crack test."""
        return float(self.response.stress.max(where=self._timeline.open, initial=0))

    @property
    def lives(self) -> dict[Rule, Life]:
        """The lives in strokes are those of a new shaft, whatever a test has shown."""
        lives = {rule: damage.life for rule, damage in self.damage_by_rule.items()}
        left = {"used": lives["miner"].used, "remaining_hours": lives["miner"].remaining_hours}
        return lives | {"miner": structs.replace(self.standard_damage.life, **left)}

    def strokes_left_alone(self) -> Floats:
        """For each job, the strokes that are left if only that job ran from now on."""
        if not self.used and self.future_response.stress.max(initial=0) < self.tested_limit:
            return np.full(self._levels.count, math.inf)
        left = [cycles_left_alone(damage.rates, damage.used) for damage in self.governing]
        least: Floats = np.fmin.reduce(left)[self._levels.future]
        return least

    @cached_property
    def survival(self) -> Survival:
        kind = SurvivalAfterTest if self.learns else Survival
        return kind(self.standard_damage, self._model.method.median_margin)

    @cached_property
    def reliability(self) -> Reliability:
        return reliability(self.spectrum, self.survival)

    @cached_property
    def moment(self) -> Floats:
        return self._model.strengths[self.index].moment(self._loads())[self._levels.past]

    @cached_property
    def torque(self) -> Floats:
        return self._loads().torque[self._levels.past]

    def _loads(self) -> SectionLoads:
        return self._model.section_loads(self.index, self._levels.duty)

    @property
    def fatigue_safeties(self) -> Floats:
        return quotient(self.limit, self.response.stress)

    @property
    def harmonic_stress(self) -> float:
        return harmonic_stress(self.spectrum) if self._model.method.harmonic_stress else math.nan

    @property
    def harmonic_strokes(self) -> float:
        life = cycles_at(self.spectrum.curve, self.harmonic_stress)
        return self._model.analysis.damage_sum * life
