"""A press's shaft, solved once for unit loads and steady loads. Every job is a sum of those."""

import datetime
import math

import numpy as np
from msgspec import Struct, structs

from press_fatigue.mechanics import beam, drive, profiles
from press_fatigue.model.arrays import Floats, Indices
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import ELASTIC_MODULUS, SAME_PLACE
from press_fatigue.model.site import Site


class Influence(Struct, frozen=True):
    """A moment or reaction under each load case. The shaft is round, so both planes agree."""

    crank: float  # per N of crank load
    gear: float  # per N of tooth force
    steady_by_period: Floats  # [period, up or side]: see Shaft.repair_dates

    @classmethod
    def from_cases(cls, cases: Floats) -> "Influence":
        return cls(float(cases[0]), float(cases[1]), cases[2:].reshape(-1, 2))

    def steady(self, period: Indices) -> tuple[Floats | float, Floats | float]:
        """The vertical and the horizontal part that the steady loads have in some periods."""
        up, side = self.steady_by_period.T
        return (up[period], side[period]) if len(up) > 1 else (float(up[0]), float(side[0]))


class SectionMoment(Struct, frozen=True):
    counted: Influence
    at_section: Influence
    shear: float = 0.0  # dM/dx in the journal, per N of crank load
    lever: float = 0.0  # mm along x, from the section to where its moment is taken


class CutLoads(Struct, frozen=True):
    """What the cut adds to the steady loads, for each N on the ram."""

    crank_up: Floats | float
    crank_side: Floats
    tooth: Floats | None
    tooth_angle: float  # radians from up

    def effect(self, influence: Influence) -> tuple[Floats | float, Floats]:
        """Their vertical and horizontal part of a moment or reaction."""
        up, side = influence.crank * self.crank_up, influence.crank * self.crank_side
        if self.tooth is not None:
            up = up + influence.gear * math.cos(self.tooth_angle) * self.tooth
            side += influence.gear * math.sin(self.tooth_angle) * self.tooth
        return up, side

    def total(self, influence: Influence, force: Floats, period: Indices) -> tuple[Floats, Floats]:
        """A moment or reaction under a force on the ram, with the steady loads."""
        (up, side), (steady_up, steady_side) = self.effect(influence), influence.steady(period)
        return up * force + steady_up, side * force + steady_side


def cut_loads(press: Press, up: Floats | float, side: Floats, torque: Floats) -> CutLoads:
    gear = press.drive.gear_diameter
    tooth = None if gear is None else drive.tooth_force(torque, gear)
    return CutLoads(up, side, tooth, math.radians(press.drive.force_angle))


class SolvedShaft:
    def __init__(self, press: Press, acts_at: list[float]) -> None:
        shaft = press.shaft
        edges = shaft.edges
        rounds = [profiles.circle(segment.size) for segment in shaft.segments]
        weight = profiles.weight_spreads(edges, rounds) if shaft.self_weight else []
        cases = [_unit_crank(press), beam.Loading([(press.drive.at, 1.0)])]
        for first_day in [datetime.date.min, *shaft.repair_dates]:
            loads = [load for load in shaft.loads if _acts_on(load.until, first_day)]
            offsets = [b.offset if _acts_on(b.until, first_day) else 0.0 for b in shaft.bearings]
            up = [(load.at, load.up) for load in loads]
            cases.append(beam.Loading(forces=up, spreads=weight, offsets=offsets))
            cases.append(beam.Loading([(load.at, load.side or 0.0) for load in loads]))
        self._bending = beam.solve(
            edges,
            [ELASTIC_MODULUS * profile.second_moment for profile in rounds],
            [profiles.shear_modulus(ELASTIC_MODULUS) * profile.shear_area for profile in rounds],
            [beam.Restraint(x, b.stiffness) for x, b in zip(acts_at, shaft.bearings, strict=True)],
            cases,
        )
        self.reactions = [Influence.from_cases(row) for row in self._bending.reactions]

    @property
    def nodes(self) -> list[float]:
        """The places at which the line of the bending moment has a kink."""
        return [float(x) for x in self._bending.moment.nodes]

    def moments(self, places: list[float]) -> list[Influence]:
        return [Influence.from_cases(row) for row in self._bending.moment.at(np.array(places))]

    def shear(self, x: float, side: int) -> Influence:
        """dM/dx just to the right of x for a side of 1, and just to its left for -1."""
        line = self._bending.moment
        piece = line.pieces_at(np.array([x + side * 2 * SAME_PLACE]))
        return Influence.from_cases(line.derivative().at(np.array([x]), piece)[0])

    def section_moments(self, sites: list[Site]) -> list[SectionMoment]:
        moments = self.moments([site.section.at for site in sites])
        return [self._with_shear(site, m) for site, m in zip(sites, moments, strict=True)]

    def _with_shear(self, site: Site, moment: Influence) -> SectionMoment:
        """M + V d/4 at a journal's fillet beside a crank, where that raises the crank's moment.

        The journal's shear V adds to the stress in that fillet as if the moment were taken d/4
        further in. This is this project's own, from its solid model. d is in mm. The low
        shoulder of a sheave's seat takes only a share of d/4.
        """
        if site.face is None or site.face.side != "journal":
            return SectionMoment(moment, moment)
        inward = site.face.inward
        shear = self.shear(site.face.at, -inward)
        lever = inward * site.face.lever_share * site.diameter / 4
        pairs = zip(structs.astuple(moment), structs.astuple(shear), strict=True)
        further_in = Influence(*(m + v * lever for m, v in pairs))
        if abs(further_in.crank) <= abs(moment.crank) + SAME_PLACE:
            return SectionMoment(moment, moment)
        return SectionMoment(further_in, moment, shear.crank, lever)


def _acts_on(until: datetime.date | None, day: datetime.date) -> bool:
    return until is None or day < until


def torque_share(press: Press, x: float) -> float:
    """The part of the torque at x: each crank's share runs from the drive to it, ends included."""
    paths = [sorted((press.drive.at, crank)) for crank in press.crank.at]
    return sum(start - SAME_PLACE <= x <= end + SAME_PLACE for start, end in paths) / len(paths)


def hub_reach(press: Press, diameter: float) -> float:
    """How far from a crank's middle a keyway or press fit may lie, and still be in its hub."""
    return max(press.crank.width / 2, diameter)


def torque_share_at(press: Press, site: Site) -> float:
    """A keyway or press fit in a hub carries that hub's torque, on whichever side of its middle.

    It is in the hub within one shaft diameter of the drive or a crank, or within the crank's width.
    """
    x = site.section.at
    if not site.section.holds_hub:
        return torque_share(press, x)
    hubs = [(at, hub_reach(press, site.diameter)) for at in press.crank.at]
    hubs.append((press.drive.at, site.diameter))
    places = [x, *(at for at, reach in hubs if abs(x - at) <= reach + SAME_PLACE)]
    return max(torque_share(press, at) for at in places)


def _unit_crank(press: Press) -> beam.Loading:
    places, width = press.crank.at, press.crank.width
    if width <= SAME_PLACE:
        return beam.Loading([(x, 1 / len(places)) for x in places])
    intensity = 1 / (len(places) * width)
    return beam.Loading(
        spreads=[(x - width / 2, x + width / 2, intensity, intensity) for x in places]
    )
