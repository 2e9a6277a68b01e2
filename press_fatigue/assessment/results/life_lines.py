"""Calculates the lines of the charts about life, by the same rules as the figures."""

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.fatigue.damage import present_limit
from press_fatigue.fatigue.sn_curves import LOW_CYCLES
from press_fatigue.model.arrays import Bools, Floats

LINE_STEPS = 400


class Past(Struct, frozen=True):
    """The critical section's jobs in the order of the damage sum, by the rule that governs."""

    stress: Floats
    counts: Bools  # it has used life
    hours: Floats  # at the start, and at the end of each job
    line_hours: Floats  # at even steps, because the life may end within a long job
    used: Floats  # at those steps
    limit: Floats  # at those steps


def sn_curve(results: FatigueResults, most_cycles: float) -> tuple[Floats, Floats]:
    """Returns the cycles and the stresses of the S-N curve. A flat curve stays at the limit."""
    curve = results.critical.spectrum.curve
    cycles = np.sort(np.append(np.geomspace(LOW_CYCLES, most_cycles, 60), curve.knee))
    excess = np.nan_to_num([curve.excess_at(log_life) for log_life in np.log(cycles)])
    if results.critical.spectrum.consistent:  # its curve goes on only as the limit falls
        excess = np.maximum(excess, 0)
    return cycles, curve.limit * np.exp(excess)


def exceedance(results: FatigueResults) -> tuple[Floats, Floats]:
    """The strokes so far at or above each stress of the critical section, highest first."""
    stress, history = results.critical.spectrum.stress, results.levels.history
    cycles = history.prior.copy()
    cycles[results.levels.past] += results.duty.strokes
    order = np.flatnonzero(cycles)[np.argsort(-stress[cycles > 0], kind="stable")]
    return np.cumsum(cycles[order]), stress[order]


def past(results: FatigueResults) -> Past:
    critical, sequence = results.critical, results.critical.cumulative.sequence
    rows = sequence.rows[sequence.prior :]
    hours = results.timeline.prior_hours + np.cumsum(np.append(0, results.duty.hours[rows]))
    line_hours = np.linspace(hours[0], hours[-1], LINE_STEPS)
    used_by_job = np.cumsum(np.append(0, critical.cumulative.damage))[sequence.prior :]
    used = np.interp(line_hours, hours, used_by_job)
    limit = np.full(len(used), critical.tested_limit)
    if critical.spectrum.consistent:
        limit = present_limit(critical.tested_limit, critical.response.curve.slope, used)
    return Past(
        critical.response.stress[rows],
        critical.cumulative.damage[sequence.prior :] > 0,
        hours,
        line_hours,
        used,
        limit,
    )


def survival_ahead(results: FatigueResults) -> tuple[Floats, Floats]:
    """Returns further hours at the current workload, and the shaft's survival until each."""
    hours = np.linspace(0, 2.5 * max(results.model.analysis.horizon_hours, 400), 41)
    return hours, np.array([results.survival_after(later) for later in hours.tolist()])
