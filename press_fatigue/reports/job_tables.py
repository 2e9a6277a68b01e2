"""The tables that show the working of the jobs, from the sheet to the stresses."""

import math
from collections.abc import Callable

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.judgement import phrases
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.mechanics.stages import shear_strength
from press_fatigue.model.arrays import Floats
from press_fatigue.model.jobs import Jobs
from press_fatigue.reports.blocks import LazyRows, Table
from press_fatigue.reports.entries import Entries

Cell = Callable[[int], str]  # writes a job's cell


def kilo(value: float) -> str:
    return wording.fixed(value / 1e3, 1)


def cells(values: Floats, decimals: int = 0, unit: float = 1.0) -> Cell:
    return lambda job: wording.fixed(float(values[job]) / unit, decimals)


def _tooling(jobs: Jobs, job: int) -> str:
    hole, punches = jobs.hole[job], jobs.punches[job]
    cut = hole if jobs.mixed[job] or math.isnan(punches) else hole and f"{punches:.0f} x {hole}"
    stages = [cut, *(type(stage).__name__.lower() for stage in jobs.forming[job])]
    return " + ".join(filter(None, stages)) or "measured force"


def sheet_table(results: FatigueResults, entries: Entries) -> Table:
    jobs = results.jobs
    columns: dict[str, Cell] = {
        entries.heading: entries.label,
        "<Material": lambda job: jobs.material[job] or wording.NONE,
        "Sheet\nmm": lambda job: wording.significant(jobs.thickness[job], 4),
        "Tensile\nMPa": cells(jobs.tensile_strength),
        "Shear\nMPa": cells(shear_strength(jobs, results.model.analysis.shear_ratio)),
        "<Tooling\nmm": lambda job: _tooling(jobs, job),
        "Perimeter\nmm": cells(jobs.perimeter, 1),
    }
    return Table.by_item("Sheets and tooling", entries.shown, columns)


def stage_tables(results: FatigueResults, entries: Entries) -> list[Table]:
    """Returns a table of the dies that do more than cut, if any is shown."""
    load = results.model.die_load(results.jobs.take(np.array(entries.shown)))
    present = np.array([stage.force > 0 for stage in load.stages]) & load.beyond_cut
    columns: dict[str, Callable[[list[int]], str]] = {
        entries.heading: lambda at: entries.label(entries.shown[at[0]]),
        "<Stage": lambda at: load.stages[at[1]].kind,
        "Force, kN": lambda at: kilo(load.stages[at[1]].force[at[0]]),
        "Starts at, mm": lambda at: wording.fixed(load.starts[at[1]][at[0]], 1),
        "Work, J": lambda at: wording.fixed(load.works[at[1]][at[0]]),
    }
    places = np.argwhere(present.T).tolist()
    given = np.isfinite(results.jobs.work[entries.shown][load.beyond_cut]).any()
    caption = "Where a job gives its work, that counts in place of these." if given else ""
    return [Table.by_item("Stages of the dies", places, columns, caption)] if places else []


def force_chain_table(results: FatigueResults, entries: Entries) -> Table:
    f = results.duty.forces
    forces = {"Ram": f.cutting, "Rod": f.rod, "Side": f.side}
    forces |= {"Tangential": f.tangential, "Radial": f.radial}
    columns = {
        entries.heading: entries.label,
        "Angle\ndeg": cells(np.degrees(f.alpha), 1),
        **{f"{name}\nkN": cells(force, 1, 1e3) for name, force in forces.items()},
        "Torque\nN m": cells(f.torque, 0, 1e3),
    }
    return Table.by_item("Forces on the rod and the crank", entries.shown, columns)


def reaction_table(results: FatigueResults, entries: Entries, every_job: bool) -> Table:
    """The forces are those of the bearings on the shaft, during the cut."""
    reactions, places = results.model.reactions(results.duty), results.model.acts_at
    shown = entries.shown if every_job else [results.hardest_job]

    def row(index: int) -> list[str]:
        job, bearing = shown[index // len(places)], index % len(places)
        (up, side), at = reactions[bearing], wording.significant(places[bearing], 6)
        number = [str(results.jobs.number[job])] if every_job else []
        return [*number, str(bearing + 1), at, kilo(float(up[job])), kilo(float(side[job]))]

    headings = ["Bearing", "Acts at, mm", "Upwards, kN", "Sideways, kN"]
    if every_job:
        headings.insert(0, "Job")
    under = "" if every_job else f" under {phrases.name_job(results.jobs, results.hardest_job)}"
    return Table(f"Bearing reactions{under}", headings, LazyRows(len(shown) * len(places), row))


def stress_table(results: FatigueResults, entries: Entries) -> Table:
    sections = [(section, section.fatigue_safeties) for section in results.sections]

    def row(index: int) -> list[str]:
        job = entries.shown[index // len(sections)]
        section, safeties = sections[index % len(sections)]
        return [
            str(results.jobs.number[job]),
            section.name,
            wording.fixed(float(section.moment[job]) / 1e3),
            wording.fixed(float(section.torque[job]) / 1e3),
            wording.fixed(float(section.response.stress[job]), 1),
            wording.safety(float(safeties[job])),
            wording.safety(float(section.response.yield_safety[job])),
        ]

    headings = ["Job", "<Section", "Moment\nN m", "Torque\nN m", "Stress\nMPa"]
    rows = LazyRows(len(entries.shown) * len(sections), row)
    return Table("Stress of each job", [*headings, "Fatigue\nsafety", "Yield\nsafety"], rows)


def demand_table(results: FatigueResults, entries: Entries) -> Table:
    limits = results.limits
    columns: dict[str, Cell] = {
        entries.heading: entries.label,
        "Force\nkN": cells(results.duty.forces.cutting, 1, 1e3),
        "Available\nkN": cells(limits.available_force, 1, 1e3),
        "Work\nJ": cells(limits.work),
        "Flywheel\nslows by": lambda job: wording.life_used(limits.fluctuation[job]),
        "Motor\nkW": cells(limits.power, 2, 1e3),
    }
    return Table.by_item("What each job asks of the press", entries.shown, columns)
