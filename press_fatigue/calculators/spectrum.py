"""Calculates the life and reliability under a stress spectrum."""

import math

import numpy as np
from msgspec import Struct, structs

from press_fatigue.assessment.judgement.life_notes import low_cycle_warnings, rule_assumptions
from press_fatigue.fatigue import sn_curves
from press_fatigue.fatigue.accumulation import cycles_left_alone
from press_fatigue.fatigue.cumulative_damage import CumulativeDamage, Life, LoadHistory
from press_fatigue.fatigue.damage import RULES, Rule, StressSpectrum
from press_fatigue.fatigue.reliability import Reliability, Survival, reliability
from press_fatigue.model.arrays import Floats
from press_fatigue.model.notes import Note
from press_fatigue.model.spectrum import Spectrum
from press_fatigue.wording import significant


class SpectrumLife(Struct, frozen=True, kw_only=True):
    spectrum: Spectrum
    levels: StressSpectrum
    lives: dict[Rule, Life]
    reliability: Reliability
    at_stress: float | None
    cycles_left: dict[Rule, float] | None
    assumptions: list[Note]
    warnings: list[Note]


def spectrum_life(spectrum: Spectrum, at_stress: float | None = None) -> SpectrumLife:
    levels = _levels(spectrum, spectrum.stress, spectrum.cycles)
    history = LoadHistory.one_day(spectrum.cycles)
    damage_by_rule = {rule: CumulativeDamage(levels, history, rule) for rule in RULES}
    statistics = reliability(levels, Survival(damage_by_rule["miner"], 0.0))
    return SpectrumLife(
        spectrum=spectrum,
        levels=levels,
        lives={rule: damage.life for rule, damage in damage_by_rule.items()},
        reliability=structs.replace(statistics, survival_horizon=math.nan),
        at_stress=at_stress,
        cycles_left=None if at_stress is None else _cycles_left(spectrum, at_stress),
        assumptions=[_curve_assumption(spectrum), *rule_assumptions(levels)],
        warnings=[*spectrum.warnings, *_warnings(spectrum, levels, at_stress or 0)],
    )


def _levels(spectrum: Spectrum, stress: Floats, cycles: Floats) -> StressSpectrum:
    analysis, (upper, knee) = spectrum.analysis, spectrum.curve.points
    curve = sn_curves.through(spectrum.curve.form, upper, knee, analysis.below_limit)
    consistent = analysis.below_limit == "consistent" and spectrum.curve.form == "log-log"
    slopes = np.full(len(stress), curve.slope) if consistent else None
    return StressSpectrum(curve, stress, cycles / cycles.sum(), analysis, slopes)


def _cycles_left(spectrum: Spectrum, stress: float) -> dict[Rule, float]:
    """Returns the cycles that are left at a further stress level, after all the others.

    That level is added to the spectrum, because it may be the highest or exceed the fatigue limit.
    """
    levels = _levels(spectrum, np.append(spectrum.stress, stress), np.append(spectrum.cycles, 1))
    history = LoadHistory.one_day(np.append(spectrum.cycles, 0))
    damage_by_rule = (CumulativeDamage(levels, history, rule) for rule in RULES)
    return {d.rule: float(cycles_left_alone(d.rates, d.used)[-1]) for d in damage_by_rule}


def _curve_assumption(spectrum: Spectrum) -> Note:
    below = spectrum.analysis.below_limit if spectrum.curve.form == "log-log" else None
    course = f"it follows the rule {below}" if below else "it goes on with the same slope"
    message = (
        f"Stresses are amplitudes. The {spectrum.curve.form} curve is taken as the median. Below "
        f"its fatigue limit of {significant(spectrum.curve.points[1][1], 6)} MPa, {course}."
    )
    if below == "consistent":
        message += " The highest level is taken to have run first."
    return Note("curve", message)


def _warnings(spectrum: Spectrum, levels: StressSpectrum, at_stress: float) -> list[Note]:
    highest = max(levels.highest, at_stress)
    notes = low_cycle_warnings(levels.curve, highest)
    if highest > spectrum.curve.points[0][1] and not notes:
        message = (
            f"A stress of {significant(highest, 6)} MPa lies above the curve's first point. The "
            "curve is extended to it. That is not valid if the material yields."
        )
        notes = [Note("above-curve", message)]
    return notes
