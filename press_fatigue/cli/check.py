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
    """May this job run, and with how many punches at most?

    The job is typed as in a log. The log itself is not changed.
    """
    from press_fatigue.assessment.planned_job import Plan
    from press_fatigue.cli import output, progress
    from press_fatigue.reading.options import Options, typed_analysis
    from press_fatigue.reading.planned import read_planned_job
    from press_fatigue.reports import json, terminal
    from press_fatigue.reports.planned_job import report

    with progress.busy("Checking") as advance:
        options = Options(
            press=press,
            sheet=sheet,
            machine=machine,
            dies=dies,
            analysis=typed_analysis(method, curve),
            progress=advance,
        )
        result = Plan(*read_planned_job(log, options, job))
    output.warn(result.warnings)
    if as_json:
        output.write(json.plan(result))
    else:
        terminal.show(report(result, details))
    raise typer.Exit(fail_on.status(result.verdict))
