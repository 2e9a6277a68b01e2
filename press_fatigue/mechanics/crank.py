"""The slider-crank of a press.

The crank angle alpha is measured from bottom dead centre, and beta is the rod's angle to the
ram's path, both in radians. r is the eccentricity and l the rod's length, in mm, with r < l.
"""

import math
from functools import cached_property

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Floats, Indices
from press_fatigue.model.columns import taken

Length = float | Floats  # one for all jobs, or one for each


class Linkage(Struct, frozen=True, kw_only=True):
    """The crank's position at each job's cut, and the forces that 1 N on the ram makes there."""

    eccentricity: Floats
    friction_arm: Floats
    alpha: Floats
    rod: Floats
    side: Floats
    tangential: Floats
    radial: Floats
    radial_x: Floats
    radial_y: Floats
    arm: Floats  # mm: the torque, with the journals' friction


class CrankForces(Struct, frozen=True, dict=True):
    """Forces in N at the moment of the cut."""

    linkage: Linkage
    cutting: Floats
    reverse: Floats  # thrown back at break-through

    def take(self, which: Indices) -> "CrankForces":
        return CrankForces(taken(self.linkage, which), self.cutting[which], self.reverse[which])

    @property
    def alpha(self) -> Floats:
        return self.linkage.alpha

    @property
    def beta(self) -> Floats:
        return np.arctan(self.linkage.side)  # side = tan beta

    @cached_property
    def rod(self) -> Floats:
        return self.cutting * self.linkage.rod

    @cached_property
    def side(self) -> Floats:
        return self.cutting * self.linkage.side

    @cached_property
    def tangential(self) -> Floats:
        return self.cutting * self.linkage.tangential

    @cached_property
    def radial(self) -> Floats:
        return self.cutting * self.linkage.radial

    @cached_property
    def radial_x(self) -> Floats:
        return self.cutting * self.linkage.radial_x

    @cached_property
    def radial_y(self) -> Floats:
        return self.cutting * self.linkage.radial_y

    @cached_property
    def torque(self) -> Floats:
        """The torque on the crank, in N mm."""
        return self.cutting * self.linkage.arm


def height_at_angle(alpha: Floats, eccentricity: Length, rod_length: float) -> Floats:
    """The ram's height above bottom dead centre: h = r (1 - cos alpha) + l (1 - cos beta)."""
    rod_height = np.sqrt(rod_length**2 - (eccentricity * np.sin(alpha)) ** 2)
    height: Floats = eccentricity * (1 - np.cos(alpha)) + rod_length - rod_height
    return height


def angle_at_height(height: Floats, eccentricity: Length, rod_length: float) -> Floats:
    """The alpha at which the ram is `height` above bottom dead centre; pi from 2r on.

    The inverse of height_at_angle, by the cosine rule.

    >>> round(float(np.degrees(angle_at_height(5.0, 25, 375))), 2)  # Erdem (2007)
    35.77
    """
    reach = eccentricity + rod_length - np.minimum(height, 2 * eccentricity)
    cosine = (reach**2 + eccentricity**2 - rod_length**2) / (2 * reach * eccentricity)
    return np.arccos(np.clip(cosine, -1, 1))


def angle_of_largest_arm(eccentricity: float, rod_length: float) -> float:
    """The alpha at which a force on the ram makes the most torque: a little under 90 degrees.

    With k = (r/l)^2, u = sin^2 alpha is the smallest root of u = 1 - k u^2 + k^2 u^3.
    """
    k = (eccentricity / rod_length) ** 2
    u = 0.0
    for _ in range(50):  # Newton's method; it needs five steps unless r is nearly l
        step = (1 - u - k * u**2 + k**2 * u**3) / (-1 - 2 * k * u + 3 * k**2 * u**2)
        u -= step
        if abs(step) < 1e-16:
            break
    return math.asin(math.sqrt(min(u, 1.0)))


def linkage(
    alpha: Floats, eccentricity: Length, rod_length: float, friction_arm: Length
) -> Linkage:
    """Resolve a force Fk = 1 N on the ram along the rod, and then along and across the crank.

        Fb = Fk / cos beta      Fx = Fb sin beta      sin beta = (r/l) sin alpha
        Ft = Fb sin(alpha + beta)      Fr = Fb cos(alpha + beta)      T = Ft r + Fk m

    The friction arm m is in mm. Erdem (2007), who has no friction.
    """
    sin_alpha, cos_alpha = np.sin(alpha), np.cos(alpha)
    sin_beta = eccentricity / rod_length * sin_alpha
    rod = 1 / np.sqrt(1 - sin_beta**2)
    side = rod * sin_beta
    tangential = sin_alpha + side * cos_alpha  # = rod sin(alpha + beta)
    radial = cos_alpha - side * sin_alpha  # = rod cos(alpha + beta)
    return Linkage(
        eccentricity=np.full(alpha.shape, eccentricity),
        friction_arm=np.full(alpha.shape, friction_arm),
        alpha=alpha,
        rod=rod,
        side=side,
        tangential=tangential,
        radial=radial,
        radial_x=radial * sin_alpha,
        radial_y=radial * cos_alpha,
        arm=tangential * eccentricity + friction_arm,
    )
