"""The tables that have a row for each job."""

import math
from collections.abc import Sequence

import numpy as np

from press_fatigue.assessment.calculation import Calculation
from press_fatigue.assessment.punches import Allowance
from press_fatigue.model import figures as show
from press_fatigue.model.jobs import Jobs
from press_fatigue.reports.blocks import Table

SHOWN_JOBS = 10


def heaviest(found: Calculation, count: int | None) -> list[int]:
    """The jobs that cost the most life, in that order. The hardest one is always among them."""
    stress = np.where(found.duty.ran, found.critical.response.stress, -1)
    order: list[int] = np.lexsort((-stress, -np.nan_to_num(found.damage_share)))[:count].tolist()
    return order if found.hardest_job in order else [*order[:-1], found.hardest_job]


def kilo(value: float) -> str:
    return show.fixed(value / 1e3, 1)


def die(jobs: Jobs, job: int) -> str:
    if jobs.mixed[job] or not jobs.hole[job] or math.isnan(jobs.punches[job]):
        return str(jobs.hole[job] or "measured force")
    return f"{jobs.punches[job]:.0f} x {jobs.hole[job]}"


def label(jobs: Jobs, job: int) -> str:
    """A job's name, or else what a foreman knows it by."""
    date = "" if np.isnat(jobs.date[job]) else f"{jobs.date[job]} "
    return str(jobs.name[job] or f"{date}{jobs.material[job] or die(jobs, job)}")


def cost_table(found: Calculation, shown: Sequence[int]) -> Table:
    jobs, critical = found.jobs, found.critical
    safeties = critical.fatigue_safeties
    rows = [
        [
            str(jobs.number[job]),
            label(jobs, job),
            show.fixed(found.duty.hours[job], 1),
            show.fixed(found.duty.strokes[job]),
            show.fixed(critical.response.stress[job], 1),
            show.safety(safeties[job]),
            show.percent(found.damage_share[job]),
        ]
        for job in shown
    ]
    headings = [
        "No",
        "<Job",
        "Hours",
        "Strokes",
        "Stress\nMPa",
        "Fatigue\nsafety",
        "Share of\ndamage",
    ]
    caption = f"At section {show.quoted(critical.name)}."
    caption += f" The heaviest {len(shown)} of {len(jobs):,} jobs." * (len(shown) < len(jobs))
    return Table("Jobs that cost the most life", headings, rows, caption)


def sheet_table(found: Calculation, shown: Sequence[int]) -> Table:
    jobs = found.jobs
    rows = [
        [
            str(jobs.number[job] or show.NONE),
            jobs.material[job] or show.NONE,
            show.significant(jobs.thickness[job], 4),
            show.fixed(jobs.tensile_strength[job]),
            show.fixed(found.duty.shear_strength[job]),
            die(jobs, job),
            show.fixed(jobs.perimeter[job], 1),
        ]
        for job in shown
    ]
    headings = ["No", "<Material", "Thickness\nmm", "Tensile\nMPa", "Shear\nMPa", "<Die\nmm"]
    caption = f"The heaviest {len(shown)} of {len(jobs):,} jobs; --all shows every one."
    caption *= len(shown) < len(jobs)
    return Table("Sheets and dies", [*headings, "Perimeter\nmm"], rows, caption)


def force_table(found: Calculation, shown: Sequence[int]) -> Table:
    f = found.duty.forces
    rows = [
        [
            str(found.jobs.number[job] or show.NONE),
            show.fixed(math.degrees(f.alpha[job]), 1),
            *(kilo(force[job]) for force in (f.cutting, f.rod, f.side, f.tangential, f.radial)),
            show.fixed(f.torque[job] / 1e3),
        ]
        for job in shown
    ]
    forces = [f"{name}\nkN" for name in ("Cutting", "Rod", "Side", "Tangential", "Radial")]
    return Table("Force chain", ["No", "Angle\ndeg", *forces, "Torque\nN m"], rows)


def reaction_table(found: Calculation, shown: Sequence[int]) -> Table:
    bearings = found.chain.press.shaft.bearings
    reactions = list(zip(bearings, found.chain.reactions(found.duty.forces), strict=True))
    rows = [
        [
            str(found.jobs.number[job]),
            str(n),
            show.significant(b.at, 6),
            kilo(up[job]),
            kilo(side[job]),
        ]
        for job in shown
        for n, (b, (up, side)) in enumerate(reactions, start=1)
    ]
    headings = ["Job", "Bearing", "At\nmm", "Vertical\nkN", "Horizontal\nkN"]
    caption = "The bearings' forces on the shaft during the cut. Up is positive."
    return Table("Bearing reactions", headings, rows, caption)


def stress_table(found: Calculation, shown: Sequence[int]) -> Table:
    sections = [
        (section.name, section.response, section.fatigue_safeties) for section in found.sections
    ]
    rows = [
        [
            str(found.jobs.number[job]),
            name,
            show.fixed(response.moment[job] / 1e3),
            show.fixed(response.torque[job] / 1e3),
            show.fixed(response.stress[job], 1),
            show.safety(safeties[job]),
            show.safety(response.yield_safety[job]),
        ]
        for job in shown
        for name, response, safeties in sections
    ]
    headings = ["Job", "<Section", "Moment\nN m", "Torque\nN m", "Stress\nMPa"]
    return Table("Stress of each job", [*headings, "Fatigue\nsafety", "Yield\nsafety"], rows)


def demand_table(found: Calculation, shown: Sequence[int]) -> Table:
    limits = found.limits
    rows = [
        [
            str(found.jobs.number[job]),
            kilo(found.duty.forces.cutting[job]),
            kilo(limits.available_force[job]),
            show.fixed(limits.work[job]),
            show.percent(limits.fluctuation[job]),
            show.fixed(limits.power[job] / 1e3, 2),
        ]
        for job in shown
    ]
    headings = ["No", "Force\nkN", "Available\nkN", "Work\nJ", "Flywheel\nslow-down", "Motor\nkW"]
    return Table("What each job asks of the press", headings, rows)


def lighten_table(found: Calculation, allowed: Allowance, count: int | None) -> Table:
    jobs, force = found.jobs, found.duty.forces.cutting
    rows = [
        [
            str(jobs.number[job]),
            label(jobs, job),
            show.fixed(jobs.punches[job]),
            show.fixed(allowed.punches[row]),
            kilo(force[job]),
            show.most_kilonewtons(allowed.force[row]),
            allowed.limited_by[row].name,
        ]
        for row, job in enumerate(allowed.jobs[:count].tolist())
    ]
    headings = ["No", "<Job", "Punches\nnow", "At\nmost", "Force\nkN", "At most\nkN", "<Limited by"]
    hidden = len(allowed.jobs) - len(rows)
    caption = f"{hidden:,} more are shown by --all, and in the CSV and JSON." if hidden else ""
    return Table("Jobs to lighten in future", headings, rows, caption)
