"""The summary of a fleet, with one row for each press."""

import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from press_fatigue import wording
from press_fatigue.assessment.judgement.method_notes import description
from press_fatigue.assessment.log import Assessment, UnreadLog
from press_fatigue.reports.blocks import Table
from press_fatigue.reports.life_tables import hours_left


def fleet_table(results: Sequence[Assessment | UnreadLog], hint: str = "") -> Table:
    paths = [r.file if isinstance(r, UnreadLog) else r.log.file for r in results]
    folders = (f"{parent}{os.sep}" for parent in Path(paths[0]).parents)
    folder = next((f for f in folders if all(path.startswith(f) for path in paths)), "")
    rows = [_row(r, path.removeprefix(folder)) for r, path in zip(results, paths, strict=True)]
    headings = ["<Verdict", "<Log", "<Press", "Fatigue\nsafety", "Life\nused", "Hours\nleft"]
    headings.append("Test in\nhours")

    logs, assessed = set(paths), [result for result in results if isinstance(result, Assessment)]
    counts = ", ".join(f"{n} {word}" for word, n in Counter(row[0] for row in rows).items())
    subject = wording.counted(len(logs), "log") + (f" in {folder}" if folder else "")
    if len(rows) > len(logs):
        subject = f"{len(rows):,} presses of {paths[0] if len(logs) == 1 else subject}"
    if len(rows) > len(logs) == 1:
        headings, *rows = ([row[0], *row[2:]] for row in (headings, *rows))
    captions = [f"{subject}: {counts}."]
    if stopped := sum(result.fatigue.stop for result in assessed):
        captions.append(f"{stopped} must stop.")
    if built_in := sum(result.log.built_in_press for result in assessed):
        captions.append(f"The BUILT-IN EXAMPLE PRESS stands in for {built_in} of them.")
    if methods := sorted({description(result.log.analysis) for result in assessed}):
        captions.append(f"Method: {'; '.join(methods)}.")
    return Table(
        "Fleet, worst first", headings, rows, " ".join([*captions, hint]).strip(), one_line=True
    )


def _row(result: Assessment | UnreadLog, log: str) -> list[str]:
    if isinstance(result, UnreadLog):
        return ["error", log, "not read", *[wording.NONE] * 4]
    results, due = result.fatigue, result.fatigue.crack_test_hours
    return [
        result.verdict,
        log,
        result.log.press_name,
        wording.safety(results.fatigue_safety),
        ">100 %" if results.used > 1 else wording.percent(results.used),
        "STOP" if results.stop else hours_left(results.hours_left).replace("over ", ">"),
        "now" if not due else wording.NONE if due > wording.MAX_HOURS else wording.hours(due),
    ]
