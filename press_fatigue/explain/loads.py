"""The working from the force on the ram to the moments at a section."""

import math

import numpy as np

from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.explain.steps import CalculationTrace
from press_fatigue.fatigue.method import SectionLoads
from press_fatigue.mechanics.die_load import DieLoad
from press_fatigue.model.layout import SEAT_SHOULDERS


def _explain_angle(
    trace: CalculationTrace, results: FatigueResults, job: int, load: DieLoad
) -> None:
    model, jobs, linkage = results.model, results.jobs, results.duty.forces.linkage
    press, alpha = model.press, math.degrees(linkage.alpha[job])
    if linkage.alpha[job] >= model.largest_angle(linkage.eccentricity[job]):
        trace.take("alpha", "crank angle, held at the largest arm", alpha, "deg", "calculated")
        return
    if not math.isnan(jobs.height[job]):
        trace.take("hk", "height", jobs.height[job], "mm")
    elif load.beyond_cut[0]:
        torque = results.duty.forces.torque[job]
        trace.take("Tmax", "largest torque at any stage's start", torque, "N mm", "calculated")
        trace.take("alpha", "crank angle at which Fk gives Tmax", alpha, "deg", "calculated")
        return
    elif press.crank.contact_angle is not None:
        trace.take("alpha", "crank.contact_angle", alpha, "deg")
        return
    elif math.isnan(jobs.thickness[job]) and press.rated_at:
        trace.take("hk", "height: that of rated_at", press.rated_at, "mm", "assumed")
    else:
        entry = press.crank.die_entry
        trace.setting("e", "crank.die_entry", entry, "mm")
        trace.step("hk", "height", "t + e", jobs.thickness[job] + entry, "mm")
    formula = "acos(((r + l - hk)^2 + r^2 - l^2)/(2*(r + l - hk)*r))"
    trace.step("alpha", "crank angle", formula, alpha, "deg")


def _explain_reverse(
    trace: CalculationTrace, results: FatigueResults, job: int, load: DieLoad
) -> None:
    jobs, reverse = results.jobs, results.duty.forces.reverse[job]
    if math.isclose(reverse, jobs.reverse_force[job]):
        trace.take("Fv", "measured reverse force", reverse, "N")
        return
    if math.isnan(jobs.snap_through[job]):
        trace.setting("ks", "crank.snap_through", results.model.press.crank.snap_through)
    else:
        trace.take("ks", "the job's snap_through", jobs.snap_through[job])
    if math.isclose(share := load.cut_share[0], 1):
        trace.step("Fv", "reverse force", "ks*Fk", reverse, "N")
    else:
        trace.take("Fc", "the cuts' part of the force", share * load.force[0], "N", "calculated")
        trace.step("Fv", "reverse force", "ks*Fc", reverse, "N")


def explain_crank(trace: CalculationTrace, results: FatigueResults, job: int) -> None:
    model, forces, step = results.model, results.duty.forces, trace.step
    crank, load = model.press.crank, model.die_load(results.jobs.take(np.array([job])))
    trace.chapter("Rod and crank")
    throw = "eccentricity" if math.isnan(results.jobs.ram_stroke[job]) else "half of ram_stroke"
    trace.take("r", throw, forces.linkage.eccentricity[job], "mm")
    trace.take("l", "rod length", crank.rod_length, "mm")
    _explain_angle(trace, results, job, load)
    step("beta", "rod angle", "asin(r/l*sin(alpha))", math.degrees(forces.beta[job]), "deg")
    step("Fb", "rod force", "Fk/cos(beta)", forces.rod[job], "N")
    step("Fx", "side force", "Fb*sin(beta)", forces.side[job], "N")
    step("Ft", "tangential force", "Fb*sin(alpha + beta)", forces.tangential[job], "N")
    if model.method.radial_load:
        step("Fr", "radial force", "Fb*cos(alpha + beta)", forces.radial[job], "N")
        step("Frx", "its horizontal part", "Fr*sin(alpha)", forces.radial_x[job], "N")
        step("Fry", "its vertical part", "Fr*cos(alpha)", forces.radial_y[job], "N")
    else:
        _explain_reverse(trace, results, job, load)
    if not model.method.journal_friction:
        step("T", "torque", "Ft*r", forces.torque[job], "N mm")
        return
    trace.setting("mu", "crank.friction", crank.friction)
    journals = model.journals(float(forces.linkage.eccentricity[job]))
    trace.setting("dj", "crank.journal_diameter", float(journals.journal), "mm")
    trace.setting("de", "crank.eccentric_diameter", journals.eccentric, "mm")
    trace.setting("dw", "crank.wrist_pin_diameter", float(journals.wrist_pin), "mm")
    step(
        "m",
        "friction arm",
        "mu*((1 + r/l)*de + r/l*dw + dj)/2",
        forces.linkage.friction_arm[job],
        "mm",
    )
    step("T", "torque", "Ft*r + Fk*m", forces.torque[job], "N mm")


def _explain_bushes(trace: CalculationTrace, model: PressModel) -> None:
    shaft = model.press.shaft
    for number, (bearing, x) in enumerate(zip(shaft.bearings, model.acts_at, strict=True), start=1):
        if bearing.length is None or x == bearing.at:
            continue
        seat = min(model.layout.seats, key=lambda seat: abs(seat.at - x))
        length, d = f"{bearing.length:.10g}", f"{shaft.part_at(x).diameter:.10g}"
        inside = f"min({length}/3, 0.4*{d})" if seat.kind == "pin" else f"min({length}/2, {d}/2)"
        edge = f"+ {length}/2 -" if x > bearing.at else f"- {length}/2 +"
        formula = f"{bearing.at:.10g} {edge} {inside}"
        trace.step(f"x{number}", f"where the bush of bearing {number} acts", formula, x, "mm")


def _explain_arm(trace: CalculationTrace, model: PressModel, section: int) -> None:
    """The moment of 1 N at the crank, from the forces to the left of the section."""
    crank, moment = model.press.crank, model.moments[section]
    x = model.sites[section].section.at
    trace.take("x", "place of the section", x, "mm")
    terms = []
    bearings = zip(model.acts_at, model.shaft.reactions, strict=True)
    for number, (at, reaction) in enumerate(bearings, start=1):
        if at < x:
            meaning = f"reaction of bearing {number} to 1 N at the crank"
            trace.take(f"R{number}", meaning, reaction.crank, "N/N", "calculated")
            terms.append(f"R{number}*(x - {at:.10g})")
    width, half = crank.width, "/2" if len(crank.at) == 2 else ""
    for at in crank.at:
        if x >= at + width / 2:
            terms.append(f"(x - {at:.10g}){half}")
        elif x > at - width / 2:
            terms.append(f"(x - {at - width / 2:.10g})^2/(2*{width:.10g}){half}")
    symbol, formula = "a0" if moment.lever else "a", " + ".join(terms) or "0"
    trace.step(symbol, "moment of 1 N at the crank", formula, moment.at_section.crank, "mm")
    if moment.lever:
        shear = moment.shear if moment.lever > 0 else -moment.shear
        trace.take("V", "its shear in the journal, towards the crank", shear, "N/N", "calculated")
        site = model.sites[section]
        lever, d = f"{site.diameter:.10g}/4", f"{site.diameter:.10g}"
        if site.face and site.face.lever_share < 1:
            seat, (low, high) = model.layout.seats[site.face.crank].part, SEAT_SHOULDERS
            lever = f"({seat.diameter:.10g}/{d} - {low})/({high} - {low})*{lever}"
        trace.step("al", "lever of that shear", lever, abs(moment.lever), "mm")
        trace.step("a", "the moment, taken further in", "a0 + V*al", moment.counted.crank, "mm")
        trace.remark("To allow for shear, every moment at this fillet is taken so much further in.")


def explain_moments(
    trace: CalculationTrace, results: FatigueResults, job: int, section: int, loads: SectionLoads
) -> None:
    model, step = results.model, trace.step
    press, influence = model.press, model.influences[section]
    trace.chapter("Moments at the section")
    _explain_bushes(trace, model)
    _explain_arm(trace, model, section)
    up, side = ("a*Fry", "a*Frx") if model.method.radial_load else ("a*Fk", "a*Fx")
    tooth = model.shaft_loads(results.duty.forces.linkage).tooth
    if tooth is not None and press.drive.gear_diameter:
        trace.take("dg", "gear diameter", press.drive.gear_diameter, "mm")
        trace.setting("theta", "drive.force_angle", press.drive.force_angle, "deg")
        trace.take("g", "moment of 1 N at the gear", influence.gear, "mm", "calculated")
        step("Fg", "tooth force", "2*T/(dg*cos(20))", tooth[job] * loads.force[job], "N")
        up, side = f"{up} + g*Fg*cos(theta)", f"{side} + g*Fg*sin(theta)"
    step("Mv", "vertical moment of the cut", up, loads.up[job], "N mm")
    step("Mh", "horizontal moment of the cut", side, loads.side[job], "N mm")
    steady_up, steady_side = influence.steady_by_period[results.duty.period[job]]
    trace.take("Sv", "vertical steady moment", steady_up, "N mm", "calculated")
    trace.take("Sh", "horizontal steady moment", steady_side, "N mm", "calculated")
    share = model.torque_shares[section]
    step("Ts", "torque in the section", f"{share:g}*T", loads.torque[job], "N mm")
    if share > model.torque_share(model.sites[section].section.at):
        trace.remark("The section lies in a hub, and carries that hub's whole torque.")
    trace.remark("Reactions and steady moments come from the solver of the stepped shaft.")
