"""What the user is told about the shaft's steel, and about the method of strength calculation."""

import math

from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.fatigue.din743 import Din743
from press_fatigue.fatigue.erdem import LARGEST_ANGLE
from press_fatigue.fatigue.hardness import highest_believed_strength, tensile_strength
from press_fatigue.fatigue.notches import SizedSteel
from press_fatigue.model.analysis import Analysis
from press_fatigue.model.notes import Note
from press_fatigue.model.shaft import UNKNOWN_STEEL, Steel
from press_fatigue.wording import fixed, shortened, significant


def description(analysis: Analysis) -> str:
    if analysis.method == "erdem":
        return f"erdem, {analysis.curve} curve (less cautious than din743)"
    rule = "consistent rule" if analysis.below_limit == "consistent" else analysis.below_limit
    return f"din743, {rule} below the fatigue limit"


def grade(steel: Steel) -> str:
    """The steel's short name, such as C45."""
    if steel.name == UNKNOWN_STEEL:
        return "C45+N, as the steel is unknown"
    return shortened(steel.name.partition(",")[0], 30) or "its steel"


def steel_assumptions(name: str) -> list[Note]:
    """The name of a steel that was looked up says which grade and treatment it is taken for."""
    return [Note("steel", f"The shaft's steel is {shortened(name, 100)}.")] if name else []


def hardness_assumptions(steel: SizedSteel) -> list[Note]:
    if steel.hardness is None:
        return []
    message = (
        f"The hardness of {steel.hardness} gives a tensile strength of "
        f"{fixed(steel.tensile_strength)} MPa. It is assumed to hold in the core too."
    )
    return [Note("hardness", message)]


def _hardness_warnings(model: PressModel) -> list[Note]:
    shaft = model.press.shaft
    if shaft.hardness is None or model.method.steel.hardness:
        return []
    message = (
        f"The hardness of {shaft.hardness} is not used. It would mean "
        f"{fixed(tensile_strength(shaft.hardness))} MPa, but this steel has at most "
        f"{fixed(highest_believed_strength(shaft.material))} MPa, so the reading is probably of a "
        "hardened skin. Measure on a face that is not hardened, such as the shaft's end."
    )
    return [Note("hardened-skin", message)]


def method_assumptions(model: PressModel) -> list[Note]:
    if not isinstance(model.method, Din743):
        message = (
            "Method erdem is less cautious than din743: only the radial force bends the shaft, "
            "there is no friction and no snap-through, and its S-N curve is taken as the median."
        )
        return [Note("method", message)]
    steel = model.method.steel
    strength = (
        f"Strength is by DIN 743, for 97.5 % survival: at {significant(steel.diameter, 6)} mm "
        f"the shaft's steel has {fixed(steel.tensile_strength)} MPa tensile and "
        f"{fixed(steel.yield_strength)} MPa yield strength."
    )
    snap = (
        f"Break-through throws back {model.press.crank.snap_through:g} of the cutting force "
        "(snap_through), unless a job gives its own share."
    )
    return [Note("method", strength), Note("snap-through", snap)]


def method_warnings(results: FatigueResults) -> list[Note]:
    notes, given = _hardness_warnings(results.model), results.log.given
    if results.model.analysis.method == "din743":
        if "analysis.curve" in given:
            message = "The setting curve is not used: it belongs to method erdem."
            notes.append(Note("unused-key", message))
        return notes
    angle = math.degrees(results.most(results.duty.forces.alpha))
    if angle > LARGEST_ANGLE:
        message = (
            f"A cut starts {angle:.0f} degrees before bottom dead centre. Above "
            f"{LARGEST_ANGLE:g} degrees method erdem loses most of the bending: use din743."
        )
        notes.append(Note("erdem-angle", message))
    jobs = results.jobs
    if (thrown := (jobs.reverse_force > 0) | (jobs.snap_through > 0)).any():
        message = (
            f"Method erdem has no snap-through, so the reverse force of {jobs.mention_all(thrown)} "
            "counts only where it is larger than the force: use din743."
        )
        notes.append(Note("unused-key", message))
    if "analysis.below_limit" in given:
        message = "The setting below_limit is not used: erdem's curve goes on unbroken."
        notes.append(Note("unused-key", message))
    return notes
