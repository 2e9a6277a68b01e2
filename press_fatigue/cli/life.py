"""`press-fatigue life`."""

from pathlib import Path
from typing import Annotated

import typer

from press_fatigue.cli.options import Json


def life(
    spectrum: Annotated[
        Path, typer.Argument(metavar="SPECTRUM", help="A YAML file: S-N curve and stress levels.")
    ],
    at_stress: Annotated[
        str | None, typer.Option(metavar="S", help="Also give the cycles left at this amplitude.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Calculate life and reliability from your own stresses."""
    from press_fatigue.calculators.spectrum import spectrum_life
    from press_fatigue.cli import output
    from press_fatigue.model.quantities import Strength
    from press_fatigue.reading.spectrum import read_spectrum
    from press_fatigue.reading.values.quantities import read_option
    from press_fatigue.reports import json, terminal
    from press_fatigue.reports.spectrum import report

    stress = None if at_stress is None else read_option("--at-stress", at_stress, Strength)
    result = spectrum_life(read_spectrum(spectrum), stress)
    output.warn(result.warnings)
    if as_json:
        output.write(json.spectrum(result))
    else:
        terminal.show(report(result))
