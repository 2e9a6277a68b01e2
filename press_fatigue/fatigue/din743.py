"""Method din743: the whole rod force, a pulsating torque, and strength by DIN 743.

The cut comes at the same shaft angle on every stroke, so its moment Mc pulsates, and the
break-through throws back a moment Mr. The steady loads' moment Ms reverses on every turn.
"""

import math

import numpy as np
from msgspec import Struct

from press_fatigue.fatigue import notches, sn_curves
from press_fatigue.fatigue.hardness import size_steel
from press_fatigue.fatigue.method import (
    NOISE,
    Factors,
    Response,
    SectionLoads,
    length,
    without_noise,
)
from press_fatigue.fatigue.notches import Kind, NotchFactor
from press_fatigue.fatigue.reliability import Z_975, log_deviation
from press_fatigue.model.analysis import Analysis
from press_fatigue.model.arrays import Bools, Floats, quotient
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import DEFAULT_FINISH, ROUGHNESS
from press_fatigue.model.site import Site

BENDING_SLOPE, TORSION_SLOPE = 5, 8
ROOT_3 = math.sqrt(3)


class KindStrength(Struct, frozen=True):
    """The strength of a section in bending, or in torsion."""

    notch: NotchFactor
    roughness_factor: float  # KF
    limit: float  # WK: the fatigue limit, as an amplitude about a mean of zero
    mean_sensitivity: float  # psi
    yield_limit: float  # FK

    def utilisation(self, amplitude: Floats, mean: Floats) -> Floats:
        """The share of this strength that a stress uses: 1 / safety. Stresses are in MPa.

        u = max((amplitude + psi mean) / WK, (amplitude + mean) / FK), for a mean of 0 or more.
        DIN 743-1, overload case 2: mean and amplitude grow together.
        """
        used = self.mean_sensitivity * mean
        used += amplitude
        used *= 1 / self.limit
        yielding = amplitude + mean
        yielding *= 1 / self.yield_limit
        np.maximum(used, yielding, out=used)
        used[amplitude < NOISE] = 0
        return used


class Envelope(Struct, frozen=True, kw_only=True):
    """The stresses between which a section swings, and how much of its strength they use."""

    cut_moment: Floats
    reverse_moment: Floats
    steady_moment: Floats | float
    amplitude: Floats
    mean: Floats
    shear_amplitude: Floats  # and as much mean
    equivalent_mean: Floats
    bending_use: Floats
    torsion_use: Floats


class Din743Section:
    """A section's strength. K2 = 1 - 0.2 size_share(d) is the size factor of DIN 743-2.

    gamma is 1.05, 1.10 and 1.15 at a shoulder or groove with a Kt from 1.5, 2 and 3 (DIN 743-1).
    """

    def __init__(self, site: Site, method: "Din743") -> None:
        section = site.section
        self.site, self.method, self.steel = site, method, method.steel
        self.roughness = section.roughness or ROUGHNESS[section.finish or DEFAULT_FINISH]
        self.size_factor = 1 - 0.2 * notches.size_share(site.diameter)  # K2
        bending = notches.notch_factor(site, "bending", self.steel)
        torsion = notches.notch_factor(site, "torsion", self.steel)
        self.yield_gain = 1.0  # gamma: a sharp notch hinders yielding
        if section.notch in ("shoulder", "groove") and bending.kt:
            self.yield_gain += 0.05 * sum(bending.kt >= step for step in (1.5, 2, 3))
        self.bending = self._strength("bending", bending)
        self.torsion = self._strength("torsion", torsion)
        self.factors = Factors(bending.kt, torsion.kt, bending.kf, torsion.kf)

    def _strength(self, kind: Kind, notch: NotchFactor) -> KindStrength:
        """The limits of the notched section in MPa, from the steel's sB and sS in this size.

            KF  = 1 - 0.22 lg Rz (lg(sB/20) - 1)      torsion: 0.575 KF + 0.425    DIN 743-2
            WK  = 0.5 sB / (Kf/K2 + 1/KF - 1)         torsion: 0.3 sB              DIN 743-1 and -3
            psi = WK / (2 sB - WK)                                                 DIN 743-1
            FK  = 1.2 gamma sS                        torsion: 1.2 sS / sqrt(3)    DIN 743-1

        Rz is in micrometres, from 1. The 1.2 is the static support of a solid shaft without a hard
        case. KF is held within 0.01 and 1.
        """
        tensile, yield_strength = self.steel.tensile_strength, self.steel.yield_strength
        rough = 1.0  # a measured notch factor holds the surface's effect already
        if notch.kt is not None:
            loss = 0.22 * math.log10(max(self.roughness, 1)) * max(math.log10(tensile / 20) - 1, 0)
            rough = max(1 - loss, 0.01)
        if kind == "bending":
            smooth, yield_limit = 0.5 * tensile, 1.2 * self.yield_gain * yield_strength
        else:
            rough = 0.575 * rough + 0.425
            smooth, yield_limit = 0.3 * tensile, 1.2 * yield_strength / ROOT_3
        limit = smooth / (notch.kf / self.size_factor + 1 / rough - 1)
        return KindStrength(notch, rough, limit, limit / (2 * tensile - limit), yield_limit)

    def envelope(self, loads: SectionLoads) -> Envelope:
        """Nominal stresses in MPa, from moments in N mm.

            sa = ((Mc + Mr)/2 + Ms) / W      sm = |Mc - Mr| / 2W      ta = tm = T / 2Wt
            smv = sqrt(sm^2 + 3 tm^2)

        The envelope is this project's own. The equivalent mean smv is that of DIN 743-1.
        """
        modulus, arm = self.site.bending_modulus, length(loads.arm_up, loads.arm_side)
        cut, reverse = arm * loads.force, arm * loads.reverse_force
        steady = np.hypot(loads.steady_up, loads.steady_side)
        amplitude = (cut + reverse + 2 * steady) * (0.5 / modulus)
        mean = cut - reverse
        np.abs(mean, out=mean)
        mean *= 0.5 / modulus
        shear = loads.torque * (0.5 / self.site.torsion_modulus)
        equivalent_mean = length(mean, ROOT_3 * shear)
        return Envelope(
            cut_moment=cut,
            reverse_moment=reverse,
            steady_moment=steady,
            amplitude=amplitude,
            mean=mean,
            shear_amplitude=shear,
            equivalent_mean=equivalent_mean,
            bending_use=self.bending.utilisation(amplitude, equivalent_mean),
            torsion_use=self.torsion.utilisation(shear, equivalent_mean * (1 / ROOT_3)),
        )

    def yield_safety(self, peak: Floats, peak_shear: Floats) -> Floats:
        """1 / sqrt((peak / FK_b)^2 + (peak_shear / FK_t)^2), from MPa. DIN 743-1."""
        bending = without_noise(peak) * (1 / self.bending.yield_limit)
        torsion = without_noise(peak_shear) * (1 / self.torsion.yield_limit)
        return quotient(1, length(bending, torsion))

    def respond(self, loads: SectionLoads, ran: Bools) -> Response:
        """stress = WK_b sqrt(u_b^2 + u_t^2) in MPa, so that WK_b / stress is DIN 743-1's safety."""
        envelope = self.envelope(loads)
        stress = self.bending.limit * length(envelope.bending_use, envelope.torsion_use)
        slopes = blended_slope(envelope.bending_use, envelope.torsion_use)
        slope = float(slopes[(stress * ran).argmax()])
        return Response(
            stress,
            self.yield_safety(envelope.amplitude + envelope.mean, 2 * envelope.shear_amplitude),
            sn_curves.log_log(self.bending.limit, sn_curves.KNEE, slope, self.method.below_limit),
            slopes,
        )

    def moment(self, loads: SectionLoads) -> Floats:
        """max(Mc, Mr) + Ms in N mm."""
        envelope = self.envelope(loads)
        return np.maximum(envelope.cut_moment, envelope.reverse_moment) + envelope.steady_moment


def blended_slope(bending_use: Floats, torsion_use: Floats) -> Floats:
    """The S-N slope: 1/k = (u_b^2/5 + u_t^2/8) / (u_b^2 + u_t^2), from 5 to 8.

    The two slopes are those of DIN 743-4. The blend is this project's own.

    >>> blended_slope(np.array([0.4, 0, 0]), np.array([0, 0.4, 0])).tolist()
    [5.0, 8.0, 5.0]
    """
    share = torsion_use * torsion_use
    share /= bending_use * bending_use + share + 1e-300  # so that no stress at all is bending
    share *= 1 / TORSION_SLOPE - 1 / BENDING_SLOPE
    share += 1 / BENDING_SLOPE
    return np.reciprocal(share, out=share)


class Din743:
    radial_load = False
    journal_friction = True
    torque_everywhere = False
    harmonic_stress = False
    assumes_key = True
    # The strengths stand for 97.5 % survival at a scatter of 8 %. The user's own scatter stays
    # out of this, or a wider one would raise the median.
    median_margin = Z_975 * log_deviation(Analysis().strength_scatter)

    def __init__(self, press: Press, analysis: Analysis) -> None:
        self.steel = size_steel(press.shaft)
        self.below_limit = analysis.below_limit

    def section(self, site: Site) -> Din743Section:
        return Din743Section(site, self)

    def moment(self, cut: tuple[Floats, Floats], steady: tuple[Floats, Floats]) -> Floats:
        return length(*cut) + length(*steady)
