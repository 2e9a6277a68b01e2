"""Properties of a cross-section, in powers of mm. What a profile cannot know is NaN.

The shear coefficients are Cowper's (1966), at Poisson's ratio 0.3.
"""

import math
from collections.abc import Sequence

from msgspec import Struct

from press_fatigue.model.shaft import DENSITY, GRAVITY
from press_fatigue.model.shaft import POISSON_RATIO as NU


class Profile(Struct, frozen=True, kw_only=True):
    second_moment: float  # for vertical loads
    side_second_moment: float
    area: float = math.nan
    shear_area: float = math.inf
    torsion_constant: float = math.nan
    torsion_modulus: float = math.nan
    bending_modulus: float = math.nan  # of a round profile
    # Of one with corners: the stress at two neighbouring corners, per unit of vertical and of
    # side moment. The other two corners mirror them.
    corners: tuple[tuple[float, float], ...] = ()

    @property
    def weight(self) -> float:
        """The weight of a steel bar of this profile, in N/mm."""
        return 0.0 if math.isnan(self.area) else self.area * DENSITY * GRAVITY


def weight_spreads(
    edges: Sequence[float], profiles: Sequence[Profile]
) -> list[tuple[float, float, float, float]]:
    """A beam's own weight, as spread loads."""
    spans = zip(edges, edges[1:], profiles, strict=False)
    return [(start, end, -profile.weight, -profile.weight) for start, end, profile in spans]


def shear_modulus(elastic_modulus: float) -> float:
    """G = E / (2 (1 + nu)), of an isotropic material."""
    return elastic_modulus / (2 * (1 + NU))


def circle(diameter: float, bore: float = 0.0) -> Profile:
    """A = pi (D^2 - d^2) / 4, I = pi (D^4 - d^4) / 64 and W = 2I / D, for a bore d under D.

    With m = d/D, the shear coefficient is 6 (1 + nu) / (7 + 6 nu + (20 + 12 nu) (m / (1 + m^2))^2).
    """
    area = math.pi * (diameter**2 - bore**2) / 4
    second_moment = math.pi * (diameter**4 - bore**4) / 64
    m = bore / diameter
    coefficient = 6 * (1 + NU) / (7 + 6 * NU + (20 + 12 * NU) * (m / (1 + m**2)) ** 2)
    return Profile(
        second_moment=second_moment,
        side_second_moment=second_moment,
        area=area,
        shear_area=coefficient * area,
        torsion_constant=2 * second_moment,
        torsion_modulus=4 * second_moment / diameter,
        bending_modulus=2 * second_moment / diameter,
    )


def rectangle(width: float, height: float, turned: float = 0.0) -> Profile:
    """A solid rectangle b x h, whose height is tilted by `turned` degrees from up to the side.

    I = b h^3 / 12 cos^2 + h b^3 / 12 sin^2. The shear coefficient is 10 (1 + nu) / (12 + 11 nu).
    """
    cos, sin = math.cos(math.radians(turned)), math.sin(math.radians(turned))
    area = width * height
    upright, flat = area * height**2 / 12, area * width**2 / 12
    along, across = 6 / (area * height), 6 / (area * width)
    short, long = sorted((width, height))
    beta, alpha = saint_venant(long / short)
    return Profile(
        second_moment=upright * cos**2 + flat * sin**2,
        side_second_moment=upright * sin**2 + flat * cos**2,
        area=area,
        shear_area=10 * (1 + NU) / (12 + 11 * NU) * area,
        torsion_constant=beta * short**3 * long,
        torsion_modulus=alpha * short**2 * long,
        corners=tuple(
            (along * cos - sign * across * sin, along * sin + sign * across * cos)
            for sign in (1, -1)
        ),
    )


def saint_venant(aspect: float) -> tuple[float, float]:
    """beta and alpha of a rectangle a <= b with b/a = aspect, from Saint-Venant's series.

    Its torsion constant is beta a^3 b, and its peak shear stress T / (alpha a^2 b).

    >>> [round(factor, 3) for factor in saint_venant(1)]
    [0.141, 0.208]
    """
    terms = [(n, n * math.pi * aspect / 2) for n in range(1, 400, 2)]
    beta = (1 - 192 / (math.pi**5 * aspect) * sum(math.tanh(x) / n**5 for n, x in terms)) / 3
    peak = 1 - 8 / math.pi**2 * sum(1 / (n**2 * math.cosh(x)) for n, x in terms if x < 50)
    return beta, beta / peak
