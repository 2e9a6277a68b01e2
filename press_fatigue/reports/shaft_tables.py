"""The tables of the sections, and of the press's limits."""

import math

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.mechanics.drive import ALLOWED_FLUCTUATION
from press_fatigue.model.arrays import Floats
from press_fatigue.reports.blocks import Table
from press_fatigue.reports.job_tables import kilo
from press_fatigue.reports.life_tables import Format


def section_table(results: FatigueResults, count: int | None = None) -> Table:
    """Shows the `count` weakest sections, in their order along the shaft."""
    critical = results.critical
    weakest = sorted(results.sections, key=lambda s: (s is not critical, s.fatigue_safety))[:count]
    rows = [
        [
            f"{section.name} *" if section is results.critical else section.name,
            wording.significant(section.site.section.at, 6),
            wording.significant(section.site.diameter, 4),
            wording.fixed(section.factors.kt_bending, 2),
            wording.fixed(section.factors.kf_bending, 2),
            wording.fixed(section.stress, 1),
            wording.fixed(section.limit, 1),
            wording.safety(section.fatigue_safety),
            wording.safety(section.yield_safety),
        ]
        for section in results.sections
        if section in weakest
    ]
    headings = ["<Section", "At\nmm", "Dia\nmm", "Kt", "Kf", "Stress\nMPa", "Limit\nMPa"]
    caption = "* The critical section. The limits and safety factors are those of a new shaft."
    if count is None:
        caption += " Each section is under its worst job. Kt and Kf are those of bending."
    title, total = "Section stresses", len(results.sections)
    title += f", the weakest {len(weakest)} of {total}" if len(weakest) < total else ""
    return Table(title, [*headings, "Fatigue\nsafety", "Yield\nsafety"], rows, caption)


def limit_table(results: FatigueResults) -> Table:
    """Shows the job that comes nearest to each of the press's own limits."""
    press, limits, force = results.model.press, results.limits, results.duty.forces.cutting

    def row(name: str, needs: Floats, has: float | Floats, written: Format) -> list[str]:
        has = np.broadcast_to(has, len(needs))
        job = results.worst_job(needs if math.isnan(has[0]) else needs / has, results.timeline.work)
        result = "over" if needs[job] > has[job] else "within"
        if math.isnan(needs[job] + has[job]):
            result = "not checked"
        number = str(results.jobs.number[job] or wording.NONE)
        return [name, number, written(needs[job]), written(has[job]), result]

    motor = press.motor.power if press.motor else math.nan
    rows = [
        row("Force, kN", force, limits.available_force, kilo),
        row("Flywheel, kg m2", limits.inertia_needed, limits.inertia, wording.significant),
        row("Motor, kW", limits.power, motor, lambda watts: wording.fixed(watts / 1e3, 2)),
    ]
    if results.duty.reverse_is_given.any():
        reverse = results.duty.forces.reverse * results.duty.reverse_is_given
        rows.insert(1, row("Reverse load, kN", reverse, press.reverse_rating or math.nan, kilo))
    notes = []
    if not math.isnan(work := results.most(limits.work)):
        notes.append(f"The most work in a stroke is {wording.fixed(work)} J.")
        if press.flywheel:
            slowing = wording.life_used(results.most(limits.fluctuation))
            allowed = wording.percent(ALLOWED_FLUCTUATION)
            notes.append(f"The flywheel slows by up to {slowing} (limit: {allowed}).")
    headings = ["<Limit", "Job", "Needs", "Press has", "<Result"]
    return Table("The press's own limits", headings, rows, " ".join(notes))
