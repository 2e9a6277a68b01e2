"""What is assumed of the work before the log, of the order of the work, and of future work."""

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.timeline import HOURS_A_DAY
from press_fatigue.model.arrays import Bools
from press_fatigue.model.notes import Note

MAX_PRIOR_SCALE = 10  # prior hours, over the hours of the log that stand for them
SAFE_GAP = 30  # days between a job's estimated end and a test


def history_assumptions(results: FatigueResults) -> list[Note]:
    said = _past(results) | _order(results) | _tests(results)
    if results.timeline.recent.any():
        work = _describe_work(results, results.timeline.recent)
        said["recent-work"] = f"The current workload is that of the log's last {work}."
    return [Note(code, message) for code, message in said.items()]


def _past(results: FatigueResults) -> dict[str, str]:
    timeline, press, said = results.timeline, results.model.press, {}
    if not press.prior_hours:
        said["prior-hours"] = "The shaft has done no work before the log (prior_hours)."
    elif timeline.prior_hours:
        said["prior-hours"] = (
            f"The {press.prior_hours:,.10g} hours before the log are assumed to have had the same "
            f"mix of jobs as the log's first {_describe_work(results, timeline.first)}."
        )
    if results.history == "known" or results.test_covers_a_guess:
        which = "without" if results.history == "known" else "with"
        said["history"] = (
            "The crack test covers work that is only a guess (prior_hours or other_dies), and a "
            f"guess proves no strength. The history {which} the guesses is the worse, so it is "
            "reported. Earlier work that you are sure of counts once it is written as a dated job."
        )
    if results.jobs.incident.any():
        height = wording.millimetres(results.jobs.height[results.jobs.incident][0])
        said["incident"] = f"A crash counts as one stroke, at {height} above bottom dead centre."
    return said


def _order(results: FatigueResults) -> dict[str, str]:
    if not (results.used and results.consistent):
        return {}
    undated = np.isnat(results.jobs.date[results.timeline.logged])
    if undated.all():
        return {"order": "The log has no dates, so the heaviest jobs are taken to have run first."}
    message = "Jobs ran in the order of their dates, and on each day the heaviest ran first."
    if undated.any():
        message += " A job without a date takes that of the dated job above it."
    return {"order": message}


def _tests(results: FatigueResults) -> dict[str, str]:
    timeline, jobs, said = results.timeline, results.jobs, {}
    if timeline.clean_test is None:
        return {}
    gap = np.datetime64(timeline.clean_test) - timeline.last_day
    is_near = gap < np.timedelta64(SAFE_GAP, "D")
    if (near := timeline.closed & timeline.logged & np.isnat(jobs.end) & is_near).any():
        said["job-end"] = (
            f"At {HOURS_A_DAY} hours a day, {jobs.mention_all(near)} ended shortly before the test "
            f"of {timeline.clean_test}, so the test covers that work. If it went on longer, add "
            "its end."
        )
    if (gain := max(section.strength_factor for section in results.sections) - 1) >= 0.001:
        said["tested-strength"] = (
            f"The clean test shows that the shaft is up to {wording.percent(gain)} stronger than "
            "the minimum. That rests on the logged forces, on the usual scatters, and on a "
            "fatigue limit at a million strokes."
        )
    return said


def _describe_work(results: FatigueResults, which: Bools) -> str:
    hours = wording.hours_run(results.timeline.sum_hours(which))
    dates = results.jobs.date[which & ~np.isnat(results.jobs.date)]
    period = ""
    if len(dates):
        period = ", dated " + " to ".join(dict.fromkeys([str(dates.min()), str(dates.max())]))
    return f"{hours} hours ({wording.counted(which.sum(), 'job')}{period})"


def history_warnings(results: FatigueResults) -> list[Note]:
    timeline = results.timeline
    if timeline.prior_scale <= MAX_PRIOR_SCALE:
        return []
    message = (
        f"The {timeline.prior_hours:,.10g} prior hours are estimated from only "
        f"{wording.hours_run(timeline.sum_hours(timeline.first))} hours of the log, so the life "
        "used will change as the log grows. To make it exact, write the earlier work as dated "
        "jobs, and lower prior_hours."
    )
    return [Note("prior-hours", message)]


def history_not_checked(results: FatigueResults) -> list[Note]:
    prior = results.model.press.prior_hours
    if not prior or results.timeline.first.any():
        return []
    message = f"The {prior:,.10g} prior hours: the log has no job that could stand for them."
    return [Note("prior-hours", message)]
