"""Reliability: the probability of survival, where strength and load are both lognormal."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np
from msgspec import Struct

from press_fatigue.fatigue.accumulation import accumulate_damage, cycles_left, damage_after
from press_fatigue.fatigue.cumulative_damage import CumulativeDamage
from press_fatigue.fatigue.damage import Miner, StressSpectrum
from press_fatigue.model.analysis import Analysis
from press_fatigue.model.arrays import Floats, dot

Z_90, Z_975, Z_99 = 1.2815515655446004, 1.959963984540054, 2.3263478740408408
Z_CERTAIN = 6.0  # a survival within 1e-9 of 1 is not worked out further
TOLERANCE = 1e-6  # of ln D, which moves a survival by less than that


class Reliability(Struct, frozen=True, kw_only=True):
    survival_now: float
    survival_horizon: float
    strokes_50: float
    strokes_90: float
    strokes_99: float
    mean_mpa: float
    sd_mpa: float
    equivalent_mpa: float
    share_below_equivalent: float


def normal_cdf(z: float) -> float:
    """Phi(z) = erfc(-z / sqrt(2)) / 2."""
    return math.erfc(-z / math.sqrt(2)) / 2


def log_deviation(*scatters: float) -> float:
    """sqrt(sum(ln(1 + v^2))): the deviation in ln of a product of lognormals of variation v."""
    return math.sqrt(sum(math.log1p(scatter**2) for scatter in scatters))


class Survival:
    """The probability that a section has no crack. Its median strength is e^c above its curve.

    survival = Phi((ln m + c) / deviation), where m is the largest factor on all stresses at which
    Miner's sum stays under 1. This is the interference of two lognormal distributions.
    """

    def __init__(
        self, cumulative: CumulativeDamage, median_margin: float, scatters: Analysis | None = None
    ) -> None:
        """`median_margin` is c. `scatters` take the place of those in the spectrum's settings."""
        self._cumulative, self._median_margin = cumulative, median_margin
        self._spectrum, self._history = cumulative.spectrum, cumulative.history
        scatters = scatters or cumulative.spectrum.analysis
        self.deviation = log_deviation(scatters.strength_scatter, scatters.load_scatter)
        self._certain = Z_CERTAIN * self.deviation - median_margin  # a margin that is enough

    def after(self, hours: float) -> float:
        """Survival until now, and through further hours at the current workload."""
        workload = self._history.workload
        cycles = hours * workload.per_hour if hours else 0.0
        if math.isnan(cycles):
            return math.nan
        if -self._spectrum.top > self._certain:  # no factor counts until it reaches the limit
            return 1.0
        now, past = self._past
        if cycles == 0:
            return self._probability(now)
        active = self._spectrum.active[workload.levels]
        future, shares = self._spectrum.miner.take(workload.levels[active]), workload.shares[active]

        def damage(log_factor: float) -> float:
            return damage_after(future.rates(log_factor), shares, past.damage(log_factor), cycles)

        return self._probability(_passes_one(damage, -self._spectrum.top, now))

    @cached_property
    def log_margin(self) -> float:
        """ln m for the work so far. It is unlimited where survival is certain."""
        return math.inf if self.after(0) == 1 else self._past[0]

    def life_at(self, z: float) -> float:
        """Miner's life of the whole mix at the survival probability normal_cdf(z)."""
        spectrum, log_factor = self._spectrum, z * self.deviation - self._median_margin
        if spectrum.top + log_factor < 0:
            return math.inf
        shares = np.where(spectrum.loaded, spectrum.shares, 0.0)
        return cycles_left(spectrum.miner.rates(log_factor), shares, 0)

    @cached_property
    def _past(self) -> tuple[float, "_Past"]:
        """ln m until now, and the levels that count at any lower factor."""
        sequence = self._cumulative.sequence
        loaded = self._spectrum.active[sequence.rows]
        past = _Past(self._spectrum.miner.take(sequence.rows[loaded]), sequence.cycles[loaded])
        low, step = -self._spectrum.top, 0.05
        high = max(low, self._estimate()) + step  # from above, few levels are soon left
        while past.damage(high) < 1:
            if high > self._certain:
                return high, past
            low, high, step = high, high + step, 2 * step
        return _passes_one(past.damage, low, high), past

    def _estimate(self) -> float:
        """A start for the search of ln m: where the equivalent stress has the cycles so far."""
        curve, analysis = self._spectrum.curve, self._spectrum.analysis
        wanted = curve.excess_at(math.log(max(self._history.so_far, 1e-9) / analysis.damage_sum))
        estimate = wanted - curve.excess_at(self._spectrum.log_life("miner"))
        return min(estimate, self._certain) if math.isfinite(estimate) else -math.inf

    def _probability(self, log_margin: float) -> float:
        above_median = log_margin + self._median_margin
        if self.deviation == 0 or log_margin > self._certain:
            return float(above_median > 0)
        return normal_cdf(above_median / self.deviation)


class _Past:
    """Miner's sum of the past, for a search that lowers the factor on all stresses.

    A level that does not count at one factor does not count at a lower one, so it is dropped.
    """

    def __init__(self, miner: Miner, cycles: Floats) -> None:
        self._miner, self._cycles, self._known = miner, cycles, dict[float, float]()

    def damage(self, log_factor: float) -> float:
        if log_factor not in self._known:
            done = accumulate_damage(self._miner.rates(log_factor), self._cycles)
            self._known[log_factor] = float(done.sum())
            if self._known[log_factor] >= 1:
                rows = np.flatnonzero(done)
                self._miner, self._cycles = self._miner.take(rows), self._cycles[rows]
        return self._known[log_factor]


def _passes_one(damage: Callable[[float], float], low: float, high: float) -> float:
    """Finds where a rising damage passes 1, or returns the nearer bound. The damage may jump.

    The search is false position on its logarithm, in the variant of Anderson and Bjorck (1973).
    Where that is slow, as at a jump, it changes to bisection.
    """

    def log_reserve(x: float) -> float:
        return -math.log(max(damage(x), 1e-300))

    if (at_high := log_reserve(high)) >= 0:
        return high
    if (at_low := log_reserve(low)) <= 0:
        return low
    x, last = low, 0.0
    for step in range(100):
        x = low + (high - low) * (at_low / (at_low - at_high) if step < 12 else 0.5)
        value = log_reserve(x)
        if abs(value) < TOLERANCE or high - low < TOLERANCE / 10:
            break
        # An end that stays twice in a row loses weight.
        weight = 1 - value / last if value * last > 0 and abs(value) < abs(last) else 1
        if value > 0:
            low, at_low, at_high = x, value, weight * at_high
        else:
            high, at_high, at_low = x, value, weight * at_low
        last = value
    return x


def reliability(spectrum: StressSpectrum, survival: Survival) -> Reliability:
    """The statistics are those of the stresses, weighted by their cycles.

    The equivalent stress is the constant one that has the mix's life on the curve. Erdem (2007).
    """
    mean = dot(spectrum.shares, spectrum.stress) if spectrum.shares.any() else math.nan
    deviation = math.sqrt(dot(spectrum.shares, (spectrum.stress - mean) ** 2))
    if deviation <= 1e-9 * max(mean, 1):  # one level, and the rest is rounding
        deviation = 0.0
    log_life = spectrum.log_life("miner")
    excess = spectrum.curve.excess_at(log_life) if log_life < math.inf else math.nan
    equivalent = spectrum.curve.limit * math.exp(excess)
    below = normal_cdf((equivalent - mean) / deviation) if deviation else math.nan
    return Reliability(
        survival_now=survival.after(0),
        survival_horizon=survival.after(spectrum.analysis.horizon_hours),
        strokes_50=survival.life_at(0),
        strokes_90=survival.life_at(Z_90),
        strokes_99=survival.life_at(Z_99),
        mean_mpa=mean,
        sd_mpa=deviation,
        equivalent_mpa=equivalent,
        share_below_equivalent=below,
    )


def harmonic_stress(spectrum: StressSpectrum) -> float:
    """1 / sum(share / stress): the second equivalent stress of Erdem (2007)."""
    if not spectrum.loaded.any():
        return math.nan
    return 1 / float((spectrum.shares[spectrum.loaded] / spectrum.stress[spectrum.loaded]).sum())
