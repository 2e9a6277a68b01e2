"""The strength of a shaft's steel from a hardness reading. Strengths are in MPa."""

import math

from msgspec import structs

from press_fatigue.fatigue.notches import SizedSteel
from press_fatigue.model.shaft import UNKNOWN_STEEL, Hardness, Shaft, Steel

TENSILE_PER_UNIT = {"HB": 3.2, "HV": 3.05}
MAX_OVER_GRADE = 1.15  # of the grade's tabulated strength: more is probably a hardened skin
MAX_UNKNOWN_HB = 350  # what is believed of a steel whose grade is not known


def tensile_strength(hardness: Hardness) -> float:
    """Rm = 3.2 HB or 3.05 HV, for the steels of shafts. docs/validation.md compares the ratio.

    >>> tensile_strength(Hardness(240, "HB"))
    768.0
    """
    return TENSILE_PER_UNIT[hardness.scale] * hardness.value


def highest_believed_strength(steel: Steel) -> float:
    if steel.name == UNKNOWN_STEEL:
        return TENSILE_PER_UNIT["HB"] * MAX_UNKNOWN_HB
    return (1 if steel.measured else MAX_OVER_GRADE) * steel.tensile_strength


def believed_hardness(shaft: Shaft) -> Hardness | None:
    """The shaft's reading, unless it is higher than the core of its steel can be."""
    highest = highest_believed_strength(shaft.material) * (1 + 1e-12)
    return (
        shaft.hardness if shaft.hardness and tensile_strength(shaft.hardness) <= highest else None
    )


def size_steel(shaft: Shaft) -> SizedSteel:
    """Returns the steel as it is in this shaft: from its hardness, or else from its grade and size.

    A hardness is measured on the shaft itself, so it needs no size factor. The yield strength keeps
    the ratio to the tensile strength that the grade has at this size.
    """
    graded = SizedSteel.of(shaft.material, shaft.largest_diameter)
    if (hardness := believed_hardness(shaft)) is None:
        return graded
    tensile = tensile_strength(hardness)
    measured = structs.replace(
        shaft.material,
        tensile_strength=tensile,
        yield_strength=tensile * graded.yield_strength / graded.tensile_strength,
        measured=True,
    )
    return structs.replace(SizedSteel.of(measured, graded.diameter), hardness=hardness)


def hardness_within_reach(shaft: Shaft) -> range:
    """The whole Brinell readings that would be believed, and would show more than is assumed."""
    steel, per_unit = size_steel(shaft), TENSILE_PER_UNIT["HB"]
    if steel.steel.measured:
        return range(0)
    lowest = max(math.floor(steel.tensile_strength / per_unit) + 1, 80)
    return range(lowest, min(int(highest_believed_strength(shaft.material) / per_unit), 1000) + 1)
