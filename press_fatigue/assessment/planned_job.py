"""May a job that has not yet run go on this press?"""

import math

import numpy as np
from msgspec import structs

from press_fatigue import wording
from press_fatigue.assessment.judgement import caveats
from press_fatigue.assessment.judgement.allowances import allowance, endurance_force
from press_fatigue.assessment.judgement.criteria import damage_criterion, failed_criteria, failing
from press_fatigue.assessment.judgement.doubts import planned_job_doubts, weigh
from press_fatigue.assessment.judgement.findings import Finding, gravest_first, worst_verdict
from press_fatigue.assessment.judgement.job_findings import job_findings
from press_fatigue.assessment.judgement.shaft_advice import sections_named, shaft_advice
from press_fatigue.assessment.judgement.steady import steady_findings, steady_stresses
from press_fatigue.assessment.judgement.verdict import judge
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.model.arrays import quotient
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.log import Log
from press_fatigue.model.quantities import MAX_PUNCHES


def _for_strokes(job: Jobs, strokes: float) -> Jobs:
    return structs.replace(job, strokes=np.full(1, strokes), hours=np.full(1, math.nan))


class Plan:
    """The job is the last row of `before`, where it has no strokes yet, and of `after`.

    Without a duration it adds one stroke. `alone` is one stroke of it on a new shaft.
    """

    def __init__(self, log: Log, job: Jobs) -> None:
        self.log, model = log, PressModel(log.press, log.analysis)
        self.timed = bool(model.duty(job).ran[0])
        one_stroke = _for_strokes(job, 1.0)
        self.alone = FatigueResults(model, one_stroke)
        self.before = before = FatigueResults(model, log.jobs.followed_by(_for_strokes(job, 0.0)))
        planned = job if self.timed else one_stroke
        self.after = after = FatigueResults(model, log.jobs.followed_by(planned), before.failure)
        self._row, self._planned = len(log.jobs), before.jobs.number == 0

        self.used_before = before.used
        # The rules that refer to the highest stress can gain life from a higher one.
        self.used_after = max(after.used, before.used) if self.timed else math.nan
        # Under those rules too, it is the job's first stroke that makes the earlier ones count.
        start = before
        if not before.critical.spectrum.consistent:
            start = FatigueResults(model, log.jobs.followed_by(one_stroke), before.failure)
        self.job_hours_left = float(start.job_strokes_left[-1] / after.strokes_per_hour[-1])
        safeties = {
            section.name: float(quotient(section.present_limit, section.response.stress[-1:])[0])
            for section in before.sections
        }
        self._weakest = min(safeties, key=safeties.__getitem__)
        self.present_safety = safeties[self._weakest]
        self.endurance_force = endurance_force(before, after.hardest_job)

        weighed, self._job_doubts = weigh(log, before), planned_job_doubts(log, before)
        self.doubts = self._job_doubts + weighed.doubts
        own = self._job_findings()
        self.job_verdict = worst_verdict(own)
        findings = self._with_the_logs(own)
        self.verdict, self.reasons = worst_verdict(findings), [f.reason for f in findings]

        allowed = allowance(before, np.array([self._row]), before.sections, MAX_PUNCHES + 1)
        self.limited_by = allowed.limited_by[0]
        withheld = before.stop or bool(self._job_doubts)
        self.max_punches = math.nan if withheld else float(allowed.punches[0])
        self.max_force = math.nan if withheld else float(allowed.force[0])
        self.advice = self._steady_advice() + shaft_advice(before) + self._later_crack_test()

        self.not_checked = caveats.not_checked(after)
        self.assumptions = caveats.assumptions(after if self.timed else self.alone)
        self.warnings = [
            *log.warnings,
            *self._job_doubts,
            *weighed.warnings,
            *caveats.warnings(after, log.given),
        ]

    def _job_findings(self) -> list[Finding]:
        """Against the shaft as it is now."""
        before = self.before
        findings = [Finding("watch", doubt.message) for doubt in self._job_doubts]
        criteria = failed_criteria(before)
        findings += steady_findings(before, criteria, self._planned)
        findings += job_findings(before, criteria, self._planned)
        damage_by_rule = [
            damage_criterion(section, section.response) for section in before.sections
        ]
        reaches = self.present_safety <= 1 or failing(damage_by_rule, self._planned).any()
        if reaches and not self.timed and not before.stop:
            findings.append(Finding("act", self._needs_a_duration()))
        return findings or [Finding("ok", self._margin())]

    def _needs_a_duration(self) -> str:
        reaches = "The job reaches the present fatigue limit"
        if self.job_hours_left == math.inf:  # by its own slope, it stays just under it
            return f"{reaches}. Give --hours to judge a run of it."
        return (
            f"{reaches}, and would use the shaft up in {wording.hours(self.job_hours_left)} hours. "
            "Give --hours to judge a shorter run."
        )

    def _margin(self) -> str:
        return (
            "The job is within every limit that was checked. Its lowest fatigue safety is "
            f"{wording.safety(self.present_safety)}, at section {wording.quoted(self._weakest)}."
        )

    def _with_the_logs(self, own: list[Finding]) -> list[Finding]:
        """Never better than the log's verdict, though a light job may end its recent work."""
        before, after = self.before, self.after
        doubts = self.doubts[len(self._job_doubts) :]
        now = judge(before, doubts)
        later = judge(after, doubts, after.timeline.live & ~self._planned)
        if before.stop:
            return gravest_first(now + own)
        if self.timed:
            changes = worst_verdict(later) == worst_verdict(now + later)
        else:
            changes = worst_verdict(own + now) != worst_verdict(own + now + later)
        findings, lead = (later, "With the job added: ") if changes else (now, "In the log: ")
        if worst_verdict(findings) == "ok" and not after.used:
            return gravest_first(own)
        return gravest_first([*own, *(Finding(f.verdict, lead + f.reason) for f in findings)])

    def _steady_advice(self) -> list[str]:
        steady = steady_stresses(self.before, failed_criteria(self.before), self._planned)
        return [each.advice for each in steady[:1]]

    def _later_crack_test(self) -> list[str]:
        """A test that only the planned job would make due is not due now."""
        after = self.after
        due = after.crack_test_hours
        if not self.timed or due >= min(self.before.crack_test_hours, wording.MAX_HOURS):
            return []
        first = min(after.sections, key=lambda s: (s.crack_test_hours, s.fatigue_safety))
        when = f"{wording.hours(due)} hours after it" if due else "before it ends"
        names = sections_named(after, [first])
        return [f"If the job runs as planned, a crack test of {names} is due {when}."]
