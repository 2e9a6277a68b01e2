"""What a method of strength calculation provides."""

from typing import Protocol

import numpy as np
from msgspec import Struct

from press_fatigue.fatigue.notches import SizedSteel
from press_fatigue.fatigue.sn_curves import SNCurve
from press_fatigue.model.arrays import Bools, Floats
from press_fatigue.model.site import Site

NOISE = 1e-6  # MPa: a smaller stress is the solver's rounding, and counts as none


class SectionLoads(Struct, frozen=True):
    """What each job puts on one section, in N and mm."""

    arm_up: Floats | float  # the cut's moment, for each N of either force
    arm_side: Floats
    steady_up: Floats | float  # differs between jobs only if a repair lies between them
    steady_side: Floats | float
    torque: Floats
    force: Floats = np.ones(1)  # so that arms alone are moments
    reverse_force: Floats = np.zeros(1)

    @property
    def up(self) -> Floats:
        return self.arm_up * self.force

    @property
    def side(self) -> Floats:
        return self.arm_side * self.force


class Response(Struct, frozen=True):
    """What each job does to one section."""

    stress: Floats  # to be held against the curve
    yield_safety: Floats
    curve: SNCurve  # that of the worst job
    slopes: Floats | None = None  # each job's own S-N slope, if the method has those

    def take(self, rows: slice) -> "Response":
        slopes = None if self.slopes is None else self.slopes[rows]
        return Response(self.stress[rows], self.yield_safety[rows], self.curve, slopes)


class Factors(Struct, frozen=True):
    kt_bending: float | None
    kt_torsion: float | None
    kf_bending: float
    kf_torsion: float | None


class SectionStrength(Protocol):
    site: Site
    factors: Factors

    def respond(self, loads: SectionLoads, ran: Bools) -> Response:
        """The response to every job. Only those that `ran` may shape the curve."""

    def moment(self, loads: SectionLoads) -> Floats:
        """Returns the largest bending moment of each job, in N mm."""


class Method(Protocol):
    radial_load: bool  # only the radial part of the rod's force bends the shaft
    journal_friction: bool
    torque_everywhere: bool  # and not only between the drive and the crank
    harmonic_stress: bool  # the report gives this second equivalent stress
    assumes_key: bool  # a sheave that lists no keyway is given one
    steel: SizedSteel
    median_margin: float  # ln of the median strength over the curve's

    def section(self, site: Site) -> SectionStrength: ...

    def moment(self, cut: tuple[Floats, Floats], steady: tuple[Floats, Floats]) -> Floats:
        """The moment that counts, from the vertical and horizontal parts of both kinds."""


def length(a: Floats | float, b: Floats) -> Floats:
    """np.hypot, without its slow guard against an overflow that the input's bounds rule out."""
    squares = b * b
    squares += a * a
    return np.sqrt(squares, out=squares)


def without_noise(stress: Floats) -> Floats:
    noise = stress < NOISE
    return np.where(noise, 0.0, stress) if noise.any() else stress
