"""The tables that say what costs the most: jobs, dies and single hits; and what to lighten."""

from collections.abc import Sequence

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.judgement.allowances import Allowance
from press_fatigue.assessment.results.dies import DieResults
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.log import Hit
from press_fatigue.reports.blocks import Table
from press_fatigue.reports.job_tables import heaviest, kilo, tooling
from press_fatigue.reports.life_tables import hours_left


def label(jobs: Jobs, job: int) -> str:
    """A job's name, or else what a foreman knows it by."""
    date = "" if np.isnat(jobs.date[job]) else f"{jobs.date[job]} "
    known_by = jobs.die[job] or jobs.material[job] or tooling(jobs, job)
    return str(jobs.name[job] or f"{date}{known_by}")


def cost_table(results: FatigueResults, count: int | None) -> Table:
    jobs, critical, duty = results.jobs, results.critical, results.duty
    shown = heaviest(results, count)
    columns = {
        "No": [str(number) for number in jobs.number[shown]],
        "<Job": [label(jobs, job) for job in shown],
        "Hours": [wording.fixed(hours, 1) for hours in duty.hours[shown]],
        "Strokes": [wording.fixed(strokes) for strokes in duty.strokes[shown]],
        "Stress\nMPa": [wording.fixed(stress, 1) for stress in critical.response.stress[shown]],
        "Fatigue\nsafety": [wording.safety(safety) for safety in critical.fatigue_safeties[shown]],
    }
    title, caption = "The heaviest jobs", f"At section {wording.quoted(critical.name)}."
    if results.used:
        title = "Jobs that cost the most life"
        columns["Share of\ndamage"] = [wording.percent(s) for s in results.damage_share[shown]]
        if not results.stop:
            columns["Hours\nleft"] = [hours_left(h) for h in results.job_hours_left[shown]]
            caption += " A job's hours left are the shaft's, if only that job ran from now on."
    if len(shown) < len(jobs):
        caption += f" The heaviest {len(shown)} of {len(jobs):,} jobs."
    return Table.of_columns(title, columns, caption)


def die_table(results: FatigueResults, dies: DieResults, count: int | None) -> Table:
    columns = {
        "<Die": [name or "(no die)" for name in dies.name[:count]],
        "Jobs": [wording.fixed(jobs) for jobs in dies.jobs[:count]],
        "Hours": [wording.fixed(hours, 1) for hours in dies.hours[:count]],
        "Strokes": [wording.fixed(strokes) for strokes in dies.strokes[:count]],
        "Force\nkN": [kilo(force) for force in dies.cutting_force[:count]],
        "Fatigue\nsafety": [wording.safety(safety) for safety in dies.fatigue_safety[:count]],
    }
    title, caption = "The heaviest dies", "Each die's worst force and safety."
    if results.used:
        title = "Dies that cost the most life"
        columns["Share of\ndamage"] = [wording.percent(s) for s in dies.damage_share[:count]]
    if count is not None and count < len(dies.name):
        caption += f" The heaviest {count} of {len(dies.name):,} dies."
    return Table.of_columns(title, columns, caption)


def hit_table(hits: Sequence[Hit]) -> Table:
    rows = [
        [hit.time or wording.NONE, hit.die or wording.NONE, kilo(hit.force), kilo(hit.usual_force)]
        for hit in hits
    ]
    headings = ["<Time", "<Die", "Force\nkN", "The die's usual\nkN"]
    caption = "One far above the usual force may be a double sheet, or a slug in the die."
    return Table("The hardest hits", headings, rows, caption)


def lighten_table(
    results: FatigueResults, allowed: Allowance, chosen: list[int], count: int | None
) -> Table:
    """`chosen` are the rows of `allowed` that stand for a job or a whole die."""
    jobs, force, rows = results.jobs, results.duty.forces.cutting, []
    for row in chosen[:count]:
        job = allowed.jobs[row]
        rows.append(
            [
                str(jobs.number[job]),
                f"die {jobs.die[job]}" if jobs.die[job] else label(jobs, job),
                wording.fixed(jobs.punches[job]),
                wording.fixed(allowed.punches[row]),
                kilo(force[job]),
                wording.most_kilonewtons(allowed.force[row]),
                allowed.limited_by[row].name,
            ]
        )
    headings = ["No", "<Job", "Punches\nnow", "At\nmost", "Force\nkN", "At most\nkN", "<Limited by"]
    hidden = len(chosen) - len(rows)
    caption = f"{hidden:,} more are shown by --all, and in the CSV and JSON." if hidden else ""
    return Table("Jobs to lighten in future", headings, rows, caption)
