"""The loads along the shaft and over the ram's stroke, as lines for the charts."""

import numpy as np

from press_fatigue.assessment.results.limits import available_force
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.mechanics.crank import height_at_angle
from press_fatigue.model.arrays import Floats


def along_shaft(results: FatigueResults, job: int) -> tuple[Floats, Floats, Floats]:
    """Returns places along the shaft, and a job's bending moment and torque at each."""
    model, press = results.model, results.model.press
    end = press.shaft.edges[-1]
    jumps = [x + side * end * 1e-5 for x in (press.drive.at, *press.crank.at) for side in (-1, 1)]
    marked = [*model.shaft.nodes, *jumps, *(site.section.at for site in model.sites)]
    places = np.sort(np.clip([*np.linspace(0, end, 200), *marked], 0, end))
    forces, period = results.duty.forces.take(np.array([job])), results.duty.period[job]
    loads, influences = model.shaft_loads(forces.linkage), model.shaft.moments(places.tolist())
    arms = np.array([np.hstack(loads.effect(influence)) for influence in influences])
    up, side = arms.T * np.maximum(forces.cutting, forces.reverse)
    steady_up, steady_side = np.array([i.steady_by_period[period] for i in influences]).T
    torque = forces.torque * [model.torque_share(x) for x in places.tolist()]
    return places, model.method.moment((up, side), (steady_up, steady_side)), torque


def rating(results: FatigueResults) -> tuple[Floats, Floats, Floats]:
    """Returns ram heights, the press's force at each, and the height at which each job acts."""
    crank = results.model.press.crank
    linkage = results.duty.forces.linkage
    cuts = height_at_angle(linkage.alpha, linkage.eccentricity, crank.rod_length)
    rated_at = results.model.press.rated_at or 0
    highest = min(max(1.6 * results.most(cuts), 3 * rated_at), 2 * crank.eccentricity)
    heights = np.sort(np.append(np.linspace(0, highest, 80)[1:], rated_at or highest))
    return heights, available_force(results.model, results.model.linkage_at(heights)), cuts
