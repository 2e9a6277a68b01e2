"""The findings of a log, of which the gravest is its verdict."""

from collections.abc import Sequence

from press_fatigue.assessment.judgement.criteria import failed_criteria
from press_fatigue.assessment.judgement.findings import Finding, gravest_first
from press_fatigue.assessment.judgement.job_findings import job_findings
from press_fatigue.assessment.judgement.life_findings import life_findings, stop_findings
from press_fatigue.assessment.judgement.steady import steady_findings
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.arrays import Bools
from press_fatigue.model.notes import Note


def judge(
    results: FatigueResults, doubts: Sequence[Note] = (), among: Bools | None = None
) -> list[Finding]:
    """The gravest first. A job is judged while it is open or recent, or if it is `among` some."""
    criteria, among = failed_criteria(results), results.timeline.live if among is None else among
    steady = steady_findings(results, criteria, among)
    if results.failure.used_up:  # every job fails against a limit of 0
        criteria = [criterion for criterion in criteria if criterion.kind != "fatigue"]
    if results.failure.bend:
        criteria = [criterion for criterion in criteria if criterion.kind != "yield"]
    findings = [
        *stop_findings(results),
        *(Finding("watch", doubt.message) for doubt in doubts),
        *life_findings(results),
        *steady,
        *job_findings(results, criteria, among),
    ]
    if doubts:  # what is ok holds only if they are settled so
        findings = [
            Finding("ok", f"As the files are read: {f.reason}") if f.verdict == "ok" else f
            for f in findings
        ]
    return gravest_first(findings)
