"""`press-fatigue schema`."""

from enum import StrEnum
from typing import Annotated

import typer


class FileKind(StrEnum):
    log = "log"
    press = "press"


def schema(
    kind: Annotated[FileKind, typer.Argument(help="The kind of file.")] = FileKind.log,
) -> None:
    """Print the JSON Schema of a log or a press file."""
    from press_fatigue.cli import output
    from press_fatigue.reading.schema import schema as schema_of
    from press_fatigue.reports.json import encoded

    output.write([encoded(schema_of(kind.value)), "\n"])
