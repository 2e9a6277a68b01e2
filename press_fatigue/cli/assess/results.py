"""Reading and assessing the logs of `assess`, and showing what came of them."""

from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path

from msgspec import structs

from press_fatigue.assessment.log import Assessment, UnreadLog
from press_fatigue.cli import output, progress
from press_fatigue.reading.diagnostics import InputError, as_text
from press_fatigue.reading.log import LogReader
from press_fatigue.reading.options import Options
from press_fatigue.reports import assessment, terminal
from press_fatigue.reports.fleet import fleet_table
from press_fatigue.wording import list_some

Result = Assessment | UnreadLog


def assessed(results: Sequence[Result]) -> list[Assessment]:
    return [result for result in results if isinstance(result, Assessment)]


def assess_all(paths: list[Path], options: Options, fleet: bool, one_press: bool) -> list[Result]:
    """Returns the logs that could not be read, and then the worst first. Prints the warnings."""
    results = list(_fleet(paths, options) if fleet else _single(paths[0], options, one_press))
    if not results:
        raise InputError(f"{list_some([str(path) for path in paths])}: no job log found.")
    failures = [result for result in results if isinstance(result, UnreadLog)]
    ranked = sorted(assessed(results), key=lambda result: result.urgency)
    several = fleet or len(ranked) > 1
    output.warn(
        output.fleet_warnings(ranked) if several else [n for r in ranked for n in r.warnings]
    )
    for failure in failures:
        terminal.tell("error", failure.error)
    return [*failures, *ranked]


def _single(path: Path, options: Options, one_press: bool) -> list[Result]:
    try:
        with progress.busy("Assessing") as advance:
            reader = LogReader.at(path, structs.replace(options, progress=advance))
            return [Assessment(log) for log in reader.read(one_press)]
    except InputError as error:
        return [UnreadLog(as_text(path), str(error))]


def _fleet(paths: list[Path], options: Options) -> Iterator[Result]:
    from press_fatigue.reading.fleet import Fleet, files_in

    files = files_in(paths)
    fleet = Fleet(files, options)
    for path, read in progress.tracked(fleet.read(), len(files), "Assessing"):
        if isinstance(read, list):
            yield from map(Assessment, read)
        elif read is not None:
            # An error in a press file must also say which log it has cost.
            file, error = as_text(path), str(read)
            yield UnreadLog(
                file, error if error.startswith(file) else f"{file}: is not assessed.\n{error}"
            )
    output.warn(fleet.notes)


def show_results(results: list[Result], fleet: bool, length: assessment.Length) -> None:
    """A fleet shows only its table, unless a longer or a shorter report was asked for."""
    is_table_only = fleet and length == "short"
    reported = [] if is_table_only else assessed(results)
    blocks = chain.from_iterable(assessment.report(result, length) for result in reported)
    hint = "--brief shows what to do for each press." if is_table_only and assessed(results) else ""
    terminal.show(chain(blocks, [fleet_table(results, hint)] if fleet else []))
