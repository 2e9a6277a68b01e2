"""Sums up damage level by level, in the same way for every rule.

A rule gives each level two numbers: its damage per cycle d, and the threshold T, which is the
damage D from which that level counts. The life ends at D = 1. Haibach (2006), section 3.2.9.
"""

import math

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Floats, Indices, dot, quotient

BLOCK = 4096  # levels: so few that a block takes only some rounds


class DamageRates(Struct, frozen=True):
    damage: Floats  # d
    threshold: Floats  # T, from 0 to 1; inf for a level that never counts

    def take(self, rows: Indices) -> "DamageRates":
        return DamageRates(self.damage[rows], self.threshold[rows])


def accumulate_damage(rates: DamageRates, cycles: Floats, start: float = 0.0) -> Floats:
    """The damage that each level does, in turn: if D >= T, then D = D + n d.

    >>> rates = DamageRates(np.array([0.1, 0.1, 0.1]), np.array([0.2, 0, 0.2]))
    >>> accumulate_damage(rates, np.array([1, 2, 4])).tolist()
    [0.0, 0.2, 0.4]
    """
    damage, done = cycles * rates.damage, np.zeros(len(cycles))
    for first in range(0, len(done), BLOCK):
        block = slice(first, first + BLOCK)
        out_of_reach = rates.threshold[block] > start + damage[block].sum()
        rows = first + np.flatnonzero(~out_of_reach)
        done[rows] = _accumulate_block(damage[rows], rates.threshold[rows], start)
        start += float(done[block].sum())
    return done


def _accumulate_block(damage: Floats, threshold: Floats, start: float) -> Floats:
    """Each round takes in the levels that those which count so far have brought D up to."""
    counts = threshold <= start
    while True:
        done = np.where(counts, damage, 0.0)
        reached = ~counts & (threshold <= start + done.cumsum())
        if not reached.any():
            return done
        counts |= reached


def _stages(rates: DamageRates, shares: Floats, start: float) -> tuple[Floats, Floats]:
    """The D at which a further level starts to count, ending in 1; and the cycles between those."""
    pace = shares * rates.damage
    counts = rates.threshold <= start
    later = np.flatnonzero(~counts & (rates.threshold < 1))
    later = later[np.argsort(rates.threshold[later])]
    edges = np.concatenate([[start], rates.threshold[later], [1.0]])
    paces = np.cumsum(np.append(pace[counts].sum(), pace[later]))
    if paces[0] == 0:  # nothing counts, so D stays where it is
        return edges[[0, -1]], np.array([math.inf])
    with np.errstate(over="ignore"):
        return edges, np.diff(edges) / paces


def cycles_left(rates: DamageRates, shares: Floats, start: float) -> float:
    """The cycles from D = start to 1, if levels with the shares c go on evenly mixed.

    With the levels sorted by rising T:

        r_j = sum(c_i d_i, i <= j)      e_j = max(D, T_j), and 1 after the last
        left = sum((e_(j+1) - e_j) / r_j)

    That is unlimited if D < T_1, and 0 from D = 1.
    """
    if not start < 1:
        return 0.0 if start >= 1 else math.nan
    return float(_stages(rates, shares, start)[1].sum())


def damage_after(rates: DamageRates, shares: Floats, start: float, cycles: float) -> float:
    """D after further cycles of an even mix: the inverse of cycles_left. Past 1, all count."""
    if start < 1:
        edges, spans = _stages(rates, shares, start)
        ends = np.cumsum(np.append(0, spans))
        if cycles <= ends[-1]:
            return float(np.interp(cycles, ends, edges))
        start, cycles = 1.0, cycles - float(ends[-1])
    return start + cycles * dot(shares, rates.damage)


def cycles_left_alone(rates: DamageRates, start: float) -> Floats:
    """cycles_left of each level on its own: (1 - D) / d if D >= T."""
    if start >= 1:
        return np.zeros(len(rates.damage))
    with np.errstate(over="ignore"):
        return np.where(rates.threshold > start, math.inf, quotient(1 - start, rates.damage))
