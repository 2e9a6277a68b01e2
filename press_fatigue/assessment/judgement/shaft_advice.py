"""What to do with the shaft: stop it, replace it, or have it tested for cracks."""

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.judgement.life_findings import WORN, WORN_OUT
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.assessment.results.sites import pin_fillets_beside
from press_fatigue.assessment.results.timeline import CHANGED_HOURS, HOURS_A_DAY
from press_fatigue.model.arrays import Bools

_REPLACE = "Replace the shaft, and enter the day that the new one goes in as shaft.installed."


def shaft_advice(results: FatigueResults) -> list[str]:
    if results.stop:
        return ["Stop the press. The shaft is not fit to work as it is.", _repair(results)]
    if results.used >= WORN_OUT:
        return _used_life_advice(results) + _crack_test_advice(results)
    return _crack_test_advice(results) + _used_life_advice(results)


def _repair(results: FatigueResults) -> str:
    bend = results.failure.bend
    if results.failure.crack or results.failure.used_up or bend is None:
        return _REPLACE
    return (
        f"Have the shaft checked for run-out, and {sections_named(results, [bend.section])} "
        "tested for cracks. If it is straight and clean, enter that under shaft.inspections, with "
        "straight: true. If not, replace it."
    )


def _used_life_advice(results: FatigueResults) -> list[str]:
    worn = sorted((s for s in results.sections if s.used >= WORN), key=lambda s: -s.used)
    if not worn:
        return []
    tests = f"{sections_named(results, worn)} tested for cracks at every examination"
    if results.used < WORN_OUT:
        return [f"Have {tests}, and plan for a new shaft."]
    advice = [_REPLACE, f"Until then, have {tests}."]
    if results.timeline.prior_scale:
        advice.append(
            "The life used counts prior_hours as the log's first work. If the earlier work was "
            "lighter, write it as dated jobs in their place."
        )
    return advice


def _crack_test_advice(results: FatigueResults) -> list[str]:
    by_urgency = sorted(results.sections, key=lambda s: (s.crack_test_hours, s.fatigue_safety))
    overloaded = [section for section in by_urgency if section.open_stress >= section.limit]
    due = results.crack_test_hours
    if due == 0:
        sections = [s for s in by_urgency if s.crack_test_hours == 0 or s in overloaded]
        return [f"Have {sections_named(results, sections)} tested for cracks now."]
    sections, when = overloaded, []
    if overloaded:
        when.append("at the press's next examination")
    if due <= wording.MAX_HOURS:
        sections = by_urgency[:1] + overloaded
        when.append(f"within {wording.hours(due)} hours of the recent work")
    if not when:
        return []
    return [f"Have {sections_named(results, sections)} tested for cracks {', and '.join(when)}."]


def sections_named(results: FatigueResults, sections: list[SectionResults]) -> str:
    """With a journal's fillet go the pin's: its peak is the tensile one."""
    sites = [section.site for section in sections]
    sites += [pin for site in sites for pin in pin_fillets_beside(results.model.sites, site)]
    names = list(dict.fromkeys(wording.quoted(site.section.name) for site in sites))
    return f"{'section' if len(names) == 1 else 'sections'} {wording.list_some(names, 6)}"


def closing_advice(results: FatigueResults, heavy: Bools) -> list[str]:
    """How the findings of the `heavy` jobs come to an end."""
    timeline, jobs = results.timeline, results.jobs
    still_open, advice = heavy & timeline.open, []
    if timeline.clean_test is not None:
        test = np.datetime64(timeline.clean_test)
        undated = still_open & np.isnat(jobs.date)
        if not np.isnat(jobs.date[timeline.logged]).all():
            undated &= timeline.day < test.astype(np.intp)
        close = still_open & (jobs.date <= test) & (timeline.last_day >= test)
        if undated.any():
            advice.append(
                f"The test of {test} does not count for {jobs.mention_all(undated)}, for lack of "
                "a date. Give each job its own."
            )
        if close.any():
            advice.append(
                f"The test of {test} does not count for {jobs.mention_all(close)}, which may have "
                f"run on that day or later: a job without an end is taken to run {HOURS_A_DAY} "
                "hours a day. If it ended on an earlier day, give its end. If not, test again."
            )
    return advice


def outlook(results: FatigueResults, heavy: Bools) -> list[str]:
    """Never edit a past job: this is what mends the verdict instead."""
    lighter = f"{CHANGED_HOURS} hours of lighter work are logged after"
    if (heavy & results.timeline.open).any():
        dates = " That needs the jobs' dates." if np.isnat(results.jobs.date[heavy]).any() else ""
        return [
            "Tests do not protect an overloaded shaft; lighter jobs do. The findings of past jobs "
            f"end once a clean test is entered under shaft.inspections, and {lighter} it.{dates}"
        ]
    if heavy.any():
        return [f"The findings of the jobs before the clean test end once {lighter} it."]
    return []
