"""What a clean crack test shows of a shaft's strength: the updating of reliability by inspection.

A shaft that has done heavy work and has no crack is not one of the weak ones. With R0 the share of
all shafts that would have passed the test, c the median margin and sigma the deviation:

    ln f = c - sigma Phi^-1(R0 Phi(c / sigma))

The standard's limit S stands for a certain weak share of all shafts. f S is the limit of the same
share of the shafts that pass the test. docs/damage.md gives the assumptions behind this.
"""

import math

from press_fatigue.fatigue.cumulative_damage import CumulativeDamage
from press_fatigue.fatigue.reliability import Survival, normal_cdf
from press_fatigue.model.analysis import Analysis

MIN_PASSING_SHARE = 0.01  # if fewer shafts would pass, the inputs are more likely to be wrong


def strength_factor(passing_share: float, median_margin: float, deviation: float) -> float:
    """Returns f, which is 1 if every shaft would have passed.

    >>> round(strength_factor(0.5, 0.0, 0.1), 4)  # the median of the upper half: e^(0.6745 * 0.1)
    1.0698
    """
    if passing_share == 1:
        return 1.0
    from statistics import NormalDist  # few runs need it, and it is slow to import

    share = max(passing_share, MIN_PASSING_SHARE) * normal_cdf(median_margin / deviation)
    return max(math.exp(median_margin - deviation * NormalDist().inv_cdf(share)), 1.0)


class SurvivalAfterTest(Survival):
    """The survival of a section that is known to have passed a test: R(all work) / R(tested work).

    R0 and f always take the default scatters, so that a wider scatter cannot add strength.
    """

    def __init__(self, cumulative: CumulativeDamage, median_margin: float) -> None:
        tested = CumulativeDamage(cumulative.spectrum, cumulative.history.tested_part, "miner")
        self.at_test = usual = Survival(tested, median_margin, Analysis())
        self.passing_share = usual.after(0)
        self.strength_factor = strength_factor(self.passing_share, median_margin, usual.deviation)

        own = Survival(tested, median_margin)
        self._passed = self.passing_share if own.deviation == usual.deviation else own.after(0)
        # The user's scatters may be so narrow that no shaft passes. Then the test disproves them.
        super().__init__(cumulative, median_margin, None if self._passed else Analysis())
        self._passed = self._passed or self.passing_share

    def after(self, hours: float) -> float:
        return min(super().after(hours) / max(self._passed, 1e-300), 1.0)
