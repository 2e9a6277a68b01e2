"""What a history of work has done to one section by each rule, and what is left."""

import math
from functools import cached_property

import numpy as np
from msgspec import Struct

from press_fatigue.fatigue import accumulation
from press_fatigue.fatigue.accumulation import DamageRates
from press_fatigue.fatigue.damage import Rule, StressSpectrum
from press_fatigue.model.arrays import Bools, Floats, Indices, dot

WEAK_SHAFT = 0.3  # of the damage sum: real parts break from there on


class LoadHistory(Struct, frozen=True, kw_only=True):
    """When each level ran, which is the same for every section."""

    cycles: Floats
    day: Indices
    prior: Floats  # the cycles of each that are repeated before the first day
    closed: Bools  # a clean crack test has come after it
    recent: Indices  # the levels that are taken to go on
    per_hour: float  # their cycles in an hour

    @classmethod
    def one_day(cls, cycles: Floats) -> "LoadHistory":
        """Levels without dates or hours."""
        return cls(
            cycles=cycles,
            day=np.zeros(len(cycles), dtype=np.intp),
            prior=np.zeros(len(cycles)),
            closed=np.zeros(len(cycles), dtype=bool),
            recent=np.flatnonzero(cycles),
            per_hour=math.nan,
        )

    @property
    def so_far(self) -> float:
        return float(self.cycles.sum() + self.prior.sum())

    @property
    def recent_shares(self) -> Floats:
        cycles: Floats = self.cycles[self.recent]
        return cycles / float(cycles.sum())


class LoadSequence(Struct, frozen=True):
    """The levels in the order in which they ran. Those of the prior hours come twice."""

    rows: Indices
    cycles: Floats
    prior: int  # how many of the turns are those of the prior hours


def order_load_sequence(history: LoadHistory, stress: Floats) -> LoadSequence:
    """By day, and within a day the highest stress first, which is the worst order."""
    lightness = 1 - stress / (stress.max(initial=0) or 1)
    order = np.argsort(history.day + lightness / 2, kind="stable")  # quick where days are in order
    order = order[history.cycles[order] > 0]
    repeated = order[history.prior[order] > 0]
    cycles = np.concatenate([history.prior[repeated], history.cycles[order]])
    return LoadSequence(np.concatenate([repeated, order]), cycles, len(repeated))


class Life(Struct, frozen=True):
    strokes: float  # of the whole mix, on a new shaft
    extrapolated_strokes: float  # on the curve, even where no level reaches the limit
    used: float
    remaining_hours: float
    extrapolated_used: float


class CumulativeDamage:
    """One rule's walk. If no level reaches the fatigue limit, nothing needs to be walked."""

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
        """What each turn has done."""
        return self._accumulate(slice(None))

    @cached_property
    def used(self) -> float:
        if self.spectrum.unlimited:
            return 0.0
        if self.rates.threshold.max() == 0:  # all count, in whatever order
            cycles = self.history.cycles + self.history.prior
            return dot(cycles, self.rates.damage)
        return float(self.damage.sum())

    @property
    def used_without_prior(self) -> float:
        return float(self._accumulate(slice(self.sequence.prior, None)).sum())

    @property
    def damage_by_level(self) -> Floats:
        return np.bincount(self.sequence.rows, self.damage, len(self.history.cycles)).astype(float)

    @cached_property
    def hours_left(self) -> float:
        """Of the recent work."""
        return math.inf if self.spectrum.unlimited else self._hours_from(self.used)

    @cached_property
    def weak_used(self) -> float:
        """The D of a weak shaft: it starts from that of the last clean test."""
        tested = self.history.closed[self.sequence.rows]
        tested[: self.sequence.prior] = self.history.closed.any()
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
        """Over some of the turns, on a shaft that has a share of the damage sum."""
        rates = self.rates.take(self.sequence.rows[which])
        return accumulation.accumulate_damage(rates, self.sequence.cycles[which] / share, start)

    def _hours_from(self, used: float) -> float:
        history = self.history
        rates = self.rates.take(history.recent)
        return accumulation.cycles_left(rates, history.recent_shares, used) / history.per_hour
