"""The command line. A command imports what it needs when it runs, so that --help is quick."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperOption

from press_fatigue import __version__
from press_fatigue.cli import check, life, materials, schema, shaft, streams
from press_fatigue.cli.assess.command import assess
from press_fatigue.cli.init.command import init
from press_fatigue.cli.record.command import record


class _Command(TyperCommand):
    """Refuses an option that is given twice, because its first value would be lost."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        _, _, given = self.make_parser(ctx).parse_args(list(args))
        for option in given:
            single = isinstance(option, TyperOption) and not (option.multiple or option.is_flag)
            if single and given.count(option) > 1 and not ctx.resilient_parsing:
                ctx.fail(f"{option.opts[0]} is given twice. Give it once.")
        return super().parse_args(ctx, args)


app = typer.Typer(
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    assess,
    check.check,
    init,
    record,
    life.life,
    shaft.shaft,
    materials.materials,
    schema.schema,
):
    app.command(cls=_Command)(command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"press-fatigue {__version__}")
        raise typer.Exit


@app.callback()
def _program(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Fatigue life and reliability of an eccentric press's shaft, from the shop's job log.

    Start with `press-fatigue init --from FILE`, where FILE is your production record.

    The exit status is 1 if the verdict reaches --fail-on, 2 after an error, and otherwise 0.
    """


def main() -> None:
    """Sets up the process and runs the command. This is the entry point of `press-fatigue`."""
    # A run makes many objects but few reference cycles, so garbage is collected rarely.
    gc.set_threshold(100_000)
    # Our matrices are small, so the threads that numpy would start only delay its import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The charts are drawn without a window, and matplotlib refuses a backend that it lacks.
    os.environ.pop("MPLBACKEND", None)
    streams.guard()
    try:
        run(None)  # typer reads the arguments itself, and on Windows expands their wildcards
    finally:
        gc.freeze()


def run(arguments: Sequence[str] | None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console may lack some letters of a name
    try:
        try:
            app(arguments, prog_name="press-fatigue")
        finally:
            sys.stdout.flush()  # so that a full disk is reported below
    except Exception as error:
        from press_fatigue.reading.diagnostics import InputError
        from press_fatigue.reports.saving import SaveError
        from press_fatigue.reports.terminal import tell

        if isinstance(error, InputError | SaveError | OSError):
            tell("error", str(error))
        elif os.environ.get("PRESS_FATIGUE_DEBUG"):
            raise
        else:
            tell("error", f"a fault in press-fatigue itself ({error!r}). There is no verdict.")
            tell("error", "PRESS_FATIGUE_DEBUG=1 shows the details for a bug report.")
        sys.exit(2)
