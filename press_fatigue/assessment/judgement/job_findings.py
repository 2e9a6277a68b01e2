"""The findings about jobs that are too heavy, however long they run."""

from press_fatigue import wording
from press_fatigue.assessment.judgement import phrases
from press_fatigue.assessment.judgement.criteria import Criterion, LimitKind, failing
from press_fatigue.assessment.judgement.findings import Finding
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.mechanics.drive import ALLOWED_FLUCTUATION
from press_fatigue.model.arrays import Bools
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.verdicts import Verdict


def job_findings(results: FatigueResults, criteria: list[Criterion], among: Bools) -> list[Finding]:
    """Returns one finding for each kind of criterion that a job fails, told at its worst place."""
    by_kind: dict[LimitKind, list[Criterion]] = {}
    for criterion in criteria:
        if failing([criterion], among).any():
            by_kind.setdefault(criterion.kind, []).append(criterion)
    findings = []
    for kind, failed in by_kind.items():
        criterion = max(failed, key=lambda c: c.usage[results.worst_job(c.usage, among)])
        over = failing(failed, among)
        # An overload of the press is graver while no crack test has come after it.
        untested = over & results.timeline.open & (kind == "rating")
        job = results.worst_job(criterion.usage, untested if untested.any() else over)
        who = wording.sentence(phrases.name_job(results.jobs, job))
        message = f"{who} {_fault(results, criterion, job)}.{_others(results.jobs, over)}"
        findings.append(Finding(kind.replace(" ", "-"), _verdict(results, criterion, job), message))
    return findings


def _verdict(results: FatigueResults, criterion: Criterion, job: int) -> Verdict:
    if criterion.kind == "rating":
        return "watch" if results.timeline.closed[job] else "act"
    # A logged job that yields the shaft stops the press. That is a finding of its own.
    is_planned = not results.jobs.number[job]
    yields = criterion.kind == "yield" and _safety(results, criterion, job) < 1
    return "act" if is_planned and yields else "watch"


def _others(jobs: Jobs, over: Bools) -> str:
    """The runs of one die count as one."""
    dies = jobs.die[over].tolist()
    others = len(set(dies) - {""}) + dies.count("") - 1
    if not others:
        return ""
    count = wording.counted(others, "more die" if all(dies) else "more job")
    return f" {count} {'is' if others == 1 else 'are'} also over this limit."


def _fault(results: FatigueResults, criterion: Criterion, job: int) -> str:
    log, limits, forces = results.log, results.limits, results.duty.forces
    needs = f"needs {phrases.force(log, forces.cutting[job])}"
    match criterion.kind:
        case "rating":
            has = phrases.force(log, limits.available_force[job])
            return f"{needs}, but the press has only {has} at that height"
        case "reverse rating":
            reverse, rating = forces.reverse[job], log.press.reverse_rating or 0
            origin = "" if log.press.rated_reverse_force else ", which is 10 % of the rating"
            limit = f"{phrases.force(log, rating)}{origin}"
            return f"has a reverse load of {phrases.force(log, reverse)} (limit: {limit})"
        case "flywheel":
            slowing, allowed = limits.fluctuation[job], wording.percent(ALLOWED_FLUCTUATION)
            if slowing >= 1:
                return "needs more energy than the flywheel can give"
            return f"slows the flywheel by {wording.percent(slowing)} (limit: {allowed})"
        case "motor":
            needed = limits.power[job] / 1000
            return f"needs {needed:,.2f} kW, but the motor has {needed / criterion.usage[job]:g} kW"
    safety, required = _safety(results, criterion, job), results.model.analysis.min_safety
    bent = ": the shaft may be permanently bent" if criterion.kind == "yield" and safety < 1 else ""
    return (
        f"{needs}, which gives a {criterion.kind} safety factor of {wording.safety(safety)} at "
        f"{wording.quoted(criterion.name)}{_circumstance(results, criterion, job)} "
        f"(required: {required:g}){bent}"
    )


def _safety(results: FatigueResults, criterion: Criterion, job: int) -> float:
    required = results.model.analysis.min_safety
    required = max(required, 1) if criterion.kind == "yield" else required
    return required / float(criterion.usage[job])


def _circumstance(results: FatigueResults, criterion: Criterion, job: int) -> str:
    """Explains why a fatigue safety factor is lower than the job would have on a new shaft."""
    section = results.sections[criterion.section or 0]
    if criterion.kind != "fatigue":
        return ""
    as_run, in_future = section.response.stress[job], section.future_response.stress[job]
    if as_run > in_future and as_run >= section.limit and results.timeline.open[job]:
        return " before the repair"
    return " after the damage so far" if 0 < section.design_limit < 0.999 * section.limit else ""
