"""The stages of a die taken together: one force, the largest torque, and the work of a stroke.

Heights are in mm above bottom dead centre, forces in N, and work in J.
"""

from collections.abc import Callable

import numpy as np
from msgspec import Struct, structs

from press_fatigue.mechanics import drive
from press_fatigue.mechanics.stages import Stage, calculate_force, calculate_stages
from press_fatigue.model.arrays import Bools, Floats, filled
from press_fatigue.model.jobs import Jobs

FORMING_WORK_FACTOR = 0.65  # the mean force of a bend or a draw, over its peak. A judgement.
_CUTS = ("cut", "blank")


class DieLoad(Struct, frozen=True, kw_only=True):
    """What one stroke of each job asks of the ram. The lists have one entry for each stage."""

    stages: list[Stage]  # a measured force is shared among them
    starts: list[Floats]  # the height at which a stage starts; 0 for a job that lacks it
    works: list[Floats]
    force: Floats
    cut_share: Floats  # of the force. Only a cut throws a load back when it breaks through.
    work: Floats  # NaN if it is not known
    shared: Bools  # the stages' proportions could be calculated

    @property
    def beyond_cut(self) -> Bools:
        """The jobs that have another stage than a plain cut."""
        others: Bools = np.any([0 * self.force, *(stage.force for stage in self.stages[1:])], 0)
        return others

    def largest_torque(self, arm_at: Callable[[Floats], Floats]) -> Floats:
        """At each stage's start, the torque is that of the stages which have started by then.

        A blank is cut through before its draw begins, so those two never add up.
        """
        kinds = np.array([stage.kind for stage in self.stages])
        forces, starts = np.array([stage.force for stage in self.stages]), np.array(self.starts)
        torques = []
        for start in starts:
            started = forces * (starts >= start)
            ended = np.minimum(started[kinds == "blank"].sum(0), started[kinds == "draw"].sum(0))
            torques.append((started.sum(0) - ended) * arm_at(start))
        largest: Floats = np.max(torques, axis=0)
        return largest


def calculate_die_load(jobs: Jobs, shear_ratio: float, cut_start: Floats) -> DieLoad:
    """Adds up each job's stages. A measured force is shared among them in their proportions.

    Where those cannot be calculated, all of that force acts with the highest stage, and does the
    work of the stage that takes the most.
    """
    stages, calculated = calculate_stages(jobs, shear_ratio), calculate_force(jobs, shear_ratio)
    force, shared = filled(jobs.force, calculated), calculated > 0
    is_formed = jobs.forming.astype(bool)
    present = np.array([stage.force != 0 for stage in stages])
    present[0] |= ~shared & ~is_formed  # a force without any stage is a cut
    present[[stage.kind == "holder" for stage in stages]] &= shared

    starts = _find_starts(stages, present, jobs.thickness, cut_start)
    highest = np.arange(len(stages))[:, None] == starts.argmax(axis=0)
    scale = force / np.where(shared, calculated, 1.0)
    forces = np.where(shared, [stage.force * scale for stage in stages], highest * force)

    joules = [
        _work_per_newton(stage, start, jobs) for stage, start in zip(stages, starts, strict=True)
    ]
    per_newton = np.where(present, joules, np.nan)
    works = np.where(
        forces == 0, 0.0, forces * np.where(shared, per_newton, np.fmax.reduce(per_newton))
    )
    work = works.sum(axis=0)
    undescribed = ~is_formed & ~(jobs.perimeter > 0)
    work = np.where(
        undescribed, np.fmax(work, FORMING_WORK_FACTOR / 1000 * force * jobs.height), work
    )

    cuts = [stage.kind in _CUTS for stage in stages]
    cut_force = np.sum([stage.force for stage in stages if stage.kind in _CUTS], axis=0)
    return DieLoad(
        stages=[structs.replace(stage, force=f) for stage, f in zip(stages, forces, strict=True)],
        starts=list(starts),
        works=list(works),
        force=force,
        cut_share=np.where(
            shared, cut_force / np.where(shared, calculated, 1), present[cuts].any(0)
        ),
        work=filled(jobs.work, work),
        shared=shared,
    )


def _find_starts(
    stages: list[Stage], present: Bools, thickness: Floats, cut_start: Floats
) -> Floats:
    """A blank is cut above its draw, and the holder starts with the highest stage."""
    depths = [np.asarray(stage.travel) for stage in stages if stage.kind == "draw"]
    deepest = np.max([0 * cut_start, *depths], axis=0)
    starts: list[Floats] = []
    for stage, has_it in zip(stages, present, strict=True):
        if stage.kind == "holder":
            start = np.max(starts, axis=0)
        elif stage.kind == "blank":
            start = np.maximum(deepest + filled(thickness, 0.0), cut_start)
        else:
            start = (
                cut_start if stage.kind == "cut" else filled(np.asarray(stage.travel), cut_start)
            )
        starts.append(np.where(has_it, start, 0.0))
    return np.array(starts)


def _work_per_newton(stage: Stage, start: Floats, jobs: Jobs) -> Floats:
    if stage.kind in _CUTS:
        return drive.cutting_work(np.ones(len(jobs)), jobs.thickness, jobs.force_factor)
    return (1 if stage.kind == "holder" else FORMING_WORK_FACTOR) * start / 1000
