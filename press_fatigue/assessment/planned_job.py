"""May a job that has not yet run go on this press?"""

import math
from bisect import bisect_left
from functools import cached_property
from typing import Literal

import numpy as np
from msgspec import structs

from press_fatigue import wording
from press_fatigue.assessment.judgement import caveats, phrases, shaft_advice, what_if
from press_fatigue.assessment.judgement.allowances import find_allowance
from press_fatigue.assessment.judgement.criteria import damage_criterion, failed_criteria, failing
from press_fatigue.assessment.judgement.doubts import planned_job_doubts, weigh_doubts
from press_fatigue.assessment.judgement.findings import (
    Action,
    Finding,
    gravest_first,
    worst_verdict,
)
from press_fatigue.assessment.judgement.job_findings import job_findings
from press_fatigue.assessment.judgement.safe_forces import endurance_force
from press_fatigue.assessment.judgement.steady import find_steady_stresses
from press_fatigue.assessment.judgement.verdict import Judgement, judge
from press_fatigue.assessment.results.failure import ShaftFailure
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.model.arrays import quotient
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.log import Log
from press_fatigue.model.quantities import MAX_PUNCHES
from press_fatigue.model.verdicts import VERDICTS

Answer = Literal["yes", "limited", "no"]
ANSWERS: tuple[Answer, ...] = ("yes", "limited", "no")  # from best to worst
# Each count of two significant digits, up to 99 million.
_RUN_LENGTHS = [*range(1, 10), *(n * 10**power for power in range(7) for n in range(10, 100))]


def _for_strokes(job: Jobs, strokes: float) -> Jobs:
    return structs.replace(job, strokes=np.full(1, float(strokes)), hours=np.full(1, math.nan))


class Plan:
    """Judges one planned job against a log's shaft.

    `before` holds the job without strokes, and `after` holds it as planned, or as one stroke if it
    has no duration. `alone` is one stroke of it on a new shaft.
    """

    def __init__(self, log: Log, job: Jobs) -> None:
        self.log, self._job, self._row = log, job, len(log.jobs)
        self._model = model = PressModel(log.press, log.analysis)
        self.timed = bool(model.duty(job).ran[0])
        self.alone = FatigueResults(_on_new_shaft(log, _for_strokes(job, 1)), model)
        self.shaft, harmless = weigh_doubts(self._judge_with(_for_strokes(job, 0)))
        self.before = before = self.shaft.results
        self._later = self._judge_with(job if self.timed else _for_strokes(job, 1), before.failure)
        self.after = after = self._later.results
        self._planned, row = before.jobs.number == 0, self._row

        self.used_before = before.used
        # The rules that refer to the highest stress can gain life from a higher one.
        self.used_after = max(after.used, before.used) if self.timed else math.nan
        # Under those rules too, it is the job's first stroke that makes the earlier ones count.
        start = before if before.consistent else self._results_after(1)
        self.job_hours_left = float(start.job_strokes_left[row] / after.strokes_per_hour[row])
        safeties = [quotient(s.design_limit, s.response.stress[[row]])[0] for s in before.sections]
        self._weakest = before.sections[int(np.argmin(safeties))]
        self.present_safety = float(min(safeties))
        self.endurance_force = endurance_force(before, after.hardest_job)

        self.job_doubts = planned_job_doubts(before)
        self.doubts = self.job_doubts + self.shaft.doubts
        self._steady = find_steady_stresses(before, failed_criteria(before), self._planned)[:1]
        self.job_findings = gravest_first(self._judge_job())
        self.job_verdict = worst_verdict(self.job_findings)
        self.findings = self._add_log_findings(self.job_findings)
        self.verdict = worst_verdict(self.findings)
        self.reasons = [finding.message for finding in self.findings]

        allowed = find_allowance(before, np.array([row]), before.sections, MAX_PUNCHES + 1)
        self.limited_by = allowed.limited_by[0]
        self.max_punches, self.max_force, self.force_factor = (
            math.nan if before.stop or self.job_doubts else float(most[0])
            for most in (allowed.punches, allowed.force, allowed.force_factor)
        )
        self.actions = [each.action for each in self._steady] + shaft_advice.urgent_actions(before)
        self.actions += self._earlier_crack_test() or shaft_advice.later_test_actions(before)

        self.not_checked = caveats.not_checked(after)
        self.assumptions = caveats.assumptions(self.alone, history=before)
        self.warnings = [*log.warnings, *self.doubts, *harmless, *caveats.warnings(after)]

    @cached_property
    def max_strokes(self) -> float:
        """The strokes that may run before a crack test is due. Unlimited if they bring none due."""
        before, row = self.before, self._row
        is_overload = any(s.response.stress[row] >= s.limit for s in before.sections)
        if not (is_overload or self._uses_life):
            return math.inf
        allowed = bisect_left(
            _RUN_LENGTHS,
            True,
            key=lambda strokes: self._results_after(strokes).crack_test_hours == 0,
        )
        return float([0, *_RUN_LENGTHS][allowed])

    @cached_property
    def answer(self) -> Answer:
        """A thin margin against fatigue or yield does not forbid a job. Other findings do."""
        allows = ("within-limits", "fatigue", "steady-stress", "uses-life")
        forbidding = [f for f in self.job_findings if f.code not in allows]
        forbidding = [f for f in forbidding if (f.code, f.verdict) != ("yield", "watch")]
        if self.before.stop or forbidding or self.max_strokes == 0:
            return "no"
        return "yes" if self.max_strokes == math.inf else "limited"

    @cached_property
    def after_clean_test(self) -> "Plan | None":
        """The same question after a clean test, where a test that is due now is in the way."""
        before = self.before
        if self.answer != "no" or before.crack_test_hours or shaft_advice.needs_new_shaft(before):
            return None
        tested = what_if.add_clean_test(before)
        logged = tested.jobs.take(np.arange(self._row))
        return Plan(structs.replace(tested, jobs=logged), self._job)

    @property
    def rank(self) -> tuple[int, int, int, float]:
        """Sorts the best press for the job first."""
        verdicts = (VERDICTS.index(verdict) for verdict in (self.verdict, self.job_verdict))
        return ANSWERS.index(self.answer), next(verdicts), next(verdicts), -self.present_safety

    def _judge_with(self, job: Jobs, failure: ShaftFailure | None = None) -> Judgement:
        """`failure` is the log's own, since a job that is only planned breaks no shaft."""
        log = structs.replace(self.log, jobs=self.log.jobs.followed_by(job))
        return judge(FatigueResults(log, self._model, failure=failure))

    def _results_after(self, strokes: float) -> FatigueResults:
        return self._judge_with(_for_strokes(self._job, strokes), self.before.failure).results

    @cached_property
    def _uses_life(self) -> bool:
        """The present limit differs a little with the S-N slope, so both slopes are tried."""
        sections, row = self.before.sections, self._row
        criteria = [damage_criterion(section, section.response) for section in sections]
        reaches = any(s.response.stress[row] >= s.present_limit for s in sections)
        return reaches or bool(failing(criteria, self._planned).any())

    def _judge_job(self) -> list[Finding]:
        """Holds the job against the shaft as it is now."""
        before = self.before
        findings = [Finding(doubt.code, "watch", doubt.message) for doubt in self.job_doubts]
        findings += [each.finding for each in self._steady]
        findings += job_findings(before, failed_criteria(before), self._planned)
        if self._uses_life and not before.stop and (not self.timed or before.used >= 1):
            findings.append(
                Finding("uses-life", "watch" if self.timed else "act", self._life_use())
            )
        margin = (
            "The job is within every limit that was checked. Its lowest fatigue safety factor is "
            f"{wording.safety(self.present_safety)}, at {wording.quoted(self._weakest.name)}."
        )
        if before.used >= 1 and not findings:
            return [Finding("uses-life", "watch", self._life_use())]
        return findings or [Finding("within-limits", "ok", margin)]

    def _life_use(self) -> str:
        if self.before.used >= 1:
            return (
                "A shaft of the minimum strength has no life left, so no force is known to be safe."
            )
        exceeds = "The job exceeds the present fatigue limit"
        if self.job_hours_left == math.inf:  # by its own slope, it stays just under it
            return f"{exceeds}. Give --hours to judge a run of it."
        return (
            f"{exceeds}, and would use up the shaft's life in {wording.hours(self.job_hours_left)} "
            "hours. Give --hours to judge a shorter run."
        )

    def _add_log_findings(self, own: list[Finding]) -> list[Finding]:
        """The verdict is never better than the log's, even if a light job ends its findings."""
        reading_doubts = [doubt for doubt in self.shaft.doubts if doubt not in self._later.doubts]
        now, later = self.shaft.findings, self._later.with_doubts(reading_doubts).findings
        if self.before.stop:
            return gravest_first(now + own)
        if self.timed:
            changes = worst_verdict(later) == worst_verdict(now + later)
        else:
            changes = worst_verdict(own + now) != worst_verdict(own + now + later)
        findings, lead = (later, "With the job added: ") if changes else (now, "In the log: ")
        if worst_verdict(findings) == "ok" and not self.after.used:
            return own
        return gravest_first(
            [*own, *(structs.replace(f, message=lead + f.message) for f in findings)]
        )

    def _earlier_crack_test(self) -> list[Action]:
        """A test that only the planned job would make due is not due now."""
        after, due = self.after, self.after.crack_test_hours
        if not self.timed or due >= min(self.before.crack_test_hours, wording.MAX_HOURS):
            return []
        when = f"{wording.hours(due)} hours after it" if due else "before it ends"
        names = phrases.name_sections(after, [s for s in after.sections if not s.unlimited])
        message = f"If the job runs as planned, a crack test of {names} is due {when}."
        return [Action("crack-test", "plan a crack test", message)]


def _on_new_shaft(log: Log, job: Jobs) -> Log:
    shaft = structs.replace(log.press.shaft, incidents=())
    return structs.replace(log, jobs=job, press=structs.replace(log.press, shaft=shaft))
