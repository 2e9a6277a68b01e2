"""All the figures of one log, before any judgement."""

import math

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.chain import Chain, Duty
from press_fatigue.assessment.criteria import Criterion, press_criteria, section_criteria
from press_fatigue.assessment.limits import Limits, limits
from press_fatigue.fatigue.curves import cycles_at
from press_fatigue.fatigue.damage import Levels, Life, Rule, lives
from press_fatigue.fatigue.method import Factors, Response
from press_fatigue.fatigue.reliability import Reliability, harmonic_stress, reliability
from press_fatigue.model.arrays import Floats, quotient
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.site import Site


class SectionResult(Struct, frozen=True, kw_only=True):
    site: Site
    factors: Factors
    response: Response
    stress: float  # this and the safeties are the worst of the jobs that ran
    fatigue_safety: float
    yield_safety: float
    lives: dict[Rule, Life]
    reliability: Reliability
    harmonic_stress: float
    harmonic_strokes: float

    @property
    def name(self) -> str:
        return self.site.section.name

    @property
    def limit(self) -> float:
        return self.response.curve.limit

    @property
    def unlimited(self) -> bool:
        return self.stress < self.limit

    @property
    def fatigue_safeties(self) -> Floats:
        return quotient(self.limit, self.response.stress)

    @property
    def worst_rule(self) -> Rule:
        """The rule that gives the shortest life. One that is undefined does not count."""
        strokes = {rule: life.extrapolated_strokes for rule, life in self.lives.items()}
        return min(strokes, key=lambda r: math.inf if math.isnan(strokes[r]) else strokes[r])

    @property
    def life(self) -> Life:
        return self.lives[self.worst_rule]


class Calculation(Struct, frozen=True, kw_only=True):
    chain: Chain
    jobs: Jobs
    duty: Duty
    limits: Limits
    strokes: float
    hours: float
    per_hour: float
    so_far: float  # the log's strokes, and those of the prior hours
    sections: list[SectionResult]
    critical: SectionResult
    damage_share: Floats  # at the critical section

    def criteria(self) -> list[Criterion]:
        found = press_criteria(self.chain, self.duty.forces, self.limits)
        for index, section in enumerate(self.sections):
            found += section_criteria(self.chain, index, section.response)
        return found

    def levels(self, section: SectionResult) -> Levels:
        return Levels(section.response.curve, section.response.stress, self.duty.strokes)

    def worst_job(self, figures: Floats) -> int:
        """Of the jobs that ran, the one with the highest figure."""
        return int(np.where(self.duty.ran, figures, -math.inf).argmax())

    @property
    def hardest_job(self) -> int:
        return self.worst_job(self.critical.response.stress)

    def most(self, figures: Floats) -> float:
        return float(figures[self.duty.ran].max(initial=0))

    @property
    def survival(self) -> tuple[float, float]:
        """Now and at the horizon. The shaft's is its weakest section's."""
        found = [section.reliability for section in self.sections]
        return min(r.survival_now for r in found), min(r.survival_horizon for r in found)


def calculate(chain: Chain, jobs: Jobs) -> Calculation:
    duty, analysis = chain.duty(jobs), chain.analysis
    strokes, hours = float(duty.strokes.sum()), float(duty.hours.sum())
    per_hour = strokes / hours if hours else 60 * chain.press.strokes_per_minute
    so_far = strokes + chain.press.prior_hours * per_hour

    sections = []
    for index, strength in enumerate(chain.strengths):
        response = chain.respond(index, duty.forces, duty.ran)
        levels = Levels(response.curve, response.stress, duty.strokes)
        stress = float(response.stress[duty.ran].max(initial=0))
        harmonic = harmonic_stress(levels) if chain.method.harmonic_stress else math.nan
        section = SectionResult(
            site=strength.site,
            factors=strength.factors,
            response=response,
            stress=stress,
            fatigue_safety=response.curve.limit / stress if stress else math.inf,
            yield_safety=float(response.yield_safety[duty.ran].min(initial=math.inf)),
            lives=lives(levels, analysis, so_far, per_hour),
            reliability=reliability(levels, analysis, chain.method.median_margin, so_far, per_hour),
            harmonic_stress=harmonic,
            harmonic_strokes=analysis.damage_sum * cycles_at(response.curve, harmonic),
        )
        sections.append(section)

    critical = min(sections, key=lambda section: (-section.life.used, section.fatigue_safety))
    at_critical = Levels(critical.response.curve, critical.response.stress, duty.strokes)
    return Calculation(
        chain=chain,
        jobs=jobs,
        duty=duty,
        limits=limits(chain, duty.forces, duty.thickness, duty.strokes_per_minute),
        strokes=strokes,
        hours=hours,
        per_hour=per_hour,
        so_far=so_far,
        sections=sections,
        critical=critical,
        damage_share=at_critical.miner_shares(),
    )
