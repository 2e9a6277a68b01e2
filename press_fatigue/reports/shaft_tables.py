"""The tables of the sections, and of the press's limits."""

import math

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.mechanics.drive import ALLOWED_FLUCTUATION
from press_fatigue.model.arrays import Floats
from press_fatigue.model.press import Press
from press_fatigue.reports.blocks import Table
from press_fatigue.reports.job_tables import kilo
from press_fatigue.reports.life_tables import Format


def section_table(results: FatigueResults) -> Table:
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
    ]
    headings = ["<Section", "At\nmm", "Dia\nmm", "Kt", "Kf", "Stress\nMPa", "Limit\nMPa"]
    caption = "* Critical. Each under its worst job. Kt and Kf are those of bending."
    if results.used and results.critical.spectrum.consistent:
        caption += " The limit and the fatigue safety are those of a new shaft."
    return Table("Section stresses", [*headings, "Fatigue\nsafety", "Yield\nsafety"], rows, caption)


def limit_table(results: FatigueResults, endurance_force: float) -> Table:
    """The job that comes nearest to each of the press's own limits."""
    press, limits, force = results.model.press, results.limits, results.duty.forces.cutting

    def row(name: str, needs: Floats, has: float | Floats, written: Format) -> list[str]:
        has = np.broadcast_to(has, len(needs))
        job = results.worst_job(needs if math.isnan(has[0]) else needs / has)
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
    notes = [endurance(press, endurance_force)]
    if not math.isnan(work := results.most(limits.work)):
        notes.append(f"The most work in a stroke is {wording.fixed(work)} J.")
        if press.flywheel:
            slowing = wording.percent(results.most(limits.fluctuation))
            allowed = wording.percent(ALLOWED_FLUCTUATION)
            notes.append(f"The flywheel slows by up to {slowing}, and may by {allowed}.")
    headings = ["<Limit", "Job", "Needs", "Press has", "<Result"]
    return Table("The press's own limits", headings, rows, " ".join(notes))


def endurance(press: Press, force: float) -> str:
    if force == math.inf:
        return "No force on the ram loads the sections that were assessed."
    if force == 0:
        return "There is no force that the shaft bears for ever."
    where = "at the hardest job's crank angle"
    if press.rated_at:
        where = f"at {wording.millimetres(press.rated_at)} above bottom dead centre"
    bears = f"The shaft bears {wording.most_kilonewtons(force)} kN for ever, {where}"
    if press.rated_force is None:
        return f"{bears}. A tonnage monitor can be set to that."
    rating = f"the rating is {wording.kilonewtons(press.rated_force)}"
    return f"{bears}; {rating}. A tonnage monitor can be set to the lower of the two."
