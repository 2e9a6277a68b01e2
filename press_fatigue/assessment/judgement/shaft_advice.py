"""What to do with the shaft: stop the press, test for cracks, measure, or replace the shaft."""

import datetime

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.judgement import phrases
from press_fatigue.assessment.judgement.findings import Action
from press_fatigue.assessment.judgement.life_findings import WATCH_DAMAGE, crack_test_verdict
from press_fatigue.assessment.judgement.phrases import WORKLOAD
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.timeline import HOURS_A_DAY
from press_fatigue.fatigue.hardness import hardness_within_reach
from press_fatigue.model.arrays import Bools

_TEST = "have the shaft tested for cracks"


def needs_new_shaft(results: FatigueResults) -> bool:
    """Only the consistent rule learns from a test. By the others, a life that is used is gone."""
    return bool(results.failure.crack) or (not results.consistent and results.used >= 1)


def is_test_urgent(results: FatigueResults) -> bool:
    overloads = results.duty.forces.cutting > results.limits.available_force
    untested_overload = (overloads & results.timeline.open & results.timeline.logged).any()
    return crack_test_verdict(results) == "act" or bool(untested_overload)


def urgent_actions(results: FatigueResults) -> list[Action]:
    """The actions that lead out of an `act`, apart from lighter jobs."""
    if needs_new_shaft(results):
        return [_replace(results)]
    if results.unlikely_survivor is None:
        return [_urgent_test(results), *_dating_actions(results)] if is_test_urgent(results) else []
    guesses = " Check prior_hours and other_dies too." if results.test_covers_a_guess else ""
    message = f"Check the forces in the log, and the sizes and steel in the press file.{guesses}"
    check = Action("check-inputs", "check the forces, the sizes and the steel", message)
    still_needs_test = results.stop or results.model.press.shaft.untested_incidents
    return [_urgent_test(results), check] if still_needs_test else [check]


def _replace(results: FatigueResults) -> Action:
    message = "Stop the press. Replace the shaft."
    if not results.stop:
        message = (
            "Replace the shaft. But if its earlier work was lighter, write that as dated jobs."
        )
    if np.isnat(results.jobs.date).any():
        message += " Give each job a date, because jobs without one also count for the new shaft."
    command = phrases.record_command(results.log, "new-shaft")
    return Action("new-shaft", "replace the shaft", message, command)


def _places_to_test(results: FatigueResults) -> str:
    """A test counts for every section, so it must look at each one that has been overloaded."""
    overloaded = [s for s in results.sections if not s.unlimited or s.yield_safety < 1]
    by_urgency = sorted(overloaded, key=lambda section: (-section.used, section.fatigue_safety))
    if by_urgency:
        return phrases.name_sections(results, by_urgency)
    return f"the shaft, above all {phrases.name_sections(results, [results.critical])},"


def _urgent_test(results: FatigueResults) -> Action:
    due, unmeasured = results.crack_test_hours, results.model.press.shaft.untested_incidents
    when = "now"
    if due and crack_test_verdict(results) == "act":
        when = f"within {wording.hours(due)} hours"
    message = f"Test {_places_to_test(results)} for cracks {when}."
    if results.stop:
        message = (
            f"Stop the press. Test {_places_to_test(results)} for cracks before it runs again."
        )
    straight = results.failure.yielding or any(not crash.force for crash in unmeasured)
    if straight:
        message += " Check the shaft's run-out too. If it is bent, it needs to be replaced."
    command = "test --result clean" + (" --straight" if straight else "")
    return Action("crack-test", _TEST, message, phrases.record_command(results.log, command))


def later_test_actions(results: FatigueResults) -> list[Action]:
    """Returns the advice for a crack test that is not urgent, if one is needed."""
    if needs_new_shaft(results) or results.unlikely_survivor or is_test_urgent(results):
        return []
    due, timeline, when = results.crack_test_hours, results.timeline, []
    is_near = crack_test_verdict(results) != "ok"
    if results.used >= WATCH_DAMAGE:
        when.append("at every examination of the press")
    elif not is_near and any(section.open_stress >= section.limit for section in results.sections):
        when.append("at the next examination of the press")
    if due <= wording.MAX_HOURS:
        when.append(f"within {wording.hours(due)} hours {WORKLOAD}")
    message = f"Test {_places_to_test(results)} for cracks {', and '.join(when)}."
    if not when:
        if timeline.clean_test or not results.model.press.prior_hours:
            return []
        message = "Have the shaft tested for cracks once, because its earlier work is not known."
    command = phrases.record_command(results.log, "test --result clean")
    dating = _dating_actions(results) if is_near else []
    return [Action("crack-test", "plan a crack test", message, command), *dating]


def _dating_actions(results: FatigueResults) -> list[Action]:
    hint = dates_to_add(results)
    return [Action("add-dates", "add the jobs' dates", hint)] if hint else []


def dates_to_add(results: FatigueResults) -> str:
    """Says what the log lacks for a test of today to cover all its jobs. Mostly that is nothing."""
    jobs, timeline, today = results.jobs, results.timeline, np.datetime64(datetime.date.today())
    left_open = timeline.logged & ~(timeline.last_day < today)
    undated = left_open & np.isnat(jobs.date)
    unended = left_open & np.isnat(jobs.end) & (jobs.date < today)
    hints = {
        "A test cannot cover {} without a `date`: add it, and for a long job its `end`.": undated,
        f"At {HOURS_A_DAY} hours a day, {{}} would still be running: add the `end`.": unended,
        "A test covers {} only from the day after its `date` or `end`.": (
            left_open & ~undated & ~unended
        ),
    }
    named = (hint.format(jobs.mention_all(which)) for hint, which in hints.items() if which.any())
    return " ".join(named)


def missed_test_actions(results: FatigueResults, heavy: Bools) -> list[Action]:
    """Explains why the last test does not count for `heavy` jobs that may have come before it."""
    timeline, jobs = results.timeline, results.jobs
    if timeline.clean_test is None:
        return []
    test, still_open, actions = np.datetime64(timeline.clean_test), heavy & timeline.open, []
    lead = f"The test of {test} does not count for"
    undated = still_open & np.isnat(jobs.date)
    if not np.isnat(jobs.date[timeline.logged]).all():
        undated &= timeline.day < test.astype(np.intp)
    if undated.any():
        message = f"{lead} {jobs.mention_all(undated)}. Give each job its own `date`."
        actions.append(Action("add-dates", "add the jobs' dates", message))
    if (close := still_open & (jobs.date <= test) & (timeline.last_day >= test)).any():
        message = (
            f"{lead} {jobs.mention_all(close)}, which may have run on that day or later (at "
            f"{HOURS_A_DAY} hours a day). If it ended earlier, add its `end`."
        )
        actions.append(Action("add-end", "add the job's end", message))
    return actions


def hardness_actions(results: FatigueResults) -> list[Action]:
    """The table gives a grade's minimum strength, so a reading often shows more."""
    if not hardness_within_reach(results.model.press.shaft):
        return []
    message = "Measure the shaft's hardness, on a face that is not hardened."
    command = phrases.record_command(results.log, 'hardness "... HB"')
    return [Action("hardness", "measure the shaft's hardness", message, command)]
