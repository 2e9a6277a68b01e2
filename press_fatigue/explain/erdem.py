"""The working of method erdem."""

from press_fatigue.explain.notches import (
    explain_geometry,
    explain_kf,
    explain_kt,
    explain_size,
    given_or,
)
from press_fatigue.explain.steps import CalculationTrace
from press_fatigue.fatigue.erdem import ErdemSection
from press_fatigue.fatigue.method import SectionLoads
from press_fatigue.fatigue.sn_curves import cycles_at
from press_fatigue.model.arrays import Bools


def explain(
    trace: CalculationTrace, section: ErdemSection, loads: SectionLoads, ran: Bools, job: int
) -> None:
    _strength(trace, section)
    stresses, response, step = section.stresses(loads), section.respond(loads, ran), trace.step
    method, stress, curve = section.method, response.stress[job], response.curve

    trace.chapter("Stress and safety")
    moment = stresses.moment[job]
    if loads.reverse_force[job] > loads.force[job]:
        trace.take("M", "moment of the larger, reverse force", moment, "N mm", "calculated")
    else:
        step("M", "resultant moment", "sqrt((Mv + Sv)^2 + (Mh + Sh)^2)", moment, "N mm")
    step("sg", "bending amplitude", "M/(2*W)", stresses.amplitude[job], "MPa")
    step("se", "equivalent static stress", "sg + Re*sg/sD", stresses.static[job], "MPa")
    step("tau", "shear stress", "Ts/Wt", stresses.shear[job], "MPa")
    step("sc", "combined stress", "sqrt(se^2 + 3*tau^2)", stresses.combined[job], "MPa")
    formula = "sc/max(1 - sc/(2*Rm), 0.01)" if method.goodman else "sc"
    step("s", "the job's stress", formula, stress, "MPa")
    if not stress:
        return
    step("sL", "fatigue limit, at 1e6 cycles", f"{method.limit_ratio:g}*Rm", curve.limit, "MPa")
    step("Sf", "fatigue safety factor", "sL/s", curve.limit / stress)
    step("Sy", "yield safety factor", "Re/sqrt((M/W)^2 + 3*tau^2)", response.yield_safety[job])

    trace.chapter("S-N curve")
    step("sU", "stress at 1e3 cycles", "0.9*Rm", method.upper_stress, "MPa")
    formula = "1e6*(sL/s)^(3/lg(sU/sL))" if method.goodman else "10^(6 + 3*(sL - s)/(sU - sL))"
    step("Ni", "life at this stress", formula, cycles_at(curve, stress), "strokes")


def _strength(trace: CalculationTrace, section: ErdemSection) -> None:
    site, given, factors = section.site, section.site.section, section.factors
    trace.chapter("Strength of the section")
    explain_geometry(trace, site, section.method.steel)
    if factors.kt_bending is None:
        explain_size(trace, site, section.method.steel)
        explain_kf(trace, site, "bending", section.notch)
    else:
        explain_kt(trace, site, "bending", factors.kt_bending, section.notch.round_kt)
        origin = given_or(given.notch_sensitivity, "looked up" if given.radius else "assumed")
        trace.take("q", "notch sensitivity", section.sensitivity, "", origin)
        trace.step("Kf_b", "notch factor", "1 + q*(Kt_b - 1)", factors.kf_bending)
    origin = given_or(given.surface_factor, "looked up")
    trace.take("Ky", "surface factor", section.surface, "", origin)
    trace.take("Kb", "size factor", section.size, "", given_or(given.size_factor, "looked up"))
    trace.step("sD", "fatigue strength", "Ky*Kb*0.5*Rm/Kf_b", section.strength, "MPa")
