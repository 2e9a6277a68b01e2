"""The working of one job at one section, from the sheet to the life. Angles are in degrees."""

import math

import numpy as np

from press_fatigue.assessment.calculation import Calculation
from press_fatigue.assessment.section import SectionResult
from press_fatigue.fatigue.curves import cycles_at, from_log
from press_fatigue.fatigue.damage import RULES, log_damage_per_cycle, log_sum, reference_level
from press_fatigue.fatigue.method import SectionLoads
from press_fatigue.fatigue.notches_working import given_or
from press_fatigue.model.working import Origin, Stage, Working

PERIMETER_FORMULAS = {  # of the sizes in mm, the smaller first
    "round": "pi*{0}",
    "square": "4*{0}",
    "rectangle": "2*({0} + {1})",
    "obround": "pi*{0} + 2*({1} - {0})",
    "hexagon": "2*sqrt(3)*{0}",
    "triangle": "3*{0}",
    "perimeter": "{0}",
}


def working_of(found: Calculation, given: frozenset[str], job: int, section: int) -> list[Stage]:
    chain, working = found.chain, Working(given)
    _cut(working, found, job)
    _crank(working, found, job)
    loads = chain.section_loads(section, found.duty.forces)
    _moments(working, found, job, section, loads)
    chain.strengths[section].explain(working, loads, found.duty.ran, job)
    _life(working, found, job, found.sections[section])
    return working.stages


def _cut(working: Working, found: Calculation, job: int) -> None:
    jobs, force = found.jobs, found.duty.forces.cutting[job]
    working.stage("Cutting force")
    origin: Origin = "looked up" if jobs.gauge[job] else "given"
    working.take("t", f"thickness {jobs.gauge[job]}".strip(), jobs.thickness[job], "mm", origin)
    if not math.isnan(jobs.force[job]):
        working.take("Fk", "measured cutting force", force, "N")
        return
    source, shear = jobs.strength_source[job], found.duty.shear_strength[job]
    origin, sheet = ("looked up", source) if source else ("given", "the sheet")
    if math.isnan(jobs.shear_strength[job]):
        working.take(
            "Rs", f"tensile strength of {sheet}", jobs.tensile_strength[job], "MPa", origin
        )
        working.setting("ratio", "analysis.shear_ratio", found.chain.analysis.shear_ratio)
        working.step("ts", "shear strength", "ratio*Rs", shear, "MPa")
    else:
        working.take("ts", f"shear strength of {sheet}", shear, "MPa", origin)
    if jobs.mixed[job]:
        working.take("P", f"perimeter of {jobs.hole[job]}", jobs.perimeter[job], "mm", "calculated")
    else:
        one = jobs.perimeter[job] / jobs.punches[job]
        working.step("p", f"perimeter of {jobs.hole[job]}", _perimeter(jobs.hole[job]), one, "mm")
        working.take("z", "punches", jobs.punches[job])
        working.step("P", "perimeter of all punches", "p*z", jobs.perimeter[job], "mm")
    factor = jobs.force_factor[job]
    working.take("f", "force_factor", factor, "", "assumed" if factor == 1 else "given")
    working.step("Fk", "cutting force", "P*t*ts*f", force, "N")


def _perimeter(hole: str) -> str:
    shape, sizes = hole.split()
    return PERIMETER_FORMULAS[shape].format(*sorted(sizes.split("x"), key=float))


def _crank(working: Working, found: Calculation, job: int) -> None:
    chain, forces, step = found.chain, found.duty.forces, working.step
    crank, alpha = chain.press.crank, math.degrees(forces.alpha[job])
    working.stage("Rod and crank")
    working.take("r", "eccentricity", crank.eccentricity, "mm")
    working.take("l", "rod length", crank.rod_length, "mm")
    if forces.alpha[job] >= chain.largest_angle:
        working.take("alpha", "crank angle, held at the largest arm", alpha, "deg", "calculated")
    elif crank.contact_angle is not None:
        working.take("alpha", "crank.contact_angle", alpha, "deg")
    else:
        working.setting("e", "crank.die_entry", crank.die_entry, "mm")
        formula = "acos(((r + l - t - e)^2 + r^2 - l^2)/(2*(r + l - t - e)*r))"
        step("alpha", "crank angle at the height t + e", formula, alpha, "deg")
    step("beta", "rod angle", "asin(r/l*sin(alpha))", math.degrees(forces.beta[job]), "deg")
    step("Fb", "rod force", "Fk/cos(beta)", forces.rod[job], "N")
    step("Fx", "side force", "Fb*sin(beta)", forces.side[job], "N")
    step("Ft", "tangential force", "Fb*sin(alpha + beta)", forces.tangential[job], "N")
    if chain.method.radial_load:
        step("Fr", "radial force", "Fb*cos(alpha + beta)", forces.radial[job], "N")
        step("Frx", "its horizontal part", "Fr*sin(alpha)", forces.radial_x[job], "N")
        step("Fry", "its vertical part", "Fr*cos(alpha)", forces.radial_y[job], "N")
    if not chain.method.journal_friction:
        step("T", "torque", "Ft*r", forces.torque[job], "N mm")
        return
    working.setting("mu", "crank.friction", crank.friction)
    working.setting("dj", "crank.journal_diameter", chain.journals.journal, "mm")
    working.setting("de", "crank.eccentric_diameter", chain.journals.eccentric, "mm")
    working.setting("dw", "crank.wrist_pin_diameter", chain.journals.wrist_pin, "mm")
    step("m", "friction arm", "mu*((1 + r/l)*de + r/l*dw + dj)/2", chain.friction_arm, "mm")
    step("T", "torque", "Ft*r + Fk*m", forces.torque[job], "N mm")


def _moments(
    working: Working, found: Calculation, job: int, section: int, loads: SectionLoads
) -> None:
    chain, step = found.chain, working.step
    press, influence = chain.press, chain.influences[section]
    x = chain.sites[section].section.at
    working.stage("Moments at the section")
    working.take("x", "place of the section", x, "mm")
    terms = []
    bearings = zip(press.shaft.bearings, chain.shaft.reactions, strict=True)
    for number, (bearing, reaction) in enumerate(bearings, start=1):
        if bearing.at < x:
            meaning = f"reaction of bearing {number} to 1 N at the crank"
            working.take(f"R{number}", meaning, reaction.crank, "N/N", "calculated")
            terms.append(f"R{number}*(x - {bearing.at:.10g})")
    width, half = press.crank.width, "/2" * (len(press.crank.at) - 1)
    for at in press.crank.at:
        if x >= at + width / 2:
            terms.append(f"(x - {at:.10g}){half}")
        elif x > at - width / 2:
            terms.append(f"(x - {at - width / 2:.10g})^2/(2*{width:.10g}){half}")
    step("a", "moment of 1 N at the crank", " + ".join(terms) or "0", influence.crank, "mm")

    up, side = ("a*Fry", "a*Frx") if chain.method.radial_load else ("a*Fk", "a*Fx")
    tooth = chain.shaft_loads(found.duty.forces).tooth
    if tooth is not None and press.drive.gear_diameter:
        working.take("dg", "gear diameter", press.drive.gear_diameter, "mm")
        working.setting("theta", "drive.force_angle", press.drive.force_angle, "deg")
        working.take("g", "moment of 1 N at the gear", influence.gear, "mm", "calculated")
        step("Fg", "tooth force", "2*T/(dg*cos(20))", tooth[job], "N")
        up, side = f"{up} + g*Fg*cos(theta)", f"{side} + g*Fg*sin(theta)"
    step("Mv", "vertical moment of the cut", up, loads.up[job], "N mm")
    step("Mh", "horizontal moment of the cut", side, loads.side[job], "N mm")
    working.take("Sv", "vertical steady moment", loads.steady_up, "N mm", "calculated")
    working.take("Sh", "horizontal steady moment", loads.steady_side, "N mm", "calculated")
    share = chain.torque_shares[section]
    step("Ts", "torque in the section", f"{share:g}*T", loads.torque[job], "N mm")
    working.remark("Reactions and steady moments come from the solver of the stepped shaft.")


def _strokes(working: Working, found: Calculation, job: int) -> None:
    jobs, duty = found.jobs, found.duty
    if math.isnan(jobs.strokes[job]):
        working.take("h", "hours", jobs.hours[job], "h")
        working.take("spm", "strokes per minute", duty.strokes_per_minute[job], "1/min")
        working.step("ni", "the job's strokes", "h*60*spm", duty.strokes[job])
    else:
        working.take("ni", "the job's strokes", duty.strokes[job])
    working.take("n", "strokes of all jobs", found.strokes, origin="calculated")
    working.take("H", "hours of all jobs", found.hours, "h", "calculated")
    prior = found.chain.press.prior_hours
    working.take("H0", "prior_hours", prior, "h", given_or(prior or None, "assumed"))


def _life(working: Working, found: Calculation, job: int, section: SectionResult) -> None:
    analysis, levels, step = found.chain.analysis, section.levels, working.step
    working.stage("Life")
    if not levels.loaded[job]:
        working.remark("This job has no strokes or no stress here, so it does no damage.")
        return
    _strokes(working, found, job)
    step("n0", "strokes so far", "n + H0*n/H", found.so_far)
    step("c", "the job's share of all strokes", "ni/n", levels.shares[job])
    working.setting("K", "analysis.damage_sum", analysis.damage_sum)
    working.setting("dc", "analysis.corten_dolan_exponent", analysis.corten_dolan_exponent)
    working.setting("y", "analysis.marin_exponent", analysis.marin_exponent)

    curve, level = levels.curve, int(levels.loaded[:job].sum())
    first = reference_level(levels.excess, analysis)
    stress, excess = levels.stress[levels.loaded][first], levels.excess[first]
    formulas = {"miner": "c/Ni", "corten_dolan": "c*(s/s1)^dc/N1", "marin": "c/Ni*(s/s1)^ym"}
    if math.isfinite(life := cycles_at(curve, stress)):
        working.take(
            "s1", f"the {analysis.reference} stress of the log", stress, "MPa", "calculated"
        )
        working.take("N1", "life at that stress", life, "strokes", "calculated")
        working.take("x1", "slope of the curve there", curve.slope_at(excess), "", "calculated")
        exponent = curve.marin_exponent(analysis.marin_exponent, excess)
        step("ym", "Marin's exponent", "y - x1" if exponent else "max(y - x1, 0)", exponent)

    for rule, damage in log_damage_per_cycle(curve, levels.excess, analysis).items():
        result, terms = section.lives[rule], levels.log_share + damage
        if not math.isfinite(result.extrapolated_strokes):
            continue
        working.stage(f"Life by {RULES[rule]}")
        own = from_log(terms[level])
        step("Di", "the job's damage per stroke of the mix", formulas[rule] if own else "0", own)
        others = from_log(log_sum(np.delete(terms, level)))
        working.take("Do", "the same, summed over the other jobs", others, origin="calculated")
        step("N", "life", "K/(Di + Do)", result.extrapolated_strokes, "strokes")
        if section.unlimited:
            working.remark("Extrapolated: no job reaches the fatigue limit, so none of it is used.")
        else:
            step("used", "life used", "100*n0/N", 100 * result.used, "%")
            step("left", "hours left", "max(N - n0, 0)*H/n", result.remaining_hours, "h")
