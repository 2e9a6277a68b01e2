"""`press-fatigue materials`."""

from press_fatigue.cli.options import Json


def materials(as_json: Json = False) -> None:
    """List the built-in sheet materials, shaft steels and gauges."""
    from press_fatigue.cli import output
    from press_fatigue.reports import json, terminal
    from press_fatigue.reports.materials import document, report

    if as_json:
        output.write(json.document(document()))
    else:
        terminal.show(report())
