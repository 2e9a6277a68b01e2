"""What is assumed of a press, and what its file does not allow to be checked."""

import math

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.results.limits import flywheel_inertia
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.model.arrays import Bools
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.layout import Seat
from press_fatigue.model.notes import Note
from press_fatigue.model.press import Press


def press_assumptions(results: FatigueResults) -> list[Note]:
    model, press = results.model, results.model.press
    crank, wheel, mm = press.crank, press.flywheel, wording.millimetres
    said = {"contact": _contact(results)}
    if (unplaced := _without_height(results)).any():
        where = "contact_angle" if crank.contact_angle else "rated_at"
        said["force-height"] = (
            f"With no thickness or height, the force of {results.jobs.mention_all(unplaced)} is "
            f"taken to act at {where}. Higher up it would ask more of the press."
        )
    said["crank"] = " ".join(_crank(seat) for seat in model.layout.seats)
    if model.friction:
        d = model.journals(crank.eccentricity)
        said["friction"] = (
            f"Friction is {crank.friction:g}, on a journal of {mm(float(d.journal))}, an eccentric "
            f"of {mm(d.eccentric)} and a wrist pin of {mm(float(d.wrist_pin))}."
        )
    said |= _bearings(model) | _fillets(model)
    if press.drive.gear_diameter:
        said["gear"] = f"The tooth force points {press.drive.force_angle:g} degrees from up."
    if wheel and wheel.inertia is None:
        said["flywheel"] = (
            "All the flywheel's mass is taken to be in its rim. A solid disc has half that "
            "inertia, and slows twice as much: give flywheel.inertia."
        )
    said["efficiency"] = f"The drive's efficiency is {press.efficiency:g}."
    return [Note(code, message) for code, message in said.items()]


def _contact(results: FatigueResults) -> str:
    model, linkage = results.model, results.duty.forces.linkage
    crank = model.press.crank
    if crank.contact_angle is None:
        said = f"The punch enters the die by {wording.millimetres(crank.die_entry)} (die_entry)."
    else:
        cuts = "Every cut" if np.isnan(results.log.jobs.height).all() else "A cut without a height"
        said = f"{cuts} is {crank.contact_angle:g} degrees before bottom dead centre."
    if np.any((linkage.alpha >= model.largest_angle(linkage.eccentricity)) & results.duty.ran):
        said += " One that starts above the largest torque arm is taken at that arm."
    return said


def _crank(seat: Seat) -> str:
    kinds = {
        "pin": "a pin between webs" if len(seat.webs) == 2 else "a pin on a web",
        "integral eccentric": "an integral eccentric, turned from the solid",
        "sheave": "a sheave on the shaft",
    }
    return f"The crank at {wording.millimetres(seat.at)} is taken as {kinds[seat.kind]}."


def _bearings(model: PressModel) -> dict[str, str]:
    bearings, said = model.press.shaft.bearings, {}
    if all(b.stiffness is None and not b.offset for b in bearings):
        said["bearings"] = "The bearings are rigid points, without wear or misalignment."
    if places := [x for x, b in zip(model.acts_at, bearings, strict=True) if b.length]:
        said["bushes"] = (
            "A bush carries its load near its edge towards the crank, or at its middle between two "
            f"cranks: here at {wording.list_some([wording.millimetres(x) for x in places], 6)}. "
            "That comes from a solid model with an assumed frame, not from a measured press."
        )
    return said


def _fillets(model: PressModel) -> dict[str, str]:
    said = {}
    if any(moment.lever for moment in model.moments):
        said["journal-fillets"] = (
            "To allow for shear, a journal's fillet at the crank takes the moment up to a quarter "
            "of its diameter further in. Its peak is compressive, but is taken as tensile."
        )
    if "pin" in model.crank_kinds:
        said["web-fillets"] = (
            "At a web, Kt comes from fits to a solid model, which they miss by -13 to +8 %."
        )
        said["crankshaft-rating"] = (
            "At the minimum strength of C45, a crankshaft of usual proportions has a fatigue "
            "safety factor under 1 at its full rating. A hardness or a crack test can show more."
        )
    return said


def _without_height(results: FatigueResults) -> Bools:
    jobs, duty = results.jobs, results.duty
    unplaced: Bools = np.isnan(jobs.thickness) & np.isnan(jobs.height) & ~jobs.forming.astype(bool)
    unplaced &= duty.ran & (duty.forces.cutting > 0)
    return unplaced


def press_warnings(results: FatigueResults) -> list[Note]:
    press, notes = results.model.press, []
    if press.rated_force and press.rated_at is None:
        message = (
            "rated_force has no rated_at, so each job is held against the full rating. Above "
            "its rating point a press has much less: give rated_at from the nameplate."
        )
        notes.append(Note("no-rated-at", message))
    if press.crank.kind and "pin" in results.model.crank_kinds:
        notes.append(Note("unused-key", "crank.kind is not used: a crank beside a web is a pin."))
    return notes + _prior_hours_warnings(press, results.jobs)


def _prior_hours_warnings(press: Press, jobs: Jobs) -> list[Note]:
    installed = press.shaft.installed
    if installed is None or not press.prior_hours:
        return []
    dates = jobs.date[~np.isnat(jobs.date) & ~jobs.incident]
    if not len(dates):
        return []
    room = (dates.min() - np.datetime64(installed)) / np.timedelta64(1, "h")
    if press.prior_hours <= room:
        return []
    message = (
        f"prior_hours are {press.prior_hours:,.10g}, but the shaft was installed on {installed}, "
        f"only {room:,.0f} hours before the first job. They count all the same: if they are those "
        "of an earlier shaft, give this one's."
    )
    return [Note("prior-hours-installed", message)]


def checks_not_made(results: FatigueResults) -> list[Note]:
    """Lists each check for which a figure is missing, with the key that would give it."""
    press, notes = results.model.press, []
    if press.rated_force is None:
        notes.append(Note("rating", "The press's rating: give rated_force and rated_at."))
    elif press.rated_at is None:
        notes.append(Note("rating", "The lower force above the rating point: give rated_at."))
    if math.isnan(flywheel_inertia(press)):
        notes.append(Note("flywheel", "The flywheel's slow-down: give flywheel.inertia."))
    if press.motor is None:
        notes.append(Note("motor", "The motor's power: give motor.power."))
    if (unknown := np.isnan(results.limits.work) & results.timeline.work).any():
        jobs = results.jobs.mention_all(unknown)
        if press.flywheel is not None:
            notes.append(Note("flywheel", f"The flywheel's slow-down in {jobs}: give thickness."))
        if press.motor is not None:
            notes.append(Note("motor", f"The motor's power in {jobs}: give thickness."))
    return notes
