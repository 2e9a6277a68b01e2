"""The report of one press, and the summary of a fleet."""

import os
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.judgement.method_notes import description
from press_fatigue.assessment.log import Assessment, UnreadLog
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.log import Log
from press_fatigue.model.notes import Note
from press_fatigue.reports import job_tables, life_tables, ranking_tables, shaft_tables
from press_fatigue.reports.blocks import Block, Conclusion, Heading, Table, bullets
from press_fatigue.reports.sketch import sketch

BUILT_IN = "These figures are for the BUILT-IN EXAMPLE PRESS, not for yours: give --press."


def alert(log: Log) -> str:
    return BUILT_IN if log.built_in_press else ""


def reminder(log: Log, warnings: list[Note]) -> str:
    """Beside the verdict, since the warnings have scrolled away by then."""
    count = len(warnings) - log.built_in_press
    above = f"See {wording.counted(count, 'warning')} above this report." if count else ""
    return f"{alert(log)} {above}".strip()


def period(results: FatigueResults) -> str:
    dates = results.jobs.date[~np.isnat(results.jobs.date)]
    return f"{dates.min()} to {dates.max()}" if len(dates) else ""


def work_done(results: FatigueResults) -> str:
    prior = results.model.press.prior_hours
    hours = wording.hours_run(results.hours)
    return (
        f"{wording.counted(len(results.jobs), 'job')}, {wording.fixed(results.strokes)} strokes in "
        f"{hours} hours" + (f", after {wording.fixed(prior)} prior hours" if prior else "")
    )


def crack_tests(results: FatigueResults) -> str:
    tests = results.timeline.tests
    if not tests:
        return "none entered"
    last = tests[-1]
    result = f"{last.result} and straight" if last.straight else last.result
    note = f" ({wording.shortened(last.note)})" if last.note else ""
    return f"{len(tests)}, the last on {last.date}: {result}{note}"


def heading(result: Assessment) -> Heading:
    results = result.fatigue
    lines = [
        f"Log: {result.log.file}",
        "Work: " + ", ".join(filter(None, [work_done(results), period(results)])),
        f"Method: {description(results.model.analysis)}",
    ]
    if results.timeline.tests:
        lines.insert(2, f"Crack tests: {crack_tests(results)}")
    return Heading(result.log.press_name, lines, alert(result.log))


def conclusion(result: Assessment) -> Conclusion:
    caveat = reminder(result.log, result.warnings)
    return Conclusion(
        result.verdict, result.reasons, result.advice.lines, caveat, result.fatigue.stop
    )


def tables(result: Assessment, everything: bool) -> list[Table]:
    results, count = result.fatigue, None if everything else job_tables.SHOWN_JOBS
    shown = sorted(job_tables.heaviest(results, count))
    made = [
        job_tables.sheet_table(results, shown),
        job_tables.force_table(results, shown),
        job_tables.reaction_table(results, shown if everything else [results.hardest_job]),
        shaft_tables.section_table(results),
    ]
    if everything:
        made += [job_tables.stress_table(results, shown), job_tables.demand_table(results, shown)]
    made += life_tables.tables(results, everything)
    made.append(shaft_tables.limit_table(results, result.endurance_force))
    if result.log.hardest_hits:
        made.append(ranking_tables.hit_table(result.log.hardest_hits))
    if result.dies:
        made.append(ranking_tables.die_table(results, result.dies, count))
    made.append(ranking_tables.cost_table(results, count))
    if allowed := result.advice.allowed:
        made.append(ranking_tables.lighten_table(results, allowed, result.advice.rows, count))
    return made


def report(result: Assessment, everything: bool) -> list[Block]:
    return [
        heading(result),
        sketch(result.log.press, result.fatigue.model.layout, result.fatigue.critical.site.section),
        *tables(result, everything),
        *bullets("Not checked", result.not_checked),
        *bullets("Assumptions", result.assumptions),
        conclusion(result),
    ]


def fleet_table(results: Sequence[Assessment | UnreadLog]) -> Table:
    paths = [r.file if isinstance(r, UnreadLog) else r.log.file for r in results]
    folders = (f"{parent}{os.sep}" for parent in Path(paths[0]).parents)
    folder = next((f for f in folders if all(path.startswith(f) for path in paths)), "")
    rows = []
    for result, path in zip(results, paths, strict=True):
        if isinstance(result, UnreadLog):
            rows.append(["error", path.removeprefix(folder), "not read", *[wording.NONE] * 3])
            continue
        rows.append(
            [
                result.verdict,
                path.removeprefix(folder),
                result.log.press_name,
                wording.safety(result.fatigue.fatigue_safety),
                wording.percent(result.fatigue.used),
                "STOP"
                if result.fatigue.stop
                else life_tables.hours_left(result.fatigue.hours_left),
            ]
        )
    verdicts = [row[0] for row in rows]
    counts = ", ".join(f"{verdicts.count(word)} {word}" for word in dict.fromkeys(verdicts))
    assessed = [result for result in results if isinstance(result, Assessment)]
    methods = sorted({description(result.fatigue.model.analysis) for result in assessed})
    where = f" in {folder}" if folder else ""
    logs = wording.counted(len(set(paths)), "log")
    if len(rows) > len(set(paths)):
        logs = f"{len(rows):,} presses of {logs}"
    caption = f"{logs}{where}: {counts}."
    if stopped := sum(result.fatigue.stop for result in assessed):
        caption += f" {stopped} must stop."
    if methods:
        caption += f" Method: {'; '.join(methods)}."
    headings = ["<Verdict", "<Log", "<Press", "Fatigue\nsafety", "Life\nused", "Hours\nleft"]
    return Table("Fleet, worst first", headings, rows, caption, one_line=True)
