"""The exact bending of a stepped Timoshenko beam on any number of supports, in one plane.

x runs to the right. Forces, reactions and deflections are positive up; couples, support moments
and slopes anticlockwise; a bending moment is positive when it sags the beam. The slope is the
rotation of the cross-section. Units are mm and N.

The load is integrated four times from the left end, in closed form. The reactions, and the left
end's slope and deflection, then follow from equilibrium and the supports' conditions. There is
no mesh, so neither a very short segment nor a load on a support needs special care.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from press_fatigue.mechanics.piecewise import Piecewise
from press_fatigue.model.arrays import Floats


class Restraint(Struct, frozen=True):
    at: float
    stiffness: float | None = None  # N/mm; None is rigid
    holds_deflection: bool = True
    holds_slope: bool = False


class Loading(Struct, frozen=True):
    """One load case."""

    forces: Sequence[tuple[float, float]] = ()  # (x, N)
    couples: Sequence[tuple[float, float]] = ()  # (x, N mm)
    spreads: Sequence[tuple[float, float, float, float]] = ()  # (from, to, N/mm there, and there)
    offsets: Sequence[float] = ()  # mm, one for each restraint

    @property
    def places(self) -> list[float]:
        points = [x for x, _ in (*self.forces, *self.couples)]
        return points + [x for spread in self.spreads for x in spread[:2]]


class Bending(Struct, frozen=True):
    """The solution of every load case."""

    reactions: Floats  # [restraint, case]
    support_moments: Floats
    moment: Piecewise
    slope: Piecewise
    deflection: Piecewise


def solve(
    edges: Sequence[float],
    bending_stiffness: Sequence[float],
    shear_stiffness: Sequence[float],
    restraints: Sequence[Restraint],
    loadings: Sequence[Loading],
    more_nodes: Sequence[float] = (),
) -> Bending:
    """Solve a beam whose segments lie between `edges`, with EI and kGA (inf for none) for each."""
    held = [i for i, restraint in enumerate(restraints) if restraint.holds_deflection]
    clamped = [i for i, restraint in enumerate(restraints) if restraint.holds_slope]
    if not held or len(held) + len(clamped) < 2:
        raise ValueError("the supports do not hold the beam")

    # The unknowns are cases too: a unit slope and deflection of the left end, and unit reactions.
    units = [Loading(), Loading()]
    units += [Loading(forces=[(restraints[i].at, 1.0)]) for i in held]
    units += [Loading(couples=[(restraints[i].at, 1.0)]) for i in clamped]
    cases = [*units, *loadings]
    places = {*edges, *more_nodes, *(x for case in cases for x in case.places)}
    nodes = np.array(sorted(places), dtype=float)
    node_of = {x: i for i, x in enumerate(nodes.tolist())}
    segment = find_segments(nodes, edges)

    intensity, forces, couples = _loads_at_nodes(cases, nodes, node_of)
    first_slope, first_deflection = np.zeros((2, *forces.shape))
    first_slope[0, 0] = first_deflection[0, 1] = 1
    shear, shears = intensity.integral(forces)
    moment, moments = shear.integral(-couples)
    slope, slopes = moment.times(1 / np.array(bending_stiffness)[segment]).integral(first_slope)
    shear_strain = shear.times(1 / np.array(shear_stiffness)[segment])
    deflection, deflections = slope.minus(shear_strain).integral(first_deflection)

    # One equation for each unknown, each of which must come to zero.
    equations = np.vstack(
        [
            shears[-1],
            moments[-1],
            *(deflections[node_of[restraints[i].at]] for i in held),
            *(slopes[node_of[restraints[i].at]] for i in clamped),
        ]
    )
    for row, i in enumerate(held, start=2):
        equations[row, row] += 1 / (restraints[i].stiffness or np.inf)
        equations[row, len(units) :] -= [c.offsets[i] if c.offsets else 0 for c in loadings]
    unknowns = _solve_scaled(equations[:, : len(units)], -equations[:, len(units) :])

    reactions, support_moments = np.zeros((2, len(restraints), len(loadings)))
    reactions[held] = unknowns[2 : 2 + len(held)]
    support_moments[clamped] = unknowns[2 + len(held) :]
    weights = np.vstack([unknowns, np.eye(len(loadings))])
    fields = (field.combined(weights) for field in (moment, slope, deflection))
    return Bending(reactions, support_moments, *fields)


def find_segments(nodes: Floats, edges: Sequence[float]) -> list[int]:
    """The segment in which each piece between two nodes lies."""
    segments: list[int] = np.searchsorted(edges[1:-1], nodes[:-1], side="right").tolist()
    return segments


def _loads_at_nodes(
    cases: Sequence[Loading], nodes: Floats, node_of: dict[float, int]
) -> tuple[Piecewise, Floats, Floats]:
    intensity = np.zeros((len(nodes) - 1, 2, len(cases)))
    forces, couples = np.zeros((2, len(nodes), len(cases)))
    for column, case in enumerate(cases):
        for x, force in case.forces:
            forces[node_of[x], column] += force
        for x, couple in case.couples:
            couples[node_of[x], column] += couple
        for start, end, first, last in case.spreads:
            pieces = slice(node_of[start], node_of[end])
            gradient = (last - first) / (end - start)
            intensity[pieces, 0, column] += first + gradient * (nodes[pieces] - start)
            intensity[pieces, 1, column] += gradient
    return Piecewise(nodes, intensity), forces, couples


def _solve_scaled(matrix: Floats, right: Floats) -> Floats:
    """Rows are forces, moments and deflections, many powers of ten apart: level them first."""
    scale = np.abs(matrix[:, 2:]).max(axis=1, keepdims=True)
    scale[scale == 0] = 1
    solution: Floats = np.linalg.solve(matrix / scale, right / scale).astype(float)
    return solution
