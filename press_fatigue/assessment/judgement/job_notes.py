"""What is assumed of the jobs: their sheets, their dies and their rates."""

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.results.limits import runs_single_strokes
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.mechanics.stages import USUAL_OPENING
from press_fatigue.model.arrays import Bools, Floats, Texts
from press_fatigue.model.forming import Bend, Draw
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.notes import Note


def job_assumptions(results: FatigueResults) -> list[Note]:
    said = _sheets(results) | _stages(results) | _rates(results)
    return [Note(code, message) for code, message in said.items()]


def _looked_up(keys: Texts, values: Floats, unit: str) -> str:
    pairs = {pair for pair in zip(keys.tolist(), values.tolist(), strict=True) if pair[0]}
    texts = [f"{key} ({wording.significant(value, 4)} {unit})" for key, value in sorted(pairs)]
    return wording.list_some(texts, 12)


def _sheets(results: FatigueResults) -> dict[str, str]:
    jobs, said = results.jobs, {}
    by_ratio = np.isnan(jobs.shear_strength) & np.isnan(jobs.force)
    if strengths := _looked_up(
        jobs.strength_source[by_ratio], jobs.tensile_strength[by_ratio], "MPa"
    ):
        said["sheet-strength"] = f"The tensile strength is taken from the material: {strengths}."
    if gauges := _looked_up(jobs.gauge, jobs.thickness, "mm"):
        said["gauge"] = f"The thickness is taken from the gauge: {gauges}."
    if by_ratio.any():
        ratio = results.model.analysis.shear_ratio
        said["shear-ratio"] = f"The shear strength is {ratio:g} times the tensile strength."
    if jobs.assumed_load.any():
        share = wording.percent(
            results.duty.strokes[jobs.assumed_load].sum() / (results.strokes or 1)
        )
        said["other-dies"] = (
            f"The force of {share} of the strokes is not known: other_dies gives it."
        )
    return said


def _has_stage(jobs: Jobs, kind: type[Bend] | type[Draw]) -> Bools:
    found = jobs.forming.astype(bool)
    found[found] = [any(isinstance(s, kind) for s in stages) for stages in jobs.forming[found]]
    return found


def assumes_holder(jobs: Jobs) -> Bools:
    return _has_stage(jobs, Draw) & np.isnan(jobs.added_force) & np.isnan(jobs.force)


def _stages(results: FatigueResults) -> dict[str, str]:
    jobs, said = results.jobs, {}
    if (holders := assumes_holder(jobs)).any():
        said["holder"] = (
            f"The blank holder of {jobs.mention_all(holders)} is taken to push with half of the "
            "drawing force. Give its own force as added_force."
        )
    if (bends := _has_stage(jobs, Bend) & np.isnan(jobs.force)).any():
        said["air-bend"] = (
            f"The bend of {jobs.mention_all(bends)} is taken as an air bend, in a V die that is "
            f"{USUAL_OPENING} thicknesses wide unless die_opening is given. Bottoming and coining "
            "need a measured force."
        )
    formed = jobs.forming.astype(bool) | (~(jobs.perimeter > 0) & (jobs.height > 0))
    if (estimated := formed & np.isnan(jobs.work) & results.timeline.work).any():
        said["forming-work"] = (
            f"The work of forming in {jobs.mention_all(estimated)} is estimated from the force and "
            "the height. Give work if you know it."
        )
    return said


def _rates(results: FatigueResults) -> dict[str, str]:
    press, jobs = results.model.press, results.jobs
    slow = runs_single_strokes(press, results.duty) & results.timeline.work
    if press.flywheel is None or not slow.any():
        return {}
    return {
        "single-strokes": (
            f"The press is taken to run single strokes in {jobs.mention_all(slow)}, so the "
            "flywheel keeps its full speed. If it really runs slower, add variable_speed: true to "
            "the press."
        )
    }
