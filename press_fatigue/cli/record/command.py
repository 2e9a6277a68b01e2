"""The options of `record`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from press_fatigue.cli.options import DieTable, PressFile, Sheet


class Event(StrEnum):
    test = "test"
    incident = "incident"
    hardness = "hardness"
    new_shaft = "new-shaft"


_OPTIONS = {
    Event.test: ("--result", "--straight", "--note", "--date"),
    Event.incident: ("--force", "--note", "--date"),
    Event.hardness: (),
    Event.new_shaft: ("--date",),
}


def _option(name: str, metavar: str, description: str) -> Any:
    return typer.Option(name, metavar=metavar, help=description)


def record(
    log: Annotated[Path, typer.Argument(metavar="LOG", help="The log, or just a press file.")],
    event: Annotated[
        Event, typer.Argument(metavar="WHAT", help="What to enter. A crash is an incident.")
    ],
    value: Annotated[
        list[str] | None, typer.Argument(metavar="HARDNESS", help="Such as 230 HB or 240 HV.")
    ] = None,
    result: Annotated[
        str | None, _option("--result", "[clean|cracked]", "What the crack test found.")
    ] = None,
    straight: Annotated[
        bool, typer.Option("--straight", help="The test also showed that the shaft is straight.")
    ] = False,
    force: Annotated[
        str | None, _option("--force", "F", "The force of the incident, if it was measured.")
    ] = None,
    note: Annotated[
        str | None, _option("--note", "TEXT", "Your own words on the test or the incident.")
    ] = None,
    date: Annotated[
        str | None, _option("--date", "DATE", "When it happened, as 2026-03-04.  [default: today]")
    ] = None,
    machine: Annotated[
        str | None, _option("--machine", "NAME", "The press, if the log has several.")
    ] = None,
    press: PressFile = None,
    dies: DieTable = None,
    sheet: Sheet = None,
) -> None:
    """Enter a crack test, a crash, a hardness or a new shaft.

    It edits the press file, and shows the changed lines and the new verdict.

    \b
    press-fatigue record jobs.yaml test --result clean --straight
    press-fatigue record jobs.yaml incident --note "double blank" --force "90 tonne"
    press-fatigue record jobs.yaml hardness "230 HB"
    press-fatigue record jobs.yaml new-shaft
    """
    from press_fatigue.cli.record import steps
    from press_fatigue.reading.options import Options

    typed = {"--result": result, "--straight": straight or None, "--force": force}
    for option, given in (typed | {"--note": note, "--date": date}).items():
        if given is not None and option not in _OPTIONS[event]:
            raise typer.BadParameter(f"{option} cannot be used with {event}.")
    for wrong, message in (
        (event is Event.test and result is None, "test needs --result clean or --result cracked."),
        (event is Event.hardness and not value, 'hardness needs the reading, such as "230 HB".'),
        (event is not Event.hardness and value, f"{event} takes only options, such as --date."),
    ):
        if wrong:
            raise typer.BadParameter(message)

    words = " ".join((note or "").split())
    match event:
        case Event.test:
            entry = steps.test(date, result or "", straight, words)
        case Event.incident:
            entry = steps.incident(date, force, words)
        case Event.hardness:
            entry = steps.hardness(" ".join(value or []))
        case Event.new_shaft:
            entry = steps.new_shaft(date)
    steps.enter(entry, log, Options(press=press, machine=machine, dies=dies, sheet=sheet))
