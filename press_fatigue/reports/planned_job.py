"""The report of `check`: for one press, or with a row for each of several."""

import math
from collections.abc import Iterator, Mapping, Sequence

from press_fatigue import wording
from press_fatigue.assessment.judgement import phrases
from press_fatigue.assessment.judgement.method_notes import description
from press_fatigue.assessment.planned_job import Answer, Plan
from press_fatigue.model.verdicts import Verdict
from press_fatigue.reports import job_tables, shaft_tables
from press_fatigue.reports.blocks import Block, Conclusion, Heading, Table, bullets
from press_fatigue.reports.conclusion import alert, name_guesses, name_press
from press_fatigue.reports.entries import single_entry
from press_fatigue.reports.life_tables import hours_left


def report(plan: Plan, details: bool) -> Iterator[Block]:
    alone, entries = plan.alone, single_entry(plan.alone.jobs)
    lines = [f"Log: {plan.log.file}", f"Method: {description(plan.log.analysis)}"]
    yield Heading(plan.log.press_name, lines, alert(plan.log))
    yield job_tables.sheet_table(alone, entries)
    yield from job_tables.stage_tables(alone, entries)
    if details:
        yield job_tables.force_chain_table(alone, entries)
        yield shaft_tables.section_table(alone)
        yield shaft_tables.limit_table(alone)
        yield from bullets("Assumptions", plan.assumptions)
    yield from bullets("Not checked", plan.not_checked)
    yield _job_table(plan)
    yield _conclusion(plan)


def _job_table(plan: Plan) -> Table:
    alone = plan.alone
    rows = [
        ["Force", phrases.force(plan.log, alone.duty.forces.cutting[0])],
        ["Fatigue safety factor of a new shaft", wording.safety(alone.fatigue_safety)],
    ]
    if plan.present_safety and wording.safety(plan.present_safety) != rows[-1][1]:
        rows.append(["The same, after the damage so far", wording.safety(plan.present_safety)])
    rows.append(["Yield safety factor", wording.safety(alone.yield_safety)])
    rows.append(["Hours left, if only this job ran", hours_left(plan.job_hours_left)])
    rows.append(["Life used so far", wording.life_used(plan.used_before)])
    if plan.timed:
        rows.append(["Life used after the job", wording.life_used(plan.used_after)])
    caption = "" if plan.timed else "Give --hours to see the life that the job would use."
    return Table("The planned job", ["<Figure", "Value"], rows, caption)


def _answer(plan: Plan) -> str:
    if plan.answer == "limited":
        return f"Yes, for at most {wording.counted(plan.max_strokes, 'stroke')}"
    return plan.answer.capitalize()


def _conclusion(plan: Plan) -> Conclusion:
    colours: dict[Answer, Verdict] = {"yes": plan.job_verdict, "limited": "watch", "no": "act"}
    title = _answer(plan)
    if plan.before.stop:
        title += ": STOP THE PRESS"
    elif _after_test(plan):
        title += ", not before a crack test"
    elif plan.answer == "yes" and plan.job_verdict != "ok":
        title += ", but the margin is small"
    findings = [] if plan.before.stop else [finding.message for finding in plan.job_findings]
    return Conclusion(
        verdict=colours[plan.answer],
        title=title,
        subject=f"May this job run on {name_press(plan.log)}?",
        findings=list(filter(None, [_run_length(plan), _largest(plan), *findings])),
        facts=list(filter(None, [_after_test(plan), _shaft_state(plan)])),
        guesses=name_guesses(plan.after, []),
        actions=plan.actions,
        alert=alert(plan.log),
        warnings=len(plan.warnings),
    )


def _most(plan: Plan) -> str:
    """The largest count of punches or force, in a few words. It is empty if there is none."""
    if not plan.max_force > 0:
        return ""
    force = phrases.force_limit(plan.log, plan.max_force)
    return (
        f"{wording.counted(plan.max_punches, 'punch')}, or {force}"
        if plan.max_punches > 0
        else force
    )


def _largest(plan: Plan) -> str:
    if plan.before.stop or plan.before.used >= 1:
        return ""
    if plan.job_doubts:
        return "Please confirm the job's figures, and check it again."
    most = f"It is OK with at most {_most(plan)}" if _most(plan) else "It is not OK at any force"
    text = f"{most} (limit: {plan.limited_by})."
    if not math.isnan(plan.force_factor):
        factor = f"--force-factor {plan.force_factor:g}"
        text += f" Staggered or shear-ground punches are enough too ({factor})."
    return text


def _run_length(plan: Plan) -> str:
    if plan.answer != "limited":
        return ""
    job, most = len(plan.log.jobs), plan.max_strokes
    hours = wording.hours(most / plan.after.strokes_per_hour[job])
    text = f"As it is, the job makes a crack test due after those strokes, or {hours} hours."
    if (planned := plan.after.duty.strokes[job]) > most:
        text += f" The planned {wording.fixed(planned)} strokes are too many."
    return text


def _after_test(plan: Plan) -> str:
    later = plan.after_clean_test
    if later is None or later.answer == "no":
        return ""
    answer = f"After a clean crack test, the answer would be: {_answer(later)}."
    if plan.before.stop or _largest(plan):
        return answer
    return f"{answer} It would be OK with at most {_most(later)}." if _most(later) else answer


def _shaft_state(plan: Plan) -> str:
    """Gives the state of the shaft before the job, in one line."""
    before, shaft, due = plan.before, plan.shaft, plan.before.crack_test_hours
    if before.stop:
        reason = shaft.findings[0].message
    elif due <= before.model.analysis.horizon_hours:
        reason = f"A crack test is due {f'in {wording.hours(due)} hours' if due else 'now'}."
    elif shaft.doubts:
        reason = "Please confirm the figures in the warnings."
    else:
        reason = "" if shaft.verdict == "ok" else "`press-fatigue assess` says why."
    return f"The shaft: {shaft.verdict.upper()}. {reason}".strip()


def press_table(plans: Sequence[Plan], errors: Mapping[str, str]) -> Table:
    """`plans` come the best first. `errors` are by the presses on which the job is impossible."""
    rows = [
        [
            plan.log.machine,
            _answer(plan),
            _most(plan) or wording.NONE,
            wording.safety(plan.present_safety or None),
            "STOP" if plan.before.stop else plan.shaft.verdict,
        ]
        for plan in plans
    ]
    rows += [[press, "No: see the warning", *[wording.NONE] * 3] for press in errors]
    headings = ["<Press", "<May it run?", "<Use at most", "Fatigue\nsafety", "<The shaft"]
    force = phrases.force(plans[0].log, plans[0].alone.duty.forces.cutting[0])
    caption = f"The job needs {force}. --machine NAME gives the reasons for one press."
    return Table("This job on each press, the best first", headings, rows, caption)
