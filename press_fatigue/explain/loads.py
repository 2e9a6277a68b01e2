"""The working from the sheet to the moments at a section."""

import math
import re

from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.explain.steps import CalculationTrace, Origin
from press_fatigue.fatigue.method import SectionLoads

PERIMETER_FORMULAS = {  # of the sizes in mm, the smaller first
    "round": "pi*{0}",
    "square": "4*{0}",
    "rectangle": "2*({0} + {1})",
    "obround": "pi*{0} + 2*({1} - {0})",
    "hexagon": "2*sqrt(3)*{0}",
    "triangle": "3*{0}",
    "ring": "pi*({0} + {1})",
    "rounded": "2*({1} + {2}) - (8 - 2*pi)*{0}",
    "perimeter": "{0}",
}


def explain_cut(trace: CalculationTrace, results: FatigueResults, job: int) -> None:
    jobs, force = results.jobs, results.duty.forces.cutting[job]
    trace.stage("Cutting force")
    origin: Origin = "looked up" if jobs.gauge[job] else "given"
    if not math.isnan(jobs.thickness[job]):
        trace.take("t", f"thickness {jobs.gauge[job]}".strip(), jobs.thickness[job], "mm", origin)
    if not math.isnan(jobs.force[job]):
        trace.take("Fk", "measured cutting force", force, "N")
        return
    source, shear = jobs.strength_source[job], results.duty.shear_strength[job]
    origin, sheet = ("looked up", source) if source else ("given", "the sheet")
    if math.isnan(jobs.shear_strength[job]):
        trace.take("Rs", f"tensile strength of {sheet}", jobs.tensile_strength[job], "MPa", origin)
        trace.setting("ratio", "analysis.shear_ratio", results.model.analysis.shear_ratio)
        trace.step("ts", "shear strength", "ratio*Rs", shear, "MPa")
    else:
        trace.take("ts", f"shear strength of {sheet}", shear, "MPa", origin)
    formula = None if jobs.mixed[job] else _perimeter(jobs.hole[job])
    if formula is None:
        trace.take("P", f"perimeter of {jobs.hole[job]}", jobs.perimeter[job], "mm", "calculated")
    else:
        one = jobs.perimeter[job] / jobs.punches[job]
        trace.step("p", f"perimeter of {jobs.hole[job]}", formula, one, "mm")
        trace.take("z", "punches", jobs.punches[job])
        trace.step("P", "perimeter of all punches", "p*z", jobs.perimeter[job], "mm")
    factor = jobs.force_factor[job]
    trace.take("f", "force_factor", factor, "", "assumed" if factor == 1 else "given")
    trace.step("Fk", "cutting force", "P*t*ts*f", force, "N")


def _perimeter(hole: str) -> str | None:
    """None for a shape that has no formula here."""
    shape, _, typed = hole.partition(" ")
    sizes, formula = typed.split("x"), PERIMETER_FORMULAS.get(shape)
    if formula is None or not all(re.fullmatch(r"[\d.]+(e[-+]?\d+)?", size) for size in sizes):
        return None
    return formula.format(*sorted(sizes, key=float))


def _explain_angle(trace: CalculationTrace, results: FatigueResults, job: int) -> None:
    model, jobs, linkage = results.model, results.jobs, results.duty.forces.linkage
    press, alpha = model.press, math.degrees(linkage.alpha[job])
    if linkage.alpha[job] >= model.largest_angle(linkage.eccentricity[job]):
        trace.take("alpha", "crank angle, held at the largest arm", alpha, "deg", "calculated")
        return
    if not math.isnan(jobs.height[job]):
        trace.take("hk", "height", jobs.height[job], "mm")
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


def _explain_reverse(trace: CalculationTrace, results: FatigueResults, job: int) -> None:
    jobs, duty = results.jobs, results.duty
    share, reverse = duty.snap_through[job], duty.forces.reverse[job]
    if math.isclose(reverse, jobs.reverse_force[job]):
        trace.take("Fv", "measured reverse force", reverse, "N")
        return
    if math.isnan(jobs.snap_through[job]):
        trace.setting("ks", "crank.snap_through", share)
    else:
        trace.take("ks", "the job's snap_through", share)
    trace.step("Fv", "reverse force", "ks*Fk", reverse, "N")


def explain_crank(trace: CalculationTrace, results: FatigueResults, job: int) -> None:
    model, forces, step = results.model, results.duty.forces, trace.step
    crank = model.press.crank
    trace.stage("Rod and crank")
    throw = "eccentricity" if math.isnan(results.jobs.ram_stroke[job]) else "half of ram_stroke"
    trace.take("r", throw, forces.linkage.eccentricity[job], "mm")
    trace.take("l", "rod length", crank.rod_length, "mm")
    _explain_angle(trace, results, job)
    step("beta", "rod angle", "asin(r/l*sin(alpha))", math.degrees(forces.beta[job]), "deg")
    step("Fb", "rod force", "Fk/cos(beta)", forces.rod[job], "N")
    step("Fx", "side force", "Fb*sin(beta)", forces.side[job], "N")
    step("Ft", "tangential force", "Fb*sin(alpha + beta)", forces.tangential[job], "N")
    if model.method.radial_load:
        step("Fr", "radial force", "Fb*cos(alpha + beta)", forces.radial[job], "N")
        step("Frx", "its horizontal part", "Fr*sin(alpha)", forces.radial_x[job], "N")
        step("Fry", "its vertical part", "Fr*cos(alpha)", forces.radial_y[job], "N")
    else:
        _explain_reverse(trace, results, job)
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
        formula = f"a0 + V*{model.sites[section].diameter:.10g}/4"
        trace.step("a", "that moment, d/4 further in", formula, moment.counted.crank, "mm")
        trace.remark("At this fillet every moment is taken d/4 further in, for the shear.")


def explain_moments(
    trace: CalculationTrace, results: FatigueResults, job: int, section: int, loads: SectionLoads
) -> None:
    model, step = results.model, trace.step
    press, influence = model.press, model.influences[section]
    trace.stage("Moments at the section")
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
    trace.take("Sv", "vertical steady moment", loads.steady_up, "N mm", "calculated")
    trace.take("Sh", "horizontal steady moment", loads.steady_side, "N mm", "calculated")
    share = model.torque_shares[section]
    step("Ts", "torque in the section", f"{share:g}*T", loads.torque[job], "N mm")
    if share > model.torque_share(model.sites[section].section.at):
        trace.remark("The section lies in a hub, and carries that hub's whole torque.")
    trace.remark("Reactions and steady moments come from the solver of the stepped shaft.")
