"""The tables that say what costs the most life, and what to lighten."""

from collections.abc import Sequence

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.log import Assessment
from press_fatigue.model.log import Hit
from press_fatigue.reports.blocks import Table
from press_fatigue.reports.entries import Entries
from press_fatigue.reports.job_tables import Cell, cells, kilo
from press_fatigue.reports.life_tables import hours_left


def force_table(result: Assessment, entries: Entries) -> Table:
    """The first table of a report. Its forces are in the unit of the press's rating."""
    results, unit, forces = result.fatigue, result.log.force_unit, result.fatigue.duty.forces
    columns: dict[str, Cell] = {
        entries.heading: entries.label,
        "Strokes": cells(entries.strokes),
        f"Force\n{unit.name}": cells(forces.cutting, 1, unit.newtons),
    }
    caption, limits = "", result.advised_limits.die_forces
    if entries.by_die and result.dies and np.nansum(limits):
        by_job = np.where(results.jobs.die != "", limits[result.dies.row_of_job], np.nan)
        columns[f"Limit\n{unit.name}"] = lambda job: wording.rounded_down(
            by_job[job] / unit.newtons
        )
        condition = ", after a clean test" if result.awaits_test else ""
        caption = f"Each die's limit is the setting for a tonnage monitor{condition}."
    columns["Angle\ndeg"] = cells(np.degrees(forces.alpha), 1)
    columns["Torque\nN m"] = cells(forces.torque, 0, 1e3)
    columns["Fatigue\nsafety"] = lambda job: wording.safety(entries.fatigue_safety[job])
    if results.used:
        columns["Share of\ndamage"] = lambda job: wording.percent(entries.damage_share[job])
    first = "those that cost the most life" if results.used else "the heaviest"
    return Table.by_item(
        f"Forces, {first} first{entries.selection}", entries.shown, columns, caption
    )


def cost_table(result: Assessment, entries: Entries) -> Table:
    results, critical = result.fatigue, result.fatigue.critical
    columns: dict[str, Cell] = {
        entries.heading: entries.label,
        "Hours": cells(entries.hours, 1),
        "Stress\nMPa": cells(critical.response.stress, 1),
    }
    caption = ""
    if results.used and not results.stop:
        left = results.job_hours_left
        columns["Hours\nleft"] = lambda job: hours_left(left[job])
        caption = "The hours left are those of the shaft, if only that job ran from now on."
    title = f"Hours and stress at {wording.quoted(critical.name)}"
    return Table.by_item(title, entries.shown, columns, caption)


def hit_table(hits: Sequence[Hit]) -> Table:
    rows = [
        [hit.time or wording.NONE, hit.die or wording.NONE, kilo(hit.force), kilo(hit.usual_force)]
        for hit in hits
    ]
    headings = ["<Time", "<Die", "Force\nkN", "The die's usual\nkN"]
    caption = "A hit far above the usual force may be a double sheet, or a slug in the die."
    return Table("The hardest hits", headings, rows, caption)


def lighten_tables(result: Assessment, entries: Entries, count: int | None) -> list[Table]:
    """Returns the table of the jobs to lighten, if there are any."""
    lightening, results = result.advised_limits.lightening, result.fatigue
    if (allowed := lightening.allowed) is None:
        return []
    rows, unit = lightening.rows, result.log.force_unit
    jobs, most = allowed.jobs[rows], allowed.force[rows] / unit.newtons
    columns: dict[str, Cell] = {
        "<Die or job" if entries.by_die else "<Job": lambda n: entries.label(jobs[n]),
        "Punches\nnow": cells(results.jobs.punches[jobs]),
        "At\nmost": cells(allowed.punches[rows]),
        f"Force\n{unit.name}": cells(results.duty.forces.cutting[jobs], 1, unit.newtons),
        f"At most\n{unit.name}": lambda n: wording.rounded_down(most[n]) if most[n] else "none",
        "Or force\nfactor": cells(np.array(lightening.force_factors), 2),
        "<Limited by": lambda n: allowed.limited_by[rows[n]].name,
    }
    shown = range(len(rows))[:count]
    hidden = len(rows) - len(shown)
    caption = f"--all shows {hidden:,} more." if hidden else ""
    title = "Jobs to lighten" + (", after a clean test" if result.awaits_test else " in future")
    return [Table.by_item(title, shown, columns, caption)]
