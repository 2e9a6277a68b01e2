"""The options of `assess`, and the order of its steps."""

from pathlib import Path
from typing import Annotated

import typer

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


def assess(
    logs: Annotated[
        list[Path], typer.Argument(metavar="LOG...", help="YAML, CSV or XLSX logs, or folders.")
    ],
    press: PressFile = None,
    machine: Machine = None,
    dies: DieTable = None,
    sheet: Sheet = None,
    method: Method = None,
    curve: Curve = None,
    brief: Annotated[bool, typer.Option("--brief", help="Show only the verdict.")] = False,
    details: Annotated[
        bool, typer.Option("--details", help="Also show the sheets, statistics and assumptions.")
    ] = False,
    everything: Annotated[
        bool, typer.Option("--all", help="Show the details for every job and section.")
    ] = False,
    explain: Annotated[
        str | None, typer.Option(metavar="JOB", help="Show the working, by a job's name or number.")
    ] = None,
    section: Annotated[
        str | None, typer.Option(metavar="NAME", help="With --explain: the section to show.")
    ] = None,
    as_json: Json = False,
    csv: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Write the tables as CSV files.")
    ] = None,
    semicolons: Annotated[
        bool, typer.Option("--semicolons", help="With --csv: semicolons and decimal commas.")
    ] = False,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a report to print.")
    ] = None,
    fail_on: Failing = FailOn.act,
) -> None:
    """Say whether the shaft is safe, and what to do.

    Several logs, a folder or a log of several presses give a row for each press, the worst first.
    """
    from press_fatigue.cli import output
    from press_fatigue.cli.assess.results import assess_all, assessed, show_results
    from press_fatigue.reading.options import Options, typed_analysis
    from press_fatigue.reports import terminal

    fleet = len(logs) > 1 or logs[0].is_dir()
    for wrong, message in (
        (section is not None and explain is None, "--section needs --explain."),
        (brief and (details or everything), "--brief cannot go with --details or --all."),
        (semicolons and csv is None, "--semicolons needs --csv."),
        (explain is not None and as_json, "--explain prints text, so it cannot go with --json."),
        (explain is not None and fleet, "--explain needs a single log."),
    ):
        if wrong:
            raise typer.BadParameter(message)

    analysis = typed_analysis(method, curve)
    options = Options(press=press, sheet=sheet, machine=machine, dies=dies, analysis=analysis)
    results = assess_all(logs, options, fleet, one_press=explain is not None)
    presses = assessed(results)
    fleet = fleet or len(results) > 1
    working = []
    if presses and explain is not None:
        from press_fatigue.cli.assess.chosen_job import explained

        working = explained(presses[0], explain, section)
    if (presses or fleet) and (csv or html):
        from press_fatigue.cli.assess.export import export

        export(results, [*logs, press, dies], csv, semicolons, html, fleet, everything)
    if as_json:
        from press_fatigue.reports import json

        output.write(json.assessments(results))
    elif working:
        terminal.show(working)
    else:
        show_results(
            results,
            fleet,
            "all" if everything else "details" if details else "brief" if brief else "short",
        )
    if len(presses) < len(results):
        raise typer.Exit(2)
    raise typer.Exit(max(fail_on.status(result.verdict) for result in presses))
