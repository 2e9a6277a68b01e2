"""The findings about the shaft itself: a stop, the crack test, the life used and the survival."""

import math

from press_fatigue import wording
from press_fatigue.assessment.judgement import phrases
from press_fatigue.assessment.judgement.findings import Finding
from press_fatigue.assessment.judgement.phrases import WORKLOAD
from press_fatigue.assessment.results.crack_tests import SEVERE_OVERLOAD, DueTest
from press_fatigue.assessment.results.failure import MIN_SURVIVAL
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.fatigue.damage import RULES
from press_fatigue.model.notes import Note
from press_fatigue.model.shaft import Incident
from press_fatigue.model.verdicts import Verdict
from press_fatigue.wording import quoted

WATCH_DAMAGE = 0.3  # of the life: real parts break from here on
WATCH_SURVIVAL = 0.975  # what the standard's curve stands for
TESTED_NOTICE = 0.25  # of the horizon: a tested shaft gets `act` only so shortly before its test


def stop_findings(results: FatigueResults) -> list[Finding]:
    failure, messages = results.failure, {}
    if failure.crack:
        messages["crack"] = f"The test of {failure.crack} found a crack."
    if bend := failure.yielding:
        safety = wording.safety(bend.section.response.yield_safety[bend.job])
        messages["yielded"] = (
            f"{wording.sentence(phrases.name_job(results.jobs, bend.job))} exceeded the yield "
            f"limit at {quoted(bend.section.name)} (safety factor: {safety}). The shaft may be "
            "permanently bent."
        )
    if section := failure.likely_crack:
        messages["low-survival"] = (
            f"A crack at {quoted(section.name)} is likely: only "
            f"{wording.probability(section.survival.after(0))} of such shafts would have done "
            "this work without one."
        )
    if section := failure.used_up:
        messages["life-used-up"] = f"{_used(section)}, and has none left."
    return [Finding(code, "act", message) for code, message in messages.items()]


def unlikely_test_doubts(results: FatigueResults) -> list[Note]:
    if (section := results.unlikely_survivor) is None:
        return []
    message = (
        f"The test of {results.timeline.clean_test} was clean, but by these figures more than 99 "
        f"in 100 such shafts would have cracked at {quoted(section.name)}. The forces, the sizes "
        "or the steel are probably wrong."
    )
    return [Note("unlikely-test", message)]


def crack_test_verdict(results: FatigueResults) -> Verdict:
    horizon, due = results.model.analysis.horizon_hours, results.crack_test_hours
    if due <= (TESTED_NOTICE * horizon if results.timeline.is_tested else horizon):
        return "act"
    return "watch" if due <= horizon else "ok"


def life_findings(results: FatigueResults) -> list[Finding]:
    """There is always a finding about the life used, unless the press must stop."""
    findings = [_incident(incident) for incident in results.model.press.shaft.untested_incidents]
    if results.stop:
        return findings
    if results.unlikely_survivor and results.used >= 1:  # another test would settle nothing
        return [*findings, Finding("life-used", "act", f"{_used(results.critical)}.")]
    if (verdict := crack_test_verdict(results)) != "ok":
        first = [test for test in results.due_tests[:1] if test.hours == results.crack_test_hours]
        findings += [_due_test(results, test, verdict) for test in first]
    return [*findings, _life_used(results), *_low_survival(results)]


def _incident(incident: Incident) -> Finding:
    note = f" ({wording.shortened(incident.note)})" if incident.note else ""
    lacking = "no crack test" if incident.force else "no test for cracks and run-out"
    message = f"A crack test is due now: {lacking} has followed the crash of {incident.date}{note}."
    return Finding("incident", "act", message)


def _due_test(results: FatigueResults, test: DueTest, verdict: Verdict) -> Finding:
    section, name = test.section, quoted(test.section.name)
    who = "" if test.job is None else phrases.name_job(results.jobs, test.job)
    reasons = {
        "severe-overload": (
            f"{who} loaded {name} to {section.open_stress / section.tested_limit:,.2f} times its "
            f"fatigue limit. From {SEVERE_OVERLOAD:g} times, one stroke can start a crack"
        ),
        "weak-shaft": f"a crack at {name} is possible from then on"
        if test.hours
        else f"the work so far may have started a crack at {name}",
        "new-die": f"{who} exceeds the fatigue limit at {name}, and no test has covered this die",
        "retest": f"the last test was clean, but the work exceeds the fatigue limit at {name}",
    }
    when = f"in {wording.hours(test.hours)} hours {WORKLOAD}" if test.hours else "now"
    code = "crack-test" if test.cause == "weak-shaft" else test.cause
    return Finding(code, verdict, f"A crack test is due {when}: {reasons[test.cause]}.")


def _used(section: SectionResults) -> str:
    used, rule = wording.life_used(section.used), RULES[section.cumulative.rule]
    return f"The shaft has used {used} of its life at {quoted(section.name)} ({rule})"


def _life_used(results: FatigueResults) -> Finding:
    critical, hours = results.critical, results.hours_left
    if not results.used and hours == math.inf:
        return Finding("no-damage", "ok", _why_no_damage(results))
    if results.used >= 1 and results.consistent:
        message = _explain_spent_life(results)
    elif hours == 0:
        message = f"{_used(critical)} with the prior hours, and has none left."
    elif hours == math.inf:
        message = f"{_used(critical)}. The current workload uses no more of it."
    else:
        first = min(results.sections, key=lambda section: section.hours_left)
        where = "" if critical.hours_left == hours else f" at {quoted(first.name)}"
        message = f"{_used(critical)}. It has {wording.hours(hours)} hours left{where} {WORKLOAD}."
    return Finding("life-used", "watch" if results.used >= WATCH_DAMAGE else "ok", message)


def _explain_spent_life(results: FatigueResults) -> str:
    """Says why the press need not stop, although the weakest shaft would have no life left."""
    survival = results.survival_after(0)
    spent = "A shaft of the minimum strength would have used more than 100 % of its life."
    sound = f"{wording.probability(survival)} would have no crack"
    if survival < MIN_SURVIVAL and results.known is not results:
        return f"{spent} Of all shafts, {sound}, but that rests on work that is only guessed."
    return f"{spent} Most are stronger: {sound}."


def _why_no_damage(results: FatigueResults) -> str:
    critical = results.critical
    if not results.strokes:
        return "No job has any strokes, so there is nothing to assess."
    if critical.fatigue_safety == math.inf:
        return "No job loads any of the sections that were assessed."
    if not critical.unlimited:
        if critical.strength_factor <= 1:
            return "By the clean test, no life has been used."
        return (
            f"By the clean test, the shaft is {wording.percent(critical.strength_factor - 1)} "
            "stronger than the minimum, so no life has been used."
        )
    return (
        "No job exceeds the fatigue limit, so no life is used. The lowest fatigue safety factor "
        f"is {wording.safety(critical.fatigue_safety)}, at {quoted(critical.name)}."
    )


def _low_survival(results: FatigueResults) -> list[Finding]:
    horizon = results.model.analysis.horizon_hours
    if not results.critical.learns or (later := results.survival_after(horizon)) >= WATCH_SURVIVAL:
        return []
    message = (
        f"The chance of no crack in the next {wording.fixed(horizon)} hours is "
        f"{wording.probability(later)} (required: {wording.percent(WATCH_SURVIVAL)})."
    )
    return [Finding("survival", "watch", message)]
