"""From jobs to forces, and from forces to the stress in each section."""

import math
from collections.abc import Callable

import numpy as np
from msgspec import Struct, structs

from press_fatigue.assessment.results.sites import find_sites
from press_fatigue.fatigue.din743 import Din743
from press_fatigue.fatigue.erdem import Erdem
from press_fatigue.fatigue.method import Method, Response, SectionLoads
from press_fatigue.mechanics import crank, cutting
from press_fatigue.mechanics.crank import CrankForces, Length, Linkage
from press_fatigue.mechanics.friction import Journals, journals
from press_fatigue.mechanics.shaft import (
    CutLoads,
    SolvedShaft,
    cut_loads,
    torque_share,
    torque_share_at,
)
from press_fatigue.model.analysis import Analysis, MethodName
from press_fatigue.model.arrays import Bools, Floats, Indices, filled
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.layout import find_layout
from press_fatigue.model.press import Press

METHODS: dict[MethodName, Callable[[Press, Analysis], Method]] = {"din743": Din743, "erdem": Erdem}


class Duty(Struct, frozen=True, kw_only=True):
    """What each job asks of the press."""

    shear_strength: Floats
    strokes_per_minute: Floats
    strokes: Floats
    hours: Floats
    ran: Bools
    thickness: Floats
    force_factor: Floats
    snap_through: Floats  # the reverse force's share of the force
    lone_reverse_force: Floats  # beside a force of 0, of which it can be no share; else 0
    forces: CrankForces

    def take(self, which: Indices) -> "Duty":
        columns = structs.asdict(self)
        forces = columns.pop("forces").take(which)
        return Duty(**{key: column[which] for key, column in columns.items()}, forces=forces)


class PressModel:
    """A press made ready for any number of jobs. Its shaft is solved here, and only here."""

    def __init__(self, press: Press, analysis: Analysis) -> None:
        self.press, self.analysis = press, analysis
        self.method = METHODS[analysis.method](press, analysis)
        self.layout = layout = find_layout(press)
        self.acts_at = layout.acts_at
        self.crank_kinds = [seat.kind for seat in layout.seats]
        self.sites = find_sites(press, layout)
        self.strengths = [self.method.section(site) for site in self.sites]
        self.shaft = SolvedShaft(press, layout.acts_at)
        self.moments = self.shaft.section_moments(self.sites)
        self.influences = [moment.counted for moment in self.moments]
        self.torque_shares = [
            1.0 if self.method.torque_everywhere else torque_share_at(press, site)
            for site in self.sites
        ]
        self.friction = press.crank.friction if self.method.journal_friction else 0.0
        self._largest_angle = crank.angle_of_largest_arm(
            press.crank.eccentricity, press.crank.rod_length
        )

    def torque_share(self, x: float) -> float:
        return 1.0 if self.method.torque_everywhere else torque_share(self.press, x)

    def largest_angle(self, eccentricity: Length) -> Length:
        """That of the largest torque arm."""
        if np.all(eccentricity == self.press.crank.eccentricity):
            return self._largest_angle
        distinct, index = np.unique(eccentricity, return_inverse=True)
        rod = self.press.crank.rod_length
        return np.array([crank.angle_of_largest_arm(r, rod) for r in distinct.tolist()])[index]

    def journals(self, eccentricity: Length) -> Journals:
        return journals(self.press.crank, self.layout.seats, eccentricity)

    def linkage(self, alpha: Floats, eccentricity: Length) -> Linkage:
        """A cut that starts above the largest torque arm sweeps through it, so it is held there."""
        rod = self.press.crank.rod_length
        friction_arm = self.journals(eccentricity).friction_arm(self.friction, eccentricity / rod)
        held = np.minimum(alpha, self.largest_angle(eccentricity))
        return crank.linkage(held, eccentricity, rod, friction_arm)

    def linkage_at(self, height: Floats, eccentricity: Length | None = None) -> Linkage:
        """At heights above bottom dead centre, with the press's own stroke unless one is given."""
        r = self.press.crank.eccentricity if eccentricity is None else eccentricity
        return self.linkage(crank.angle_at_height(height, r, self.press.crank.rod_length), r)

    def duty(self, jobs: Jobs) -> Duty:
        shear = filled(jobs.shear_strength, self.analysis.shear_ratio * jobs.tensile_strength)
        cut = cutting.cutting_force(jobs.perimeter, jobs.thickness, shear, jobs.force_factor)
        force = filled(jobs.force, cut)
        share, lone = _snap_through(jobs, force, self.press.crank.snap_through)
        speed = filled(jobs.strokes_per_minute, self.press.strokes_per_minute)
        strokes = filled(jobs.strokes, jobs.hours * 60 * speed)
        ran = strokes > 0
        return Duty(
            shear_strength=shear,
            strokes_per_minute=speed,
            strokes=strokes,
            hours=np.where(ran, filled(jobs.hours, strokes / (60 * speed)), 0.0),
            ran=ran,
            thickness=jobs.thickness,
            force_factor=jobs.force_factor,
            snap_through=share,
            lone_reverse_force=lone,
            forces=CrankForces(self._place_jobs(jobs), force, np.maximum(share * force, lone)),
        )

    def _place_jobs(self, jobs: Jobs) -> Linkage:
        """A job acts at its height, else at contact_angle, on its sheet, or at rated_at."""
        geometry = self.press.crank
        r: Length = geometry.eccentricity
        if not np.isnan(jobs.ram_stroke).all():
            r = filled(jobs.ram_stroke / 2, r)
        on_sheet = filled(jobs.thickness + geometry.die_entry, self.press.rated_at or math.inf)
        alpha = crank.angle_at_height(filled(jobs.height, on_sheet), r, geometry.rod_length)
        if geometry.contact_angle is not None:
            alpha[np.isnan(jobs.height)] = math.radians(geometry.contact_angle)
        return self.linkage(alpha, r)

    def at_force(self, duty: Duty, force: Floats) -> Duty:
        """The same jobs with other forces on the ram, of which the same share is thrown back."""
        reverse = np.maximum(duty.snap_through * force, duty.lone_reverse_force)
        return structs.replace(duty, forces=CrankForces(duty.forces.linkage, force, reverse))

    def stroke_at(self, height: float) -> Duty:
        """One stroke of 1 N, at a height above bottom dead centre."""
        one, unknown = np.ones(1), np.full(1, math.nan)
        speed, share = one * self.press.strokes_per_minute, one * self.press.crank.snap_through
        return Duty(
            shear_strength=unknown,
            strokes_per_minute=speed,
            strokes=one,
            hours=1 / (60 * speed),
            ran=one > 0,
            thickness=unknown,
            force_factor=one,
            snap_through=share,
            lone_reverse_force=np.zeros(1),
            forces=CrankForces(self.linkage_at(one * height), one, share),
        )

    def shaft_loads(self, linkage: Linkage) -> CutLoads:
        if self.method.radial_load:
            return cut_loads(self.press, linkage.radial_y, linkage.radial_x, linkage.arm)
        return cut_loads(self.press, 1.0, linkage.side, linkage.arm)

    def section_loads(self, section: int, forces: CrankForces) -> SectionLoads:
        influence = self.influences[section]
        up, side = self.shaft_loads(forces.linkage).effect(influence)
        return SectionLoads(
            force=forces.cutting,
            reverse_force=forces.reverse,
            arm_up=up,
            arm_side=side,
            steady_up=influence.steady_up,
            steady_side=influence.steady_side,
            torque=self.torque_shares[section] * forces.torque,
        )

    def respond(self, section: int, duty: Duty) -> Response:
        return self.strengths[section].respond(self.section_loads(section, duty.forces), duty.ran)

    def reactions(self, forces: CrankForces) -> list[tuple[Floats, Floats]]:
        """Each bearing's vertical and horizontal force on the shaft, at the moment of the cut."""
        loads = self.shaft_loads(forces.linkage)
        return [loads.total(influence, forces.cutting) for influence in self.shaft.reactions]


def _snap_through(jobs: Jobs, force: Floats, of_press: float) -> tuple[Floats, Floats]:
    """Duty's snap_through and lone_reverse_force. Of a job's own two figures, the larger counts."""
    dry = force == 0
    measured = jobs.reverse_force / np.where(dry, math.nan, force)
    share = filled(np.fmax(measured, jobs.snap_through), of_press)
    return share, np.where(dry, filled(jobs.reverse_force, 0.0), 0.0)
