"""The tables that show the working of each job, from its sheet to its stresses."""

import math
from collections.abc import Sequence

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.jobs import Jobs
from press_fatigue.reports.blocks import Table

SHOWN_JOBS = 10


def heaviest(results: FatigueResults, count: int | None) -> list[int]:
    """The jobs that cost the most life, in that order. The hardest one is always among them."""
    stress = np.where(results.duty.ran, results.critical.response.stress, -1)
    share = results.damage_share if results.used else np.zeros(len(stress))
    order: list[int] = np.lexsort((-stress, -share))[:count].tolist()
    return order if results.hardest_job in order else [*order[:-1], results.hardest_job]


def kilo(value: float) -> str:
    return wording.fixed(value / 1e3, 1)


def tooling(jobs: Jobs, job: int) -> str:
    if jobs.mixed[job] or not jobs.hole[job] or math.isnan(jobs.punches[job]):
        return str(jobs.hole[job] or "measured force")
    return f"{jobs.punches[job]:.0f} x {jobs.hole[job]}"


def sheet_table(results: FatigueResults, shown: Sequence[int]) -> Table:
    jobs = results.jobs
    rows = [
        [
            str(jobs.number[job] or wording.NONE),
            jobs.material[job] or wording.NONE,
            wording.significant(jobs.thickness[job], 4),
            wording.fixed(jobs.tensile_strength[job]),
            wording.fixed(results.duty.shear_strength[job]),
            tooling(jobs, job),
            wording.fixed(jobs.perimeter[job], 1),
        ]
        for job in shown
    ]
    headings = ["No", "<Material", "Thickness\nmm", "Tensile\nMPa", "Shear\nMPa", "<Die\nmm"]
    caption = ""
    if len(shown) < len(jobs):
        caption = f"The heaviest {len(shown)} of {len(jobs):,} jobs; --all shows every one."
    return Table("Sheets and dies", [*headings, "Perimeter\nmm"], rows, caption)


def force_table(results: FatigueResults, shown: Sequence[int]) -> Table:
    f = results.duty.forces
    rows = [
        [
            str(results.jobs.number[job] or wording.NONE),
            wording.fixed(math.degrees(f.alpha[job]), 1),
            *(kilo(force[job]) for force in (f.cutting, f.rod, f.side, f.tangential, f.radial)),
            wording.fixed(f.torque[job] / 1e3),
        ]
        for job in shown
    ]
    forces = [f"{name}\nkN" for name in ("Cutting", "Rod", "Side", "Tangential", "Radial")]
    return Table("Force chain", ["No", "Angle\ndeg", *forces, "Torque\nN m"], rows)


def reaction_table(results: FatigueResults, shown: Sequence[int]) -> Table:
    reactions = list(
        zip(results.model.acts_at, results.model.reactions(results.duty.forces), strict=True)
    )
    rows = [
        [
            str(results.jobs.number[job]),
            str(n),
            wording.significant(at, 6),
            kilo(up[job]),
            kilo(side[job]),
        ]
        for job in shown
        for n, (at, (up, side)) in enumerate(reactions, start=1)
    ]
    headings = ["Job", "Bearing", "Acts at\nmm", "Vertical\nkN", "Horizontal\nkN"]
    caption = "The bearings' forces on the shaft during the cut. Up is positive."
    return Table("Bearing reactions", headings, rows, caption)


def stress_table(results: FatigueResults, shown: Sequence[int]) -> Table:
    sections = [(section, section.fatigue_safeties) for section in results.sections]
    rows = [
        [
            str(results.jobs.number[job]),
            section.name,
            wording.fixed(section.moment[job] / 1e3),
            wording.fixed(section.torque[job] / 1e3),
            wording.fixed(section.response.stress[job], 1),
            wording.safety(safeties[job]),
            wording.safety(section.response.yield_safety[job]),
        ]
        for job in shown
        for section, safeties in sections
    ]
    headings = ["Job", "<Section", "Moment\nN m", "Torque\nN m", "Stress\nMPa"]
    return Table("Stress of each job", [*headings, "Fatigue\nsafety", "Yield\nsafety"], rows)


def demand_table(results: FatigueResults, shown: Sequence[int]) -> Table:
    limits = results.limits
    rows = [
        [
            str(results.jobs.number[job]),
            kilo(results.duty.forces.cutting[job]),
            kilo(limits.available_force[job]),
            wording.fixed(limits.work[job]),
            wording.percent(limits.fluctuation[job]),
            wording.fixed(limits.power[job] / 1e3, 2),
        ]
        for job in shown
    ]
    headings = ["No", "Force\nkN", "Available\nkN", "Work\nJ", "Flywheel\nslow-down", "Motor\nkW"]
    return Table("What each job asks of the press", headings, rows)
