"""`press-fatigue shaft`."""

from pathlib import Path
from typing import Annotated

import typer

from press_fatigue.cli.options import Json


def shaft(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A YAML file of segments, bearings and loads.")
    ],
    at: Annotated[
        list[str] | None, typer.Option(metavar="X", help="Also show this place. You may repeat it.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Calculate reactions, deflection and stress of any beam."""
    from msgspec import structs

    from press_fatigue.calculators.beam import solve_beam
    from press_fatigue.cli import output
    from press_fatigue.reading.beam import read_beam
    from press_fatigue.reports import json, terminal
    from press_fatigue.reports.beam import report

    given = read_beam(file, at or [])
    result = solve_beam(given.beam, given.places)
    result = structs.replace(result, warnings=[*given.warnings, *result.warnings])
    output.warn(result.warnings)
    if as_json:
        output.write(json.beam(result))
    else:
        terminal.show(report(result))
