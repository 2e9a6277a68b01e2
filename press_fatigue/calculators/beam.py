"""Calculates the reactions, deflection and stress of any shaft or beam."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from msgspec import Struct
from numpy.polynomial import Polynomial

from press_fatigue.assessment.judgement.method_notes import steel_assumptions
from press_fatigue.mechanics.member import Member
from press_fatigue.mechanics.stress import stress_state
from press_fatigue.model.beam import Beam
from press_fatigue.model.notes import Note
from press_fatigue.model.shaft import SAME_PLACE
from press_fatigue.wording import millimetres


class Point(Struct, frozen=True, kw_only=True):
    """The results at one place. Stresses are NaN if the shape of the profile is not given."""

    at_mm: float
    moment_nmm: float
    side_moment_nmm: float
    deflection_mm: float
    side_deflection_mm: float
    slope_rad: float
    side_slope_rad: float
    twist_rad: float
    torque_nmm: float
    axial_n: float
    normal_mpa: float
    shear_mpa: float
    principal_mpa: tuple[float, float]
    tresca_mpa: float
    von_mises_mpa: float
    yield_safety: float

    @property
    def moment(self) -> float:
        return math.hypot(self.moment_nmm, self.side_moment_nmm)

    @property
    def deflection(self) -> float:
        return math.hypot(self.deflection_mm, self.side_deflection_mm)


class Reaction(Struct, frozen=True, kw_only=True):
    at_mm: float
    vertical_n: float
    horizontal_n: float
    moment_nmm: float
    side_moment_nmm: float
    torque_nmm: float
    axial_n: float


class BeamResult(Struct, frozen=True, kw_only=True):
    beam: Beam
    reactions: list[Reaction]
    points: list[Point]
    largest_moment: Point
    largest_deflection: Point
    largest_stress: Point | None
    assumptions: list[Note]
    warnings: list[Note]


def solve_beam(beam: Beam, places: Sequence[float] = ()) -> BeamResult:
    member = Member(beam, [*places, *(section.at for section in beam.sections)])
    points = _Points(beam, member)
    nodes, pieces = member.nodes.tolist(), range(len(member.nodes) - 1)
    ends = [points.at(piece, x) for piece in pieces for x in nodes[piece : piece + 2]]
    everywhere = ends + [points.at(p, x) for p in pieces for x in _turning_points(member, p)]

    # A load or a step has different results on its two sides. Show the more stressed side.
    shown: list[Point] = []
    for point in ends:
        if shown and point.at_mm - shown[-1].at_mm <= SAME_PLACE:
            point = _largest([shown.pop(), point], _severity)
        shown.append(point)
    stressed = [point for point in everywhere if not math.isnan(point.von_mises_mpa)]
    deflection = _largest(everywhere, lambda point: point.deflection)
    return BeamResult(
        beam=beam,
        reactions=_reactions(beam, member),
        points=shown,
        largest_moment=_largest(everywhere, lambda point: point.moment),
        largest_deflection=deflection,
        largest_stress=_largest(stressed, _severity) if stressed else None,
        assumptions=_assumptions(beam),
        warnings=_warnings(beam, deflection, stressed),
    )


def _severity(point: Point) -> float:
    return point.moment if math.isnan(point.von_mises_mpa) else point.von_mises_mpa


def _largest(points: list[Point], size: Callable[[Point], float]) -> Point:
    """Returns the largest point. If several are equal within rounding, it returns the leftmost."""
    most = max(map(size, points))
    return min((p for p in points if size(p) >= most * (1 - 1e-12)), key=lambda p: p.at_mm)


def _without_noise(value: float, scale: float) -> float:
    return 0.0 if abs(value) <= 1e-11 * scale else value


class _Points:
    def __init__(self, beam: Beam, member: Member) -> None:
        self._member, bending = member, member.bending
        self._yield_strength = beam.material.yield_strength if beam.material else math.nan
        samples = np.append(member.nodes, member.nodes[:-1] + np.diff(member.nodes) / 3)
        fields = (bending.moment, bending.deflection, bending.slope)
        self._fields = [(field, float(np.abs(field.at(samples)).max())) for field in fields]

    def at(self, piece: int, x: float) -> Point:
        member, where = self._member, (np.array([x]), np.array([piece]))
        moment, deflection, slope = (
            [_without_noise(value, scale) for value in field.at(*where)[0].tolist()]
            for field, scale in self._fields
        )
        torque, axial = float(member.torsion.force[piece]), float(member.tension.force[piece])
        stress = stress_state(member.profiles[piece], moment[0], moment[1], torque, axial)
        return Point(
            at_mm=x,
            moment_nmm=moment[0],
            side_moment_nmm=moment[1],
            deflection_mm=deflection[0],
            side_deflection_mm=deflection[1],
            slope_rad=slope[0],
            side_slope_rad=slope[1],
            twist_rad=float(member.torsion.displacement.at(*where)[0, 0]),
            torque_nmm=torque,
            axial_n=axial,
            normal_mpa=stress.normal,
            shear_mpa=stress.shear,
            principal_mpa=stress.principal,
            tresca_mpa=stress.tresca,
            von_mises_mpa=stress.von_mises,
            yield_safety=self._yield_strength / stress.von_mises if stress.von_mises else math.inf,
        )


def _turning_points(member: Member, piece: int) -> list[float]:
    """Returns the places in a piece where the moment, the deflection or a corner's stress peaks."""
    start, end = member.nodes[piece : piece + 2].tolist()
    (up, side), (sag, sway) = (
        [
            Polynomial(terms * (end - start) ** np.arange(len(terms)))
            for terms in field.terms[piece].T
        ]
        for field in (member.bending.moment, member.bending.deflection)
    )
    curves = [up**2 + side**2, sag**2 + sway**2]
    curves += [a * up + b * side for a, b in member.profiles[piece].corners]
    shares = []
    for curve in curves:
        slope = curve.deriv()
        roots = slope.trim(1e-13 * np.abs(slope.coef).max()).roots()
        shares += [root.real for root in roots.tolist() if 0 < root.real < 1]
    return [start + share * (end - start) for share in shares]


def _reactions(beam: Beam, member: Member) -> list[Reaction]:
    forces, moments = member.bending.reactions, member.bending.support_moments
    scale = max(np.abs(forces).max(), np.abs(moments).max() / beam.edges[-1])
    return [
        Reaction(
            at_mm=support.at,
            vertical_n=_without_noise(force[0], scale),
            horizontal_n=_without_noise(force[1], scale),
            moment_nmm=_without_noise(moment[0], scale * beam.edges[-1]),
            side_moment_nmm=_without_noise(moment[1], scale * beam.edges[-1]),
            torque_nmm=member.torsion.reactions.get(support.at, 0.0) + 0.0,
            axial_n=member.tension.reactions.get(support.at, 0.0) + 0.0,
        )
        for support, force, moment in zip(
            beam.bearings, forces.tolist(), moments.tolist(), strict=True
        )
    ]


def _assumptions(beam: Beam) -> list[Note]:
    shear = "with" if beam.shear_deformation else "without"
    weight = "is included, as that of steel" if beam.self_weight else "is left out"
    said = {
        "elastic": f"E is {beam.elastic_modulus:,.10g} MPa, {shear} shear deformation.",
        "weight": f"The beam's own weight {weight}.",
        "nominal": "Stresses are nominal. They leave out notches, transverse shear and buckling.",
        "sides": "At a load or a step, the more stressed side is shown.",
    }
    if any(segment.second_moment for segment in beam.segments):
        said["second-moment"] = "A segment with only a second_moment has no weight and no stress."
    steel = steel_assumptions(beam.material.name) if beam.material else []
    return [Note(code, message) for code, message in said.items()] + steel


def _warnings(beam: Beam, deflection: Point, stressed: list[Point]) -> list[Note]:
    said = {}
    if deflection.deflection > 0.1 * beam.edges[-1]:
        said["large-deflection"] = (
            f"The beam deflects by {millimetres(deflection.deflection)}, which is more than a "
            "tenth of its length. Beam theory does not hold then. Check the supports and the sizes."
        )
    if any(point.yield_safety < 1 for point in stressed):
        said["above-yield"] = (
            "The stress exceeds the yield strength, so the beam may be permanently bent."
        )
    if any(s.turned and s.turned % 90 and s.width != s.height for s in beam.segments):
        said["turned"] = (
            "A turned rectangle is calculated as if it could not move sideways. If it is free, it "
            "also moves sideways, and deflects more than is shown."
        )
    return [Note(code, message) for code, message in said.items()]
