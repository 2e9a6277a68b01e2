"""Torque or axial force along a stepped bar. Both follow the same equations.

Loads and displacements are positive along +x (a torque by the right-hand rule). The inner force
is the sum of everything to the right of the cut, so tension is positive.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct

from press_fatigue.mechanics.piecewise import Piecewise
from press_fatigue.model.arrays import Floats


class Bar(Struct, frozen=True):
    reactions: dict[float, float]  # by the position of each fixed support
    force: Floats  # in each piece
    displacement: Piecewise  # from a fixed support, else from the left end; NaN where unknown


def solve_bar(
    nodes: Floats, stiffness: Floats, loads: Sequence[tuple[float, float]], fixed: Sequence[float]
) -> Bar:
    """Solve a bar with GJ or EA (NaN if unknown) in each piece, and loads (x, value) at nodes.

    Without a fixed support the loads must balance.
    """
    applied = np.zeros(len(nodes))
    for x, value in loads:
        applied[np.searchsorted(nodes, x)] += value
    noise = 1e-12 * np.abs(applied).sum()
    force = -np.cumsum(applied)[:-1]
    anchors = np.searchsorted(nodes, sorted(fixed)).tolist()
    if anchors:
        force[anchors[-1] :] += applied.sum()
    flexibility = np.diff(nodes) / stiffness
    for left, right in pairwise(anchors):  # neither end of a span moves
        span = slice(left, right)
        unloaded = np.ptp(force[span]) <= noise
        force[span] -= force[left] if unloaded else np.average(force[span], 0, flexibility[span])
    force[np.abs(force) <= noise] = 0

    strain = np.where(force == 0, 0, force / stiffness)
    growth = strain * np.diff(nodes)
    origin = anchors[0] if anchors else 0
    before, after = -np.cumsum(growth[:origin][::-1])[::-1], np.cumsum(growth[origin:])
    start = np.concatenate([before, [0], after])[:-1]
    reactions = -np.diff(force, prepend=0, append=0) - applied
    return Bar(
        {float(nodes[i]): float(reactions[i]) for i in anchors},
        force,
        Piecewise(nodes, np.stack([start, strain], axis=1)[:, :, None]),
    )
