"""What a life rests on, and where its S-N curve does not hold."""

import math

from press_fatigue import wording
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.fatigue.damage import StressSpectrum
from press_fatigue.fatigue.sn_curves import LOW_CYCLES, LogLogCurve, SNCurve, cycles_at
from press_fatigue.model.notes import Note


def rule_assumptions(spectrum: StressSpectrum) -> list[Note]:
    analysis = spectrum.analysis
    rules = (
        f"The life ends at a damage sum of {analysis.damage_sum:g}. Corten-Dolan (d = "
        f"{analysis.corten_dolan_exponent:g}) and Marin (y = {analysis.marin_exponent:g}) refer "
        f"to the {analysis.reference} stress."
    )
    if _one_line(spectrum) and analysis.corten_dolan_exponent == analysis.marin_exponent:
        rules += " They coincide here, because all stresses lie on one straight log-log line."
    if spectrum.loaded.any() and spectrum.stress[spectrum.reference] < spectrum.highest:
        rules += " The first is not the highest, so they depend on the order, and may be far off."
    scatter = (
        f"Survival rests on an assumed scatter of {100 * analysis.strength_scatter:g} % in "
        f"strength and {100 * analysis.load_scatter:g} % in load."
    )
    return [Note("rules", rules), Note("scatter", scatter)]


def _one_line(spectrum: StressSpectrum) -> bool:
    if not isinstance(spectrum.curve, LogLogCurve) or not spectrum.loaded.any():
        return False
    lowest = spectrum.excess[spectrum.loaded].min()
    return spectrum.curve.slope_at(lowest) == spectrum.curve.slope_at(spectrum.top) < math.inf


def low_cycle_warnings(curve: SNCurve, stress: float) -> list[Note]:
    if cycles_at(curve, stress) >= LOW_CYCLES:
        return []
    message = (
        f"The highest stress, {wording.fixed(stress)} MPa, has a life of under 1,000 cycles. "
        "The S-N curve does not hold there, so do not rely on the life."
    )
    return [Note("low-cycle", message)]


def rules_beside(spectrum: StressSpectrum) -> str:
    """Why Corten-Dolan and Marin may be far from the consistent rule."""
    if not spectrum.consistent or spectrum.unlimited:
        return ""
    return (
        "Palmgren-Miner governs. Corten-Dolan and Marin are for comparison: they count every "
        "stroke, the earlier ones too, once one has passed the fatigue limit."
    )


def how_life_is_used(results: FatigueResults) -> str:
    """Which jobs count at the critical section."""
    critical, name = results.critical, wording.quoted(results.critical.name)
    if not critical.unlimited:
        over = (critical.response.stress >= critical.limit) & results.duty.ran
        passed = (
            f"The fatigue limit at {name} is passed by "
            f"{results.jobs.mention_all(over, results.damage_share)}."
        )
        lighter = wording.percent(float(results.damage_share[~over].sum()))
        if not critical.spectrum.consistent:
            return (
                f"{passed} That makes every lighter stroke count, the earlier ones too; they do "
                f"{lighter} of the damage."
            )
        limit, present = (wording.fixed(s, 1) for s in (critical.limit, critical.present_limit))
        if limit == present:
            return f"{passed} The damage is too small to have lowered that limit."
        return (
            f"{passed} The damage has lowered it from {limit} to {present} MPa. A lighter job "
            f"counts only if it reaches the limit of its day; those do {lighter} of the damage."
        )
    if critical.spectrum.consistent or critical.fatigue_safety >= results.model.analysis.min_safety:
        return ""
    used = max(cumulative.life.extrapolated_used for cumulative in critical.governing)
    if not used:
        return ""
    return (
        f"The life is unlimited only while no job passes the fatigue limit at {name}. After one "
        f"that does, every stroke counts, the earlier ones too: extrapolated, they have used "
        f"{wording.percent(used)}."
    )
