"""The findings about the shaft itself: a stop, the life used, and the crack test."""

import math

from press_fatigue import wording
from press_fatigue.assessment.judgement.findings import Finding
from press_fatigue.assessment.judgement.job_findings import culprit
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.sections import SEVERE_OVERLOAD, SectionResults
from press_fatigue.fatigue.damage import RULES
from press_fatigue.model.verdicts import Verdict
from press_fatigue.wording import quoted

WORN = 0.3  # of the life: real parts break from here on
WORN_OUT = 0.7


def stop_findings(results: FatigueResults) -> list[Finding]:
    failure, reasons = results.failure, []
    if failure.crack:
        reasons.append(f"The test of {failure.crack} found a crack.")
    if bend := failure.bend:
        safety = wording.safety(bend.section.response.yield_safety[bend.job])
        reasons.append(
            f"{wording.sentence(culprit(results.jobs, bend.job))} has yielded section "
            f"{quoted(bend.section.name)}, with a safety of {safety}: the shaft bends for good."
        )
    if section := failure.used_up:
        reasons.append(f"{_used(section)}, and has none left.")
    return [Finding("act", reason) for reason in reasons]


def life_findings(results: FatigueResults) -> list[Finding]:
    """There is always one about the life used, unless the stop has said it."""
    if results.failure.used_up:
        return []
    if results.stop:
        return [Finding("ok", f"{_used(results.critical)}.")] if results.used else []
    if results.critical.unlimited:
        return [Finding("ok", _why_unlimited(results))]
    verdict: Verdict = "ok"
    if results.used >= WORN:
        verdict = "act" if results.used >= WORN_OUT else "watch"
    used = Finding(verdict, f"{_used(results.critical)}{_left(results)}")
    return [used, *_crack_test_findings(results)]


def _used(section: SectionResults) -> str:
    used, rule = wording.percent(section.used), RULES[section.cumulative.rule]
    return f"Section {quoted(section.name)} has used {used} of its life ({rule})"


def _left(results: FatigueResults) -> str:
    hours = results.hours_left
    if hours == 0:
        return " with the prior hours, and has none left."
    if hours == math.inf:
        return ". The recent work uses no more of it."
    first = min(results.sections, key=lambda section: section.hours_left)
    left = f"has {wording.hours(hours)} hours of the recent work left."
    if results.critical.hours_left == hours:
        return f", and {left}"
    return f". Section {quoted(first.name)} wears faster, and {left}"


def _crack_test_findings(results: FatigueResults) -> list[Finding]:
    due = results.crack_test_hours
    if due > results.model.analysis.horizon_hours:
        return []
    section = min(results.sections, key=lambda s: (s.crack_test_hours, -s.open_stress / s.limit))
    test = f"A crack test of section {quoted(section.name)} is due"
    weak = "a weak shaft, as some are,"
    if section.has_severe_overload:
        job = results.worst_job(section.response.stress, results.timeline.open)
        reason = (
            f"{test} now: {culprit(results.jobs, job)} loads it to "
            f"{section.open_stress / section.limit:,.2f} times its fatigue limit. From "
            f"{SEVERE_OVERLOAD:g} times, one blow can start a crack."
        )
    elif due == 0:
        reason = f"{test} now: {weak} could have cracked under the work that no test has covered."
    else:
        reason = (
            f"{test} in {wording.hours(due)} hours of the recent work: {weak} could crack then."
        )
    return [Finding("act", reason)]


def _why_unlimited(results: FatigueResults) -> str:
    critical = results.critical
    if not results.strokes:
        return "No job has any strokes, so there is nothing to assess."
    if critical.fatigue_safety == math.inf:
        return "No job loads any of the sections that were assessed."
    return (
        f"No job reaches the fatigue limit, so the life is unlimited. The weakest section is "
        f"{quoted(critical.name)}, with a fatigue safety of "
        f"{wording.safety(critical.fatigue_safety)}."
    )
