"""The working of crank_fillets.py."""

import math

from press_fatigue.explain.steps import CalculationTrace
from press_fatigue.fatigue.crank_fillets import (
    RANGES,
    Loading,
    Nearness,
    corner_margin,
    held_ratios,
    outside_range,
)
from press_fatigue.fatigue.notches import Kind, web_kts
from press_fatigue.model.site import Site
from press_fatigue.model.throw import Side

FORMULAS: dict[tuple[Side, Loading], str] = {  # the spaces are where a terminal may wrap them
    ("pin", "bending"): "0.628*cr^-0.36 * cw^(-1.47*cx) * 2.71828^(0.85*cx - 1.01*cx^2)",
    ("pin", "pure bending"): (
        "0.724*cr^(-0.28 - 0.23*cu) * cw^(-1.66*cx) * 2.71828^(0.81*cx - 1.47*cx^2)"
    ),
    ("pin", "torsion"): "0.725*cr^-0.28 * cb^-0.17 * cw^(-0.21*cu) * 2.71828^(0.62*cs*cx)",
    ("journal", "bending"): "0.629*cr^-0.5 * (cq*cw)^(1.08*cl - 1.35*cu) * 2.71828^(-0.48*cs^2)",
    ("journal", "pure bending"): (
        "0.755*cr^(-0.36 - 0.17*cu) * (cq*cw)^(1.4*cl - 1.49*cu) * 2.71828^(-0.51*cx^2)"
    ),
    ("journal", "torsion"): "0.73*cr^-0.29 * (cq*cw)^(0.34*cl - 0.12)",
}
_SYMBOLS: dict[Loading, str] = {"bending": "Kw_b", "pure bending": "Kp_b", "torsion": "Kw_t"}


def explain_web_shape(trace: CalculationTrace, site: Site) -> None:
    """The ratios that the fits take. A section that is no fillet at a web has none."""
    face = site.face
    if face is None or face.throw is None or not site.at_web:
        return
    throw, step = face.throw, trace.step
    ratios, outside = held_ratios(throw, face.side, site.radius), outside_range(throw, site.radius)

    def held(name: str, formula: str, value: float) -> str:
        if name not in outside:
            return formula
        low, high = RANGES[name]
        if outside[name] > high:
            return f"min({formula}, {high:g})"
        return f"max({formula}, {low:g})" if value == low else formula

    trace.take("Dj", "journal's diameter", throw.journal, "mm")
    trace.take("Dp", "pin's diameter", throw.pin, "mm")
    trace.take("ec", "eccentricity", throw.eccentricity, "mm")
    trace.take("tw", "web's thickness", throw.web_thickness, "mm")
    trace.take("bw", "web's width", throw.web_width, "mm")
    step("cq", "pin over journal", held("D/d", "Dp/Dj", ratios.q), ratios.q)
    if face.side == "journal":
        step("cl", "its natural logarithm", "lg(cq)/lg(2.71828)", math.log(ratios.q))
    step("cs", "their overlap", held("s", "((Dp + Dj)/2 - ec)/Dp", ratios.s), ratios.s)
    step("cu", "the rest of the pin", "1 - cs", 1 - ratios.s)
    step("cx", "throw over pin", "(1 + 1/cq)/2 - cs", ratios.x)
    step("cw", "web's thickness over pin", held("w/D", "tw/Dp", ratios.web), ratios.web)
    step("cb", "web's width over pin", held("b/D", "bw/Dp", ratios.width), ratios.width)
    most = RANGES["r/d"][1]
    formula = f"min(rn/Dp, {most:g}*Dj/Dp, {most:g})"
    if face.side == "journal":
        formula = f"min(rn/Dj, {most:g})"
    step("cr", f"fillet over {face.side}", formula, ratios.fillet)
    if any(corner_margin(throw, face.side, loading, site.radius) > 1 for loading in _SYMBOLS):
        near = Nearness.of(ratios)
        step("md", "how deep the throw is", "min(max((0.2 - cs)/0.08, 0), 1)", near.deep)
        step("mn", "how narrow the web is", "min(max((1.25 - cb)/0.07, 0), 1)", near.narrow)
        step("mt", "how thin the web is", "min(max((0.38 - cw)/0.07, 0), 1)", near.thin)


def explain_web_fits(trace: CalculationTrace, site: Site, kind: Kind) -> list[str]:
    """Returns the symbol of each fit that applies."""
    if site.face is None or site.face.throw is None:
        return []
    side, kts = site.face.side, web_kts(site, kind)
    for loading, kt in kts.items():
        meaning = f"Kt of a {side}'s fillet at a web, in {loading}"
        formula = FORMULAS[side, loading]
        if corner_margin(site.face.throw, side, loading, site.radius) > 1:
            margin = "0.2*mt*mn" if loading == "torsion" else "md*(0.32*mn + 0.26*mt)"
            formula += f" * (1 + {margin})"
        trace.step(_SYMBOLS[loading], meaning, formula, kt)
    return [_SYMBOLS[loading] for loading in kts]
