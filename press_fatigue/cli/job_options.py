"""Derives the options with which `check` describes a job from the table of fields."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from press_fatigue.reading.fields import FIELDS, Field

TypedJob = dict[str, list[str]]  # the texts that were typed for each key
_FIELDS = [field for field in FIELDS.values() if field.is_used_in("check")]


def _declare(field: Field) -> inspect.Parameter:
    """An option is repeated for the keys in which the rows of a die add up."""
    name = "--" + field.key.replace("_", "-")
    annotation: Any = Annotated[bool, typer.Option(name, help=field.help)]
    if field.type is not bool:
        repeated = field.merge == "add"
        example = f"'{field.example}'" if " " in field.example else field.example
        text = f"{field.help} Example: {example}."
        if repeated:
            text += " Repeat it for each stage or hole."
        option = typer.Option(name, metavar="VALUE", help=text, show_default=False)
        annotation = Annotated[list[str] | None if repeated else str | None, option]
    default = False if field.type is bool else None
    return inspect.Parameter(
        field.key, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation
    )


def with_job_options(command: Callable[..., None]) -> Callable[..., None]:
    """Replaces a command's parameter `job` with one option for each key of a planned job."""

    @wraps(command)
    def run(**arguments: Any) -> None:
        typed = {field.key: arguments.pop(field.key) for field in _FIELDS}
        given = {key: value for key, value in typed.items() if value not in (None, False, [])}
        command(
            job={k: v if isinstance(v, list) else [str(v)] for k, v in given.items()}, **arguments
        )

    parameters: list[inspect.Parameter] = []
    for own in inspect.signature(command).parameters.values():
        parameters += (
            map(_declare, _FIELDS) if own.name == "job" else [own.replace(kind=own.KEYWORD_ONLY)]
        )
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
