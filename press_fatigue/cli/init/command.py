"""The options of `init`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from press_fatigue.cli.init import read_template


class PressLayout(StrEnum):
    crankshaft = "crankshaft"
    eccentric = "eccentric"
    overhung = "overhung"
    three_bearing = "three-bearing"


def init(
    folder: Annotated[Path, typer.Argument(help="It is made if it is not there.")] = Path(),
    layout: Annotated[
        PressLayout | None,
        typer.Option(
            metavar="KIND",
            help="The kind of press: crankshaft (a pin between webs), eccentric (turned from the "
            "solid), overhung (the crank is outside its bearings) or three-bearing.",
        ),
    ] = None,
    source: Annotated[
        Path | None,
        typer.Option(
            "--from",
            metavar="TABLE",
            help="Your production record, or that of a tonnage monitor, as CSV or XLSX.",
        ),
    ] = None,
    ask: Annotated[
        bool | None,
        typer.Option(
            "--ask/--no-ask",
            help="Ask questions, or only write files to fill in.  [default: ask on a terminal]",
            show_default=False,
        ),
    ] = None,
) -> None:
    """Describe your presses and dies, by answering questions.

    You can stop at any time with Ctrl-C. Run it again to go on, or to add new dies and presses.

    Without a terminal, it writes example files to fill in, and never overwrites a file.
    """
    if ask is None:
        ask = sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty()
    if ask:
        from press_fatigue.cli.init.interview import interview

        raise typer.Exit(interview(folder, source, layout and layout.value))
    from press_fatigue.cli.init.starter import write_starter_files

    write_starter_files(folder, source, read_template(layout or "press"))
