"""What the verdict panel of `assess` says. The terminal and the page both show it."""

import math

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.judgement import caveats, phrases
from press_fatigue.assessment.judgement.what_if import MAX_RESERVE, WhatIf
from press_fatigue.assessment.log import Assessment
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.log import Log
from press_fatigue.model.notes import Note
from press_fatigue.reports.blocks import Alternative, Conclusion

BUILT_IN = "These figures are for the BUILT-IN EXAMPLE PRESS, not for yours: give --press."


def conclusion(result: Assessment, alone: bool = False) -> Conclusion:
    """The life used comes last among the findings, because the tables show it too."""
    shown = [f for f in result.findings if f.verdict != "ok" or result.verdict == "ok"]
    shown.sort(key=lambda finding: finding.code == "life-used")
    strokes = wording.counted(round(result.fatigue.strokes), "stroke")
    return Conclusion(
        verdict=result.verdict,
        title=_headline(result),
        subject=", ".join(
            filter(None, [name_press(result.log), describe_period(result.log), strokes])
        ),
        findings=[finding.message for finding in shown],
        facts=list(filter(None, [_may_it_run(result), _safe_force(result)])),
        guesses=name_guesses(result.fatigue, result.not_checked),
        actions=result.actions,
        alternatives=[_alternative(row, result.log) for row in result.what_ifs],
        alert=alert(result.log),
        warnings=len(result.warnings),
        alone=alone,
    )


def _headline(result: Assessment) -> str:
    if result.verdict == "ok":
        return "OK: the shaft is within every limit that was checked"
    summary = result.actions[0].summary if result.actions else "a margin is small"
    if result.fatigue.stop:
        return f"ACT: STOP THE PRESS, and {summary}"
    return f"{result.verdict.upper()}: {wording.shortened(summary)}"


def alert(log: Log) -> str:
    return BUILT_IN if log.built_in_press else ""


def name_guesses(results: FatigueResults, not_checked: list[Note]) -> str:
    guesses = wording.listed(caveats.guesses(results))
    skipped = wording.listed(list(dict.fromkeys(n.code.replace("-", " ") for n in not_checked)))
    sentences = [guesses and f"This assumes {guesses}.", skipped and f"Not checked: {skipped}."]
    return " ".join(filter(None, sentences))


def name_press(log: Log) -> str:
    name, rating = wording.shortened(log.press_name), log.press.rated_force
    if rating is None:
        return name
    rated = f"{wording.significant(rating / log.force_unit.newtons, 4)} {log.force_unit.name}"
    return name if rated in name else f"{name}, {rated}"


def describe_period(*logs: Log) -> str:
    dates = np.concatenate([days for log in logs for days in (log.jobs.date, log.jobs.end)])
    dates = dates[~np.isnat(dates)]
    return " to ".join(dict.fromkeys([str(dates.min()), str(dates.max())])) if len(dates) else ""


def _safe_force(result: Assessment) -> str:
    results, force, press = result.fatigue, result.safe_force, result.log.press
    if results.stop or force == math.inf:
        return ""
    weakest = f"Weakest place: {wording.quoted(results.critical.name)}."
    if force == 0:
        return weakest if results.used >= 1 else f"No force is known to be safe. {weakest}"
    where = "in the hardest job"
    if press.rated_at:
        where = f"at {wording.millimetres(press.rated_at)} above bottom dead centre"
    limit = f"{phrases.force_limit(result.log, force)} {where}"
    if force > (press.rated_force or math.inf):
        limit = f"the full rating (for the shaft alone, {limit})"
    condition = ", but only after a clean test" if result.awaits_test else ""
    return f"Safe force: {limit}{condition}. {weakest}"


def _may_it_run(result: Assessment) -> str:
    results, reserve = result.fatigue, result.force_reserve
    codes = {finding.code for finding in result.findings if finding.verdict == "act"}
    if results.stop:
        return "The press must not run."
    if result.verdict == "ok":
        if reserve * 100 >= MAX_RESERVE:
            return "The press may run. All forces could double before this OK ends."
        rise = f"{reserve * 100:.0f} %" if reserve else "less than 1 %"
        return f"The press may run. All forces could rise by {rise} before this OK ends."
    if results.used >= 1:
        return "No force is proven safe yet, so run only light jobs that cannot wait."
    if results.crack_test_hours == 0:
        return "Until the test, run only light jobs: those for which `check` says Yes."
    if "rating" in codes:
        return "The press may run, but no job that exceeds its force."
    return "The press may run until the test is due." if codes else "The press may run."


def _alternative(row: WhatIf, log: Log) -> Alternative:
    force, due = row.outcome.safe_force, row.outcome.crack_test_hours
    outcome = "no force is known to be safe"
    if 0 < force < math.inf:
        outcome = f"safe force {phrases.force_limit(log, force)}"
    if row.code == "crack-test" and 0 < due <= log.analysis.horizon_hours:
        outcome = f"next test in {wording.hours(due)} hours"
    verdict = "STOP" if row.outcome.stop else row.outcome.verdict.upper()
    remark = row.remark if row.code == "tooth-force" else ""
    return Alternative(wording.sentence(row.condition), verdict, outcome, remark)
