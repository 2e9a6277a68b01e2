"""The working of notches.py. Symbols of bending end in _b, and those of torsion in _t."""

from press_fatigue.explain.crank_fillets import explain_web_fits, explain_web_shape
from press_fatigue.explain.steps import CalculationTrace, Origin
from press_fatigue.fatigue import notches
from press_fatigue.fatigue.hardness import TENSILE_PER_UNIT
from press_fatigue.fatigue.notches import Kind, NotchFactor, SizedSteel
from press_fatigue.model.shaft import Hardness
from press_fatigue.model.site import Site


def explain_geometry(trace: CalculationTrace, site: Site, steel: SizedSteel) -> None:
    section = site.section
    trace.take("d", "diameter", site.diameter, "mm")
    if section.notch in ("shoulder", "groove", "cross-hole") or section.radius:
        trace.take("rn", "notch radius", site.radius, "mm", given_or(section.radius, "assumed"))
    if section.notch in ("shoulder", "groove"):
        outer = "web_width" if site.at_web and section.notch == "shoulder" else "larger diameter"
        trace.take("D", outer, site.outer, "mm")
        trace.step("tn", "notch depth", "(D - d)/2", site.depth, "mm")
    explain_web_shape(trace, site)
    lost = " - rn*d^2/3" if section.notch == "cross-hole" else ""
    trace.step("W", "section modulus", f"pi*d^3/32{lost}", site.bending_modulus, "mm3")
    trace.step("Wt", "torsion modulus", f"pi*d^3/16{lost}", site.torsion_modulus, "mm3")
    if steel.hardness:
        _explain_hardness(trace, steel.hardness, steel)
        return
    origin: Origin = "given" if trace.was_given("shaft.material.yield_strength") else "looked up"
    trace.take("Rm", "shaft's tensile strength", steel.steel.tensile_strength, "MPa", origin)
    trace.take("Re", "shaft's yield strength", steel.steel.yield_strength, "MPa", origin)


def _explain_hardness(trace: CalculationTrace, hardness: Hardness, steel: SizedSteel) -> None:
    trace.take(hardness.scale, "shaft's hardness", hardness.value)
    formula = f"{TENSILE_PER_UNIT[hardness.scale]:g}*{hardness.scale}"
    trace.step("Rm", "shaft's tensile strength", formula, steel.tensile_strength, "MPa")
    ratio = steel.yield_strength / steel.tensile_strength
    trace.take("ry", "the grade's yield ratio at this size", ratio, origin="calculated")
    trace.step("Re", "shaft's yield strength", "ry*Rm", steel.yield_strength, "MPa")


def given_or(value: object, otherwise: Origin) -> Origin:
    return otherwise if value is None else "given"


def explain_size(trace: CalculationTrace, site: Site, steel: SizedSteel) -> None:
    trace.take("Dmax", "shaft's largest round diameter", steel.diameter, "mm")
    rules = notches.SIZE_RULES[steel.steel.group]
    factors = {"K1B": steel.k1_tensile, "K1S": steel.k1_yield}
    for (symbol, value), rule in zip(factors.items(), rules, strict=True):
        if value in (1, rule.least):
            trace.take(symbol, "size factor of the steel", value, origin="looked up")
        else:
            formula = f"1 - {rule.fall:g}*lg(Dmax/{rule.start:g})"
            trace.step(symbol, "size factor of the steel", formula, value)
    trace.step("sB", "tensile strength in this size", "K1B*Rm", steel.tensile_strength, "MPa")
    trace.step("sS", "yield strength in this size", "K1S*Re", steel.yield_strength, "MPa")
    share = notches.size_share(site.diameter)
    trace.step("sd", "share of the size effect", "lg(min(max(d, 7.5), 150)/7.5)/lg(20)", share)


def explain_kt(trace: CalculationTrace, site: Site, kind: Kind, kt: float, round_kt: float) -> None:
    notch, symbol, meaning = site.section.notch, f"Kt_{kind[0]}", f"Kt in {kind}"
    if (given := notches.given_kt(site, kind)) or kt == 1:
        trace.take(symbol, meaning, kt, origin=given_or(given, "assumed"))
    elif notch == "cross-hole":
        a, b, c, _ = notches.HOLE_FITS[kind]
        trace.step(symbol, meaning, f"{a:g} + {b:g}*2*rn/d - {c:g}*sqrt(2*rn/d)", kt)
    elif site.at_web:
        floor = f"Ks_{kind[0]}"
        trace.step(floor, f"{meaning} of a round {notch}", _step_formula(site, kind), round_kt)
        fits = explain_web_fits(trace, site, kind)
        trace.step(symbol, meaning, f"max({', '.join([floor, *fits])})", kt)
    else:
        trace.step(symbol, meaning, _step_formula(site, kind), kt)


def _step_formula(site: Site, kind: Kind) -> str:
    fit = notches.STEP_FITS[site.section.notch, kind]
    last = f" + {fit.c:g}*(rn/tn)^{fit.z:g}*d/D" if fit.c else ""
    return f"1 + 1/sqrt({fit.a:g}*rn/tn + 2*{fit.b:g}*(rn/d)*(1 + 2*rn/d)^2{last})"


def explain_kf(trace: CalculationTrace, site: Site, kind: Kind, factor: NotchFactor) -> None:
    notch, k, meaning = site.section.notch, kind[0], f"notch factor in {kind}"
    if factor.kt is None:
        b, power, share, rest = notches.MEASURED_FITS[notch]
        formula = f"{b:g}*(sB/1000)^{power:g}" if kind == "bending" else f"{share:g}*b_b + {rest:g}"
        if factor.measured == 1:
            formula = f"max({formula}, 1)"
        trace.step(f"b_{k}", f"measured factor of a {notch} at 40 mm", formula, factor.measured)
        formula = f"b_{k}*(1 - 0.2*lg(b_{k})*lg(40/7.5)/lg(20))/(1 - 0.2*lg(b_{k})*sd)"
        trace.step(f"Kf_{k}", meaning, formula, factor.kf)
        return
    explain_kt(trace, site, kind, factor.kt, factor.round_kt)
    if notch == "plain":
        trace.step(f"Kf_{k}", meaning, f"Kt_{k}", factor.kf)
        return
    if notch == "cross-hole":
        formula = f"{notches.HOLE_FITS[kind][3]:g}/rn + 2/d"
    else:
        steeper = "*(1 + 1/(4*sqrt(tn/rn) + 2))" if factor.phi else ""
        formula = f"{notches.STEP_FITS[notch, kind].gradient:g}{steeper}/rn"
    trace.step(f"G_{k}", "stress gradient", formula, factor.gradient, "1/mm")
    trace.step(f"n_{k}", "support", f"1 + sqrt(G_{k})*10^-(0.33 + sS/712)", factor.support)
    trace.step(f"Kf_{k}", meaning, f"Kt_{k}/min(n_{k}, Kt_{k})", factor.kf)
