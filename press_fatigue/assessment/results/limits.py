"""The press's own limits: its rating, flywheel and motor. What cannot be known is NaN."""

import math

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.results.duty import Duty
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.mechanics import drive
from press_fatigue.mechanics.crank import Linkage
from press_fatigue.model.arrays import Bools, Floats
from press_fatigue.model.press import Flywheel, Press

SINGLE_STROKES = 0.5  # of the press's strokes per minute


class Limits(Struct, frozen=True):
    available_force: Floats
    work: Floats  # J
    inertia_needed: Floats  # kg m2
    inertia: float  # of the press's flywheel
    fluctuation: Floats
    power: Floats  # W


def flywheel_inertia(press: Press) -> float:
    wheel = press.flywheel or Flywheel()
    if wheel.inertia is None and wheel.mass and wheel.diameter:
        return drive.rim_inertia(wheel.mass, wheel.diameter)
    return wheel.inertia or math.nan


def available_force(model: PressModel, linkage: Linkage) -> Floats:
    """Above the rating point, the force that gives the torque of the rating, at that stroke."""
    press = model.press
    if press.rated_force is None or press.rated_at is None:
        return np.full(len(linkage.arm), press.rated_force or math.nan)
    strokes, index = np.unique(linkage.eccentricity, return_inverse=True)
    rated_arm = model.linkage_at(np.full(len(strokes), press.rated_at), strokes).arm[index]
    available: Floats = press.rated_force * np.minimum(1, rated_arm / linkage.arm)
    return available


def runs_single_strokes(press: Press, duty: Duty) -> Bools:
    """A slow job is fed by hand, or its rate includes stops. The flywheel keeps its full speed."""
    slow = duty.strokes_per_minute < SINGLE_STROKES * press.strokes_per_minute
    return slow & (not press.variable_speed)


def limits(model: PressModel, duty: Duty) -> Limits:
    press, forces, speed = model.press, duty.forces, duty.strokes_per_minute
    work = duty.work
    wheel_speed = np.where(runs_single_strokes(press, duty), press.strokes_per_minute, speed)
    needed = drive.inertia_needed(work, wheel_speed, (press.flywheel or Flywheel()).ratio)
    inertia = flywheel_inertia(press)
    return Limits(
        available_force(model, forces.linkage),
        work,
        needed,
        inertia,
        drive.ALLOWED_FLUCTUATION * needed / inertia,
        drive.motor_power(work, speed, forces.alpha, press.efficiency),
    )
