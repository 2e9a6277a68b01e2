"""The working of method din743."""

import math

import numpy as np

from press_fatigue.explain.notches import explain_geometry, explain_kf, explain_size
from press_fatigue.explain.steps import CalculationTrace, Origin
from press_fatigue.fatigue.din743 import Din743Section
from press_fatigue.fatigue.method import SectionLoads
from press_fatigue.fatigue.sn_curves import cycles_at
from press_fatigue.model.arrays import Bools


def explain(
    trace: CalculationTrace, section: Din743Section, loads: SectionLoads, ran: Bools, job: int
) -> None:
    _strength(trace, section)
    envelope, response, step = section.envelope(loads), section.respond(loads, ran), trace.step
    stress, curve = response.stress[job], response.curve

    trace.chapter("Stress and safety")
    step("Mc", "moment of the cut", "sqrt(Mv^2 + Mh^2)", envelope.cut_moment[job], "N mm")
    reverse = envelope.reverse_moment[job]
    if loads.force[job]:
        step("Mr", "moment thrown back", "Fv/Fk*Mc", reverse, "N mm")
    else:
        trace.take("Mr", "moment of the reverse force", reverse, "N mm", "calculated")
    steady = np.broadcast_to(envelope.steady_moment, len(ran))[job]
    step("Ms", "steady moment", "sqrt(Sv^2 + Sh^2)", steady, "N mm")
    step("sa", "bending amplitude", "((Mc + Mr)/2 + Ms)/W", envelope.amplitude[job], "MPa")
    difference = "Mc - Mr" if envelope.cut_moment[job] >= reverse else "Mr - Mc"
    step("sm", "mean bending stress", f"({difference})/(2*W)", envelope.mean[job], "MPa")
    step("ta", "shear amplitude and mean", "Ts/(2*Wt)", envelope.shear_amplitude[job], "MPa")
    step("smv", "equivalent mean", "sqrt(sm^2 + 3*ta^2)", envelope.equivalent_mean[job], "MPa")
    for k, kind, a, m, use in (
        ("b", "bending", "sa", "smv", envelope.bending_use[job]),
        ("t", "torsion", "ta", "smv/sqrt(3)", envelope.torsion_use[job]),
    ):
        formula = f"max(({a} + psi_{k}*{m})/WK_{k}, ({a} + {m})/FK_{k})"
        if use:
            step(f"u_{k}", f"utilisation in {kind}", formula, use)
        else:
            trace.take(f"u_{k}", f"no amplitude in {kind}", 0, origin="calculated")
    step("s", "the job's stress", "WK_b*sqrt(u_b^2 + u_t^2)", stress, "MPa")
    if not stress:
        return
    step("Sf", "fatigue safety factor", "WK_b/s", curve.limit / stress)
    formula = "1/sqrt(((sa + sm)/FK_b)^2 + (2*ta/FK_t)^2)"
    step("Sy", "yield safety factor", formula, response.yield_safety[job])

    trace.chapter("S-N curve")
    worst = int((response.stress * ran).argmax())
    trace.take("w_b", "u_b of the worst job", envelope.bending_use[worst], origin="calculated")
    trace.take("w_t", "u_t of the worst job", envelope.torsion_use[worst], origin="calculated")
    step("k", "slope", "(w_b^2 + w_t^2)/(w_b^2/5 + w_t^2/8)", curve.slope)
    life, below = cycles_at(curve, stress), section.method.below_limit
    if life == math.inf:
        trace.remark("The stress is under the fatigue limit, where `original` counts no damage.")
        return
    slope = "(2*k - 1)" if stress < curve.limit and below != "elementary" else "k"
    step("Ni", "life at this stress", f"1e6*(WK_b/s)^{slope}", life, "strokes")


def _strength(trace: CalculationTrace, section: Din743Section) -> None:
    site, step = section.site, trace.step
    bending, torsion = section.bending, section.torsion
    trace.chapter("Strength of the section")
    explain_geometry(trace, site, section.steel)
    explain_size(trace, site, section.steel)
    explain_kf(trace, site, "bending", bending.notch)
    explain_kf(trace, site, "torsion", torsion.notch)
    step("K2", "size factor of the section", "1 - 0.2*sd", section.size_factor)
    if bending.notch.kt is None:
        trace.take("KF_b", "roughness factor: the measured factor holds it", 1, "", "looked up")
    else:
        origin: Origin = "looked up" if site.section.finish else "assumed"
        origin = "given" if site.section.roughness else origin
        trace.take("Rz", "roughness", section.roughness, "um", origin)
        formula = "1 - 0.22*lg(Rz)*(lg(sB/20) - 1)" if bending.roughness_factor < 1 else "1"
        step("KF_b", "roughness factor", formula, bending.roughness_factor)
    step("KF_t", "roughness factor in torsion", "0.575*KF_b + 0.425", torsion.roughness_factor)
    for k, kind, ratio, strength in (
        ("b", "bending", 0.5, bending),
        ("t", "torsion", 0.3, torsion),
    ):
        formula = f"{ratio}*sB/(Kf_{k}/K2 + 1/KF_{k} - 1)"
        step(f"WK_{k}", f"fatigue limit in {kind}", formula, strength.limit, "MPa")
        formula = f"WK_{k}/(2*sB - WK_{k})"
        step(f"psi_{k}", "sensitivity to the mean", formula, strength.mean_sensitivity)
    trace.take("gamma", "gain in yield at the notch", section.yield_gain, origin="looked up")
    step("FK_b", "yield limit in bending", "1.2*gamma*sS", bending.yield_limit, "MPa")
    step("FK_t", "yield limit in torsion", "1.2*sS/sqrt(3)", torsion.yield_limit, "MPa")
