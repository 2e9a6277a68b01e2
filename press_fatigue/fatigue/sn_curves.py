"""S-N curves.

Lives pass 1e60 and stresses may be nearly nothing, so both are kept as logarithms. A stress is
given as its excess, ln(stress / fatigue limit), which is exactly 0 at the limit.
"""

import math

import numpy as np
from msgspec import Struct

from press_fatigue.model.analysis import BelowLimit, CurveForm
from press_fatigue.model.arrays import Floats

KNEE = 1e6  # cycles at the fatigue limit, in both methods
LOW_CYCLES = 1e3  # shorter lives are plastic, and no S-N curve describes them


class LogLogCurve(Struct, frozen=True):
    """N = knee (limit / stress)^slope, with another slope below the limit (inf: no damage).

    Basquin (1910). N is in cycles, from LOW_CYCLES on, and stresses are amplitudes in MPa.
    """

    limit: float
    knee: float
    slope: float
    lower_slope: float

    def log_life(self, excess: Floats) -> Floats:
        return math.log(self.knee) - np.where(excess < 0, self.lower_slope, self.slope) * excess

    def excess_at(self, log_life: float) -> float:
        """Returns the excess of the stress that has this life, or NaN if no stress has it."""
        shortfall = math.log(self.knee) - log_life
        if shortfall >= 0:
            return shortfall / self.slope
        return shortfall / self.lower_slope if self.lower_slope < math.inf else math.nan

    def slope_at(self, excess: float) -> float:
        """-d ln N / d ln stress."""
        return self.lower_slope if excess < 0 else self.slope

    def marin_exponent(self, y: float, excess: float) -> float:
        return y - self.slope_at(excess)


class LogLinearCurve(Struct, frozen=True):
    """ln N = ln knee + slope (1 - stress / limit), unbroken below the limit.

    Erdem (2007). N is in cycles, from LOW_CYCLES on, and stresses are in MPa.
    """

    limit: float
    knee: float
    slope: float  # at the limit

    def log_life(self, excess: Floats) -> Floats:
        return math.log(self.knee) - self.slope * np.expm1(excess)

    def excess_at(self, log_life: float) -> float:
        """Returns the excess of the stress that has this life, or NaN if no stress has it."""
        above = (math.log(self.knee) - log_life) / self.slope
        return math.log1p(above) if above > -1 else math.nan

    def slope_at(self, excess: float) -> float:
        """-d ln N / d ln stress."""
        return self.slope * math.exp(excess)

    def marin_exponent(self, y: float, excess: float) -> float:
        """The exponent is never negative, or the lightest levels would decide the life."""
        return max(y - self.slope_at(excess), 0.0)


SNCurve = LogLogCurve | LogLinearCurve


def log_log(limit: float, knee: float, slope: float, below_limit: BelowLimit) -> LogLogCurve:
    """The variants of Miner's rule are one curve with a lower slope of 2k - 1, k or none.

    Haibach (2006), for a slope k above 1. His consistent rule has no curve of its own below the
    limit, so what is shown beside it takes 2k - 1.

    >>> log_log(150, 1e6, 5, "haibach").lower_slope
    9
    """
    lower = {"elementary": slope, "original": math.inf}.get(below_limit, 2 * slope - 1)
    return LogLogCurve(limit, knee, slope, lower)


def through(
    form: CurveForm, upper: tuple[float, float], knee: tuple[float, float], below_limit: BelowLimit
) -> SNCurve:
    """Builds the curve through two points (cycles, stress). The second is the fatigue limit."""
    (few, stress), (many, limit) = upper, knee
    if not (0 < few < many and stress > limit > 0):
        raise ValueError("an S-N curve must fall from its first point to its second")
    span = math.log(many) - math.log(few)
    if form == "log-linear":
        return LogLinearCurve(limit, many, span / (stress / limit - 1))
    return log_log(limit, many, span / math.log(stress / limit), below_limit)


def from_log(logarithm: float) -> float:
    """e^x, held within 1e-300 and 1e300. Infinity and NaN stay what they are."""
    return math.exp(min(max(logarithm, -690), 690) if math.isfinite(logarithm) else logarithm)


def cycles_at(curve: SNCurve, stress: float) -> float:
    """The life at one constant stress, extrapolated below the limit.

    >>> round(cycles_at(log_log(150, 1e6, 5, "haibach"), 300))
    31250
    """
    if stress <= 0:
        return math.inf
    return from_log(float(curve.log_life(np.log([stress / curve.limit]))[0]))
