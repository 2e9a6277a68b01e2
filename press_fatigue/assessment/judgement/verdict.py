"""The findings of a log. The gravest of them is its verdict."""

from msgspec import Struct, structs

from press_fatigue.assessment.judgement.criteria import failed_criteria
from press_fatigue.assessment.judgement.findings import Finding, gravest_first, worst_verdict
from press_fatigue.assessment.judgement.job_findings import job_findings
from press_fatigue.assessment.judgement.life_findings import (
    life_findings,
    stop_findings,
    unlikely_test_doubts,
)
from press_fatigue.assessment.judgement.steady import find_steady_stresses
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.notes import Note
from press_fatigue.model.verdicts import VERDICTS, Verdict


class Judgement(Struct, frozen=True):
    results: FatigueResults
    findings: list[Finding]  # the gravest first
    doubts: list[Note] = []  # each is among the findings too

    @property
    def verdict(self) -> Verdict:
        return worst_verdict(self.findings)

    @property
    def severity(self) -> int:
        """Ranks the verdict, from 0 for ok up to 3 for a stop."""
        return VERDICTS.index(self.verdict) + self.results.stop

    def with_doubts(self, doubts: list[Note]) -> "Judgement":
        """A doubt keeps the verdict from ok."""
        findings = [Finding(doubt.code, "watch", doubt.message) for doubt in doubts]
        findings = gravest_first([*findings, *self.findings])
        return structs.replace(self, findings=findings, doubts=[*self.doubts, *doubts])


def judge(given: FatigueResults) -> Judgement:
    """A guess proves nothing. So where a clean test covers one, the worse history counts."""
    histories = [given, given.known] if given.test_covers_a_guess else [given]
    return max(
        map(_judge_history, histories),
        key=lambda each: (each.severity, -each.results.crack_test_hours, each.results.used),
    )


def _judge_history(results: FatigueResults) -> Judgement:
    """A job that is only planned has findings of its own, which `check` adds."""
    criteria, among = failed_criteria(results), results.judged_jobs & results.timeline.logged
    steady = find_steady_stresses(results, criteria, among)
    if results.failure.yielding:  # the stop says so already
        criteria = [criterion for criterion in criteria if criterion.kind != "yield"]
    findings = [
        *stop_findings(results),
        *life_findings(results),
        *(each.finding for each in steady[:1]),
        *job_findings(results, criteria, among),
    ]
    return Judgement(results, gravest_first(findings)).with_doubts(unlikely_test_doubts(results))
