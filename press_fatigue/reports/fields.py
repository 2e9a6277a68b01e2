"""Gives an assessment the names that JSON and CSV share. They are a public interface.

What is unlimited or does not apply is inf or NaN here. Each writer makes it null or empty.
"""

from typing import Any

import numpy as np
from msgspec import structs
from numpy.typing import NDArray

from press_fatigue.assessment.log import Assessment
from press_fatigue.assessment.results.dies import NO_DIES
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.mechanics.stages import shear_strength
from press_fatigue.model.arrays import Texts
from press_fatigue.model.jobs import Jobs

CSV_TABLES = ("jobs", "reactions", "stresses", "life", "summary", "die_summary")
Columns = dict[str, NDArray[Any]]


def identity(result: Assessment) -> dict[str, str]:
    return {"press": result.log.press_name, "file": result.log.file}


def summary(result: Assessment) -> dict[str, Any]:
    results, critical = result.fatigue, result.fatigue.critical
    now, later = results.survival
    return {
        "built_in_press": result.log.built_in_press,
        "method": result.log.analysis.method,
        "verdict": result.verdict,
        "reasons": result.reasons,
        "stop": results.stop,
        "advice": [action.text for action in result.actions],
        "critical_section": critical.name,
        "strokes": results.strokes,
        "hours": results.hours,
        "prior_hours": result.log.press.prior_hours,
        "fatigue_safety": results.fatigue_safety,
        "yield_safety": results.yield_safety,
        "used": results.used,
        "remaining_hours": results.hours_left,
        "crack_test_hours": results.crack_test_hours,
        "survival_now": now,
        "survival_horizon": later,
        "needed_inertia_kgm2": results.most(results.limits.inertia_needed),
        "needed_motor_power_w": results.most(results.limits.power),
        "endurance_force_n": result.present_limits.force,
        "crank_kind": " and ".join(dict.fromkeys(results.model.crank_kinds)),
        "history": results.history,
        "force_reserve": result.force_reserve,
    }


def section(result: SectionResults) -> dict[str, Any]:
    return {
        "at_mm": result.site.section.at,
        "diameter_mm": result.site.diameter,
        "notch": result.site.section.notch,
        **structs.asdict(result.factors),
        "fatigue_limit_mpa": result.limit,
        "present_limit_mpa": result.present_limit,
        "strength_factor": result.strength_factor,
        "stress_mpa": result.stress,
        "fatigue_safety": result.fatigue_safety,
        "yield_safety": result.yield_safety,
    }


def reliability(result: SectionResults) -> dict[str, float]:
    harmonic = {"harmonic_mpa": result.harmonic_stress, "harmonic_strokes": result.harmonic_strokes}
    return structs.asdict(result.reliability) | harmonic


def job_names(jobs: Jobs) -> Texts:
    return np.array([jobs.title(job) for job in range(len(jobs))], dtype=object)


def job_columns(result: Assessment) -> Columns:
    results, allowed = result.fatigue, result.present_limits.lightening.allowed
    jobs, duty, forces, limits = results.jobs, results.duty, results.duty.forces, results.limits
    punches, force, factor = np.full((3, len(jobs)), np.nan)
    limited_by = np.full(len(jobs), None)
    if allowed:
        punches[allowed.jobs], force[allowed.jobs] = allowed.punches, allowed.force
        factor[allowed.jobs] = allowed.force_factor
        limited_by[allowed.jobs] = [criterion.name for criterion in allowed.limited_by]
    return {
        "number": jobs.number,
        "name": job_names(jobs),
        "date": _or_none(np.where(np.isnat(jobs.date), "", jobs.date.astype("U10"))),
        "material": _or_none(jobs.material),
        "hole": _or_none(jobs.hole),
        "punches": _whole(jobs.punches),
        "strokes": duty.strokes,
        "hours": duty.hours,
        "thickness_mm": jobs.thickness,
        "perimeter_mm": jobs.perimeter,
        "tensile_strength_mpa": jobs.tensile_strength,
        "shear_strength_mpa": shear_strength(jobs, result.log.analysis.shear_ratio),
        "contact_angle_deg": np.degrees(forces.alpha),
        "cutting_force_n": forces.cutting,
        "rod_force_n": forces.rod,
        "side_force_n": forces.side,
        "tangential_force_n": forces.tangential,
        "radial_force_n": forces.radial,
        "radial_x_n": forces.radial_x,
        "radial_y_n": forces.radial_y,
        "torque_nmm": forces.torque,
        "damage_share": results.damage_share,
        "available_force_n": limits.available_force,
        "work_j": limits.work,
        "speed_fluctuation": limits.fluctuation,
        "motor_power_w": limits.power,
        "advised_punches": _whole(punches),
        "advised_force_n": force,
        "limited_by": limited_by,
        "note": _or_none(jobs.note),
        "hours_left": results.job_hours_left,
        "die": _or_none(jobs.die),
        "reverse_force_n": forces.reverse,
        "advised_force_factor": factor,
        "incident": jobs.incident,
    }


def die_columns(result: Assessment) -> Columns:
    """A row for each die, the costliest first. There are none if no job has a die."""
    dies = result.dies or NO_DIES
    columns: Columns = {
        "die": dies.name,
        "jobs": dies.jobs,
        "strokes": dies.strokes,
        "hours": dies.hours,
        "cutting_force_n": dies.cutting_force,
        "fatigue_safety": dies.fatigue_safety,
        "damage_share": dies.damage_share,
        "limit_force_n": result.present_limits.die_forces,
    }
    return {key: column[dies.name != ""] for key, column in columns.items()}


def what_ifs(result: Assessment) -> list[dict[str, Any]]:
    return [
        {
            "code": row.code,
            "message": row.describe(result.log),
            "verdict": row.outcome.verdict,
            "endurance_force_n": row.outcome.safe_force,
        }
        for row in result.what_ifs
    ]


def stages(results: FatigueResults, jobs: slice) -> list[list[dict[str, Any]]]:
    """The stages of each of some jobs. The list is empty for a job that only cuts."""
    rows = np.arange(len(results.jobs))[jobs]
    load = results.model.die_load(results.jobs.take(rows))
    found: list[list[dict[str, Any]]] = [[] for _ in rows]
    for stage, start, work in zip(load.stages, load.starts, load.works, strict=True):
        for job in np.flatnonzero(load.beyond_cut & (stage.force > 0)).tolist():
            figures = {"force_n": stage.force[job], "start_mm": start[job], "work_j": work[job]}
            found[job].append({"stage": stage.kind, **figures})
    return found


def hits(result: Assessment) -> list[dict[str, Any]]:
    return [
        {
            "time": hit.time or None,
            "die": hit.die or None,
            "cutting_force_n": hit.force,
            "usual_force_n": hit.usual_force,
        }
        for hit in result.log.hardest_hits
    ]


def _or_none(texts: NDArray[Any]) -> NDArray[Any]:
    return np.array([text or None for text in texts.tolist()], dtype=object)


def _whole(counts: NDArray[Any]) -> NDArray[Any]:
    return np.array([int(n) if n >= 0 else None for n in counts.tolist()], dtype=object)


def reaction_columns(result: Assessment) -> list[Columns]:
    """Returns a table for each bearing, with a row for each job."""
    model, count = result.fatigue.model, len(result.fatigue.jobs)
    reactions = model.reactions(result.fatigue.duty)
    return [
        {
            "at_mm": np.broadcast_to(bearing.at, count),
            "vertical_n": up,
            "horizontal_n": side,
            "acts_at_mm": np.broadcast_to(acts_at, count),
        }
        for bearing, acts_at, (up, side) in zip(
            model.press.shaft.bearings, model.acts_at, reactions, strict=True
        )
    ]


def stress_columns(result: Assessment) -> list[Columns]:
    """Returns a table for each section, with a row for each job."""
    return [
        {
            "name": np.broadcast_to(np.array(s.name, dtype=object), len(s.response.stress)),
            "moment_nmm": s.moment,
            "torque_nmm": s.torque,
            "stress_mpa": s.response.stress,
            "fatigue_safety": s.fatigue_safeties,
            "yield_safety": s.response.yield_safety,
        }
        for s in result.fatigue.sections
    ]
