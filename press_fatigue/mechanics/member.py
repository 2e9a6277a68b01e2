"""A shaft file's beam, solved in two planes, in torsion and in tension."""

from collections.abc import Sequence

import numpy as np

from press_fatigue.mechanics import profiles
from press_fatigue.mechanics.bar import solve_bar
from press_fatigue.mechanics.beam import Bending, Loading, Restraint, find_segments, solve
from press_fatigue.mechanics.piecewise import Piecewise
from press_fatigue.mechanics.profiles import Profile
from press_fatigue.model.beam import Beam, BeamSegment


def make_profile(segment: BeamSegment) -> Profile:
    if segment.diameter:
        return profiles.circle(segment.diameter, segment.bore or 0.0)
    if segment.width and segment.height:
        return profiles.rectangle(segment.width, segment.height, segment.turned or 0.0)
    if segment.second_moment:
        return Profile(
            second_moment=segment.second_moment, side_second_moment=segment.second_moment
        )
    raise ValueError("the segment has no cross-section")


class Member:
    """`bending` has two cases: the vertical plane and the horizontal one."""

    def __init__(self, beam: Beam, places: Sequence[float]) -> None:
        edges, loads = beam.edges, beam.point_loads
        shapes = [make_profile(segment) for segment in beam.segments]
        elastic = beam.elastic_modulus
        shear = beam.shear_modulus or profiles.shear_modulus(elastic)

        spreads = [
            (s.start, s.end, -s.down, -(s.down if s.down_end is None else s.down_end))
            for s in beam.spread_loads
        ]
        if beam.self_weight:
            spreads += profiles.weight_spreads(edges, shapes)
        vertical = Loading(
            forces=[(load.at, load.up) for load in loads],
            couples=[(load.at, load.couple or 0.0) for load in loads],
            spreads=spreads,
            offsets=[support.offset for support in beam.bearings],
        )
        horizontal = Loading([(load.at, load.side or 0.0) for load in loads])
        restraints = [
            Restraint(s.at, s.stiffness, s.type != "guided", s.type != "pinned")
            for s in beam.bearings
        ]
        rigidity = [shear * s.shear_area if beam.shear_deformation else np.inf for s in shapes]
        nodes = [*places, *vertical.places]
        self.bending = _side_by_side(
            *(
                solve(edges, [elastic * i for i in moments], rigidity, restraints, [case], nodes)
                for case, moments in (
                    (vertical, [shape.second_moment for shape in shapes]),
                    (horizontal, [shape.side_second_moment for shape in shapes]),
                )
            )
        )

        self.nodes = self.bending.moment.nodes
        self.profiles = [shapes[index] for index in find_segments(self.nodes, edges)]
        fixed = [support.at for support in beam.bearings if support.type == "fixed"]
        self.torsion = solve_bar(
            self.nodes,
            shear * np.array([profile.torsion_constant for profile in self.profiles]),
            [(load.at, load.torque or 0.0) for load in loads],
            fixed,
        )
        self.tension = solve_bar(
            self.nodes,
            elastic * np.array([profile.area for profile in self.profiles]),
            [(load.at, load.axial or 0.0) for load in loads],
            fixed,
        )


def _side_by_side(a: Bending, b: Bending) -> Bending:
    fields = ((a.moment, b.moment), (a.slope, b.slope), (a.deflection, b.deflection))
    return Bending(
        np.hstack([a.reactions, b.reactions]),
        np.hstack([a.support_moments, b.support_moments]),
        *(Piecewise(p.nodes, np.concatenate([p.terms, q.terms], axis=2)) for p, q in fields),
    )
