"""`press-fatigue check`."""

from pathlib import Path
from typing import Annotated, Any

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


def _typed(metavar: str, description: str) -> Any:
    return typer.Option(metavar=metavar, help=description)


def check(
    log: Annotated[Path, typer.Argument(metavar="LOG", help="A log, or just a press file.")],
    die: Annotated[str | None, _typed("NAME", "One of the log's dies, or of --dies.")] = None,
    thickness: Annotated[str | None, _typed("T", "Such as 1.5, '.06 in' or '16 ga'.")] = None,
    material: Annotated[str | None, _typed("M", "See `press-fatigue materials`.")] = None,
    hole: Annotated[
        list[str] | None, _typed("H", "Such as 6 or 'oval 4x20'. Several are a mixed die.")
    ] = None,
    punches: Annotated[
        list[str] | None, _typed("N", "How many cut in one stroke, for each --hole.  [default: 1]")
    ] = None,
    hours: Annotated[str | None, _typed("H", "Also show the life that the job uses.")] = None,
    strokes: Annotated[str | None, _typed("N", "In place of --hours.")] = None,
    tensile_strength: Annotated[str | None, _typed("S", "In place of the material's.")] = None,
    shear_strength: Annotated[str | None, _typed("S", "In place of the material's.")] = None,
    force: Annotated[str | None, _typed("F", "A known force, such as '250 kN'.")] = None,
    force_factor: Annotated[str | None, _typed("X", "Over 1 for dull punches.")] = None,
    strokes_per_minute: Annotated[str | None, _typed("N", "In place of the press's.")] = None,
    reverse_force: Annotated[str | None, _typed("F", "At break-through, if it is known.")] = None,
    snap_through: Annotated[str | None, _typed("X", "In place of the press's.")] = None,
    height: Annotated[str | None, _typed("H", "Above BDC, where a forming force acts.")] = None,
    ram_stroke: Annotated[str | None, _typed("S", "If the stroke is set for this job.")] = None,
    checked: Annotated[
        bool, typer.Option("--checked", help="The figures are right as typed: raise no doubt.")
    ] = False,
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

    typed = {
        "material": material,
        "thickness": thickness,
        "die": die,
        "hours": hours,
        "strokes": strokes,
        "tensile_strength": tensile_strength,
        "shear_strength": shear_strength,
        "force": force,
        "force_factor": force_factor,
        "strokes_per_minute": strokes_per_minute,
        "reverse_force": reverse_force,
        "snap_through": snap_through,
        "height": height,
        "ram_stroke": ram_stroke,
        "checked": str(checked),
    }
    with progress.busy("Checking") as advance:
        options = Options(
            press=press,
            sheet=sheet,
            machine=machine,
            dies=dies,
            analysis=typed_analysis(method, curve),
            progress=advance,
        )
        result = Plan(*read_planned_job(log, options, typed, hole or [], punches or []))
    output.warn(result.warnings)
    if as_json:
        output.write(json.plan(result))
    else:
        terminal.show(report(result, details))
    raise typer.Exit(fail_on.status(result.verdict))
