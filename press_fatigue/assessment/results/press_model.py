"""The model of a press: it turns jobs into forces, and forces into the stress in each section."""

import math
from collections.abc import Callable

import numpy as np

from press_fatigue.assessment.results.duty import Duty
from press_fatigue.assessment.results.sites import find_sites
from press_fatigue.fatigue.din743 import Din743
from press_fatigue.fatigue.erdem import Erdem
from press_fatigue.fatigue.method import Method, Response, SectionLoads
from press_fatigue.mechanics import crank
from press_fatigue.mechanics.crank import CrankForces, Length, Linkage
from press_fatigue.mechanics.die_load import DieLoad, calculate_die_load
from press_fatigue.mechanics.friction import Journals, journals
from press_fatigue.mechanics.shaft import (
    CutLoads,
    SolvedShaft,
    cut_loads,
    torque_share,
    torque_share_at,
)
from press_fatigue.model.analysis import Analysis, MethodName
from press_fatigue.model.arrays import Floats, Indices, filled
from press_fatigue.model.columns import with_empty_columns
from press_fatigue.model.durations import to_hours, to_strokes
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.layout import find_layout
from press_fatigue.model.press import Press

METHODS: dict[MethodName, Callable[[Press, Analysis], Method]] = {"din743": Din743, "erdem": Erdem}
ANGLE_STEPS = 4096


class PressModel:
    """Solves the press's shaft once, and then calculates any number of jobs from that."""

    def __init__(self, press: Press, analysis: Analysis) -> None:
        self.press, self.analysis = press, analysis
        self.method = METHODS[analysis.method](press, analysis)
        self.layout = layout = find_layout(press)
        self.acts_at = layout.acts_at
        self.crank_kinds = [seat.kind for seat in layout.seats]
        self.sites = find_sites(press, layout, self.method.assumes_key)
        self.strengths = [self.method.section(site) for site in self.sites]
        self.shaft = SolvedShaft(press, layout.acts_at)
        self.moments = self.shaft.section_moments(self.sites)
        self.influences = [moment.counted for moment in self.moments]
        self.torque_shares = [
            1.0 if self.method.torque_everywhere else torque_share_at(press, site)
            for site in self.sites
        ]
        self.future_period = len(press.shaft.repair_dates)
        self.friction = press.crank.friction if self.method.journal_friction else 0.0
        self._largest_angle = crank.angle_of_largest_arm(
            press.crank.eccentricity, press.crank.rod_length
        )

    def torque_share(self, x: float) -> float:
        return 1.0 if self.method.torque_everywhere else torque_share(self.press, x)

    def largest_angle(self, eccentricity: Length) -> Length:
        """The crank angle at which the torque arm is largest."""
        if np.all(eccentricity == self.press.crank.eccentricity):
            return self._largest_angle
        distinct, index = np.unique(eccentricity, return_inverse=True)
        rod = self.press.crank.rod_length
        angles = np.array([crank.angle_of_largest_arm(r, rod) for r in distinct.tolist()])
        return angles[index].reshape(np.shape(eccentricity))  # numpy 1 flattens the index

    def journals(self, eccentricity: Length) -> Journals:
        return journals(self.press.crank, self.layout.seats, eccentricity)

    def linkage(self, alpha: Floats, eccentricity: Length) -> Linkage:
        """A cut that starts above the largest torque arm sweeps through it, so it is held there."""
        rod = self.press.crank.rod_length
        friction_arm = self.journals(eccentricity).friction_arm(self.friction, eccentricity / rod)
        held = np.minimum(alpha, self.largest_angle(eccentricity))
        return crank.linkage(held, eccentricity, rod, friction_arm)

    def linkage_at(self, height: Floats, eccentricity: Length | None = None) -> Linkage:
        """The linkage at heights above bottom dead centre. The default stroke is the press's."""
        r = self.press.crank.eccentricity if eccentricity is None else eccentricity
        return self.linkage(crank.angle_at_height(height, r, self.press.crank.rod_length), r)

    def die_load(self, jobs: Jobs) -> DieLoad:
        """A cut starts at contact_angle, or else on its sheet, or else at rated_at."""
        geometry, r = self.press.crank, self._eccentricity(jobs)
        start = filled(jobs.thickness + geometry.die_entry, self.press.rated_at or 2 * r)
        if geometry.contact_angle is not None:
            alpha = np.full(len(jobs), math.radians(geometry.contact_angle))
            start = crank.height_at_angle(alpha, r, geometry.rod_length)
        return calculate_die_load(jobs, self.analysis.shear_ratio, start)

    def duty(self, jobs: Jobs) -> Duty:
        load = self.die_load(jobs)
        force, dry = load.force, load.force == 0
        # Of a job's own reverse force and snap_through, the larger counts.
        measured = jobs.reverse_force / np.where(dry, math.nan, force)
        own_share = np.fmax(measured, jobs.snap_through * load.cut_share)
        share = filled(own_share, self.press.crank.snap_through * load.cut_share)
        lone = np.where(dry, filled(jobs.reverse_force, 0.0), 0.0)

        speed = filled(jobs.strokes_per_minute, self.press.strokes_per_minute)
        strokes = filled(jobs.strokes, to_strokes(jobs.hours, speed))
        ran = strokes > 0
        return Duty(
            strokes_per_minute=speed,
            strokes=strokes,
            hours=np.where(ran, filled(jobs.hours, to_hours(strokes, speed)), 0.0),
            ran=ran,
            period=self._find_periods(jobs),
            work=load.work,
            work_is_given=~np.isnan(jobs.work),
            snap_through=share,
            lone_reverse_force=lone,
            reverse_is_given=~np.isnan(own_share) | (lone > 0),
            forces=CrankForces(
                self._place_jobs(jobs, load), force, np.maximum(share * force, lone)
            ),
        )

    def stroke_at(self, height: float) -> Duty:
        """Returns one future stroke of 1 N, at a height above bottom dead centre."""
        one = np.ones(1)
        return self.duty(with_empty_columns(Jobs, 1, force=one, height=height * one, strokes=one))

    def _find_periods(self, jobs: Jobs) -> Indices:
        """An undated job lies before every repair, and a planned one after them all."""
        repairs = np.array(self.press.shaft.repair_dates, dtype="datetime64[D]")
        periods = np.where(np.isnat(jobs.date), 0, np.searchsorted(repairs, jobs.date, "right"))
        return np.where(jobs.number == 0, self.future_period, periods)

    def _eccentricity(self, jobs: Jobs) -> Length:
        r = self.press.crank.eccentricity
        return r if np.isnan(jobs.ram_stroke).all() else filled(jobs.ram_stroke / 2, r)

    def _place_jobs(self, jobs: Jobs, load: DieLoad) -> Linkage:
        """A job acts at its height if it gives one, and else where its highest stage starts.

        With several stages it acts lower: where all of its force gives their largest torque.
        """
        r, rod = self._eccentricity(jobs), self.press.crank.rod_length
        alpha = crank.angle_at_height(filled(jobs.height, np.max(load.starts, axis=0)), r, rod)
        if (staged := load.beyond_cut & np.isnan(jobs.height)).any():
            torque = load.largest_torque(lambda height: self.linkage_at(height, r).arm)
            arm, throws = torque[staged] / load.force[staged], np.broadcast_to(r, len(jobs))[staged]
            alpha[staged] = np.minimum(alpha[staged], self._angle_at_arm(arm, throws))
        return self.linkage(alpha, r)

    def _angle_at_arm(self, arm: Floats, eccentricity: Floats) -> Floats:
        """The smallest angle that has a torque arm, from a table that errs towards a larger one."""
        alpha = np.zeros(len(arm))
        for r in set(eccentricity.tolist()):
            angles, own = np.linspace(0, self.largest_angle(r), ANGLE_STEPS), eccentricity == r
            alpha[own] = np.interp(arm[own], self.linkage(angles, r).arm, angles)
        return alpha

    def shaft_loads(self, linkage: Linkage) -> CutLoads:
        if self.method.radial_load:
            return cut_loads(self.press, linkage.radial_y, linkage.radial_x, linkage.arm)
        return cut_loads(self.press, 1.0, linkage.side, linkage.arm)

    def section_loads(self, section: int, duty: Duty) -> SectionLoads:
        influence, forces = self.influences[section], duty.forces
        steady_up, steady_side = influence.steady(duty.period)
        up, side = self.shaft_loads(forces.linkage).effect(influence)
        return SectionLoads(
            force=forces.cutting,
            reverse_force=forces.reverse,
            arm_up=up,
            arm_side=side,
            steady_up=steady_up,
            steady_side=steady_side,
            torque=self.torque_shares[section] * forces.torque,
        )

    def respond(self, section: int, duty: Duty) -> Response:
        return self.strengths[section].respond(self.section_loads(section, duty), duty.ran)

    def reactions(self, duty: Duty) -> list[tuple[Floats, Floats]]:
        """Each bearing's vertical and horizontal force on the shaft, at the moment of the cut."""
        loads, force = self.shaft_loads(duty.forces.linkage), duty.forces.cutting
        return [loads.total(influence, force, duty.period) for influence in self.shaft.reactions]
