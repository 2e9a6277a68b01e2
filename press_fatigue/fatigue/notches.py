"""Strength in the shaft's size, and notch factors from its geometry, by DIN 743 (parts 2 and 3)."""

import math
from typing import Literal

from msgspec import Struct

from press_fatigue.fatigue.crank_fillets import Loading, web_kt
from press_fatigue.model.shaft import Group, Hardness, Steel
from press_fatigue.model.site import Site

Kind = Literal["bending", "torsion"]
TEST_DIAMETER = 40.0  # mm, at which the factors of keyways and press fits were measured


class SizeRule(Struct, frozen=True):
    """K1 = 1 - fall lg(D / start), from the diameter `start` until it is `least` at `end`.

    Diameters are in mm. DIN 743-2, technological size factor.
    """

    start: float
    fall: float
    end: float
    least: float

    def factor(self, diameter: float) -> float:
        if diameter >= self.end:
            return self.least
        return 1 - self.fall * math.log10(max(diameter / self.start, 1))


SIZE_RULES: dict[Group, tuple[SizeRule, SizeRule]] = {  # for tensile and for yield strength
    "structural": (SizeRule(100, 0.23, 300, 0.89), SizeRule(32, 0.26, 300, 0.75)),
    "quenched-tempered": (SizeRule(16, 0.26, 300, 0.67), SizeRule(16, 0.34, 300, 0.57)),
    "case-hardening": (SizeRule(16, 0.41, 150, 0.60), SizeRule(16, 0.41, 150, 0.60)),
}


class SizedSteel(Struct, frozen=True):
    """A steel in a bar of the shaft's largest diameter."""

    steel: Steel
    diameter: float
    k1_tensile: float
    k1_yield: float
    hardness: Hardness | None = None  # the reading that gave the strengths, if one did

    @classmethod
    def of(cls, steel: Steel, diameter: float) -> "SizedSteel":
        rules = SIZE_RULES[steel.group]
        tensile, yielding = (1.0 if steel.measured else rule.factor(diameter) for rule in rules)
        return cls(steel, diameter, tensile, yielding)

    @property
    def tensile_strength(self) -> float:
        return self.k1_tensile * self.steel.tensile_strength

    @property
    def yield_strength(self) -> float:
        return self.k1_yield * self.steel.yield_strength


class StepFit(Struct, frozen=True):
    """Kt = 1 + 1 / sqrt(a r/t + 2b (r/d)(1 + 2r/d)^2 + c (r/t)^z d/D), and G r."""

    a: float
    b: float
    c: float
    z: float
    gradient: float


STEP_FITS: dict[tuple[str, Kind], StepFit] = {
    ("shoulder", "bending"): StepFit(0.62, 5.8, 0.2, 3, 2.3),
    ("shoulder", "torsion"): StepFit(3.4, 19, 1, 2, 1.15),
    ("groove", "bending"): StepFit(0.2, 2.75, 0, 0, 2),
    ("groove", "torsion"): StepFit(0.7, 10.3, 0, 0, 1),
}
# Kt = a + b x - c sqrt(x) with x = 2r/d, and G r: (a, b, c, gradient)
HOLE_FITS: dict[Kind, tuple[float, float, float, float]] = {
    "bending": (3, 1.4, 2.8, 2.3),
    "torsion": (2.023, 0, 1.125, 1.15),
}
# In bending b = factor (tensile / 1000)^power; in torsion share b + rest.
MEASURED_FITS = {"keyway": (3.0, 0.38, 0.56, 0.1), "press-fit": (2.7, 0.43, 0.65, 0.0)}


class NotchFactor(Struct, frozen=True, kw_only=True):
    kf: float
    kt: float | None = None  # a keyway or press fit has none
    round_kt: float = 1.0  # by the standard, which knows no webs
    phi: float = 0.0
    gradient: float = 0.0  # G, per mm
    support: float = 1.0  # n
    measured: float = math.nan  # b, at the test diameter


def size_share(diameter: float) -> float:
    """How much of the size effect a diameter in mm has: lg(d / 7.5) / lg 20. DIN 743-2.

    It is none at 7.5 mm, and all from 150 mm.
    """
    return math.log10(min(max(diameter, 7.5), 150) / 7.5) / math.log10(20)


def given_kt(site: Site, kind: Kind) -> float | None:
    return site.section.kt_bending if kind == "bending" else site.section.kt_torsion


def web_kts(site: Site, kind: Kind) -> dict[Loading, float]:
    """The Kt of each fit that applies to a fillet at a web; none for any other section."""
    face = site.face
    if face is None or face.throw is None or not site.at_web:
        return {}
    loadings: list[Loading] = [kind]
    if kind == "bending" and face.little_shear:
        loadings.append("pure bending")
    return {loading: web_kt(face.throw, face.side, loading, site.radius) for loading in loadings}


def notch_factor(site: Site, kind: Kind, steel: SizedSteel) -> NotchFactor:
    """Kf = Kt / n, with the support n = 1 + sqrt(G) 10^-(0.33 + sS/712). DIN 743-2.

    The stress gradient G is per mm, and sS in MPa. Kt is that of StepFit, for r/t >= 0.03,
    d/D <= 0.98 and Kt <= 6, or of HOLE_FITS. In bending, a step with d/D > 0.67 has a steeper
    gradient, by phi = 1 / (4 sqrt(t/r) + 2). At a web, Kt is the largest of that and web_kts.
    """
    notch, r, d = site.section.notch, site.radius, site.diameter
    if notch in MEASURED_FITS:
        return _measured_factor(site, kind, steel.tensile_strength)
    kt, phi, gradient = 1.0, 0.0, 0.0
    if notch == "cross-hole":
        a, b, c, gradient = HOLE_FITS[kind]
        kt, gradient = a + b * 2 * r / d - c * math.sqrt(2 * r / d), gradient / r + 2 / d
    elif notch != "plain":
        fit, t, ratio = STEP_FITS[notch, kind], site.depth, d / site.outer
        root = fit.a * r / t + 2 * fit.b * r / d * (1 + 2 * r / d) ** 2
        kt = 1 + 1 / math.sqrt(root + fit.c * (r / t) ** fit.z * ratio)
        if kind == "bending" and ratio > 0.67:
            phi = 1 / (4 * math.sqrt(t / r) + 2)
        gradient = fit.gradient * (1 + phi) / r
    kt = round_kt = max(kt, 1.0)
    if site.face is not None:
        kt = max([round_kt, *web_kts(site, kind).values()])
    kt = given_kt(site, kind) or kt
    support = 1 + math.sqrt(gradient) * 10 ** -(0.33 + steel.yield_strength / 712)
    kf = kt / min(support, kt)
    return NotchFactor(kf=kf, kt=kt, round_kt=round_kt, phi=phi, gradient=gradient, support=support)


def _measured_factor(site: Site, kind: Kind, tensile_strength: float) -> NotchFactor:
    """Kf = b K3(40 mm) / K3(d), with K3 = 1 - 0.2 lg b size_share(d). DIN 743-2.

    b is that of MEASURED_FITS, with the tensile strength in MPa, and is held at 1 or more.
    """
    factor, power, share, rest = MEASURED_FITS[site.section.notch]
    measured = factor * (tensile_strength / 1000) ** power
    measured = max(measured if kind == "bending" else share * measured + rest, 1.0)
    tested, here = (
        1 - 0.2 * math.log10(measured) * size_share(d) for d in (TEST_DIAMETER, site.diameter)
    )
    return NotchFactor(kf=measured * tested / here, measured=measured)
