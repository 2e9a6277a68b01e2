"""Method erdem: the equations of H. Erdem (2007), without the mistakes of its worksheet."""

import numpy as np
from msgspec import Struct

from press_fatigue.fatigue import notches, sn_curves
from press_fatigue.fatigue.erdem_factors import notch_sensitivity, size_factor, surface_factor
from press_fatigue.fatigue.hardness import size_steel
from press_fatigue.fatigue.method import Factors, Response, SectionLoads, length, without_noise
from press_fatigue.model.analysis import Analysis
from press_fatigue.model.arrays import Bools, Floats, quotient
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import DEFAULT_FINISH, ROUGHNESS, Finish, Group, Section
from press_fatigue.model.site import Site

# The S-N curve's stress at 1e3 cycles and at the fatigue limit, over the tensile strength.
UPPER_RATIO = 0.9
LIMIT_RATIO: dict[Group, float] = {
    "structural": 0.735,
    "quenched-tempered": 0.748,
    "case-hardening": 0.697,
}
GOODMAN_FLOOR = 0.01  # Goodman's divisor is zero at twice the tensile strength, and then negative
LARGEST_ANGLE = 45.0  # degrees


class Stresses(Struct, frozen=True):
    moment: Floats
    amplitude: Floats  # sigma_g
    static: Floats  # sigma_e: the static stress that does as much harm
    shear: Floats
    combined: Floats  # sigma_B


def choose_finish(section: Section) -> Finish:
    """The table goes by finish, so a section with only a roughness takes the next rougher one."""
    if section.finish or section.roughness is None:
        return section.finish or DEFAULT_FINISH
    return next((name for name, rz in ROUGHNESS.items() if rz >= section.roughness), "scaled")


class ErdemSection:
    """A section's strength in MPa: sD = Ky Kb 0.5 Rm / Kf, Kf = 1 + q (Kt - 1). Erdem (2007)."""

    def __init__(self, site: Site, method: "Erdem") -> None:
        section, tensile = site.section, method.steel.steel.tensile_strength
        self.site, self.method = site, method
        self.notch = notches.notch_factor(site, "bending", method.steel)
        kt = section.kt_bending or self.notch.kt
        if section.notch_sensitivity is not None:
            self.sensitivity = section.notch_sensitivity
        elif section.radius or section.notch == "shoulder":
            self.sensitivity = notch_sensitivity(site.radius, tensile)
        else:
            self.sensitivity = 1.0
        kf = self.notch.kf if kt is None else 1 + self.sensitivity * (kt - 1)
        self.surface = section.surface_factor or surface_factor(choose_finish(section), tensile)
        self.size = section.size_factor or size_factor(site.diameter)
        self.strength = self.surface * self.size * 0.5 * tensile / kf  # sigma_D*
        self.factors = Factors(kt, None, kf, None)

    def stresses(self, loads: SectionLoads) -> Stresses:
        """Stresses in MPa from moments in N mm, for a moment that pulsates. Erdem (2007).

        sg = M / 2W      se = sg (1 + Re / sD)      tau = T / Wt      sB = sqrt(se^2 + 3 tau^2)

        The thesis has no snap-through. A reverse force counts where it is the larger of the two.
        """
        force = np.maximum(loads.force, loads.reverse_force)
        up, side = loads.arm_up * force, loads.arm_side * force
        moment = length(up + loads.steady_up, side + loads.steady_side)
        amplitude = moment / (2 * self.site.bending_modulus)
        static = amplitude * (1 + self.method.steel.steel.yield_strength / self.strength)
        shear = loads.torque / self.site.torsion_modulus
        combined = without_noise(length(static, 3**0.5 * shear))
        return Stresses(moment, amplitude, static, shear, combined)

    def respond(self, loads: SectionLoads, ran: Bools) -> Response:
        """The stress is sB, or on the log-log curve Goodman's sB / (1 - sB / 2Rm), for sB < 2Rm.

        The yield safety is Re / sqrt((M/W)^2 + 3 tau^2). Erdem (2007).
        """
        stresses, steel = self.stresses(loads), self.method.steel.steel
        stress = stresses.combined
        if self.method.goodman:
            stress = stress / np.maximum(1 - stress / (2 * steel.tensile_strength), GOODMAN_FLOOR)
        peak = without_noise(length(2 * stresses.amplitude, 3**0.5 * stresses.shear))
        yield_safety = quotient(steel.yield_strength, peak)
        return Response(stress, yield_safety, self.method.curve)

    def moment(self, loads: SectionLoads) -> Floats:
        return self.stresses(loads).moment


class Erdem:
    radial_load = True
    journal_friction = False
    torque_everywhere = True
    harmonic_stress = True
    assumes_key = False
    median_margin = 0.0

    def __init__(self, press: Press, analysis: Analysis) -> None:
        self.steel = size_steel(press.shaft)
        steel = self.steel.steel
        self.goodman = analysis.curve == "log-log"
        self.limit_ratio = LIMIT_RATIO[steel.group]
        self.upper_stress = UPPER_RATIO * steel.tensile_strength
        upper = (sn_curves.LOW_CYCLES, self.upper_stress)
        knee = (sn_curves.KNEE, self.limit_ratio * steel.tensile_strength)
        self.curve = sn_curves.through(analysis.curve, upper, knee, "elementary")

    def section(self, site: Site) -> ErdemSection:
        return ErdemSection(site, self)

    def moment(self, cut: tuple[Floats, Floats], steady: tuple[Floats, Floats]) -> Floats:
        return length(cut[0] + steady[0], cut[1] + steady[1])
