"""What would change the verdict: the assessment again, with one open question settled."""

import datetime
from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, Literal

import numpy as np
from msgspec import Struct, structs

from press_fatigue.assessment.judgement import phrases, shaft_advice
from press_fatigue.assessment.judgement.doubts import weigh_doubts
from press_fatigue.assessment.judgement.life_findings import crack_test_verdict
from press_fatigue.assessment.judgement.safe_forces import endurance_force
from press_fatigue.assessment.judgement.verdict import Judgement, judge
from press_fatigue.assessment.results.log import FatigueResults, calculate_results
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.fatigue.hardness import hardness_within_reach
from press_fatigue.model.log import Log
from press_fatigue.model.shaft import Hardness, Inspection
from press_fatigue.model.verdicts import Verdict

WORTH_TELLING = 1.1  # times the safe force, where the verdict itself does not improve
LOW_SNAP_THROUGH = 0.1
TOOTH_ANGLES = range(0, 360, 15)
MAX_RESERVE = 100  # per cent


class Outcome(Struct, frozen=True):
    """The few figures that are kept of a trial, since its whole results can be very large."""

    verdict: Verdict
    severity: int
    stop: bool
    crack_test_hours: float
    safe_force: float

    def describe(self, log: Log) -> str:
        verdict = f"the verdict would be {self.verdict}"
        if self.stop:
            verdict = "the press would still have to stop"
        if not 0 < self.safe_force < np.inf:
            return verdict
        return f"{verdict}, with a safe force of {phrases.force_limit(log, self.safe_force)}"


class WhatIf(Struct, frozen=True):
    code: Literal["crack-test", "hardness", "tooth-force", "snap-through"]
    condition: str  # a few words, for a table
    outcome: Outcome
    remark: str = ""

    def describe(self, log: Log) -> str:
        return f"With {self.condition}, {self.outcome.describe(log)}. {self.remark}".strip()


def find_what_ifs(now: Judgement, after_test: Callable[[], FatigueResults]) -> list[WhatIf]:
    """Returns the answers that would improve the verdict, or raise the safe force by a tenth."""
    if now.verdict == "ok":
        return []
    rows, force_now = [], _summarise(now).safe_force
    for trial in _try_questions(now, after_test):
        severity, force = trial.outcome.severity, trial.outcome.safe_force
        is_stronger = force > 0 and force >= WORTH_TELLING * force_now
        if severity < now.severity or (severity == now.severity and is_stronger):
            rows.append(trial)
    return rows


def _try_questions(now: Judgement, after_test: Callable[[], FatigueResults]) -> Iterator[WhatIf]:
    results, log = now.results, now.results.log
    is_due = shaft_advice.is_test_urgent(results) or crack_test_verdict(results) != "ok"
    if is_due and not shaft_advice.needs_new_shaft(results):
        remark = shaft_advice.dates_to_add(results)
        yield WhatIf("crack-test", "a clean crack test", _judge_trial(after_test()), remark)
    if results.failure.crack:
        return
    if readings := hardness_within_reach(log.press.shaft):
        yield _try_hardness(now, readings)
    if log.press.drive.gear_diameter and "drive.force_angle" not in log.given:
        yield _try_tooth_force(results)
    assumes_share = (results.timeline.work & ~results.duty.reverse_is_given).any()
    if assumes_share and "crank.snap_through" not in log.given:
        outcome = _try(log, "crank", snap_through=LOW_SNAP_THROUGH)
        remark = "A tonnage monitor can show the share that is thrown back."
        yield WhatIf("snap-through", f"a snap_through of {LOW_SNAP_THROUGH:g}", outcome, remark)


def add_clean_test(results: FatigueResults) -> Log:
    """Returns the log after a clean, straight test that covers every job and every crash.

    A job without a date gets the day on which it is ordered already.
    """
    log, count = results.log, len(results.log.jobs)
    days = results.timeline.day[:count].astype("datetime64[D]")
    undated = np.isnat(log.jobs.date) & (log.jobs.number > 0)
    jobs = structs.replace(log.jobs, date=np.where(undated, days, log.jobs.date))
    test = Inspection(datetime.date.max, "clean", straight=True)
    log = _with(log, "shaft", inspections=(*log.press.shaft.inspections, test))
    return structs.replace(log, jobs=jobs)


def _try_hardness(now: Judgement, readings: range) -> WhatIf:
    """Finds the least hardness that gives the best verdict, or else tries the highest."""

    @cache
    def outcome(brinell: int) -> Outcome:
        return _try(now.results.log, "shaft", hardness=Hardness(brinell, "HB"))

    highest = readings[-1]
    if (best := outcome(highest).severity) >= now.severity:
        remark = "That is the most that is believed of this steel."
        return WhatIf("hardness", f"a hardness of {highest} HB", outcome(highest), remark)
    least = readings[bisect_left(readings[:-1], True, key=lambda hb: outcome(hb).severity <= best)]
    return WhatIf("hardness", f"a hardness of {least} HB or more", outcome(least))


def _try_tooth_force(results: FatigueResults) -> WhatIf:
    """Ranks the directions by the stress of the hardest job, and judges the best and the worst."""
    log, duty = results.log, results.duty.take(np.array([results.hardest_job]))

    def highest_use(angle: int) -> float:
        model = PressModel(_with(log, "drive", force_angle=angle).press, log.analysis)
        return max(
            float(model.respond(s.index, duty).stress[0]) / s.limit for s in results.sections
        )

    best, *_, worst = sorted(TOOTH_ANGLES, key=highest_use)
    good, bad = (_try(log, "drive", force_angle=angle) for angle in (best, worst))
    remark = f"With the worst force_angle, {worst}, {bad.describe(log)}."
    return WhatIf("tooth-force", f"a tooth force at {best} degrees", good, remark)


def find_force_reserve(now: Judgement) -> float:
    """The share by which all forces could rise before an ok ends: in whole per cent, up to 100."""
    log, model = now.results.log, now.results.model

    def ends(percent: int) -> bool:
        return judge(FatigueResults(log, model, load_factor=1 + percent / 100)).verdict != "ok"

    return bisect_left(range(1, MAX_RESERVE + 1), True, key=ends) / 100


def _with(log: Log, block: str, **changes: Any) -> Log:
    """The log with some keys changed in one block of its press."""
    changed = structs.replace(getattr(log.press, block), **changes)
    return structs.replace(log, press=structs.replace(log.press, **{block: changed}))


def _try(log: Log, block: str, **changes: Any) -> Outcome:
    return _judge_trial(calculate_results(_with(log, block, **changes)))


def _judge_trial(results: FatigueResults) -> Outcome:
    return _summarise(weigh_doubts(judge(results))[0])


def _summarise(trial: Judgement) -> Outcome:
    results = trial.results
    force = endurance_force(results, results.hardest_job)
    return Outcome(trial.verdict, trial.severity, results.stop, results.crack_test_hours, force)
