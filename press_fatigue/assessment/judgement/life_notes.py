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
    """Explains why Corten-Dolan and Marin may be far from the consistent rule."""
    if not spectrum.consistent or spectrum.unlimited:
        return ""
    return (
        "Palmgren-Miner decides. Corten-Dolan and Marin are for comparison: once one stroke has "
        "exceeded the fatigue limit, they count every stroke, the earlier ones too."
    )


def how_life_is_used(results: FatigueResults) -> str:
    """Explains which jobs count at the critical section."""
    critical = results.critical
    over = (critical.response.stress >= critical.limit) & results.duty.ran
    if not over.any():
        return _risk_of_one_overload(results)
    who = wording.sentence(results.jobs.mention_all(over, results.damage_share))
    exceeds = f"{who} {'exceeds' if over.sum() == 1 else 'exceed'} the fatigue limit."
    lighter = wording.percent(float(results.damage_share[~over].sum()))
    if not results.consistent:
        return f"{exceeds} So every lighter stroke counts too, with {lighter} of the damage."
    limits = (critical.limit, critical.tested_limit, critical.present_limit)
    standard, tested, present = (wording.fixed(limit, 1) for limit in limits)
    sentences = [exceeds]
    if tested != standard:
        sentences.append(f"The clean test has raised that limit from {standard} to {tested} MPa.")
    if present != tested and critical.used < 1:
        sentences.append(
            f"The damage has lowered it from {tested} to {present} MPa. A lighter job counts only "
            f"if it reaches the limit of its day: such jobs do {lighter} of the damage."
        )
    return " ".join(sentences)


def _risk_of_one_overload(results: FatigueResults) -> str:
    critical = results.critical
    if results.consistent or critical.fatigue_safety >= results.model.analysis.min_safety:
        return ""
    if not (used := max(damage.life.extrapolated_used for damage in critical.governing)):
        return ""
    return (
        "The life is unlimited only while no job exceeds the fatigue limit. After one that does, "
        f"every stroke counts, and the earlier ones will have used {wording.life_used(used)}."
    )
