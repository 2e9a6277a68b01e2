"""The cumulative damage that a load history has done to one section, and the life that is left."""

import math
from functools import cached_property

import numpy as np
from msgspec import Struct, structs

from press_fatigue.fatigue import accumulation
from press_fatigue.fatigue.accumulation import DamageRates
from press_fatigue.fatigue.damage import Rule, StressSpectrum
from press_fatigue.model.arrays import Bools, Floats, Indices, dot

WEAK_SHAFT = 0.3  # of the damage sum: real parts break from there on


class Workload(Struct, frozen=True):
    """The work that is assumed to go on."""

    levels: Indices
    shares: Floats  # of the cycles
    per_hour: float  # cycles


class LoadHistory(Struct, frozen=True, kw_only=True):
    """When each stress level ran, and for how many cycles. It is the same for every section."""

    cycles: Floats
    day: Indices
    prior: Floats  # the cycles of each level before the first day
    closed: Bools  # a clean crack test has come after the level
    prior_closed: bool  # that test also covers the prior cycles
    workload: Workload

    @classmethod
    def one_day(cls, cycles: Floats) -> "LoadHistory":
        """Builds the history of levels that have neither dates nor hours."""
        return cls(
            cycles=cycles,
            day=np.zeros(len(cycles), dtype=np.intp),
            prior=np.zeros(len(cycles)),
            closed=np.zeros(len(cycles), dtype=bool),
            prior_closed=False,
            workload=Workload(np.arange(len(cycles)), cycles / (cycles.sum() or 1), math.nan),
        )

    @property
    def so_far(self) -> float:
        return float(self.cycles.sum() + self.prior.sum())

    @property
    def tested_part(self) -> "LoadHistory":
        """Only the work that the last clean test covers."""
        prior = self.prior * self.prior_closed
        return structs.replace(self, cycles=self.cycles * self.closed, prior=prior)


class LoadSequence(Struct, frozen=True):
    """The levels in the order in which they ran. A level of the prior hours may come twice."""

    rows: Indices
    cycles: Floats
    prior: int  # how many of the first entries belong to the prior hours


def order_load_sequence(history: LoadHistory, stress: Floats) -> LoadSequence:
    """Orders the levels by day. Within a day the highest stress comes first, which is the worst.

    The prior hours are one day, before all others.
    """
    lightness = 1 - stress / (stress.max(initial=0) or 1)
    order = np.argsort(history.day + lightness / 2, kind="stable")  # quick where days are in order
    order = order[history.cycles[order] > 0]
    prior = np.flatnonzero(history.prior)
    prior = prior[np.argsort(lightness[prior], kind="stable")]
    cycles = np.concatenate([history.prior[prior], history.cycles[order]])
    return LoadSequence(np.concatenate([prior, order]), cycles, len(prior))


class Life(Struct, frozen=True):
    strokes: float  # of the whole mix, on a new shaft
    extrapolated_strokes: float  # on the curve, even where no level reaches the limit
    used: float
    remaining_hours: float
    extrapolated_used: float


class CumulativeDamage:
    """The damage sum D by one rule. It is 0 while no level reaches the fatigue limit."""

    def __init__(self, spectrum: StressSpectrum, history: LoadHistory, rule: Rule) -> None:
        self.spectrum, self.history, self.rule = spectrum, history, rule

    @cached_property
    def rates(self) -> DamageRates:
        return self.spectrum.rates(self.rule)

    @cached_property
    def sequence(self) -> LoadSequence:
        return order_load_sequence(self.history, self.spectrum.stress)

    @cached_property
    def damage(self) -> Floats:
        """The damage of each entry of the sequence."""
        return self._accumulate(slice(None))

    @cached_property
    def used(self) -> float:
        if self.spectrum.unlimited:
            return 0.0
        if self.rates.threshold.max() == 0:  # all levels count, so their order does not matter
            return dot(self.history.cycles + self.history.prior, self.rates.damage)
        return float(self.damage.sum())

    @property
    def damage_by_level(self) -> Floats:
        return np.bincount(self.sequence.rows, self.damage, len(self.history.cycles)).astype(float)

    @cached_property
    def hours_left(self) -> float:
        """The hours until D = 1, at the current workload."""
        return math.inf if self.spectrum.unlimited else self._hours_from(self.used)

    @cached_property
    def weak_used(self) -> float:
        """The D of a weak shaft, which starts from the D of the last clean test."""
        tested = self.history.closed[self.sequence.rows]
        tested[: self.sequence.prior] = self.history.prior_closed
        at_test = float(self._accumulate(tested).sum())
        return at_test + float(self._accumulate(~tested, at_test, WEAK_SHAFT).sum())

    @cached_property
    def weak_hours_left(self) -> float:
        if self.spectrum.unlimited:
            return math.inf
        return WEAK_SHAFT * self._hours_from(self.weak_used)

    @cached_property
    def life(self) -> Life:
        spectrum = self.spectrum
        strokes = extrapolated = spectrum.extrapolated_life(self.rule)
        if spectrum.unlimited:
            strokes = math.inf
        elif self.rule == "miner" and spectrum.consistent:
            strokes = accumulation.cycles_left(self.rates, spectrum.shares, 0)
        on_curve = min(self.history.so_far / extrapolated, 1e300)
        return Life(strokes, extrapolated, self.used, self.hours_left, on_curve)

    def _accumulate(self, which: slice | Bools, start: float = 0.0, share: float = 1.0) -> Floats:
        """Sums over a part of the sequence, on a shaft that has only a share of the damage sum."""
        rates = self.rates.take(self.sequence.rows[which])
        return accumulation.accumulate_damage(rates, self.sequence.cycles[which] / share, start)

    def _hours_from(self, used: float) -> float:
        workload = self.history.workload
        cycles = accumulation.cycles_left(self.rates.take(workload.levels), workload.shares, used)
        return cycles / workload.per_hour
