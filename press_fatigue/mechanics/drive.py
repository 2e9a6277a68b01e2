"""What a stroke asks of the gear, the flywheel and the motor. Work is in J, inertia in kg m2."""

import math

import numpy as np

from press_fatigue.model.arrays import Floats

PRESSURE_ANGLE = 20.0  # degrees
WORK_FACTOR = 0.6  # the mean force of a cut, over its peak
ALLOWED_FLUCTUATION = 1 / 6  # crank machines run at 1/10 to 1/6


def tooth_force(torque: Floats, gear_diameter: float) -> Floats:
    """2T / (d cos 20 deg) in N, from T in N mm: the statics of a spur gear of pitch diameter d."""
    return 2 * torque / (gear_diameter * math.cos(math.radians(PRESSURE_ANGLE)))


def cutting_work(cutting_force: Floats, thickness: Floats, force_factor: Floats) -> Floats:
    """A = 0.6 Fk t / min(force_factor, 1) in J, from N and mm, for a cut through the whole sheet.

    Erdem (2007), who has flat punches. Shear on a punch lowers the force, not the work.
    """
    work: Floats = WORK_FACTOR / 1000 * cutting_force * thickness / np.minimum(force_factor, 1)
    return work


def rim_inertia(mass: float, diameter: float) -> float:
    """J = m (D/2)^2, from kg and mm: an upper bound, and twice that of a solid disc.

    >>> rim_inertia(100, 1000)
    25.0
    """
    return mass * (diameter / 2000) ** 2


def inertia_needed(work: Floats, strokes_per_minute: Floats, ratio: float) -> Floats:
    """J = A / (delta omega^2): the flywheel that just keeps the allowed speed fluctuation delta.

    omega is its mean speed in 1/s. This is the energy balance of Erdem (2007), for a short cut.
    """
    omega = 2 * math.pi * strokes_per_minute * ratio / 60
    return work / (ALLOWED_FLUCTUATION * omega**2)


def motor_power(
    work: Floats, strokes_per_minute: Floats, alpha: Floats, efficiency: float
) -> Floats:
    """P = (2 - efficiency) A / t in W, which puts the work and its losses back between two cuts.

    t is a stroke's time in s, less that of the cut through alpha radians. Erdem (2007).
    """
    seconds = 60 / strokes_per_minute * (1 - alpha / (2 * math.pi))
    return (2 - efficiency) * work / seconds
