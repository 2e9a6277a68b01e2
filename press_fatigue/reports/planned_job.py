"""The report of `check`."""

import math

from press_fatigue import wording
from press_fatigue.assessment.judgement.method_notes import description
from press_fatigue.assessment.planned_job import Plan
from press_fatigue.reports import job_tables, shaft_tables
from press_fatigue.reports.assessment import alert, reminder
from press_fatigue.reports.blocks import Block, Conclusion, Heading, Table, bullets
from press_fatigue.reports.life_tables import hours_left


def report(plan: Plan) -> list[Block]:
    alone = plan.alone
    lines = [f"Log: {plan.log.file}", f"Method: {description(alone.model.analysis)}"]
    caveat = reminder(plan.log, plan.warnings)
    return [
        Heading(plan.log.press_name, lines, alert(plan.log)),
        job_tables.sheet_table(alone, [0]),
        job_tables.force_table(alone, [0]),
        shaft_tables.section_table(alone),
        shaft_tables.limit_table(alone, plan.endurance_force),
        *bullets("Not checked", plan.not_checked),
        *bullets("Assumptions", plan.assumptions),
        _job_table(plan),
        Conclusion(plan.verdict, plan.reasons, _most(plan) + plan.advice, caveat, plan.before.stop),
    ]


def _job_table(plan: Plan) -> Table:
    alone = plan.alone
    rows = [
        ["The job alone", plan.job_verdict],
        ["Cutting force", wording.kilonewtons(alone.duty.forces.cutting[0])],
        ["Fatigue safety", wording.safety(alone.fatigue_safety)],
    ]
    if wording.safety(plan.present_safety) != rows[-1][1]:
        rows.append(["The same, on the worn shaft", wording.safety(plan.present_safety)])
    rows.append(["Yield safety", wording.safety(alone.yield_safety)])
    if not math.isnan(plan.max_punches):
        rows.append(["Most punches that are ok", wording.fixed(plan.max_punches)])
    rows.append(["Hours left, of this job", hours_left(plan.job_hours_left)])
    rows.append(["Life used so far", wording.percent(plan.used_before)])
    if plan.timed:
        rows.append(["Life used after the job", wording.percent(plan.used_after)])
    caption = "" if plan.timed else "Give --hours to see the life that the job would use."
    return Table("The planned job", ["<Figure", "Value"], rows, caption)


def _most(plan: Plan) -> list[str]:
    limit = f"(limit: {plan.limited_by})"
    if plan.before.stop:
        return []
    if math.isnan(plan.max_force):
        return ["Settle the doubt, and check the job again."]
    if plan.max_force == 0:
        return [f"As the press is, the job is not ok even at its lightest {limit}."]
    if math.isnan(plan.max_punches):
        return [f"Keep the force to {wording.most_kilonewtons(plan.max_force)} kN at most {limit}."]
    return [f"Use at most {wording.counted(plan.max_punches, 'punch')} {limit}."]
