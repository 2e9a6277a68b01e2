"""`press-fatigue check`."""

from pathlib import Path
from typing import Annotated

import typer

from press_fatigue.cli.job_options import TypedJob, with_job_options
from press_fatigue.cli.options import (
    Curve,
    DieTable,
    Failing,
    FailOn,
    Json,
    Machine,
    Method,
    PressFile,
    Sheet,
)


@with_job_options
def check(
    log: Annotated[Path, typer.Argument(metavar="LOG", help="A log, or just a press file.")],
    job: TypedJob,
    press: PressFile = None,
    machine: Machine = None,
    dies: DieTable = None,
    sheet: Sheet = None,
    method: Method = None,
    curve: Curve = None,
    details: Annotated[
        bool, typer.Option("--details", help="Also show the sections and the assumptions.")
    ] = False,
    as_json: Json = False,
    fail_on: Failing = FailOn.act,
) -> None:
    """Say whether a job may run, and with how many punches at most.

    Type the job as in a log. The log itself is not changed. A log of several presses gives a row
    for each press, the best first.
    """
    from press_fatigue.assessment.planned_job import Plan
    from press_fatigue.cli import output, progress
    from press_fatigue.model.notes import Note
    from press_fatigue.reading.options import Options, typed_analysis
    from press_fatigue.reading.planned import read_planned_job_by_press
    from press_fatigue.reports import json, terminal
    from press_fatigue.reports.planned_job import press_table, report

    with progress.busy("Checking") as advance:
        options = Options(
            press=press,
            sheet=sheet,
            machine=machine,
            dies=dies,
            analysis=typed_analysis(method, curve),
            progress=advance,
        )
        read = read_planned_job_by_press(log, options, job)
        plans = [Plan(*each) for each in read.values() if isinstance(each, tuple)]
    plans.sort(key=lambda plan: plan.rank)
    errors = {name: str(each) for name, each in read.items() if not isinstance(each, tuple)}
    best, several = plans[0], len(read) > 1
    output.warn(output.fleet_warnings(plans) if several else best.warnings)
    output.warn(Note("impossible-job", f"{name}: {error}") for name, error in errors.items())
    if as_json:
        output.write(json.plans(plans, errors) if several else json.plan(best))
    else:
        terminal.show([press_table(plans, errors)] if several else report(best, details))
    raise typer.Exit(fail_on.status(best.verdict))
