"""What is assumed of the work before the log, of its order, and of the work to come."""

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.arrays import Bools
from press_fatigue.model.notes import Note

FAR_REACH = 10  # prior hours, over the hours that they are taken from


def history_assumptions(results: FatigueResults) -> list[Note]:
    timeline, prior = results.timeline, results.model.press.prior_hours
    said = {}
    if not prior:
        said["prior-hours"] = "The shaft has done no work that is not in the log (prior_hours)."
    elif timeline.first.any():
        said["prior-hours"] = (
            f"{prior:,.10g} prior hours ran the mix of the log's first "
            f"{_work(results, timeline.first)}."
        )
    if results.used and results.critical.spectrum.consistent:
        said["order"] = "Jobs ran by their dates, and on each day the heaviest first."
        undated = np.isnat(results.jobs.date[timeline.logged])
        if undated.all():
            said["order"] = (
                "The log has no dates, so the heaviest jobs are taken to have run first."
            )
        elif undated.any():
            said["order"] += " One without a date takes that of the dated job above it."
    if results.strokes:
        said["recent-work"] = (
            f"The recent work, which is taken to go on, is the last "
            f"{_work(results, timeline.recent)}."
        )
    return [Note(code, message) for code, message in said.items()]


def _work(results: FatigueResults, which: Bools) -> str:
    hours = wording.hours_run(results.timeline.sum_hours(which))
    dates = results.jobs.date[which & ~np.isnat(results.jobs.date)]
    period = ""
    if len(dates):
        period = ", dated " + " to ".join(dict.fromkeys([str(dates.min()), str(dates.max())]))
    return f"{hours} hours ({wording.counted(which.sum(), 'job')}{period})"


def history_warnings(results: FatigueResults) -> list[Note]:
    timeline = results.timeline
    if timeline.prior_scale <= FAR_REACH:
        return []
    message = (
        f"{results.model.press.prior_hours:,.10g} prior hours are estimated from only "
        f"{wording.hours_run(timeline.sum_hours(timeline.first))} hours of the log, so the life "
        "used will move as the log grows. To pin it, write the earlier work as dated jobs, and "
        "lower prior_hours."
    )
    return [Note("prior-hours", message)]


def history_not_checked(results: FatigueResults) -> list[Note]:
    prior = results.model.press.prior_hours
    if not prior or results.timeline.first.any():
        return []
    message = f"The {prior:,.10g} prior hours: the log has no job that could stand for them."
    return [Note("prior-hours", message)]
