"""The force of each stage of a die: cuts, bends, draws, and the holder with its springs.

Forces are in N, sizes in mm and strengths in MPa. The formulas for bending and drawing are those of
Groover, Fundamentals of Modern Manufacturing.
"""

import math
from typing import Literal

import numpy as np
from msgspec import Struct

from press_fatigue.mechanics.cutting import cutting_force
from press_fatigue.model.arrays import Floats, filled
from press_fatigue.model.forming import Bend, Draw
from press_fatigue.model.jobs import Jobs

StageKind = Literal["cut", "blank", "bend", "draw", "holder"]
USUAL_OPENING = 8  # thicknesses: the width of a V die whose opening is not given
HOLDER_SHARE = 0.5  # of the drawing force, for a holder whose force is not given. A judgement.


class Stage(Struct, frozen=True):
    """One stage of each job. A job that lacks the stage has a force of 0.

    The force is NaN where the job lacks the strength or the thickness to calculate it.
    """

    kind: StageKind
    force: Floats
    travel: Floats | float = 0.0  # how far the ram moves while it bends or draws


def bending_force(tensile: Floats, length: Floats, thickness: Floats, opening: Floats) -> Floats:
    """F = 1.33 Rm L t^2 / W, for an air bend of length L in a V die of opening W.

    Bottoming and coining need several times more, so their force must be measured.

    >>> round(bending_force(450, 44.5, 3.2, 25))  # Groover's example
    10909
    """
    return 1.33 * tensile * length * thickness**2 / opening


def drawing_force(tensile: Floats, diameter: Floats, blank: Floats, thickness: Floats) -> Floats:
    """F = pi d t Rm (D/d - 0.7), for a cup of diameter d from a blank D, with D/d up to about 2.2.

    >>> round(drawing_force(300, 75, 138, 2.4))  # Groover's example
    193396
    """
    return math.pi * diameter * thickness * tensile * (blank / diameter - 0.7)


def shear_strength(jobs: Jobs, shear_ratio: float) -> Floats:
    return filled(jobs.shear_strength, shear_ratio * jobs.tensile_strength)


def tensile_strength(jobs: Jobs, shear_ratio: float) -> Floats:
    return filled(jobs.tensile_strength, jobs.shear_strength / shear_ratio)


def calculate_stages(jobs: Jobs, shear_ratio: float) -> list[Stage]:
    """Returns the cut first, and then every other stage that any of the jobs has."""
    shear = shear_strength(jobs, shear_ratio)

    def cut(perimeter: Floats) -> Floats:
        force = cutting_force(perimeter, jobs.thickness, shear, jobs.force_factor)
        return np.where(perimeter > 0, force, 0.0)

    blank = filled(jobs.blank_perimeter, 0.0)
    stages = [Stage("cut", cut(jobs.perimeter - blank))]
    if blank.any():
        stages.append(Stage("blank", cut(blank)))
    if jobs.forming.astype(bool).any():
        stages += _forming_stages(jobs, tensile_strength(jobs, shear_ratio))
    drawing = sum(stage.force for stage in stages if stage.kind == "draw")
    if (holder := filled(jobs.added_force, HOLDER_SHARE * drawing)).any():
        stages.append(Stage("holder", holder))
    return stages


def calculate_force(jobs: Jobs, shear_ratio: float) -> Floats:
    """The sum of each job's stages. It is NaN where the job's description does not give one."""
    total = np.sum([stage.force for stage in calculate_stages(jobs, shear_ratio)], axis=0)
    return np.where((jobs.perimeter > 0) | jobs.forming.astype(bool), total, math.nan)


def _forming_stages(jobs: Jobs, tensile: Floats) -> list[Stage]:
    thickness, stages = jobs.thickness, []
    for length, opening in _size_columns(jobs, Bend):
        opening = filled(opening, USUAL_OPENING * thickness)
        force = bending_force(tensile, length, thickness, opening)
        stages.append(Stage("bend", *np.where(length > 0, [force, opening / 2], 0.0)))
    for diameter, blank, depth in _size_columns(jobs, Draw):
        force = drawing_force(tensile, diameter, blank, thickness)
        stages.append(Stage("draw", *np.where(diameter > 0, [force, depth], 0.0)))
    return stages


def _size_columns(jobs: Jobs, kind: type[Bend] | type[Draw]) -> Floats:
    """The sizes of each job's first, second and further stages of a kind: [stage, size, job]."""
    distinct = {forming: code for code, forming in enumerate(dict.fromkeys(jobs.forming.tolist()))}
    own = [[stage for stage in forming if isinstance(stage, kind)] for forming in distinct]
    names = kind.__struct_fields__
    sizes = np.full((max(map(len, own)), len(names), len(own)), math.nan)
    for code, stages in enumerate(own):
        for number, stage in enumerate(stages):
            sizes[number, :, code] = [getattr(stage, name) or math.nan for name in names]
    return sizes[:, :, [distinct[forming] for forming in jobs.forming.tolist()]]
