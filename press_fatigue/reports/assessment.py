"""The report of one press, and the summary of a fleet."""

import os
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from press_fatigue.assessment.assess import Assessment, Failure
from press_fatigue.assessment.calculation import Calculation
from press_fatigue.model import figures as show
from press_fatigue.model.log import Log
from press_fatigue.model.notes import Note
from press_fatigue.reports import job_tables, shaft_tables
from press_fatigue.reports.blocks import Block, Conclusion, Heading, Table, bullets
from press_fatigue.reports.sketch import sketch

BUILT_IN = "These figures are for the BUILT-IN EXAMPLE PRESS, not for yours: give --press."


def alert(log: Log) -> str:
    return BUILT_IN if log.built_in_press else ""


def reminder(log: Log, warnings: list[Note]) -> str:
    """Beside the verdict, since the warnings have scrolled away by then."""
    count = len(warnings) - log.built_in_press
    above = f"See {show.counted(count, 'warning')} above this report." if count else ""
    return f"{alert(log)} {above}".strip()


def period(found: Calculation) -> str:
    dates = found.jobs.date[~np.isnat(found.jobs.date)]
    return f"{dates.min()} to {dates.max()}" if len(dates) else ""


def work_done(found: Calculation) -> str:
    prior = found.chain.press.prior_hours
    return (
        f"{show.counted(len(found.jobs), 'job')}, {show.fixed(found.strokes)} strokes in "
        f"{show.significant(found.hours) if found.hours < 100 else show.fixed(found.hours)} hours"
        + (f", after {show.fixed(prior)} prior hours" if prior else "")
    )


def heading(result: Assessment) -> Heading:
    found = result.figures
    lines = [
        f"Log: {result.log.file}",
        "Work: " + ", ".join(filter(None, [work_done(found), period(found)])),
        f"Method: {found.chain.method.description}",
    ]
    return Heading(result.log.press_name, lines, alert(result.log))


def conclusion(result: Assessment) -> Conclusion:
    return Conclusion(
        result.verdict, result.reasons, result.advice, reminder(result.log, result.warnings)
    )


def tables(result: Assessment, everything: bool) -> list[Table]:
    found, count = result.figures, None if everything else job_tables.SHOWN_JOBS
    costly = job_tables.heaviest(found, count)
    shown = sorted(costly)
    others = [section for section in found.sections if section is not found.critical]
    made = [
        job_tables.sheet_table(found, shown),
        job_tables.force_table(found, shown),
        job_tables.reaction_table(found, shown if everything else [found.hardest_job]),
        shaft_tables.section_table(found),
    ]
    if everything:
        made += [job_tables.stress_table(found, shown), job_tables.demand_table(found, shown)]
    made.append(shaft_tables.life_table(found.critical, result.cliff or ""))
    made.append(shaft_tables.reliability_table(found, found.critical))
    if everything:
        for section in others:
            made += [
                shaft_tables.life_table(section),
                shaft_tables.reliability_table(found, section),
            ]
    elif worn := [section for section in others if not section.unlimited]:
        made.append(shaft_tables.other_lives_table(worn))
    made += [shaft_tables.limit_table(found), job_tables.cost_table(found, costly)]
    if result.allowed:
        made.append(job_tables.lighten_table(found, result.allowed, count))
    return made


def report(result: Assessment, everything: bool) -> list[Block]:
    return [
        heading(result),
        sketch(result.log.press, result.figures.critical.site.section),
        *tables(result, everything),
        *bullets("Not checked", result.not_checked),
        *bullets("Assumptions", result.assumptions),
        conclusion(result),
    ]


def fleet_table(results: Sequence[Assessment | Failure]) -> Table:
    paths = [r.file if isinstance(r, Failure) else r.log.file for r in results]
    folders = (f"{parent}{os.sep}" for parent in Path(paths[0]).parents)
    folder = next((f for f in folders if all(path.startswith(f) for path in paths)), "")
    rows = []
    for result, path in zip(results, paths, strict=True):
        if isinstance(result, Failure):
            rows.append(["error", path.removeprefix(folder), "not read", *[show.NONE] * 3])
            continue
        critical = result.figures.critical
        rows.append(
            [
                result.verdict,
                path.removeprefix(folder),
                result.log.press_name,
                show.safety(result.figures.fatigue_safety),
                show.percent(critical.life.used),
                shaft_tables.hours_left(critical.life),
            ]
        )
    verdicts = [row[0] for row in rows]
    counts = ", ".join(f"{verdicts.count(word)} {word}" for word in dict.fromkeys(verdicts))
    assessed = [result for result in results if isinstance(result, Assessment)]
    methods = sorted({result.figures.chain.method.description for result in assessed})
    caption = f"{show.counted(len(rows), 'log')}{f' in {folder}' * bool(folder)}: {counts}."
    caption += f" Method: {'; '.join(methods)}." * bool(methods)
    headings = ["<Verdict", "<Log", "<Press", "Fatigue\nsafety", "Life\nused", "Hours\nleft"]
    return Table("Fleet, worst first", headings, rows, caption, one_line=True)
