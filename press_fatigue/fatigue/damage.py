"""The damage per cycle d and the threshold T of each rule of cumulative damage.

With N the curve's life at the stress s, level 1 the reference and K the damage sum:

    Palmgren-Miner   d = 1 / (N K)
    Corten-Dolan     d = (s / s_1)^exponent / (N_1 K)
    Marin            d = (s / s_1)^(y - x) / (N K),   x = the curve's slope at s_1

as Erdem (2007) gives them. Their T is 0 for every level once one reaches the fatigue limit S.
Miner's consistent rule, of Haibach (2006), lowers that limit instead. With a level's own slope k:

    d = (s/S)^k / (knee K)      T = max(0, 1 - (s/S)^(k - 1))

Stresses are in MPa. An unlimited figure is inf, and an undefined one NaN.
"""

import math
from functools import cached_property
from typing import Literal

import numpy as np
from msgspec import Struct, structs

from press_fatigue.fatigue.accumulation import DamageRates
from press_fatigue.fatigue.sn_curves import SNCurve, from_log
from press_fatigue.model.analysis import Analysis
from press_fatigue.model.arrays import Bools, Floats, Indices

Rule = Literal["miner", "corten_dolan", "marin"]
RULES: dict[Rule, str] = {
    "miner": "Palmgren-Miner",
    "corten_dolan": "Corten-Dolan",
    "marin": "Marin",
}
_MIN_RATIO = 1e-300  # stands for no stress, so that its logarithm is finite
_MAX_LOG_DAMAGE = 500  # e^500 times any count of cycles is still a number


class Miner(Struct, frozen=True):
    """Miner's rule for some levels of a log, in a form in which all stresses can be scaled."""

    curve: SNCurve
    ratio: Floats  # s / S
    excess: Floats  # its logarithm
    top: float  # the highest excess of the whole log
    slopes: Floats | None  # the consistent rule has them
    damage_sum: float

    def take(self, rows: Indices) -> "Miner":
        slopes = None if self.slopes is None else self.slopes[rows]
        return structs.replace(
            self, ratio=self.ratio[rows], excess=self.excess[rows], slopes=slopes
        )

    def rates(self, log_factor: float = 0.0) -> DamageRates:
        """Returns d and T of each level, with every stress multiplied by e^log_factor."""
        excess = self.excess + log_factor
        if self.slopes is None:
            log_damage = -self.curve.log_life(excess)
            return _all_or_none(log_damage, excess, self.top + log_factor, self.damage_sum)
        power = _exp((self.slopes - 1) * excess)  # (s/S)^(k - 1)
        scale = math.exp(log_factor) / (self.curve.knee * self.damage_sum)
        return DamageRates(power * self.ratio * scale, 1 - np.minimum(power, 1))


def _exp(logarithms: Floats) -> Floats:
    return np.exp(np.minimum(logarithms, _MAX_LOG_DAMAGE))


def _all_or_none(log_damage: Floats, excess: Floats, top: float, damage_sum: float) -> DamageRates:
    """A level that has not run counts if it would reach the limit itself."""
    threshold = np.zeros(len(excess)) if top >= 0 else np.where(excess >= 0, 0.0, math.inf)
    return DamageRates(_exp(log_damage) / damage_sum, threshold)


def present_limit(limit: float, slope: float | Floats, used: float | Floats) -> Floats:
    """S (1 - D)^(1 / (k - 1)) in MPa, and 0 from D = 1: the consistent rule's fatigue limit.

    >>> float(present_limit(100, 5, 15 / 16))
    50.0
    """
    lowered: Floats = limit * np.power(np.maximum(1 - used, 0), 1 / (slope - 1))
    return lowered


class StressSpectrum:
    """Stress levels on an S-N curve. A level without cycles or without stress does no damage.

    `shares` are the levels' parts of the log's cycles. `slopes` are their own S-N slopes: with
    them, Miner's rule is the consistent one. `also_run` marks levels that have no share in the log,
    but ran before it or will run after it.
    """

    def __init__(
        self,
        curve: SNCurve,
        stress: Floats,
        shares: Floats,
        analysis: Analysis,
        slopes: Floats | None = None,
        also_run: Bools | bool = False,
    ) -> None:
        if not (stress.min(initial=0) >= 0 and shares.min(initial=0) >= 0):
            raise ValueError("stresses and cycles must be numbers, and not negative")
        self.curve, self.stress, self.shares, self.analysis = curve, stress, shares, analysis
        self.slopes, self.consistent = slopes, slopes is not None
        self.loaded = (shares > 0) & (stress > 0)
        self.highest = float(stress.max(where=self.loaded, initial=0))
        self.active = self.loaded | (also_run & (stress > 0))
        self.unlimited = bool(stress.max(where=self.active, initial=0) < curve.limit)

    def strengthened(self, factor: float) -> "StressSpectrum":
        """Returns the same levels on a curve whose fatigue limit is higher by a factor."""
        curve = structs.replace(self.curve, limit=factor * self.curve.limit)
        return StressSpectrum(
            curve, self.stress, self.shares, self.analysis, self.slopes, self.active
        )

    @cached_property
    def excess(self) -> Floats:
        return np.log(self._ratio())

    def _ratio(self) -> Floats:
        return np.maximum(self.stress / self.curve.limit, _MIN_RATIO)

    @cached_property
    def top(self) -> float:
        return float(self.excess.max(where=self.active, initial=-math.inf))

    @cached_property
    def reference(self) -> int:
        """Level 1 of Corten-Dolan and Marin."""
        first = self.analysis.reference == "first"
        return int(self.loaded.argmax() if first else (self.stress * self.loaded).argmax())

    @cached_property
    def miner(self) -> Miner:
        damage_sum = self.analysis.damage_sum
        return Miner(self.curve, self._ratio(), self.excess, self.top, self.slopes, damage_sum)

    def rates(self, rule: Rule) -> DamageRates:
        if rule == "miner" and self.consistent:
            return self.miner.rates()
        log_damage = np.where(self.stress > 0, self.log_damage(rule), -math.inf)
        return _all_or_none(log_damage, self.excess, self.top, self.analysis.damage_sum)

    def log_damage(self, rule: Rule) -> Floats:
        """ln(d K) on the curve."""
        if rule == "corten_dolan":
            return self._relative_to_reference(self.analysis.corten_dolan_exponent, own_life=False)
        if rule == "marin":
            at = float(self.excess[self.reference])
            exponent = self.curve.marin_exponent(self.analysis.marin_exponent, at)
            return self._relative_to_reference(exponent, own_life=True)
        return self._miner_log_damage

    @cached_property
    def _miner_log_damage(self) -> Floats:
        return -self.curve.log_life(self.excess)

    def _relative_to_reference(self, exponent: float, own_life: bool) -> Floats:
        miner, first = self._miner_log_damage, self.reference
        if miner[first] == -math.inf:  # a reference without a life defines no such rule
            return np.full(len(miner), math.nan)
        log_ratio: Floats = self.excess - self.excess[first]
        base: Floats = miner if own_life else miner[first]
        return base + exponent * log_ratio

    def log_life(self, rule: Rule) -> float:
        """ln of the mix's life on the curve at a damage sum of 1, extrapolated below the limit."""
        return self._miner_log_life if rule == "miner" else self._log_life(rule)

    @cached_property
    def _miner_log_life(self) -> float:
        return self._log_life("miner")

    def _log_life(self, rule: Rule) -> float:
        terms, shares = self.log_damage(rule), self.shares
        if not self.loaded.all():
            terms, shares = terms[self.loaded], shares[self.loaded]
        largest = float(terms.max(initial=-math.inf))
        if not math.isfinite(largest):
            return -largest
        parts = terms - largest
        np.exp(parts, out=parts)
        parts *= shares
        return -largest - math.log(parts.sum())

    def extrapolated_life(self, rule: Rule) -> float:
        return from_log(math.log(self.analysis.damage_sum) + self.log_life(rule))
